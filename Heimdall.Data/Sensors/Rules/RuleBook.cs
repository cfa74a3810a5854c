using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>A rule, and the series that it watches. One that is switched off watches none.</summary>
internal sealed record Watch(SensorRule Rule, QueryPlan Plan);

/// <summary>All rules at one revision.</summary>
internal sealed record RuleSet(long Revision, List<Watch> All)
{
    public ILookup<int, Watch> BySeries { get; } = All.SelectMany(watch => watch.Plan.All.Select(probe => probe.Series.Id).Distinct().Select(series => (series, watch))).ToLookup(each => each.series, each => each.watch);
}

/// <summary>
/// Keeps the rules in memory. A notification may come after a rule was acknowledged, so every writer reads the revision instead, under
/// a lock that makes a change of rules wait for the writers who have not seen it. That is the one statement which a usual arrival costs.
/// </summary>
internal sealed class RuleBook
{
    private volatile RuleSet? known;

    /// <summary>The rules, which stay as they are until the transaction ends. With <paramref name="alone"/>, nobody else judges until then.</summary>
    public async Task<RuleSet> EnterAsync(SensorTransaction transaction, bool alone)
    {
        var revision = await transaction.Connection.ScalarAsync<long>(new Sql("SELECT heimdall_sensors.enter_rules($1, $2)", (int)LockSpace.SensorRules, alone), transaction.Cancellation);
        if (known is { } cached && cached.Revision == revision)
        {
            return cached;
        }

        // One who is alone may have changed sensors, and be rolled back.
        var rules = await ReadAsync(transaction, revision);
        return alone ? rules : known = rules;
    }

    /// <summary>After rules or their series have changed, in a transaction that has entered alone.</summary>
    public async Task<RuleSet> ReviseAsync(SensorTransaction transaction) => known = await ReadAsync(
        transaction, await transaction.Connection.ScalarAsync<long>(new Sql("UPDATE heimdall_sensors.rule_revision SET revision = DEFAULT RETURNING revision"), transaction.Cancellation));

    /// <summary>Whether these were read before the transaction that is asking changed anything.</summary>
    public bool IsKept(RuleSet rules) => ReferenceEquals(rules, known);

    private static async Task<RuleSet> ReadAsync(SensorTransaction transaction, long revision)
    {
        var all = await SensorReader.OpenAsync(transaction.Connection, Caller.CommandLine, transaction.Cancellation);
        if (await RuleRows.SelectAsync(all) is not [_, ..] rules)
        {
            return new(revision, []);
        }

        var (stations, dictionary) = (await Readings.StationsAsync(all, rules.Select(rule => rule.Query)), await DictionaryRows.ReadAsync(all.Connection, all.Cancellation));
        return new(revision, rules.ConvertAll(rule => new Watch(
            rule, new(rule.Query, stations.FindAll(station => rule.IsEnabled && all.Seen.TryGetValue(station.Series.Audience, out var readers) && rule.Author.Sees(readers)), dictionary))));
    }
}
