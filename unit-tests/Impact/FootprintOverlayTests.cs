using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.UnitTests.Impact;

[Parallelizable(ParallelScope.Children)]
internal sealed class FootprintOverlayTests
{
    private static readonly Plane LonLat = new(4326, -180);

    [TestCase(3, 0.4, false)]
    [TestCase(3, 0.4, true)]
    [TestCase(12, 0.25, false)]
    [TestCase(12, 0.25, true)]
    [TestCase(100, 0.08, false)]
    [TestCase(100, 0.1, true)]
    public void The_fast_overlay_equals_brute_force(int count, double size, bool onLattice)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var shapes = new RandomShapes(seed, 2, 42, onLattice);
            Compare(shapes, [.. Enumerable.Range(0, count).Select(_ => shapes.Area(size))], shapes.Any, shape => shape, seed);
        }
    }

    [Test]
    public void Footprints_that_repeat_one_outline_are_overlaid_like_any_others()
    {
        var shapes = new RandomShapes(1, 2, 42, onLattice: false);
        Geometry[] outlines = [shapes.Area(0.4), shapes.Area(0.4)];
        Compare(shapes, [.. Enumerable.Range(0, 70).Select(i => outlines[i % 2])], () => shapes.Next(20) == 0 ? outlines[0] : shapes.Any(), shape => shape, 1);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void The_antimeridian_makes_no_difference(bool boxesThatTouchIt)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var shapes = new RandomShapes(seed, 179.5, -17, boxesThatTouchIt);
            Compare(
                shapes,
                [.. Enumerable.Range(0, 10).Select(_ => boxesThatTouchIt ? shapes.Rectangle(0.4) : shapes.Area(0.25))],
                boxesThatTouchIt ? () => shapes.Rectangle(0.1) : shapes.Any,
                shape =>
                {
                    var wrapped = shape.Copy();
                    wrapped.Apply(new Wrap(meridianIsWest: shapes.Next(2) == 0));
                    return wrapped;
                },
                seed);
        }
    }

    [TestCase("POLYGON((0 0,2 2,2 0,0 2,0 0))", 2, TestName = "A bow tie keeps both lobes")]
    [TestCase("MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((1 1,3 1,3 3,1 3,1 1)))", 7, TestName = "Overlapping parts are joined")]
    [TestCase("POLYGON((0 0,4 0,4 4,0 4,0 0),(3 1,5 1,5 2,3 2,3 1))", 15, TestName = "A hole that crosses the shell is cut from it")]
    [TestCase("POLYGON((0 0,1 1,2 2,0 0))", 0, TestName = "A polygon without area becomes a line")]
    public void Invalid_polygons_are_repaired(string wkt, double area)
    {
        var figure = LonLat.Admit(Wkb.Write(new WKTReader().Read(wkt)), out var mending);

        Assert.That(mending, Is.EqualTo(Mending.Repaired));
        Assert.That(figure.Area.Sum(ring => Rings.SignedArea(ring)), Is.EqualTo(area).Within(1e-12));
        Assert.That(figure.Bounds.IsEmpty, Is.False);
    }

    [Test]
    public void The_quick_validity_test_never_passes_an_invalid_ring()
    {
        var random = new Random(7);
        var passed = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var corners = Enumerable.Range(0, random.Next(3, 7)).Select(_ => new Coordinate(random.Next(4), random.Next(4))).ToList();
            var polygon = Wkb.Factory.CreatePolygon([.. corners, corners[0]]);
            if (Polygons.IsPlainlyValid(Figure.Of(polygon).Area[0]))
            {
                passed++;
                Assert.That(polygon.IsValid, polygon.AsText());
            }
        }

        Assert.That(passed, Is.GreaterThan(2000));
    }

    // 510,065,621.7 km² is the surface of the WGS 84 ellipsoid.
    [TestCase("POLYGON((-180 -90,180 -90,180 90,-180 90,-180 -90))", 510_065_621.7)]
    [TestCase("POLYGON((0 0,120 0,-120 0,0 0))", 510_065_621.7 / 2)]
    [TestCase("POLYGON((170 0,-170 0,-170 90,170 90,170 0))", 510_065_621.7 / 36)]
    public void Areas_that_wrap_are_measured_on_the_ellipsoid(string wkt, double squareKilometres)
    {
        var figure = LonLat.Admit(Wkb.Write(new WKTReader().Read(wkt)), out _);

        Assert.That(Ground.LonLat.Area(figure.Area) / 1e6, Is.EqualTo(squareKilometres).Within(0.001).Percent);
    }

    private static void Compare(RandomShapes shapes, List<Geometry> outlines, Func<Geometry> feature, Func<Geometry, Geometry> asStored, int seed)
    {
        var footprints = outlines.ConvertAll(shape => (Shape: shape, Reach: new Reach(
            shapes.Next(10) == 0 ? Reach.NoTime : shapes.Next(outlines.Count), shapes.Next(4) == 0 ? double.NegativeInfinity : shapes.Next(9), (Level)(1 + shapes.Next(5)))));
        var overlay = new HazardOverlay(new FootprintHazard(footprints.ConvertAll(each => (LonLat.Admit(Wkb.Write(asStored(each.Shape)), out _), each.Reach)), LonLat), LonLat, Ground.LonLat);
        var slowly = new BruteForce(footprints);
        var hits = 0;
        for (var i = 0; i < 120; i++)
        {
            var shape = feature();
            slowly.Confirm(overlay, shape, asStored(shape), $"seed {seed}");
            hits += slowly.ReachOf(shape).IsHit ? 1 : 0;
        }

        Assert.That(hits, Is.InRange(1, 119), "both outcomes must occur");
        var everything = Wkb.Factory.ToGeometry(Wkb.Factory.BuildGeometry(outlines).EnvelopeInternal);
        Assert.That(overlay.WholeArea(0, CancellationToken.None).Hit, Is.EqualTo(slowly.SquareMetres(everything).Values.Sum()).Within(0.005).Percent);
    }

    private sealed class Wrap(bool meridianIsWest) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i) => seq.SetX(i, seq.GetX(i) > 180 || (seq.GetX(i) == 180 && meridianIsWest) ? seq.GetX(i) - 360 : seq.GetX(i));
    }
}
