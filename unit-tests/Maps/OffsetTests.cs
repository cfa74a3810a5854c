using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Maps;

internal sealed class OffsetTests
{
    [Test]
    public void Any_tangle_is_moved_no_farther_than_asked_and_never_vanishes()
    {
        var (random, view) = (new Random(9), new MapView(new Crs(0, "", false, false, 1, null), new Box(0, 0, 100, 100), 100, 100));
        var shape = new PixelShape(view);
        for (var n = 0; n < 1500; n++)
        {
            // Whole numbers on a small grid make repeated points, spikes and crossings common.
            var step = new[] { 0.01, 1, 10 }[n % 3];
            Coordinate[] points = [.. Enumerable.Range(0, random.Next(3, 9)).Select(_ => new Coordinate(random.Next(6) * step, random.Next(6) * step))];
            Geometry geometry = n % 2 == 0 ? Wkb.Factory.CreateLineString(points) : Wkb.Factory.CreatePolygon([.. points, points[0]]);
            var distance = random.Next(-12, 13);
            shape.Load(Wkb.Write(geometry));
            var moved = Offsets.Apply(new PolygonSymbolizer(null, null) { Offset = new(distance) }, shape, null, view);
            Assert.That(moved.PartCount, Is.Positive, geometry.AsText());
            Assert.That(Enumerable.Range(0, moved.PartCount).SelectMany(i => moved.Part(i).ToArray()).Max(vertex => shape.Nearest(vertex).Distance), Is.LessThan(Math.Abs(distance) + 0.5), $"{geometry} by {distance}");
        }
    }
}
