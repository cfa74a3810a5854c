using System.Text.Json.Nodes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Sensors;

/// <summary>Harmonisation reports, people's answers and the dictionary, as JSON:API.</summary>
internal sealed class HarmonisationResources(SensorStore store, DictionaryEditor editor)
{
    public const string Phenomena = "phenomena", Units = "units";

    private const int MaxReports = 100;

    public Task<OwsResponse> ReportAsync(JsonApiRequest request) => store.ReadAsync(
        request.Caller, async reader => JsonApiDocument.Of(Of((await HarmonisationReport.OfAsync(reader, [await reader.GetAsync(SensorResources.NameIn(request))]))[0])), request.Cancellation);

    /// <summary>An answer can name a feature of a layer that not all may see, so they are for those who give them.</summary>
    public Task<OwsResponse> AnswersAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        return store.ReadAsync(request.Caller, async reader =>
        {
            var sensors = (await reader.SensorsAsync()).ToDictionary(sensor => sensor.Id, sensor => sensor.Identifier);
            var layers = await Data.Layers.LayerCatalogue.ReadAsync(reader.Connection, request.Caller, request.Cancellation);
            var answers = (await DictionaryRows.AnswersAsync(reader.Connection, [.. sensors.Keys], request.Cancellation))
                .Where(answer => answer.Element != Answers.Feature || $"{answer.Value}" == Answers.None || layers.Find($"{answer.Value}".Split('.')[0]) is not null);
            return JsonApiDocument.Of(new JsonArray([.. answers.Select(answer => JsonApiDocument.Resource("answers", $"{answer.Id}", new()
            {
                ["sensor"] = answer.Sensor is { } id ? sensors[id] : null,
                ["element"] = answer.Element,
                ["term"] = answer.Term is "" ? null : answer.Term,
                ["value"] = answer.Value,
                ["author"] = answer.Author,
            }))]));
        }, request.Cancellation);
    }

    /// <summary>It gives the new reports of the sensors that the answers concern.</summary>
    public async Task<OwsResponse> AnswerAsync(JsonApiRequest request)
    {
        var document = request.Document(Permission.EditLayers);
        var given = HarmoniseProcess.AnswersIn(document["data"] ?? document).ConvertAll(each => JsonApiRequest.ObjectIn(each, "attributes") ?? each);
        var concerned = await editor.AnswerAsync(given, request.Caller, request.Cancellation);
        var reports = await store.ReadAsync(request.Caller, reader => HarmonisationReport.OfAsync(reader, concerned.Take(MaxReports)), request.Cancellation);
        return JsonApiDocument.Of(new JsonArray([.. reports.Select(Of)]), meta: new() { ["sensors"] = concerned.Count });
    }

    public Task<OwsResponse> EntriesAsync(string type, JsonApiRequest request) => store.ReadAsync(request.Caller, async reader =>
    {
        var dictionary = await DictionaryRows.ReadAsync(reader.Connection, request.Cancellation);
        return JsonApiDocument.Of(request.Http.Segment("name") is null ? new JsonArray([.. Entries(type, dictionary)]) : Entry(type, dictionary, request));
    }, request.Cancellation);

    public async Task<OwsResponse> SetAsync(string type, JsonApiRequest request)
    {
        var changes = JsonApiRequest.ObjectIn(request.ResourceOrAttributes(Permission.EditLayers), "attributes") ?? [];
        return JsonApiDocument.Of(Entry(type, await editor.SetAsync(type == Units, NameIn(request), changes, request.Caller, request.Cancellation), request));
    }

    public async Task<OwsResponse> RemoveAsync(string type, JsonApiRequest request)
    {
        await editor.SetAsync(type == Units, NameIn(request), null, request.Caller, request.Cancellation);
        return JsonApiDocument.NoContent;
    }

    private static string NameIn(JsonApiRequest request) => request.Segment("name").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static JsonObject Of(SensorReport report)
    {
        var attributes = SensorJson.Node(report)!.AsObject();
        attributes.Remove("id");
        return JsonApiDocument.Resource("reports", $"{report.Id}", attributes);
    }

    private static JsonObject Entry(string type, SensorDictionary dictionary, JsonApiRequest request) =>
        Entries(type, dictionary).FirstOrDefault(entry => (string?)entry["id"] == NameIn(request)) ?? throw new NotFoundException($"The dictionary has no {Excerpt.Of(NameIn(request))}.");

    private static IEnumerable<JsonObject> Entries(string type, SensorDictionary dictionary) => (type == Units ? dictionary.Units.Select(SensorJson.Node) : dictionary.Phenomena.Select(SensorJson.Node))
        .Select(entry => entry!.AsObject().Remove("name", out var name) ? JsonApiDocument.Resource(type, (string)name!, entry.AsObject()) : []);
}
