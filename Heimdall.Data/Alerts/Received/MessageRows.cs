using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Received;
using Heimdall.Domain.Geometries;
using Npgsql;

namespace Heimdall.Data.Alerts.Received;

internal sealed record StoredHeading(Heading Heading, int Audience, bool IsOwn);

/// <summary>A message that is ready to be stored. <paramref name="Source"/> is the user or the feed that brought it.</summary>
internal sealed record NewMessage(Alert Alert, string Digest, int Audience, string Source, IReadOnlyList<AlertZone> Zones, IReadOnlyList<string> Warnings);

/// <summary>Writes messages, and keeps account of which has ended which. Writers hold <see cref="AlertLayers.HoldAsync"/>.</summary>
internal static class MessageRows
{
    public const string Table = "heimdall_records.alert_messages", Originals = "heimdall_records.alert_originals";

    /// <summary>Of an identifier or a sender.</summary>
    public const int MaxName = 500;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static string DigestOf(Alert alert) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(alert, Json)));

    /// <summary>Whoever may see them.</summary>
    public static Task<List<StoredHeading>> NamedAsync(NpgsqlConnection connection, string[] identifiers, CancellationToken cancellation) =>
        HeadingsAsync(connection, "identifier = ANY($1)", identifiers, cancellation);

    /// <summary>The received messages that have one of the identifiers or refer to one, whoever may see them.</summary>
    public static Task<List<StoredHeading>> TouchingAsync(NpgsqlConnection connection, string[] identifiers, CancellationToken cancellation) =>
        HeadingsAsync(connection, "own IS NULL AND (identifier = ANY($1) OR referred && $1)", identifiers, cancellation);

    /// <summary>It is either our own, or has an original.</summary>
    public static async Task<long> AddAsync(NpgsqlConnection connection, NewMessage message, long? own, long? original, CancellationToken cancellation)
    {
        var alert = message.Alert;
        var gravest = (message.Zones.Count > 0 ? message.Zones.Select(zone => zone.Info) : alert.Infos).MinBy(info => info.Severity);
        var unenclosed = alert with { Infos = [.. alert.Infos.Select(info => info with { Resources = [.. info.Resources.Select(file => file with { Content = null })] })] };
        var id = await connection.ScalarAsync<long>(
            new Sql(
                $"""
                INSERT INTO {Table} (own, original, audience, identifier, sender, sent, status, msg_type, scope, digest, refs, referred, message, event, headline, severity, urgency, warnings, source)
                VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11::json, $12, $13::json, $14, $15, $16, $17, $18, $19) RETURNING id
                """,
                own, original, message.Audience, alert.Identifier, alert.Sender, alert.Sent.UtcDateTime, $"{alert.Status}", $"{alert.Type}", $"{alert.Scope}", message.Digest,
                JsonSerializer.Serialize(alert.References, Json), Referred(alert.References), JsonSerializer.Serialize(unenclosed, Json),
                gravest?.Event, gravest?.Headline, gravest?.Severity.ToString(), gravest?.Urgency.ToString(), message.Warnings.ToArray(), message.Source),
            cancellation);
        foreach (var (info, area, geometry, from, onset) in message.Zones)
        {
            await connection.ExecuteAsync(
                new Sql(
                    """
                    INSERT INTO heimdall_records.alert_zones (message, geom, area, language, event, severity, urgency, certainty, headline, instruction, effective, onset, expires)
                    VALUES ($1, ST_GeomFromWKB($2::bytea, 4326), $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)
                    """,
                    id, geometry is null ? null : Wkb.Write(geometry), area, info.Language, info.Event, $"{info.Severity}", $"{info.Urgency}", $"{info.Certainty}", info.Headline, info.Instruction,
                    from.UtcDateTime, onset.UtcDateTime, info.Expires?.UtcDateTime),
                cancellation);
        }

        return id;
    }

    /// <summary>After a received message has come or gone: works out afresh what ends it and those that it refers to. Our own take no part.</summary>
    public static async Task SettleAsync(NpgsqlConnection connection, string identifier, IEnumerable<AlertReference> references, CancellationToken cancellation)
    {
        string[] touched = [identifier, .. Referred(references)];
        var all = (await TouchingAsync(connection, touched, cancellation)).ConvertAll(each => each.Heading);
        var ends = all.Where(each => touched.Contains(each.Name.Identifier)).Select(target => (target.Id, By: Succession.EnderOf(target, all)?.Id ?? 0)).ToList();
        await connection.ExecuteAsync(
            new Sql(
                $"""
                UPDATE {Table} AS m SET ended_by = later.id, ended = later.sent, ended_as = CASE later.msg_type WHEN 'Cancel' THEN 'cancelled' WHEN 'Update' THEN 'updated' END
                FROM unnest($1, $2) AS ends (target, ender) LEFT JOIN {Table} AS later ON later.id = ends.ender
                WHERE m.id = ends.target AND (m.ended_by, m.ended) IS DISTINCT FROM (later.id, later.sent)
                """,
                ends.Select(end => end.Id).ToArray(), ends.Select(end => end.By).ToArray()),
            cancellation);
    }

    public static Task EndOwnAsync(NpgsqlConnection connection, long[] own, long ender, DateTime time, bool isCancelled, CancellationToken cancellation) => connection.ExecuteAsync(
        new Sql($"UPDATE {Table} SET ended_by = $2, ended = $3, ended_as = $4 WHERE own = ANY($1) AND ended IS NULL", own, ender, time, isCancelled ? "cancelled" : "updated"), cancellation);

    public static async Task RemoveAsync(NpgsqlConnection connection, long id, CancellationToken cancellation)
    {
        foreach (var (heading, _, _) in await HeadingsAsync(connection, "own IS NULL AND id = $1", id, cancellation))
        {
            var original = await connection.ScalarAsync<long>(new Sql($"DELETE FROM {Table} WHERE id = $1 RETURNING original", id), cancellation);
            await connection.ExecuteAsync(new Sql($"DELETE FROM {Originals} WHERE id = $1 AND NOT EXISTS (SELECT FROM {Table} WHERE original = $1)", original), cancellation);
            await SettleAsync(connection, heading.Name.Identifier, heading.References, cancellation);
        }
    }

    private static string[] Referred(IEnumerable<AlertReference> references) => [.. references.Select(reference => reference.Identifier).Where(identifier => identifier.Length <= MaxName).Distinct()];

    private static Task<List<StoredHeading>> HeadingsAsync(NpgsqlConnection connection, string condition, object value, CancellationToken cancellation) => connection.ListAsync(
        new Sql($"SELECT id, digest, sender, identifier, sent, status, msg_type, refs, audience, own IS NOT NULL FROM {Table} WHERE {condition} ORDER BY id", [value]),
        row => new StoredHeading(
            new(
                row.GetInt64(0), row.GetString(1), new(row.GetString(2), row.GetString(3), row.GetFieldValue<DateTimeOffset>(4)), Enum.Parse<AlertStatus>(row.GetString(5)),
                Enum.Parse<MessageType>(row.GetString(6)), JsonSerializer.Deserialize<List<AlertReference>>(row.GetString(7), Json)!),
            row.GetInt32(8),
            row.GetBoolean(9)),
        cancellation);
}
