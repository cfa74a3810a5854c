using System.Text.Json;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.Domain.Alerts.Received;

/// <summary>What an alert says of one place: areas, points, or with no geometry a place that is not known.</summary>
internal sealed record AlertZone(AlertInfo Info, string? Area, Geometry? Geometry, DateTimeOffset From, DateTimeOffset Onset);

/// <summary>Divides an alert into the rows of a layer. Info blocks are joined only where one is another's translation.</summary>
internal static class AlertZones
{
    public const int MaxInfos = 1000, MaxGeocodes = 5000;

    /// <summary>None for a message that warns of nothing: a Cancel, an answer, a draft or an all-clear.</summary>
    public static async Task<List<AlertZone>> OfAsync(Alert alert, Func<NamedValue, Task<Geometry?>> outlineOf, ICollection<string> warnings)
    {
        var zones = new List<AlertZone>();
        if (alert.Type is not (MessageType.Alert or MessageType.Update) || alert.Status == AlertStatus.Draft)
        {
            return zones;
        }

        var infos = Untranslated(alert);
        var codes = infos.SelectMany(info => info.Areas).Where(area => !HasShapes(area)).SelectMany(area => area.Geocodes).Distinct().ToList();
        var outlines = new Dictionary<NamedValue, Geometry?>();
        foreach (var code in codes.Take(MaxGeocodes))
        {
            outlines[code] = await outlineOf(code);
        }

        foreach (var info in infos)
        {
            // An update often repeats when the first message took effect, but only holds from when it was sent itself.
            var from = info.Effective is { } effective && (alert.Type == MessageType.Alert || effective > alert.Sent) ? effective : alert.Sent;
            AlertZone Zone(IEnumerable<AlertArea> areas, Geometry? geometry) =>
                new(info, MessageText.Joined("; ", areas.Select(area => area.Description).Distinct()), geometry, from, info.Onset ?? info.Effective ?? alert.Sent);

            // Codes of several schemes name the same ground, so one scheme that is known whole is enough.
            var coded = info.Areas.Where(area => !HasShapes(area)).ToList();
            var lost = coded.FindAll(area => !area.Geocodes.GroupBy(code => code.Name).Any(scheme => scheme.All(code => outlines.GetValueOrDefault(code) is not null)));
            var parts = coded.SelectMany(area => area.Geocodes).Distinct().Select(outlines.GetValueOrDefault).Append(AreaShapes.Of(info.Areas)).OfType<Geometry>().SelectMany(Polygons.Parts).ToList();
            var placed = info.Areas.Where(area => HasShapes(area) || area.Geocodes.Any(code => outlines.GetValueOrDefault(code) is not null)).ToList();
            zones.AddRange(parts.FindAll(part => part is Polygon) is [_, ..] ground ? [Zone(placed, OverlayNGRobust.Union(ground))] : []);
            zones.AddRange(parts.FindAll(part => part is not Polygon) is [_, ..] spots ? [Zone(placed, Wkb.Factory.BuildGeometry([.. spots.Select(spot => spot.InteriorPoint)]))] : []);
            if (lost.Count > 0 || parts.Count == 0)
            {
                zones.Add(Zone(lost, null));
                var unknown = lost.SelectMany(area => area.Geocodes).Where(code => outlines.GetValueOrDefault(code) is null).Select(code => $"{code.Name} {code.Value}").Distinct().ToList();
                warnings.Add((parts.Count == 0 ? "The alert is listed, but its area" : "A part of the alert's area") + $" is not on the map: {Excerpt.Of(zones[^1].Area ?? info.Event)} has no polygon or circle"
                    + (unknown.Count == 0 ? "." : $", and no boundary layer that the alert's readers may see has {Excerpt.Of(string.Join(", ", unknown))}."));
            }

            if (info.Expires is null || info.Expires <= from)
            {
                warnings.Add(info.Expires is null ? "The alert has no expiry, so it stands until it is updated, cancelled or deleted." : "An info expires before it takes effect, and so is never in force.");
            }
        }

        return zones;
    }

    private static bool HasShapes(AlertArea area) => area.Polygons.Count + area.Circles.Count > 0;

    /// <summary>The nth block of one language with some codes, times and areas is taken to translate the nth such block of another.</summary>
    private static List<AlertInfo> Untranslated(Alert alert)
    {
        static object Gist(AlertInfo info) => (info.Severity, info.Urgency, info.Certainty, info.Effective, info.Onset, info.Expires);
        static string Place(AlertInfo info) => JsonSerializer.Serialize(info.Areas.Select(area => new { area.Polygons, area.Circles, Codes = HasShapes(area) ? null : area.Geocodes }));
        var infos = alert.Infos.Count <= MaxInfos ? alert.Infos.Where(info => !info.ResponseTypes.Contains(ResponseType.AllClear)).ToList()
            : throw new InputException($"An alert can have at most {MaxInfos:N0} info blocks.");
        return
        [
            .. infos.Where(info => info.Areas.Count > 0 || !infos.Exists(other => other.Areas.Count > 0 && other.Language != info.Language && Gist(other).Equals(Gist(info))))
                .GroupBy(info => (Gist(info), Place(info))).SelectMany(alike => alike.GroupBy(info => info.Language, StringComparer.OrdinalIgnoreCase).MaxBy(language => language.Count())!),
        ];
    }
}
