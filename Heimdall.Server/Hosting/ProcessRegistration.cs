using Heimdall.Data.Impact;
using Heimdall.Data.Jobs;
using Heimdall.Data.Outbound;
using Heimdall.Data.Processes;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wps;
using Heimdall.Server.Configuration;
using Heimdall.Server.Matching;

namespace Heimdall.Server.Hosting;

internal static class ProcessRegistration
{
    /// <summary>A process that is added here is served by every protocol.</summary>
    public static IServiceCollection AddProcesses(this IServiceCollection services, Settings settings) => services
        .AddSingleton<IProcess, ImpactProcess>()
        .AddSingleton<IProcess, MatchProcess>()
        .AddSingleton<IProcess, EchoProcess>()
        .AddSingleton<ProcessRegistry>()
        .AddSingleton(new RunEnvironment(settings.Rating, settings.TimeZone))
        .AddSingleton(settings.Outbound)
        .AddSingleton<OutboundHttp>()
        .AddSingleton<JobQueue>()
        .AddSingleton<JobRunner>()
        .AddSingleton<JobStore>()
        .AddSingleton<JobResults>()
        .AddWps();
}
