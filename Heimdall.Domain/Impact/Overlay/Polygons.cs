using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>Validity and repair, and the overlay of collections, which the library leaves to its callers.</summary>
internal static class Polygons
{
    private const int MaxQuickOrdinates = 64;

    /// <summary>The areas of a geometry, without its points and lines.</summary>
    public static Geometry Of(Geometry geometry) =>
        geometry is IPolygonal ? geometry : Wkb.Factory.CreateMultiPolygon([.. Parts(geometry).OfType<Polygon>()]);

    public static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : geometry.IsEmpty ? [] : [geometry];

    /// <summary>True for a short ring that does not meet itself, which is nearly every building. False means only that the full test is needed.</summary>
    public static bool IsPlainlyValid(double[] ring)
    {
        if (ring.Length is < 8 or > MaxQuickOrdinates || ring[0] != ring[^2] || ring[1] != ring[^1] || Rings.SignedArea(ring) == 0)
        {
            return false;
        }

        if (IsClearlyConvex(ring))
        {
            return true;
        }

        for (var i = 2; i < ring.Length; i += 2)
        {
            var edge = new Segment(ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
            for (var j = i + 4; j < ring.Length - (i == 2 ? 2 : 0); j += 2)
            {
                if (edge.Meets(new Segment(ring[j - 2], ring[j - 1], ring[j], ring[j + 1])))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// Keeps everything that a ring encloses, both lobes of a bow tie too. Overlapping parts are joined, and a
    /// polygon with no area becomes the line that it is.
    /// </summary>
    public static Geometry Repair(Geometry geometry) => Joined(new GeometryFixer(geometry) { KeepCollapsed = true }.GetResult());

    /// <summary>The members of a collection may overlap and still be valid, but ground must not count twice.</summary>
    public static Geometry Joined(Geometry geometry) =>
        geometry.OgcGeometryType == OgcGeometryType.GeometryCollection && Parts(geometry).OfType<Polygon>().Skip(1).Any()
            ? Collected([OverlayNGRobust.Union(Parts(geometry).OfType<Polygon>()), .. Parts(geometry).Where(part => part is not Polygon)])
            : geometry;

    public static Geometry Intersection(Geometry first, Geometry second) =>
        Collected(ByDimension(first).SelectMany(a => ByDimension(second).Select(b => OverlayNGRobust.Overlay(a, b, NetTopologySuite.Operation.Overlay.SpatialFunction.Intersection))));

    public static Geometry Collected(IEnumerable<Geometry> geometries) => Wkb.Factory.BuildGeometry([.. geometries.SelectMany(Parts)]);

    /// <summary>Three or four corners that all turn clearly the same way cannot cross; five could make a star.</summary>
    private static bool IsClearlyConvex(double[] ring)
    {
        var (lefts, rights, corners) = (0, 0, (ring.Length / 2) - 1);
        for (var i = 0; i < 2 * corners && corners <= 4; i += 2)
        {
            var next = (i + 4) % (2 * corners);
            var (along, across) = ((ring[i + 2] - ring[i]) * (ring[next + 1] - ring[i + 3]), (ring[i + 3] - ring[i + 1]) * (ring[next] - ring[i + 2]));
            var doubt = 1e-9 * (Math.Abs(along) + Math.Abs(across));
            (lefts, rights) = (lefts + (along - across > doubt ? 1 : 0), rights + (across - along > doubt ? 1 : 0));
        }

        return lefts == corners || rights == corners;
    }

    private static IEnumerable<Geometry> ByDimension(Geometry geometry) => geometry.OgcGeometryType == OgcGeometryType.GeometryCollection
        ? Parts(geometry).GroupBy(part => part.Dimension).Select(Collected)
        : [geometry];
}
