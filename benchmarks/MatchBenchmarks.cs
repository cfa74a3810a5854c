using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Heimdall.Benchmarks;

internal static class MatchBenchmarks
{
    private const int Scenarios = 100_000, Queries = 10;

    private static readonly string[] Weather = ["temperature", "humidity", "windspeed", "winddirection"];
    private static readonly int[] Horizons = [0, 3, 6, 9];

    public static async Task AgainstSqlAsync(Arena arena)
    {
        if (await Arena.SqlAsync("SELECT count(*) FROM heimdall_records.scenarios") != $"{Scenarios}")
        {
            await File.WriteAllLinesAsync(arena.PathFor("incidents.csv"), Incidents());
            var (_, seconds, megabytes) = await arena.CommandAsync("scenario", "import", arena.PathFor("incidents.csv"), "--public");
            Console.WriteLine($"Loading {Scenarios:N0} past incidents took {seconds:F1} s and {megabytes:N0} MB\n");
        }

        await FlattenAsync();
        var ids = (await Arena.SqlAsync($"SELECT fid FROM public.flat ORDER BY md5(fid::text) LIMIT {Queries}")).Split('\n');
        async Task<(double Milliseconds, JsonArray Data)> MatchAsync(string id)
        {
            var clock = Stopwatch.StartNew();
            using var request = new StringContent($$"""{"scenario":{{id}}}""", Encoding.UTF8, "application/json");
            using var answer = await arena.Http.PostAsync($"{arena.Heimdall}/scenarios/match", request);
            var body = await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
            return (clock.Elapsed.TotalMilliseconds, JsonNode.Parse(body)!["data"]!.AsArray());
        }

        var first = (await MatchAsync(ids[0])).Milliseconds;
        var (statements, expected) = (new List<string>(), new List<string>());
        foreach (var id in ids)
        {
            var best = (await MatchAsync(id)).Data;
            statements.Add(await StatementAsync(id, best[0]!["meta"]!["criteria"]!.AsArray()));
            expected.AddRange(best.Select(match => $"{match!["id"]}"));
        }

        async Task<double> OursAsync()
        {
            var total = 0.0;
            foreach (var id in ids)
            {
                total += (await MatchAsync(id)).Milliseconds;
            }

            return total / Queries;
        }

        // By psql's own clock, so that starting it and connecting do not count. Compiling a query this short costs more than it saves.
        async Task<double> TheirsAsync()
        {
            var lines = (await Arena.SqlAsync(["SET jit = off", @"\timing on", .. statements])).Split('\n');
            return lines.Where(line => line.All(char.IsAsciiDigit)).SequenceEqual(expected) && expected.Count == 10 * Queries
                ? lines.Where(line => line.StartsWith("Time: ", StringComparison.Ordinal)).Average(line => double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture))
                : throw new InvalidOperationException("PostgreSQL and Heimdall found different scenarios.");
        }

