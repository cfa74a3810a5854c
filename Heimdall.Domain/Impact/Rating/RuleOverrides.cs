using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;

namespace Heimdall.Domain.Impact.Rating;

/// <summary>A job's own rules. A measure replaces the configured one of its name; each other part replaces the configured part as a whole.</summary>
internal sealed record RuleOverrides
{
    public IReadOnlyList<Measure>? Measures { get; init; }

    public Level? Unmeasured { get; init; }

    public IReadOnlyList<CriticalKinds>? Kinds { get; init; }

    public Level? DefaultCriticality { get; init; }

    public IReadOnlyList<IReadOnlyList<Level>>? RiskMatrix { get; init; }

    public Level? PriorityRisk { get; init; }

    public IReadOnlyList<CascadeRule>? Cascades { get; init; }

    public IReadOnlyList<SequenceRule>? Sequences { get; init; }

    public IReadOnlyList<DamageCurve>? Curves { get; init; }

    public RatingRules Over(RatingRules rules)
    {
        static bool IsWhole(IEnumerable<string?>? texts) => texts is not null && texts.All(text => !string.IsNullOrWhiteSpace(text));
        string? fault =
            Measures?.All(measure => measure is { Name: not null, Thresholds.Count: 4 } && measure.Thresholds.SequenceEqual(measure.Thresholds.Order())) == false
                ? "each measure needs a name and four rising thresholds"
            : RiskMatrix is not null && (RiskMatrix.Count != 5 || RiskMatrix.Any(row => row?.Count != 5 || !row.SequenceEqual(row.Order())))
                ? "the risk matrix needs five rows of five levels that never fall"
            : Kinds?.All(kinds => kinds is { Level: not Level.None } && IsWhole(kinds.Phrases)) == false ? "each of the kinds needs a level and phrases"
            : Cascades?.All(rule => IsWhole([rule?.Name, rule?.Effect]) && IsWhole(rule!.Places) && IsWhole(rule.Hazards ?? [])) == false ? "each cascade needs a name, places and an effect"
            : Sequences?.All(rule => IsWhole([rule?.Name, rule?.First, rule?.Effect]) && IsWhole(rule!.Then)) == false ? "each sequence needs a name, first, then and an effect"
            : Curves?.All(curve => curve is { Name: not null, Depths: not null, Shares: not null } && IsWhole(curve.Places ?? [])) == false ? "each curve needs a name, depths and shares"
            : null;
        return fault is not null ? throw new InputException($"In the job's rules, {fault}.") : rules with
        {
            Measures = [.. (Measures ?? []).Select(measure => measure with { Unit = measure.Unit ?? "" }).UnionBy(rules.Measures, measure => HazardTypes.Letters(measure.Name))],
            Unmeasured = Unmeasured ?? rules.Unmeasured,
            Kinds = Kinds ?? rules.Kinds,
            DefaultCriticality = DefaultCriticality ?? rules.DefaultCriticality,
            RiskMatrix = RiskMatrix ?? rules.RiskMatrix,
            PriorityRisk = PriorityRisk ?? rules.PriorityRisk,
            Cascades = Cascades?.Select(rule => rule with { Hazards = [.. (rule.Hazards ?? []).Select(HazardTypes.Named)] }).ToList() ?? rules.Cascades,
            Sequences = Sequences?.Select(rule => rule with { First = HazardTypes.Named(rule.First), Then = [.. rule.Then.Select(HazardTypes.Named)] }).ToList() ?? rules.Sequences,
            Curves = Curves?.Select(curve => curve.Checked()).ToList() ?? rules.Curves,
            CurveFile = Curves is null ? rules.CurveFile : null,
        };
    }
}
