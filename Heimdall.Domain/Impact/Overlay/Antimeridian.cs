using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>An edge from 179° to -179° is two degrees long, not 358. Only an edge from -180° to 180° goes round the world.</summary>
internal static class Antimeridian
{
    /// <summary>Lets the longitudes of a line or polygon run on past ±180°. Gives the same object when none jumps.</summary>
    public static Geometry Unwrap(Geometry part)
    {
        if (part is LineString line)
        {
            return Continuous(line) is { } positions ? Wkb.Factory.CreateLineString(positions) : line;
        }

        if (part is not Polygon polygon || Continuous(polygon.Shell) is not { } shell)
        {
            return part;
        }

        var outline = Closed(shell);
        return Wkb.Factory.CreatePolygon(outline, [.. polygon.Holes.Where(hole => !hole.IsEmpty).Select(hole =>
        {
            var positions = Continuous(hole) ?? hole.Coordinates;
            var shift = 360 * Math.Round((outline.EnvelopeInternal.Centre.X - positions[0].X) / 360);
            return Closed([.. positions.Select(position => new Coordinate(position.X + shift, position.Y))]);
        })]);
    }

    private static Coordinate[]? Continuous(LineString line)
    {
        var given = line.Coordinates;
        Coordinate[]? moved = null;
        var shift = 0.0;
        for (var i = 1; i < given.Length; i++)
        {
            var jump = given[i].X - given[i - 1].X;
            shift -= Math.Abs(jump) > 180 && !SpansTheWorld(given, i) ? 360 * Math.Sign(jump) : 0;
            if (shift != 0)
            {
                (moved ??= [.. given])[i] = new Coordinate(given[i].X + shift, given[i].Y);
            }
        }

        return moved;
    }

    /// <summary>A step of a whole turn is an edge if the line leaves it along the meridian, as a box does; otherwise it is one position spelled twice.</summary>
    private static bool SpansTheWorld(Coordinate[] line, int end)
    {
        var (before, after) = (line[end >= 2 ? end - 2 : ^2], line[end + 1 < line.Length ? end + 1 : 1]);
        return Math.Abs(line[end].X - line[end - 1].X) >= 360
            && (line[end].Y != line[end - 1].Y || (before.X == line[end - 1].X && after.X == line[end].X));
    }

    /// <summary>A ring that ends a whole turn from its start goes round a pole, and is closed over it.</summary>
    private static LinearRing Closed(Coordinate[] ring)
    {
        var pole = ring.Average(position => position.Y) < 0 ? -90 : 90;
        return Wkb.Factory.CreateLinearRing(ring[0].Equals2D(ring[^1]) ? ring : [.. ring, new(ring[^1].X, pole), new(ring[0].X, pole), ring[0]]);
    }
}
