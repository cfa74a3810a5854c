using Heimdall.Data.Deliveries;
using Heimdall.Data.Postgres;

namespace Heimdall.Server.Hosting;

/// <summary>Sends recorded messages for as long as the server runs.</summary>
internal sealed partial class DeliveryService(Courier courier, ILogger<DeliveryService> log) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => courier.ServeAsync(Report, stoppingToken);

    [LoggerMessage(60, LogLevel.Error, "A message could not be queued or sent")]
    private static partial void LogFailure(ILogger logger, Exception failure);

    private void Report(Exception failure)
    {
        if (!Database.IsOutage(failure))
        {
            LogFailure(log, failure);
        }
    }
}
