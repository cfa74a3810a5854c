using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Sensors;

/// <summary>Sensors, their series and their observations as JSON:API.</summary>
internal sealed class SensorResources(SensorStore store)
{
    public const string Root = "/api/sensors";
    public const int MaxObservations = 100_000, DefaultObservations = 1000;

    private static readonly Layer Listed = new("sensors", LayerKind.Table)
    {
        Fields = [.. "procedure name owner origin monitoring health".Split(' ').Select(name => new Field(name, FieldType.Text)), new("mobile", FieldType.Boolean), new("latest", FieldType.DateTime)],
    };

    private static readonly string[] WorstFirst = [Series.Inactive, Series.Silent, Series.Flagged, Series.Ok, Series.Expired, Series.NoData];

    public static ObjectShape Settable { get; } = new([new("owner", TextShape.Line), .. ReaderAttributes.Shape.Members]);

    /// <summary>That of its worst series. A moving sensor leaves series behind, and has that of its newest.</summary>
    public static string HealthOf(Sensor sensor, IEnumerable<Series> series) =>
        series.GroupBy(each => (each.Key.Property, sensor.IsMobile ? 0 : each.FeatureId)).Select(same => same.MaxBy(each => each.Latest?.Time)!.Health)
            .DefaultIfEmpty(sensor.IsActive ? Series.NoData : Series.Inactive).MinBy(health => Array.IndexOf(WorstFirst, health))!;

    public static JsonObject Of(Series series, string address) => new()
    {
        ["id"] = series.Id,
        ["property"] = series.Key.Property,
        ["feature"] = series.Key.Feature.Identifier,
        ["result_type"] = series.Key.Type.Word(),
        ["unit"] = series.Key.Unit,
        ["phenomenon"] = series.Meaning.Phenomenon,
        ["harmonised_unit"] = series.Meaning.Conversion?.Unit,
        ["location"] = SensorJson.Node(series.Position),
        ["health"] = series.Health,
        ["count"] = series.Count,
        ["first"] = series.FirstTime,
        ["last"] = series.LastTime,
        ["latest"] = series.Latest is { } latest ? SensorJson.Of(series, latest) : null,
        ["observations"] = $"{address}{Root}/{series.Sensor}/series/{series.Id}",
    };

    public Task<OwsResponse> ListAsync(JsonApiRequest request) => store.ReadAsync(request.Caller, async reader =>
    {
        var (asked, series) = (new JsonApiQuery(request, Listed, name => name), (await reader.SeriesAsync()).ToLookup(each => each.Sensor));
        var (page, count) = asked.Choose((await reader.SensorsAsync()).Select(sensor => (
            new object?[]
            {
                sensor.Identifier, sensor.Name, request.Caller.IsSignedIn ? sensor.Owner : null, request.Caller.IsSignedIn ? sensor.Origin : null, sensor.Monitoring,
                HealthOf(sensor, series[sensor.Id]), sensor.IsMobile, series[sensor.Id].Max(each => each.Latest?.Time),
            },
            sensor)));
        return asked.Page(page.Select(sensor => Of(sensor, [.. series[sensor.Id]], request)), count, []);
    }, request.Cancellation);

    public Task<OwsResponse> GetAsync(JsonApiRequest request) => store.ReadAsync(request.Caller, reader => AnswerAsync(reader, request), request.Cancellation);

    /// <summary>A provider chooses who sees its own sensors, but only an operator gives one to another.</summary>
    public Task<OwsResponse> SetAsync(JsonApiRequest request)
    {
        var changes = Settable.ReadChanges(JsonApiRequest.ObjectIn(request.ResourceOrAttributes(Permission.WriteSensors), "attributes") ?? [], "", Reading.InUtc());
        return store.ChangeAsync(request.Caller, async transaction =>
        {
            var sensor = await HeldAsync(transaction, request);
            var owner = (string?)changes["owner"] ?? sensor.Owner;
            request.Caller.Demand(owner == sensor.Owner ? Permission.WriteSensors : Permission.EditLayers);
            await transaction.SetAsync(sensor, ReaderAttributes.Over(sensor.Visibility, changes), owner);
            return await AnswerAsync(transaction.Reader, request);
        }, request.Cancellation);
    }

    public Task<OwsResponse> DeleteAsync(JsonApiRequest request) => store.ChangeAsync(request.Caller, async transaction =>
    {
        await transaction.RemoveAsync(await HeldAsync(transaction, request));
        return JsonApiDocument.NoContent;
    }, request.Cancellation);

