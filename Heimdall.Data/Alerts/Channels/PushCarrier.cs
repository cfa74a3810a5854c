using System.Net.Http.Headers;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Outbound;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>Posts alerts to access points.</summary>
internal sealed class PushCarrier(CourierConnections connections, IAlertRenditions renditions, OutboundHttp outbound, ChannelSettings settings) : IAlertCarrier
{
    // A picture must get through a satellite link too.
    private const int AnswerSeconds = 10, LeastBytesPerSecond = 8000;

    public async Task<Outcome> CarryAsync(Attempt attempt, OwnAlert alert, CancellationToken cancellation)
    {
        var point = (await connections.UseAsync(connection => AccessPoints.AllAsync(connection, cancellation))).Find(each => each.Id == attempt.Receiver);
        if (point?.Takes(alert.Draft) != true)
        {
            return Outcome.Withdrawn;
        }

        var rendition = await renditions.OfAsync(alert, point.Format, cancellation);
        using var body = new ByteArrayContent(rendition.Content) { Headers = { ContentType = MediaTypeHeaderValue.Parse(rendition.MediaType) } };
        await outbound.DeliverAsync(
            point.AddressFor(alert.Draft, rendition.RequestType, settings.GatewayId), body, point.Credentials, $"{attempt.Key}", AnswerSeconds + (rendition.Content.Length / LeastBytesPerSecond), cancellation);
        return Outcome.Successful;
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
