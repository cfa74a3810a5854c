using System.Text.Json.Nodes;
using Heimdall.Data.Isas;
using Heimdall.Domain.Faults;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>GOIs and footprints as the ISAS API spells them. Its clients know some values both as attributes and as relationships, so both are read and written.</summary>
internal static class GoiFormat
{
    private static readonly Dictionary<string, string> Fields = new(StringComparer.OrdinalIgnoreCase)
    {
        ["risklevel"] = GoiFields.RiskLevel,
        ["priority_action_point"] = GoiFields.Priority,
        ["function"] = "type",
        ["eta"] = "eta",
    };

    private static readonly (string Name, string Type)[] Relationships = [("type", "InfrastructureFunction"), ("risklevel", "RiskLevel"), ("criticality", "Criticality")];

    public static string FieldOf(string attribute) => attribute == FeatureAttributes.Location ? "geom" : Fields.GetValueOrDefault(attribute, attribute);

    public static JsonObject Resource(FeatureAttributes goi, string id, string? self)
    {
        var attributes = goi.Attributes;
        if (attributes.Remove(GoiFields.RiskLevel, out var risk))
        {
            attributes["risklevel"] = risk;
        }

        attributes["priority_action_point"] = attributes[GoiFields.Priority]?.DeepClone() ?? attributes["priority_action_point"]?.DeepClone() ?? false;
        var relationships = new JsonObject(Relationships.Select(each => KeyValuePair.Create(each.Name, (JsonNode?)JsonApiDocument.Linkage(each.Type, attributes[each.Name]?.ToString()))));
        return JsonApiDocument.Resource("goi", id, attributes, self, relationships);
    }

    /// <summary>GeoJSON, or a JSON:API document, a list or a relationship with one or many resources.</summary>
    public static PostedFeatures Read(JsonNode? body, bool areGois)
    {
        var (items, crs) = Unwrapped(body);
        var features = items.Select(item => ReadOne(item as JsonObject ?? throw new InputException("Each feature or resource must be an object, in { }."), areGois));
        return new([.. features], crs);
    }

    private static (IEnumerable<JsonNode?> Items, JsonNode? Crs) Unwrapped(JsonNode? body) => body switch
    {
        JsonArray list => (list, null),
        JsonObject document when document.ContainsKey("data") => Unwrapped(document["data"]),
        JsonObject collection when collection["features"] is JsonArray list => (list, collection["crs"]),
        JsonObject one => ([one], one["crs"]),
        _ => throw new InputException("Give a GeoJSON feature collection, or resources as \"data\"."),
    };

    private static PostedFeature ReadOne(JsonObject item, bool isGoi)
    {
        var (location, values) = item.ContainsKey("coordinates") || item.ContainsKey("geometries") ? (item, [])
            : item.ContainsKey("geometry") || item.ContainsKey("properties") ? (item["geometry"], JsonApiRequest.ObjectIn(item, "properties")?.ToList() ?? [])
            : ReadResource(isGoi ? JsonApiRequest.Checked(item, "goi") : item);
        return new(location, isGoi ? values.ConvertAll(value => KeyValuePair.Create(value.Key == FeatureAttributes.Location ? $"source_{value.Key}" : FieldOf(value.Key), value.Value)) : values);
    }

    private static (JsonNode? Location, List<KeyValuePair<string, JsonNode?>> Values) ReadResource(JsonObject resource)
    {
        var (attributes, relationships) = (JsonApiRequest.ObjectIn(resource, "attributes"), JsonApiRequest.ObjectIn(resource, "relationships"));
        if (attributes is null && relationships is null)
        {
            throw new InputException("This is neither a GeoJSON feature or geometry nor a resource with \"attributes\".");
        }

        var linked = (relationships ?? []).Select(each => (each.Key, Value: JsonApiRequest.ObjectIn(relationships, each.Key))).Where(each => each.Value?.ContainsKey("data") == true)
            .Select(each => KeyValuePair.Create(each.Key, JsonApiRequest.ObjectIn(each.Value, "data")?["id"]));
        return (attributes?[FeatureAttributes.Location], [.. (attributes ?? []).Where(each => each.Key != FeatureAttributes.Location), .. linked]);
    }
}
