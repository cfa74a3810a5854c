using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;

namespace Heimdall.Ogc.Cap;

/// <summary>
/// Reads one alert element. It refuses only an alert of which one cannot tell who sent it, when, or whether it is meant
/// in earnest; any other fault is mended or passed over with a warning.
/// </summary>
internal sealed class AlertReader(ICollection<string> warnings)
{
    private const string Cap11 = "urn:oasis:names:tc:emergency:cap:1.1";

    // In the schema's order. A star marks those that may repeat.
    private static readonly Dictionary<string, string[]> Members = new(StringComparer.OrdinalIgnoreCase)
    {
        ["alert"] = "identifier sender sent status msgType source scope restriction addresses code* note references incidents info* Signature*".Split(' '),
        ["info"] = ("language category* event responseType* urgency severity certainty audience eventCode* effective onset expires senderName headline "
            + "description instruction web contact parameter* resource* area*").Split(' '),
        ["resource"] = "resourceDesc mimeType size uri derefUri digest".Split(' '),
        ["area"] = "areaDesc polygon* circle* geocode* altitude ceiling".Split(' '),
    };

    public Alert Read(XElement alert)
    {
        Survey(alert);
        if (alert.Name.Namespace != CapWriter.Cap && alert.Name.NamespaceName != Cap11)
        {
            warnings.Add($"The namespace {Excerpt.Of(alert.Name.NamespaceName)} is not that of CAP 1.1 or 1.2. The alert is read as CAP 1.2.");
        }

        var (identifier, sender) = (Needed(alert, "identifier"), Needed(alert, "sender"));
        var sent = Time(alert, "sent") ?? throw new InputException($"The alert's sent, {Excerpt.Of(Needed(alert, "sent"))}, is not a time. Write it as 2018-11-08T06:30:00-08:00.");
        return new(identifier, sender, sent, NeededCode<AlertStatus>(alert, "status"), NeededCode<MessageType>(alert, "msgType"), Code(alert, "scope", AlertScope.Restricted))
        {
            Source = Prose(alert, "source"),
            Restriction = Prose(alert, "restriction"),
            Addresses = CapValues.List(Prose(alert, "addresses")),
            Codes = [.. alert.Texts("code")],
            Note = Prose(alert, "note"),
            References = [.. CapValues.Words(Prose(alert, "references") ?? "").Select(text => Reference(text, new(sender, identifier, sent))).OfType<AlertReference>()],
            Incidents = CapValues.List(Prose(alert, "incidents")),
            Infos = [.. alert.Children("info").Select(Info)],
        };
    }

    private static string Needed(XElement alert, string name) => alert.Texts(name).Distinct().ToList() switch
    {
        [var text] => text,
        [] => throw new InputException($"The alert has no {name}."),
        _ => throw new InputException($"The alert has more than one {name}."),
    };

    private static T NeededCode<T>(XElement alert, string name)
        where T : struct, Enum => AlertCodes.Named<T>(Needed(alert, name))
        ?? throw new InputException($"The alert's {name} is {Excerpt.Of(alert.Text(name))}, and must be one of {string.Join(", ", Enum.GetNames<T>())}.");

    /// <summary>An element that wrongly repeats loses nothing.</summary>
    private static string? Prose(XElement parent, string name) => MessageText.Joined("\n", parent.Texts(name));

    private static List<NamedValue> Values(XElement parent, string name) =>
        [.. parent.Children(name).Select(pair => new NamedValue(pair.Text("valueName") ?? "", pair.Text("value") ?? ""))];

    private AlertInfo Info(XElement info)
    {
        Survey(info);
        var language = info.Text("language")?.Replace('_', '-') ?? AlertInfo.DefaultLanguage;

        // CAP 1.1 asks that the "Very Likely" of 1.0 be read so.
        var certainty = info.Text("certainty") == "Very Likely" ? Certainty.Likely : Code(info, "certainty", Certainty.Unknown);
        return new(Prose(info, "event") ?? Instead("", "An info has no event."), Code(info, "urgency", Urgency.Unknown), Code(info, "severity", AlertSeverity.Unknown), certainty)
        {
            Language = CapValues.IsLanguage(language) ? language : Instead("und", $"{Excerpt.Of(language)} is not a language's code."),
            Categories = Codes<AlertCategory>(info, "category") is { Count: > 0 } some ? some : [Instead(AlertCategory.Other, "An info has no category, and is taken as Other.")],
            ResponseTypes = Codes<ResponseType>(info, "responseType"),
            Audience = Prose(info, "audience"),
            EventCodes = Values(info, "eventCode"),
            Effective = Time(info, "effective"),
            Onset = Time(info, "onset"),
            Expires = Time(info, "expires"),
            SenderName = Prose(info, "senderName"),
            Headline = Prose(info, "headline"),
            Description = Prose(info, "description"),
            Instruction = Prose(info, "instruction"),
            Web = info.Text("web"),
            Contact = Prose(info, "contact"),
            Parameters = Values(info, "parameter"),
            Resources = [.. info.Children("resource").Select(Resource)],
            Areas = [.. info.Children("area").Select(Area)],
        };
    }

    private AlertResource Resource(XElement resource)
    {
        Survey(resource);
        return new(Prose(resource, "resourceDesc") ?? "", resource.Text("mimeType") ?? "application/octet-stream")
        {
            Size = Parsed(resource, "size", text => long.TryParse(text, CultureInfo.InvariantCulture, out var size) ? size : (long?)null),
            Uri = resource.Text("uri"),
            Content = Parsed(resource, "derefUri", text => System.Buffers.Text.Base64.IsValid(text) ? Convert.FromBase64String(text) : null),
            Digest = resource.Text("digest"),
        };
    }

