using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Gml;

/// <summary>Reads the geometries of GML 2, 3.1 and 3.2 whose edges are straight. Arcs and links are refused, never skipped.</summary>
internal sealed class GmlGeometryReader
{
    private static readonly HashSet<string> Names =
    [
        "Point", "LineString", "LinearRing", "Ring", "Curve", "OrientableCurve", "CompositeCurve", "Polygon", "Surface", "PolyhedralSurface",
        "TriangulatedSurface", "Tin", "OrientableSurface", "CompositeSurface", "MultiPoint", "MultiLineString", "MultiCurve", "MultiPolygon",
        "MultiSurface", "MultiGeometry", "Box", "Envelope", "Solid", "MultiSolid", "CompositeSolid",
    ];

    private static readonly HashSet<string> Remarks = ["name", "description", "descriptionReference", "identifier", "metaDataProperty"];

    private readonly int dimension;

    private GmlGeometryReader(int dimension) => this.dimension = dimension;

    public static XNamespace Gml { get; } = "http://www.opengis.net/gml";

    public static XNamespace Gml32 { get; } = "http://www.opengis.net/gml/3.2";

    private static GeometryFactory Factory => Wkb.Factory;

    public static bool IsGml(XNamespace space) => space == Gml || space == Gml32;

    public static bool IsGeometry(XElement element) => IsGml(element.Name.Namespace) && Names.Contains(element.Name.LocalName);

    public static bool IsBox(XElement element) => element.Name.LocalName is "Box" or "Envelope";

    /// <param name="element">The geometry's own element, not the property around it.</param>
    /// <param name="dimension">Of lists of positions that do not give theirs.</param>
    public static GmlGeometry Read(XElement element, int dimension = 2) => new(new GmlGeometryReader(dimension).Any(element), CrsOf(element));

    /// <summary>The corners of a Box or Envelope as written, so that one across the antimeridian can be told.</summary>
    public static Box ReadBox(XElement element) => GmlPositions.Of(element, 2) is [var lower, var upper]
        ? new Box(lower.X, lower.Y, upper.X, upper.Y)
        : throw new InputException($"A gml:{element.Name.LocalName} needs two corners.");

    /// <summary>The CRS named on a geometry or on its parts, which must agree.</summary>
    public static CrsName? CrsOf(XElement element)
    {
        var names = element.DescendantsAndSelf().Attributes("srsName").Select(name => name.Value).Where(name => name.Length > 0).Distinct()
            .Select(CrsName.Parse).DistinctBy(name => (name.Srid, name.FollowsRegister)).Take(2).ToList();
        return names is [var first, var second]
            ? throw new InputException($"One geometry names both {Excerpt.Of(first.Text)} and {Excerpt.Of(second.Text)}. Give it one srsName.")
            : names.FirstOrDefault();
    }

    public static IEnumerable<XElement> Content(XElement element) => element.Elements().Where(child => !Remarks.Contains(child.Name.LocalName));

    public static XElement Only(XElement property) => Content(property).ToList() is [var only]
        ? only
        : throw new InputException($"gml:{property.Name.LocalName} must hold exactly one element, written in place and not as a link.");

    public static InputException Unexpected(XElement element) => new(
        $"The GML element {Excerpt.Of(element.Name.LocalName)} cannot be read here. Geometries must be points, or lines and polygons with straight edges.");

    private static IEnumerable<XElement> Members(XElement collection) => Content(collection).SelectMany(property =>
        property.Name.LocalName.EndsWith('s') ? property.Elements() : [Only(property)]);

    private static LineString Line(Coordinate[] positions) =>
        positions.Length != 1 ? Factory.CreateLineString(positions) : throw new InputException("A line needs at least two positions.");

    private Geometry Any(XElement element) => element.Name.LocalName switch
    {
        "Point" => GmlPositions.Of(element, dimension) switch
        {
            [] => Factory.CreatePoint(),
            [var position] => Factory.CreatePoint(position),
            _ => throw new InputException("A gml:Point has more than one position."),
        },
        "LineString" or "LinearRing" or "Ring" or "Curve" or "OrientableCurve" or "CompositeCurve" => Line(Path(element)),
        "Polygon" or "PolygonPatch" or "Triangle" or "Rectangle" => Polygon(element),
        "Surface" or "PolyhedralSurface" or "TriangulatedSurface" or "CompositeSurface" =>
            Parts<Polygon>(element) is var patches && patches.Length == 1 ? patches[0] : Factory.CreateMultiPolygon(patches),
        "OrientableSurface" => Any(Only(Only(element))),
        "MultiPoint" => Factory.CreateMultiPoint(Parts<Point>(element)),
        "MultiLineString" or "MultiCurve" => Factory.CreateMultiLineString(Parts<LineString>(element)),
        "MultiPolygon" or "MultiSurface" => Factory.CreateMultiPolygon(Parts<Polygon>(element)),
        "MultiGeometry" => Factory.CreateGeometryCollection([.. Members(element).Select(Any)]),
        "Box" or "Envelope" => ReadBox(element) is { IsEmpty: false } box ? box.ToGeometry() : throw new InputException("A box's least corner must come first."),
        _ => throw Unexpected(element),
    };

    private T[] Parts<T>(XElement collection)
        where T : Geometry => [.. Members(collection).Select(Any)
            .SelectMany(member => Enumerable.Range(0, member.NumGeometries).Select(member.GetGeometryN))
            .Select(part => part as T ?? throw new InputException($"A gml:{collection.Name.LocalName} cannot hold a {part.GeometryType}."))];

    private Coordinate[] Path(XElement curve)
    {
        switch (curve.Name.LocalName)
        {
            case "LineString" or "LinearRing" or "LineStringSegment":
                return GmlPositions.Of(curve, dimension);
            case "OrientableCurve":
                var path = Path(Only(Only(curve)));
                return (string?)curve.Attribute("orientation") == "-" ? [.. Enumerable.Reverse(path)] : path;
            case "Curve" or "Ring" or "CompositeCurve":
                List<Coordinate> joined = [];
                foreach (var piece in Members(curve).Select(Path).Where(piece => piece.Length > 0))
                {
                    joined.AddRange(joined.Count == 0 ? piece
                        : joined[^1].Equals2D(piece[0]) ? piece[1..]
                        : throw new InputException($"The pieces of a gml:{curve.Name.LocalName} do not join end to end."));
                }

                return [.. joined];
            default:
                throw Unexpected(curve);
        }
    }

    private Polygon Polygon(XElement polygon)
    {
        var boundaries = Content(polygon).ToLookup(boundary => boundary.Name.LocalName switch
        {
            "exterior" or "outerBoundaryIs" => true,
            "interior" or "innerBoundaryIs" => false,
            _ => throw Unexpected(boundary),
        });
        return boundaries[true].ToList() switch
        {
            [] when boundaries.Count == 0 => Factory.CreatePolygon(),
            [var shell] => Factory.CreatePolygon(Ring(Only(shell)), [.. boundaries[false].SelectMany(Content).Select(Ring)]),
            _ => throw new InputException("A polygon needs exactly one exterior ring."),
        };
    }

    private LinearRing Ring(XElement ring) => Path(ring) is { Length: >= 4 } positions && positions[0].Equals2D(positions[^1])
        ? Factory.CreateLinearRing(positions)
        : throw new InputException("A polygon's ring needs at least four positions, of which the last repeats the first.");
}
