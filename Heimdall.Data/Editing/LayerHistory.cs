using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Editing;

/// <summary>One change to a feature, or with no feature to the whole layer. Geometries are among the values, as EWKT.</summary>
internal sealed record LayerChange(DateTime Time, string Author, string Action, long? Feature, JsonObject Before, JsonObject After);

/// <summary>Reads who changed what. It checks no rights, and is for the command line.</summary>
internal sealed class LayerHistory(Database database)
{
    /// <summary>The latest changes, oldest first. A feature's come with the replacements and removals, after which its id means another.</summary>
    public async Task<List<LayerChange>> ReadAsync(string layer, long? feature, DateTime? since, long limit, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var changes = await connection.ListAsync(
            new Sql(
                """
                SELECT changed, author, action, feature, values_before, ST_AsEWKT(geometry_before, 17), values_after, ST_AsEWKT(geometry_after, 17)
                FROM heimdall.layer_changes
                WHERE layer = $1 AND ($2::bigint IS NULL OR feature = $2 OR action IN ('replace', 'remove')) AND changed >= coalesce($3::timestamptz, '-infinity')
                ORDER BY id DESC LIMIT $4
                """,
                layer,
                feature,
                since,
                limit),
            row => new LayerChange(row.GetDateTime(0), row.GetString(1), row.GetString(2), row.Optional<long?>(3), Values(row, 4), Values(row, 6)),
            cancellation);
        changes.Reverse();
        return changes;
    }

    private static JsonObject Values(NpgsqlDataReader row, int ordinal)
    {
        var values = JsonNode.Parse(row.Optional<string>(ordinal) ?? "{}")!.AsObject();
        if (row.Optional<string>(ordinal + 1) is { } geometry)
        {
            values[Layer.GeometryName] = geometry;
        }

        return values;
    }
}
