using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Judges rules on stored data in one transaction, and brings the stored events into line. Its caller holds the locks.</summary>
internal sealed class RuleSession(SensorTransaction transaction)
{
    private readonly DateTime now = Now;

    /// <summary>In the database's precision.</summary>
    public static DateTime Now => DateTime.UtcNow is var time ? time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMicrosecond)) : default;

    public EventPublication Publication { get; } = new(transaction);

    /// <summary>Judges each subject again from the first time that the arrivals touch.</summary>
    public async Task ArrivedAsync(Watch watch, List<Touch> arrivals)
    {
        var plan = watch.Plan;
        var from = arrivals.SelectMany(each => (each.IsOfSubject ? [each.Probe] : each.Others).Select(subject => (subject, each.Arrived.Observations[0].Time)))
            .GroupBy(each => each.subject).ToDictionary(same => same.Key, same => same.Min(each => each.Time));
        var isLive = arrivals.Exists(each => each.Arrived.Arrival == Arrival.Live);

        // Values put among older ones stop mattering after a while, unless an event is open then. The years that may follow are not read.
        var isBounded = arrivals.TrueForAll(each => each.Arrived.Series is { Patience: not null, Frequency: not null } && each.Arrived.Observations.All(one => one.ValidUntil is null))
            && (plan.Query.Second is not null || arrivals.Exists(each => each.Arrived.Observations[^1].Time < each.Arrived.Series.LastTime));
        var until = isBounded ? arrivals.Max(each => each.Arrived.Observations[^1].Time + (2 * each.Arrived.Series.Patience) + each.Probe.Source.RateSpan) + (2 * plan.Hold) : null;
        if (from.Count > 0 && !(until < now && await JudgeAsync(watch, from, until, isLive)))
        {
            await JudgeAsync(watch, from, null, isLive);
        }
    }

    /// <summary>For subjects whose timers have run out.</summary>
    public Task ElapsedAsync(Watch watch, IEnumerable<int> series) =>
        JudgeAsync(watch, series.Select(watch.Plan.First.GetValueOrDefault).OfType<Probe>().ToDictionary(subject => subject, _ => now), null, isLive: null);

    /// <summary>Judges the present values, after the rule or some <paramref name="sensors"/> have changed. An open event that no longer stands is closed.</summary>
    public async Task ReviewAsync(Watch watch, long[]? sensors, bool isLive = true)
    {
        var plan = watch.Plan;
        var open = await EventsAsync("rule = $1 AND cleared IS NULL", watch.Rule.Id);
        var touched = open.Where(each => sensors is null || each.Sensors.Intersect(sensors).Any()).ToList();
        var subjects = plan.First.Values.Where(probe => sensors?.Contains(probe.Series.Sensor) != false || touched.Exists(each => each.Series == probe.Series.Id))
            .Union(plan.Second.Values.Where(probe => sensors?.Contains(probe.Series.Sensor) == true).SelectMany(plan.SubjectsOf)).ToList();
        var changes = touched.Where(each => !plan.First.ContainsKey(each.Series)).Select(each => ((SensorEvent?)each, (SensorEvent?)Closed(each))).ToList();
        var timers = changes.ToDictionary(change => change.Item1!.Series, _ => (DateTime?)null);
        var readings = subjects is [] ? null : await ReadAsync(plan, subjects.ToDictionary(subject => subject, _ => now), null, isPresent: true);
        foreach (var subject in subjects)
        {
            var (timeline, horizon, stored) = (readings!.TimelineOf(subject), readings.Horizon(subject, now), open.Find(each => each.Series == subject.Series.Id));
            var course = stored is null ? timeline.Present(now, horizon) : timeline.Run(horizon, EpisodeOf(stored), now, horizon);
            changes.AddRange(course.Episodes is [var episode, ..] ? [(stored, episode.Cleared is null ? EventOf(watch, subject, stored, episode, course, isLive && stored is null) : Closed(stored!))] : []);
            timers[subject.Series.Id] = course.Due;
        }

        await SetTimersAsync(watch, timers);
        await Publication.SaveAsync(watch.Rule, changes);
    }

    /// <summary>Makes live the events that the archive of those sensors left standing.</summary>
    public async Task AnnounceAsync(RuleSet rules, long[] sensors)
    {
        var standing = (await EventsAsync($"cleared IS NULL AND state = '{SensorEvent.Active}' AND NOT live AND sensors && $1", sensors)).ToLookup(each => each.Rule);
        foreach (var rule in rules.All.Select(watch => watch.Rule))
        {
            await Publication.SaveAsync(rule, [.. standing[rule.Id].Select(each => (each, each with { IsLive = true }))]);
        }
    }

    private static Episode EpisodeOf(SensorEvent stored) => new(stored.Raised) { Witnesses = [.. stored.Witnesses] };

    private SensorEvent Closed(SensorEvent open) => open with { State = SensorEvent.Closed, Cleared = now > open.Raised ? now : open.Raised };

    /// <summary>With <paramref name="isLive"/> null it is the clock that asks: what it raises is live, and what an archive raised stays as it is.</summary>
    /// <returns>False, with nothing done, if what was found does not end by <paramref name="until"/>.</returns>
    private async Task<bool> JudgeAsync(Watch watch, Dictionary<Probe, DateTime> touched, DateTime? until, bool? isLive)
    {
        int[] ids = [.. touched.Keys.Select(subject => subject.Series.Id)];
        var dues = until is not null ? [] : (await transaction.Connection.ListAsync(
            new Sql($"SELECT series, due FROM {EventRows.Timers} WHERE rule = $1 AND series = ANY($2)", watch.Rule.Id, ids), row => (row.GetInt32(0), row.GetDateTime(1)), transaction.Cancellation)).ToDictionary();

        // What the clock should have done by then is done first.
        var from = touched.ToDictionary(each => each.Key, each => dues.TryGetValue(each.Key.Series.Id, out var due) && due < each.Value ? due : each.Value);
        var events = from.Count == 0 ? [] : await EventsAsync(
            $"rule = $1 AND series = ANY($2) AND coalesce(cleared, 'infinity') >= $3 AND raised <= coalesce($4::timestamptz, 'infinity') AND state <> '{SensorEvent.Closed}' AND (edition = $5 OR cleared IS NULL)",
            watch.Rule.Id, ids, from.Values.Min(), until, watch.Rule.Edition);
        if (from.Count == 0 || (until is not null && events.Exists(each => !(each.Cleared <= until))))
        {
            return false;
        }

        var (readings, bySeries) = (await ReadAsync(watch.Plan, from, until, isPresent: false), events.ToLookup(each => each.Series));
        var (changes, timers) = (new List<(SensorEvent?, SensorEvent?)>(), new Dictionary<int, DateTime?>());
        foreach (var (subject, start) in from)
        {
            var (series, stored) = (subject.Series.Id, bySeries[subject.Series.Id].Where(each => !(each.Cleared < start)).ToList());
            var course = readings.TimelineOf(subject).Run(start, stored is [var first, ..] && first.Raised < start ? EpisodeOf(first) : null, now, until ?? readings.Horizon(subject, now));
            if (until is not null && course is { Episodes: [.., { Cleared: null }] } or { Due: not null })
            {
                return false;
            }

            changes.AddRange(SensorEvent.Pair(stored, course.Episodes)
                .Select(pair => (pair.Stored, pair.Episode is null ? null : EventOf(watch, subject, pair.Stored, pair.Episode, course, isLive ?? pair.Stored is null))));
            if (until is null && course.Due != (dues.TryGetValue(series, out var due) ? due : null))
            {
                timers[series] = course.Due;
            }
        }

        await SetTimersAsync(watch, timers);
        await Publication.SaveAsync(watch.Rule, changes);
        return true;
    }

    private SensorEvent EventOf(Watch watch, Probe subject, SensorEvent? stored, Episode episode, Course course, bool isLive)
    {
        var state = episode.Cleared is not null ? SensorEvent.Over : course.ConfirmedUntil >= now ? SensorEvent.Active : SensorEvent.Unconfirmed;
        var witnesses = episode.Witnesses.Select(watch.Plan.Second.GetValueOrDefault).OfType<Probe>().Select(probe => probe.Series).ToList();
        var joined = witnesses.Select(series => series.Key.Procedure).Union(episode.Cause is null ? stored?.Joined?.Split('\n') ?? [] : []).Order(StringComparer.Ordinal).ToList();
        var basis = episode.Cause is not { } cause ? stored! : new(stored?.Id ?? 0, watch.Rule.Id, subject.Series.Id, episode.Raised)
        {
            Sensor = subject.Series.Key.Procedure,
            SensorName = subject.Series.SensorName,
            Observes = subject.Source.Phenomenon ?? subject.Series.Key.Property,
            Value = subject.Shown(cause.Observation),
            Text = subject.Said(cause.Observation),
            Unit = subject.Unit,
            Place = cause.Place is { IsEmpty: false } place ? Nearness.Middle(place) : null,
            Audience = stored?.Audience ?? 0,
        };
        return basis with
        {
            RuleName = watch.Rule.Name,
            Edition = watch.Rule.Edition,
            State = state,
            Cleared = episode.Cleared,
            Joined = joined is [] ? null : string.Join('\n', joined),
            Witnesses = [.. episode.Witnesses.Order()],
            Sensors = [.. witnesses.Select(series => series.Sensor).Append(subject.Series.Sensor).Union(stored?.Sensors ?? []).Order()],

            // One that an archive raised becomes live when a live value shows that it is still so.
            IsLive = stored is null ? isLive : stored.IsLive || (isLive && state == SensorEvent.Active),
        };
    }

    private Task<List<SensorEvent>> EventsAsync(string condition, params object?[] values) => EventRows.SelectAsync(transaction.Connection, condition, values, transaction.Cancellation);

    private Task<Readings> ReadAsync(QueryPlan plan, Dictionary<Probe, DateTime> from, DateTime? until, bool isPresent) => Readings.ReadAsync(
        transaction.Connection, plan, from.SelectMany(each => plan.PartnersOf(each.Key).Append(each.Key).Select(probe => (probe, each.Value))), until, isPresent, transaction.Cancellation);

    private Task SetTimersAsync(Watch watch, Dictionary<int, DateTime?> timers) => timers.Count == 0 ? Task.CompletedTask : transaction.Connection.ExecuteAsync(
        new Sql(
            $"""
            WITH given AS (SELECT * FROM unnest($2, $3) AS given (series, due)), gone AS (DELETE FROM {EventRows.Timers} WHERE rule = $1 AND series IN (SELECT series FROM given WHERE due IS NULL))
            INSERT INTO {EventRows.Timers} SELECT $1, series, due FROM given WHERE due IS NOT NULL ON CONFLICT (rule, series) DO UPDATE SET due = excluded.due
            """,
            watch.Rule.Id, timers.Keys.ToArray(), timers.Values.Select(due => (DateTimeOffset?)due).ToArray()),
        transaction.Cancellation);
}
