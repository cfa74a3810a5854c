using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.Operation.Valid;

namespace Heimdall.Domain.Records;

/// <summary>A geometry in longitude and latitude. It is given as GeoJSON, WKT, {"lat", "lon"} or bare positions, and kept as GeoJSON.</summary>
internal sealed record PlaceShape(bool TakesLines = true) : Shape
{
    private const string Forms = "a GeoJSON geometry, WKT, [longitude, latitude] or {\"lat\": …, \"lon\": …}";

    private static readonly NumberShape Latitude = new(-90, 90), Longitude = new(-180, 180);
    private static readonly ObjectShape Pair = new(new Member("lat", Latitude, "latitude") { IsRequired = true }, new Member("lon", Longitude, "lng", "long", "longitude") { IsRequired = true });
    private static readonly JsonSerializerOptions Json = new() { Converters = { GeoJson } };

    public static GeoJsonConverterFactory GeoJson => new(Wkb.Factory, false, null, RingOrientationOption.DoNotModify);

    public override JsonObject Schema => new() { ["type"] = "object", ["description"] = "A GeoJSON geometry" };

    public static JsonNode Write(Geometry geometry) => JsonSerializer.SerializeToNode(geometry, Json)!;

    /// <summary>Of a value that has been read.</summary>
    public static Geometry GeometryOf(JsonNode value) => value.Deserialize<Geometry>(Json)!;

    public void Check(Geometry geometry, string name)
    {
        var fault = geometry.OgcGeometryType == OgcGeometryType.GeometryCollection ? "is a collection of several kinds of geometry"
            : !TakesLines && geometry.Dimension == Dimension.Curve ? "is a line, and must be a point or an area"
            : Array.Find(geometry.Coordinates, at => !(Math.Abs(at.X) <= 180 && Math.Abs(at.Y) <= 90)) is { } stray ? $"has the position {stray.X}, {stray.Y}, which is no longitude and latitude"
            : new IsValidOp(geometry).ValidationError is { } invalid ? $"is not a valid geometry: {invalid.Message.ToLowerInvariant()} at {invalid.Coordinate.X}, {invalid.Coordinate.Y}"
            : null;
        if (fault is not null)
        {
            throw new InputException($"{name} {fault}.") { Locator = name };
        }
    }

    protected override JsonNode? ReadValue(JsonNode given, string name, Reading reading)
    {
        Geometry? geometry;
        try
        {
            geometry = Parse(given, name, reading);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // The library's readers fail in many ways on what is malformed, none of which tells a user more.
            throw Refusal(name, Forms + ", with closed rings", given);
        }

        if (geometry is null || geometry.IsEmpty)
        {
            return null;
        }

        Check(geometry, name);
        return Write(Wkb.Read(Wkb.Write(geometry)));
    }

    private static Geometry? Parse(JsonNode given, string name, Reading reading) => given switch
    {
        JsonObject members when members["crs"] is { } crs && !IsLonLat(crs) =>
            throw new InputException($"{name} must be in longitude and latitude (WGS 84), and names another crs.") { Locator = name },
        JsonObject members when (members["buffer"] ?? members["radius"]) is not null =>
            throw new InputException($"{name} cannot hold a buffer or a radius. A scenario's is the attribute hazardbuffer, in metres.") { Locator = name },
        JsonObject feature when feature.TryGetPropertyValue("geometry", out var own) => own is null ? null : Parse(own, name, reading),
        JsonObject members when members.ContainsKey("type") => GeometryOf(members),
        JsonObject members when Pair.Read(members, name, reading) is { } pair => Wkb.Factory.CreatePoint(new Coordinate((double)pair["lon"]!, (double)pair["lat"]!)),
        JsonArray and ([JsonValue, JsonValue] or [JsonValue, JsonValue, JsonValue]) => Wkb.Factory.CreatePoint(Position(given)),
        JsonArray and [JsonArray and [JsonArray, ..], ..] => GeometryOf(new JsonObject { ["type"] = "Polygon", ["coordinates"] = given.DeepClone() }),
        JsonArray list when list.Select(Position).ToArray() is var positions => positions switch
        {
            [] => null,
            [var only] => Wkb.Factory.CreatePoint(only),
            [var first, _, _, .., var last] when first.Equals2D(last) => Wkb.Factory.CreatePolygon(positions),
            _ => Wkb.Factory.CreateLineString(positions),
        },

        // The reader calls itself for each collection, however deep they go.
        _ when TextOf(given) is var text && !text.Contains("COLLECTION", StringComparison.OrdinalIgnoreCase) && new WKTReader().Read(text) is { SRID: <= 0 or 4326 } geometry => geometry,
        _ => throw Refusal(name, Forms, given),
    };

    private static Coordinate Position(JsonNode? pair) => pair.Deserialize<double[]>(JsonSerializerOptions.Web) is [var x, var y, .. { Length: <= 1 }] ? new(x, y) : throw new FormatException();

    private static bool IsLonLat(JsonNode crs) => CrsName.TryParse($"{(crs is JsonObject named ? named["properties"]?["name"] : crs)}") is { Srid: Crs.LonLat };
}
