using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;
using static Heimdall.Domain.Evolution.EvolutionLayer;

namespace Heimdall.Data.Evolution;

/// <summary>Compares two sets of result layers inside the database, in the connection's transaction.</summary>
internal sealed class EvolutionTable(NpgsqlConnection connection, Comparison comparison, CancellationToken cancellation)
{
    private const int NamedGois = 5;

    private readonly List<string> labels = comparison.Labels;

    /// <returns>The layer is written but not published.</returns>
    public async Task<(EvolutionSummary Summary, Layer Layer)> WriteAsync(string name, Lifetime lifetime)
    {
        var sources = labels.SelectMany(label => new[] { comparison.After, comparison.Before }.Select(side => side.Layers.GetValueOrDefault(label))).OfType<Layer>().ToList();
        var layer = await FeatureTable.CreateAsync(connection, Draft(name, sources.MaxBy(source => source.FeatureCount)?.Srid ?? Crs.LonLat), lifetime, cancellation);

        // With the usual memory the join spills to disk, and compiling its long conditions takes longer than running them.
        await connection.ExecuteAsync(new Sql("SET LOCAL work_mem = '128MB'; SET LOCAL jit = off; SET LOCAL enable_mergejoin = off"), cancellation);
        foreach (var (slot, label) in labels.Index())
        {
            await connection.ExecuteAsync(new ChangeSql(comparison, label).Insert(layer, slot), cancellation);
        }

        layer = await FeatureTable.FinishAsync(connection, layer, cancellation);
        await DoubtCoveredAsync(layer, lifetime);
        var summary = new Narrative(comparison).Tell(await CountAsync(layer), await NewGoisAsync(layer));

        // The type follows the sources and not the rows, so that a client's layer fits the next run too.
        return (summary, layer with
        {
            Title = $"{comparison.After.Job.Title ?? comparison.After.Job.Name}: evolution",
            Abstract = $"What changed since {summary.From.Name} of {summary.From.AssessedAt:yyyy-MM-dd HH:mm} UTC.",
            GeometryType = sources.Count == 0 ? GeometryType.Any : GeometryTypes.Common([.. sources.Select(source => source.GeometryType)]),
            Families = [.. sources.SelectMany(source => source.Families).Distinct().Order()],
            Visibility = comparison.Visibility,
        });
    }

    private static string Column(Layer layer, string field) => layer.GetField(field).ColumnSql();

    /// <summary>A feature that has gone from the result while the hazard still covers its place has left its source, not the danger.</summary>
    private async Task DoubtCoveredAsync(Layer layer, Lifetime lifetime)
    {
        string[] doubted = [.. labels.Where(label => label != Comparison.Gois && comparison.AbsenceIn(label) == Absence.DependsOnPlace)];
        if (doubted.Length > 0 && lifetime == Lifetime.Scratch)
        {
            await connection.ExecuteAsync(new Sql($"CREATE INDEX ON {layer.TableSql()} USING gist (geom)"), cancellation);
        }

        foreach (var hazard in doubted.Length == 0 ? [] : comparison.After.Hazards)
        {
            // The edges get more points before they are transformed, and each footprint is prepared once.
            var outline = hazard.Srid == layer.Srid ? "geom" : $"heimdall.try_transform(ST_Segmentize(geom, greatest(ST_Perimeter(geom) / 1000, 1e-9)), '{hazard.Srid}', '{layer.Srid}')";
            await connection.ExecuteAsync(
                new Sql(
                    $"""
                    WITH footprints AS MATERIALIZED (SELECT {outline} AS outline FROM {hazard.TableSql()})
                    UPDATE {layer.TableSql()} SET {Column(layer, "change")} = '{NotAssessed}' WHERE fid IN (
                        SELECT fid FROM footprints, LATERAL (
                            SELECT fid FROM {layer.TableSql()}
                            WHERE {Column(layer, "change")} = '{NoLongerHit}' AND {Column(layer, "layer")} = ANY($1) AND ST_Intersects(outline, geom) OFFSET 0) AS covered)
                    """,
                    [doubted]),
                cancellation);
        }
    }

    private async Task<Dictionary<string, LayerChanges>> CountAsync(Layer layer)
    {
        var groups = await connection.ListAsync(
            new Sql($"SELECT {Column(layer, "layer")}, {Column(layer, "change")}, coalesce({Column(layer, "detail")}, ''), count(*) FROM {layer.TableSql()} GROUP BY 1, 2, 3"),
            row => (Label: row.GetString(0), Change: row.GetString(1), Detail: row.GetString(2), Count: row.GetInt64(3)),
            cancellation);
        return labels.ToDictionary(label => label, label =>
        {
            long Count(string words) => groups.Where(group => group.Label == label && (group.Change == words || group.Detail.Contains(words, StringComparison.Ordinal))).Sum(group => group.Count);
            return new LayerChanges(Count(NewlyHit), Count(Worse), Count(Better), Count(NoLongerHit), Count(NotAssessed), Count(ChangeSql.EtaEarlier), Count(ChangeSql.EtaLater));
        });
    }

    private Task<List<string>> NewGoisAsync(Layer layer) => connection.ListAsync(
        new Sql($"""
            SELECT left({Column(layer, "name")}, 100) FROM {layer.TableSql()}
            WHERE {Column(layer, "layer")} = '{Comparison.Gois}' AND {Column(layer, "change")} = '{NewlyHit}' AND {Column(layer, "name")} <> ''
            ORDER BY {Column(layer, "people_at_risk")} DESC NULLS LAST, {Column(layer, "eta")}, fid LIMIT {NamedGois}
            """),
        row => row.GetString(0),
        cancellation);
}
