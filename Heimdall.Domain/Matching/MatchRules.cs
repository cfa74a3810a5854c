using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Matching;

/// <summary>What one request changes. Weights and scales are by the name of a criterion, and weights also by that of a group.</summary>
internal sealed record MatchOptions
{
    public const int MaxLimit = 1000;

    public IReadOnlyDictionary<string, double> Weights { get; init; } = new Dictionary<string, double>();

    public IReadOnlyDictionary<string, double> Scales { get; init; } = new Dictionary<string, double>();

    public int Limit { get; init; } = 10;
}

/// <summary>How much each criterion counts beside the others, and the difference at which it is a complete mismatch.</summary>
internal sealed record MatchRules(IReadOnlyDictionary<string, double> Weights, IReadOnlyDictionary<string, double> Scales)
{
    private const double Least = 1e-9, Greatest = 1e9;

    public static MatchRules None { get; } = new(Criterion.All.ToDictionary(criterion => criterion.Name, _ => 0.0), new Dictionary<string, double>());

    public MatchRules With(MatchOptions options)
    {
        var (weights, scales) = (Weights.ToDictionary(), Scales.ToDictionary());

        // Groups go first, so that a member's own weight stands.
        foreach (var (name, weight) in options.Weights.OrderByDescending(given => Criterion.Named(given.Key).Count))
        {
            var members = Known(name, "weights");
            if (weight is not (0 or >= Least and <= Greatest))
            {
                throw new InputException($"The weight of {Excerpt.Of(name)} must be from 0 to {Greatest:N0}.") { Locator = "weights" };
            }

            var before = members.Sum(member => Weights[member.Name]);
            members.ForEach(member => weights[member.Name] = weight * (before > 0 ? Weights[member.Name] / before : 1.0 / members.Count));
        }

        foreach (var (name, scale) in options.Scales)
        {
            var criterion = Known(name, "scales") is [{ HasScale: true } one] ? one : throw new InputException(
                $"{Excerpt.Of(name)} has no scale. These have one: {string.Join(", ", Criterion.All.Where(other => other.HasScale).Select(other => other.Name))}.")
            { Locator = "scales" };
            var floor = criterion.Metric == Metric.Ratio ? 1 : 0;
            scales[criterion.Name] = scale >= floor + Least && scale <= Greatest ? scale : throw new InputException(
                $"The scale of {criterion.Name}{(floor == 1 ? " is a factor, and" : "")} must be above {floor} and at most {Greatest:N0}.")
            { Locator = "scales" };
        }

        return new(weights, scales);
    }

    private static List<Criterion> Known(string name, string locator) => Criterion.Named(name) is { Count: > 0 } some ? some : throw new InputException(
        $"{Excerpt.Of(name)} is not a criterion. There are {string.Join(", ", Criterion.All.Select(criterion => criterion.Name))}, "
        + $"and the groups {Criterion.Behaviour}, {Criterion.Weather} and {Criterion.Consequences}.")
    { Locator = locator };
}
