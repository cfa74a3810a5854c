using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.Ogc.OgcApi;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>A route of plain JSON, as the description of the API tells of it.</summary>
internal sealed record PlainRoute(string Path, string Method, string About);

/// <summary>One that is registered is served, and described in /openapi.json.</summary>
internal interface IPlainApi
{
    IEnumerable<(PlainRoute Route, IRequestHandler Handler)> Routes { get; }
}

/// <summary>/openapi.json: the OGC API's definition, and every other JSON route beside it. It is written from the routes that are served.</summary>
internal sealed partial class OpenApiDocument(ApiResources ogcApi, ServiceIdentity identity, IReadOnlyList<JsonApiRoute> routes, IReadOnlyList<PlainRoute> plain) : IRequestHandler
{
    private const string Errors = """
        {"type":"object","required":["errors"],"properties":{"errors":{"type":"array","items":{"type":"object","properties":{
          "status":{"type":"string"},"code":{"type":"string"},"detail":{"type":"string"},"source":{"type":"object"}}}}}}
        """;

    private static readonly (string Name, string About)[] OfCollections =
    [
        ("filter", "A condition in CQL. filter[NAME]=a,b picks those with one of the values."), ("sort", "Attributes, with commas between them and - for descending."),
        ("page[number]", "From 1."), ("page[size]", "Up to 1000; 100 unless given."),
    ];

    public Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var document = OpenApiDefinition.Of(request.Address, ApiResource.Root, ogcApi.All, identity);
        var (paths, schemas) = (document["paths"]!, document["components"]!["schemas"]!);
        schemas["errors"] = JsonNode.Parse(Errors);
        foreach (var route in routes)
        {
            paths[route.Path] = new JsonObject(route.Answered.Where(method => method != HttpMethods.Head).Select(method => KeyValuePair.Create(method.ToLowerInvariant(), (JsonNode?)Operation(route, method))));
            if (route.Holds is { } held)
            {
                schemas[held.Type] = Resource(held);
            }
        }

        foreach (var route in plain.Select(each => each with { Path = each.Path.Replace("{*", "{", StringComparison.Ordinal) }))
        {
            var operation = (paths[route.Path] ??= new JsonObject())[route.Method.ToLowerInvariant()] = Begun(route.Path, route.Method, route.About, []);
            operation["responses"] = new JsonObject { ["200"] = Answer(route.About, "application/json", Object()), ["default"] = Answer("A failure, and its cause.", "application/json", Object()) };
            if (route.Method == HttpMethods.Post)
            {
                operation["requestBody"] = new JsonObject { ["required"] = true, ["content"] = Content("application/json", Object()) };
            }
        }

        return Task.FromResult(OwsResponse.Bytes(ogcApi.Definition.Formats[0].MediaType, JsonSerializer.SerializeToUtf8Bytes(document)));
    }

    private static JsonObject Object() => new() { ["type"] = "object" };

    private static JsonObject Text() => new() { ["type"] = "string" };

    private static JsonObject Reference(string schema) => new() { ["$ref"] = $"#/components/schemas/{schema}" };

    private static JsonObject Content(string mediaType, JsonObject schema) => new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private static JsonObject Answer(string about, string mediaType, JsonObject schema) => new() { ["description"] = about, ["content"] = Content(mediaType, schema) };

    private static JsonObject Parameter(string name, string place, string about) => new() { ["name"] = name, ["in"] = place, ["description"] = about, ["required"] = place == "path", ["schema"] = Text() };

    /// <summary>An answer has null for what is unknown, and a PATCH needs no attribute at all.</summary>
    private static JsonObject Resource(ResourceSchema held)
    {
        var attributes = held.Attributes.DeepClone().AsObject();
        if (attributes.Remove("required", out var required))
        {
            attributes["description"] = $"A new one needs {string.Join(", ", required!.AsArray())}.";
        }

        foreach (var (_, attribute) in attributes["properties"]!.AsObject())
        {
            attribute!["nullable"] = true;
            (attribute["enum"] as JsonArray)?.Add(null);
        }

        return new() { ["type"] = "object", ["properties"] = new JsonObject { ["type"] = Text(), ["id"] = Text(), ["attributes"] = attributes, ["relationships"] = Object(), ["links"] = Object() } };
    }

    private static JsonObject Document(JsonApiRoute route, bool isList) => route.Holds is not { } held ? Object() : new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject { ["data"] = isList ? new JsonObject { ["type"] = "array", ["items"] = Reference(held.Type) } : Reference(held.Type) },
    };

    private static JsonObject Begun(string path, string method, string about, IEnumerable<JsonObject> parameters) => new()
    {
        ["operationId"] = method.ToLowerInvariant() + Word().Replace(path.Replace("{", "by/", StringComparison.Ordinal), match => match.Groups[1].Value.ToUpperInvariant()),
        ["summary"] = about,
        ["tags"] = new JsonArray(path.Split('/')[1]),
        ["parameters"] = new JsonArray([.. JsonApiRequest.Placeholder().Matches(path).Select(match => Parameter(match.Groups[1].Value, "path", "Which one.")), .. parameters]),
    };

    private static JsonObject Operation(JsonApiRoute route, string method)
    {
        var (isRead, isList) = (method == HttpMethods.Get, method == HttpMethods.Get && route.IsCollection);
        var parameters = route.Parameters.Concat(isList ? OfCollections : []).Select(parameter => Parameter(parameter.Name, "query", parameter.About));
        var operation = Begun(route.Path, method, route.About, route.HasRevisions && !isRead ? parameters.Append(Parameter("If-Match", "header", "The ETag that was read; 412 if it has changed since.")) : parameters);
        var success = Answer(route.About, JsonApiDocument.MediaType, Document(route, isList));
        route.OtherAnswers.Where(_ => isRead).ToList().ForEach(type => success["content"]![type] = new JsonObject());
        operation["responses"] = new JsonObject { [isRead ? "200" : "2XX"] = success, ["default"] = Answer("A failure, and its cause.", JsonApiDocument.MediaType, Reference("errors")) };
        if (!isRead && method != HttpMethods.Delete)
        {
            var content = Content(JsonApiDocument.MediaType, Document(route, isList: false));
            route.OtherBodies.ToList().ForEach(type => content[type] = new JsonObject());
            operation["requestBody"] = new JsonObject { ["content"] = content };
        }

        return operation;
    }

    [GeneratedRegex(@"\W+(\w?)")]
    private static partial Regex Word();
}
