using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A hazard in its plane, with the means to measure there.</summary>
internal sealed record HazardOverlay(IHazard Hazard, Plane Plane, Ground Ground)
{
    /// <summary>The hazard by type and measure. Several make a <see cref="CombinedHazard"/>.</summary>
    public IReadOnlyList<HazardPart> Parts { get; init; } = [];

    /// <summary>See <see cref="IHazard.Dismiss"/>. Bounds that straddle the plane's edge prove nothing.</summary>
    public Contact? Dismiss(in Box bounds) => Plane.Holds(bounds) ? Hazard.Dismiss(bounds) : null;

    public double Metres(Figure figure) => figure.Paths.SelectMany(Segment.Along).Sum(segment => Ground.Length(segment));

    public double HitMetres(Figure figure)
    {
        var (spans, metres) = (new List<(double From, double To)>(), 0.0);
        foreach (var segment in figure.Paths.Where(path => path.Length > 2).SelectMany(Segment.Along))
        {
            spans.Clear();
            Hazard.AddHitSpans(segment, spans);
            spans.Sort();
            var reached = 0.0;
            foreach (var (from, to) in spans)
            {
                if (to > reached)
                {
                    var ((x0, y0), (x1, y1)) = (segment.At(Math.Max(from, reached)), segment.At(to));
                    (metres, reached) = (metres + Ground.Length(new Segment(x0, y0, x1, y1)), to);
                }
            }
        }

        return metres;
    }

    /// <summary>In square metres.</summary>
    public Tally HitArea(Figure figure, bool inDetail = false)
    {
        var tally = new Tally(inDetail);
        if (figure.Area.Length > 0)
        {
            Hazard.AddHitArea(figure.Area, Ground, tally);
        }

        return tally;
    }

    /// <summary>The square metres that the hazard reaches in all, measured in blocks side by side.</summary>
    public Tally WholeArea(int spareCores, CancellationToken cancellation)
    {
        const int Blocks = 8;
        var extent = Hazard.Extent;
        var whole = new Tally(inDetail: true);
        double X(int column) => column == Blocks ? extent.MaxX : extent.MinX + (extent.Width * column / Blocks);
        double Y(int row) => row == Blocks ? extent.MaxY : extent.MinY + (extent.Height * row / Blocks);
        var blocks = new Tally[extent.IsEmpty ? 0 : Blocks * Blocks];
        Parallel.For(0, blocks.Length, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Math.Max(1, Environment.ProcessorCount - spareCores) }, i =>
            blocks[i] = HitArea(Figure.OfRing(Rings.Of(new Box(X(i % Blocks), Y(i / Blocks), X((i % Blocks) + 1), Y((i / Blocks) + 1)))), inDetail: true));
        Array.ForEach(blocks, block => whole.Add(block));
        return whole;
    }
}
