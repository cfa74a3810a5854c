using System.Text.Json;
using Heimdall.Data.Corrections;
using Heimdall.Data.Evolution;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>Copies assessments for a snapshot, in the connection's transaction. A layer that has not changed since its last copy is not copied again.</summary>
internal sealed class FrozenAssessments(NpgsqlConnection connection, CancellationToken cancellation)
{
    public const int MaxPlaces = 200, MaxOutlines = 100;

    // A page's map is about this many dots across.
    private const double Dots = 3000;

    /// <summary>The latest run of an assessment over copies of its layers, or null if it has gone.</summary>
    public async Task<Situation?> FreezeAsync(string name)
    {
        if (await EvolutionStore.SituationAsync(connection, name, cancellation) is not { } live)
        {
            return null;
        }

        long[] versions = [.. live.Layers.Values.Select(layer => layer.Version)];
        var kept = await LayerRows.FrozenAsync(connection, versions, cancellation);
        foreach (var layer in live.Layers.Values.ExceptBy(kept.Select(copy => copy.Version), layer => layer.Version))
        {
            // A grid's few rows bring their index along; features get theirs afterwards, which is faster.
            var table = await NewTable.CreateAsync(connection, Lifetime.Lasting, $"LIKE {layer.TableSql()} INCLUDING {(layer.Kind == LayerKind.Raster ? "ALL" : "IDENTITY")}", cancellation);
            var copy = layer with { Table = table };
            await connection.ExecuteAsync(new Sql($"INSERT INTO {copy.TableSql()} SELECT * FROM {layer.TableSql()}"), cancellation);
            await (layer.Kind == LayerKind.Raster ? Task.CompletedTask : FeatureTable.FinishAsync(connection, copy, cancellation));
            await LayerRows.FreezeAsync(connection, layer, table, cancellation);
        }

        var summary = (await CorrectionRows.CountAsync(connection, cancellation)).GetValueOrDefault(name)?.Told(live.Summary) ?? live.Summary;
        return Situation.Of(live.Job, summary, await LayerRows.FrozenAsync(connection, versions, cancellation), live.Visibility);
    }

    public async Task<AssessmentState> StateAsync(Situation frozen)
    {
        var rules = new Sql("SELECT (rules -> 'kind_fields')::text FROM heimdall.assessment_runs WHERE name = $1 ORDER BY id DESC LIMIT 1", frozen.Job.Name);
        var kindFields = JsonSerializer.Deserialize<string[]>(await connection.ScalarAsync<string>(rules, cancellation) ?? "[]")!;
        var places = new List<(PlaceAtRisk Place, long Count)>();
        foreach (var source in frozen.Job.Assets.Where(source => frozen.Layers.ContainsKey(source.Label!)))
        {
            var layer = frozen.Layers[source.Label!];
            places.AddRange(await PlacesAsync(source.Label!, layer, source.ClassField is { } named ? layer.FindField(named) : PlaceFields.Class(layer, kindFields)));
        }

        return new(frozen.Summary)
        {
            Title = frozen.Job.Title,
            Outlines = await OutlinesAsync([.. frozen.Hazards.Where(layer => layer.Kind == LayerKind.Vector)]),
            CriticalPlaces = [.. places.Select(each => each.Place).OrderBy(place => place.Eta ?? DateTime.MaxValue).ThenBy(place => place.Criticality == "high").Take(MaxPlaces)],
            CriticalPlaceCount = places.DistinctBy(each => each.Place.Assets).Sum(each => each.Count),
        };
    }

    private static string InLonLat(string geometry, Layer layer) => $"heimdall.try_transform(ST_Force2D({geometry}), '{layer.Srid}', '{Crs.LonLat}')";

    /// <summary>Each comes with the count of all in its layer.</summary>
    private Task<List<(PlaceAtRisk Place, long Count)>> PlacesAsync(string label, Layer layer, Field? kind)
    {
        static string Text(Field? field) => field is null ? "NULL" : $"left({field.ColumnSql()}::text, 300)";
        var (criticality, eta) = (layer.GetField("criticality").ColumnSql(), layer.GetField(ResultFields.Eta).ColumnSql());
        return connection.ListAsync(
            new Sql($"""
                SELECT fid, {Text(PlaceFields.Name(layer))}, {Text(kind)}, {criticality}, {eta}, {layer.GetField("risk_level").ColumnSql()},
                    ST_AsBinary({InLonLat("CASE WHEN ST_IsValid(geom, 0) THEN ST_PointOnSurface(geom) ELSE ST_Centroid(geom) END", layer)}), critical
                FROM (SELECT *, count(*) OVER () AS critical FROM {layer.TableSql()} WHERE {criticality} IN ('high', 'very high') ORDER BY {eta}, {criticality} DESC, fid LIMIT {MaxPlaces}) AS earliest
                ORDER BY {eta}, {criticality} DESC, fid
                """),
            row => (
                new PlaceAtRisk(
                    label, row.GetInt64(0), row.Optional<string>(1), row.Optional<string>(2), row.GetString(3), row.Optional<DateTime?>(4), row.Optional<string>(5),
                    row.Optional<byte[]>(6) is { } wkb && Wkb.Read(wkb) is { IsEmpty: false } point ? point : null),
                row.GetInt64(7)),
            cancellation);
    }

    /// <summary>With more times than a map can show, neighbouring ones are drawn as one, with the earliest of them.</summary>
    private async Task<List<Outline>> OutlinesAsync(List<Layer> hazards)
    {
        var extent = hazards.Aggregate(Box.Empty, (all, layer) => all.Including(layer.LonLatExtent ?? Box.Empty));
        var footprints = string.Join(" UNION ALL ", hazards.Select(layer => $"SELECT {layer.GetField(ResultFields.Eta).ColumnSql()} AS eta, {InLonLat("geom", layer)} AS area FROM {layer.TableSql()}"));
        return extent.IsEmpty ? [] : await connection.ListAsync(
            new Sql(
                $"""
                WITH footprints AS ({footprints}),
                bands AS (SELECT eta, ntile({MaxOutlines}) OVER (ORDER BY eta) AS band FROM (SELECT DISTINCT eta FROM footprints WHERE eta IS NOT NULL) AS times)
                SELECT eta, ST_AsBinary(area) FROM (
                    SELECT min(eta) AS eta, ST_CollectionExtract(ST_Union(ST_MakeValid(ST_SimplifyPreserveTopology(area, $1)), 1e-7), 3) AS area
                    FROM footprints LEFT JOIN bands USING (eta) GROUP BY band) AS outlines
                WHERE NOT ST_IsEmpty(area) ORDER BY eta
                """,
                Math.Min(Math.Max(extent.Width, extent.Height), 2 * extent.Height) / Dots),
            row => new Outline(row.Optional<DateTime?>(0), Wkb.Read(row.GetFieldValue<byte[]>(1))),
            cancellation);
    }
}
