using System.Collections.Concurrent;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>
/// Tells caches when their subject changed in any process that shares the database. A cache notes the subject's
/// generation before it loads, and is good while that stays the same.
/// </summary>
internal sealed class ChangeFeed(Database database)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, long> changed = new();
    private readonly ConcurrentDictionary<string, TaskCompletionSource> awaited = new();
    private long clock;
    private long listeningSince = -1;

    /// <summary>While nobody listens a change could be missed, so then no two calls give the same generation.</summary>
    public long Generation(string subject) => Interlocked.Read(ref listeningSince) is >= 0 and var since
        ? Math.Max(since, changed.GetValueOrDefault(subject))
        : Interlocked.Increment(ref clock);

    /// <summary>For this process's own changes, which its next request must see even before the notification is back.</summary>
    public void Announce(string subject)
    {
        changed.AddOrUpdate(subject, _ => Interlocked.Increment(ref clock), (_, _) => Interlocked.Increment(ref clock));
        _ = awaited.TryRemove(subject, out var waiting) && waiting.TrySetResult();
    }

    /// <summary>Ends at the subject's next change. One can be missed while the connection is lost, so do not wait for ever.</summary>
    public Task NextAsync(string subject) => awaited.GetOrAdd(subject, _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    /// <summary>Listens until cancelled, and connects again whenever the connection is lost.</summary>
    public async Task ListenAsync(Action<Exception> onLost, CancellationToken cancellation)
    {
        for (var wasLost = false; ; wasLost = true)
        {
            try
            {
                if (wasLost)
                {
                    await database.ReviveAsync(cancellation);
                    database.Source.Clear();
                }

                await using var connection = await database.ConnectAsync(cancellation);
                connection.Notification += (_, notice) => Announce(notice.Payload);
                await connection.ExecuteAsync(new Sql("LISTEN heimdall"), cancellation);
                Interlocked.Exchange(ref listeningSince, Interlocked.Increment(ref clock));
                while (true)
                {
                    if (!await connection.WaitAsync(Heartbeat, cancellation))
                    {
                        // A connection that a firewall has forgotten stays silent for ever.
                        await using var probe = new NpgsqlCommand("SELECT 1", connection) { CommandTimeout = (int)Heartbeat.TotalSeconds };
                        await probe.ExecuteNonQueryAsync(cancellation);
                    }
                }
            }
            catch (Exception failure) when (failure is NpgsqlException or SetupException or System.Net.Sockets.SocketException)
            {
                Interlocked.Exchange(ref listeningSince, -1);
                onLost(failure);
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }
    }
}
