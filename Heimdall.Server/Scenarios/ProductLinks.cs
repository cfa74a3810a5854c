using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Server.Scenarios;

/// <summary>A scenario's products of one kind, as a relationship: all of them in <c>data</c>, by their addresses, and the first as <c>links.related</c>.</summary>
internal static class ProductLinks
{
    public static string? KindOf(string relationship) => Product.Kinds.FirstOrDefault(kind => Shape.Letters(kind) == Shape.Letters(relationship));

    public static JsonObject Write(IEnumerable<JsonNode?> products)
    {
        var data = new JsonArray([.. products.Select(product => product!["title"] is { } title
            ? new JsonObject { ["type"] = RecordResources.Products, ["id"] = (string?)product["href"], ["meta"] = new JsonObject { ["title"] = (string?)title } }
            : new JsonObject { ["type"] = RecordResources.Products, ["id"] = (string?)product["href"] })]);
        return new() { ["data"] = data, ["links"] = new JsonObject { ["related"] = (string?)data.FirstOrDefault()?["id"] } };
    }

    /// <summary>A client that fetched the relationship may have changed either of its two parts, and the one that differs from <paramref name="present"/> speaks.</summary>
    public static List<JsonObject> Read(string kind, JsonNode? given, IEnumerable<JsonNode?> present)
    {
        List<JsonObject> All(JsonNode? node) => [.. (node as IEnumerable<JsonNode?> ?? [node]).OfType<JsonNode>().Select(item => One(kind, item)).DistinctBy(Href)];
        if (given is not JsonObject relationship || !(relationship.Count == 0 || relationship.ContainsKey("data") || relationship.ContainsKey("links")))
        {
            return All(given);
        }

        var (data, related) = (All(relationship["data"]), All(relationship["links"] is JsonObject links ? links["related"] : relationship["links"]));
        var first = present.Select(Href).FirstOrDefault();
        return !relationship.ContainsKey("data") ? related
            : related is [] || (related is [var same] && Href(same) == first) ? data
            : [.. data.Where(product => Href(product) != first).Concat(related).DistinctBy(Href).OrderBy(product => !related.Exists(other => Href(other) == Href(product)))];
    }

    public static string Href(JsonNode? product) => $"{product!["href"]}";

    private static JsonObject One(string kind, JsonNode item)
    {
        var href = item is JsonObject members ? members["href"] ?? (members["links"] as JsonObject)?["related"] ?? members["id"] : item;
        var title = item is JsonObject ? item["title"] ?? (item["meta"] as JsonObject)?["title"] : null;
        return href is JsonValue
            ? new() { ["kind"] = kind, ["href"] = href.DeepClone(), ["title"] = title?.DeepClone() }
            : throw new InputException($"{kind} needs an address, as {{\"links\": {{\"related\": \"https://…\"}}}}.");
    }
}
