using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Matching;

/// <summary>Finds the scenarios most like one, among those that a caller sees.</summary>
internal sealed class ScenarioMatcher(Database database, ScenarioIndex index, MatchRules configured)
{
    /// <summary>The stored scenario with the query's id is left out. The scenarios found come without their products.</summary>
    public async Task<MatchResult> MatchAsync(Scenario query, MatchOptions options, Caller caller, CancellationToken cancellation)
    {
        if (options.Limit is < 1 or > MatchOptions.MaxLimit)
        {
            throw new InputException($"The limit must be from 1 to {MatchOptions.MaxLimit:N0}.") { Locator = "limit" };
        }

        var rules = configured.With(options);
        var formula = new MismatchFormula(query, rules);
        await using var connection = await database.ConnectAsync(cancellation);
        var profiles = await index.CurrentAsync(connection, cancellation);
        var seen = await Audiences.SeenAsync(connection, caller, cancellation);
        var (ids, compared) = formula.Best(profiles, seen.ToHashSet().Contains, options.Limit);

        // One of them may have been changed or hidden in the meantime, so what is shown is checked and compared afresh.
        var best = await connection.ListAsync(
            new Sql($"SELECT {MatchRows.Described} FROM {MatchRows.Table} WHERE fid = ANY($1) AND audience = ANY($2)", ids.ToArray(), seen), MatchRows.ReadDescribed, cancellation);
        return new(formula.Rank(best), rules, compared);
    }
}
