using System.Text.Json.Nodes;
using Heimdall.Data.Tiles;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi;

/// <summary>The tile matrix sets in the JSON of their standard's version 2.0.</summary>
internal static class MatrixSets
{
    public static TileMatrixSet Of(ApiRequest request) => TileMatrixSet.Named(request.Http.Segment("tileMatrixSetId")!);

    public static string UriOf(TileMatrixSet set) => $"http://www.opengis.net/def/tilematrixset/OGC/1.0/{set.Name}";

    public static string CrsOf(TileMatrixSet set) => set.Srid == Crs.LonLat ? ApiCrs.Crs84 : ApiCrs.UriOf(set.Srid);

    public static OwsResponse List(ApiRequest request) => request.Answer("Tile matrix sets", new JsonObject
    {
        ["tileMatrixSets"] = new JsonArray([.. TileMatrixSet.All.Select(set =>
            Summary(set, "links", [ApiRequest.Link("self", ApiFormat.Json, "Definition", $"{request.Address}/{set.Name}")]))]),
        ["links"] = request.Links(),
    });

    public static OwsResponse One(ApiRequest request)
    {
        var set = Of(request);
        return request.Answer(set.Name, Summary(set, "tileMatrices", [.. TileMatrixSet.Zooms.Select(zoom => new JsonObject
        {
            ["id"] = $"{zoom}",
            ["scaleDenominator"] = set.ScaleDenominatorAt(zoom),
            ["cellSize"] = set.CellSizeAt(zoom),
            ["pointOfOrigin"] = new JsonArray(set.World.MinX, set.World.MaxY),
            ["tileWidth"] = TileMatrixSet.TilePixels,
            ["tileHeight"] = TileMatrixSet.TilePixels,
            ["matrixWidth"] = set.ColumnsAt(zoom),
            ["matrixHeight"] = TileMatrixSet.RowsAt(zoom),
        })]));
    }

    private static JsonObject Summary(TileMatrixSet set, string member, JsonArray items) =>
        new() { ["id"] = set.Name, ["title"] = set.Title, ["uri"] = UriOf(set), ["crs"] = CrsOf(set), [member] = items };
}
