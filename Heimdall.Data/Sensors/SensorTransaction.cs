using System.Text.Json;
using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Npgsql;

namespace Heimdall.Data.Sensors;

/// <summary>Observations that were stored in a series, in the order of their times. The series is as it was before them.</summary>
internal sealed record Arrived(Series Series, IReadOnlyList<Observation> Observations, Arrival Arrival);

/// <summary>Changes to sensors. An operator may write any that they see, and a provider only its own.</summary>
internal sealed class SensorTransaction(SensorStore store, LayerTransaction layers, SensorReader reader)
{
    private Harmonising? harmonising;

    public LayerTransaction Layers => layers;

    public SensorReader Reader => reader;

    public NpgsqlConnection Connection => layers.Connection;

    public CancellationToken Cancellation => reader.Cancellation;

    public List<Arrived> Arrivals { get; } = [];

    /// <summary>The sensors that were added or removed, or whose description, readers, features, series or meanings changed.</summary>
    public HashSet<long> Reshaped { get; } = [];

    /// <summary>The sensors whose past has now been pulled, and which are followed from here on: their newest values are the present.</summary>
    public HashSet<long> CaughtUp { get; } = [];

    public async Task<Harmonising> HarmonisingAsync() => harmonising ??= await Harmonising.BeginAsync(this);

    /// <summary>The sensors with those identifiers, held until the end. All must be the caller's to write.</summary>
    public async Task<List<Sensor>> HoldAsync(params string[] identifiers)
    {
        var held = await reader.LockAsync("identifier = ANY($2)", [identifiers]);
        return identifiers.Except(held.Select(sensor => sensor.Identifier)).FirstOrDefault() is { } missing ? throw SensorReader.NoSensor(missing)
            : held.Find(sensor => sensor.Owner != reader.Caller.Name && !reader.Caller.May(Permission.EditLayers)) is { } foreign
                ? throw new AccessDeniedException($"The sensor {Excerpt.Of(foreign.Identifier)} is not yours. A provider writes only its own.")
            : held;
    }

    /// <summary>Its owner is the caller unless another is named. <paramref name="origin"/> says where it is fetched or imported from.</summary>
    /// <exception cref="ConflictException">The identifier, or that of an offering, is taken.</exception>
    public async Task<Sensor> RegisterAsync(SensorDescription description, SensorDocument? document, Visibility? visibility = null, string? origin = null, string? owner = null)
    {
        var identifier = ObservationChecks.CheckedName(description.Identifier, "procedure");
        var id = await Connection.ScalarAsync<long?>(
            new Sql(
                "INSERT INTO heimdall_sensors.sensors (identifier, name, owner, audience, origin, description) VALUES ($1, $1, $2, $3, $4, '{}') ON CONFLICT (identifier) DO NOTHING RETURNING id",
                identifier, owner ?? reader.Caller.Name, await AudienceAsync(visibility ?? Visibility.SignedIn), origin),
            Cancellation) ?? throw new ConflictException($"The identifier {Excerpt.Of(identifier)} is taken.") { Locator = "procedure" };
        return await WriteAsync(id, description, document, description.Offerings.Count > 0 ? description.Offerings : [new(identifier)]);
    }

    /// <summary>The sensor must be held. Its earlier documents, offerings, features and series stay.</summary>
    public Task<Sensor> DescribeAsync(Sensor sensor, SensorDescription description, SensorDocument? document) => description.Identifier == sensor.Identifier
        ? WriteAsync(sensor.Id, description, document, description.Offerings)
        : throw new InputException($"The description is of {Excerpt.Of(description.Identifier)}, not of {Excerpt.Of(sensor.Identifier)}.") { Locator = "procedure" };

    /// <summary>The sensor must be held.</summary>
    public async Task SetAsync(Sensor sensor, Visibility visibility, string owner)
    {
        await Connection.ExecuteAsync(new Sql("UPDATE heimdall_sensors.sensors SET audience = $2, owner = $3, modified = DEFAULT WHERE id = $1", sensor.Id, await AudienceAsync(visibility), owner), Cancellation);
        Reshape(sensor.Id);
    }

    /// <summary>The sensor must be held. Its observations go with it.</summary>
    public async Task RemoveAsync(Sensor sensor)
    {
        await Connection.ExecuteAsync(new Sql($"DELETE FROM {ObservationRows.Table} WHERE series = ANY(ARRAY(SELECT id FROM heimdall_sensors.series WHERE sensor = $1))", sensor.Id), Cancellation);
        await Connection.ExecuteAsync(new Sql("DELETE FROM heimdall_sensors.sensors WHERE id = $1", sensor.Id), Cancellation);
        Reshape(sensor.Id);
    }

    /// <summary>Checks and stores observations of sensors that are the caller's to write. Series and features that are new are made.</summary>
    public Task<Receipt> AddAsync(IReadOnlyList<ObservationBatch> batches, Arrival arrival) => new ObservationIntake(this, store, arrival).AddAsync(batches);

    public void Reshape(long sensor)
    {
        Reshaped.Add(sensor);
        layers.Changes(SensorStore.Subject);
    }

    /// <summary>An operator may hand a sensor to a group that they are not in, and is then shown what they did.</summary>
    private async Task<int> AudienceAsync(Visibility visibility)
    {
        var audience = await Audiences.IdAsync(Connection, visibility, Cancellation);
        reader.Seen.TryAdd(audience, visibility);
        return audience;
    }

    private async Task<Sensor> WriteAsync(long id, SensorDescription description, SensorDocument? document, IReadOnlyList<Offering> offerings)
    {
        description.Outputs.ToList().ForEach(output => ObservationChecks.CheckedName(output.Property, "observedProperty"));
        await Connection.ExecuteAsync(
            new Sql("UPDATE heimdall_sensors.sensors SET description = $2::json, modified = DEFAULT WHERE id = $1", id, JsonSerializer.Serialize(description, SensorJson.Options)), Cancellation);
        if (document is not null)
        {
            await Connection.ExecuteAsync(
                new Sql(
                    """
                    INSERT INTO heimdall_sensors.documents (sensor, format, content) SELECT $1, $2, $3
                    WHERE $3 IS DISTINCT FROM (SELECT content FROM heimdall_sensors.documents WHERE sensor = $1 ORDER BY id DESC LIMIT 1)
                    """,
                    id, document.Format, document.Content),
                Cancellation);
        }

        foreach (var offering in offerings)
        {
            var add = new Sql(
                "INSERT INTO heimdall_sensors.offerings AS own VALUES ($1, $2, $3) ON CONFLICT (identifier) DO UPDATE SET name = excluded.name WHERE own.sensor = $2",
                ObservationChecks.CheckedName(offering.Identifier, "offering"), id, offering.Name);
            _ = await Connection.ExecuteAsync(add, Cancellation) > 0 ? 0 : throw new ConflictException($"The offering {Excerpt.Of(offering.Identifier)} is another sensor's.") { Locator = "offering" };
        }

        await SensorFeatures.SaveAsync(this, id, description.Features);
        return await (await HarmonisingAsync()).ApplyAsync((await reader.SensorsAsync("id = $2", id))[0]);
    }
}
