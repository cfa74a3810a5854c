using System.Buffers;
using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>
/// An area as closed rings of x, y, x, y…, shells anticlockwise and holes clockwise, so that signed areas add up.
/// Clipping may leave edges doubled along the cut. They enclose nothing, so the result is fit for measuring,
/// though it is not a valid polygon.
/// </summary>
internal static class Rings
{
    public static double SignedArea(ReadOnlySpan<double> ring)
    {
        var twice = 0.0;
        for (var i = 4; i < ring.Length; i += 2)
        {
            twice += ((ring[i - 2] - ring[0]) * (ring[i + 1] - ring[1])) - ((ring[i] - ring[0]) * (ring[i - 1] - ring[1]));
        }

        return twice / 2;
    }

    public static double[] Of(in Box box) => [box.MinX, box.MinY, box.MaxX, box.MinY, box.MaxX, box.MaxY, box.MinX, box.MaxY, box.MinX, box.MinY];

    public static Box Bounds(ReadOnlySpan<double> path)
    {
        var (minX, minY, maxX, maxY) = Box.Empty;
        for (var i = 0; i < path.Length; i += 2)
        {
            var (x, y) = (path[i], path[i + 1]);
            (minX, maxX) = (x < minX ? x : minX, x > maxX ? x : maxX);
            (minY, maxY) = (y < minY ? y : minY, y > maxY ? y : maxY);
        }

        return new(minX, minY, maxX, maxY);
    }

    public static Box Bounds(double[][] paths)
    {
        var bounds = Box.Empty;
        foreach (var path in paths)
        {
            bounds = bounds.Including(Bounds(path));
        }

        return bounds;
    }

    /// <summary>The part inside a box, by Sutherland and Hodgman's method.</summary>
    public static double[][] Clip(double[][] rings, in Box box)
    {
        var kept = new List<double[]>(rings.Length);
        foreach (var whole in rings)
        {
            var bounds = Bounds(whole);
            if (bounds.MinX >= box.MaxX || bounds.MaxX <= box.MinX || bounds.MinY >= box.MaxY || bounds.MaxY <= box.MinY)
            {
                continue;
            }

            var ring = bounds.MinX < box.MinX ? Cut(whole, 0, box.MinX, 1) : whole;
            ring = bounds.MaxX > box.MaxX ? Cut(ring, 0, box.MaxX, -1) : ring;
            ring = bounds.MinY < box.MinY ? Cut(ring, 1, box.MinY, 1) : ring;
            ring = bounds.MaxY > box.MaxY ? Cut(ring, 1, box.MaxY, -1) : ring;
            if (ring.Length >= 8)
            {
                kept.Add(ring);
            }
        }

        return [.. kept];
    }

    /// <summary>Keeps what lies beyond a limit on one axis (0 for x, 1 for y), in the direction of the sign.</summary>
    private static double[] Cut(double[] ring, int axis, double limit, int sign)
    {
        var cut = ArrayPool<double>.Shared.Rent((2 * ring.Length) + 2);
        var (length, other) = (0, 1 - axis);
        for (var i = 2; i < ring.Length; i += 2)
        {
            var (from, to) = (ring[i - 2 + axis], ring[i + axis]);
            var isKept = (to - limit) * sign > 0;
            if (isKept != (from - limit) * sign > 0)
            {
                cut[length + axis] = limit;
                cut[length + other] = ring[i - 2 + other] + ((ring[i + other] - ring[i - 2 + other]) * ((limit - from) / (to - from)));
                length += 2;
            }

            if (isKept)
            {
                (cut[length], cut[length + 1]) = (ring[i], ring[i + 1]);
                length += 2;
            }
        }

        double[] closed = length == 0 ? [] : [.. cut.AsSpan(0, length), cut[0], cut[1]];
        ArrayPool<double>.Shared.Return(cut);
        return closed;
    }
}
