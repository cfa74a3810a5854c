using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Heimdall.Benchmarks;

internal static class ImpactBenchmarks
{
    private const int Hours = 24;
    private const int Vertices = 5000;
    private const double MaxMegabytes = 1500;

    public static async Task AgainstPostGisAsync(Arena arena)
    {
        var fire = await ImportFireAsync(arena);
        var (address, server) = await arena.ServeAsync("--anonymous-role", "operator");
        var hits = 0L;
        async Task<double> OursAsync()
        {
            var (name, clock) = ($"bench_{Guid.NewGuid():N}", Stopwatch.StartNew());
            using var request = new StringContent($$$"""{"inputs":{"name":"{{{name}}}","hazard":"fire","assets":"buildings"}}""", System.Text.Encoding.UTF8, "application/json");
            using var answer = await arena.Http.PostAsync($"{address}/ogcapi/processes/impact-summary/execution", request);
            var (outputs, seconds) = (JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!["summary"]!, clock.Elapsed.TotalSeconds);
            hits = (long)(outputs["value"] ?? outputs)["assets"]!["buildings"]!["at_risk"]!;
            await RemoveAsync(arena, name);
            return seconds;
        }

        // The same fields with the eta, and the same two indexes.
        async Task<double> TheirsAsync(string preparation, string footprints)
        {
            await Arena.SqlAsync("SET client_min_messages = warning; DROP TABLE IF EXISTS public.at_risk");
            var clock = Stopwatch.StartNew();
            await Arena.SqlAsync($"""
                {preparation}
                CREATE TABLE public.at_risk AS SELECT b.*, hit.eta FROM {arena.Table} b JOIN (
                    SELECT b.fid, min(p.eta) AS eta FROM {footprints} p JOIN {arena.Table} b ON ST_Intersects(p.geom, b.geom) GROUP BY b.fid) hit USING (fid);
                ALTER TABLE public.at_risk ADD PRIMARY KEY (fid); CREATE INDEX ON public.at_risk USING gist (geom); ANALYZE public.at_risk
                """);
            var seconds = clock.Elapsed.TotalSeconds;
            return await Arena.SqlAsync("SELECT count(*) FROM public.at_risk") == $"{hits}" ? seconds : throw new InvalidOperationException("PostGIS and Heimdall found different buildings.");
        }

        var tuning = $"""
            CREATE TEMP TABLE rings AS SELECT eta, ST_Subdivide(ring, 64) AS geom
            FROM (SELECT f1 AS eta, coalesce(ST_Difference(geom, lag(geom) OVER (ORDER BY f1)), geom) AS ring FROM {fire}) AS hourly; ANALYZE rings;
            """;
        var (ours, tuned) = await Contest.MediansAsync(3, OursAsync, () => TheirsAsync(tuning, "rings"));
        var plain = await TheirsAsync("", $"(SELECT f1 AS eta, geom FROM {fire})");
        server.Refresh();
        var memory = server.PeakWorkingSet64 / 1048576.0;
        var what = $"Impact of {Hours} perimeters of {Vertices:N0} vertices on {Villages.Buildings:N0} buildings ({hits:N0} hit)";
        Contest.Report($"{what}, against the plain join", $"Heimdall {ours:F1} s, PostGIS {plain:F1} s", $"{plain / ours:F1} times; the target is 6", plain >= 6 * ours);
        Contest.Report("The same against the tuned join", $"Heimdall {ours:F1} s, PostGIS {tuned:F1} s", $"{tuned / ours:F1} times; the target is 1.5", tuned >= 1.5 * ours);
        Contest.Report("Its memory", $"{memory:N0} MB", $"the target is under {MaxMegabytes:N0}", memory < MaxMegabytes);
    }

    public static async Task ScalingAsync(Arena arena)
    {
        await ImportFireAsync(arena);
        if (await Arena.SqlAsync("SELECT count(*) FROM heimdall.layers WHERE name = 'buildings10'") == "0")
        {
            Console.Error.WriteLine("Making ten million buildings…");
            await Arena.SqlAsync($"""
                CREATE TABLE heimdall_layers.buildings10 AS SELECT fid + n * {Villages.Buildings} AS fid, ST_Translate(geom, n * 3, n * 2) AS geom, f1, f2, f3 FROM generate_series(0, 9) n, {arena.Table};
                ALTER TABLE heimdall_layers.buildings10 ADD PRIMARY KEY (fid); CREATE INDEX ON heimdall_layers.buildings10 USING gist (geom); ANALYZE heimdall_layers.buildings10;
                CREATE TEMP TABLE entry AS SELECT * FROM heimdall.layers WHERE name = 'buildings';
                UPDATE entry SET name = 'buildings10', table_name = 'buildings10', feature_count = 10 * feature_count, styles = ARRAY[]::text[], version = nextval('heimdall.layer_versions');
                INSERT INTO heimdall.layers SELECT * FROM entry
                """);
            await Arena.SqlAsync("VACUUM heimdall_layers.buildings10");
        }

        var (one, ten) = (await AssessAsync(arena, "fire", "buildings"), await AssessAsync(arena, "fire", "buildings10"));
        Contest.Report(
            $"Impact on ten times the buildings ({ten.Hits:N0} hit)",
            $"{one.Seconds:F1} s and {one.Megabytes:N0} MB, then {ten.Seconds:F1} s and {ten.Megabytes:N0} MB",
            $"{ten.Seconds / one.Seconds:F1} times the time and {ten.Megabytes / one.Megabytes:F1} times the memory; the targets are at most 12 and under 2",
            ten.Seconds <= 12 * one.Seconds && ten.Megabytes < 2 * one.Megabytes);
    }

