using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Matching;

/// <summary>The best first, and the weights and scales by which they were found.</summary>
/// <param name="Matches">As many as were asked for, if there are so many.</param>
/// <param name="Rules">As configured, with the request's changes.</param>
/// <param name="Compared">How many scenarios were candidates.</param>
internal sealed record MatchResult(IReadOnlyList<ScenarioMatch> Matches, MatchRules Rules, int Compared);

/// <summary><paramref name="Mismatch"/> is from 0 to 1, and is the sum of the criteria's shares.</summary>
internal sealed record ScenarioMatch(Scenario Scenario, double Mismatch, IReadOnlyList<CriterionMatch> Criteria);

/// <summary>Why a scenario is as far from the query as it is, in one respect. The weights of a match add up to 1.</summary>
internal sealed record CriterionMatch(string Name, object? Query, object? Candidate, double Mismatch, double Weight, bool Missing)
{
    public double Share => Weight * Mismatch;

    /// <summary>Of the weather, in hours.</summary>
    public double? Horizon { get; init; }

    public string? Unit { get; init; }

    /// <summary>What the scale is held against: in the unit, or a factor.</summary>
    public double? Difference { get; init; }

    public double? Scale { get; init; }
}
