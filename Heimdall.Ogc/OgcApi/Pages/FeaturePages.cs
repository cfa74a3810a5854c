using System.Text.Json.Nodes;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi.Pages;

/// <summary>Features as web pages, made from their GeoJSON.</summary>
internal static class FeaturePages
{
    private static readonly string[] NotCarriedOver = [ApiParameter.Filter.Name, ApiParameter.Offset.Name, ApiParameter.Cursor.Name];

    public static OwsResponse Many(ApiRequest request, Layer layer, JsonNode collection, long offset, ApiCrs crs)
    {
        var features = collection["features"]!.AsArray().Select(feature => feature!).ToList();
        var kept = request.Kvp.All.Where(pair => !NotCarriedOver.Contains(pair.Key, StringComparer.OrdinalIgnoreCase));
        var turns = collection["links"]!.AsArray().Where(link => (string?)link!["rel"] is "prev" or "next").Reverse().Select(link => Markup.Of($" · {Outline.Anchor(link)}"));
        var matched = (long)collection["numberMatched"]!;
        var place = features.Count == 0 ? Markup.Of($"None here, of {matched:N0} that match") : Markup.Of($"{offset + 1:N0} to {offset + features.Count:N0} of {matched:N0}");
        var rows = features.Select(feature => layer.Fields.Select(field => Outline.Of(feature["properties"]![field.Name]))
            .Prepend(Markup.Of($"""<a href="{AddressOf(request, feature)}">{feature["id"]}</a>""")));
        return Page.Of(request, layer.Title ?? layer.Name, Markup.Of($"""
            {Sketch.Of([.. features.Select(feature => (feature, AddressOf(request, feature)))], crs)}
            <form action="{request.Address}">{kept.Select(pair => Markup.Of($"""<input type="hidden" name="{pair.Key}" value="{pair.Value}">"""))}
            <input name="filter" aria-label="Filter" value="{request.Kvp[ApiParameter.Filter.Name]}" placeholder="A filter, such as: beds > 20 AND name LIKE 'Sant%'"><button>Filter</button></form>
            <p>{place}{turns}</p>
            {Outline.Table(layer.Fields.Select(field => field.Name).Prepend("id"), rows)}
            """));
    }

    public static OwsResponse One(ApiRequest request, JsonNode feature, ApiCrs crs) => Page.Of(request, (string)feature["id"]!, Markup.Of($"""
        {Sketch.Of([(feature, AddressOf(request, feature))], crs)}
        <h2>Values</h2>{Outline.Of(feature["properties"])}
        <h2>Geometry</h2><details><summary>{feature["geometry"]?["type"] ?? "None"}</summary><p>{crs.Uri}</p><code>{feature["geometry"]?.ToJsonString()}</code></details>
        """));

    private static string AddressOf(ApiRequest request, JsonNode feature) => request.AddressOf("collections", request.CollectionId, "items", (string)feature["id"]!);
}
