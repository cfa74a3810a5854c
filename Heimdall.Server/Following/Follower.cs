using Heimdall.Data.Following;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Server.Configuration;

namespace Heimdall.Server.Following;

/// <summary>Watches the layers, and runs the followed assessments whose inputs have changed.</summary>
internal sealed partial class Follower(ChangeFeed changes, FollowStore store, Rerunner rerunner, Settings settings, ILogger<Follower> log) : BackgroundService
{
    // A few at once, so that a long run does not hold up the rest, and many do not take all the memory.
    private const int MaxRuns = 3;

    // In ticks: a burst is over after a second of quiet. A look is also due every five, for a burst with no end and for another server's abandoned run.
    private const int QuietTicks = 4, LongestTicks = 20;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<string, Task> running = [];
    private readonly Dictionary<string, long> lastStarted = [];
    private long starts;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Tick);
        var (seen, quiet, waited) = (-1L, 0, LongestTicks);
        try
        {
            do
            {
                var generation = changes.Generation(LayerCatalogue.Subject);
                (seen, quiet) = (generation, generation == seen ? quiet + 1 : 0);
                if (++waited >= LongestTicks || quiet == QuietTicks)
                {
                    waited = 0;
                    await LookAsync(stoppingToken);
                }
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        finally
        {
            await Task.WhenAll(running.Values);
        }
    }

    private async Task LookAsync(CancellationToken cancellation)
    {
        foreach (var ended in running.Where(run => run.Value.IsCompleted).ToList())
        {
            running.Remove(ended.Key);
        }

        try
        {
            var due = (await store.ListAsync(cancellation)).Where(followed => followed.IsDue).Select(followed => followed.Name);
            foreach (var name in due.Except(running.Keys).OrderBy(lastStarted.GetValueOrDefault).Take(MaxRuns - running.Count).ToList())
            {
                lastStarted[name] = ++starts;
                running[name] = Task.Run(() => RunAsync(name, cancellation), CancellationToken.None);
            }
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            LogBlind(log, failure.Message);
        }
    }

    private async Task RunAsync(string name, CancellationToken cancellation)
    {
        try
        {
            if (await rerunner.RunAsync(name, new RunEnvironment(settings.Rating, settings.TimeZone), cancellation))
            {
                LogRan(log, name);
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // It stays due, for the next start or another server.
        }
        catch (Exception failure) when (failure is InputException or AccessDeniedException || Database.IsOutage(failure))
        {
            LogOutOfDate(log, name, Excerpt.Printable(failure.Message));
        }
        catch (Exception failure)
        {
            LogFailed(log, failure, name);
        }
    }

    [LoggerMessage(400, LogLevel.Information, "The assessment {Name} ran again, since its inputs changed")]
    private static partial void LogRan(ILogger logger, string name);

    [LoggerMessage(401, LogLevel.Warning, "The assessment {Name} is out of date, since running it again failed: {Reason}")]
    private static partial void LogOutOfDate(ILogger logger, string name, string reason);

    [LoggerMessage(402, LogLevel.Error, "The assessment {Name} is out of date, since running it again failed")]
    private static partial void LogFailed(ILogger logger, Exception failure, string name);

    [LoggerMessage(403, LogLevel.Warning, "The followed assessments could not be looked at this time: {Reason}")]
    private static partial void LogBlind(ILogger logger, string reason);
}