    /// <summary>Winding valleys over all the villages, with a different depth in every wet cell.</summary>
    public static async Task LargeGridAsync(Arena arena)
    {
        const int Side = 10_000;
        if (await Arena.SqlAsync("SELECT count(*) FROM heimdall.layers WHERE name = 'depth'") == "0")
        {
            Console.Error.WriteLine("Making and importing a depth grid…");
            var (x, y, radius) = Region();
            await using (var cells = File.Create(arena.PathFor("depth.bil")))
            {
                var row = new float[Side];
                for (var r = 0; r < Side; r++)
                {
                    for (var c = 0; c < Side; c++)
                    {
                        row[c] = MathF.Max(0, (4 * MathF.Sin((c / 170f) + MathF.Sin(r / 260f))) - 1.2f);
                    }

                    cells.Write(System.Runtime.InteropServices.MemoryMarshal.AsBytes(row.AsSpan()));
                }
            }

            await File.WriteAllTextAsync(arena.PathFor("depth.hdr"), $"NROWS {Side}\nNCOLS {Side}\nNBITS 32\nPIXELTYPE FLOAT\nBYTEORDER I\nULXMAP {x - radius}\nULYMAP {y + radius}\nXDIM {2 * radius / Side}\nYDIM {2 * radius / Side}\n");
            await Arena.RunAsync(new("gdal_translate", ["-q", "-a_srs", "EPSG:3857", arena.PathFor("depth.bil"), arena.PathFor("depth.tif")]));
            var import = await arena.CommandAsync("import", arena.PathFor("depth.tif"));
            Console.WriteLine($"Importing the grid took {import.Seconds:F1} s and {import.Megabytes:N0} MB.\n");
        }

        var (hits, seconds, memory) = await AssessAsync(arena, "depth", "buildings");
        Contest.Report($"Impact of a depth grid of {Side:N0} × {Side:N0} on {Villages.Buildings:N0} buildings ({hits:N0} hit)", $"{seconds:F1} s, {memory:N0} MB", $"the target is under {MaxMegabytes:N0} MB", memory < MaxMegabytes);
    }

    /// <summary>From the start of the command to its end, as a first run: with nothing to compare itself to.</summary>
    private static async Task<(long Hits, double Seconds, double Megabytes)> AssessAsync(Arena arena, string hazard, string buildings)
    {
        var name = $"bench_{Guid.NewGuid():N}";
        var (output, seconds, memory) = await arena.CommandAsync("assess", "--name", name, "--hazard", hazard, "--assets", $"buildings={buildings}", "--json");
        await RemoveAsync(arena, name);
        return ((long)JsonNode.Parse(output)!["assets"]!["buildings"]!["at_risk"]!, seconds, memory);
    }

    private static async Task RemoveAsync(Arena arena, string name)
    {
        await arena.CommandAsync("assessment", "remove", name);
        await Arena.SqlAsync("UPDATE heimdall.retired_tables SET retired = '2000-01-01'");
    }

    private static (double X, double Y, double Radius) Region()
    {
        var centres = Villages.Tiles.Select(Villages.CentreOf).ToList();
        var (west, east) = (centres.Min(centre => centre.X), centres.Max(centre => centre.X));
        return ((west + east) / 2, (centres.Min(centre => centre.Y) + centres.Max(centre => centre.Y)) / 2, ((east - west) / 2) + Villages.TileMetres);
    }

    /// <summary>Nested, ragged perimeters that grow from the middle of the region over two fifths of it.</summary>
    /// <returns>Their table.</returns>
    private static async Task<string> ImportFireAsync(Arena arena)
    {
        var (x, y, radius) = Region();
        var perimeters = Enumerable.Range(1, Hours).Select(hour =>
        {
            var ring = Enumerable.Range(0, Vertices + 1).Select(i =>
            {
                var angle = Math.Tau * (i % Vertices) / Vertices;
                var ragged = (0.004 * Math.Sin((61 * angle) + hour)) + (0.002 * Math.Sin((347 * angle) + (2 * hour))) + (0.001 * Math.Sin((1201 * angle) + (3 * hour)));
                var reach = 0.71 * radius * (((double)hour / Hours * (1 + (0.15 * Math.Sin(3 * angle)) + (0.08 * Math.Sin(7 * angle)))) + ragged);
                return $"[{x + (reach * Math.Cos(angle)):F2},{y + (reach * Math.Sin(angle)):F2}]";
            });
            return $$$"""{"type":"Feature","properties":{"time":"2024-07-01T{{{hour - 1:00}}}:00:00Z"},"geometry":{"type":"Polygon","coordinates":[[{{{string.Join(',', ring)}}}]]}}""";
        });
        await File.WriteAllTextAsync(arena.PathFor("fire.geojson"), $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", perimeters)}}]}""");
        await arena.CommandAsync("import", arena.PathFor("fire.geojson"), "--crs", "EPSG:3857", "--replace");
        return await Arena.SqlAsync("SELECT table_schema || '.' || table_name FROM heimdall.layers WHERE name = 'fire'");
    }
}
