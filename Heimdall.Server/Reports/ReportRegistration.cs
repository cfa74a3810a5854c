using Heimdall.Data.Processes;
using Heimdall.Ogc.Reports;
using Heimdall.Server.Configuration;

namespace Heimdall.Server.Reports;

internal static class ReportRegistration
{
    public static IServiceCollection AddReports(this IServiceCollection services, Settings settings) => services
        .AddSingleton<ReportMap>()
        .AddSingleton<SnapshotReports>()
        .AddSingleton(provider => ActivatorUtilities.CreateInstance<SituationReports>(provider, settings.TimeZone))
        .AddSingleton<IProcess, ReportProcess>();
}
