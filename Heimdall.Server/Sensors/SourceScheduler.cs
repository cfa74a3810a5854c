using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Sos.Pulling;

namespace Heimdall.Server.Sensors;

/// <summary>Pulls the sources that are due. Each runs on its own, so that one which hangs keeps no other waiting.</summary>
internal sealed partial class SourceScheduler(SourceStore store, SosPuller puller, ILogger<SourceScheduler> log) : BackgroundService
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1), Forgotten = TimeSpan.FromHours(2);

    private readonly Dictionary<long, (int Revision, SosPull Pull, Task Run, DateTime Started)> sources = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Tick);
        var isBlind = false;
        try
        {
            do
            {
                try
                {
                    await LookAsync(stoppingToken);
                    isBlind = false;
                }
                catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
                {
                    if (!isBlind)
                    {
                        LogBlind(log, failure.Message);
                    }

                    isBlind = true;
                }
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        finally
        {
            await Task.WhenAll(sources.Values.Select(source => source.Run));
        }
    }

    /// <summary>Ends the run when the lease is lost.</summary>
    private static async Task RenewAsync(SourceLease lease, CancellationTokenSource run)
    {
        try
        {
            do
            {
                await Task.Delay(SourceLease.Term / 4, run.Token);
            }
            while (await lease.RenewAsync(run.Token));
        }
        catch (Exception failure) when (failure is OperationCanceledException or Npgsql.NpgsqlException)
        {
            // The run is over, or cannot store anything.
        }

        await run.CancelAsync();
    }

    private async Task LookAsync(CancellationToken cancellation)
    {
        sources.Where(each => each.Value.Run.IsCompleted && DateTime.UtcNow - each.Value.Started > Forgotten).ToList().ForEach(each => sources.Remove(each.Key));
        foreach (var lease in await store.LeaseAsync([.. sources.Where(each => !each.Value.Run.IsCompleted).Select(each => each.Key)], cancellation))
        {
            var source = lease.Source;
            var pull = sources.TryGetValue(source.Id, out var earlier) && earlier.Revision == source.Revision ? earlier.Pull : puller.Open(source.Settings, source.Credentials);
            sources[source.Id] = (source.Revision, pull, Task.Run(() => RunAsync(lease, pull, cancellation), CancellationToken.None), DateTime.UtcNow);
        }
    }

    private async Task RunAsync(SourceLease lease, SosPull pull, CancellationToken stopping)
    {
        using var run = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var renewing = RenewAsync(lease, run);
        try
        {
            await PullAsync(lease, pull, run.Token);
        }
        catch (Exception failure) when (failure is OperationCanceledException or Npgsql.NpgsqlException || run.IsCancellationRequested || Database.IsOutage(failure))
        {
            // If this fails too, the lease runs out by itself.
            using var brief = new CancellationTokenSource(Tick);
            await ((Task)lease.ReleaseAsync(brief.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            await run.CancelAsync();
            await renewing;
        }
    }

    private async Task PullAsync(SourceLease lease, SosPull pull, CancellationToken cancellation)
    {
        var (source, report, failure) = (lease.Source, (PullReport?)null, (string?)null);
        try
        {
            report = await pull.RunAsync(lease, cancellation);
            failure = report.Failure;
        }
        catch (InputException refusal)
        {
            failure = refusal.Message;
        }
        catch (Exception fault) when (fault is not OperationCanceledException && !cancellation.IsCancellationRequested && !Database.IsOutage(fault))
        {
            LogFailed(log, fault, source.Name);
            failure = "The pull failed in this server. Its log says why.";
        }

        await lease.EndAsync(report is null ? PullState.Backoff(source.Failures + 1) : report.Next - DateTime.UtcNow, failure, report?.Warnings ?? [], cancellation);
        if (failure is not null && source.Failures == 0)
        {
            LogFailing(log, source.Name, failure);
        }
        else if (failure is null && source.Failures > 0)
        {
            LogRecovered(log, source.Name);
        }
    }

    [LoggerMessage(620, LogLevel.Warning, "The sensor source {Name} is failing, and will be tried again: {Reason}")]
    private static partial void LogFailing(ILogger logger, string name, string reason);

    [LoggerMessage(621, LogLevel.Information, "The sensor source {Name} works again")]
    private static partial void LogRecovered(ILogger logger, string name);

    [LoggerMessage(622, LogLevel.Error, "Pulling the sensor source {Name} failed")]
    private static partial void LogFailed(ILogger logger, Exception failure, string name);

    [LoggerMessage(623, LogLevel.Warning, "The sensor sources cannot be looked at for now: {Reason}")]
    private static partial void LogBlind(ILogger logger, string reason);
}