        var (ours, theirs) = await Contest.MediansAsync(5, OursAsync, TheirsAsync);
        await Arena.SqlAsync($"UPDATE heimdall_records.scenarios SET description = now() WHERE fid = {ids[1]}");
        var afterEdit = (await MatchAsync(ids[0])).Milliseconds;
        Contest.Report(
            $"The best ten of {Scenarios:N0} scenarios",
            $"Heimdall {ours:F1} ms, one SQL query {theirs:F1} ms. A server's first match {first:N0} ms; the first after an edit {afterEdit:F1} ms",
            $"{theirs / ours:F1} times; the target is 5",
            theirs >= 5 * ours);
    }

    /// <summary>One plain column for each value, with all that can be worked out beforehand.</summary>
    private static Task<string> FlattenAsync() => Arena.SqlAsync(
        "SET client_min_messages = warning",
        "DROP TABLE IF EXISTS public.flat",
        $"""
        CREATE TABLE public.flat AS SELECT fid, hazardtype, firetype, rateofspread, depth, impact::float8, ln(1 + intensity) AS intensity, ln(1 + affectedarea) AS affectedarea,
            radians(ST_X(geom)) AS lon, radians(ST_Y(geom)) AS lat, cos(radians(ST_Y(geom))) AS coslat,
            mod(extract(epoch FROM hazardtime) / 86400, 365.2425)::float8 AS season,
            mod(extract(epoch FROM hazardtime) / 3600 + ST_X(geom)::numeric / 15, 24)::float8 AS timeofday,
            {string.Join(", ", Horizons.SelectMany(hours => Weather.Select(name => $"jsonb_path_query_first(conditions, '$[*] ? (@.horizon == {hours}).{name}')::float8 AS \"{Named(name, hours)}\"")))}
        FROM heimdall_records.scenarios
        """,
        "VACUUM ANALYZE public.flat, heimdall_records.scenarios, heimdall_records.scenario_revisions");

    /// <summary>The formula with the query's values, weights and scales as constants. least() passes over a null, which so costs 1.</summary>
    private static async Task<string> StatementAsync(string id, JsonArray criteria)
    {
        var query = JsonNode.Parse(await Arena.SqlAsync($"SELECT to_json(flat) FROM public.flat WHERE fid = {id}"))!;
        var terms = criteria.Select(criterion =>
        {
            var name = (string)criterion!["name"]!;
            var (value, scale) = (query[name], criterion["scale"]);
            var apart = $"abs(\"{name}\" - ({value})::float8)";
            string Around(double period) => $"({period / 2}::float8 - abs({apart} - {period / 2}::float8)) / {scale}::float8";
            return $"{criterion["weight"]}::float8 * least(1::float8, " + name.Split('+')[0] switch
            {
                "hazardtype" or "firetype" => $"({name} <> '{value}')::int::float8",
                "intensity" or "affectedarea" => $"{apart} / ln({scale}::float8)",
                "winddirection" => Around(360),
                "season" => Around(365.2425),
                "timeofday" => Around(24),
                "distance" => $"2 * 6371.0088::float8 * asin(sqrt(sin((lat - ({query["lat"]})) / 2) ^ 2 + coslat * {query["coslat"]} * sin((lon - ({query["lon"]})) / 2) ^ 2)) / {scale}::float8",
                _ => $"{apart} / {scale}::float8",
            } + ")";
        });
        return $"SELECT fid FROM public.flat WHERE fid <> {id} ORDER BY {string.Join(" + ", terms)}, fid LIMIT 10";
    }

    private static string Named(string name, int hours) => hours == 0 ? name : $"{name}+{hours}h";

    /// <summary>Four in five are fires. Values are independent and evenly spread, and one in ten is missing.</summary>
    private static IEnumerable<string> Incidents()
    {
        var random = new Random(5);
        string[] fireTypes = ["Wind-driven", "Topographic", "Convective"];
        string Maybe(double least, double greatest) => random.Next(10) == 0 ? "" : $"{least + (random.NextDouble() * (greatest - least)):F1}";
        yield return "name,hazardtype,date,lon,lat,impact,area_ha,firetype,intensity,rateofspread,depth," + string.Join(',', Horizons.SelectMany(hours => Weather.Select(name => Named(name, hours))));
        for (var i = 0; i < Scenarios; i++)
        {
            var (isFire, time) = (random.Next(5) > 0, new DateTime(2000, 1, 1).AddMinutes(random.Next(13_000_000)).AddSeconds(30));
            yield return $"Incident {i},{(isFire ? "Forest fire" : "Flood")},{time:s}Z,{(random.NextDouble() * 12) - 9:F4},{(random.NextDouble() * 7) + 36:F4},{random.Next(1, 6)},{Maybe(1, 9000)},"
                + (isFire ? $"{fireTypes[random.Next(3)]},{Maybe(100, 30_000)},{Maybe(0, 6)},," : $",,,{Maybe(0, 4)},")
                + string.Join(',', Horizons.Select(_ => $"{Maybe(5, 42)},{Maybe(8, 95)},{Maybe(0, 80)},{Maybe(0, 359)}"));
        }
    }
}
