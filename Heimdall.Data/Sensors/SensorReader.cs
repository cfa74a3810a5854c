using System.Text.Json;
using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using NetTopologySuite.Geometries;
using Npgsql;

namespace Heimdall.Data.Sensors;

/// <summary>A sensor's feature of interest, and the feature of the agency's own that it is bound to.</summary>
internal sealed record StoredFeature(long Id, long Sensor, FeatureOfInterest Feature, string? BoundLayer, string? BoundKey, string? BoundName);

/// <summary>Sensors and their series, as far as one caller sees them. Conditions are SQL written by the caller, whose values are $2 and on.</summary>
internal sealed class SensorReader
{
    /// <summary>Stands in a statement for the condition that a row with an audience and an owner is the caller's to have.</summary>
    public const string Visible = "@visible";

    private readonly Dictionary<int, Visibility> audiences;
    private readonly string? owner;

    private SensorReader(NpgsqlConnection connection, Caller caller, Dictionary<int, Visibility> audiences, string? owner, CancellationToken cancellation) =>
        (Connection, Caller, Seen, Cancellation, this.audiences, this.owner) = (connection, caller, audiences.Where(audience => caller.Sees(audience.Value)).ToDictionary(), cancellation, audiences, owner);

    public NpgsqlConnection Connection { get; }

    public Caller Caller { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The audiences whose sensors are given.</summary>
    public Dictionary<int, Visibility> Seen { get; }

    public static async Task<SensorReader> OpenAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) =>
        new(connection, caller, await Audiences.AllAsync(connection, cancellation), null, cancellation);

