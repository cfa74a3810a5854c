using Heimdall.Domain.Alerts;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.UnitTests.Sensors.Rules;

internal sealed class NearnessTests
{
    [Test]
    public void The_distance_is_that_which_was_walked_on_the_ellipsoid()
    {
        var random = new Random(6);
        for (var i = 0; i < 2000; i++)
        {
            var (start, metres, bearing) = (new LatLon((random.NextDouble() * 160) - 80, i % 4 == 0 ? 179.999 : (random.NextDouble() * 360) - 180), Math.Pow(10, random.NextDouble() * 5.6), random.NextDouble() * 360);
            var (from, to) = (new Point(start.Longitude, start.Latitude), Geodesic.Destination(start, bearing, metres));
            Assert.That(Nearness.Metres(from, new Point(to.Longitude, to.Latitude)), Is.EqualTo(metres).Within(0.002));
            if (metres < 2000 && i % 4 != 0)
            {
                var across = new LineString([.. new[] { 90, -90 }.Select(turn => Geodesic.Destination(to, bearing + turn, 100)).Select(end => new Coordinate(end.Longitude, end.Latitude))]);
                Assert.That(Nearness.Metres(from, across), Is.EqualTo(metres).Within(0.05));
            }
        }
    }

    [TestCase("POINT(0.005 0.00005)", true)]
    [TestCase("POINT(0.005 0.0002)", false)]
    [TestCase("LINESTRING(0.002 0, 0.004 0)", true)]
    [TestCase("LINESTRING(0.01 0, 0.01 0.01)", false)]
    [TestCase("POLYGON((0.005 0, 0.006 0, 0.006 0.001, 0.005 0))", true)]
    public void What_lies_on_a_road_is_located_on_it_and_a_road_that_meets_it_is_not(string shape, bool expected)
    {
        static Station At(string wkt) => new(new(0, 0, new("sensor", "property", new(wkt), ResultType.Count), new()) { SensorName = "", Owner = "" }, new WKTReader().Read(wkt));
        var (own, road) = (At(shape), At("LINESTRING(0 0, 0.01 0)"));
        Assert.That(Nearness.Joins(new() { LocatedOn = new() }, own, own.Extent, road, road.Extent), Is.EqualTo(expected));
    }
}
