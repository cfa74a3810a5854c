using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Received;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.ReceivedAlerts;

internal static class ReceivingRegistration
{
    public static IServiceCollection AddReceivedAlerts(this IServiceCollection services) => services
        .AddSingleton<ZoneFinder>()
        .AddSingleton<AlertIntake>()
        .AddSingleton<MessageStore>()
        .AddSingleton<FeedStore>()
        .AddSingleton<IAlertOutlet, LayerOutlet>();

    public static IServiceCollection ServeReceivedAlerts(this IServiceCollection services) => services
        .AddSingleton<FeedQueue>()
        .AddHostedService<FeedPoller>()
        .AddSingleton<IJsonApi, MessageResources>()
        .AddSingleton<IJsonApi, FeedResources>();
}
