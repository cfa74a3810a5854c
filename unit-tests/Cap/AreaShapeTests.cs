using CsCheck;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Impact.Overlay;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Cap;

internal sealed class AreaShapeTests
{
    // A quarter of the meridian and a degree of the equator on WGS 84.
    [TestCase(0, 10_001_965.729, 90, null)]
    [TestCase(90, 111_319.4908, 0, 1)]
    public void Distances_are_on_the_ellipsoid(double bearing, double metres, double latitude, double? longitude)
    {
        var end = Geodesic.Destination(new(0, 0), bearing, metres);
        Assert.That((end.Latitude, longitude is null ? 0 : end.Longitude), Is.EqualTo((latitude, longitude ?? 0)).Within(1e-7));
    }

    [Test]
    public void A_circle_has_its_area_anywhere_and_stays_on_the_map() =>
        Gen.Select(Gen.Double[-80, 80], Gen.OneOf(Gen.Double[-180, 180], Gen.Double[179, 180]), Gen.Double[0.01, 200]).Sample(
            (north, east, km) =>
            {
                var shape = AreaShapes.Of([new("") { Circles = [new(new(north, east), km)] }])!;
                var area = Polygons.Parts(shape).Sum(part => Ground.LonLat.Area([.. part.Coordinates.SelectMany(place => new[] { place.X, place.Y })]));
                Assert.That(shape.IsValid && new Envelope(-180, 180, -90, 90).Covers(shape.EnvelopeInternal) && shape.Intersects(new Point(east, north)));
                Assert.That(Math.Abs(area), Is.EqualTo(Math.PI * km * km * 1e6).Within(0.1).Percent);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 200,
            threads: 1);

    [TestCase(89, 10)]
    [TestCase(-90, 0)]
    public void A_circle_may_hold_a_pole(double north, double east)
    {
        var shape = AreaShapes.Of([new("") { Circles = [new(new(north, east), 500)] }])!;
        Assert.That((shape.Intersects(new Point(-170, 0.98 * north)), shape.Intersects(new Point(east, 0.9 * north))), Is.EqualTo((true, false)));
    }

    [Test]
    public void A_polygon_over_the_antimeridian_is_cut_there()
    {
        var shape = AreaShapes.Of([new("") { Polygons = [[new(-17, 179), new(-17, -179), new(-16, -179), new(-16, 179), new(-17, 179)]] }])!;
        Assert.That((shape.NumGeometries, shape.Area, shape.Intersects(new Point(-179.5, -16.5)), shape.Intersects(new Point(0, -16.5))), Is.EqualTo((2, 2.0, true, false)));
        Assert.That(AreaShapes.Of([AreaShapes.AreaOf("", shape)])!.EqualsTopologically(shape));
    }
}
