using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Isas;

/// <summary>A GeoJSON geometry, if one was sent, and values by name. A name comes twice where the API has two spellings of it.</summary>
internal sealed record PostedFeature(JsonNode? Location, IReadOnlyList<KeyValuePair<string, JsonNode?>> Values)
{
    /// <summary>Without the values that are empty or repeated.</summary>
    public JsonObject Settled(bool keepsNulls = false)
    {
        var settled = new JsonObject();
        foreach (var same in Values.Where(value => keepsNulls || value.Value is not null).GroupBy(value => value.Key, StringComparer.OrdinalIgnoreCase))
        {
            settled[same.Key] = same.All(value => JsonNode.DeepEquals(value.Value, same.First().Value))
                ? same.First().Value?.DeepClone()
                : throw new InputException($"{Excerpt.Of(same.Key)} is given twice, with different values.");
        }

        return settled;
    }
}

/// <summary>Features that came in a request, with the <c>crs</c> member of older GeoJSON if they had one.</summary>
internal sealed record PostedFeatures(IReadOnlyList<PostedFeature> Features, JsonNode? Crs = null)
{
    /// <summary>For the importer, which is the one way in for times, types and reference systems.</summary>
    public ProcessValue AsGeoJson() => ProcessValue.Of("features", new JsonObject
    {
        ["type"] = "FeatureCollection",
        ["crs"] = Crs?.DeepClone(),
        ["features"] = new JsonArray([.. Features.Select(feature => new JsonObject { ["type"] = "Feature", ["geometry"] = feature.Location?.DeepClone(), ["properties"] = feature.Settled() })]),
    }.ToJsonString());
}
