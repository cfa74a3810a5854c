using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>Writes down what the dictionary and people's answers make of sensors that are held. Observations keep their values; only their flags are found again.</summary>
internal sealed class Harmonising(SensorTransaction transaction, SensorDictionary dictionary, FeatureBinder binder, SensorReader all)
{
    public SensorDictionary Dictionary => dictionary;

    /// <summary>Sees every sensor, since an answer holds for those that its author does not see too.</summary>
    public SensorReader All => all;

    /// <summary>The dictionary and the answers about all sensors stay as they are until the transaction ends, unless it is the one that changes them.</summary>
    public static async Task<Harmonising> BeginAsync(SensorTransaction transaction)
    {
        var (connection, cancellation) = (transaction.Connection, transaction.Cancellation);
        await connection.ShareAsync(LockSpace.SensorDictionary, "", cancellation);
        var binder = new FeatureBinder(connection, await LayerCatalogue.ReadAsync(connection, Caller.CommandLine, cancellation), cancellation);
        return new(transaction, await DictionaryRows.ReadAsync(connection, cancellation), binder, await SensorReader.OpenAsync(connection, Caller.CommandLine, cancellation));
    }

    /// <summary>With <paramref name="binds"/>, its features are looked for in the agency's layers again.</summary>
    /// <returns>The sensor as it then is.</returns>
    public async Task<Sensor> ApplyAsync(Sensor sensor, bool binds = true)
    {
        var harmoniser = await HarmoniserAsync(sensor);
        await ExecuteAsync(
            "UPDATE heimdall_sensors.sensors SET name = $2, geom = ST_GeomFromEWKB($3), is_mobile = $4, is_active = $5, monitoring = $6, frequency = $7 WHERE id = $1",
            sensor.Id, harmoniser.Name, ObservationRows.Ewkb(harmoniser.Position), sensor.Description.IsMobile == true, harmoniser.Status != "inactive", harmoniser.Monitoring, harmoniser.Frequency);
        await (binds ? BindAsync(harmoniser, await all.FeaturesAsync("sensor = $2", sensor.Id)) : Task.CompletedTask);
        foreach (var series in await all.SeriesAsync("sensor = $2", sensor.Id))
        {
            var (old, meaning) = (series.Meaning, MeaningOf(harmoniser, series.Key));
            var hasSameCodes = old.Codes is null ? meaning.Codes is null : meaning.Codes?.SequenceEqual(old.Codes) == true;
            await (hasSameCodes && old with { Codes = null } == meaning with { Codes = null } ? Task.CompletedTask : SaveAsync(series.Id, meaning));
            await (series.Count == 0 || (hasSameCodes && (old.Lowest, old.Highest) == (meaning.Lowest, meaning.Highest)) ? Task.CompletedTask : FlagAgainAsync(series.Id, meaning));
        }

        transaction.Reshape(sensor.Id);
        return (await all.SensorsAsync("id = $2", sensor.Id))[0];
    }

    /// <summary>For what observations bring: binds the features that are new or changed, and makes the series.</summary>
    public async Task ExtendAsync(Sensor sensor, List<long> features, List<SeriesKey> added)
    {
        var harmoniser = await HarmoniserAsync(sensor);
        await BindAsync(harmoniser, await all.FeaturesAsync("id = ANY($2)", features.ToArray()));
        foreach (var key in added)
        {
            var add = new Sql(
                "INSERT INTO heimdall_sensors.series (sensor, feature, property, result_type, unit) SELECT $1, id, $3, $4, $5 FROM heimdall_sensors.features WHERE sensor = $1 AND identifier = $2 RETURNING id",
                sensor.Id, key.Feature.Identifier, ObservationChecks.CheckedName(key.Property, "observedProperty"), key.Type.Word(), string.IsNullOrEmpty(key.Unit) ? "" : ObservationChecks.CheckedName(key.Unit, "unit"));
            await SaveAsync(await transaction.Connection.ScalarAsync<int>(add, transaction.Cancellation), MeaningOf(harmoniser, key));
        }

        await (added.Count > 0 ? ExecuteAsync("SELECT pg_notify('heimdall', $1)", SensorStore.Subject) : Task.CompletedTask);
        transaction.Reshape(sensor.Id);
    }

    private SeriesMeaning MeaningOf(SensorHarmoniser sensor, SeriesKey key) => new OutputHarmoniser(sensor, dictionary, new(key.Property, key.Type, key.Unit)).Meaning;

    private async Task<SensorHarmoniser> HarmoniserAsync(Sensor sensor)
    {
        all.Seen.TryAdd(sensor.Audience, sensor.Visibility);
        return new(sensor.Description, await DictionaryRows.AnswersAsync(transaction.Connection, [sensor.Id], transaction.Cancellation));
    }

    private Task<int> ExecuteAsync(string statement, params object?[] values) => transaction.Connection.ExecuteAsync(new Sql(statement, values), transaction.Cancellation);

    private async Task BindAsync(SensorHarmoniser sensor, List<StoredFeature> features)
    {
        foreach (var (id, _, feature, layer, _, _) in features)
        {
            var own = (string?)sensor.Answered(Answers.Feature, feature.Identifier) is { } answer ? await binder.FindAsync(answer) : await binder.MatchAsync(feature, feature.Shape ?? sensor.Position);
            await (own is null && layer is null ? Task.CompletedTask : ExecuteAsync(
                "UPDATE heimdall_sensors.features SET bound_layer = $2, bound_key = $3, bound_name = $4, bound_geom = ST_GeomFromEWKB($5) WHERE id = $1",
                id, own?.Layer, own?.Key, own?.Name, ObservationRows.Ewkb(own?.Shape)));
        }
    }

    private Task<int> SaveAsync(int series, SeriesMeaning meaning) => ExecuteAsync(
        "UPDATE heimdall_sensors.series SET (phenomenon, common_unit, factor, shift, range_min, range_max, lowest, highest, codes) = ($2, $3, $4, $5, $6, $7, $8, $9, $10) WHERE id = $1",
        series, meaning.Phenomenon, meaning.Conversion?.Unit, meaning.Conversion?.Factor, meaning.Conversion?.Shift, meaning.Range?.Min, meaning.Range?.Max, meaning.Lowest, meaning.Highest, meaning.Codes?.ToArray());

    private async Task FlagAgainAsync(int series, SeriesMeaning meaning)
    {
        static string Flags(string prefix) => $"""
            (({prefix}flags & ~{(int)ObservationChecks.OfMeaning})
                | CASE WHEN {prefix}value < $2::double precision OR {prefix}value > $3::double precision THEN {(int)Quality.OutOfRange} ELSE 0 END
                | CASE WHEN {prefix}text <> ALL($4::text[]) THEN {(int)Quality.OutsideCodeList} ELSE 0 END)
            """;
        object?[] values = [series, meaning.Lowest, meaning.Highest, meaning.Codes?.ToArray()];
        await ExecuteAsync($"UPDATE {ObservationRows.Table} SET flags = {Flags("")} WHERE series = $1 AND flags <> {Flags("")}", values);
        await ExecuteAsync($"UPDATE heimdall_sensors.series SET latest_flags = {Flags("latest_")} WHERE id = $1", values);
    }
}
