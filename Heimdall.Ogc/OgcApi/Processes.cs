using System.Text.Json.Nodes;
using Heimdall.Data.Processes;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.OgcApi.ApiRequest;

namespace Heimdall.Ogc.OgcApi;

/// <summary>The list of processes, and their descriptions.</summary>
internal sealed class Processes(ProcessRegistry registry)
{
    private const string BoxSchema = """
        {"type":"object","format":"ogc-bbox","required":["bbox"],"properties":{"bbox":{"type":"array","minItems":4,"maxItems":4,"items":{"type":"number"}},"crs":{"type":"string","format":"uri"}}}
        """;

    /// <summary>One page of a list that is read from its offset to one item past the page.</summary>
    public static async Task<OwsResponse> PageAsync(ApiRequest request, string title, Func<int, int, Task<IEnumerable<JsonObject>>> read)
    {
        var (offset, limit) = ((int)(request.Kvp.Whole("offset", 0, int.MaxValue) ?? 0), (int)Math.Min(request.Kvp.Whole("limit", 1) ?? ApiParameter.DefaultLimit, ApiParameter.MaxLimit));
        var items = (await read(offset, limit + 1)).ToList();
        var next = items.Count > limit ? Link("next", request.Format, "The next page", request.Address + request.Query(("offset", $"{(long)offset + limit}"))) : null;
        return request.Answer(title, new JsonObject { [title.ToLowerInvariant()] = new JsonArray([.. items.Take(limit)]), ["links"] = request.Links(next) });
    }

    public Task<OwsResponse> ListAsync(ApiRequest request) => PageAsync(request, "Processes", (offset, count) => Task.FromResult(
        registry.Descriptions.Skip(offset).Take(count).Select(process => Summary(process, [Link("self", ApiFormat.Json, process.Title, request.AddressOf("processes", process.Id))]))));

    public OwsResponse One(ApiRequest request)
    {
        var process = registry.Get(request.Http.Segment("processId")!).Description;
        var document = Summary(process, request.Links(Link(OgcRelation + "execute", ApiFormat.Json, "Run it, by POST", request.Address + "/execution")));
        document["inputs"] = Describe(process.Inputs, input => new() { ["minOccurs"] = 0, ["maxOccurs"] = input.MaxOccurs });
        document["outputs"] = Describe(process.Outputs, _ => []);
        return request.Answer(process.Title, document);
    }

    private static JsonObject Summary(ProcessDescription process, JsonArray links) => new()
    {
        ["id"] = process.Id,
        ["title"] = process.Title,
        ["description"] = process.Abstract,
        ["version"] = "1.0.0",
        ["jobControlOptions"] = new JsonArray("sync-execute", "async-execute", "dismiss"),
        ["outputTransmission"] = new JsonArray("value", "reference"),
        ["links"] = links,
    };

    private static JsonObject Describe(IEnumerable<Parameter> parameters, Func<Parameter, JsonObject> start) => new(parameters.Select(parameter =>
    {
        var entry = start(parameter);
        (entry["title"], entry["schema"]) = (parameter.Title, SchemaOf(parameter));
        return KeyValuePair.Create<string, JsonNode?>(parameter.Id, entry);
    }));

    private static JsonNode SchemaOf(Parameter parameter) => parameter.Kind switch
    {
        ParameterKind.Box => JsonNode.Parse(BoxSchema)!,
        ParameterKind.Data => new JsonObject { ["anyOf"] = new JsonArray([.. parameter.MediaTypes.Select(SchemaOf)]) },
        _ => new JsonObject { ["type"] = parameter.Kind switch { ParameterKind.Number => "number", ParameterKind.Boolean => "boolean", _ => "string" } },
    };

    private static JsonObject SchemaOf(string mediaType) => mediaType.EndsWith("json", StringComparison.Ordinal) ? new() { ["type"] = "object", ["contentMediaType"] = mediaType }
        : Delivery.IsCompressible(mediaType) ? new() { ["type"] = "string", ["contentMediaType"] = mediaType }
        : new() { ["type"] = "string", ["contentMediaType"] = mediaType, ["contentEncoding"] = "base64" };
}
