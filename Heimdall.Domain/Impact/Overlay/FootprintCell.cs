using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>The part of one footprint's outline that passes through a cell.</summary>
/// <param name="Reach">The footprint's.</param>
/// <param name="Segments">Those that meet the cell.</param>
/// <param name="Encloses">False for a footprint that is a line or a point.</param>
/// <param name="HoldsCorner">Whether the cell's lower left corner is inside the footprint.</param>
internal readonly record struct Outline(Reach Reach, Segment[] Segments, bool Encloses, bool HoldsCorner)
{
    /// <summary>For a position in the cell, counts the crossings on the way from the corner.</summary>
    public bool Holds(in Box cell, double x, double y)
    {
        var holds = HoldsCorner;
        if (Encloses)
        {
            foreach (ref readonly var segment in Segments.AsSpan())
            {
                holds ^= segment.Separates(cell.MinX, cell.MinY, x, y);
            }
        }

        return holds;
    }
}

/// <summary>
/// A cell of a quadtree that knows, for each footprint, whether the cell is inside it, outside it or on its edge.
/// The footprints that it is inside are folded into one <see cref="Inside"/>, so their number does not matter, and an
/// edge that could add nothing to that is forgotten. Only cells on an edge are divided.
/// </summary>
internal sealed class FootprintCell
{
    private const int MaxVertices = 12;
    private const int MaxDepth = 26;

    // Edges that many footprints share can never be parted, so mere crowding divides only this far.
    private const int MaxSegments = 48;
    private const int MaxCrowdedDepth = 10;

    private const int ParallelFromSegments = 5000;

    public FootprintCell(Box box, Reach inside, List<Outline> outlines, int depth = 0)
    {
        (Box, Inside, Worst) = (box, inside, inside);
        outlines.RemoveAll(outline => !outline.Reach.AddsTo(inside));
        var (segments, vertices) = (0, 0);
        foreach (var outline in outlines)
        {
            Worst = Worst.With(outline.Reach);
            segments += outline.Segments.Length;
            foreach (ref readonly var segment in outline.Segments.AsSpan())
            {
                vertices += segment.X0 >= box.MinX && segment.X0 < box.MaxX && segment.Y0 >= box.MinY && segment.Y0 < box.MaxY ? 1 : 0;
            }
        }

        if (!((vertices > MaxVertices && depth < MaxDepth) || (segments > MaxSegments && depth < MaxCrowdedDepth)))
        {
            Outlines = [.. outlines];
            return;
        }

        var children = Children = new FootprintCell[4];
        if (segments >= ParallelFromSegments)
        {
            Parallel.For(0, 4, i => children[i] = Child(Quarter(box, i), outlines, depth + 1));
            return;
        }

        for (var i = 0; i < 4; i++)
        {
            children[i] = Child(Quarter(box, i), outlines, depth + 1);
        }
    }

    public Box Box { get; }

    /// <summary>What reaches all of the cell.</summary>
    public Reach Inside { get; }

    /// <summary>What reaches any of it.</summary>
    public Reach Worst { get; }

    /// <summary>Empty unless this is a leaf on an edge.</summary>
    public Outline[] Outlines { get; } = [];

    public FootprintCell[] Children { get; } = [];

    public bool IsUniform => Children.Length == 0 && Outlines.Length == 0;

    public static Box Quarter(in Box box, int quarter) => new(
        quarter % 2 == 0 ? box.MinX : box.CentreX,
        quarter / 2 == 0 ? box.MinY : box.CentreY,
        quarter % 2 == 0 ? box.CentreX : box.MaxX,
        quarter / 2 == 0 ? box.CentreY : box.MaxY);

    /// <summary>The smallest cell, from this one down, that holds all of the bounds that this one does.</summary>
    public FootprintCell Holding(in Box bounds)
    {
        var cell = this;
        while (cell.Children.Length > 0)
        {
            var (x, y) = (cell.Box.CentreX, cell.Box.CentreY);
            if ((bounds.MinX < x && bounds.MaxX > x) || (bounds.MinY < y && bounds.MaxY > y))
            {
                break;
            }

            cell = cell.Children[(bounds.MinX < x ? 0 : 1) + (bounds.MinY < y ? 0 : 2)];
        }

        return cell;
    }

    /// <summary>What reaches a position. It may leave out a footprint on whose very outline the position lies.</summary>
    public Reach At(double x, double y)
    {
        var position = new Box(x, y, x, y);
        if (!Box.Meets(position))
        {
            return Reach.None;
        }

        var leaf = Holding(position);
        var reach = leaf.Inside;
        foreach (ref readonly var outline in leaf.Outlines.AsSpan())
        {
            if (outline.Reach.AddsTo(reach) && outline.Holds(leaf.Box, x, y))
            {
                reach = reach.With(outline.Reach);
            }
        }

        return reach;
    }

    private FootprintCell Child(Box box, List<Outline> outlines, int depth)
    {
        var (inside, edges, meeting) = (Inside, new List<Outline>(), new List<Segment>());
        foreach (var outline in outlines)
        {
            meeting.Clear();
            foreach (ref readonly var segment in outline.Segments.AsSpan())
            {
                if (segment.Meets(box))
                {
                    meeting.Add(segment);
                }
            }

            var holdsCorner = outline.Holds(Box, box.MinX, box.MinY);
            if (meeting.Count > 0)
            {
                edges.Add(outline with { Segments = [.. meeting], HoldsCorner = holdsCorner });
            }
            else if (holdsCorner)
            {
                inside = inside.With(outline.Reach);
            }
        }

        return new FootprintCell(box, inside, edges, depth);
    }
}
