using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi;

/// <summary>A CRS in which a collection is offered. Unlike WFS's GeoJSON, this API's follows the axis order of its CRS.</summary>
internal sealed record ApiCrs(int Srid, bool IsNorthFirst, bool IsGeographic)
{
    public const string Crs84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

    public static ApiCrs Default { get; } = new(Crs.LonLat, IsNorthFirst: false, IsGeographic: true);

    public string Uri => this == Default ? Crs84 : UriOf(Srid);

    public static string UriOf(int srid) => $"http://www.opengis.net/def/crs/EPSG/0/{srid}";

    /// <summary>Stored longitudes come first.</summary>
    public static string StorageOf(Layer layer) => layer.Srid == Crs.LonLat ? Crs84 : UriOf(layer.Srid);

    public static IEnumerable<string> OfferedFor(Layer layer) => layer.Kind == LayerKind.Vector
        ? new[] { Crs84, StorageOf(layer), UriOf(Crs.LonLat), UriOf(Crs.WebMercator) }.Distinct()
        : [Crs84];

    /// <summary>Other spellings are taken too, if they mean the same axes as one that is offered.</summary>
    public static async Task<ApiCrs> ReadAsync(Kvp kvp, ApiParameter parameter, Layer layer, CrsRegister register, CancellationToken cancellation)
    {
        if (kvp[parameter.Name] is not { } text)
        {
            return Default;
        }

        if (CrsName.TryParse(text) is { } name && (name.Srid is Crs.LonLat or Crs.WebMercator || name.Srid == layer.Srid)
            && await register.FindAsync(name.Srid, cancellation) is { } known)
        {
            var crs = new ApiCrs(name.Srid, name.IsNorthFirst(known), known.IsGeographic);
            if ((crs == Default || crs.IsNorthFirst == known.IsNorthFirst) && OfferedFor(layer).Contains(crs.Uri))
            {
                return crs;
            }
        }

        throw OwsException.Invalid(parameter.Name, $"{parameter.Name} cannot be {Excerpt.Of(text)}. {layer.Name} is offered in: {string.Join(", ", OfferedFor(layer))}.");
    }
}
