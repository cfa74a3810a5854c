using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>Observations that have arrived in a series which one side of a rule watches.</summary>
internal sealed record Touch(Watch Watch, Probe Probe, Arrived Arrived, Trend Trend)
{
    public bool IsJoined => Watch.Rule.Query.Second is not null;

    public bool IsOfSubject => ReferenceEquals(Probe.Source, Watch.Plan.Query);

    /// <summary>The series of the other side that it can be joined to.</summary>
    public List<Probe> Others => IsOfSubject ? Watch.Plan.PartnersOf(Probe) : Watch.Plan.SubjectsOf(Probe);
}

/// <summary>Passes over the arrivals that change no event, as nearly all do, without reading any observations.</summary>
internal sealed class ArrivalSieve(SensorTransaction transaction)
{
    /// <summary>Those that must be judged. Their rules are then held as far as that needs.</summary>
    public async Task<List<Touch>> PassAsync(RuleSet rules)
    {
        var batches = transaction.Arrivals.CountBy(arrived => arrived.Series.Id).ToDictionary();
        bool IsPlain(Arrived arrived) => batches[arrived.Series.Id] == 1 && !transaction.Reshaped.Contains(arrived.Series.Sensor);
        var touches = (
            from arrived in transaction.Arrivals
            from watch in rules.BySeries[arrived.Series.Id]
            from probe in new[] { watch.Plan.First, watch.Plan.Second }.Select(side => side.GetValueOrDefault(arrived.Series.Id)).OfType<Probe>()
            select new Touch(watch, probe, arrived, IsPlain(arrived) ? Trends.Of(probe, arrived.Series, arrived.Observations) : Trend.Changed))
            .Where(touch => touch.Trend != Trend.Quiet && !(touch.IsJoined && touch.Others is [])).ToList();

        var unchanged = touches.FindAll(touch => touch is { IsJoined: false, Trend: not Trend.Changed }) is [_, ..] steady ? await ProlongAsync(steady) : [];
        touches.RemoveAll(touch => unchanged.Contains((touch.Watch.Rule.Id, touch.Probe.Series.Id)));
        if (touches.FindAll(touch => touch.IsJoined) is [_, ..] joined)
        {
            // Writers of the two sides take turns, so that the later one sees what the earlier has committed. A single source is guarded by its sensor's lock.
            await transaction.Connection.ExecuteAsync(
                new Sql("SELECT pg_advisory_xact_lock($1, rule) FROM unnest($2) AS rule", (int)LockSpace.SensorRules, joined.Select(touch => (int)touch.Watch.Rule.Id).Distinct().Order().ToArray()),
                transaction.Cancellation);
            var latest = await LatestAsync([.. joined.SelectMany(touch => touch.Others).Select(other => other.Series.Id).Distinct()]);
            touches.RemoveAll(touch => touch.IsJoined && touch.Others.TrueForAll(other => Trends.RulesOut(other, latest.GetValueOrDefault(other.Series.Id), touch.Arrived.Observations[0].Time)));
        }

        return touches;
    }

    /// <summary>Finds those whose events keep their state, and at most go stale later.</summary>
    private async Task<HashSet<(long, int)>> ProlongAsync(List<Touch> steady) => [.. await transaction.Connection.ListAsync(
        new Sql(
            $"""
            WITH same AS (
                SELECT given.rule, given.series, time + patience + interval '1 microsecond' AS due
                FROM unnest($1, $2, $3, $4) AS given (rule, series, time, is_true) JOIN heimdall_sensors.series_now ON id = given.series
                LEFT JOIN {EventRows.Table} AS own ON own.rule = given.rule AND own.series = given.series AND coalesce(cleared, 'infinity') = 'infinity'
                WHERE CASE WHEN NOT is_true THEN state IS NULL WHEN time + patience > now() THEN state = '{SensorEvent.Active}' AND live ELSE state = '{SensorEvent.Unconfirmed}' END),
            later AS (UPDATE {EventRows.Timers} AS timer SET due = same.due FROM same WHERE (timer.rule, timer.series) = (same.rule, same.series))
            SELECT rule, series FROM same
            """,
            steady.Select(touch => touch.Watch.Rule.Id).ToArray(),
            steady.Select(touch => touch.Probe.Series.Id).ToArray(),
            steady.Select(touch => touch.Arrived.Observations[^1].Time).ToArray(),
            steady.Select(touch => touch.Trend == Trend.StillTrue).ToArray()),
        row => (row.GetInt64(0), row.GetInt32(1)),
        transaction.Cancellation)];

    /// <summary>Of the series that have one, and nothing after it.</summary>
    private async Task<Dictionary<int, Observation>> LatestAsync(int[] series) => (await transaction.Connection.ListAsync(
        new Sql("SELECT id, latest_time, latest_value, latest_text, latest_flags, ST_AsBinary(latest_geom) FROM heimdall_sensors.series WHERE id = ANY($1) AND latest_time = last_time", series),
        row => (row.GetInt32(0), new Observation(row.GetDateTime(1))
        {
            Value = row.Optional<double?>(2),
            Text = row.Optional<string>(3),
            Flags = (Quality)row.GetInt16(4),
            Geometry = SensorReader.Shape(row, 5),
        }),
        transaction.Cancellation)).ToDictionary();
}
