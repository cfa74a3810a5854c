using System.Text.Json;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;

namespace Heimdall.Data.Sensors.Sources;

/// <summary>What a peer says of a procedure. Without a document, the description is only what its capabilities show.</summary>
internal sealed record PeerSensor(SensorDescription Description, SensorDocument? Document);

/// <summary>Stores what was pulled of one sensor. A source writes only the sensors that came from its own address.</summary>
internal static class PulledSensors
{
    /// <returns>Also the sensor's seconds between observations, if they are known.</returns>
    public static async Task<(Receipt Receipt, double? Frequency)> StoreAsync(SensorTransaction transaction, SourceSettings settings, PeerSensor peer, IEnumerable<ObservationBatch> given, Arrival arrival)
    {
        var sensor = await SaveAsync(transaction, settings, peer);
        List<ObservationBatch> batches = [.. given.Select(batch => batch with { Series = batch.Series with { Procedure = sensor.Identifier } })];
        var receipt = batches.Count > 0 ? await transaction.AddAsync(batches, arrival) : Receipt.None;
        if (receipt.Repeated > 0)
        {
            // They came again because they were asked for again, which is no fault of the sensor.
            await transaction.Connection.ExecuteAsync(new Sql("UPDATE heimdall_sensors.series SET repeats = 0 WHERE sensor = $1 AND repeats > 0", sensor.Id), transaction.Cancellation);
            await DoubtAsync(transaction, sensor, batches);
        }

        var cadence = new Sql("SELECT min(cadence) FROM heimdall_sensors.series WHERE sensor = $1", sensor.Id);
        return (receipt, sensor.Monitoring == Sensor.Event ? null : sensor.Frequency ?? await transaction.Connection.ScalarAsync<double?>(cadence, transaction.Cancellation));
    }

    /// <summary>An alarm that stands when a source begins to be followed must not wait for the next value.</summary>
    public static async Task CatchUpAsync(SensorTransaction transaction, SourceSettings settings, IEnumerable<string> procedures) => transaction.CaughtUp.UnionWith(await transaction.Connection.ListAsync(
        new Sql("SELECT id FROM heimdall_sensors.sensors WHERE identifier = ANY($1) AND origin = $2", procedures.Select(procedure => settings.Prefix + procedure).ToArray(), settings.Origin),
        row => row.GetInt64(0),
        transaction.Cancellation));

    private static async Task<Sensor> SaveAsync(SensorTransaction transaction, SourceSettings settings, PeerSensor peer)
    {
        var identifier = ObservationChecks.CheckedName(settings.Prefix + peer.Description.Identifier, "procedure");
        var description = peer.Description with { Identifier = identifier, Offerings = [], Parent = peer.Description.Parent is { } parent ? settings.Prefix + parent : null };

        // Two pulls may meet the same new sensor at once.
        await transaction.Connection.HoldAsync(LockSpace.PulledSensor, identifier, transaction.Cancellation);
        if (await transaction.Reader.LockAsync("identifier = $2", identifier) is not [var known])
        {
            return await transaction.RegisterAsync(description, peer.Document, settings.Visibility, settings.Origin, settings.Owner);
        }

        return known.Origin != settings.Origin ? throw new ConflictException($"The identifier {Excerpt.Of(identifier)} is taken by a sensor from elsewhere, which was left alone. Give the source a prefix.")
            : !settings.Visibility.Admits(known.Visibility) && known.Owner != settings.Owner ? throw new ConflictException($"The identifier {Excerpt.Of(identifier)} is taken by a sensor that more people see. Give the source a prefix.")
            : peer.Document is null || JsonSerializer.Serialize(description, SensorJson.Options) == JsonSerializer.Serialize(known.Description, SensorJson.Options) ? known
            : await transaction.DescribeAsync(known, description, peer.Document);
    }

    /// <summary>A peer may flag a value after it was first pulled, as when someone there gives its sensor a range.</summary>
    private static async Task DoubtAsync(SensorTransaction transaction, Sensor sensor, List<ObservationBatch> batches)
    {
        var doubted = batches.SelectMany(batch => batch.Observations.Where(observation => observation.Flags == Quality.Suspect).Select(observation => (batch.Series, Observation: observation))).ToList();
        var mark = new Sql(
            $"""
            WITH marked AS (
                UPDATE {ObservationRows.Table} AS o SET flags = flags | {(int)Quality.Suspect}, note = given.note
                FROM unnest($2::text[], $3::text[], $4::timestamptz[], $5::double precision[], $6::text[], $7::text[]) AS given (property, feature, time, value, text, note)
                JOIN heimdall_sensors.series_now AS own ON own.sensor = $1 AND own.property = given.property AND own.feature_identifier = given.feature
                WHERE o.series = own.id AND o.time = given.time AND (o.value, o.text) IS NOT DISTINCT FROM (given.value, given.text) AND flags & {(int)Quality.Suspect} = 0
                RETURNING o.series, o.time, o.copy)
            UPDATE heimdall_sensors.series SET latest_flags = latest_flags | {(int)Quality.Suspect} FROM marked WHERE id = marked.series AND latest_time = marked.time AND marked.copy = 0
            """,
            sensor.Id, doubted.Select(each => each.Series.Property).ToArray(), doubted.Select(each => each.Series.Feature.Identifier).ToArray(), doubted.Select(each => each.Observation.Time).ToArray(),
            doubted.Select(each => each.Observation.Value).ToArray(), doubted.Select(each => each.Observation.Text).ToArray(), doubted.Select(each => each.Observation.Note).ToArray());
        if (doubted.Count > 0 && await transaction.Connection.ExecuteAsync(mark, transaction.Cancellation) > 0)
        {
            transaction.Reshape(sensor.Id);
        }
    }
}
