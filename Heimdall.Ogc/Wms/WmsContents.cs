using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>All that a capabilities document says to one caller. The address ends with its question mark.</summary>
internal sealed record WmsOffer(ServiceIdentity Identity, string Address, int MaxSidePixels, IReadOnlyList<Crs> Systems, Box LonLatBounds, IReadOnlyList<OfferedLayer> Layers);

/// <summary>Its bounds are finite and have an area, even for an empty layer or a single point.</summary>
internal sealed record OfferedLayer(
    Drawable Drawable, Box LonLatBounds, IReadOnlyList<(Crs Crs, Box Box)> Bounds, TimeDimension? Times, IReadOnlyList<(DrawableStyle Style, SKSizeI LegendSize)> Styles)
{
    /// <summary>Those of a group, the highest first, as clients list them.</summary>
    public IReadOnlyList<OfferedLayer> Members { get; init; } = [];
}

/// <summary>Gathers what the capabilities of any version say.</summary>
internal sealed class WmsContents(MapCatalogue catalogue, CrsRegister register, ServiceIdentity identity, Limits limits)
{
    private const double LeastMetres = 100;

    private static readonly Box MercatorWorld = new(-180, -85.051128, 180, 85.051128);

    public async Task<WmsOffer> OfferAsync(Caller caller, string address, CancellationToken cancellation)
    {
        var (lonLat, mercator) = (await register.GetAsync(Crs.LonLat, cancellation), await register.GetAsync(Crs.WebMercator, cancellation));
        List<OfferedLayer> layers = [];
        foreach (var drawable in await catalogue.ListAsync(caller, cancellation))
        {
            var bounds = drawable.LonLatExtent is { } known && WithArea(known, lonLat).Within(Box.World) is { Width: > 0, Height: > 0 } inside ? inside : Box.World;
            List<(Crs Crs, Box Box)> boxes = [(lonLat, bounds), (mercator, InMercator(bounds))];
            if (drawable.Layers is [{ Extent: { } extent, Srid: not (Crs.LonLat or Crs.WebMercator) and < Crs.FirstLocalSrid } layer] && await register.FindAsync(layer.Srid, cancellation) is { } own)
            {
                boxes.Add((own, WithArea(extent, own)));
            }

            // Members would inherit a group's style, and its legend with it.
            var styles = drawable.IsGroup ? [] : await catalogue.StylesAsync(drawable, cancellation);
            layers.Add(new(
                drawable, bounds, boxes, await catalogue.TimesAsync(drawable, cancellation), [.. styles.Select(style => (style, Legend.Of(style.Layers, Legend.DefaultSwatch).Size))]));
        }

        // Any layer can be drawn in any CRS, so each is offered in those of the others: they are the ones that the agency works in.
        List<Crs> systems = [.. new[] { lonLat, mercator }.Concat(layers.SelectMany(layer => layer.Bounds.Select(box => box.Crs))).DistinctBy(crs => crs.Srid)];
        var whole = layers.Where(layer => layer.Drawable.LonLatExtent is not null).Aggregate(Box.Empty, (all, layer) => all.Including(layer.LonLatBounds));
        return new(identity, address, limits.ImageSidePixels, systems, whole.IsEmpty ? Box.World : whole, Nested(layers));
    }

    private static List<OfferedLayer> Nested(List<OfferedLayer> all)
    {
        var byName = all.ToDictionary(layer => layer.Drawable.Name);
        var members = all.Where(layer => layer.Drawable.IsGroup).SelectMany(group => group.Drawable.Layers).Select(layer => layer.Name).ToHashSet();
        return [.. all.Where(layer => !members.Contains(layer.Drawable.Name))
            .Select(layer => layer.Drawable.IsGroup ? layer with { Members = [.. layer.Drawable.Layers.Reverse().Select(member => byName[member.Name])] } : layer)];
    }

    private static Box WithArea(Box box, Crs crs) => box.Grown(box.Width > 0 ? 0 : LeastMetres / crs.MetresPerUnit, box.Height > 0 ? 0 : LeastMetres / crs.MetresPerUnit);

    private static Box InMercator(Box lonLat)
    {
        var box = lonLat.Within(MercatorWorld) is { Height: > 0 } inside ? inside : MercatorWorld;
        var (low, high) = (WebMercator.FromLonLat(box.MinX, box.MinY), WebMercator.FromLonLat(box.MaxX, box.MaxY));
        return new(low.X, low.Y, high.X, high.Y);
    }
}
