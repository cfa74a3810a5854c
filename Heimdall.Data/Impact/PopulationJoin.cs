using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Impact;

/// <summary>Gives areas their people from a table, by a code that both have.</summary>
internal sealed class PopulationJoin(Run run, Layer areas, Layer table)
{
    /// <returns>The areas with the table's field as their last.</returns>
    public async Task<Layer> JoinAsync(string? key, Field people)
    {
        if (areas.Kind != LayerKind.Vector)
        {
            throw new InputException($"{areas.Name} is a grid, and a table can be joined only to features.");
        }

        var (own, other) = key?.Split('=', 2) is { } names ? (areas.GetField(names[0]), table.GetField(names[^1])) : await CommonKeyAsync(people);
        var (left, right) = (Code("a", own), Code("t", other));
        foreach (var (layer, alias, code, field) in new[] { (table, "t", right, other), (areas, "a", left, own) })
        {
            var sql = new Sql($"SELECT min({alias}.{field.ColumnSql()}::text) FROM {layer.TableSql()} {alias} WHERE {code} IS NOT NULL GROUP BY {code} HAVING count(*) > 1 LIMIT 1");
            if (await run.Reading.ScalarAsync<string>(sql, run.Cancellation) is { } repeated)
            {
                throw new InputException($"{layer.Name} has the code {Excerpt.Of(repeated)} more than once in '{field.Name}', so its people would be counted twice. Filter it, or give another --population-key.");
            }
        }

        var lost = await run.Reading.ScalarAsync<long>(
            new Sql($"SELECT count(*) FROM {table.TableSql()} t WHERE NOT EXISTS (SELECT FROM {areas.TableSql()} a WHERE {left} = {right})"), run.Cancellation);
        run.Remarks.Warn("population", lost < table.FeatureCount ? lost : throw new InputException($"No '{other.Name}' of {table.Name} is a '{own.Name}' of {areas.Name}. Check --population-key."),
            "# row|rows of the table matches|match no area, and was|were not counted.");

        var taken = areas.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var joined = await FeatureTable.CreateAsync(run.Reading, areas with { Fields = [.. areas.Fields, people with { Name = Names.Unique(people.Name, taken) }] }, Lifetime.Scratch, run.Cancellation);
        await run.Reading.ExecuteAsync(
            new Sql($"""
                INSERT INTO {joined.TableSql()}
                SELECT a.{areas.IdSql()}, a.{areas.GeometryColumnSql()}{string.Concat(areas.Fields.Select(field => ", a." + field.ColumnSql()))}, t.{people.ColumnSql()}
                FROM {areas.TableSql()} a LEFT JOIN {table.TableSql()} t ON {left} = {right}
                """),
            run.Cancellation);
        return joined;
    }

    // Spreadsheets drop a code's leading zeros.
    private static string Code(string alias, Field field) => $"regexp_replace(nullif(btrim({alias}.{field.ColumnSql()}::text), ''), '^0+(?=.)', '')";

    /// <summary>Of the fields that both have, the one by which most areas find a row of their own.</summary>
    private async Task<(Field Own, Field Other)> CommonKeyAsync(Field people)
    {
        var candidates = new List<(Field Own, Field Other, long Matches)>();
        foreach (var other in table.Fields.Where(field => field != people))
        {
            if (areas.FindField(other.Name) is { } own)
            {
                var sql = new Sql($"SELECT count(*) FROM (SELECT {Code("a", own)} FROM {areas.TableSql()} a INTERSECT SELECT {Code("t", other)} FROM {table.TableSql()} t) AS common");
                candidates.Add((own, other, await run.Reading.ScalarAsync<long>(sql, run.Cancellation)));
            }
        }

        var best = candidates.Count > 0
            ? candidates.MaxBy(candidate => candidate.Matches)
            : throw new InputException($"{areas.Name} and {table.Name} have no field of the same name. Name their codes with --population-key AREAS_FIELD=TABLE_FIELD.");
        run.Remarks.Note($"population: the table was joined by '{best.Own.Name}' (--population-key).");
        return (best.Own, best.Other);
    }
}
