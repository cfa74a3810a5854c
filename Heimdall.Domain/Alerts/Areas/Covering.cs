using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;
using NetTopologySuite.Simplify;

namespace Heimdall.Domain.Alerts.Areas;

/// <summary>Outlines with few positions and no holes that hold all of an area in longitude and latitude.</summary>
internal static class Covering
{
    /// <summary>Budgets of positions.</summary>
    public const int PerOutline = 250, PerAlert = 1000, Least = 16;

    private const int Decimals = 5;
    private const double Step = 1e-5, ShortestDegreeMetres = 110_574;

    // The hull is asked for a share of the positions, and small islands cannot give theirs up.
    private static readonly double[] Aims = [0.97, 0.85, 0.6, 0.4];
    private static readonly BufferParameters Mitred = new(1, EndCapStyle.Square, JoinStyle.Mitre, 2) { SimplifyFactor = 0 };

    public static int Share(int outlines) => Math.Clamp(PerAlert / Math.Max(1, outlines), Least, PerOutline);

    /// <summary>Its positions are rounded already, and it is tested against the original as it stands. What fits the budget as it is stays as it is.</summary>
    public static Geometry Of(Geometry area, int budget, CancellationToken cancellation = default)
    {
        var whole = Filled(area);
        if (whole.IsEmpty)
        {
            throw new InputException("The outline encloses no ground.");
        }

        if (Fits(whole, budget) && Array.TrueForAll(whole.Coordinates, at => Math.Round(at.X, 7) == at.X && Math.Round(at.Y, 7) == at.Y))
        {
            return whole;
        }

        var box = whole.EnvelopeInternal;
        for (var tolerance = whole.NumPoints <= budget ? Step / 10 : Math.Max(Step, whole.Length / budget / 100); tolerance < box.Diameter; tolerance *= 1.5)
        {
            cancellation.ThrowIfCancellationRequested();
            var lines = Polygons.Parts(whole).Select(part => DouglasPeuckerLineSimplifier.Simplify(part.Coordinates, tolerance)).ToList();
            if (lines.Where(line => line.Length > 5).Sum(line => line.Length) > 6 * budget)
            {
                continue;
            }

            // A simplified line is within the tolerance of its ring, so the band around it, filled, holds all that the ring did.
            var reach = (1.05 * tolerance) + Step;
            var bands = Filled(Polygons.Collected(lines.SelectMany(Pieces).Select(piece => piece.Buffer(reach, Mitred))));

            // Plain rounding would make the sides of a narrow inlet cross.
            var grown = Rounded(Filled(PrecisionReducer.ReducePrecision(bands, new PrecisionModel(Math.Pow(10, Decimals)))));
            if (grown.NumPoints <= 4 * budget && grown.NumGeometries * 5 <= budget && grown.IsValid && Tightest(grown, budget) is { } cover && cover.Covers(whole))
            {
                return cover;
            }
        }

        return Rounded(Box.Of(box).Grown(Step, Step).ToGeometry());
    }

    /// <summary>All ground within so many metres, and slightly more.</summary>
    public static Geometry Grown(Geometry shape, double metres)
    {
        var parts = Polygons.Parts(shape).Where(part => part is not Polygon).Select(Antimeridian.Unwrap).Concat(Polygons.Parts(Filled(shape)));
        var poleward = Math.Min(89, Math.Max(-shape.EnvelopeInternal.MinY, shape.EnvelopeInternal.MaxY) + (metres / ShortestDegreeMetres));
        var toMetres = AffineTransformation.ScaleInstance(ShortestDegreeMetres * Math.Cos(double.DegreesToRadians(poleward)), ShortestDegreeMetres);

        // The margin is for the chords of the arcs, and for the detail that is dropped to make it quick.
        var grown = parts.Select(toMetres.Transform).Select(part => TopologyPreservingSimplifier.Simplify(part, metres / 100))
            .Select(part => part.Buffer(metres * 1.03, new BufferParameters { SimplifyFactor = 0.001 }));
        return Filled(toMetres.GetInverse().Transform(Polygons.Collected(grown)));
    }

    /// <summary>All that the outer rings enclose, however they cross themselves and each other.</summary>
    public static Geometry Filled(Geometry area)
    {
        static List<Geometry> Shells(Geometry shape) => [.. Polygons.Parts(shape).OfType<Polygon>().Select(part => Wkb.Factory.CreatePolygon(part.Shell))];
        static Geometry Union(List<Geometry> parts) => parts.Count < 2 ? Wkb.Factory.BuildGeometry(parts) : OverlayNGRobust.Union(parts);
        var once = Union([.. Shells(area).Select(Antimeridian.Unwrap).SelectMany(part => part.IsValid ? [part] : Faces(part))]);
        return Polygons.Parts(once).OfType<Polygon>().Any(part => part.NumInteriorRings > 0) ? Union(Shells(once)) : once;
    }

    public static double Hectares(Geometry area) => Polygons.Parts(area).OfType<Polygon>()
        .Sum(part => part.Holes.Aggregate(SquareMetres(part.Shell), (rest, hole) => rest - SquareMetres(hole))) / 10_000;

    private static double SquareMetres(LinearRing ring) => Math.Abs(Ground.LonLat.Area([.. ring.Coordinates.SelectMany(at => new[] { at.X, at.Y })]));

    private static bool Fits(Geometry cover, int budget) => cover.NumPoints <= budget
        && (Box.World.Covers(Box.Of(cover.EnvelopeInternal)) || AreaShapes.AreaOf("", cover).Polygons.Sum(ring => ring.Count) <= budget);

    /// <summary>An outer hull drops only corners that point inwards, and moves none.</summary>
    private static Geometry? Tightest(Geometry grown, int budget) => Fits(grown, budget) ? grown : Aims
        .Select(share => PolygonHullSimplifier.Hull(grown, true, share * budget / grown.NumPoints))
        .Where(hull => hull.NumPoints <= budget).Select(Filled).FirstOrDefault(hull => Fits(hull, budget));

    /// <summary>The library's buffer of a closed line that doubles back has gaps, so such a one is taken edge by edge.</summary>
    private static IEnumerable<Geometry> Pieces(Coordinate[] ring) => ring.Length >= 4 && Wkb.Factory.CreatePolygon(ring) is { IsValid: true } polygon ? [polygon]
        : ring.Zip(ring.Skip(1), (from, to) => from.Equals2D(to) ? (Geometry)Wkb.Factory.CreatePoint(from) : Wkb.Factory.CreateLineString([from, to]));

    private static IEnumerable<Geometry> Faces(Geometry crossed)
    {
        var faces = new Polygonizer();
        faces.Add(OverlayNGRobust.Overlay(crossed.Boundary, Wkb.Factory.CreateLineString(), NetTopologySuite.Operation.Overlay.SpatialFunction.Union));
        return faces.GetPolygons();
    }

    private static Geometry Rounded(Geometry area) => Polygons.Collected(Polygons.Parts(area).Select(part => CoordinateArrays.RemoveRepeatedPoints(
        Array.ConvertAll(part.Coordinates, at => new Coordinate(Math.Round(at.X, Decimals), Math.Round(Math.Clamp(at.Y, -90, 90), Decimals)))))
        .Where(ring => ring.Length >= 4).Select(ring => Wkb.Factory.CreatePolygon(ring)));
}
