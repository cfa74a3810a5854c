using Heimdall.Domain.Geometries;
using Heimdall.Ogc.Maps;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Heimdall.UnitTests.Maps;

internal sealed class ClippingTests
{
    private static readonly Box Window = new(-30, -20, 40, 50);

    [Test]
    public void A_clipped_ring_has_the_area_of_the_intersection()
    {
        foreach (var ring in Stars())
        {
            var kept = Clipping.Ring(ring, Window);
            var area = kept.Select((vertex, i) => (vertex.X * kept[(i + 1) % kept.Count].Y) - (vertex.Y * kept[(i + 1) % kept.Count].X)).Sum() / 2;
            Assert.That(area, Is.EqualTo(Wkb.Factory.CreatePolygon(Coordinates(ring)).Intersection(Window.ToGeometry()).Area).Within(1e-4));
        }
    }

    [Test]
    public void The_runs_of_a_clipped_line_are_its_intersection_and_know_where_they_start()
    {
        foreach (var vertices in Stars())
        {
            var (line, runs) = (Wkb.Factory.CreateLineString(Coordinates(vertices)), Clipping.Line(vertices, Window));
            Assert.That(runs.Sum(run => Wkb.Factory.CreateLineString(Coordinates(run.Run)).Length), Is.EqualTo(line.Intersection(Window.ToGeometry()).Length).Within(1e-6));
            Assert.That(runs.Select(run => new LengthIndexedLine(line).ExtractPoint(run.Start).Distance(Coordinates(run.Run)[0])), Is.All.LessThan(1e-6));
        }
    }

    private static IEnumerable<Vertex[]> Stars()
    {
        var random = new Random(3);
        for (var n = 0; n < 500; n++)
        {
            var (count, x, y, size) = (random.Next(3, 20), random.Next(-80, 80), random.Next(-80, 80), Math.Pow(10, random.Next(1, 6)));
            var ring = Enumerable.Range(0, count).Select(i => (Angle: Math.Tau * i / count, Radius: size * (0.01 + random.NextDouble())))
                .Select(ray => new Vertex(x + (ray.Radius * Math.Cos(ray.Angle)), y + (ray.Radius * Math.Sin(ray.Angle)))).ToList();
            yield return [.. ring, ring[0]];
        }
    }

    private static Coordinate[] Coordinates(IEnumerable<Vertex> vertices) => [.. vertices.Select(vertex => new Coordinate(vertex.X, vertex.Y))];
}
