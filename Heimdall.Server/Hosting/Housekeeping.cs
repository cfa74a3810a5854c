using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Publishing;
using Heimdall.Data.Scenarios;
using Npgsql;

namespace Heimdall.Server.Hosting;

/// <summary>What a server does between requests: it follows other processes' changes, drops retired tables, and looks at those served in place.</summary>
internal sealed partial class Housekeeping(ChangeFeed changes, LayerStore layers, SnapshotStore snapshots, LiveLayers live, ILogger<Housekeeping> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        LogStarted(log);
        try
        {
            await Task.WhenAll(changes.ListenAsync(failure => LogLost(log, failure.Message), stoppingToken), SweepAsync(stoppingToken));
        }
        finally
        {
            LogStopping(log);
        }
    }

    private async Task SweepAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(10));
        do
        {
            try
            {
                await snapshots.SweepAsync(cancellation);
                await layers.SweepAsync(cancellation);
                await live.RefreshAsync((layer, failure) => LogUnreadable(log, layer, failure.Message), cancellation);
            }
            catch (NpgsqlException failure)
            {
                LogNotSwept(log, failure.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(cancellation));
    }

    [LoggerMessage(1, LogLevel.Information, "Started")]
    private static partial void LogStarted(ILogger logger);

    [LoggerMessage(2, LogLevel.Information, "Stopping")]
    private static partial void LogStopping(ILogger logger);

    [LoggerMessage(3, LogLevel.Warning, "The database does not answer; trying again: {Reason}")]
    private static partial void LogLost(ILogger logger, string reason);

    [LoggerMessage(4, LogLevel.Warning, "Retired tables could not be dropped this time: {Reason}")]
    private static partial void LogNotSwept(ILogger logger, string reason);

    [LoggerMessage(5, LogLevel.Warning, "The table behind the layer {Layer} cannot be served as it should: {Reason}")]
    private static partial void LogUnreadable(ILogger logger, string layer, string reason);
}
