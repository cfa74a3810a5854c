using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Simplify;

namespace Heimdall.Domain.Alerts.Compact;

/// <summary>A position in steps of 0.00002°, from the south pole and from 180° west.</summary>
internal readonly record struct GridPoint(long North, long East)
{
    public const int StepsInDegree = 50_000, NorthBits = 24, EastBits = 25;

    public LatLon Position => new((North - (90.0 * StepsInDegree)) / StepsInDegree, (East - (180.0 * StepsInDegree)) / StepsInDegree);

    public static GridPoint Nearest(LatLon position) => new((long)Math.Round((position.Latitude + 90) * StepsInDegree), (long)Math.Round((position.Longitude + 180) * StepsInDegree));
}

/// <summary>Moves areas onto the grid so that they only grow.</summary>
internal static class CompactGrid
{
    /// <summary>The nearest point of the grid is at most 1.6 m away.</summary>
    public const int SpareMetres = 2;

    private const int FewCorners = 60, MaxSlack = 32, Margin = 2;

    private static readonly Envelope World = new(0, 360 * GridPoint.StepsInDegree, 0, 180 * GridPoint.StepsInDegree);
    private static readonly BufferParameters Mitred = new() { JoinStyle = JoinStyle.Mitre, MitreLimit = 2, EndCapStyle = EndCapStyle.Square };
    private static readonly AffineTransformation ToSteps = AffineTransformation.TranslationInstance(180, 90).Scale(GridPoint.StepsInDegree, GridPoint.StepsInDegree);

    public static long Metres(Circle circle) => (long)Math.Ceiling(circle.RadiusKm * 1000) + SpareMetres;

    /// <summary>Rings that together hold the polygon, each without its closing corner. One across the 180° meridian gives two.</summary>
    public static IEnumerable<GridPoint[]> Around(IReadOnlyList<LatLon> ring)
    {
        var shape = AreaShapes.Of([new("") { Polygons = [ring] }]) is { IsEmpty: false } valid ? valid
            : GeometryFactory.Floating.CreateLineString([.. ring.Select(position => new Coordinate(position.Longitude, position.Latitude))]);
        return Enumerable.Range(0, shape.NumGeometries).Select(i => Around(ToSteps.Transform(shape.GetGeometryN(i))))
            .Select(outline => outline.Coordinates.SkipLast(1).Select(corner => new GridPoint((long)corner.Y, (long)corner.X)).ToArray());
    }

    /// <summary>Corners cost bytes, so an outline with many is loosened. Every result is checked, and a box is the last resort.</summary>
    private static Polygon Around(Geometry part)
    {
        var within = part.Factory.ToGeometry(World).Covers(part) ? part : part.Intersection(part.Factory.ToGeometry(World));
        Polygon? best = null;
        for (var slack = 0; slack <= MaxSlack && (best is null || best.NumPoints > FewCorners); slack = Math.Max(2, slack * 4))
        {
            if (TopologyPreservingSimplifier.Simplify(part.Buffer(slack + Margin, Mitred), slack) is Polygon { IsEmpty: false } loose && Snapped(loose) is { IsValid: true } snapped && snapped.Covers(within))
            {
                best = snapped;
            }
        }

        var box = part.EnvelopeInternal.Copy();
        box.ExpandBy(Margin);
        return best ?? Snapped((Polygon)part.Factory.ToGeometry(box));
    }

    /// <summary>No side spans half the world, which would be read as going round the other way.</summary>
    private static Polygon Snapped(Polygon polygon) => polygon.Factory.CreatePolygon([.. Densifier.Densify(polygon.Factory.CreateLineString(polygon.Shell.Coordinates), World.Width / 4).Coordinates
        .Select(corner => new Coordinate(Math.Clamp(Math.Round(corner.X), 0, World.MaxX), Math.Clamp(Math.Round(corner.Y), 0, World.MaxY)))]);
}
