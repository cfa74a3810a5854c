using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Gml;

/// <summary>The several ways in which GML writes positions.</summary>
internal static class GmlPositions
{
    private static readonly char[] Blanks = [' ', '\t', '\r', '\n'];

    /// <summary>The positions directly inside an element. <paramref name="dimension"/> holds unless a list or an ancestor gives its own.</summary>
    public static Coordinate[] Of(XElement owner, int dimension) => [.. GmlGeometryReader.Content(owner).SelectMany(child => child.Name.LocalName switch
    {
        "posList" => List(child, dimension),
        "pos" or "lowerCorner" or "upperCorner" => child.Value.Split(Blanks, StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } numbers ? [Position(numbers)] : [],
        "coordinates" => Tuples(child),
        "coord" => [Position([.. child.Elements().Select(ordinate => ordinate.Value)])],
        "pointProperty" or "pointRep" => Of(GmlGeometryReader.Only(child), dimension),
        _ => throw GmlGeometryReader.Unexpected(child),
    })];

    private static IEnumerable<Coordinate> List(XElement list, int dimension)
    {
        var numbers = list.Value.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        var declared = list.AncestorsAndSelf().Select(element => element.Attribute("srsDimension") ?? element.Attribute("dimension")).FirstOrDefault(found => found is not null);
        dimension = declared?.Value.Trim() switch
        {
            null when int.TryParse((string?)list.Attribute("count"), CultureInfo.InvariantCulture, out var count) && count > 0 && numbers.Length == count * 3L => 3,
            null => dimension,
            "2" => 2,
            "3" => 3,
            var other => throw new InputException($"srsDimension must be 2 or 3, not {Excerpt.Of(other)}."),
        };
        return numbers.Length % dimension == 0
            ? numbers.Chunk(dimension).Select(Position)
            : throw new InputException($"A posList has {numbers.Length} numbers, which do not make positions of {dimension}. Check srsDimension.");
    }

    private static IEnumerable<Coordinate> Tuples(XElement list)
    {
        string Sign(string name, string usual) => (string?)list.Attribute(name) is { Length: > 0 } given ? given : usual;
        var (point, within, between) = (Sign("decimal", "."), Sign("cs", ","), Sign("ts", " "));
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

        // A blank beside the separator of ordinates, as in "1, 2 3, 4", does not end a tuple.
        var text = string.IsNullOrWhiteSpace(within) ? list.Value : string.Join(within, list.Value.Split(within, StringSplitOptions.TrimEntries));
        var tuples = string.IsNullOrWhiteSpace(between) && !string.IsNullOrWhiteSpace(within) ? text.Split(Blanks, Tidy) : text.Split(between, Tidy);
        return tuples.Select(tuple => Position([.. tuple.Split(within, Tidy).Select(number => number.Replace(point, ".", StringComparison.Ordinal))]));
    }

    private static Coordinate Position(string[] numbers) => numbers switch
    {
        [var x, var y] => new Coordinate(Number(x), Number(y)),
        [var x, var y, var z] => new CoordinateZ(Number(x), Number(y), Number(z)),
        _ => throw new InputException($"A position needs two or three numbers, not {Excerpt.Of(string.Join(' ', numbers))}."),
    };

    private static double Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
        ? number
        : throw new InputException($"The coordinate {Excerpt.Of(text)} is not a number.");
}