    private AlertArea Area(XElement area)
    {
        static decimal? Feet(string text) => CapValues.Number(text) is { } feet and > -1e9 and < 1e9 ? Math.Round((decimal)feet, 6) : null;
        Survey(area);
        return new(Prose(area, "areaDesc") ?? Instead("", "An area has no areaDesc."))
        {
            Polygons = [.. area.Children("polygon").Select(polygon => Ring(polygon.Value.Trim())).OfType<List<LatLon>>()],
            Circles = [.. area.Children("circle").Select(circle => CircleOf(circle.Value.Trim())).OfType<Circle>()],
            Geocodes = Values(area, "geocode"),
            Altitude = Parsed(area, "altitude", Feet),
            Ceiling = Parsed(area, "ceiling", Feet),
        };
    }

    private List<LatLon>? Ring(string text)
    {
        var ring = new List<LatLon>();
        foreach (var pair in CapValues.Words(text))
        {
            if ((CapValues.Position(pair) ?? Overrun(pair)) is not { } position)
            {
                return Instead<List<LatLon>?>(null, $"A polygon is left out, since {Excerpt.Of(pair)} is not a latitude and a longitude, in that order.");
            }

            ring.Add(position);
        }

        if (ring.Distinct().Count() < 3)
        {
            return Instead<List<LatLon>?>(null, ring.Count == 0 ? "An empty polygon is left out." : "A polygon with fewer than three corners is left out.");
        }

        return ring[0] == ring[^1] ? ring : [.. ring, Instead(ring[0], "A polygon does not end where it starts, and is closed.")];
    }

    /// <summary>An outline that crosses the 180° meridian is often just counted on.</summary>
    private LatLon? Overrun(string pair) => pair.Split(',') is [var north, var east] && (CapValues.Number(north), CapValues.Number(east)) is ({ } latitude, { } longitude) && Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360
        ? Instead(new LatLon(latitude, Math.Round(Math.IEEERemainder(longitude, 360), 9)), "A polygon has longitudes beyond 180°, which are read as lying across that meridian.")
        : null;

    private Circle? CircleOf(string text) =>
        CapValues.Words(text) is [var pair, var radius] && CapValues.Position(pair) is { } centre && CapValues.Number(radius) is { } km and >= 0 and <= AreaShapes.MaxRadiusKm
            ? new(centre, km)
            : Instead<Circle?>(null, $"The circle {Excerpt.Of(text)} is left out. A circle is 'latitude,longitude radius', with a radius of at most {AreaShapes.MaxRadiusKm} km.");

    private AlertReference? Reference(string text, AlertReference self) =>
        text.Split(',') is not [var from, var id, var time] || CapValues.Time(time) is not { } sent
            ? Instead<AlertReference?>(null, $"The reference {Excerpt.Of(text)} is not 'sender,identifier,sent', and is left out.")
            : (from, id) == (self.Sender, self.Identifier) && sent >= self.Sent ? Instead<AlertReference?>(null, "The alert refers to itself. That reference is left out.")
            : new(from, id, sent);

    private DateTimeOffset? Time(XElement parent, string name) => Parsed(parent, name, text =>
        CapValues.Time(text) is not { } time ? (DateTimeOffset?)null : CapValues.HasOffset(text) ? time : Instead(time, $"The time in {name} has no offset, and is read as UTC."));

    private T Code<T>(XElement parent, string name, T otherwise)
        where T : struct, Enum => AlertCodes.Named<T>(parent.Text(name))
        ?? Instead(otherwise, $"The {name} is {(parent.Text(name) is { } text ? $"{Excerpt.Of(text)}, which CAP does not have" : "missing")}, and is taken as {otherwise}.");

    private List<T> Codes<T>(XElement parent, string name)
        where T : struct, Enum =>
        [.. parent.Texts(name).Select(text => AlertCodes.Named<T>(text) ?? Instead<T?>(null, $"CAP has no {name} {Excerpt.Of(text)}. It is left out.")).OfType<T>()];

    private T? Parsed<T>(XElement parent, string name, Func<string, T?> parse) =>
        parent.Text(name) is { } text ? parse(text) ?? Instead(default(T), $"The {name} {Excerpt.Of(text)} cannot be read, and is left out.") : default;

    private T Instead<T>(T value, string warning)
    {
        warnings.Add(warning);
        return value;
    }

    private void Survey(XElement parent)
    {
        var (members, reached, seen) = (Members[parent.Name.LocalName], 0, new HashSet<int>());
        foreach (var child in parent.Elements())
        {
            var place = Array.FindIndex(members, member => child.Is(member.TrimEnd('*')));
            var fault = place < 0 ? $"CAP has no element {Excerpt.Of(child.Name.LocalName)} in {parent.Name.LocalName}. It is left out."
                : !seen.Add(place) && !members[place].EndsWith('*') ? $"There is more than one {members[place]} in an {parent.Name.LocalName}."
                : place < reached ? $"The elements of {parent.Name.LocalName} are not in the schema's order."
                : null;
            reached = Math.Max(reached, place);
            if (fault is not null)
            {
                warnings.Add(fault);
            }
        }
    }
}
