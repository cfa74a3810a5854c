using Heimdall.Ogc.Cap.Composing;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Alerts;

internal static class AlertRegistration
{
    public static IServiceCollection AddAlerts(this IServiceCollection services, Settings settings) => services
        .AddSingleton(settings.Alerts)
        .AddSingleton<AlertDesk>()
        .AddSingleton<Dispatcher>()
        .AddSingleton<IPlainApi, CompactApi>()
        .AddSingleton<AlertResources>()
        .AddSingleton<IJsonApi>(all => all.GetRequiredService<AlertResources>())
        .AddSingleton<IPlainApi, Gateway>();
}
