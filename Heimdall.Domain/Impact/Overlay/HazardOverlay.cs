using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A hazard in its plane, with the means to measure there.</summary>
internal sealed record HazardOverlay(IHazard Hazard, Plane Plane, Ground Ground)
{
    /// <summary>See <see cref="IHazard.Dismiss"/>. Bounds that straddle the plane's edge prove nothing.</summary>
    public Contact? Dismiss(in Box bounds) => Plane.Holds(bounds) ? Hazard.Dismiss(bounds) : null;

    public double Metres(Figure figure) => figure.Paths.SelectMany(Segment.Along).Sum(segment => Ground.Length(segment));

    public double HitMetres(Figure figure) =>
        figure.Paths.Length == 0 ? 0 : figure.Paths.Where(path => path.Length > 2).SelectMany(Segment.Along).Sum(segment => Hazard.HitLength(segment, Ground));

    /// <summary>In square metres.</summary>
    public Tally HitArea(Figure figure, bool byTime = false)
    {
        var tally = new Tally(byTime);
        if (figure.Area.Length > 0)
        {
            Hazard.AddHitArea(figure.Area, Ground, tally);
        }

        return tally;
    }

    /// <summary>The square metres that the hazard reaches in all, measured in blocks side by side.</summary>
    public Tally WholeArea(CancellationToken cancellation)
    {
        const int Blocks = 8;
        var extent = Hazard.Extent;
        var whole = new Tally(byTime: true);
        double X(int column) => column == Blocks ? extent.MaxX : extent.MinX + (extent.Width * column / Blocks);
        double Y(int row) => row == Blocks ? extent.MaxY : extent.MinY + (extent.Height * row / Blocks);
        var blocks = new Tally[extent.IsEmpty ? 0 : Blocks * Blocks];
        Parallel.For(0, blocks.Length, new ParallelOptions { CancellationToken = cancellation }, i =>
            blocks[i] = HitArea(Figure.OfRing(Rings.Of(new Box(X(i % Blocks), Y(i / Blocks), X((i % Blocks) + 1), Y((i / Blocks) + 1)))), byTime: true));
        Array.ForEach(blocks, block => whole.Add(block));
        return whole;
    }
}
