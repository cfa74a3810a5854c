using Heimdall.Data.Postgres;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors;

/// <summary>How many observations were stored, how many of those were flagged, and how many had been sent before.</summary>
internal sealed record Receipt(long Stored, long Flagged, long Repeated)
{
    public static Receipt None { get; } = new(0, 0, 0);

    public static Receipt operator +(Receipt first, Receipt second) => new(first.Stored + second.Stored, first.Flagged + second.Flagged, first.Repeated + second.Repeated);
}

/// <summary>
/// Stores observations while their sensors are held. Those that are newer than all of their series, as nearly all are, go straight
/// to one COPY. Others are first merged with what is stored for their times.
/// </summary>
internal sealed class ObservationIntake(SensorTransaction transaction, SensorStore store, Arrival arrival)
{
    private const int GapsForCadence = 15;

    private readonly DateTime now = DateTime.UtcNow;

    public async Task<Receipt> AddAsync(IReadOnlyList<ObservationBatch> batches)
    {
        var sensors = (await transaction.HoldAsync([.. batches.Select(batch => batch.Series.Procedure).Distinct()])).ToDictionary(sensor => sensor.Identifier);
        var known = await SeriesAsync(sensors, [.. batches.Select(batch => batch.Series)]);
        var (receipt, rows, states) = (Receipt.None, new List<(int, IReadOnlyList<Observation>)>(), new List<Series>());
        foreach (var same in batches.Where(batch => batch.Observations.Count > 0).GroupBy(batch => Name(batch.Series)))
        {
            var series = known[same.Key];
            var checks = new ObservationChecks(series, arrival, now);
            List<Observation> given = [.. same.SelectMany(batch => batch.Observations).Select(checks.Checked)];
            given.ForEach(observation => SensorFeatures.CheckPlace(observation.Geometry, "an observation"));
            var (written, added) = IsAppended(series, given) ? (given, given) : await MergeAsync(series, given);
            foreach (var month in written.DistinctBy(observation => (observation.Time.Year, observation.Time.Month)))
            {
                await store.PartitionAsync(month.Time, transaction.Cancellation);
            }

            rows.Add((series.Id, written));
            states.Add(Advanced(series, written, added.Count) with { Repeats = series.Repeats + given.Count - added.Count });
            receipt += new Receipt(added.Count, added.Count(observation => observation.Flags != Quality.Good), given.Count - added.Count);
            transaction.Arrivals.AddRange(added.Count > 0 ? [new Arrived(series, added, arrival)] : []);
        }

        await (receipt.Stored > 0 ? ObservationRows.CopyAsync(transaction.Connection, rows, transaction.Cancellation) : Task.CompletedTask);
        await (states.Count > 0 ? SaveAsync(states) : Task.CompletedTask);
        await NoteRecordsAsync([.. batches.Select(batch => batch.Series).Where(key => key.Record is not null && key.Record != key.Property).Select(key => (known[Name(key)].Id, key.Record!)).Distinct()]);
        return receipt;
    }

    private static (string, string, string, ResultType, string) Name(SeriesKey key) => (key.Procedure, key.Property, key.Feature.Identifier, key.Type, key.Unit ?? "");

    private static bool IsAppended(Series series, List<Observation> given) => !(given[0].Time <= series.LastTime) && Enumerable.Range(1, given.Count - 1).All(i => given[i - 1].Time < given[i].Time);

    /// <summary><paramref name="written"/> is in the order of time.</summary>
    private static Series Advanced(Series series, List<Observation> written, int added)
    {
        if (written is not [var first, ..])
        {
            return series;
        }

        List<Observation> newest = [.. Enumerable.Reverse(written).Where(each => each.Copy == 0 && (each.Flags & Quality.Future) == 0 && !(each.Time < series.Latest?.Time)).Take(GapsForCadence + 1)];
        List<DateTime> times = [.. newest.Select(each => each.Time).Concat(series.Latest is { } before && newest.Count <= GapsForCadence ? [before.Time] : []).Distinct()];
        List<double> gaps = [.. times.Zip(times.Skip(1), (later, earlier) => (later - earlier).TotalSeconds).Order()];

        // One outage must not pass for a slower pace, so a few gaps move it only a little.
        var cadence = gaps.Count == 0 ? series.Cadence : gaps.Count > 2 || series.Cadence is not { } old ? gaps[(gaps.Count - 1) / 2] : (0.8 * old) + (0.2 * Math.Min(gaps[0], 3 * old));
        return series with
        {
            FirstTime = series.FirstTime < first.Time ? series.FirstTime : first.Time,
            LastTime = series.LastTime > written[^1].Time ? series.LastTime : written[^1].Time,
            Count = series.Count + added,
            Cadence = cadence,
            Latest = newest.FirstOrDefault() ?? series.Latest,
        };
    }

