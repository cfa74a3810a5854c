using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Received;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Received;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.Server.SitReps;
using Npgsql;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>Puts every alert that we send into the list and the layers.</summary>
internal sealed class LayerOutlet(ZoneFinder zones) : IAlertOutlet
{
    public Task<IReadOnlyList<string>> ChannelsAsync(NpgsqlConnection connection, CancellationToken cancellation) => Task.FromResult<IReadOnlyList<string>>([]);

    public async Task<IReadOnlyList<string>> SendAsync(LayerTransaction transaction, SentAlert alert, CancellationToken cancellation)
    {
        // As others will read it, so that it is known again when a hub hands it back.
        var (own, read, warnings) = (alert.Own, CapReader.Read(PostedMessage.Parse(alert.Cap)).Alerts[0], new List<string>());
        var placed = own.Draft.Purpose == Purpose.Release ? [] : await PlaceAsync(read, own.Visibility, warnings, cancellation);
        await AlertLayers.HoldAsync(transaction, cancellation);
        var id = await MessageRows.AddAsync(transaction.Connection, new(read, MessageRows.DigestOf(read), own.Audience, transaction.Caller.Name, placed, [.. warnings.Distinct()]), own.Id, null, cancellation);
        await MessageRows.EndOwnAsync(transaction.Connection, [.. alert.Ended.Select(each => each.Id)], id, read.Sent.UtcDateTime, own.Draft.Purpose is Purpose.Cancel or Purpose.Release, cancellation);
        await AlertLayers.RefreshAsync(transaction, cancellation);
        return [];
    }

    /// <summary>An area that is too much for the layer must not keep the alert from going out.</summary>
    private async Task<List<AlertZone>> PlaceAsync(Alert alert, Visibility readers, List<string> warnings, CancellationToken cancellation)
    {
        try
        {
            return await zones.FindAsync(alert, readers, warnings, cancellation);
        }
        catch (InputException excess)
        {
            warnings.Add(excess.Message);
            return await zones.FindAsync(alert with { Infos = [alert.Infos[0] with { Areas = [] }] }, readers, warnings, cancellation);
        }
    }
}
