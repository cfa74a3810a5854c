using System.Collections.Concurrent;
using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Heimdall.Data.Jobs;
using Heimdall.Data.Postgres;

namespace Heimdall.Data.Deliveries;

/// <summary>
/// Sends what is recorded, at least once. As with jobs, the row holds the state and Hangfire hands it to a server.
/// While a receiver is waited for no worker and no connection is held, so any number of dead ones delay no other.
/// </summary>
internal sealed class Courier(Database database, ChangeFeed changes, IEnumerable<IPostbag> bags)
{
    private readonly ConcurrentDictionary<Task, bool> rounds = new();
    private readonly Lock gate = new();
    private Task<(BackgroundJobClient Client, BackgroundJobServer Server)>? hangfire;
    private Action<Exception> onFailure = _ => { };
    private CancellationToken stopping;

    /// <summary>Works until cancelled. Hangfire is started with the first delivery.</summary>
    public async Task ServeAsync(Action<Exception> report, CancellationToken cancellation)
    {
        (onFailure, stopping) = (report, cancellation);
        try
        {
            await Task.WhenAll(bags.Select(WatchAsync));
        }
        finally
        {
            if (hangfire is { IsCompletedSuccessfully: true })
            {
                (await hangfire).Server.Dispose();
            }

            await Task.WhenAll(rounds.Keys);
        }
    }

    public void Start(string queue, string round)
    {
        var sending = Task.Run(() => SendAsync(queue, round), CancellationToken.None);
        rounds[sending] = true;
        _ = sending.ContinueWith(done => rounds.TryRemove(done, out _), TaskScheduler.Default);
    }

    private async Task WatchAsync(IPostbag bag)
    {
        while (true)
        {
            var (changed, isIdle, queue) = (changes.NextAsync(bag.Subject), false, bag.Queue);
            try
            {
                (var offers, isIdle) = await bag.OfferAsync();
                foreach (var round in offers)
                {
                    (await HangfireAsync()).Client.Create<DeliveryWorker>(worker => worker.Take(queue, round), new EnqueuedState(queue));
                }
            }
            catch (Exception failure) when (!stopping.IsCancellationRequested)
            {
                onFailure(failure);
            }

            await changed.WaitAsync(TimeSpan.FromSeconds(isIdle ? 15 : 0.5), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
        }
    }

    private Task<(BackgroundJobClient Client, BackgroundJobServer Server)> HangfireAsync()
    {
        lock (gate)
        {
            return hangfire = hangfire is null or { IsFaulted: true } ? Task.Run(StartAsync, CancellationToken.None) : hangfire;
        }
    }

    private async Task<(BackgroundJobClient Client, BackgroundJobServer Server)> StartAsync()
    {
        var (storage, filters) = (await JobQueue.StorageAsync(database, stopping), new JobFilterCollection());
        var options = new BackgroundJobServerOptions
        {
            Queues = [.. bags.Select(bag => bag.Queue).Order(StringComparer.Ordinal)],
            WorkerCount = 2,
            Activator = new DeliveryWorker(this),
            FilterProvider = filters,
            ShutdownTimeout = TimeSpan.FromSeconds(5),
        };
        return (new BackgroundJobClient(storage, filters), new BackgroundJobServer(options, storage));
    }

    private async Task SendAsync(string queue, string round)
    {
        try
        {
            await bags.Single(bag => bag.Queue == queue).SendAsync(round, stopping);
        }
        catch (Exception failure)
        {
            onFailure(failure);
        }
    }
}
