using System.Text.Json.Nodes;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.OgcApi.ApiRequest;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Where a client starts, and what it is promised.</summary>
internal static class LandingPage
{
    private static readonly (string Standard, string[] Classes)[] Implemented =
    [
        ("ogcapi-features-1", ["core", "oas30", "geojson", "html"]),
        ("ogcapi-features-2", ["crs"]),
        ("ogcapi-features-3", ["queryables", "filter", "features-filter"]),
        ("cql2", ["cql2-text", "basic-cql2", "advanced-comparison-operators", "basic-spatial-functions"]),
        ("ogcapi-tiles-1", ["core", "tileset", "tilesets-list", "geodata-tilesets", "png", "mvt"]),
        ("ogcapi-processes-1", ["core", "ogc-process-description", "json", "dismiss"]),
    ];

    public static OwsResponse Answer(ApiRequest request, ServiceIdentity identity)
    {
        (JsonObject Link, string Purpose)[] ways =
        [
            (Link("data", ApiFormat.Json, "Collections", request.AddressOf("collections")), "The layers, their features and their tiles"),
            (Link("service-doc", ApiFormat.Html, "API", request.AddressOf("api") + "?f=html"), "Every address and parameter"),
            (Link("conformance", ApiFormat.Json, "Conformance", request.AddressOf("conformance")), "The standards that it follows"),
            (Link(OgcRelation + "tiling-schemes", ApiFormat.Json, "Tile matrix sets", request.AddressOf("tileMatrixSets")), "The grids that tiles lie in"),
            (Link(OgcRelation + "processes", ApiFormat.Json, "Processes", request.AddressOf("processes")), "What the server can run"),
        ];
        var definition = Link("service-desc", ApiFormat.OpenApi, "API definition", request.AddressOf("api"));
        return request.Answer(
            identity.Title,
            new JsonObject { ["title"] = identity.Title, ["description"] = identity.Abstract, ["links"] = request.Links(ways.Select(way => way.Link).Append(definition)) },
            () => Markup.Of($"""
                <p>{identity.Abstract}</p>
                <div class="cards">{ways.Select(way => Markup.Of($"""<a rel="{way.Link["rel"]}" href="{way.Link["href"]}">{way.Link["title"]}<small>{way.Purpose}</small></a>"""))}</div>
                <h2>For a GIS</h2>
                <dl><dt>OGC API</dt><dd><code>{request.Root}</code></dd><dt>WMTS</dt><dd><code>{request.Http.Address}/wmts</code></dd>
                <dt>WMS</dt><dd><code>{request.Http.Address}/wms</code></dd><dt>WFS</dt><dd><code>{request.Http.Address}/wfs</code></dd>
                <dt>OpenAPI</dt><dd><a rel="service-desc" href="{definition["href"]}?f=json">The definition as JSON</a></dd></dl>
                """));
    }

    public static OwsResponse Conformance(ApiRequest request) => request.Answer("Conformance", new JsonObject
    {
        ["conformsTo"] = new JsonArray([.. Implemented.SelectMany(part => part.Classes.Select(name => JsonValue.Create($"http://www.opengis.net/spec/{part.Standard}/1.0/conf/{name}")))]),
        ["links"] = request.Links(),
    });
}
