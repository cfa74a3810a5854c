using Heimdall.Ogc.GeoJson;
using Heimdall.Ogc.Tiles;

namespace Heimdall.Ogc.OgcApi;

/// <summary>An encoding of a resource, and its name in the parameter <c>f</c>.</summary>
internal sealed record ApiFormat(string Name, string MediaType)
{
    public static ApiFormat Html { get; } = new("html", "text/html");

    public static ApiFormat Json { get; } = new("json", "application/json");

    public static ApiFormat GeoJson { get; } = new("json", GeoJsonFeatureWriter.MediaType);

    public static ApiFormat Schema { get; } = new("json", "application/schema+json");

    public static ApiFormat OpenApi { get; } = new("json", "application/vnd.oai.openapi+json;version=3.0");

    public static ApiFormat TileJson { get; } = new("tilejson", "application/json");

    public static ApiFormat Mvt { get; } = new("mvt", TileSource.VectorMediaType);

    public static ApiFormat Png { get; } = new("png", "image/png");
}
