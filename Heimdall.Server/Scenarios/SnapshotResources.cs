using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>Snapshots as JSON:API resources: a scenario's attributes as they then were, with its records, assessments and evolution among them.</summary>
internal sealed class SnapshotResources(SnapshotStore snapshots, RecordStore records, LayerCollection layers)
{
    private const string Type = RecordResources.Snapshots;

    private static readonly Layer Listed = new(Type, LayerKind.Table)
    {
        Fields = [new("id", FieldType.Long), new("scenario", FieldType.Long), new("number", FieldType.Integer), new("time", FieldType.DateTime), new("description", FieldType.Text)],
    };

    public static string AddressOf(string root, long id) => $"{root}/scenarios/{Type}/{id}";

    /// <summary>For lists: without the records, and with only the summaries of the assessments.</summary>
    public static async Task<List<JsonObject>> BriefAsync(RecordReader reader, IEnumerable<long> ids, string address)
    {
        var resources = new List<JsonObject>();
        foreach (var id in ids)
        {
            if (await SnapshotStore.FindAsync(reader, "fid = $1", id) is { } snapshot)
            {
                resources.Add(Resource(snapshot, address, isWhole: false));
            }
        }

        return resources;
    }

    /// <summary>The one in the address: by its own id, or by its scenario's and its number or "latest".</summary>
    public Task<Snapshot> FindAsync(JsonApiRequest request)
    {
        static long Number(string text) =>
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : throw new NotFoundException($"There is no snapshot {Excerpt.Of(text)}.");
        return request.Http.Segment("number") is { } number
            ? snapshots.OfScenarioAsync(RecordRequests.IdOf(RecordKinds.Scenarios, request), number == "latest" ? null : Number(number), request.Caller, request.Cancellation)
            : snapshots.GetAsync(Number(request.Segment("snapshot")), request.Caller, request.Cancellation);
    }

    public static OwsResponse Answer(Snapshot snapshot, JsonApiRequest request) => JsonApiDocument.Of(Resource(snapshot, request.Http.Address, isWhole: true));

    public Task<OwsResponse> ListAsync(JsonApiRequest request) => records.ReadAsync(request.Caller, async reader =>
    {
        var scenario = request.Http.Segment("id") is null ? null : await reader.GetAsync(RecordKinds.Scenarios, RecordRequests.IdOf(RecordKinds.Scenarios, request));
        var asked = new JsonApiQuery(request, Listed, name => Shape.Letters(name) == "snapshotid" ? "number" : name);
        var all = await reader.Connection.ListAsync(
            new Sql(
                """
                SELECT taken.fid, scenario, number, time, taken.description FROM heimdall_records.snapshots AS taken JOIN heimdall_records.scenarios($1) AS own ON own.fid = scenario
                WHERE scenario = coalesce($2::bigint, scenario) ORDER BY scenario, number
                """,
                reader.Seen.Keys.ToArray(),
                scenario?.Id),
            row => new object?[] { row.GetInt64(0), row.GetInt64(1), row.GetInt32(2), row.GetDateTime(3), row.Optional<string>(4) },
            request.Cancellation);
        var (page, count) = asked.Choose(all.Select(values => (values, (long)values[0]!)));
        return asked.Page(await BriefAsync(reader, page, request.Http.Address), count, []);
    }, request.Cancellation);

    /// <summary>The scenario is the one in the address, in the document's relationship, or the one that the document is. Only a description is taken from it.</summary>
    public async Task<OwsResponse> TakeAsync(JsonApiRequest request)
    {
        var (kind, given) = (RecordKinds.Scenarios, request.ResourceOrAttributes(Permission.EditLayers));
        var (attributes, isScenario) = (JsonApiRequest.ObjectIn(given, "attributes"), kind.IsCalled($"{given["type"]}"));
        var link = isScenario ? given["id"] : JsonApiRequest.Member(JsonApiRequest.ObjectIn(given, "relationships"), kind.Singular) ?? JsonApiRequest.Member(attributes, kind.Singular);
        var id = GivenRecord.IdsIn(link, kind.Singular).Append(request.Http.Segment("id")).OfType<string>().Distinct().ToList() switch
        {
            [var only] => GivenRecord.Number(kind, only),
            [] => throw new InputException("Name the scenario in relationships.scenario, or post to /scenarios/ID/snapshots."),
            _ => throw new ConflictException("The scenario in the document is not the one in the address."),
        };
        var stored = await records.ReadAsync(request.Caller, reader => reader.GetAsync(kind, id), request.Cancellation);
        if (!request.Expects(stored.Revision) || (isScenario && attributes is not null && !JsonNode.DeepEquals(stored.Attributes, kind.Changed(stored.Attributes, new GivenRecord(kind, given, Reading.InUtc()).Changes))))
        {
            throw new OutdatedException("A snapshot is of the scenario as it is stored, which differs from the one that you have. Save yours first, or read it again.");
        }

        var description = isScenario ? null : (string?)TextShape.Prose.Read(JsonApiRequest.Member(attributes, "description"), "description", Reading.InUtc());
        var snapshot = await snapshots.TakeAsync(id, description, request.Caller, request.Cancellation);
        return Answer(snapshot, request).Created(AddressOf(request.Http.Address, snapshot.Id));
    }

