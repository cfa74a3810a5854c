using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Edxl;

/// <summary>Reads EDXL's locations, which resemble GML and are spelt in ways that a reader of GML refuses.</summary>
internal static class SitRepPlaces
{
    /// <summary>A point, a polygon, a box or a circle, latitude first unless it names CRS84.</summary>
    public static Geometry? In(XElement? location, ICollection<string> warnings)
    {
        if (location is null)
        {
            return null;
        }

        var shape = location.Descendants().FirstOrDefault(element => element.Is("point") || element.Is("polygon") || element.Is("envelope") || element.Is("circleByCenterPoint"));
        var crs = shape?.DescendantsAndSelf().Select(element => element.AttributeText("srsName")).FirstOrDefault(name => name is { Length: > 0 }) ?? "4326";
        var isEastFirst = crs.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase);
        if (!isEastFirst && !crs.EndsWith("4326", StringComparison.Ordinal) && !crs.EndsWith("4258", StringComparison.Ordinal) && !crs.EndsWith("4979", StringComparison.Ordinal))
        {
            warnings.Add($"The {location.Name.LocalName} is in {Excerpt.Of(crs)}, not in WGS 84, and is left out.");
            return null;
        }

        var place = shape is null ? null : Of(shape, Positions(shape.Child("exterior") ?? shape, isEastFirst));
        if (place is null)
        {
            warnings.Add($"The {location.Name.LocalName} holds no point, polygon, box or circle in latitude and longitude, and is left out.");
        }

        return place;
    }

    private static Geometry? Of(XElement shape, List<LatLon> positions) => positions switch
    {
        _ when !positions.All(position => position.IsOnEarth) => null,
        [var point] when shape.Is("point") => AreaShapes.PointAt(point),
        [var centre] when Kilometres(shape.Child("radius")) is { } radius and >= 0 and <= AreaShapes.MaxRadiusKm => AreaShapes.Of([new("") { Circles = [new(centre, radius)] }]),
        [var low, var high] when shape.Is("envelope") => Ring([low, new(low.Latitude, high.Longitude), high, new(high.Latitude, low.Longitude)]),
        _ => shape.Is("polygon") ? Ring(positions) : null,
    };

    private static Geometry? Ring(List<LatLon> corners) =>
        corners.Distinct().Count() >= 3 && AreaShapes.Of([new("") { Polygons = [[.. corners, corners[0]]] }]) is { } area && area is IPolygonal ? area : null;

    private static double? Kilometres(XElement? radius) => CapValues.Number(radius?.Value) * radius?.AttributeText("uom") switch
    {
        "km" or "urn:ogc:def:uom:EPSG::9036" => 1,
        "m" or "urn:ogc:def:uom:EPSG::9001" => 0.001,
        _ => (double?)null,
    };

    private static List<LatLon> Positions(XElement shape, bool isEastFirst) =>
    [
        .. shape.Descendants().Where(element => element.Is("pos") || element.Is("posList") || element.Is("lowerCorner") || element.Is("upperCorner"))
            .SelectMany(element => element.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is var words && words is [var pair] ? [pair.Split(',')] : words.Chunk(Dimension(element, words.Length)))
            .Select(words => words.Length is 2 or 3 ? Pair(words[0], words[1], isEastFirst) : new(double.NaN, double.NaN)),
    ];

    private static int Dimension(XElement positions, int count) =>
        (count == 3 && !positions.Is("posList")) || positions.AncestorsAndSelf().Any(element => element.AttributeText("srsDimension") == "3") ? 3 : 2;

    private static LatLon Pair(string first, string second, bool isEastFirst) =>
        new(CapValues.Number(isEastFirst ? second : first) ?? double.NaN, CapValues.Number(isEastFirst ? first : second) ?? double.NaN);
}
