using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>The documents of JSON:API, as answers.</summary>
internal static class JsonApiDocument
{
    public const string MediaType = "application/vnd.api+json";

    private static readonly JsonSerializerOptions Compact = new(ImpactJson.Options) { WriteIndented = false, MaxDepth = 200 };

    public static OwsResponse NoContent { get; } = new(MediaType, (_, _) => Task.CompletedTask) { Status = StatusCodes.Status204NoContent };

    public static JsonObject Resource(string type, string id, JsonObject attributes, string? self = null, JsonObject? relationships = null) => Without(new()
    {
        ["type"] = type,
        ["id"] = id,
        ["attributes"] = attributes,
        ["relationships"] = relationships,
        ["links"] = self is null ? null : new JsonObject { ["self"] = self },
    });

    public static JsonObject Linkage(string type, string? id) => new() { ["data"] = id is null ? null : new JsonObject { ["type"] = type, ["id"] = id } };

    public static JsonObject Related(string address) => new() { ["related"] = address };

    /// <summary>The data is a resource, a list of them, or null.</summary>
    public static OwsResponse Of(JsonNode? data, IEnumerable<string>? warnings = null, JsonObject? links = null, JsonObject? meta = null, JsonArray? included = null)
    {
        if (warnings?.ToList() is { Count: > 0 } some)
        {
            (meta ??= [])["warnings"] = JsonSerializer.SerializeToNode(some);
        }

        var document = Without(new() { ["links"] = links, ["meta"] = meta });
        document["data"] = data;
        if (included is not null)
        {
            document["included"] = included;
        }

        return Written(document);
    }

    public static OwsResponse Created(this OwsResponse response, string? location) =>
        response with { Status = StatusCodes.Status201Created, Headers = location is null ? [] : [("Location", location)] };

    public static OwsResponse Error(OwsException failure, Kvp query)
    {
        var error = Without(new()
        {
            ["status"] = $"{failure.Status}",
            ["code"] = failure.Code,
            ["detail"] = failure.Message,
            ["source"] = failure.Locator is { } parameter && query.Has(parameter) ? new JsonObject { ["parameter"] = parameter } : null,
        });
        return Written(new() { ["errors"] = new JsonArray(error) }) with { Status = failure.Status };
    }

    private static OwsResponse Written(JsonObject document) => OwsResponse.Bytes(MediaType, JsonSerializer.SerializeToUtf8Bytes(document, Compact));

    private static JsonObject Without(JsonObject members)
    {
        members.Where(member => member.Value is null).ToList().ForEach(member => members.Remove(member.Key));
        return members;
    }
}
