using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Postgres;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Ogc.Ows;
using Microsoft.Extensions.Caching.Memory;

namespace Heimdall.Ogc.Cap.Feeds;

/// <summary>Sent alerts in each format, made from the CAP that went out. They never change, so all receivers share one copy.</summary>
internal sealed class AlertRenditions(Database database, PublicAddress address) : IAlertRenditions, IDisposable
{
    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 128 << 20 });
    private readonly SemaphoreSlim turns = new(2);

    public async Task<Rendition> OfAsync(OwnAlert alert, string format, CancellationToken cancellation) => (await KeptAsync(alert, AlertFormat.Named(format), cancellation)).Rendition;

    public async Task<OwsResponse> AnswerAsync(OwnAlert alert, AlertFormat format, CancellationToken cancellation) => (await KeptAsync(alert, format, cancellation)).Answer;

    public void Dispose()
    {
        kept.Dispose();
        turns.Dispose();
    }

    private async Task<Entry> KeptAsync(OwnAlert alert, AlertFormat format, CancellationToken cancellation)
    {
        var key = (alert.Id, format.Name);
        if (kept.Get<Entry>(key) is { } known)
        {
            return known;
        }

        await turns.WaitAsync(cancellation);
        try
        {
            return (await kept.GetOrCreateAsync(key, async entry =>
            {
                var content = await WriteAsync(alert, format, cancellation);
                (entry.Size, entry.SlidingExpiration) = (2L * content.Length, TimeSpan.FromMinutes(10));
                return new Entry(new(format.MediaType, format.ReqType, content), OwsResponse.Bytes(format.MediaType, content));
            }))!;
        }
        finally
        {
            turns.Release();
        }
    }

    private async Task<byte[]> WriteAsync(OwnAlert alert, AlertFormat format, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var cap = (await OwnAlerts.CapAsync(connection, alert, cancellation))!;
        if (format == AlertFormat.Cap)
        {
            return cap;
        }

        using var xml = new MemoryStream(cap);
        return format.Write(new SentAlert(
            alert with { Ended = null },
            CapReader.Read(XmlInput.Parse(xml, "The alert")).Alerts[0],
            cap,
            await OwnAlerts.AttachmentsAsync(connection, alert, cancellation),
            await OwnAlerts.SelectAsync(connection, Caller.CommandLine, "a.incident = $3 AND a.ended_by = $4", [alert.Draft.Incident, alert.Id], cancellation),
            address.Root));
    }

    private sealed record Entry(Rendition Rendition, OwsResponse Answer);
}
