using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Geometries;
using NetTopologySuite.IO.Converters;

namespace Heimdall.Ogc.Cap;

/// <summary>A message as JSON, under CAP's names. What can repeat is always a list, and what is absent is left out.</summary>
internal static class CapJson
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory(Wkb.Factory, false, null, RingOrientationOption.EnforceRfc9746) } };

    /// <summary>Unlike <see cref="Draft.Json"/>, it writes properties that cannot be set.</summary>
    public static JsonSerializerOptions Options { get; } = new(Draft.Json) { IgnoreReadOnlyProperties = false };

    public static byte[] Write(Alert message)
    {
        var alert = AlertFormat.AsInCap(message);
        return JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                alert.Identifier,
                alert.Sender,
                Sent = alert.Sent.AddTicks(-(alert.Sent.Ticks % TimeSpan.TicksPerSecond)),
                alert.Status,
                MsgType = alert.Type,
                alert.Source,
                alert.Scope,
                alert.Restriction,
                alert.Addresses,
                Code = alert.Codes,
                alert.Note,
                alert.References,
                alert.Incidents,
                Info = alert.Infos.Select(Info),

                // Each language repeats the same areas.
                Areas = Features(alert.Infos.Take(1).SelectMany(info => info.Areas)),
            },
            Options);
    }

    public static object Area(AlertArea area) => new
    {
        AreaDesc = area.Description,
        Polygon = area.Polygons.Select(ring => CapValues.Format(ring)),
        Circle = area.Circles.Select(circle => CapValues.Format(circle)),
        Geocode = Values(area.Geocodes),
        area.Altitude,
        area.Ceiling,
    };

    private static object Features(IEnumerable<AlertArea> areas) => new
    {
        Type = "FeatureCollection",
        Features = areas.Select(area => new JsonObject
        {
            ["type"] = "Feature",
            ["geometry"] = JsonSerializer.SerializeToNode(AreaShapes.Of([area]), GeoJson),
            ["properties"] = JsonSerializer.SerializeToNode(new { AreaDesc = area.Description, Geocode = Values(area.Geocodes) }, Options),
        }),
    };

    private static object Info(AlertInfo info) => new
    {
        info.Language,
        Category = info.Categories,
        info.Event,
        ResponseType = info.ResponseTypes,
        info.Urgency,
        info.Severity,
        info.Certainty,
        info.Audience,
        EventCode = Values(info.EventCodes),
        info.Effective,
        info.Onset,
        info.Expires,
        info.SenderName,
        info.Headline,
        info.Description,
        info.Instruction,
        info.Web,
        info.Contact,
        Parameter = Values(info.Parameters),
        Resource = info.Resources.Select(file => new { ResourceDesc = file.Description, file.MimeType, file.Size, file.Uri, DerefUri = file.Content, file.Digest }),
        Area = info.Areas.Select(Area),
    };

    private static IEnumerable<object> Values(IEnumerable<NamedValue> values) => values.Select(each => new { ValueName = each.Name, each.Value });
}
