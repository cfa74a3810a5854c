using Heimdall.Data.Jobs;
using Heimdall.Data.Postgres;

namespace Heimdall.Server.Hosting;

/// <summary>Runs jobs for as long as the server runs.</summary>
internal sealed partial class JobService(JobQueue queue, JobRunner runner, ILogger<JobService> log) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => queue.ServeAsync(runner, Report, stoppingToken);

    [LoggerMessage(10, LogLevel.Error, "A job could not be queued or run")]
    private static partial void LogFailure(ILogger logger, Exception failure);

    private void Report(Exception failure)
    {
        // Housekeeping reports an outage already.
        if (!Database.IsOutage(failure))
        {
            LogFailure(log, failure);
        }
    }
}
