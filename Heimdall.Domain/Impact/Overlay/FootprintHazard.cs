using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>
/// Any number of footprints, in any order, nested or not. Most features lie in one uniform cell of the quadtree and
/// are answered by it; the rest are tested exactly against the few segments in the cells that they meet. The union of
/// the footprints is never built.
/// </summary>
internal sealed class FootprintHazard : IHazard
{
    private readonly FootprintCell root;

    public FootprintHazard(IReadOnlyCollection<(Figure Figure, Reach Reach)> footprints, Plane? plane = null)
    {
        var outlines = footprints
            .SelectMany(footprint => new Outline[]
            {
                new(footprint.Reach, [.. footprint.Figure.Area.SelectMany(Segment.Along)], Encloses: true, HoldsCorner: false),
                new(footprint.Reach, [.. footprint.Figure.Paths.SelectMany(Segment.Along), .. plane?.AcrossTheEdge(footprint.Figure) ?? []], Encloses: false, HoldsCorner: false),
            })
            .Where(outline => outline.Segments.Length > 0)
            .ToList();
        Extent = outlines.SelectMany(outline => outline.Segments).Aggregate(Box.Empty, (all, segment) => all.Including(segment.Bounds));

        // With a margin, the root's corner is outside every footprint.
        var margin = Extent.IsEmpty ? 0 : (Math.Max(Extent.Width, Extent.Height) / 100) + 1e-6;
        root = new FootprintCell(Extent.Grown(margin, margin), Reach.None, outlines);
    }

    public Box Extent { get; }

    public Contact Beyond => new(Reach.None, Coverage.Data);

    public Contact? Dismiss(in Box bounds) => Extent.Meets(bounds) && root.Holding(bounds).Worst.IsHit ? null : Beyond;

    /// <summary>True only if the footprints cover all of the box; it may be false for one that touches their outline.</summary>
    public bool Covers(in Box box) => root.Box.Covers(box) && Covers(root.Holding(box), box);

    public double? Intensity(in Reach reach) => double.IsFinite(reach.Severity) ? reach.Severity : null;

    /// <summary>A figure meets a footprint when one of its parts starts inside it, or else when it meets the footprint's outline.</summary>
    public Contact Touch(Figure figure)
    {
        if (!Extent.Meets(figure.Bounds))
        {
            return Beyond;
        }

        var cell = root.Holding(figure.Bounds);
        if (cell.IsUniform)
        {
            return new(cell.Inside, Coverage.Data);
        }

        var reach = Reach.None;
        foreach (var part in figure.Area.Concat(figure.Paths))
        {
            reach = reach.With(cell.At(part[0], part[1]));
        }

        AddOutlinesMet(cell, figure, figure.Segments(), ref reach);
        return new(reach, Coverage.Data);
    }

    public void AddHitSpans(in Segment segment, List<(double From, double To)> spans)
    {
        var bounds = segment.Bounds;
        var cell = root.Holding(bounds);
        if (!Extent.Meets(bounds) || !cell.Worst.IsHit || bounds is { Width: 0, Height: 0 })
        {
            return;
        }

        if (cell.Inside.IsHit)
        {
            spans.Add((0, 1));
            return;
        }

        // Between two meetings with an outline, the segment is wholly in or wholly out. Along an outline it is in.
        var meetings = new List<(double From, double To)>();
        AddMeetings(cell, segment, meetings);
        spans.AddRange(meetings.Where(meeting => meeting.From < meeting.To));
        var stops = meetings.SelectMany(meeting => new[] { meeting.From, meeting.To }).Append(0).Append(1).Distinct().Order().ToList();
        for (var i = 1; i < stops.Count; i++)
        {
            var (x, y) = segment.At((stops[i - 1] + stops[i]) / 2);
            if (root.At(x, y).IsHit)
            {
                spans.Add((stops[i - 1], stops[i]));
            }
        }
    }

    public void AddHitArea(double[][] rings, Ground ground, Tally tally)
    {
        var bounds = Rings.Bounds(rings);
        if (Extent.Meets(bounds))
        {
            var cell = root.Holding(bounds);
            new AreaSweep(ground, tally).Add(cell, cell.Box.Covers(bounds) ? rings : Rings.Clip(rings, cell.Box));
        }
    }

    private static bool Covers(FootprintCell cell, Box box)
    {
        var part = cell.Box.Within(box);
        return part.IsEmpty || cell.Inside.IsHit || (cell.Children.Length > 0
            ? Array.TrueForAll(cell.Children, child => Covers(child, box))
            : cell.At(part.CentreX, part.CentreY).IsHit && !cell.Outlines.Any(outline => outline.Segments.Any(segment => segment.Meets(part))));
    }

    private static void AddOutlinesMet(FootprintCell cell, Figure figure, Segment[] nearby, ref Reach reach)
    {
        if (!cell.Worst.AddsTo(reach) || !cell.Box.Meets(figure.Bounds))
        {
            return;
        }

        var box = cell.Box;
        var edges = Array.FindAll(nearby, edge => edge.Meets(box));
        if (edges.Length == 0)
        {
            reach = figure.Encloses(box.CentreX, box.CentreY) ? reach.With(cell.Worst) : reach;
            return;
        }

        reach = reach.With(cell.Inside);
        foreach (var child in cell.Children)
        {
            AddOutlinesMet(child, figure, edges, ref reach);
        }

        foreach (var outline in cell.Outlines)
        {
            if (outline.Reach.AddsTo(reach) && Meets(outline, figure, edges))
            {
                reach = reach.With(outline.Reach);
            }
        }
    }

    private static bool Meets(in Outline outline, Figure figure, Segment[] edges)
    {
        foreach (ref readonly var segment in outline.Segments.AsSpan())
        {
            if (!segment.Bounds.Meets(figure.Bounds))
            {
                continue;
            }

            foreach (ref readonly var edge in edges.AsSpan())
            {
                if (segment.Meets(edge))
                {
                    return true;
                }
            }

            if (figure.Encloses(segment.X0, segment.Y0))
            {
                return true;
            }
        }

        return false;
    }

    private static void AddMeetings(FootprintCell cell, in Segment line, List<(double, double)> meetings)
    {
        if (cell.IsUniform || !line.Meets(cell.Box))
        {
            return;
        }

        foreach (var child in cell.Children)
        {
            AddMeetings(child, line, meetings);
        }

        foreach (var segment in cell.Outlines.SelectMany(outline => outline.Segments))
        {
            if (line.Meets(segment))
            {
                meetings.Add(line.Meeting(segment));
            }
        }
    }
}