    /// <summary>This also gives the caller's own sensors, whoever sees them: narrowing a sensor's readers must not cut off its data.</summary>
    public static async Task<SensorReader> ForWritingAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) =>
        new(connection, caller, await Audiences.AllAsync(connection, cancellation), caller.Name, cancellation);

    public static Geometry? Shape(NpgsqlDataReader row, int ordinal) => row.Optional<byte[]>(ordinal) is { } wkb ? Wkb.Read(wkb) : null;

    public static NotFoundException NoSensor(string name) => new($"There is no sensor {Excerpt.Of(name)}.") { Locator = "procedure" };

    /// <summary>By its identifier or, for people and addresses, by its number.</summary>
    public async Task<Sensor> GetAsync(string name) =>
        (await SensorsAsync("identifier = $2 OR id = $3::bigint", name, long.TryParse(name, out var id) ? id : null)).MinBy(sensor => sensor.Identifier != name) ?? throw NoSensor(name);

    /// <summary>The condition is on heimdall_sensors.sensors.</summary>
    public Task<List<Sensor>> SensorsAsync(string condition = "TRUE", params object?[] values) => SelectSensorsAsync(condition, "", values);

    /// <summary>The same, held against other writers until the transaction ends.</summary>
    public Task<List<Sensor>> LockAsync(string condition, params object?[] values) => SelectSensorsAsync(condition, "FOR NO KEY UPDATE", values);

    /// <summary>The condition is on the view heimdall_sensors.series_now.</summary>
    public Task<List<Series>> SeriesAsync(string condition = "TRUE", params object?[] values) => ListAsync(
        $"""
        SELECT id, sensor, procedure, property, feature_identifier, feature_name, result_type, unit, phenomenon, common_unit, factor, shift, range_min, range_max, lowest, highest, codes,
            sensor_name, owner, audience, feature, ST_AsBinary(position), monitoring, frequency, first_time, last_time, count, repeats, cadence,
            latest_time, latest_value, latest_text, latest_flags, latest_until, ST_AsBinary(latest_geom), extract(epoch FROM patience)::double precision, health
        FROM heimdall_sensors.series_now WHERE {Visible} AND ({condition}) ORDER BY id
        """,
        values,
        ReadSeries);

    /// <summary>The condition is on heimdall_sensors.features.</summary>
    public Task<List<StoredFeature>> FeaturesAsync(string condition, params object?[] values) => ListAsync(
        $"""
        SELECT id, sensor, identifier, name, ST_AsBinary(geom), sampled, bound_layer, bound_key, bound_name FROM heimdall_sensors.features
        WHERE sensor IN (SELECT id FROM heimdall_sensors.sensors WHERE {Visible}) AND ({condition}) ORDER BY id
        """,
        values,
        row => new StoredFeature(
            row.GetInt64(0), row.GetInt64(1), new(row.GetString(2), row.Optional<string>(3), Shape(row, 4), row.Optional<string>(5)), row.Optional<string>(6), row.Optional<string>(7), row.Optional<string>(8)));

    /// <summary>The condition is on heimdall_sensors.offerings.</summary>
    public Task<List<(long Sensor, Offering Offering)>> OfferingsAsync(string condition = "TRUE", params object?[] values) => ListAsync(
        $"SELECT sensor, identifier, name FROM heimdall_sensors.offerings WHERE sensor IN (SELECT id FROM heimdall_sensors.sensors WHERE {Visible}) AND ({condition}) ORDER BY identifier",
        values,
        row => (row.GetInt64(0), new Offering(row.GetString(1), row.Optional<string>(2))));

    /// <summary>Every description that was sent for it, the oldest first. One that was imported from a table has none.</summary>
    public Task<List<(SensorDocument Document, DateTime Received)>> DocumentsAsync(Sensor sensor) => Connection.ListAsync(
        new Sql("SELECT format, content, received FROM heimdall_sensors.documents WHERE sensor = $1 ORDER BY id", sensor.Id),
        row => (new SensorDocument(row.GetString(0), row.GetString(1)), row.GetDateTime(2)),
        Cancellation);

    /// <summary>Runs a statement that holds <see cref="Visible"/>.</summary>
    public Task<List<T>> ListAsync<T>(string select, object?[] values, Func<NpgsqlDataReader, T> read)
    {
        var sql = new Sql("", [Seen.Keys.ToArray(), .. values]);
        var condition = owner is null ? "audience = ANY($1)" : $"(audience = ANY($1) OR owner = {sql.Bind(owner)})";
        return Connection.ListAsync(sql.Append(select.Replace(Visible, condition, StringComparison.Ordinal)), read, Cancellation);
    }

    private static Series ReadSeries(NpgsqlDataReader row)
    {
        double? Number(int ordinal) => row.Optional<double?>(ordinal);
        var key = new SeriesKey(
            row.GetString(2), row.GetString(3), new(row.GetString(4), row.Optional<string>(5)), Enum.Parse<ResultType>(row.GetString(6), ignoreCase: true), row.GetString(7) is { Length: > 0 } unit ? unit : null);
        var meaning = new SeriesMeaning
        {
            Phenomenon = row.Optional<string>(8),
            Conversion = Number(10) is { } factor ? new(row.GetString(9), factor, row.GetDouble(11)) : null,
            Range = Number(12) is { } least ? new(least, row.GetDouble(13)) : null,
            Lowest = Number(14),
            Highest = Number(15),
            Codes = row.Optional<string[]>(16),
        };
        return new(row.GetInt32(0), row.GetInt64(1), key, meaning)
        {
            SensorName = row.GetString(17),
            Owner = row.GetString(18),
            Audience = row.GetInt32(19),
            FeatureId = row.GetInt64(20),
            Position = Shape(row, 21),
            Monitoring = row.Optional<string>(22),
            Frequency = Number(23),
            FirstTime = row.Optional<DateTime?>(24),
            LastTime = row.Optional<DateTime?>(25),
            Count = row.GetInt64(26),
            Repeats = row.GetInt64(27),
            Cadence = Number(28),
            Latest = row.IsDBNull(29) ? null : new(row.GetDateTime(29))
            {
                Value = Number(30),
                Text = row.Optional<string>(31),
                Flags = (Quality)row.GetInt16(32),
                ValidUntil = row.Optional<DateTime?>(33),
                Geometry = Shape(row, 34),
            },
            Patience = Number(35) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Health = row.GetString(36),
        };
    }

    private Task<List<Sensor>> SelectSensorsAsync(string condition, string locking, object?[] values) => ListAsync(
        $"""
        SELECT id, description, owner, audience, name, origin, ST_AsBinary(geom), is_mobile, is_active, monitoring, frequency, modified
        FROM heimdall_sensors.sensors WHERE {Visible} AND ({condition}) ORDER BY id {locking}
        """,
        values,
        row => new Sensor(row.GetInt64(0), JsonSerializer.Deserialize<SensorDescription>(row.GetString(1), SensorJson.Options)!, row.GetString(2), row.GetInt32(3), audiences.GetValueOrDefault(row.GetInt32(3)) ?? Seen[row.GetInt32(3)])
        {
            Name = row.GetString(4),
            Origin = row.Optional<string>(5),
            Position = Shape(row, 6),
            IsMobile = row.GetBoolean(7),
            IsActive = row.GetBoolean(8),
            Monitoring = row.Optional<string>(9),
            Frequency = row.Optional<double?>(10),
            Modified = row.GetDateTime(11),
        });
}
