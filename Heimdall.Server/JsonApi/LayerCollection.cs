using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>A feature's fields, and its geometry as <c>location</c>, in GeoJSON.</summary>
internal sealed record FeatureAttributes(long Id, JsonObject Attributes)
{
    public const string Location = "location";

    /// <summary>The geometries are in longitude and latitude.</summary>
    public static List<FeatureAttributes> Of(Layer layer, IReadOnlyList<Feature> features)
    {
        var view = new FeatureView(layer.Name, layer.Fields, CrsName.Short(Crs.LonLat), IsNorthFirst: false);
        var written = JsonNode.Parse(GeoJsonFeatureWriter.Collection([(view, features)]).Span)!["features"]!.AsArray();
        return [.. features.Zip(written, (feature, json) =>
        {
            var attributes = json!["properties"]!.DeepClone().AsObject();
            if (attributes.Remove(Location, out var own))
            {
                attributes[$"source_{Location}"] = own;
            }

            attributes[Location] = json["geometry"]?.DeepClone();
            return new FeatureAttributes(feature.Id, attributes);
        })];
    }
}

/// <summary>Serves a layer's features as a collection of resources.</summary>
internal sealed class LayerCollection(FeatureStore features)
{
    public async Task<OwsResponse> PageAsync(JsonApiRequest request, Layer layer, Func<string, string> fieldOf, Func<FeatureAttributes, JsonObject> resourceOf, IEnumerable<string> warnings)
    {
        var asked = new JsonApiQuery(request, layer, fieldOf);
        var (found, count) = await FindAsync(asked, Query(layer, null), request.Cancellation);
        return asked.Page(FeatureAttributes.Of(layer, found).Select(resourceOf), count, warnings);
    }

    /// <summary>The page that is asked for of the features that <paramref name="all"/> gives, and how many pass the filter.</summary>
    public async Task<(List<Feature> Found, long Count)> FindAsync(JsonApiQuery asked, FeatureQuery all, CancellationToken cancellation)
    {
        var levels = new LevelOrder(all.Layer);
        var query = await features.PrepareAsync(all with { Filter = Filter.Both(all.Filter, asked.Filter is null ? null : levels.Apply(asked.Filter)), Order = asked.Order }, cancellation);
        await using var snapshot = await features.SnapshotAsync(cancellation);
        var page = await FeaturePage.MeasureAsync(snapshot, levels.Split(query), asked.Offset, asked.Size, null, cancellation);
        var found = new List<Feature>();
        foreach (var slice in page.Slices.Where(slice => slice.Query.Limit > 0))
        {
            found.AddRange(await snapshot.ReadAsync(slice.Query, cancellation).ToListAsync(cancellation));
        }

        return (found, page.Matched);
    }

    public async Task<List<FeatureAttributes>> ReadAsync(Layer layer, IReadOnlyList<long> ids, CancellationToken cancellation) =>
        FeatureAttributes.Of(layer, await features.ReadAsync(Query(layer, new Filter.Ids(ids)), cancellation).ToListAsync(cancellation));

    private static FeatureQuery Query(Layer layer, Filter? filter) => new(layer) { Filter = filter, Srid = layer.Kind == LayerKind.Vector ? Crs.LonLat : layer.Srid };
}
