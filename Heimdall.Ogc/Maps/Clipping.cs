using Heimdall.Domain.Geometries;

namespace Heimdall.Ogc.Maps;

internal readonly record struct Vertex(double X, double Y)
{
    public double DistanceTo(Vertex other) => double.Hypot(other.X - X, other.Y - Y);

    public Vertex Towards(Vertex other, double share) => new(X + ((other.X - X) * share), Y + ((other.Y - Y) * share));

    public double DistanceTo(Vertex from, Vertex to)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        return DistanceTo(from == to ? from : from.Towards(to, Math.Clamp((((X - from.X) * dx) + ((Y - from.Y) * dy)) / ((dx * dx) + (dy * dy)), 0, 1)));
    }
}

/// <summary>Cuts geometry down to a box in double precision. Skia works in single precision, where a vertex a million pixels away bends its edge.</summary>
internal static class Clipping
{
    /// <summary>Sutherland and Hodgman's method. The result may run along the box, so it is for filling only.</summary>
    public static List<Vertex> Ring(ReadOnlySpan<Vertex> ring, Box box)
    {
        List<Vertex> kept = [.. ring];
        foreach (var (isX, limit, sign) in new[] { (true, box.MinX, 1), (true, box.MaxX, -1), (false, box.MinY, 1), (false, box.MaxY, -1) })
        {
            var given = kept;
            kept = [];
            for (var i = 0; i < given.Count; i++)
            {
                var (from, to) = (given[i == 0 ? ^1 : i - 1], given[i]);
                var (before, after) = (sign * ((isX ? from.X : from.Y) - limit), sign * ((isX ? to.X : to.Y) - limit));
                if ((before >= 0) != (after >= 0))
                {
                    kept.Add(from.Towards(to, before / (before - after)));
                }

                if (after >= 0)
                {
                    kept.Add(to);
                }
            }
        }

        return kept;
    }

    /// <summary>The runs of a line inside the box, by Liang and Barsky's method, each with the length of line before it so that dashes keep their step.</summary>
    public static List<(List<Vertex> Run, double Start)> Line(ReadOnlySpan<Vertex> line, Box box)
    {
        List<(List<Vertex> Run, double Start)> runs = [];
        var (travelled, isOpen) = (0.0, false);
        for (var i = 1; i < line.Length; i++)
        {
            var (from, to) = (line[i - 1], line[i]);
            var (across, down) = (Inside(from.X, to.X, box.MinX, box.MaxX), Inside(from.Y, to.Y, box.MinY, box.MaxY));
            var (enter, leave, length) = (Math.Max(0, Math.Max(across.Enter, down.Enter)), Math.Min(1, Math.Min(across.Leave, down.Leave)), from.DistanceTo(to));
            if (enter <= leave)
            {
                if (!isOpen)
                {
                    runs.Add(([from.Towards(to, enter)], travelled + (enter * length)));
                }

                runs[^1].Run.Add(from.Towards(to, leave));
            }

            (travelled, isOpen) = (travelled + length, enter <= leave && leave == 1);
        }

        return runs;
    }

    private static (double Enter, double Leave) Inside(double from, double to, double least, double greatest) =>
        from == to ? (from >= least && from <= greatest ? (0, 1) : (1, 0))
        : from < to ? ((least - from) / (to - from), (greatest - from) / (to - from))
        : ((greatest - from) / (to - from), (least - from) / (to - from));
}
