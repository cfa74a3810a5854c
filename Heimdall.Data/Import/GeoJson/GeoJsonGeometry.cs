using System.Globalization;
using System.Text.Json;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Import.GeoJson;

/// <summary>Reads GeoJSON geometries. Open rings are closed and counted; rings and lines that are too short stay so, as invalid ones.</summary>
internal sealed class GeoJsonGeometry
{
    public long RingsClosed { get; private set; }

    public Geometry? Read(JsonElement geometry)
    {
        if (geometry.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
        {
            return null;
        }

        var (type, coordinates, factory) = (geometry.Member("type").ToString(), geometry.Member("coordinates"), Wkb.Factory);
        return type.ToUpperInvariant() switch
        {
            "POINT" => Point(coordinates),
            "LINESTRING" => Line(coordinates),
            "POLYGON" => Polygon(coordinates),
            "MULTIPOINT" => factory.CreateMultiPoint(Parts(coordinates, Point)),
            "MULTILINESTRING" => factory.CreateMultiLineString(Parts(coordinates, Line)),
            "MULTIPOLYGON" => factory.CreateMultiPolygon(Parts(coordinates, Polygon)),
            "GEOMETRYCOLLECTION" => factory.CreateGeometryCollection(Parts(geometry.Member("geometries"), part => Read(part) ?? factory.CreatePoint())),
            "" when geometry.ValueKind == JsonValueKind.Object && geometry.GetPropertyCount() == 0 => null,
            _ => throw new InputException($"{Excerpt.Of(type.Length > 0 ? type : geometry.GetRawText())} is not a GeoJSON geometry."),
        };
    }

    private static T[] Each<T>(JsonElement array, Func<JsonElement, T> read)
    {
        var items = new T[LengthOf(array)];
        var i = 0;
        foreach (var item in array.EnumerateArray())
        {
            items[i++] = read(item);
        }

        return items;
    }

    private static int LengthOf(JsonElement array) => array.ValueKind == JsonValueKind.Array
        ? array.GetArrayLength()
        : throw new InputException($"The geometry has {Excerpt.Of(array.ToString())} where its type needs a list of coordinates.");

    private static T[] Parts<T>(JsonElement array, Func<JsonElement, T> read)
        where T : Geometry => Array.FindAll(Each(array, read), part => !part.IsEmpty);

    private static Coordinate Position(JsonElement position) => LengthOf(position) switch
    {
        < 2 => throw new InputException($"The position {Excerpt.Of(position.GetRawText())} has fewer than two numbers."),
        > 2 when position[2].ValueKind != JsonValueKind.Null => new CoordinateZ(Ordinate(position[0]), Ordinate(position[1]), Ordinate(position[2])),
        _ => new Coordinate(Ordinate(position[0]), Ordinate(position[1])),
    };

    private static double Ordinate(JsonElement number) => number.ValueKind switch
    {
        JsonValueKind.Number => number.GetDouble(),
        JsonValueKind.String when double.TryParse(number.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var quoted) => quoted,
        _ => throw new InputException($"The geometry has {Excerpt.Of(number.GetRawText())} where its type needs a number."),
    };

    private static Coordinate[] Positions(JsonElement array)
    {
        var positions = Each(array, Position);
        return Array.Exists(positions, position => position is CoordinateZ) ? Array.ConvertAll(positions, position => position as CoordinateZ ?? (Coordinate)new CoordinateZ(position)) : positions;
    }

    private static Point Point(JsonElement position) => LengthOf(position) == 0 ? Wkb.Factory.CreatePoint() : Wkb.Factory.CreatePoint(Position(position));

    private static LineString Line(JsonElement array) => Wkb.Factory.CreateLineString(Positions(array) is var positions && positions is [var only] ? [only, only] : positions);

    private Polygon Polygon(JsonElement array) => Parts(array, Ring) is [var shell, .. var holes] ? Wkb.Factory.CreatePolygon(shell, holes) : Wkb.Factory.CreatePolygon();

    private LinearRing Ring(JsonElement array)
    {
        var positions = Positions(array);
        RingsClosed += positions is [var first, .., var last] && !first.Equals2D(last) ? 1 : 0;
        while (positions.Length > 0 && (positions.Length < 4 || !positions[0].Equals2D(positions[^1])))
        {
            positions = [.. positions, double.IsFinite(positions[0].X + positions[0].Y) ? positions[0].Copy() : throw new InputException("A coordinate is not a finite number.")];
        }

        return Wkb.Factory.CreateLinearRing(positions);
    }
}

internal static class JsonMembers
{
    /// <summary>Undefined when there is no such member, or no object to have one.</summary>
    public static JsonElement Member(this JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;
}
