namespace Heimdall.Domain.Impact.Rating;

/// <summary>A quantity in which a hazard's intensity is given, and the least values that are low, medium, high and very high.</summary>
internal sealed record Measure(string Name, string Unit, IReadOnlyList<double> Thresholds)
{
    public const string ArrivalTime = "arrival-time";
    public const string Depth = "depth";

    public Level LevelOf(double intensity)
    {
        var level = Level.VeryLow;
        for (var i = 0; i < Thresholds.Count && intensity >= Thresholds[i]; i++)
        {
            level++;
        }

        return level;
    }
}

/// <summary>Places whose kind is described by one of the phrases have that criticality.</summary>
internal sealed record CriticalKinds(Level Level, IReadOnlyList<string> Phrases);

/// <summary>The agency's rules for hazard level, criticality and risk, from its configuration.</summary>
/// <param name="Measures">The thresholds of each measure.</param>
/// <param name="Unmeasured">The hazard level where no intensity is known.</param>
/// <param name="KindFields">The names of the fields that say what kind of place a feature is.</param>
/// <param name="Kinds">Which kinds have which criticality.</param>
/// <param name="DefaultCriticality">Of all other places.</param>
/// <param name="RiskMatrix">A row for each criticality and in it a risk for each hazard level, both from very low up.</param>
internal sealed record RatingRules(
    IReadOnlyList<Measure> Measures,
    Level Unmeasured,
    IReadOnlyList<string> KindFields,
    IReadOnlyList<CriticalKinds> Kinds,
    Level DefaultCriticality,
    IReadOnlyList<IReadOnlyList<Level>> RiskMatrix)
{
    /// <summary>From this risk level a GOI is flagged as a priority.</summary>
    public Level PriorityRisk { get; init; } = Level.VeryHigh;

    public IReadOnlyList<CascadeRule> Cascades { get; init; } = [];

    public IReadOnlyList<SequenceRule> Sequences { get; init; } = [];

    public IReadOnlyList<DamageCurve> Curves { get; init; } = [];

    /// <summary>A table of the agency's own, whose curves replace <see cref="Curves"/>.</summary>
    public string? CurveFile { get; init; }

    public Level Risk(Level hazard, Level criticality) => hazard == Level.None ? Level.None : RiskMatrix[(int)criticality - 1][(int)hazard - 1];
}
