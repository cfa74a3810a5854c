using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Edxl;

/// <summary>Writes EDXL-DE 1.0.</summary>
internal static class DistributionWriter
{
    public static XNamespace De { get; } = "urn:oasis:names:tc:emergency:EDXL:DE:1.0";

    public static XElement Write(Distribution envelope) => new(
        De + "EDXLDistribution",
        Text("distributionID", CapValues.Identifier(envelope.Id)),
        Text("senderID", CapValues.Identifier(envelope.Sender)),
        Text("dateTimeSent", CapValues.Format(envelope.Sent ?? DateTimeOffset.UtcNow)),

        // An envelope cannot be a draft.
        Text("distributionStatus", $"{(envelope.Status == AlertStatus.Draft ? AlertStatus.Test : envelope.Status)}"),
        Text("distributionType", envelope.Type),
        Text("combinedConfidentiality", envelope.Confidentiality),
        Text("language", envelope.Language),
        envelope.References.Select(earlier => Text("distributionReference", $"{CapValues.Identifier(earlier.Identifier)},{CapValues.Identifier(earlier.Sender)},{CapValues.Format(earlier.Sent)}")),
        envelope.Contents.Select(content => new XElement(
            De + "contentObject",
            Text("contentDescription", content.Description),
            Text("incidentID", content.IncidentId),
            Text("incidentDescription", content.IncidentDescription),
            new XElement(De + "xmlContent", new XElement(De + "embeddedXMLContent", content.Xml)))));

    private static XElement? Text(string name, string? text) => text is null ? null : new(De + name, XmlText.Carriable(text));
}
