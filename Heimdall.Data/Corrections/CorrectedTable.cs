using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Corrections;

/// <summary>A feature of a result layer: how corrections know it, and its values by field name.</summary>
internal sealed record ResultRow(long Id, string Key, string? Shape, Dictionary<string, object?> Values);

/// <summary>Writes corrected values into a result layer's own table, so that every protocol, filter and style sees them.</summary>
internal sealed class CorrectedTable(NpgsqlConnection connection, Layer layer, RunBasis basis)
{
    private readonly List<Field> computed = layer.ComputedFields();

    /// <summary>Adds the two fields that tell of corrections. They are there from the start, since clients read a layer's fields only once.</summary>
    public static async Task<Layer> PrepareAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        Field[] marks = [Correctable.Corrected, Correctable.ToReview];
        await connection.ExecuteAsync(new Sql($"ALTER TABLE {layer.TableSql()} {string.Join(", ", marks.Select(mark => $"ADD {mark.ColumnSql()} text"))}"), cancellation);
        var taken = layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var own = layer.Fields.Select(field => marks.Any(mark => mark.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase))
            ? field with { Name = Names.Unique("source_" + field.Name, taken), SourceName = null }
            : field).ToList();
        return layer with { Fields = [.. own, .. marks], IdField = layer.IdField is { } id ? own[layer.IndexOf(id)].Name : null };
    }

    public Task<List<ResultRow>> ByIdAsync(long[] ids, IReadOnlyList<Field> more, CancellationToken cancellation) => ReadAsync("fid = ANY($1)", ids, [.. computed.Union(more)], cancellation);

    public Task<List<ResultRow>> ByKeyAsync(IEnumerable<string> keys, CancellationToken cancellation) => layer.IdField is null
        ? ByIdAsync([.. keys.Select(key => long.TryParse(key, out var id) ? id : (long?)null).OfType<long>()], [], cancellation)
        : ReadAsync($"{KeySql} IN (SELECT unnest($1))", keys.ToArray(), computed, cancellation);

    /// <summary>The corrections of these features that have not ended.</summary>
    public async Task<ILookup<string, CorrectionRow>> CorrectionsAsync(IEnumerable<ResultRow> features, CancellationToken cancellation) => (await CorrectionRows.SelectAsync(
        connection, "layer = $1 AND assessment = $2 AND id_field IS NOT DISTINCT FROM $3::text AND feature = ANY($4) AND ended IS NULL",
        [layer.Name, layer.Assessment, layer.IdField, features.Select(feature => feature.Key).ToArray()], cancellation)).ToLookup(row => row.Correction.Feature);

    /// <summary>The feature as it was computed, from the row that may show corrections.</summary>
    public ResultRow Uncorrected(ResultRow shown, IEnumerable<CorrectionRow> corrections) => shown with
    {
        Values = corrections.FirstOrDefault(row => row.Now is not null)?.Now is { } now
            ? CorrectionRows.Values(computed, now)
            : computed.ToDictionary(field => field.Name, field => shown.Values[field.Name]),
    };

    /// <summary>Lays their corrections over features, given as computed, and records how each correction stands.</summary>
    public async Task ShowAsync(IReadOnlyList<ResultRow> features, CancellationToken cancellation)
    {
        var corrections = await CorrectionsAsync(features, cancellation);
        Field[] written = [.. computed, Correctable.Corrected, Correctable.ToReview];
        var (rows, states) = (new List<Dictionary<string, object?>>(), new List<object>());
        foreach (var row in features)
        {
            var feature = new CorrectedFeature(computed, row.Values, basis);
            var applied = corrections[row.Key].Join(computed, each => each.Correction.Field, field => field.Name, (each, field) => (
                each.Correction,
                NeedsReview: feature.Apply(field, CorrectionRows.Value(field, each.Correction.Value), CorrectionRows.Values(computed, each.Then), each.Shape != row.Shape))).ToList();
            var shown = feature.Finish();
            rows.Add(new(written.Select(field => KeyValuePair.Create(field.Column, shown[field.Name]))) { ["fid"] = row.Id });
            states.AddRange(applied.Select(each => new { id = each.Correction.Id, now = row.Values, shown = shown[each.Correction.Field], state = each.NeedsReview ? "review" : "standing" }));
        }

        await connection.ExecuteAsync(
            new Sql(
                $"""
                UPDATE {layer.TableSql()} AS result SET {string.Join(", ", written.Select(field => $"{field.ColumnSql()} = given.{field.ColumnSql()}"))}
                FROM json_to_recordset($1::json) AS given (fid bigint, {string.Join(", ", written.Select(field => $"{field.ColumnSql()} {field.Type.TypeSql()}"))}) WHERE result.fid = given.fid
                """,
                CorrectionRows.Json(rows)),
            cancellation);
        await connection.ExecuteAsync(
            new Sql(
                """
                UPDATE heimdall.corrections AS kept SET computed_now = given.now, shown = given.shown, state = given.state
                FROM json_to_recordset($1::json) AS given (id bigint, now json, shown json, state text) WHERE kept.id = given.id
                """,
                CorrectionRows.Json(states)),
            cancellation);
    }

    private string KeySql => $"{(layer.IdField is null ? "fid" : layer.GetField(layer.IdField).ColumnSql())}::text";

    private Task<List<ResultRow>> ReadAsync(string condition, object chosen, List<Field> fields, CancellationToken cancellation)
    {
        var shape = layer is { IdField: null, Kind: LayerKind.Vector } ? "md5(ST_AsBinary(geom))" : "NULL::text";
        return connection.ListAsync(
            new Sql($"SELECT fid, {KeySql}, {shape}, {string.Join(", ", fields.Select(LayerSql.ColumnSql))} FROM {layer.TableSql()} WHERE {condition} ORDER BY 1", chosen),
            row => new ResultRow(
                row.GetInt64(0), row.GetString(1), row.Optional<string>(2), fields.Select((field, i) => (field.Name, row.IsDBNull(i + 3) ? null : row.GetValue(i + 3))).ToDictionary()),
            cancellation);
    }
}
