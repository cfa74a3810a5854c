using System.Text.Json;
using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Npgsql;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>A sent alert's words in one language. Its JSON is a stored format.</summary>
internal sealed record BulletinText(string Language, string Headline, string? Description, string? Instruction, string? SenderName, IReadOnlyList<AlertCategory> Categories);

/// <summary>A sent alert as people read it.</summary>
internal sealed record Bulletin(OwnAlert Own, IReadOnlyList<BulletinText> Texts)
{
    /// <summary>In the first of the languages that it has, in any region's variant; else in its own first.</summary>
    public BulletinText In(params IEnumerable<string?> languages) => languages.OfType<string>()
        .Select(wanted => Texts.FirstOrDefault(text => text.Language.Equals(wanted, StringComparison.OrdinalIgnoreCase)) ?? Texts.FirstOrDefault(text => Phrasebook.AreKin(text.Language, wanted)))
        .FirstOrDefault(text => text is not null) ?? Texts[0];
}

internal static class Bulletins
{
    private const string Table = "heimdall_records.alert_bulletins";
    private const int LeastHours = 48, MostDays = 30;

    /// <summary>
    /// An alert is listed until it expires. A message about earlier ones is listed for two days at least, and for as long as they would
    /// have been, so that a hub which was away still hears of it. Senders take turns from here until they commit.
    /// </summary>
    public static async Task AddAsync(NpgsqlConnection connection, SentAlert alert, bool isListed, CancellationToken cancellation)
    {
        var texts = alert.Alert.Infos.Select(info => new BulletinText(info.Language, info.Headline ?? info.Event, info.Description, info.Instruction, info.SenderName, info.Categories));
        var draft = alert.Own.Draft;
        await connection.HoldAsync(LockSpace.Bulletins, "", cancellation);
        await connection.ExecuteAsync(
            new Sql(
                $"""
                INSERT INTO {Table} VALUES ($1, $2::json, greatest(date_trunc('second', clock_timestamp()), (SELECT max(stamp) + interval '1 second' FROM {Table})), CASE WHEN $3 THEN greatest(
                    coalesce($4::timestamptz, CASE WHEN $5 THEN now() + interval '{LeastHours} hours' ELSE 'infinity' END),
                    (SELECT max(greatest(now() + interval '{LeastHours} hours', least(coalesce(listed_until, now()), now() + interval '{MostDays} days'))) FROM {Table} WHERE alert = ANY($6))) END)
                """,
                alert.Own.Id, JsonSerializer.Serialize(texts, Draft.Json), isListed, draft.Expires?.UtcDateTime, draft.Purpose is Purpose.Cancel or Purpose.Release, alert.Ended.Select(each => each.Id).ToArray()),
            cancellation);
    }

    public static async Task<Bulletin> OfAsync(NpgsqlConnection connection, OwnAlert alert, CancellationToken cancellation) => (await OfAsync(connection, [alert], cancellation))[0];

    /// <summary>The newest first. One whose place a later message has taken is not listed.</summary>
    public static async Task<List<Bulletin>> ListedAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) => await OfAsync(
        connection, await OwnAlerts.SelectAsync(connection, caller, $"a.ended_by IS NULL AND a.id IN (SELECT alert FROM {Table} WHERE listed_until > now())", [], cancellation), cancellation);

    /// <summary>Of the last alert that entered the caller's feed. Read it before the feed, so that it never vouches for more than that holds.</summary>
    public static async Task<DateTime> StampAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) => await connection.ScalarAsync<DateTime?>(
        new Sql(
            $"SELECT stamp FROM {Table} JOIN {OwnAlerts.Table} ON id = alert WHERE listed_until IS NOT NULL AND audience = ANY($1) ORDER BY stamp DESC LIMIT 1",
            await Audiences.SeenAsync(connection, caller, cancellation)),
        cancellation) ?? DateTime.UnixEpoch;

    private static Task<List<Bulletin>> OfAsync(NpgsqlConnection connection, List<OwnAlert> alerts, CancellationToken cancellation)
    {
        var byId = alerts.ToDictionary(alert => alert.Id);
        return connection.ListAsync(
            new Sql($"SELECT alert, texts FROM {Table} WHERE alert = ANY($1) ORDER BY stamp DESC", byId.Keys.ToArray()),
            row => new Bulletin(byId[row.GetInt64(0)], JsonSerializer.Deserialize<BulletinText[]>(row.GetString(1), Draft.Json)!),
            cancellation);
    }
}
