using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Npgsql;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>What has become of a channel's deliveries. Those <paramref name="Withdrawn"/> were replaced by a later message, or lost their receiver, before they arrived.</summary>
internal sealed record ChannelTally(long Successful = 0, long Waiting = 0, long GivenUp = 0, long Withdrawn = 0, string? LastFailure = null, DateTime? LastFailed = null, double? Share = null)
{
    public long Sent => Successful + Waiting + GivenUp + Withdrawn;

    /// <summary>By the share of recent deliveries that have arrived; null while none has been tried.</summary>
    public string? Rating => Share switch { null => null, >= 0.95 => "good", >= 0.75 => "medium", _ => "low" };
}

/// <summary>Deliveries are recorded in the transaction that sends their alert, and made by <see cref="AlertPostbag"/> once it has committed.</summary>
internal static class AlertDeliveries
{
    public const string Table = "heimdall_records.alert_deliveries", Subject = "alert deliveries";

    private const int DaysWithoutExpiry = 7, RatedAlerts = 20;

    /// <summary>Receiver 0 is the feed or the stream, which has the alert as soon as it is committed.</summary>
    public static Task AddAsync(LayerTransaction transaction, OwnAlert alert, IReadOnlyList<(string Channel, long Receiver)> deliveries, CancellationToken cancellation)
    {
        transaction.Changes(Subject);
        return transaction.Connection.ExecuteAsync(
            new Sql(
                $"""
                INSERT INTO {Table} (alert, channel, receiver, deadline, state)
                SELECT $1, channel, receiver, coalesce($2::timestamptz, now() + interval '{DaysWithoutExpiry} days'), CASE receiver WHEN 0 THEN 'successful' ELSE 'waiting' END
                FROM unnest($3, $4) AS given (channel, receiver)
                """,
                alert.Id, alert.Draft.Expires?.UtcDateTime, deliveries.Select(each => each.Channel).ToArray(), deliveries.Select(each => each.Receiver).ToArray()),
            cancellation);
    }

    /// <summary>By channel.</summary>
    public static Task<Dictionary<string, ChannelTally>> TallyAsync(NpgsqlConnection connection, OwnAlert alert, CancellationToken cancellation) => TallyAsync(connection, "alert = $1", alert.Id, cancellation);

    /// <summary>By channel, over all the alerts that the caller may read. An access point takes over nothing from a removed one of its name.</summary>
    public static async Task<Dictionary<string, ChannelTally>> TallyAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) => await TallyAsync(
        connection,
        $"alert IN (SELECT id FROM {OwnAlerts.Table} WHERE audience = ANY($1)) AND (channel = '{ChannelSettings.Email}' OR receiver = 0 OR receiver IN (SELECT id FROM {AccessPoints.Table}))",
        await Audiences.SeenAsync(connection, caller, cancellation),
        cancellation);

    private static async Task<Dictionary<string, ChannelTally>> TallyAsync(NpgsqlConnection connection, string which, object value, CancellationToken cancellation)
    {
        var sql = new Sql("", [value]);
        sql.Append($"""
            WITH each AS (
                SELECT channel, row_number() OVER (PARTITION BY channel ORDER BY max(id) DESC) AS age, count(*) FILTER (WHERE state = 'successful') AS successful,
                    count(*) FILTER (WHERE state = 'waiting') AS waiting, count(*) FILTER (WHERE state = 'given up') AS given_up, count(*) FILTER (WHERE state = 'withdrawn') AS withdrawn,
                    count(*) FILTER (WHERE state = 'successful' OR failed IS NOT NULL) AS tried, (array_agg(failure ORDER BY failed DESC) FILTER (WHERE failed IS NOT NULL))[1] AS failure, max(failed) AS failed
                FROM {Table} WHERE {which} GROUP BY channel, alert)
            SELECT channel, sum(successful)::bigint, sum(waiting)::bigint, sum(given_up)::bigint, sum(withdrawn)::bigint, (array_agg(failure ORDER BY failed DESC NULLS LAST))[1], max(failed),
                (sum(successful) FILTER (WHERE age <= {RatedAlerts}) / nullif(sum(tried) FILTER (WHERE age <= {RatedAlerts}), 0))::float8
            FROM each GROUP BY channel
            """);
        return (await connection.ListAsync(
            sql,
            row => (row.GetString(0), new ChannelTally(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.GetInt64(4), row.Optional<string>(5), row.Optional<DateTime?>(6), row.Optional<double?>(7))),
            cancellation)).ToDictionary();
    }
}
