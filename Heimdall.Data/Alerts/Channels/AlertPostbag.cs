using System.Collections.Concurrent;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>The deliveries of alerts. A round works through what is due on one channel, and a channel has a few rounds at once.</summary>
internal sealed class AlertPostbag(CourierConnections connections, Func<string, IAlertCarrier> carrierFor) : IPostbag
{
    private const int RoundsOfChannel = 4, HoldSeconds = 4, MaxFailure = 500;
    private const string Table = AlertDeliveries.Table, Hold = "held_until = now() + make_interval(secs => $2)";

    // Short while the alert is fresh, since a receiver that is back must not wait for it.
    private const string Backoff = "now() + make_interval(secs => least(CASE WHEN made > now() - interval '1 hour' THEN 15 ELSE 120 END, 2 ^ least(attempts - 1, 20)))";

    // A receiver gets alerts in order as long as it takes them promptly. It never gets a message while one that has been
    // replaced may still reach it: that one is withdrawn as soon as no attempt holds it.
    private const string Due = $"""
        {Table} AS d JOIN {OwnAlerts.Table} AS a ON a.id = d.alert
        WHERE d.state = 'waiting' AND d.due <= now() AND d.held_until < now() AND d.deadline > now() AND a.ended_by IS NULL AND NOT EXISTS (
            SELECT FROM {Table} AS earlier JOIN {OwnAlerts.Table} AS its ON its.id = earlier.alert
            WHERE earlier.state = 'waiting' AND earlier.channel = d.channel AND earlier.receiver = d.receiver AND earlier.id < d.id
                AND ((its.ended_by IS NOT NULL AND its.incident = a.incident) OR (earlier.failed IS NULL AND earlier.made > now() - interval '3 seconds')))
        """;

    private readonly ConcurrentDictionary<string, int> running = new();
    private readonly ConcurrentDictionary<string, DateTime> offered = new();

    public string Queue => "alerts";

    public string Subject => AlertDeliveries.Subject;

    public async Task<(List<string> Rounds, bool IsEmpty)> OfferAsync()
    {
        await connections.ExecuteAsync(new Sql($"""
            UPDATE {Table} AS own SET state = over.state FROM (
                SELECT d.id, CASE WHEN a.ended_by IS NULL THEN 'given up' ELSE 'withdrawn' END AS state FROM {Table} AS d JOIN {OwnAlerts.Table} AS a ON a.id = d.alert
                WHERE d.state = 'waiting' AND d.held_until < now() AND (d.deadline <= now() OR a.ended_by IS NOT NULL) FOR UPDATE OF d SKIP LOCKED) AS over
            WHERE own.id = over.id
            """));
        var channels = await connections.ListAsync(
            new Sql($"SELECT name, EXISTS (SELECT FROM {Due} AND d.channel = name) FROM (SELECT DISTINCT channel FROM {Table} WHERE state = 'waiting') AS busy (name)"),
            row => (Name: row.GetString(0), IsDue: row.GetBoolean(1)));

        // A job that another server took, or that was lost, is followed by another.
        List<string> rounds = [.. channels.Where(channel => channel.IsDue).Select(channel => channel.Name)
            .Where(name => running.GetValueOrDefault(name) < RoundsOfChannel && offered.GetValueOrDefault(name) < DateTime.UtcNow.AddSeconds(-2))];
        rounds.ForEach(name => offered[name] = DateTime.UtcNow);
        return (rounds, channels is []);
    }

    public async Task SendAsync(string round, CancellationToken stopping)
    {
        var claim = new Sql(
            $"""
            UPDATE {Table} SET {Hold}, attempts = attempts + 1
            WHERE id = (SELECT d.id FROM {Due} AND d.channel = $1 ORDER BY d.attempts, d.id LIMIT 1 FOR UPDATE OF d SKIP LOCKED) RETURNING id, uid, attempts, alert, receiver
            """,
            round, HoldSeconds);
        running.AddOrUpdate(round, 1, (_, count) => count + 1);
        offered.TryRemove(round, out _);
        try
        {
            await using var carrier = carrierFor(round);
            OwnAlert? alert = null;
            while (!stopping.IsCancellationRequested
                && await connections.ListAsync(claim, row => new Attempt(row.GetInt64(0), row.GetGuid(1), row.GetInt32(2), row.GetInt64(3), row.GetInt64(4))) is [var attempt])
            {
                alert = alert?.Id == attempt.Alert ? alert
                    : (await connections.UseAsync(connection => OwnAlerts.SelectAsync(connection, Caller.CommandLine, "a.id = $3", [attempt.Alert], CancellationToken.None)))[0];
                await AttemptAsync(carrier, attempt, alert, round, stopping);
            }
        }
        finally
        {
            running.AddOrUpdate(round, 0, (_, count) => count - 1);
        }
    }

    private async Task AttemptAsync(IAlertCarrier carrier, Attempt attempt, OwnAlert alert, string channel, CancellationToken stopping)
    {
        using var abandoning = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var (carrying, outcome) = (Task.Run(() => carrier.CarryAsync(attempt, alert, abandoning.Token), CancellationToken.None), Outcome.Failed("The attempt failed in this server. See its log."));
        try
        {
            while (await Task.WhenAny(carrying, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None)) != carrying)
            {
                var held = await connections.ExecuteAsync(new Sql($"UPDATE {Table} SET {Hold} WHERE id = $1 AND attempts = $3 AND state = 'waiting' AND deadline > now()", attempt.Id, HoldSeconds, attempt.Number));
                await (held == 0 ? abandoning.CancelAsync() : Task.CompletedTask);
            }

            outcome = await carrying;
        }
        catch (InputException failure)
        {
            outcome = Outcome.Failed(failure.Message);
        }
        catch (OperationCanceledException) when (abandoning.IsCancellationRequested)
        {
            outcome = Outcome.Failed(stopping.IsCancellationRequested ? "The server stopped before the receiver answered." : "The receiver did not answer in time.");
        }
        finally
        {
            // An attempt must not go on once it is no longer held.
            await abandoning.CancelAsync();
            await ((Task)carrying).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await RecordAsync(attempt, outcome, channel);
        }
    }

    private async Task RecordAsync(Attempt attempt, Outcome outcome, string channel)
    {
        var failure = outcome.Failure is null ? null : MessageText.Cut(Excerpt.Printable(outcome.Failure), MaxFailure);
        await connections.ExecuteAsync(new Sql(
            $"""
            UPDATE {Table} SET state = $3, held_until = DEFAULT, due = {Backoff}, failure = coalesce($4::text, failure), failed = CASE WHEN $4::text IS NULL THEN failed ELSE now() END
            WHERE id = $1 AND ($3 = 'successful' OR (attempts = $2 AND state = 'waiting'))
            """,
            attempt.Id, attempt.Number, outcome.State, failure));
        if (outcome.IsOfChannel)
        {
            // A mail server that is down is not called once for each subscriber.
            await connections.ExecuteAsync(new Sql(
                $"""
                UPDATE {Table} SET attempts = attempts + 1, due = {Backoff}, failure = $2, failed = now()
                WHERE id IN (SELECT id FROM {Table} WHERE channel = $1 AND state = 'waiting' AND due <= now() AND held_until < now() FOR UPDATE SKIP LOCKED)
                """,
                channel, failure));
        }
    }
}
