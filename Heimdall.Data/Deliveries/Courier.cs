using System.Collections.Concurrent;
using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Heimdall.Data.Jobs;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Deliveries;

/// <summary>
/// Sends what is recorded, at least once and to each address in order. As with jobs, the row holds the state and Hangfire hands it to a
/// server. While a receiver is waited for no worker and no connection is held, so any number of dead ones delay no other.
/// </summary>
internal sealed class Courier(Database database, ChangeFeed changes, OutboundHttp outbound) : IDisposable
{
    private const string Queue = "deliveries";
    private const int AttemptSeconds = 10, LeaseSeconds = 30, LongestWaitSeconds = 300, GiveUpHours = 24, KeptDays = 30;

    // A thousand receivers that answer together must leave connections for requests.
    private readonly SemaphoreSlim turns = new(4);
    private readonly ConcurrentDictionary<Task, bool> rounds = new();
    private Action<Exception> onFailure = _ => { };
    private CancellationToken stopping;

    /// <summary>Works until cancelled. Hangfire is started with the first delivery.</summary>
    public async Task ServeAsync(Action<Exception> report, CancellationToken cancellation)
    {
        (onFailure, stopping) = (report, cancellation);
        (BackgroundJobClient Client, BackgroundJobServer Server)? hangfire = null;
        try
        {
            while (true)
            {
                var (changed, isIdle) = (changes.NextAsync(DeliveryRows.Subject), false);
                try
                {
                    foreach (var id in await OfferAsync())
                    {
                        hangfire ??= await StartAsync();
                        hangfire.Value.Client.Create<DeliveryWorker>(worker => worker.Take(id), new EnqueuedState(Queue));
                    }

                    isIdle = await ListAsync(new Sql("SELECT 1 FROM heimdall.deliveries WHERE finished IS NULL LIMIT 1"), _ => 0) is [];
                }
                catch (Exception failure) when (!stopping.IsCancellationRequested)
                {
                    onFailure(failure);
                }

                await changed.WaitAsync(TimeSpan.FromSeconds(isIdle ? 15 : 0.5), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                stopping.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            hangfire?.Server.Dispose();
            await Task.WhenAll(rounds.Keys);
        }
    }

    /// <summary>Starts on all that waits for the address of that delivery.</summary>
    public void Start(long delivery)
    {
        var round = Task.Run(() => SendAllAsync(delivery), CancellationToken.None);
        rounds[round] = true;
        _ = round.ContinueWith(done => rounds.TryRemove(done, out _), TaskScheduler.Default);
    }

    public void Dispose() => turns.Dispose();

    private async Task<(BackgroundJobClient, BackgroundJobServer)> StartAsync()
    {
        var (storage, filters) = (await JobQueue.StorageAsync(database, stopping), new JobFilterCollection());
        var options = new BackgroundJobServerOptions { Queues = [Queue], WorkerCount = 2, Activator = new DeliveryWorker(this), FilterProvider = filters, ShutdownTimeout = TimeSpan.FromSeconds(5) };
        return (new BackgroundJobClient(storage, filters), new BackgroundJobServer(options, storage));
    }

    private Task<List<long>> OfferAsync() => ListAsync(
        new Sql($"""
            WITH old AS (DELETE FROM heimdall.deliveries WHERE finished < now() - interval '{KeptDays} days')
            UPDATE heimdall.deliveries SET offered = now() WHERE id IN (
                SELECT id FROM heimdall.deliveries WHERE id IN (SELECT min(id) FROM heimdall.deliveries WHERE finished IS NULL GROUP BY md5(address))
                    AND due <= now() AND (offered IS NULL OR offered < now() - interval '10 seconds') FOR UPDATE SKIP LOCKED)
            RETURNING id
            """),
        row => row.GetInt64(0));

    /// <summary>Never fails: what is left falls due again.</summary>
    private async Task SendAllAsync(long first)
    {
        var claim = new Sql(
            $"""
            UPDATE heimdall.deliveries SET due = now() + interval '{LeaseSeconds} seconds', attempts = attempts + 1, offered = NULL
            WHERE id = (SELECT min(id) FROM heimdall.deliveries WHERE finished IS NULL AND md5(address) = (SELECT md5(address) FROM heimdall.deliveries WHERE id = $1)) AND finished IS NULL AND due <= now()
            RETURNING id, uid, sender, address, media_type, body
            """,
            first);
        try
        {
            while (!stopping.IsCancellationRequested
                && await ListAsync(claim, row => (Id: row.GetInt64(0), Key: row.GetGuid(1), Parcel: new Parcel(row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)))) is [var next])
            {
                await ListAsync(
                    new Sql(
                        $"""
                        UPDATE heimdall.deliveries SET failure = $2::text, finished = CASE WHEN $2::text IS NULL OR made < now() - interval '{GiveUpHours} hours' THEN now() END,
                            due = now() + make_interval(secs => least({LongestWaitSeconds}, 2 ^ least(attempts - 1, 20)))
                        WHERE id = $1
                        """,
                        next.Id, await FailureAsync(next.Parcel, next.Key)),
                    _ => 0);
            }
        }
        catch (Exception failure)
        {
            onFailure(failure);
        }
    }

    private async Task<string?> FailureAsync(Parcel parcel, Guid key)
    {
        try
        {
            await outbound.DeliverAsync(parcel.Address, parcel.Body, parcel.MediaType, $"{key}", AttemptSeconds, stopping);
            return null;
        }
        catch (InputException failure)
        {
            return failure.Message;
        }
        catch (OperationCanceledException)
        {
            return "The server stopped before the receiver answered.";
        }
    }

    /// <summary>Not cancelled, so that an outcome is recorded while the server stops.</summary>
    private async Task<List<T>> ListAsync<T>(Sql sql, Func<Npgsql.NpgsqlDataReader, T> read)
    {
        await turns.WaitAsync(CancellationToken.None);
        try
        {
            await using var connection = await database.ConnectAsync(CancellationToken.None);
            return await connection.ListAsync(sql, read, CancellationToken.None);
        }
        finally
        {
            turns.Release();
        }
    }
}
