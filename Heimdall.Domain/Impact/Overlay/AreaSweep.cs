using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>
/// Measures the part of an area that footprints reach. The area is clipped down the quadtree; in a leaf on an edge it
/// is cut at every vertex and crossing into trapezoids that no outline enters, and each is judged by its middle.
/// Nothing here builds topology, so slivers and shared edges cannot make it fail: at worst a trapezoid too thin to
/// measure is misjudged.
/// </summary>
internal readonly struct AreaSweep(Ground ground, Tally tally)
{
    private const int MaxOrdinates = 128;
    private const int MaxHalvings = 12;

    /// <summary>The rings must lie within the cell.</summary>
    public void Add(FootprintCell cell, double[][] rings)
    {
        if (rings.Length == 0)
        {
            return;
        }

        if (cell.Inside.IsHit && (!tally.IsInDetail || (cell.Inside.Eta, cell.Inside.Level) == (cell.Worst.Eta, cell.Worst.Level)))
        {
            tally.Add(cell.Inside, ground.Area(rings));
        }
        else if (cell.Outlines.Length > 0)
        {
            AddInLeaf(cell, rings, [.. cell.Outlines.Where(outline => outline.Encloses).SelectMany(outline => outline.Segments).Distinct()], 0);
        }
        else
        {
            foreach (var child in cell.Children)
            {
                Add(child, child.Worst.IsHit ? Rings.Clip(rings, child.Box) : []);
            }
        }
    }

    private void AddInLeaf(FootprintCell leaf, double[][] rings, Segment[] nearby, int halvings)
    {
        var bounds = Rings.Bounds(rings);
        if (!(bounds.Width > 0 && bounds.Height > 0))
        {
            return;
        }

        var outlines = Array.FindAll(nearby, segment => segment.Meets(bounds));
        if (outlines.Length == 0)
        {
            Add(leaf.At(bounds.CentreX, bounds.CentreY), ground.Area(rings));
        }
        else if (halvings < MaxHalvings && rings.Sum(ring => ring.Length) > MaxOrdinates)
        {
            for (var quarter = 0; quarter < 4; quarter++)
            {
                AddInLeaf(leaf, Rings.Clip(rings, FootprintCell.Quarter(bounds, quarter)), outlines, halvings + 1);
            }
        }
        else
        {
            Sweep(leaf, bounds, [.. rings.SelectMany(Segment.Along), .. outlines], outlines.Length);
        }
    }

    /// <summary>The last <paramref name="outlines"/> of the segments are footprints'; the others bound the area.</summary>
    private void Sweep(FootprintCell leaf, in Box bounds, Segment[] segments, int outlines)
    {
        var firstOutline = segments.Length - outlines;
        var stops = Stops(segments, firstOutline);
        var spans = new List<(double Middle, double Left, double Right, int Winding)>();
        for (var stop = 1; stop < stops.Count; stop++)
        {
            var (left, right) = (stops[stop - 1], stops[stop]);
            if (left == right || left < bounds.MinX || right > bounds.MaxX)
            {
                continue;
            }

            spans.Clear();
            for (var i = 0; i < segments.Length; i++)
            {
                ref readonly var segment = ref segments[i];
                if (Math.Min(segment.X0, segment.X1) <= left && Math.Max(segment.X0, segment.X1) >= right)
                {
                    var (atLeft, atRight) = (segment.YAt(left), segment.YAt(right));
                    spans.Add(((atLeft + atRight) / 2, atLeft, atRight, i >= firstOutline ? 0 : segment.X1 > segment.X0 ? 1 : -1));
                }
            }

            spans.Sort((a, b) => a.Middle.CompareTo(b.Middle));
            for (int i = 1, winding = 0; i < spans.Count; i++)
            {
                var (below, above) = (spans[i - 1], spans[i]);
                winding += below.Winding;
                if (winding > 0 && above.Middle > below.Middle && leaf.At((left + right) / 2, (below.Middle + above.Middle) / 2) is { IsHit: true } reach)
                {
                    Add(reach, ground.Area([left, below.Left, right, below.Right, right, above.Right, left, above.Left, left, below.Left]));
                }
            }
        }
    }

    /// <summary>Every x at which a segment ends or an outline crosses another segment, in order.</summary>
    private static List<double> Stops(Segment[] segments, int firstOutline)
    {
        var stops = new List<double>(3 * segments.Length);
        for (var i = 0; i < segments.Length; i++)
        {
            ref readonly var segment = ref segments[i];
            stops.Add(segment.X0);
            stops.Add(segment.X1);
            for (var j = 0; j < i && i >= firstOutline && segment.X0 != segment.X1; j++)
            {
                if (segment.Meets(segments[j]) && segment.Meeting(segments[j]).From is > 0 and < 1 and var crossing)
                {
                    stops.Add(segment.At(crossing).X);
                }
            }
        }

        stops.Sort();
        return stops;
    }

    private void Add(in Reach reach, double area)
    {
        if (reach.IsHit)
        {
            tally.Add(reach, area);
        }
    }
}
