using System.Text.Json;
using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Npgsql;

namespace Heimdall.Data.Alerts;

/// <summary>An alert that is composed here. The draft of one that is sent is as it went out, with what it took from earlier messages and its channels.</summary>
internal sealed record OwnAlert(long Id, string Identifier, Draft Draft, int Audience, Visibility Visibility)
{
    public IReadOnlyList<string> Authors { get; init; } = [];

    public DateTime Modified { get; init; }

    public string? ApprovedBy { get; init; }

    public DateTime? Sent { get; init; }

    public string? SentBy { get; init; }

    /// <summary>The later message that took its place, and what that did.</summary>
    public (string Message, Purpose Purpose)? Ended { get; init; }

    public string Revision => $"{Id}-{Modified.Ticks / 10:x}";

    /// <summary>Whether it is sent, and a later message could still update or cancel it.</summary>
    public bool Stands => Sent is not null && Ended is null && Draft.Purpose != Purpose.Cancel;

    public string State => Sent is null ? "draft"
        : Ended?.Purpose switch { Purpose.Cancel => "cancelled", Purpose.Release => "released", null => Draft.Expires < DateTime.UtcNow ? "expired" : "sent", _ => "updated" };
}

/// <summary>An alert as it goes out: the row, the message, and the bytes of its CAP. <paramref name="Ended"/> are those whose place it takes.</summary>
internal sealed record SentAlert(OwnAlert Own, Alert Alert, byte[] Cap, IReadOnlyList<Attachment> Attachments, IReadOnlyList<OwnAlert> Ended, string Root);

/// <summary>Somewhere that alerts go. What it records in the sending transaction is committed with the alert, or not at all.</summary>
internal interface IAlertOutlet
{
    /// <summary>The channels of it that an alert can choose; none for one that takes every alert.</summary>
    Task<IReadOnlyList<string>> ChannelsAsync(NpgsqlConnection connection, CancellationToken cancellation);

    /// <returns>Warnings for the sender.</returns>
    Task<IReadOnlyList<string>> SendAsync(LayerTransaction transaction, SentAlert alert, CancellationToken cancellation);
}

/// <summary>Our own alerts as rows. A draft is only for operators, and a private alert for its addressees and those who made it.</summary>
internal static class OwnAlerts
{
    public const string Table = "heimdall_records.own_alerts";

    /// <summary>Those that the caller sees and that meet a condition on the table called a, whose values are $3 and on. They are in the order in which they were made.</summary>
    public static async Task<List<OwnAlert>> SelectAsync(NpgsqlConnection connection, Caller caller, string condition, object?[] values, CancellationToken cancellation)
    {
        var audiences = await Audiences.AllAsync(connection, cancellation);
        return await connection.ListAsync(
            new Sql(
                $"""
                SELECT a.id, a.identifier, a.draft, a.audience, a.authors, a.modified, a.approved_by, a.sent, a.sent_by, later.message, later.draft ->> 'purpose'
                FROM {Table} AS a LEFT JOIN {Table} AS later ON later.id = a.ended_by
                WHERE a.audience = ANY($1) AND ($2 OR a.sent IS NOT NULL) AND ({condition}) ORDER BY a.id
                """,
                [audiences.Where(audience => caller.Sees(audience.Value)).Select(audience => audience.Key).ToArray(), caller.May(Permission.SendAlerts), .. values]),
            row => new OwnAlert(row.GetInt64(0), row.GetString(1), JsonSerializer.Deserialize<Draft>(row.GetString(2), Draft.Json)!, row.GetInt32(3), audiences[row.GetInt32(3)])
            {
                Authors = row.GetFieldValue<string[]>(4),
                Modified = row.GetDateTime(5),
                ApprovedBy = row.Optional<string>(6),
                Sent = row.Optional<DateTime?>(7),
                SentBy = row.Optional<string>(8),
                Ended = row.IsDBNull(9) ? null : (row.GetString(9), Enum.Parse<Purpose>(row.GetString(10))),
            },
            cancellation);
    }

    /// <summary>Null for a draft.</summary>
    public static Task<byte[]?> CapAsync(NpgsqlConnection connection, OwnAlert alert, CancellationToken cancellation) =>
        connection.ScalarAsync<byte[]>(new Sql($"SELECT cap FROM {Table} WHERE id = $1", alert.Id), cancellation);

    public static Task<List<Attachment>> AttachmentsAsync(NpgsqlConnection connection, OwnAlert alert, CancellationToken cancellation) => connection.ListAsync(
        new Sql("SELECT name, media_type, content FROM heimdall_records.alert_attachments WHERE alert = $1 ORDER BY added", alert.Id),
        row => new Attachment(row.GetString(0), row.GetString(1), row.GetFieldValue<byte[]>(2)),
        cancellation);

    /// <summary>Notes that a signed-in caller has been given sent alerts, or has acknowledged them.</summary>
    public static Task NoteReadAsync(NpgsqlConnection connection, long[] alerts, Caller caller, bool isAcknowledged, CancellationToken cancellation) => !caller.IsSignedIn || alerts is []
        ? Task.CompletedTask
        : connection.ExecuteAsync(
            new Sql(
                """
                INSERT INTO heimdall_records.alert_reads AS own (alert, reader, acknowledged) SELECT unnest($1), $2, CASE WHEN $3 THEN now() END
                ON CONFLICT (alert, reader) DO UPDATE SET acknowledged = excluded.acknowledged WHERE $3 AND own.acknowledged IS NULL
                """,
                alerts, caller.Name, isAcknowledged),
            cancellation);
}
