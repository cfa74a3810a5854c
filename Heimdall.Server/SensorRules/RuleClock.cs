using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors.Rules;

namespace Heimdall.Server.SensorRules;

/// <summary>Notices what no arrival shows: that a sensor has fallen silent, or that a time has run out.</summary>
internal sealed partial class RuleClock(RuleStore rules, ILogger<RuleClock> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await rules.TickAsync(stoppingToken);
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                if (!Database.IsOutage(failure))
                {
                    LogFailure(log, failure);
                }
            }
        }
    }

    [LoggerMessage(61, LogLevel.Error, "Sensor rules could not be checked")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
