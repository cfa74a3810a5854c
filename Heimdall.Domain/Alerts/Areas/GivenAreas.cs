using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Records;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Alerts.Areas;

/// <summary>One part of an area as it was given. It is a shape, a place's name or geocodes. A radius is in kilometres.</summary>
internal sealed record GivenArea(string Description, double? Radius = null)
{
    public Geometry? Shape { get; init; }

    public string? Place { get; init; }

    public IReadOnlyList<string> Geocodes { get; init; } = [];
}

/// <summary>Reads the gateway's area object, GeoJSON, and lists of either.</summary>
internal sealed class GivenAreas(List<string> warnings)
{
    public const int MaxAreas = 250, MaxPositions = 500_000;

    private const int MaxCrossedPositions = 2000;

    private static readonly TextShape Drawn = new(20_000_000);
    private static readonly ObjectShape Written = new(
        new("geocodes", new ListShape(TextShape.Prose), "geocode"), new("circle", new ListShape(TextShape.Line), "circles"), new("circleDesc", TextShape.Line),
        new("polygon", new ListShape(Drawn), "polygons"), new("polyDesc", TextShape.Line, "polygonDesc"),
        new("address", new TextShape(300)), new("place", new TextShape(300)), new("radius", new TextShape(40)), new("areaDesc", TextShape.Line, "description", "name"));

    public static InputException TooMany => new($"An alert can have {MaxAreas} areas. Use a higher level of boundaries, or one outline around them.");

    public List<GivenArea> Read(JsonNode given)
    {
        var all = (given as IEnumerable<JsonNode?> ?? [given]).SelectMany(One).Take(MaxAreas + 1).ToList();
        return all.Count > MaxAreas ? throw TooMany
            : all.Count == 0 ? throw new InputException("The area is empty. Give a circle, a polygon, geocodes, an address, a place or GeoJSON.")
            : all.Sum(area => area.Shape?.NumPoints) > MaxPositions ? throw new InputException($"An area can be given with up to {MaxPositions:N0} positions.")
            : all;
    }

    private static string Text(JsonNode? value, string name) => ((string?)TextShape.Line.Read(value, name, Reading.InUtc()))?.Trim() ?? "";

    private double? Radius(JsonNode? value) => Text(value, "radius") is not "" and var text ? WrittenShapes.Radius(text, warnings) : null;

    private IEnumerable<GivenArea> One(JsonNode? given) => given switch
    {
        JsonObject members when members.ContainsKey("type") || members.ContainsKey("geometry") => GeoJson(members),
        JsonObject members => Parts(Written.Read(members, "area", Reading.InUtc()) ?? new JsonObject()),
        _ => throw new InputException("An area is an object with a circle, a polygon, geocodes, an address or a place; or GeoJSON; or a list of these."),
    };

    private List<GivenArea> Parts(JsonNode area)
    {
        string[] All(string name) => area[name]?.Deserialize<string[]>() ?? [];
        string Described(string name) => Text(area[name] ?? area["areaDesc"], name);
        var (places, radius) = (new[] { (string?)area["address"], (string?)area["place"] }.OfType<string>().ToList(), Radius(area["radius"]));
        return radius is not null && places is [] ? throw new InputException("radius goes with an address or a place. A circle has its own, after its centre.") :
        [
            .. All("geocodes").Select(list => new GivenArea("") { Geocodes = list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) }).Where(each => each.Geocodes.Count > 0),
            .. All("circle").Select(text => WrittenShapes.Circle(text, warnings)).Select(circle => new GivenArea(Described("circleDesc"), circle.RadiusKm) { Shape = AreaShapes.PointAt(circle.Centre) }),
            .. All("polygon").Select(text => new GivenArea(Described("polyDesc"))
            {
                Shape = Checked(Wkb.Factory.CreatePolygon([.. WrittenShapes.Ring(text, warnings).Select(at => new Coordinate(at.Longitude, at.Latitude))])),
            }),
            .. places.Select(place => new GivenArea(Described("areaDesc"), radius) { Place = place }),
        ];
    }

    private IEnumerable<GivenArea> GeoJson(JsonObject given)
    {
        if (given["crs"] is { } crs && crs.ToJsonString() is var named && !named.Contains("CRS84", StringComparison.Ordinal) && !named.Contains("4326", StringComparison.Ordinal))
        {
            throw new InputException("An area's GeoJSON must be in longitude and latitude (WGS 84), and names another crs.");
        }

        if (given["features"] is JsonArray features)
        {
            return features.SelectMany(One);
        }

        JsonNode? Member(string name) => given[name] ?? (given["properties"] as JsonObject)?[name];
        var (shape, radius) = (Parsed(given.ContainsKey("geometry") ? given["geometry"] : given), Radius(Member("radius")));
        return Array.Find(shape.Coordinates, at => !new LatLon(at.Y, at.X).IsOnEarth) is { } stray
            ? throw new InputException($"The position {stray.X}, {stray.Y} is not on Earth. In GeoJSON the longitude comes first, and the latitude is within ±90.")
            : radius is null && Impact.Overlay.Polygons.Parts(shape).Any(part => part is not Polygon) ? throw new InputException("A point or a line needs a radius, in kilometres, to be an area.")
            : [new(Text(Member("areaDesc") ?? Member("name") ?? Member("description"), "name"), radius) { Shape = Checked(shape) }];
    }

    private static Geometry Parsed(JsonNode? given)
    {
        try
        {
            return PlaceShape.GeometryOf(given!) is { IsEmpty: false } shape ? shape : throw new FormatException();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The library's reader fails in many ways on what is malformed, none of which tells a user more.
            throw new InputException("The area is not a GeoJSON geometry with positions. Each ring must have four or more, and end where it begins.");
        }
    }

    private Geometry Checked(Geometry shape)
    {
        foreach (var part in Impact.Overlay.Polygons.Parts(shape).OfType<Polygon>().Select(part => Impact.Overlay.Antimeridian.Unwrap(Wkb.Factory.CreatePolygon(part.Shell))).Where(part => !part.IsValid))
        {
            // A scribble has as many faces as the square of its positions.
            warnings.Add(part.NumPoints > MaxCrossedPositions || (part.NumPoints > 200 && part.Length > 20 * part.EnvelopeInternal.Diameter)
                ? throw new InputException("A polygon crosses itself, and is too intricate to mend. Repair it, or import it as a layer.")
                : "A polygon crosses or touches itself. All that it encloses was kept; check the order of its positions.");
        }

        return shape;
    }
}
