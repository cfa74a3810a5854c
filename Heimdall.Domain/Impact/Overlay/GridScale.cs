using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Rasters;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>What the values of a hazard grid mean.</summary>
internal abstract class GridScale(Grid grid)
{
    protected Grid Grid => grid;

    /// <summary>The reach of a cell that has data.</summary>
    public abstract Reach Of(double cell);

    public abstract double Intensity(in Reach reach);
}

/// <summary>More is worse. A cell is affected above 0, or from the least intensity asked for.</summary>
internal sealed class IntensityScale(Grid grid, Measure? measure, Level unmeasured, double? least, long eta, double factor = 1) : GridScale(grid)
{
    private readonly double threshold = least is { } given ? grid.AsStored(Figures.Tidy(given / factor)) : double.Epsilon;
    private readonly Measure? stored = measure is null ? null : measure with { Thresholds = [.. measure.Thresholds.Select(step => grid.AsStored(Figures.Tidy(step / factor)))] };

    public override Reach Of(double cell) => cell >= threshold ? new(eta, cell, stored?.LevelOf(cell) ?? unmeasured) : Reach.None;

    public override double Intensity(in Reach reach) => factor == 1 ? Grid.AsWritten(reach.Severity) : Figures.Tidy(Grid.AsWritten(reach.Severity) * factor);
}

/// <summary>Each cell holds the time from the start until the hazard arrives. Every cell is affected, up to the latest asked for, and less is worse.</summary>
internal sealed class ArrivalScale(Grid grid, Level level, DateTime? start, TimeSpan unit, double latest) : GridScale(grid)
{
    private readonly double limit = grid.AsStored(latest);

    // To the second, which takes away the error of single precision.
    public override Reach Of(double cell) => cell <= limit
        ? new(start is { } zero ? zero.Ticks + ((long)Math.Round(cell * unit.TotalSeconds) * TimeSpan.TicksPerSecond) : Reach.NoTime, -cell, level)
        : Reach.None;

    public override double Intensity(in Reach reach) => Grid.AsWritten(0 - reach.Severity);
}
