using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Postgres;

namespace Heimdall.Server.AlertChannels;

/// <summary>Writes down who has read alerts, every second and once more as the server stops.</summary>
internal sealed partial class ReadWriter(ReadLog reads, ILogger<ReadWriter> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                await reads.FlushAsync();
            }
            catch (Exception failure)
            {
                if (!Database.IsOutage(failure))
                {
                    LogFailure(log, failure);
                }
            }
        }
    }

    [LoggerMessage(61, LogLevel.Error, "Who has read alerts could not be written down")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
