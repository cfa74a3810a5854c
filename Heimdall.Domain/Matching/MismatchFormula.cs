using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Matching;

/// <summary>
/// The mismatch of any scenario to one query: the weighted sum over the criteria that the query has. A value that a candidate
/// lacks costs as much as the worst value would, so no scenario gains by saying less.
/// </summary>
internal sealed class MismatchFormula
{
    // Each adds five terms for every candidate.
    private const int MaxHorizons = 24;

    private readonly Scenario query;
    private readonly Profile profile;

    // The heaviest first, so that a search can give most candidates up after a few.
    private readonly Term[] terms;

    /// <summary>A query with an empty hazard type has none.</summary>
    public MismatchFormula(Scenario query, MatchRules rules)
    {
        (this.query, profile) = (query, new Profile(query));
        var given = Terms(rules).ToList();
        var total = given.Sum(term => term.Weight);
        if (total == 0)
        {
            throw new InputException(given.Count == 0
                ? "There is nothing to compare. Give a scenario, or parameters such as hazardtype, hazardlocation and conditions."
                : $"Every criterion that the query has is weighted 0: {string.Join(", ", given.Select(term => term.Name))}.");
        }

        given.ForEach(term => term.Weight /= total);
        terms = [.. given.Where(term => term.Weight > 0).OrderByDescending(term => term.Weight)];
    }

    /// <summary>The ids of the best, in order, and how many were candidates. Of equals the more complete goes first, and then the lower id.</summary>
    public (List<long> Ids, int Compared) Best(ReadOnlySpan<Profile> profiles, Func<int, bool> isSeen, int limit)
    {
        var kept = new PriorityQueue<long, (double, int, long)>(Comparer<(double, int, long)>.Create((a, b) => b.CompareTo(a)));
        var (bar, compared) = (double.PositiveInfinity, 0);
        foreach (var candidate in profiles)
        {
            if (candidate.Id == query.Id || !isSeen(candidate.Audience))
            {
                continue;
            }

            compared++;
            var (sum, missing) = (0.0, 0);
            for (var i = 0; i < terms.Length && sum <= bar; i++)
            {
                var mismatch = terms[i].Mismatch(candidate);
                (sum, missing) = double.IsNaN(mismatch) ? (sum + terms[i].Weight, missing + 1) : (sum + (terms[i].Weight * mismatch), missing);
                sum = sum > 1 ? 1 : sum;
            }

            if (sum <= bar)
            {
                kept.Enqueue(candidate.Id, (sum, missing, candidate.Id));
                if (kept.Count > limit)
                {
                    kept.Dequeue();
                }

                bar = kept.Count == limit && kept.TryPeek(out _, out var worst) ? worst.Item1 : bar;
            }
        }

        return ([.. kept.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element)], compared);
    }

    /// <summary>Explains each, in the order of <see cref="Best"/>.</summary>
    public List<ScenarioMatch> Rank(IEnumerable<Scenario> candidates) =>
        [.. candidates.Select(Explain).OrderBy(match => (match.Mismatch, match.Criteria.Count(criterion => criterion.Missing), match.Scenario.Id))];

    public ScenarioMatch Explain(Scenario scenario)
    {
        var candidate = new Profile(scenario);
        var criteria = Array.ConvertAll(terms, term =>
        {
            var difference = term.Difference(candidate);
            var isMissing = double.IsNaN(difference);
            return new CriterionMatch(term.Name, term.Shown(query, profile, candidate), term.Shown(scenario, candidate, profile), isMissing ? 1 : term.Mismatch(candidate), term.Weight, isMissing)
            {
                Horizon = term.Horizon,
                Unit = term.Criterion.Unit,
                Scale = term.Scale,
                Difference = !double.IsFinite(difference) || term.Scale is null ? null : Math.Round(term.Criterion.Metric == Metric.Ratio ? Math.Min(Math.Exp(difference), double.MaxValue) : difference, 3),
            };
        });
        return new(scenario, Math.Min(criteria.Aggregate(0.0, (sum, criterion) => sum + criterion.Share), 1), criteria);
    }

    private IEnumerable<Term> Terms(MatchRules rules)
    {
        Term Make(Criterion criterion, double? horizon, double weight) => new(criterion, horizon, profile, criterion.HasScale ? rules.Scales[criterion.Name] : null) { Weight = weight };
        var present = Criterion.All.Where(criterion => criterion.Metric != Metric.Forecast).Select(criterion => Make(criterion, criterion.In is null ? null : 0, rules.Weights[criterion.Name]));

        // The forecast's weight is shared evenly by its horizons, and within each as the present weather's is.
        var horizons = query.Conditions.Where(weather => weather.Horizon != 0 && Criterion.OfWeather.Any(criterion => criterion.In!(weather) is not null))
            .Select(weather => weather.Horizon).Take(MaxHorizons).ToList();
        var weatherWeight = Criterion.OfWeather.Sum(criterion => rules.Weights[criterion.Name]);
        var forecast = horizons.SelectMany(horizon => Criterion.OfWeather.Select(criterion => Make(
            criterion, horizon, rules.Weights["forecast"] / horizons.Count * (weatherWeight > 0 ? rules.Weights[criterion.Name] / weatherWeight : 1.0 / Criterion.OfWeather.Count))));
        return present.Concat(forecast).Where(term => !double.IsNaN(term.Difference(profile)));
    }
}
