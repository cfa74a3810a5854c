using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Npgsql;

namespace Heimdall.Data.Sensors.Rules;

/// <summary>The stored observations that a query needs to judge a period, read in one statement.</summary>
internal sealed class Readings(QueryPlan plan, ILookup<int, (Observation Observation, TimeSpan? Patience)> rows)
{
    private readonly Dictionary<Probe, List<Step>> steps = [];

    /// <summary>The series that some queries select, as far as the reader sees them.</summary>
    public static async Task<List<Station>> StationsAsync(SensorReader reader, IEnumerable<SensorQuery> queries)
    {
        var sources = queries.SelectMany(query => query.Sources).ToList();
        var series = await reader.SeriesAsync(
            "phenomenon = ANY($2) OR property = ANY($3)", sources.Select(source => source.Phenomenon).OfType<string>().ToArray(), sources.Select(source => source.Property).OfType<string>().ToArray());
        var byId = series.ToDictionary(each => each.Id);
        return await reader.Connection.ListAsync(
            new Sql(
                """
                SELECT series.id, ST_AsBinary(coalesce(bound_geom, features.geom)), ST_AsBinary(coalesce(features.geom, sensors.geom, bound_geom)), is_mobile OR latest_geom IS NOT NULL, is_active,
                    sampled, bound_layer, bound_key
                FROM heimdall_sensors.series JOIN heimdall_sensors.sensors ON sensors.id = series.sensor JOIN heimdall_sensors.features ON features.id = series.feature
                WHERE series.id = ANY($1) ORDER BY 1
                """,
                byId.Keys.ToArray()),
            row => new Station(byId[row.GetInt32(0)], SensorReader.Shape(row, 1))
            {
                Home = SensorReader.Shape(row, 2),
                IsMoving = row.GetBoolean(3),
                IsActive = row.GetBoolean(4),
                Sampled = row.Optional<string>(5),
                BoundLayer = row.Optional<string>(6),
                BoundKey = row.Optional<string>(7),
            },
            reader.Cancellation);
    }

    /// <summary>Each series is read from its last good value before the time to be held began, and further back where a rate needs that.</summary>
    /// <param name="connection">In a transaction that sees what is to be judged.</param>
    /// <param name="plan">The query's.</param>
    /// <param name="wanted">From when each is to be judged.</param>
    /// <param name="until">The last time to read, if not all.</param>
    /// <param name="isPresent">Whether the judging starts at the newest value, which may be as old as a value can be.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public static async Task<Readings> ReadAsync(
        NpgsqlConnection connection, QueryPlan plan, IEnumerable<(Probe Probe, DateTime From)> wanted, DateTime? until, bool isPresent, CancellationToken cancellation)
    {
        const string Standing = $"FROM {ObservationRows.Table} WHERE series = given.id AND copy = 0 AND flags & 64 = 0";
        var series = wanted.GroupBy(each => each.Probe.Series.Id).ToList();
        var slack = isPresent && plan.Hold > TimeSpan.Zero ? plan.First.Values.Max(probe => probe.Series.Patience) ?? TimeSpan.Zero : TimeSpan.Zero;
        var rows = await connection.ListAsync(
            new Sql(
                $"""
                SELECT {ObservationRows.Columns}, extract(epoch FROM patience)::double precision
                FROM unnest($1, $2, $3) AS given (id, since, rate) JOIN heimdall_sensors.series_now USING (id),
                LATERAL (SELECT coalesce(
                        (SELECT time {Standing} AND time < since AND (flags = 0 OR ($5 AND flags & {(int)Quality.Missing} = 0)) ORDER BY time DESC LIMIT 1),
                        (SELECT time {Standing} AND time < since ORDER BY time DESC LIMIT 1), since)
                    - coalesce(make_interval(secs => rate) + coalesce(patience, $6), '0') AS first OFFSET 0) AS reach,
                LATERAL (SELECT * {Standing} AND time BETWEEN first AND coalesce($4::timestamptz, 'infinity') OFFSET 0) AS o
                """,
                series.Select(same => same.Key).ToArray(),
                series.Select(same => same.Min(each => each.From) - plan.Hold - slack).ToArray(),
                series.Select(same => same.Max(each => each.Probe.Source.HasRate ? each.Probe.Source.RateSpan.TotalSeconds : (double?)null)).ToArray(),
                until, plan.Query.IncludeFlagged == true, Probe.EventReach),
            row => (Row: ObservationRows.Read(row), Patience: row.Optional<double?>(13) is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null),
            cancellation);
        return new(plan, rows.OrderBy(each => each.Row.Observation.Time).ToLookup(each => each.Row.Series, each => (each.Row.Observation, each.Patience)));
    }

    public Observation? Newest(Probe probe) => rows[probe.Series.Id].LastOrDefault().Observation;

    public List<Step> StepsOf(Probe probe) => steps.TryGetValue(probe, out var known) ? known
        : steps[probe] = probe.Steps(rows[probe.Series.Id].Select(row => row.Observation), rows[probe.Series.Id].FirstOrDefault().Patience);

    public Timeline TimelineOf(Probe subject) => plan.TimelineOf(subject, StepsOf, subject.Series.Monitoring == Sensor.Event);

    /// <summary>A sensor's clock may be a little ahead of ours.</summary>
    public DateTime Horizon(Probe subject, DateTime now) => plan.PartnersOf(subject).Append(subject).Select(probe => Newest(probe)?.Time ?? now).Append(now).Max();
}
