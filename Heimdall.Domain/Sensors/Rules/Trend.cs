namespace Heimdall.Domain.Sensors.Rules;

internal enum Trend
{
    /// <summary>No event can be raised, cleared or confirmed by them.</summary>
    Quiet,

    /// <summary>The condition was true, and has stayed so with no gap.</summary>
    StillTrue,

    /// <summary>No rate among them is high enough, so they matter only to an event that is open.</summary>
    TooSlow,
    Changed,
}

/// <summary>What can be told of new observations from them and the series' latest alone, without reading the database.</summary>
internal static class Trends
{
    /// <summary>Whether one side of a join has been false since before a time, so that nothing on the other side matters from then on.</summary>
    public static bool RulesOut(Probe probe, Observation? latest, DateTime from) => latest?.Time < from && probe.Heeds(latest) && probe.Verdict(latest) == false;

    /// <summary><paramref name="before"/> is the series as it was, and the observations are in the order of time.</summary>
    public static Trend Of(Probe probe, Series before, IReadOnlyList<Observation> added)
    {
        var (last, isAppended) = (before.Latest, !(added[0].Time <= before.LastTime));
        if (!added.Any(probe.Heeds) && (isAppended || added.All(each => each.Copy > 0 || each.Flags == Quality.Late)))
        {
            return Trend.Quiet;
        }

        if (!isAppended || (last is not null && !probe.Heeds(last)))
        {
            return Trend.Changed;
        }

        // After false, neither false nor unknown is news. After unknown, false is, since an event may be waiting for it.
        var was = last is null ? false : probe.Verdict(last);
        if (was != true)
        {
            return added.All(each => probe.Verdict(each) is not { } verdict || verdict == was) ? Trend.Quiet : Trend.Changed;
        }

        if (probe.Source.HasRate)
        {
            return before.Patience is not null && probe.Steps([last!, .. added], before.Patience).Skip(1).All(step => step.Verdict == false) ? Trend.TooSlow : Trend.Changed;
        }

        foreach (var each in added)
        {
            if (!probe.Heeds(each) || probe.Verdict(each) != true || each.ValidUntil is not null || !(each.Time <= last!.Time + before.Patience))
            {
                return Trend.Changed;
            }

            last = each;
        }

        return Trend.StillTrue;
    }
}