    public async Task<OwsResponse> EvolutionAsync(JsonApiRequest request) => await FindAsync(request) is { Evolution: not null } snapshot
        ? JsonApiDocument.Of(JsonApiDocument.Resource("evolutions", $"{snapshot.Id}", EvolutionOf(snapshot)!))
        : throw new NotFoundException("The first snapshot of a scenario has no evolution.");

    /// <summary>The features of one of an assessment's layers, as they were.</summary>
    public async Task<OwsResponse> LayerAsync(JsonApiRequest request)
    {
        var (name, label) = (request.Segment("assessment"), request.Segment("label"));
        var state = (await FindAsync(request)).Assessments.FirstOrDefault(each => each.Summary.Name == name) ?? throw new NotFoundException($"The snapshot has no assessment {Excerpt.Of(name)}.");
        return state.Layers.GetValueOrDefault(label) is { Kind: not LayerKind.Raster } layer
            ? await layers.PageAsync(request, layer, field => field, feature => JsonApiDocument.Resource(label, $"{feature.Id}", feature.Attributes), [])
            : throw new NotFoundException($"The snapshot has no features {Excerpt.Of(label)} of {name}.");
    }

    private static JsonObject? EvolutionOf(Snapshot snapshot)
    {
        var evolution = ScenarioJson.Node(snapshot.Evolution)?.AsObject();
        evolution?.Add(RecordResources.Assessments, new JsonObject(snapshot.Assessments.Where(state => state.Evolution is not null)
            .Select(state => KeyValuePair.Create(state.Summary.Name, ScenarioJson.Node(state with { Outlines = [] })!["evolution"]?.DeepClone()))));
        return evolution;
    }

    private static JsonObject Resource(Snapshot snapshot, string address, bool isWhole)
    {
        var (self, scenario) = (AddressOf(address, snapshot.Id), ScenarioJson.Node(snapshot.Dossier.Scenario)!);
        var attributes = new JsonObject { ["snapshot-id"] = snapshot.Number, ["time"] = IsoTime.Format(snapshot.Time), ["description"] = snapshot.Description, ["author"] = snapshot.Author, ["uid"] = snapshot.Uid };
        foreach (var (name, value) in RecordResources.AttributesOf(RecordKinds.Scenarios, scenario).Append(new(RecordResources.Products, scenario[RecordResources.Products])))
        {
            attributes[name == "description" ? "scenariodescription" : name] = value?.DeepClone();
        }

        foreach (var kind in isWhole ? RecordKinds.OfScenario : [])
        {
            attributes[kind.Name] = ScenarioJson.Node(DossierWriter.RecordsOf(snapshot.Dossier, kind).Cast<object>());
        }

        attributes[RecordResources.Assessments] = new JsonArray([.. snapshot.Assessments.Select(state =>
        {
            var members = ScenarioJson.Node(isWhole ? state : state with { Outlines = [], CriticalPlaces = [] })!.AsObject();
            (isWhole ? ["evolution"] : new List<string> { "evolution", "outlines", "criticalplaces" }).ForEach(name => members.Remove(name));
            members.Insert(0, "name", state.Summary.Name);
            members["layers"] = new JsonObject(state.Layers.Where(layer => layer.Value.Kind != LayerKind.Raster).Select(layer =>
                KeyValuePair.Create(layer.Key, (JsonNode?)$"{self}/assessments/{Uri.EscapeDataString(state.Summary.Name)}/{Uri.EscapeDataString(layer.Key)}")));
            return members;
        })]);
        attributes["evolution"] = EvolutionOf(snapshot);
        var link = JsonApiDocument.Linkage(RecordKinds.Scenarios.Name, $"{snapshot.Dossier.Scenario.Id}");
        link["links"] = JsonApiDocument.Related($"{address}/scenarios/{snapshot.Dossier.Scenario.Id}");
        return JsonApiDocument.Resource(Type, $"{snapshot.Id}", attributes, self, new() { [RecordKinds.Scenarios.Singular] = link });
    }
}
