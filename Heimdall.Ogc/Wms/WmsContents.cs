using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>All that a capabilities document says to one caller. The address ends with its question mark.</summary>
internal sealed record WmsOffer(ServiceIdentity Identity, string Address, int MaxSidePixels, IReadOnlyList<Crs> Systems, Box LonLatBounds, IReadOnlyList<OfferedLayer> Layers);

/// <summary>Its bounds are finite and have an area, even for an empty layer or a single point.</summary>
internal sealed record OfferedLayer(Layer Layer, Box LonLatBounds, IReadOnlyList<(Crs Crs, Box Box)> Bounds, IReadOnlyList<(Style Style, SKSizeI LegendSize)> Styles);

/// <summary>Gathers what the capabilities of any version say.</summary>
internal sealed class WmsContents(LayerCatalogue catalogue, StyleLibrary styles, CrsRegister register, ServiceIdentity identity, Limits limits)
{
    private const double LeastMetres = 100;

    private static readonly Box MercatorWorld = new(-180, -85.051128, 180, 85.051128);

    public async Task<WmsOffer> OfferAsync(Caller caller, string address, CancellationToken cancellation)
    {
        var (lonLat, mercator) = (await register.GetAsync(Crs.LonLat, cancellation), await register.GetAsync(Crs.WebMercator, cancellation));
        List<OfferedLayer> layers = [];
        foreach (var layer in (await catalogue.ForAsync(caller, cancellation)).Where(layer => layer.Kind != LayerKind.Table))
        {
            var bounds = layer.LonLatExtent is { } known && WithArea(known, lonLat).Within(Box.World) is { Width: > 0, Height: > 0 } inside ? inside : Box.World;
            List<(Crs Crs, Box Box)> boxes = [(lonLat, bounds), (mercator, InMercator(bounds))];
            if (layer is { Extent: { } extent, Srid: not (Crs.LonLat or Crs.WebMercator) and < Crs.FirstLocalSrid } && await register.FindAsync(layer.Srid, cancellation) is { } own)
            {
                boxes.Add((own, WithArea(extent, own)));
            }

            layers.Add(new(layer, bounds, boxes, [.. (await styles.ForAsync(layer, cancellation)).Select(style => (style, Legend.Of(new StyledLayer(layer, style), Legend.DefaultSwatch).Size))]));
        }

        // Any layer can be drawn in any CRS, so each is offered in those of the others: they are the ones that the agency works in.
        List<Crs> systems = [.. new[] { lonLat, mercator }.Concat(layers.SelectMany(layer => layer.Bounds.Select(box => box.Crs))).DistinctBy(crs => crs.Srid)];
        var whole = layers.Where(layer => layer.Layer.Extent is not null).Aggregate(Box.Empty, (all, layer) => all.Including(layer.LonLatBounds));
        return new(identity, address, limits.ImageSidePixels, systems, whole.IsEmpty ? Box.World : whole, layers);
    }

    private static Box WithArea(Box box, Crs crs) => box.Grown(box.Width > 0 ? 0 : LeastMetres / crs.MetresPerUnit, box.Height > 0 ? 0 : LeastMetres / crs.MetresPerUnit);

    private static Box InMercator(Box lonLat)
    {
        var box = lonLat.Within(MercatorWorld) is { Height: > 0 } inside ? inside : MercatorWorld;
        var (low, high) = (WebMercator.FromLonLat(box.MinX, box.MinY), WebMercator.FromLonLat(box.MaxX, box.MaxY));
        return new(low.X, low.Y, high.X, high.Y);
    }
}
