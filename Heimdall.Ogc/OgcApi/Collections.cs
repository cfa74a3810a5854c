using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.OgcApi.Pages;
using Heimdall.Ogc.Ows;
using static Heimdall.Ogc.OgcApi.ApiRequest;

namespace Heimdall.Ogc.OgcApi;

/// <summary>
/// Describes layers as collections. Grids and groups are described too, for their tiles, but are not in the JSON list:
/// clients offer everything there as features.
/// </summary>
internal sealed class Collections(LayerCatalogue catalogue, MapCatalogue maps)
{
    /// <summary>The layer that the request names, which must have features.</summary>
    public async Task<Layer> FeaturesAsync(ApiRequest request, CancellationToken cancellation) => await FindAsync(request, cancellation)
        ?? throw new NotFoundException($"{(await maps.GetAsync(request.Caller, request.CollectionId, cancellation)).Name} is a grid or a group of layers, and has no features of its own.");

    public async Task<OwsResponse> ListAsync(ApiRequest request, CancellationToken cancellation)
    {
        List<Layer> layers = [.. (await catalogue.ForAsync(request.Caller, cancellation)).Where(layer => layer.Kind != LayerKind.Raster)];
        if (request.Format == ApiFormat.Html)
        {
            return CollectionPages.List(request, layers, [.. (await maps.ListAsync(request.Caller, cancellation)).Where(map => map.IsGroup || map.Layers[0].Kind == LayerKind.Raster)]);
        }

        JsonArray described = [];
        foreach (var layer in layers)
        {
            described.Add(await DescribeAsync(request, Whole(layer), layer, cancellation));
        }

        return Json(request.Format.MediaType, new JsonObject { ["links"] = request.Links(), ["collections"] = described });
    }

    public async Task<OwsResponse> OneAsync(ApiRequest request, CancellationToken cancellation)
    {
        var layer = await FindAsync(request, cancellation);
        var map = layer is null ? await maps.GetAsync(request.Caller, request.CollectionId, cancellation) : Whole(layer);
        var description = await DescribeAsync(request, map, layer, cancellation);
        return request.Answer(map.Title, description, () => CollectionPages.One(request, map, description));
    }

    public async Task<OwsResponse> QueryablesAsync(ApiRequest request, CancellationToken cancellation)
    {
        var layer = await FeaturesAsync(request, cancellation);
        JsonObject properties = [];
        if (layer.Kind == LayerKind.Vector)
        {
            properties[Layer.GeometryName] = new JsonObject { ["format"] = $"geometry-{layer.GeometryType.ToString().ToLowerInvariant()}", ["x-ogc-role"] = "primary-geometry" };
        }

        foreach (var field in layer.Fields)
        {
            properties[field.Name] = SchemaOf(field, field.Name == layer.TimeField);
        }

        var title = layer.Title ?? layer.Name;
        return request.Answer(
            $"Fields of {title}",
            new JsonObject
            {
                ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
                ["$id"] = request.Address,
                ["type"] = "object",
                ["title"] = title,
                ["properties"] = properties,
                ["additionalProperties"] = false,
            },
            () => Outline.Table(["Name", "Type"], properties.Select(member => new[] { Markup.Of($"{member.Key}"), Outline.Of(member.Value!["format"] ?? member.Value["type"]) })));
    }

    private static Drawable Whole(Layer layer) => new(layer.Name, layer.Title ?? layer.Name, [layer]) { Abstract = layer.Abstract };

    private static JsonObject SchemaOf(Field field, bool isTime) => Present(new()
    {
        ["title"] = field.SourceName ?? field.Name,
        ["type"] = field.Type switch
        {
            FieldType.Integer or FieldType.Long => "integer",
            FieldType.Real => "number",
            FieldType.Boolean => "boolean",
            _ => "string",
        },
        ["format"] = field.Type switch { FieldType.Date => "date", FieldType.DateTime => "date-time", _ => null },
        ["x-ogc-role"] = isTime ? "primary-instant" : null,
    });

    /// <summary>The standards' schemas let members be absent, but not null.</summary>
    private static JsonObject Present(JsonObject members)
    {
        foreach (var name in members.Where(member => member.Value is null).Select(member => member.Key).ToList())
        {
            members.Remove(name);
        }

        return members;
    }

    private static IEnumerable<JsonObject> LinksOf(string address, Drawable map, bool hasFeatures)
    {
        yield return Link("self", ApiFormat.Json, "This collection", address);
        yield return Link("alternate", ApiFormat.Html, "This collection as HTML", address + "?f=html");
        if (hasFeatures)
        {
            yield return Link("items", ApiFormat.GeoJson, "Features", address + "/items");
            yield return Link("items", ApiFormat.Html, "Features as HTML", address + "/items?f=html");
            yield return Link(OgcRelation + "queryables", ApiFormat.Schema, "Fields", address + "/queryables");
        }

        if (map.Layers.Any(layer => layer.Kind != LayerKind.Table))
        {
            yield return Link(OgcRelation + "tilesets-map", ApiFormat.Json, "Map tiles", address + "/map/tiles");
        }

        if (map.Layers.Any(layer => layer.Kind == LayerKind.Vector))
        {
            yield return Link(OgcRelation + "tilesets-vector", ApiFormat.Json, "Vector tiles", address + "/tiles");
        }
    }

    private async Task<Layer?> FindAsync(ApiRequest request, CancellationToken cancellation) =>
        (await catalogue.ForAsync(request.Caller, cancellation)).Find(request.CollectionId) is { Kind: not LayerKind.Raster } layer ? layer : null;

    private async Task<JsonObject> DescribeAsync(ApiRequest request, Drawable map, Layer? features, CancellationToken cancellation)
    {
        var times = await maps.TimesAsync(map, cancellation);
        var extent = Present(new()
        {
            ["spatial"] = map.LonLatExtent is not { } box ? null
                : new JsonObject { ["bbox"] = new JsonArray(new JsonArray(box.MinX, box.MinY, box.MaxX, box.MaxY)), ["crs"] = ApiCrs.Crs84 },
            ["temporal"] = times is null ? null
                : new JsonObject { ["interval"] = new JsonArray(new JsonArray(IsoTime.Format(times.Values[0]), IsoTime.Format(times.Values[^1]))) },
        });
        return Present(new()
        {
            ["id"] = map.Name,
            ["title"] = map.Title,
            ["description"] = map.Abstract,
            ["extent"] = extent.Count > 0 ? extent : null,
            ["itemType"] = features is null ? null : "feature",
            ["crs"] = features is null ? null : new JsonArray([.. ApiCrs.OfferedFor(features).Select(uri => JsonValue.Create(uri))]),
            ["storageCrs"] = features?.Kind == LayerKind.Vector ? ApiCrs.StorageOf(features) : null,
            ["links"] = new JsonArray([.. LinksOf(request.AddressOf("collections", map.Name), map, features is not null)]),
        });
    }
}
