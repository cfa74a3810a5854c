using System.Text.Json.Nodes;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Rasters;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace Heimdall.UnitTests.AlertAreas;

internal sealed class CoveringTests
{
    [Test]
    public void Ragged_islands_are_covered_within_the_budget_as_CAP_gives_them([Range(1, 40)] int seed)
    {
        var random = new Random(seed);
        var (x, y, size, budget) = (random.Next(-170, 170), random.Next(-75, 75), Math.Pow(10, -4 * random.NextDouble()), new[] { Covering.Least, 60, Covering.PerOutline }[seed % 3]);
        var islands = Enumerable.Range(0, random.Next(1, 25)).Select(i => Star(random, x + (4 * size * random.NextDouble()), y + (4 * size * random.NextDouble()), size / (1 + (i * i)))).ToArray();

        var area = AreaShapes.AreaOf("", Covering.Of(Wkb.Factory.CreateMultiPolygon(islands), budget));

        var read = AreaShapes.Of([area])!;
        Assert.That(area.Polygons.Sum(ring => ring.Count), Is.InRange(4, budget));
        Assert.That(islands.Count(read.Covers), Is.EqualTo(islands.Length));
    }

    [Test]
    public void A_scribble_keeps_all_that_it_encloses([Range(1, 15)] int seed)
    {
        var random = new Random(seed);
        var corners = Enumerable.Range(0, random.Next(4, 30)).Select(_ => new Coordinate(random.NextDouble(), random.NextDouble())).ToList();
        Coordinate[] ring = [.. corners, corners[0]];
        var cover = Covering.Of(Wkb.Factory.CreatePolygon(ring), 40);
        var inside = Enumerable.Range(0, 300).Select(_ => new Coordinate(random.NextDouble(), random.NextDouble())).Where(at => PointLocation.IsInRing(at, ring));
        Assert.That(inside.Concat(corners).Where(at => !cover.Covers(new Point(at))), Is.Empty);
    }

    [Test]
    public void A_buffer_reaches_its_metres_in_every_direction([Range(1, 10)] int seed)
    {
        var random = new Random(seed);
        var (shape, metres) = (Star(random, 20, random.Next(-80, 80), 0.05), Math.Pow(10, 1 + (4 * random.NextDouble())));
        var grown = PreparedGeometryFactory.Prepare(Covering.Grown(shape, metres));
        Assert.That(shape.Coordinates.Select(at => AreaShapes.PointAt(Geodesic.Destination(new(at.Y, at.X), random.Next(360), metres))).Where(point => !grown.Covers(point)), Is.Empty);
    }

    [Test]
    public void Specks_and_slivers_do_not_swell_the_whole()
    {
        var main = Star(new Random(2), 0, 0, 0.1);
        var specks = Enumerable.Range(0, 20).Select(i => (Polygon)new Box(0.2 + (0.01 * i), 0, 0.2001 + (0.01 * i), i % 2 == 0 ? 0.0001 : 0.01).ToGeometry());
        Assert.That(Covering.Of(Wkb.Factory.CreateMultiPolygon([main, .. specks]), 250).Area, Is.LessThan(1.2 * main.ConvexHull().Area));
    }

    [Test]
    public void An_outline_across_the_antimeridian_stays_small_and_whole()
    {
        var ring = Star(new Random(1), 180, -17, 0.5).Coordinates.Select(at => new Coordinate(Math.IEEERemainder(at.X, 360), at.Y)).ToArray();
        var read = AreaShapes.Of([AreaShapes.AreaOf("", Covering.Of(Wkb.Factory.CreatePolygon(ring), 50))])!;
        Assert.That(ring.Where(at => !read.Covers(new Point(at))), Is.Empty);
        Assert.That(read.Area, Is.LessThan(1.2));
    }

    [Test]
    public void A_grids_patches_are_exactly_its_chosen_cells([Range(1, 3)] int seed)
    {
        var random = new Random(seed);
        var cells = new OneTile(new(30, 20, 100, 50, 2, 1, false), [.. Enumerable.Range(0, 256 * 256).Select(i => i % 256 < 30 && i / 256 < 20 ? random.NextDouble() : double.NaN)]);
        var patches = GridPatches.Of(cells, cell => cell > 0.5, default);
        var chosen = Enumerable.Range(0, cells.Cells.Length).Where(i => cells.Cells[i] > 0.5).ToList();
        Assert.That(patches.Area, Is.EqualTo(2 * chosen.Count).Within(1e-6));
        var prepared = PreparedGeometryFactory.Prepare(patches);
        Assert.That(chosen.Where(i => !prepared.Covers(new Point(101 + (2 * (i % 256)), 49.5 - (i / 256)))), Is.Empty);
    }

    [TestCase("{'circle': '42,2 0'}", "from 1 m to 1,000 km")]
    [TestCase("{'circle': '42,2 5000'}", "in kilometres")]
    [TestCase("{'circle': '142,2 5'}", "latitude comes first")]
    [TestCase("{'circle': '42,4,2,8 5'}", "decimal points")]
    [TestCase("{'circle': 'NaN,2 5'}", "decimal points")]
    [TestCase("{'polygon': '1,1 2,2 1,1'}", "three different")]
    [TestCase("{'circel': '42,2 5'}", "no attribute")]
    [TestCase("{'circle': '42,2 5', 'radius': 3}", "goes with an address")]
    [TestCase("{'circleDesc': 'Here'}", "is empty")]
    [TestCase("[[1]]", "An area is an object")]
    [TestCase("{'type': 'Point', 'coordinates': [2, 42]}", "needs a radius")]
    [TestCase("{'type': 'Point', 'coordinates': [42, 102], 'radius': 1}", "longitude comes first")]
    [TestCase("{'type': 'Polygon', 'coordinates': [[[0, 0], [1, 0], [1, 1], [0, 1]]]}", "end where it begins")]
    public void Bad_input_is_named(string given, string expected) =>
        Assert.That(() => new GivenAreas([]).Read(JsonNode.Parse(given.Replace('\'', '"'))!), Throws.InstanceOf<InputException>().With.Message.Contains(expected));

    private static Polygon Star(Random random, double x, double y, double size)
    {
        var (count, ragged) = (random.Next(5, 400), random.NextDouble() * 0.6);
        var ring = Enumerable.Range(0, count).Select(i => (Angle: Math.Tau * i / count, Reach: size * (1 - (ragged * random.NextDouble()))))
            .Select(each => new Coordinate(x + (each.Reach * Math.Cos(each.Angle)), y + (each.Reach * Math.Sin(each.Angle)))).ToList();
        return Wkb.Factory.CreatePolygon([.. ring, ring[0]]);
    }

    private sealed record OneTile(Grid Grid, double[] Cells) : IGridCells
    {
        public double[] Tile(int column, int row) => Cells;
    }
}
