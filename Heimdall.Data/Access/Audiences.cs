using System.Text.Json;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Npgsql;

namespace Heimdall.Data.Access;

/// <summary>The numbers by which rows say who may see them. A number never changes its meaning.</summary>
internal static class Audiences
{
    public static async Task<int> IdAsync(NpgsqlConnection connection, Visibility visibility, CancellationToken cancellation)
    {
        object?[] values = [visibility.IsPublic, JsonSerializer.Serialize(visibility.IsPublic ? [] : visibility.GroupSets)];
        var find = new Sql("SELECT id FROM heimdall.audiences WHERE is_public = $1 AND md5(group_sets::text) = md5($2::jsonb::text)", values);
        return await connection.ScalarAsync<int?>(find, cancellation)
            ?? await connection.ScalarAsync<int?>(new Sql("INSERT INTO heimdall.audiences (is_public, group_sets) VALUES ($1, $2::jsonb) ON CONFLICT DO NOTHING RETURNING id", values), cancellation)
            ?? await connection.ScalarAsync<int>(find, cancellation);
    }

    public static async Task<Dictionary<int, Visibility>> AllAsync(NpgsqlConnection connection, CancellationToken cancellation) => (await connection.ListAsync(
        new Sql("SELECT id, is_public, group_sets FROM heimdall.audiences ORDER BY id"),
        row => (row.GetInt32(0), new Visibility(row.GetBoolean(1), JsonSerializer.Deserialize<string[][]>(row.GetString(2))!)),
        cancellation)).ToDictionary();

    public static async Task<int[]> SeenAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) =>
        [.. (await AllAsync(connection, cancellation)).Where(audience => caller.Sees(audience.Value)).Select(audience => audience.Key)];
}
