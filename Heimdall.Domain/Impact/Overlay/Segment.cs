using Heimdall.Domain.Geometries;
using NetTopologySuite.Algorithm;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A straight edge, or a point when its ends are equal. Its yes-or-no tests are exact.</summary>
internal readonly record struct Segment(double X0, double Y0, double X1, double Y1)
{
    public Box Bounds => new(Math.Min(X0, X1), Math.Min(Y0, Y1), Math.Max(X0, X1), Math.Max(Y0, Y1));

    /// <summary>The segments of a path given as x, y, x, y…</summary>
    public static IEnumerable<Segment> Along(double[] path)
    {
        if (path.Length == 2)
        {
            yield return new(path[0], path[1], path[0], path[1]);
        }

        for (var i = 2; i < path.Length; i += 2)
        {
            yield return new(path[i - 2], path[i - 1], path[i], path[i + 1]);
        }
    }

    public (double X, double Y) At(double share) => (X0 + ((X1 - X0) * share), Y0 + ((Y1 - Y0) * share));

    public double YAt(double x) => Y0 + ((Y1 - Y0) * ((x - X0) / (X1 - X0)));

    public bool Meets(in Box box)
    {
        var bounds = Bounds;
        if (!bounds.Meets(box))
        {
            return false;
        }

        // It passes by only if the two corners farthest from its line lie on one side.
        return box.Covers(bounds) || ((X1 > X0) == (Y1 > Y0)
            ? Side(box.MinX, box.MaxY) * Side(box.MaxX, box.MinY) <= 0
            : Side(box.MinX, box.MinY) * Side(box.MaxX, box.MaxY) <= 0);
    }

    public bool Meets(in Segment other) =>
        Bounds.Meets(other.Bounds)
        && Side(other.X0, other.Y0) * Side(other.X1, other.Y1) <= 0
        && other.Side(X0, Y0) * other.Side(X1, Y1) <= 0;

    /// <summary>For a segment that meets this one: where along this one (0 to 1) their common part begins and ends.</summary>
    public (double From, double To) Meeting(in Segment other)
    {
        var (dx, dy) = (X1 - X0, Y1 - Y0);
        var (ox, oy) = (other.X1 - other.X0, other.Y1 - other.Y0);
        var cross = (dx * oy) - (dy * ox);
        if (cross != 0 && (Side(other.X0, other.Y0) != 0 || Side(other.X1, other.Y1) != 0))
        {
            var at = Math.Clamp((((other.X0 - X0) * oy) - ((other.Y0 - Y0) * ox)) / cross, 0, 1);
            return (at, at);
        }

        var (first, second) = Math.Abs(dx) > Math.Abs(dy) ? ((other.X0 - X0) / dx, (other.X1 - X0) / dx) : ((other.Y0 - Y0) / dy, (other.Y1 - Y0) / dy);
        return (Math.Clamp(Math.Min(first, second), 0, 1), Math.Clamp(Math.Max(first, second), 0, 1));
    }

    /// <summary>
    /// Whether the way from one position to another, first along y and then along x, crosses this segment an odd
    /// number of times. Positions are taken to lie a hair to the right of, and a far smaller hair above, where they
    /// are. No way can then start on a segment or run through a vertex, so there are no special cases.
    /// </summary>
    public bool Separates(double fromX, double fromY, double toX, double toY) =>
        IsAbove(fromX, fromY) ^ IsAbove(fromX, toY) ^ IsRightOf(fromX, toY) ^ IsRightOf(toX, toY);

    /// <summary>Whether a ray to the right from the position, moved as in <see cref="Separates"/>, crosses it.</summary>
    public bool IsRightOf(double x, double y) =>
        (Y0 > y) != (Y1 > y) && (X0 > x || X1 > x) && ((X0 > x && X1 > x) || Side(x, y) == (Y1 > Y0 ? 1 : -1));

    private bool IsAbove(double x, double y)
    {
        if ((X0 > x) == (X1 > x) || (Y0 <= y && Y1 <= y))
        {
            return false;
        }

        var side = Y0 > y && Y1 > y ? (X1 > X0 ? -1 : 1) : Side(x, y);
        return side == 0 ? (Y1 > Y0) == (X1 > X0) : side == (X1 > X0 ? -1 : 1);
    }

    /// <summary>1 when the position is to the left, -1 to the right, 0 on the line.</summary>
    private int Side(double x, double y) => CGAlgorithmsDD.OrientationIndex(X0, Y0, X1, Y1, x, y);
}
