using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Checks the rules in the transaction that stores observations or changes sensors.</summary>
internal sealed class RuleWatcher(RuleBook book) : ISensorWatcher
{
    public async Task ChangedAsync(SensorTransaction transaction)
    {
        if (transaction is { Arrivals: [], Reshaped.Count: 0, CaughtUp.Count: 0 })
        {
            return;
        }

        // One that begins to send positions can be joined to others than before.
        long[] reshaped = [.. transaction.Reshaped.Union(
            transaction.Arrivals.Where(arrived => arrived.Series.Latest?.Geometry is null && arrived.Observations[^1].Geometry is not null).Select(arrived => arrived.Series.Sensor))];
        var (rules, session) = (await book.EnterAsync(transaction, alone: reshaped.Length > 0 || transaction.CaughtUp.Count > 0), new RuleSession(transaction));
        var affected = reshaped.Length == 0 ? [] : await AffectedAsync(transaction, rules, reshaped);
        rules = affected.Count > 0 ? await book.ReviseAsync(transaction) : rules;
        foreach (var same in (await new ArrivalSieve(transaction).PassAsync(rules)).GroupBy(touch => touch.Watch.Rule.Id))
        {
            await session.ArrivedAsync(same.First().Watch, [.. same]);
        }

        foreach (var watch in rules.All.Where(watch => affected.Contains(watch.Rule.Id)))
        {
            // What an archive brought is judged above, and must not be raised as live because its series is new.
            await session.ReviewAsync(watch, reshaped, isLive: !transaction.Arrivals.Exists(arrived => arrived.Arrival == Arrival.Archive));
        }

        await (transaction.CaughtUp.Count > 0 && rules.All.Count > 0 ? session.AnnounceAsync(rules, [.. transaction.CaughtUp]) : Task.CompletedTask);
        await (reshaped.Length > 0 ? session.Publication.FollowReadersAsync("sensors && $1", reshaped) : Task.CompletedTask);
        await session.Publication.PublishAsync();
    }

    /// <summary>The rules that were or are about those sensors.</summary>
    private async Task<HashSet<long>> AffectedAsync(SensorTransaction transaction, RuleSet rules, long[] sensors)
    {
        // Rules that were read only now no longer show what they were about, while another server may still hold them so.
        if (rules.All is [] || !book.IsKept(rules))
        {
            return [.. rules.All.Select(watch => watch.Rule.Id)];
        }

        var series = await (await SensorReader.OpenAsync(transaction.Connection, Caller.CommandLine, transaction.Cancellation)).SeriesAsync("sensor = ANY($2)", sensors);
        return [.. rules.All.Where(watch => watch.Plan.All.Any(probe => sensors.Contains(probe.Series.Sensor)) || watch.Rule.Query.Sources.Any(source => series.Exists(source.Selects))).Select(watch => watch.Rule.Id)];
    }
}
