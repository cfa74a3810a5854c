using System.Text.Json.Nodes;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.OgcApi;

/// <summary>The API's definition in OpenAPI 3.0, written from the resources that are served. It names no layer, so it is the same for every caller.</summary>
internal static class OpenApiDefinition
{
    private const string Problem = """
        {"type":"object","required":["code","status","detail"],"properties":{
          "type":{"type":"string"},"title":{"type":"string"},"status":{"type":"integer"},"detail":{"type":"string"},"code":{"type":"string"},"description":{"type":"string"}}}
        """;

    private const string Execute = """
        {"required":true,"content":{"application/json":{"schema":{"type":"object","additionalProperties":false,"properties":{
          "inputs":{"type":"object"},"outputs":{"type":"object"},"response":{"type":"string","enum":["raw","document"]}}}}}}
        """;

    private const string SignIn = """
        {"password":{"type":"http","scheme":"basic"},"token":{"type":"http","scheme":"bearer"}}
        """;

    public static OwsResponse Answer(ApiRequest request, IReadOnlyList<ApiResource> resources, ServiceIdentity identity) =>
        request.Answer("API definition", Of(request.Root, "", resources, identity), () => Markup.Of($"{resources.Select(Section)}"));

    /// <summary><paramref name="prefix"/> leads from the server's address to the API's.</summary>
    public static JsonObject Of(string server, string prefix, IReadOnlyList<ApiResource> resources, ServiceIdentity identity) => new()
    {
        ["openapi"] = "3.0.3",
        ["info"] = new JsonObject { ["title"] = identity.Title, ["description"] = identity.Abstract, ["version"] = typeof(OpenApiDefinition).Assembly.GetName().Version!.ToString(3) },
        ["servers"] = new JsonArray(new JsonObject { ["url"] = server }),
        ["security"] = JsonNode.Parse("""[{},{"password":[]},{"token":[]}]"""),
        ["paths"] = Members(
            resources.GroupBy(resource => prefix + resource.Path), path => path.Key is "" ? "/" : path.Key, path => Members(path, resource => resource.Method.ToLowerInvariant(), Operation)),
        ["components"] = new JsonObject
        {
            // QGIS looks for the page size here, and nowhere else.
            ["parameters"] = Members(resources.SelectMany(ParametersOf).Distinct(), parameter => parameter.Name, Describe),
            ["schemas"] = new JsonObject { ["problem"] = JsonNode.Parse(Problem) },
            ["securitySchemes"] = JsonNode.Parse(SignIn),
        },
    };

    private static IEnumerable<ApiParameter> ParametersOf(ApiResource resource) =>
        ApiParameter.InPath.Where(parameter => resource.Path.Contains($"{{{parameter.Name}}}", StringComparison.Ordinal)).Concat(resource.Parameters);

    private static ApiParameter FormatOf(ApiResource resource) => new(
        "f",
        $"The format: {string.Join(" or ", resource.Formats.Select(format => format.Name))}.",
        $$"""{"type":"string","enum":[{{string.Join(',', resource.Formats.Select(format => $"\"{format.Name}\""))}}]}""");

    private static JsonObject Describe(ApiParameter parameter)
    {
        var isInPath = ApiParameter.InPath.Contains(parameter);
        return new()
        {
            ["name"] = parameter.Name,
            ["in"] = isInPath ? "path" : "query",
            ["description"] = parameter.Description,
            ["required"] = isInPath,
            ["style"] = isInPath ? "simple" : "form",
            ["explode"] = false,
            ["schema"] = JsonNode.Parse(parameter.Schema),
        };
    }

    private static JsonObject Operation(ApiResource resource)
    {
        JsonObject Failure(string description)
        {
            var content = new JsonObject { [ApiResource.ProblemType] = new JsonObject { ["schema"] = Reference("schemas/problem") } };
            if (resource.Formats.Contains(ApiFormat.Html))
            {
                content[ApiFormat.Html.MediaType] = new JsonObject();
            }

            return new() { ["description"] = description, ["content"] = content };
        }

        var operation = new JsonObject
        {
            ["operationId"] = resource.OperationId,
            ["summary"] = resource.Summary,
            ["parameters"] = new JsonArray([.. ParametersOf(resource).Select(parameter => Reference($"parameters/{parameter.Name}")), Describe(FormatOf(resource))]),
            ["responses"] = new JsonObject
            {
                ["200"] = new JsonObject
                {
                    ["description"] = resource.Summary,
                    ["content"] = Members(resource.Formats.Select(format => format.MediaType).Distinct(), type => type, _ => []),
                },
                ["304"] = new JsonObject { ["description"] = "The answer still has the ETag in If-None-Match." },
                ["400"] = Failure("A parameter is unknown, or its value cannot be used."),
                ["401"] = Failure("The credentials are wrong, or missing under /private."),
                ["404"] = Failure("There is no such thing, or the caller may not see it."),
                ["default"] = Failure("The server or its database failed, or the request took too long."),
            },
        };
        if (resource.Method == HttpMethods.Post)
        {
            operation["requestBody"] = JsonNode.Parse(Execute);
            operation["responses"]!["201"] = new JsonObject { ["description"] = "The job was accepted. Location is the address of its status." };
        }

        return operation;
    }

    private static JsonObject Reference(string component) => new() { ["$ref"] = $"#/components/{component}" };

    private static JsonObject Members<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonObject> value) =>
        new(items.Select(item => KeyValuePair.Create<string, JsonNode?>(name(item), value(item))));

    private static Markup Section(ApiResource resource) => Markup.Of($"""
        <h2><code>{resource.Method} {ApiResource.Root}{resource.Path}</code></h2><p>{resource.Summary}</p>
        <dl>{ParametersOf(resource).Append(FormatOf(resource)).Select(parameter => Markup.Of($"<dt><code>{parameter.Name}</code></dt><dd>{parameter.Description}</dd>"))}</dl>
        """);
}
