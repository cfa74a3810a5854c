using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;

namespace Heimdall.UnitTests.Impact;

/// <summary>Valid shapes in a square of side 1. On a lattice, edges and corners often coincide exactly.</summary>
internal sealed class RandomShapes(int seed, double left, double bottom, bool onLattice)
{
    private readonly Random random = new(seed);

    public int Next(int below) => random.Next(below);

    public Geometry Area(double size) => Valid(() => random.Next(6) switch
    {
        0 => Rectangle(size),
        1 => Sliver(size),
        2 => Wkb.Factory.CreateMultiPolygon([Star(Anywhere(), size / 2, 6), Star(Anywhere(), size / 2, 6)]),
        3 => Holed(size),
        _ => Star(Anywhere(), size, random.Next(3, onLattice ? 12 : 90)),
    });

    public Geometry Any() => random.Next(8) switch
    {
        0 or 1 => Wkb.Factory.CreatePoint(Anywhere()),
        2 => Wkb.Factory.CreateMultiPointFromCoords([Anywhere(), Anywhere()]),
        3 or 4 => Valid(Line),
        5 => Area(0.6),
        _ => Area(0.08),
    };

    public Geometry Rectangle(double size) => Valid(() =>
    {
        var corner = Anywhere();
        return Wkb.Factory.ToGeometry(new Envelope(corner, Near(corner, size)));
    });

    private static Geometry Valid(Func<Geometry> make)
    {
        while (true)
        {
            if (make() is { IsValid: true, Length: > 0 } shape)
            {
                return shape;
            }
        }
    }

    private Geometry Line()
    {
        List<Coordinate> path = [Anywhere()];
        for (var i = random.Next(1, 5); i > 0; i--)
        {
            path.Add(Near(path[^1], 0.2));
        }

        return Wkb.Factory.CreateLineString([.. path]);
    }

    private Polygon Holed(double size)
    {
        var centre = Anywhere();
        return Wkb.Factory.CreatePolygon(Star(centre, size, 14).Shell, [Star(centre, size * 0.4, 5).Shell]);
    }

    private Polygon Sliver(double size)
    {
        var tip = Anywhere();
        var end = Near(tip, 2 * size);
        return Wkb.Factory.CreatePolygon([tip, end, new(end.X + 1e-9, end.Y - 2e-9), tip]);
    }

    private Polygon Star(Coordinate centre, double size, int points)
    {
        var ring = Enumerable.Range(0, points).Select(i =>
        {
            var (angle, radius) = (Math.Tau * (i + (0.8 * random.NextDouble())) / points, size * (0.5 + (0.5 * random.NextDouble())));
            return At(centre.X + (radius * Math.Cos(angle)), centre.Y + (radius * Math.Sin(angle)));
        }).ToList();
        if (random.Next(2) == 0)
        {
            ring.Reverse();
        }

        return Wkb.Factory.CreatePolygon([.. ring, ring[0]]);
    }

    private Coordinate Anywhere() => At(left + random.NextDouble(), bottom + random.NextDouble());

    private Coordinate Near(Coordinate start, double size) => At(start.X + (size * ((2 * random.NextDouble()) - 1)), start.Y + (size * ((2 * random.NextDouble()) - 1)));

    private Coordinate At(double x, double y) => onLattice ? new(Math.Round(x * 32) / 32, Math.Round(y * 32) / 32) : new(x, y);
}
