using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Outbound;
using Heimdall.Ogc.Cap.Feeds;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.AlertChannels;

internal static class ChannelRegistration
{
    public static IServiceCollection AddAlertChannels(this IServiceCollection services, ChannelSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<IAlertOutlet, ChannelOutlet>()
        .AddSingleton<AlertRenditions>()
        .AddSingleton<IPostbag>(all => Postbag(all, settings))
        .AddSingleton<ReadLog>()
        .AddHostedService<ReadWriter>()
        .AddSingleton<ChannelBook>()
        .AddSingleton<SubscriberBook>()
        .AddSingleton<IJsonApi, CapRoutes>()
        .AddSingleton<IJsonApi, ChannelResources>()
        .AddSingleton<IJsonApi, SubscriberResources>()
        .AddSingleton<IJsonApi, DistributionResources>();

    /// <summary>It has connections of its own, so that no flood of sensor events keeps an alert waiting.</summary>
    private static AlertPostbag Postbag(IServiceProvider all, ChannelSettings settings)
    {
        var (connections, renditions, outbound, address) =
            (all.GetRequiredService<CourierConnections>(), all.GetRequiredService<AlertRenditions>(), all.GetRequiredService<OutboundHttp>(), all.GetRequiredService<PublicAddress>());
        return new(connections, channel => channel == ChannelSettings.Email
            ? new MailCarrier(connections, renditions, settings.Mail, address.Root)
            : new PushCarrier(connections, renditions, outbound, settings));
    }
}
