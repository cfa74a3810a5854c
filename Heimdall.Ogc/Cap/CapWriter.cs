using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Cap;

/// <summary>Writes CAP 1.2 that its schema accepts, whatever the alert holds.</summary>
internal static partial class CapWriter
{
    public const string MediaType = "application/cap+xml";

    public static XNamespace Cap { get; } = "urn:oasis:names:tc:emergency:cap:1.2";

    public static XElement Write(Alert alert) => new(
        Cap + "alert",
        Text("identifier", CapValues.Identifier(alert.Identifier)),
        Text("sender", CapValues.Identifier(alert.Sender)),
        Time("sent", alert.Sent),
        Text("status", $"{alert.Status}"),
        Text("msgType", $"{alert.Type}"),
        Text("source", alert.Source),
        Text("scope", $"{alert.Scope}"),
        Text("restriction", alert.Restriction),
        alert.Addresses.Count > 0 ? Text("addresses", CapValues.Format(alert.Addresses)) : null,
        alert.Codes.Select(code => Text("code", code)),
        Text("note", alert.Note),
        Text("references", MessageText.Joined(" ", alert.References.Select(earlier => $"{CapValues.Identifier(earlier.Sender)},{CapValues.Identifier(earlier.Identifier)},{CapValues.Format(earlier.Sent)}"))),
        alert.Incidents.Count > 0 ? Text("incidents", CapValues.Format(alert.Incidents)) : null,
        alert.Infos.Select(Info));

    private static XElement Info(AlertInfo info) => new(
        Cap + "info",
        Text("language", CapValues.IsLanguage(info.Language) ? info.Language : "und"),
        info.Categories.DefaultIfEmpty(AlertCategory.Other).Select(category => Text("category", $"{category}")),
        Text("event", info.Event),
        info.ResponseTypes.Select(response => Text("responseType", $"{response}")),
        Text("urgency", $"{info.Urgency}"),
        Text("severity", $"{info.Severity}"),
        Text("certainty", $"{info.Certainty}"),
        Text("audience", info.Audience),
        Values("eventCode", info.EventCodes),
        Time("effective", info.Effective),
        Time("onset", info.Onset),
        Time("expires", info.Expires),
        Text("senderName", info.SenderName),
        Text("headline", info.Headline),
        Text("description", info.Description),
        Text("instruction", info.Instruction),
        Address("web", info.Web),
        Text("contact", info.Contact),
        Values("parameter", info.Parameters),
        info.Resources.Select(Resource),
        info.Areas.Select(Area));

    private static XElement Resource(AlertResource resource) => new(
        Cap + "resource",
        Text("resourceDesc", resource.Description),
        Text("mimeType", resource.MimeType),
        Text("size", resource.Size?.ToString(CultureInfo.InvariantCulture)),
        Address("uri", resource.Uri),
        Text("derefUri", resource.Content is { } content ? Convert.ToBase64String(content) : null),
        Text("digest", resource.Digest));

    private static XElement Area(AlertArea area) => new(
        Cap + "area",
        Text("areaDesc", area.Description),
        area.Polygons.Select(ring => Text("polygon", CapValues.Format(ring))),
        area.Circles.Select(circle => Text("circle", CapValues.Format(circle))),
        Values("geocode", area.Geocodes),
        Text("altitude", area.Altitude?.ToString(CultureInfo.InvariantCulture)),
        Text("ceiling", area.Ceiling?.ToString(CultureInfo.InvariantCulture)));

    private static IEnumerable<XElement> Values(string name, IEnumerable<NamedValue> values) =>
        values.Select(value => new XElement(Cap + name, Text("valueName", value.Name), Text("value", value.Value)));

    private static XElement? Time(string name, DateTimeOffset? time) => time is { } known ? Text(name, CapValues.Format(known)) : null;

    /// <summary>What is no URI as it stands is escaped until it is one.</summary>
    private static XElement? Address(string name, string? address)
    {
        if (address is null)
        {
            return null;
        }

        var (start, rest) = Authority().Match(address) is { Success: true } known ? (known.Value, address[known.Length..]) : ("", address);
        var escaped = rest.Split('#', 2).Select(part => NotInUri().Replace(XmlText.Carriable(part), stray => Uri.EscapeDataString(stray.Value)));
        var mended = start + string.Join('#', escaped);
        var isUri = start.Length > 0 ? Uri.TryCreate(mended, UriKind.Absolute, out _) : !mended.Contains(':', StringComparison.Ordinal) && !mended.StartsWith("//", StringComparison.Ordinal);
        return Text(name, isUri ? mended : Uri.EscapeDataString(XmlText.Carriable(address)));
    }

    private static XElement? Text(string name, string? text) => text is null ? null : new(Cap + name, XmlText.Carriable(text));

    [GeneratedRegex(@"^[a-zA-Z][a-zA-Z0-9+.-]*:(//([\w.:~-]+@)?([\w.~-]+|\[[0-9a-fA-F:]+\])(:[0-9]{1,4}|:[0-5][0-9]{4}|:6[0-5][0-9]{3})?(?=[/?#]|\z)|(?=[a-zA-Z0-9+]))")]
    private static partial Regex Authority();

    [GeneratedRegex(@"%(?![0-9a-fA-F]{2})|[^a-zA-Z0-9%._~:/?@!$&'()*+,;=-]+")]
    private static partial Regex NotInUri();
}
