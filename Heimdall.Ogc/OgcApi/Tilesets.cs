using System.Text.Json.Nodes;
using Heimdall.Data.Tiles;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Tiles;
using static Heimdall.Ogc.OgcApi.ApiRequest;

namespace Heimdall.Ogc.OgcApi;

/// <summary>A collection's map tiles and vector tiles, and their descriptions as OGC API Tiles and as TileJSON.</summary>
internal sealed class Tilesets(MapCatalogue maps, TileSource tiles)
{
    private static readonly Box MercatorWorld = new(-180, -85.051128, 180, 85.051128);

    public async Task<OwsResponse> ListAsync(ApiRequest request, bool isVector, CancellationToken cancellation)
    {
        var map = await FindAsync(request, isVector, cancellation);
        return request.Answer(TitleOf(map, isVector), new JsonObject
        {
            ["tilesets"] = new JsonArray([.. TileMatrixSet.All.Select(set => Summary(request, set, isVector, [Link("self", ApiFormat.Json, set.Name, $"{request.Address}/{set.Name}")]))]),
            ["links"] = request.Links(),
        });
    }

    public async Task<OwsResponse> OneAsync(ApiRequest request, bool isVector, CancellationToken cancellation)
    {
        var (map, set) = (await FindAsync(request, isVector, cancellation), MatrixSets.Of(request));
        if (request.Format == ApiFormat.TileJson && set != TileMatrixSet.Mercator)
        {
            throw new InputException($"TileJSON can describe only {TileMatrixSet.Mercator.Name}.");
        }

        // A wrong style or time is reported here, and not by every tile.
        await maps.ResolveAsync(map, request.Kvp[ApiParameter.Style.Name], TimeChoice.Parse(request.Kvp[ApiParameter.MapTime.Name]), cancellation);
        var leastZoom = isVector ? await tiles.LeastVectorZoomAsync(map, set, cancellation) : 0;
        var query = request.Query(("f", null));
        if (request.Format == ApiFormat.TileJson)
        {
            return Json(request.Format.MediaType, TileJson(map, isVector, leastZoom, $"{request.Address}/{{z}}/{{y}}/{{x}}{query}"));
        }

        var template = Link("item", isVector ? ApiFormat.Mvt : ApiFormat.Png, "Tiles", $"{request.Address}/{{tileMatrix}}/{{tileRow}}/{{tileCol}}{query}");
        template["templated"] = true;
        var links = request.Links(template);
        links.RemoveAll(link => set != TileMatrixSet.Mercator && ((string)link!["href"]!).EndsWith(ApiFormat.TileJson.Name, StringComparison.Ordinal));
        var tileset = Summary(request, set, isVector, links);
        if (isVector)
        {
            tileset["layers"] = new JsonArray([.. TileSource.VectorLayersOf(map).Select(layer => new JsonObject { ["id"] = layer.Name, ["dataType"] = "vector", ["minTileMatrix"] = $"{leastZoom}" })]);
        }

        return request.Answer(TitleOf(map, isVector), tileset);
    }

    public async Task<OwsResponse> TileAsync(ApiRequest request, bool isVector, CancellationToken cancellation)
    {
        var (map, http) = (await maps.GetAsync(request.Caller, request.CollectionId, cancellation), request.Http);
        var tile = MatrixSets.Of(request).TileAt(http.Segment("tileMatrix")!, http.Segment("tileRow")!, http.Segment("tileCol")!);
        return await (isVector
            ? tiles.VectorAsync(map, tile, cancellation)
            : tiles.MapAsync(map, tile, ImageFormat.Png, request.Kvp[ApiParameter.Style.Name], TimeChoice.Parse(request.Kvp[ApiParameter.MapTime.Name]), cancellation));
    }

    private static string TitleOf(Drawable map, bool isVector) => $"{(isVector ? "Vector" : "Map")} tiles of {map.Title}";

    private static JsonObject Summary(ApiRequest request, TileMatrixSet set, bool isVector, JsonArray links)
    {
        links.Add(Link(OgcRelation + "tiling-scheme", ApiFormat.Json, "Tile matrix set", request.AddressOf("tileMatrixSets", set.Name)));
        return new()
        {
            ["title"] = set.Title,
            ["dataType"] = isVector ? "vector" : "map",
            ["crs"] = MatrixSets.CrsOf(set),
            ["tileMatrixSetURI"] = MatrixSets.UriOf(set),
            ["links"] = links,
        };
    }

    private static JsonObject TileJson(Drawable map, bool isVector, int leastZoom, string template)
    {
        // There is a centre but no bounds: a map that stays open would ask for no tile outside them, and a fire outgrows its own.
        var bounds = map.LonLatExtent?.Within(MercatorWorld) is { IsEmpty: false } extent ? extent : MercatorWorld;
        JsonObject description = new()
        {
            ["tilejson"] = "3.0.0",
            ["name"] = map.Title,
            ["scheme"] = "xyz",
            ["tiles"] = new JsonArray(template),
            ["minzoom"] = leastZoom,
            ["maxzoom"] = TileMatrixSet.MaxZoom,
            ["center"] = new JsonArray(bounds.CentreX, bounds.CentreY, Math.Max(leastZoom, (int)Math.Clamp(Math.Log2(360 / Math.Max(bounds.Width, bounds.Height)), 0, 16))),
        };
        if (isVector)
        {
            description["vector_layers"] = new JsonArray([.. TileSource.VectorLayersOf(map).Select(layer => new JsonObject
            {
                ["id"] = layer.Name,
                ["fields"] = new JsonObject(layer.Fields.Select(field =>
                    KeyValuePair.Create<string, JsonNode?>(field.Name, field.IsNumeric ? "Number" : field.Type == FieldType.Boolean ? "Boolean" : "String"))),
            })]);
        }

        return description;
    }

    private async Task<Drawable> FindAsync(ApiRequest request, bool isVector, CancellationToken cancellation)
    {
        var map = await maps.GetAsync(request.Caller, request.CollectionId, cancellation);
        return isVector ? map with { Layers = TileSource.VectorLayersOf(map) } : map;
    }
}
