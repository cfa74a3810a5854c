using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Deliveries;
using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Access;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.SensorRules;

/// <summary>Rules as JSON:API, and queries.</summary>
internal sealed class RuleResources(SensorStore store, RuleStore rules, QueryProcess queries, PublicAddress address)
{
    public const string Type = "sensor-rules", Root = "/api/" + Type;

    private static readonly string[] SetByServer = ["author", "modified", "deliveries"];
    private static readonly Layer Listed = new("rules", LayerKind.Table) { Fields = [new("name", FieldType.Text), new("enabled", FieldType.Boolean), new("modified", FieldType.DateTime)] };

    public static ObjectShape Settable { get; } = new([.. SensorRule.Shape.Members, .. ReaderAttributes.Shape.Members]);

    public static ObjectShape Asked { get; } = new(new("query", new QueryShape()) { IsRequired = true }, new("time", new TimeShape()));

    /// <summary>It only reads, and so is open to whoever sees the sensors. The query may stand bare in the body, beside its time.</summary>
    public async Task<OwsResponse> QueryAsync(JsonApiRequest request)
    {
        var (document, reading) = (JsonApiRequest.Parse(request.Http.Body.Span), Reading.InUtc());
        var given = JsonApiRequest.ObjectIn(JsonApiRequest.ObjectIn(document, "data"), "attributes") ?? document;
        given.Remove("time", out var time);
        var query = QueryShape.Parse(given.ContainsKey("query") ? Asked.ReadChanges(given, "", reading)["query"] : given);
        var answer = await queries.AnswerAsync(query, QueryProcess.TimeOf(time, reading), reading.Warnings, request.Caller, request.Cancellation);
        return OwsResponse.Bytes(QueryProcess.GeoJson, JsonSerializer.SerializeToUtf8Bytes(answer, SensorJson.Options));
    }

    public Task<OwsResponse> ListAsync(JsonApiRequest request) => store.ReadAsync(request.Caller, async reader =>
    {
        var asked = new JsonApiQuery(request, Listed, name => name);
        var (page, count) = asked.Choose((await RuleRows.SelectAsync(reader)).Select(rule => (new object?[] { rule.Name, rule.IsEnabled, rule.Modified }, rule)));
        return asked.Page(await ResourcesAsync(reader, page, request), count, []);
    }, request.Cancellation);

    public Task<OwsResponse> GetAsync(JsonApiRequest request) => store.ReadAsync(
        request.Caller, async reader => JsonApiDocument.Of((await ResourcesAsync(reader, [await RuleStore.GetAsync(reader, request.Segment("rule"))], request))[0]), request.Cancellation);

    public async Task<OwsResponse> SaveAsync(string? name, JsonApiRequest request)
    {
        var resource = JsonApiRequest.Checked(request.ResourceOrAttributes(Permission.EditLayers), Type);
        var given = JsonApiRequest.ObjectIn(resource, "attributes") ?? [];
        Array.ForEach(SetByServer, member => given.Remove(member));
        if (JsonApiRequest.ObjectIn(JsonApiRequest.ObjectIn(resource, "relationships"), "scenario") is { } link)
        {
            given["scenario"] = JsonApiRequest.ObjectIn(link, "data")?["id"]?.DeepClone();
        }

        var changes = Settable.ReadChanges(given, "", Reading.InUtc());
        var (rule, warnings) = await rules.SaveAsync(name, changes, present => ReaderAttributes.Over(present, changes), address.Root, request.Caller, request.Cancellation);
        var answer = JsonApiDocument.Of((await store.ReadAsync(request.Caller, reader => ResourcesAsync(reader, [rule], request), request.Cancellation))[0], warnings);
        return name is null ? answer.Created($"{request.Http.Address}{Root}/{rule.Id}") : answer;
    }

    public async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        await rules.RemoveAsync(request.Segment("rule"), request.Caller, request.Cancellation);
        return JsonApiDocument.NoContent;
    }

    private static async Task<List<JsonObject>> ResourcesAsync(SensorReader reader, List<SensorRule> all, JsonApiRequest request)
    {
        var tallies = await DeliveryRows.TallyAsync(reader.Connection, [.. all.Select(rule => rule.Sender())], request.Cancellation);
        var seen = (await reader.SensorsAsync("identifier = ANY($2)", [all.SelectMany(rule => rule.Query.Sources).SelectMany(source => source.Sensors ?? []).ToArray()])).Select(sensor => sensor.Identifier).ToHashSet();
        var scenarios = await reader.Connection.ListAsync(
            new Sql("SELECT fid FROM heimdall_records.scenarios WHERE fid = ANY($1) AND audience = ANY($2)", all.Select(rule => rule.Scenario ?? 0).ToArray(), reader.Seen.Keys.ToArray()),
            row => row.GetInt64(0),
            request.Cancellation);
        T? Shown<T>(T? source)
            where T : Source => source?.Sensors is null ? source : source with { Sensors = [.. source.Sensors.Select(name => seen.Contains(name) ? name : "(not available)")] };
        return all.ConvertAll(rule =>
        {
            var attributes = RuleStore.AttributesOf(rule with { Query = Shown(rule.Query)! with { LocatedOn = Shown(rule.Query.LocatedOn), Near = Shown(rule.Query.Near) } });
            (attributes["public"], attributes["groups"]) = (rule.Visibility.IsPublic, SensorJson.Node(rule.Visibility.GroupSets.SelectMany(set => set)));
            (attributes["author"], attributes["modified"]) = (request.Caller.IsSignedIn ? rule.Author.Name : null, rule.Modified);
            attributes["deliveries"] = rule.Webhook is null ? null : SensorJson.Node(tallies.GetValueOrDefault(rule.Sender(), new(0, 0, 0, null)));

            // A webhook's address may hold a key.
            Array.ForEach<string>(request.Caller.May(Permission.EditLayers) ? [] : ["webhook", "deliveries"], member => attributes.Remove(member));
            _ = rule.Scenario is { } id && !scenarios.Contains(id) && attributes.Remove("scenario");
            var events = new JsonObject { ["links"] = JsonApiDocument.Related($"{request.Http.Address}{SensorEvent.Root}?filter%5Brule%5D={rule.Id}") };
            return JsonApiDocument.Resource(Type, $"{rule.Id}", attributes, $"{request.Http.Address}{Root}/{rule.Id}", new() { ["events"] = events });
        });
    }
}
