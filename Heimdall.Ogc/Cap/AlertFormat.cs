using System.Xml.Linq;
using Heimdall.Data.Alerts;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Compact;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Edxl;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Cap;

/// <summary>A form in which a sent alert travels. Each is made of the row's draft, the message and its CAP alone, so it is the same whenever it is asked for.</summary>
internal sealed class AlertFormat
{
    private readonly Func<SentAlert, byte[]> write;

    private AlertFormat(string name, string mediaType, Func<SentAlert, byte[]> write) => (Name, MediaType, this.write) = (name, mediaType, write);

    public static AlertFormat Cap { get; } = new("cap", CapWriter.MediaType, alert => alert.Cap);

    public static AlertFormat Json { get; } = new("json", "application/json", alert => CapJson.Write(alert.Alert));

    public static AlertFormat Edxl { get; } = new("edxl", "application/emergency-data-exchange-language+xml", Enveloped);

    public static AlertFormat Compact { get; } = new("compact", "application/octet-stream", alert => CompactWriter.Write(CompactAlert.Of(alert.Own.Draft, AsInCap(alert.Alert))));

    public static IReadOnlyList<AlertFormat> All { get; } = [Cap, Json, Edxl, Compact];

    public string Name { get; }

    public string MediaType { get; }

    /// <summary>The word for it in an access point's address.</summary>
    public string ReqType => Name;

    /// <summary>In any letter case. With no name, it is CAP.</summary>
    public static AlertFormat Named(string? name) => string.IsNullOrWhiteSpace(name) ? Cap
        : All.FirstOrDefault(format => format.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{Excerpt.Of(name)} is not a format of alerts. There are: {string.Join(", ", All.Select(format => format.Name))}.");

    /// <summary>With the names by which other messages refer to it.</summary>
    public static Alert AsInCap(Alert alert)
    {
        static string Spelt(string name) => XmlText.Carriable(CapValues.Identifier(name));
        return alert with
        {
            Identifier = Spelt(alert.Identifier),
            Sender = Spelt(alert.Sender),
            References = [.. alert.References.Select(earlier => new AlertReference(Spelt(earlier.Sender), Spelt(earlier.Identifier), earlier.Sent))],
        };
    }

    public byte[] Write(SentAlert alert) => write(alert);

    /// <summary>Nothing is indented, because the signature covers the alert's white space.</summary>
    private static byte[] Enveloped(SentAlert sent)
    {
        var (alert, de) = (sent.Alert, DistributionWriter.De);
        var content = new DistributionContent(CapSigner.Parse(sent.Cap)) { Description = alert.Infos is [var info, ..] ? info.Headline : null, IncidentId = sent.Own.Draft.Incident };
        var envelope = DistributionWriter.Write(new(alert.Identifier, alert.Sender, alert.Sent, alert.Status, alert.Type == MessageType.Alert ? "Report" : $"{alert.Type}", [content])
        {
            Confidentiality = alert.Scope == AlertScope.Public ? "UNCLASSIFIED AND NOT SENSITIVE" : "RESTRICTED",
            Language = alert.Infos is [var first, ..] ? first.Language : null,
            References = alert.References,
        });
        if (alert.Addresses.Count > 0)
        {
            envelope.Element(de + "contentObject")!.AddBeforeSelf(new XElement(
                de + "explicitAddress",
                new XElement(de + "explicitAddressScheme", "heimdall"),
                alert.Addresses.Select(address => new XElement(de + "explicitAddressValue", XmlText.Carriable(address)))));
        }

        return CapSigner.Bytes(envelope, indent: false);
    }
}
