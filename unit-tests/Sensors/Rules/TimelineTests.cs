using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.UnitTests.Sensors.Rules;

/// <summary>Series 0 is the subject, and the others are its partners. A value above 0 is true, and speaks for three minutes.</summary>
internal sealed class TimelineTests
{
    private const int Minutes = 40;

    private static readonly DateTime Start = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc), End = Start.AddMinutes(Minutes + 10);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly SensorDictionary Dictionary = new([], []);

    [Test]
    public void Episodes_are_those_of_brute_force_however_the_values_are_batched()
    {
        var total = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            var hold = TimeSpan.FromMinutes(random.Next(3) * random.Next(4));
            var histories = Enumerable.Range(0, random.Next(1, 4)).Select(_ => History(random)).ToList();
            var expected = BruteForce(histories, hold);
            total += expected.Count;
            Assert.That(InBatches(histories, hold, Batches(histories, random)), Is.EqualTo(expected), $"seed {seed}");
        }

        Assert.That(total, Is.GreaterThan(3000));
    }

    [Test]
    public void A_sensor_of_events_is_held_by_the_clock_and_cleared_when_its_valid_time_ends()
    {
        var steps = ProbeOf(0).Steps([new(Start) { Value = 1, ValidUntil = Start.AddMinutes(20) }], patience: null);
        Course At(int minutes) => new Timeline(steps, TimeSpan.FromMinutes(5), reportsEvents: true).Run(Start, null, Start.AddMinutes(minutes), Start.AddMinutes(minutes));
        Assert.That((At(4).Episodes.Count, At(4).Due, At(6).Due), Is.EqualTo((0, Start.AddMinutes(5), Start.AddMinutes(20))));
        Assert.That(At(30).Episodes.Select(episode => (episode.Raised, episode.Cleared)), Is.EqualTo(new[] { (Start.AddMinutes(5), Start.AddMinutes(20)) }));
    }

    private static Series SeriesOf(int id) => new(id, id, new("sensor", "level", new("site"), ResultType.Measurement), new()) { SensorName = "", Owner = "", Patience = Patience };

    private static Probe ProbeOf(int id) => new(new() { Property = "level", Above = 0 }, new(SeriesOf(id)), Dictionary, takesFlagged: false);

    private static List<Observation> History(Random random)
    {
        var (density, value) = (0.2 + (0.8 * random.NextDouble()), 1);
        return [.. Enumerable.Range(0, Minutes).Where(_ => random.NextDouble() < density).Select(minute => new Observation(Start.AddMinutes(minute))
        {
            Value = value = random.Next(5) == 0 ? -value : value,
            Flags = random.Next(12) switch { 0 => Quality.OutOfRange, 1 => Quality.Late, _ => Quality.Good },
        })];
    }

    /// <summary>Half the time each series keeps its own order.</summary>
    private static List<(int Series, Observation[] Observations)> Batches(List<List<Observation>> histories, Random random)
    {
        var keepsOrder = random.Next(2) == 0;
        var queues = histories.Select(history => new Queue<Observation[]>(history.Chunk(random.Next(1, 20)).OrderBy(_ => keepsOrder ? 0 : random.Next()))).ToList();
        return [.. queues.SelectMany((queue, series) => Enumerable.Repeat(series, queue.Count)).OrderBy(_ => random.Next()).ToList().Select(series => (series, queues[series].Dequeue()))];
    }

    /// <summary>As the store does it: quiet arrivals are passed over, and others judged on a window and paired with the events that exist.</summary>
    private static List<(DateTime, DateTime?)> InBatches(List<List<Observation>> histories, TimeSpan hold, List<(int Series, Observation[] Observations)> batches)
    {
        var (stored, events) = (histories.ConvertAll(_ => new List<Observation>()), new List<SensorEvent>());
        foreach (var (series, added) in batches)
        {
            var before = SeriesOf(series) with { Latest = stored[series].LastOrDefault(), LastTime = stored[series].LastOrDefault()?.Time };
            stored[series] = [.. stored[series].Concat(added).OrderBy(each => each.Time)];
            var (trend, from) = (Trends.Of(ProbeOf(series), before, added), added[0].Time);
            var isRuledOut = histories.Count > 1 && Enumerable.Range(0, histories.Count).Where(id => id == 0 != (series == 0)).All(id => Trends.RulesOut(ProbeOf(id), stored[id].LastOrDefault(), from));
            if (trend == Trend.Quiet || isRuledOut || (trend == Trend.StillTrue && histories.Count == 1 && events is [.., { Cleared: null }]))
            {
                continue;
            }

            List<Step> Steps(int id) => ProbeOf(id).Steps(stored[id].Skip(stored[id].FindLastIndex(each => each.Time < from - hold && each.Flags == Quality.Good)), Patience);
            var timeline = new Timeline(Steps(0), hold, reportsEvents: false) { Partners = histories.Count == 1 ? null : [.. Enumerable.Range(1, histories.Count - 1).Select(id => new Partner(id, Steps(id)))] };
            var touched = events.FindAll(each => !(each.Cleared < from));
            var course = timeline.Run(from, touched is [var first, ..] && first.Raised < from ? new(first.Raised) : null, End, End);
            events = [.. events.Except(touched), .. SensorEvent.Pair(touched, course.Episodes).Where(pair => pair.Episode is not null)
                .Select(pair => new SensorEvent(0, 0, 0, pair.Episode!.Raised) { Cleared = pair.Episode.Cleared })];
        }

        return events.ConvertAll(each => (each.Raised, each.Cleared));
    }

    /// <summary>Looks at every half minute, so that it sees the gaps between whole ones.</summary>
    private static List<(DateTime, DateTime?)> BruteForce(List<List<Observation>> histories, TimeSpan hold)
    {
        var (found, partners) = (new List<(DateTime Raised, DateTime? Cleared)>(), Enumerable.Range(1, histories.Count - 1).ToList());
        var moments = Enumerable.Range(0, 2 * (Minutes + 10)).Select(half => Start.AddSeconds(30 * half)).ToList();
        Observation? Standing(int id, DateTime time) => histories[id].FindLast(each => each.Time <= time && each.Flags != Quality.Late);
        bool IsTrue(int id, DateTime time) => Standing(id, time) is { Flags: Quality.Good, Value: > 0 } standing && standing.Time + Patience >= time;
        bool WasLastTrue(int id, DateTime time) => histories[id].FindLast(each => each.Time <= time && each.Flags == Quality.Good)?.Value > 0;
        var holds = moments.Where(time => IsTrue(0, time) && (partners is [] || partners.Exists(id => IsTrue(id, time)))).ToHashSet();
        foreach (var time in moments)
        {
            if (found is [.., (var raised, null)])
            {
                var stands = WasLastTrue(0, time) && (partners is [] || partners.Exists(id => WasLastTrue(id, time) && moments.Exists(then => then >= raised && then <= time && IsTrue(id, then))));
                found[^1] = (raised, stands ? null : time);
            }
            else if (time - hold >= Start && moments.Where(then => then >= time - hold && then <= time).All(holds.Contains) && partners.Append(0).Any(id => IsTrue(id, time) && Standing(id, time)!.Time == time))
            {
                found.Add((time, null));
            }
        }

        return found;
    }
}
