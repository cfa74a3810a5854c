using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>One grid, or the footprints of one type and measure.</summary>
internal sealed record HazardPart(IHazard Hazard, string? Type, string? Measure)
{
    /// <summary>It gives intensities to what the other parts hit, and hits nothing by itself.</summary>
    public bool OnlyDescribes { get; init; }
}

/// <summary>
/// Several hazards in one plane: grids of different measures or times, and footprints. A place is reached at the earliest
/// of their times and the highest of their levels, and ground that several hit counts once.
/// </summary>
/// <param name="parts">Every one.</param>
/// <param name="footprints">Those of all the parts together, if there are any.</param>
/// <param name="measure">The one that reaches carry as their intensity.</param>
/// <param name="unmeasured">The level of what only an arrival-time grid speaks of.</param>
internal sealed class CombinedHazard(IReadOnlyList<HazardPart> parts, FootprintHazard? footprints, string? measure, Level unmeasured) : IHazard
{
    private readonly HazardPart[] grids = [.. parts.Where(part => part.Hazard is GridHazard)];
    private readonly IHazard[] reaching = [.. parts.Where(part => part is { Hazard: GridHazard, OnlyDescribes: false }).Select(part => part.Hazard).Concat(footprints is null ? [] : [footprints])];

    public Box Extent { get; } = parts.Where(part => !part.OnlyDescribes).Aggregate(Box.Empty, (all, part) => all.Including(part.Hazard.Extent));

    public Contact Beyond { get; } = new(Reach.None, parts.Aggregate((Coverage)0, (all, part) => all | part.Hazard.Beyond.Coverage));

    public Contact? Dismiss(in Box bounds) => Extent.Meets(bounds) ? null : Beyond;

    public double? Intensity(in Reach reach) => double.IsFinite(reach.Severity) ? (measure == Measure.ArrivalTime ? 0 - reach.Severity : reach.Severity) : null;

    public Contact Touch(Figure figure)
    {
        var (sum, coverage) = (Sum.Nothing, (Coverage)0);
        foreach (var part in parts)
        {
            var contact = part.Hazard.Touch(figure);
            var intensity = part.Measure == measure ? part.Hazard.Intensity(contact.Reach) : null;
            sum = sum.With(part, contact.Reach with { Severity = (measure == Measure.ArrivalTime ? -intensity : intensity) ?? double.NegativeInfinity });
            coverage |= part.OnlyDescribes ? 0 : contact.Coverage;
        }

        return new(Rated(sum), coverage);
    }

    public void AddHitSpans(in Segment segment, List<(double From, double To)> spans)
    {
        foreach (var hazard in reaching)
        {
            hazard.AddHitSpans(segment, spans);
        }
    }

    public void AddHitArea(double[][] rings, Ground ground, Tally tally) => Add(0, rings, Sum.Nothing, hasData: footprints is not null, ground, tally);

    /// <summary>Each grid cuts the pieces that the one before it left, so none is resampled to fit another.</summary>
    private void Add(int next, double[][] rings, Sum sum, bool hasData, Ground ground, Tally tally)
    {
        if (next < grids.Length)
        {
            var part = grids[next];
            ((GridHazard)part.Hazard).Split(rings, (piece, reach) =>
                Add(next + 1, piece, sum.With(part, reach ?? Reach.None), hasData || (reach is not null && !part.OnlyDescribes), ground, tally));
            return;
        }

        var (byGrids, rest) = (Rated(sum), 0.0);
        if (footprints is not null)
        {
            var inFootprints = new Tally(inDetail: true);
            footprints.AddHitArea(rings, ground, inFootprints);
            rest -= inFootprints.Hit;
            foreach (var (reach, area) in inFootprints.Parts)
            {
                tally.Add(reach.With(byGrids), area);
            }
        }

        // Less than a square centimetre is what rounding leaves of a piece that the footprints cover.
        if (byGrids.IsHit && (rest += ground.Area(rings)) > 1e-4)
        {
            tally.Add(byGrids, rest);
        }
        else if (!byGrids.IsHit && !hasData)
        {
            tally.NotAssessed += ground.Area(rings);
        }
    }

    private Reach Rated(Sum sum) => !sum.IsHit ? Reach.None : sum.Reach.IsHit ? sum.Reach : sum.Reach with { Level = unmeasured };

    /// <summary>An arrival time says nothing of the level, so it must not outrank a part that does.</summary>
    private readonly record struct Sum(Reach Reach, bool IsHit)
    {
        public static Sum Nothing => new(Reach.None, false);

        public Sum With(HazardPart part, in Reach reach) =>
            new(Reach.With(part.Measure == Measure.ArrivalTime ? reach with { Level = Level.None } : reach), IsHit || (reach.IsHit && !part.OnlyDescribes));
    }
}