    /// <summary>The newest of a period, oldest first. If there are more, the answer says so and links to those before.</summary>
    public Task<OwsResponse> ObservationsAsync(JsonApiRequest request) => store.ReadAsync(request.Caller, async reader =>
    {
        var (kvp, sensor) = (request.Http.Kvp, await reader.GetAsync(NameIn(request)));
        var series = (int.TryParse(request.Segment("series"), out var id) ? await reader.SeriesAsync("sensor = $2 AND id = $3", sensor.Id, id) : []).FirstOrDefault()
            ?? throw new NotFoundException($"The sensor has no series {Excerpt.Of(request.Segment("series"))}.");
        if (kvp.All.Keys.Except(["from", "to", "limit"], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } stray)
        {
            throw OwsException.Invalid(stray, $"{Excerpt.Of(stray)} is no parameter here. There are from, to and limit.");
        }

        DateTime? Time(string name) => kvp[name] is { } text ? OwsException.Blaming(name, () => IsoTime.Parse(text)) : null;
        var limit = (int)(kvp.Whole("limit", 1, MaxObservations) ?? DefaultObservations);
        var found = await reader.Connection.ListAsync(
            new Sql(
                $"SELECT {ObservationRows.Columns} FROM {ObservationRows.Table} AS o WHERE series = $1 AND time BETWEEN $2 AND $3 ORDER BY time DESC, copy DESC LIMIT {limit + ObservationChecks.MaxCopies + 1}",
                series.Id, Time("from") ?? series.FirstTime ?? IsoTime.Now, Time("to") ?? series.LastTime ?? IsoTime.Now),
            row => ObservationRows.Read(row).Observation,
            request.Cancellation);
        var page = found.Count <= limit ? found : found.FindAll(observation => observation.Time >= found[limit - 1].Time);
        var attributes = Of(series, request.Http.Address);
        attributes.Remove("id");
        attributes["observations"] = new JsonArray([.. Enumerable.Reverse(page).Select(observation => SensorJson.Of(series, observation))]);
        var earlier = page.Count == found.Count ? null : request.Self + QueryString.Create(new Dictionary<string, string?>
        {
            ["from"] = kvp["from"],
            ["to"] = IsoTime.Format(found[page.Count].Time),
            ["limit"] = $"{limit}",
        });
        return JsonApiDocument.Of(JsonApiDocument.Resource("series", $"{series.Id}", attributes), links: new() { ["prev"] = earlier }, meta: new() { ["complete"] = earlier is null });
    }, request.Cancellation);

    /// <summary>Routing leaves an encoded slash encoded.</summary>
    public static string NameIn(JsonApiRequest request) => request.Segment("sensor").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static async Task<Sensor> HeldAsync(SensorTransaction transaction, JsonApiRequest request) =>
        (await transaction.HoldAsync((await transaction.Reader.GetAsync(NameIn(request))).Identifier))[0];

    private static async Task<OwsResponse> AnswerAsync(SensorReader reader, JsonApiRequest request)
    {
        var sensor = await reader.GetAsync(NameIn(request));
        return JsonApiDocument.Of(Of(sensor, await reader.SeriesAsync("sensor = $2", sensor.Id), request));
    }

    private static JsonObject Of(Sensor sensor, List<Series> series, JsonApiRequest request)
    {
        var self = $"{request.Http.Address}{Root}/{sensor.Id}";
        return JsonApiDocument.Resource("sensors", $"{sensor.Id}", new()
        {
            ["procedure"] = sensor.Identifier,
            ["name"] = sensor.Name,
            ["owner"] = request.Caller.IsSignedIn ? sensor.Owner : null,
            ["origin"] = request.Caller.IsSignedIn ? sensor.Origin : null,
            ["public"] = sensor.Visibility.IsPublic,
            ["groups"] = JsonSerializer.SerializeToNode(sensor.Visibility.GroupSets.SelectMany(set => set)),
            ["location"] = SensorJson.Node(sensor.Position),
            ["mobile"] = sensor.IsMobile,
            ["monitoring"] = sensor.Monitoring,
            ["frequency"] = sensor.Frequency,
            ["health"] = HealthOf(sensor, series),
            ["latest"] = series.Max(each => each.Latest?.Time),
            ["series"] = new JsonArray([.. series.Select(each => Of(each, request.Http.Address))]),
        }, self, new() { ["report"] = new JsonObject { ["links"] = JsonApiDocument.Related($"{self}/report") } });
    }
}
