using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

internal static class Timeline
{
    private const int MaxGridEntries = 100;

    private static readonly TimeSpan[] Intervals =
        [TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(5), TimeSpan.FromMinutes(15), TimeSpan.FromHours(1), TimeSpan.FromHours(6), TimeSpan.FromDays(1)];

    /// <summary>An arrival-time grid has as many times as cells, so its times are gathered into intervals, each shown at its start.</summary>
    public static TimeSpan IntervalFor(Tally area) =>
        Intervals.FirstOrDefault(interval => area.ByEta.Select(part => part.Key / interval.Ticks).Distinct().Count() <= MaxGridEntries, Intervals[^1]);

    public static List<TimelineEntry> Of(Tally area, Tally? people, IReadOnlyDictionary<string, Tally> assets, TimeSpan interval)
    {
        ILookup<long, double> Gathered(Tally? tally) =>
            (tally?.ByEta ?? []).ToLookup(part => part.Key == Reach.NoTime ? part.Key : part.Key - (part.Key % interval.Ticks), part => part.Value);

        var (areas, persons) = (Gathered(area), Gathered(people));
        var counts = assets.ToDictionary(layer => layer.Key, layer => Gathered(layer.Value));
        var times = counts.Values.Append(areas).Append(persons).SelectMany(lookup => lookup.Select(group => group.Key)).Distinct().Order().ToList();
        return times is [Reach.NoTime] ? [] : [.. times.Select(eta => new TimelineEntry(
            Figures.Time(eta),
            people is null ? null : Figures.People(persons[eta].Sum()),
            Figures.Hectares(areas[eta].Sum()),
            counts.ToDictionary(layer => layer.Key, layer => (long)layer.Value[eta].Sum())))];
    }
}
