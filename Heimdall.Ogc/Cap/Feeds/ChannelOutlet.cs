using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Layers;
using Heimdall.Data.Notices;
using Heimdall.Domain.Alerts.Composing;
using Npgsql;

namespace Heimdall.Ogc.Cap.Feeds;

/// <summary>Puts an alert on the channels that it has chosen: the feed, the stream, e-mail and access points.</summary>
internal sealed class ChannelOutlet(ChannelSettings settings) : IAlertOutlet
{
    public const string Topic = "alerts", Standing = "alert";

    public async Task<IReadOnlyList<string>> ChannelsAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        [.. settings.BuiltIn, .. (await AccessPoints.AllAsync(connection, cancellation)).Select(point => point.Name)];

    public async Task<IReadOnlyList<string>> SendAsync(LayerTransaction transaction, SentAlert alert, CancellationToken cancellation)
    {
        var (connection, draft, chosen) = (transaction.Connection, alert.Own.Draft, alert.Own.Draft.Channels ?? []);
        var notice = chosen.Contains(ChannelSettings.Stream) ? NoticeOf(alert) : null;
        var points = (await AccessPoints.AllAsync(connection, cancellation)).Where(point => chosen.Contains(point.Name)).ToLookup(point => point.Takes(draft));
        var subscribers = chosen.Contains(ChannelSettings.Email) ? (await Subscribers.SelectAsync(connection, null, cancellation)).FindAll(subscriber => subscriber.Takes(draft)) : null;

        await Bulletins.AddAsync(connection, alert, chosen.Contains(ChannelSettings.Feed), cancellation);
        await AlertDeliveries.AddAsync(
            transaction,
            alert.Own,
            [
                .. chosen.Where(name => name is ChannelSettings.Feed or ChannelSettings.Stream).Select(name => (name, 0L)),
                .. points[true].Select(point => (point.Name, point.Id)),
                .. (subscribers ?? []).Select(subscriber => (ChannelSettings.Email, subscriber.Id)),
            ],
            cancellation);
        await NoticeFeed.RenameAsync(connection, Topic, [.. alert.Ended.Select(each => each.Id)], "superseded", cancellation);
        await (notice is null ? Task.CompletedTask : NoticeFeed.AddAsync(transaction, Topic, [notice], cancellation));
        return
        [
            .. points[false].Select(point => $"The alert does not go to {point.Name}, which is not trusted with private alerts and is not among its addresses."),
            .. subscribers is [] ? ["The alert goes to nobody by e-mail: no subscriber is among those whom it is for."] : Array.Empty<string>(),
        ];
    }

    /// <summary>Files are only linked, so that a picture is not pushed at a thousand telephones before the words.</summary>
    private static Notice NoticeOf(SentAlert alert)
    {
        var light = alert.Alert with { Infos = [.. alert.Alert.Infos.Select(info => info with { Resources = [.. info.Resources.Select(file => file with { Content = null })] })] };
        var line = JsonSerializer.Serialize(JsonNode.Parse(AlertFormat.Json.Write(alert with { Alert = light, Attachments = [] })), Draft.Json);
        return new(Standing, line, alert.Own.Id, alert.Own.Audience) { Expires = alert.Own.Draft.Expires?.UtcDateTime };
    }
}
