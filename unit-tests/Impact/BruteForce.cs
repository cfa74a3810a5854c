using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.UnitTests.Impact;

/// <summary>The rules of an impact summary done the slow and obvious way: every footprint against the feature, by NetTopologySuite.</summary>
internal sealed class BruteForce(IReadOnlyList<(Geometry Shape, Reach Reach)> footprints, double squareMetresOfSlack = 0.01)
{
    public Reach ReachOf(Geometry feature) => Meeting(feature).Aggregate(Reach.None, (reach, footprint) => reach.With(footprint.Reach));

    public double Metres(Geometry feature) => Figure.Of(feature).Paths.SelectMany(Segment.Along).Where(segment => segment.Bounds is not { Width: 0, Height: 0 }).Sum(segment =>
    {
        var line = new LineSegment(segment.X0, segment.Y0, segment.X1, segment.Y1);
        var whole = line.ToGeometry(Wkb.Factory);
        var spans = Meeting(whole)
            .SelectMany(footprint => Polygons.Parts(OverlayNGRobust.Overlay(whole, footprint.Shape, SpatialFunction.Intersection)))
            .Select(piece => piece.Coordinates.Select(line.ProjectionFactor).ToList())
            .Select(shares => (From: shares.Min(), To: shares.Max()))
            .OrderBy(span => span.From);
        var (metres, reached) = (0.0, 0.0);
        foreach (var (from, to) in spans.Where(span => span.To > reached))
        {
            var (start, end) = (line.PointAlong(Math.Max(from, reached)), line.PointAlong(to));
            metres += Ground.LonLat.Length(new Segment(start.X, start.Y, end.X, end.Y));
            reached = to;
        }

        return metres;
    });

    /// <summary>The square metres first reached at each time.</summary>
    public Dictionary<long, double> SquareMetres(Geometry feature)
    {
        var areas = new Dictionary<long, double>();
        var left = Polygons.Of(feature);
        foreach (var (shape, reach) in Meeting(feature).OrderBy(footprint => footprint.Reach.Eta).DistinctBy(footprint => footprint.Shape))
        {
            var before = Ground.LonLat.Area(Figure.Of(left).Area);
            left = Polygons.Of(OverlayNGRobust.Overlay(left, shape, SpatialFunction.Difference));
            areas[reach.Eta] = areas.GetValueOrDefault(reach.Eta) + before - Ground.LonLat.Area(Figure.Of(left).Area);
        }

        return areas;
    }

    public void Confirm(HazardOverlay overlay, Geometry feature, Geometry asStored, string context)
    {
        var wkb = Wkb.Write(asStored);
        var figure = overlay.Plane.Admit(wkb, out _);
        var what = $"{context}: {feature}";
        Assert.That((overlay.Dismiss(Figure.BoundsOf(wkb)) ?? overlay.Hazard.Touch(figure)).Reach, Is.EqualTo(ReachOf(feature)), what);
        Assert.That(overlay.HitMetres(figure), Is.EqualTo(Metres(feature)).Within(0.001 + (overlay.Metres(figure) * 1e-5)), what);

        var (expected, found) = (SquareMetres(feature), overlay.HitArea(figure, inDetail: true).ByEta.ToDictionary());
        var tolerance = squareMetresOfSlack + (overlay.Ground.Area(figure.Area) * 2e-5);
        foreach (var eta in expected.Keys.Union(found.Keys))
        {
            Assert.That(found.GetValueOrDefault(eta), Is.EqualTo(expected.GetValueOrDefault(eta)).Within(tolerance), what);
        }

        Assert.That(overlay.HitArea(figure).Hit, Is.EqualTo(expected.Values.Sum()).Within(tolerance), what);
    }

    private IEnumerable<(Geometry Shape, Reach Reach)> Meeting(Geometry feature) => footprints.Where(footprint =>
        footprint.Shape.EnvelopeInternal.Intersects(feature.EnvelopeInternal) && NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(footprint.Shape).Intersects(feature));
}