    private async Task<Dictionary<(string, string, string, ResultType, string), Series>> SeriesAsync(Dictionary<string, Sensor> sensors, List<SeriesKey> keys)
    {
        async Task<Dictionary<(string, string, string, ResultType, string), Series>> ReadAsync() => (await transaction.Reader.SeriesAsync(
            "sensor = ANY($2) AND feature_identifier = ANY($3)", sensors.Values.Select(sensor => sensor.Id).ToArray(), keys.Select(key => key.Feature.Identifier).Distinct().ToArray()))
            .ToDictionary(series => Name(series.Key));

        var (known, isChanged) = (await ReadAsync(), false);
        foreach (var own in keys.Where(key => !known.ContainsKey(Name(key)) || key.Feature is not { Shape: null, Name: null, Sampled: null }).GroupBy(key => sensors[key.Procedure]))
        {
            var features = await SensorFeatures.SaveAsync(transaction, own.Key.Id, own.Select(key => key.Feature));
            var added = own.Where(key => !known.ContainsKey(Name(key))).DistinctBy(Name).ToList();
            if (features.Count + added.Count > 0)
            {
                await (await transaction.HarmonisingAsync()).ExtendAsync(own.Key, features, added);
                isChanged = true;
            }
        }

        return isChanged ? await ReadAsync() : known;
    }

    /// <summary>Takes out the rows of the times that change.</summary>
    /// <returns>All the rows that those times are to have, and which of them are new.</returns>
    private async Task<(List<Observation> Written, List<Observation> Added)> MergeAsync(Series series, List<Observation> given)
    {
        const string AtTimes = "o.series = $1 AND o.time BETWEEN $2 AND $3 AND o.time = ANY($4)";
        Sql Of(string statement, DateTime[] times) => new(statement, series.Id, times.Min(), times.Max(), times);
        var stored = await transaction.Connection.ListAsync(
            Of($"SELECT {ObservationRows.Columns} FROM {ObservationRows.Table} AS o WHERE {AtTimes} ORDER BY o.copy", [.. given.Select(each => each.Time).Distinct()]),
            row => ObservationRows.Read(row).Observation,
            transaction.Cancellation);
        var present = stored.ToLookup(observation => observation.Time);
        var (written, added, replaced) = (new List<Observation>(), new List<Observation>(), new List<DateTime>());
        foreach (var sameTime in given.GroupBy(observation => observation.Time).OrderBy(same => same.Key))
        {
            var (all, before) = (present[sameTime.Key].ToList(), added.Count);
            foreach (var observation in sameTime)
            {
                var standing = all.FirstOrDefault();
                added.AddRange(!ObservationChecks.Merge(all, observation) ? [] : [ReferenceEquals(standing, all[0]) ? all[^1] : all[0]]);
            }

            written.AddRange(added.Count > before ? all : []);
            replaced.AddRange(added.Count > before && present.Contains(sameTime.Key) ? [sameTime.Key] : []);
        }

        await (replaced.Count > 0 ? transaction.Connection.ExecuteAsync(Of($"DELETE FROM {ObservationRows.Table} AS o WHERE {AtTimes}", [.. replaced]), transaction.Cancellation) : Task.CompletedTask);
        return (written, added);
    }

    private Task<int> SaveAsync(List<Series> states)
    {
        T[] Each<T>(Func<Series, T> value) => [.. states.Select(value)];
        return transaction.Connection.ExecuteAsync(
            new Sql(
                """
                UPDATE heimdall_sensors.series SET (first_time, last_time, count, repeats, cadence, latest_time, latest_value, latest_text, latest_flags, latest_until, latest_geom)
                    = (given.first, given.last, given.count, given.repeats, given.cadence, given.time, given.value, given.text, given.flags, given.until, ST_GeomFromEWKB(given.shape))
                FROM unnest($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) AS given (id, first, last, count, repeats, cadence, time, value, text, flags, until, shape)
                WHERE series.id = given.id
                """,
                Each(series => series.Id), Times(Each(series => series.FirstTime)), Times(Each(series => series.LastTime)), Each(series => series.Count), Each(series => series.Repeats),
                Each(series => series.Cadence), Times(Each(series => series.Latest?.Time)), Each(series => series.Latest?.Value), Each(series => series.Latest?.Text),
                Each(series => (short?)series.Latest?.Flags), Times(Each(series => series.Latest?.ValidUntil)), Each(series => ObservationRows.Ewkb(series.Latest?.Geometry))),
            transaction.Cancellation);
    }

    /// <summary>A list of only nulls would otherwise be sent as times without a zone.</summary>
    private static DateTimeOffset?[] Times(DateTime?[] times) => Array.ConvertAll(times, time => (DateTimeOffset?)time);

    private async Task NoteRecordsAsync(List<(int Series, string Record)> fields)
    {
        foreach (var same in fields.GroupBy(field => field.Record, field => field.Series))
        {
            await transaction.Connection.ExecuteAsync(
                new Sql("UPDATE heimdall_sensors.series SET records = records || $1::text WHERE id = ANY($2) AND $1 <> ALL(records)", ObservationChecks.CheckedName(same.Key, "observedProperty"), same.ToArray()),
                transaction.Cancellation);
        }
    }
}
