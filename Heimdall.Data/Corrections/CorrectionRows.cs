using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Corrections;

/// <summary>A correction, with what is needed to apply it again.</summary>
internal sealed record CorrectionRow(Correction Correction, string? IdField, string? Shape, JsonObject Then, JsonObject? Now);

/// <summary>The rows of <c>heimdall.corrections</c>, and field values as the JSON that they hold.</summary>
internal static class CorrectionRows
{
    /// <summary>The condition is SQL written by the caller, with its values.</summary>
    public static Task<List<CorrectionRow>> SelectAsync(NpgsqlConnection connection, string condition, object?[] values, CancellationToken cancellation) => connection.ListAsync(
        new Sql($"SELECT id, layer, feature, field, value, computed_then, computed_now, shown, state, author, made, reason, ended, ended_by, id_field, shape FROM heimdall.corrections WHERE {condition} ORDER BY id", values),
        Read,
        cancellation);

    /// <summary>By assessment; those without corrections are left out.</summary>
    public static async Task<Dictionary<string, CorrectionCount>> CountAsync(NpgsqlConnection connection, CancellationToken cancellation) => (await connection.ListAsync(
        new Sql("""
            SELECT assessment, count(*) FILTER (WHERE state = 'standing'), count(*) FILTER (WHERE state = 'review'), count(*) FILTER (WHERE state = 'dormant')
            FROM heimdall.corrections WHERE ended IS NULL GROUP BY 1
            """),
        row => (row.GetString(0), new CorrectionCount(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3))),
        cancellation)).ToDictionary();

    public static Task<int> EndAsync(NpgsqlConnection connection, long id, string author, CancellationToken cancellation) =>
        connection.ExecuteAsync(new Sql("UPDATE heimdall.corrections SET ended = statement_timestamp(), ended_by = $2 WHERE id = $1 AND ended IS NULL", id, author), cancellation);

    public static string Json(object? value) => JsonSerializer.Serialize(value);

    public static object? Value(Field field, JsonNode? json) => json is null ? null : FieldText.Parse(field, json.ToString());

    public static Dictionary<string, object?> Values(IEnumerable<Field> fields, JsonObject json) =>
        fields.Where(field => json.ContainsKey(field.Name)).ToDictionary(field => field.Name, field => Value(field, json[field.Name]));

    private static CorrectionRow Read(NpgsqlDataReader row)
    {
        JsonNode? Node(int ordinal) => JsonNode.Parse(row.Optional<string>(ordinal) ?? "null");
        var (field, then, now, ended) = (row.GetString(3), Node(5)!.AsObject(), Node(6)?.AsObject(), row.Optional<DateTime?>(12));
        var correction = new Correction(
            row.GetInt64(0), row.GetString(1), row.GetString(2), field, Node(4), then[field]?.DeepClone(), ended is null ? now?[field]?.DeepClone() : null, ended is null ? Node(7) : null,
            ended is null ? Enum.Parse<CorrectionState>(row.GetString(8), ignoreCase: true) : CorrectionState.Ended,
            row.GetString(9), row.GetDateTime(10), row.Optional<string>(11), ended, row.Optional<string>(13));
        return new(correction, row.Optional<string>(14), row.Optional<string>(15), then, now);
    }
}
