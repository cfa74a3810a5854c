using System.Collections.Concurrent;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Maps;

/// <summary>The part of a layer that a map may show.</summary>
/// <param name="Boxes">In the layer's CRS: none when the map misses the layer, and several across the antimeridian.</param>
/// <param name="OverrunsCrs">Whether the layer goes on to where the map's CRS has no meaning, and so must be cut before it is projected.</param>
internal sealed record MapWindow(IReadOnlyList<Box> Boxes, bool OverrunsCrs = false);

/// <summary>
/// Finds windows. A map's box cannot simply be moved into the layer's CRS, since the whole world has no place in a
/// UTM zone. So the box, the layer's bounds and the domains of both CRSs are intersected in longitude and latitude.
/// </summary>
internal sealed class MapWindows(Reprojection reprojection, CrsRegister register)
{
    /// <summary>How many degrees beyond its area of use a projection is still drawn.</summary>
    private const double DomainMargin = 60;

    private readonly ConcurrentDictionary<int, Box> domainBounds = new();

    /// <summary>Whether all of a layer has a place in a CRS.</summary>
    public static bool Fits(Layer layer, Crs crs) => layer.Srid == crs.Srid || (layer.LonLatExtent is { } bounds && DomainOf(crs).Any(part => part.Covers(bounds)));

    public async Task<MapWindow> FindAsync(Layer layer, Crs crs, Box box, CancellationToken cancellation)
    {
        // A live layer may have grown since its extent was taken.
        if (layer.Srid == crs.Srid)
        {
            return new(layer.ChangesUnannounced || layer.Extent?.Meets(box) == true ? [box] : []);
        }

        if ((layer.ChangesUnannounced ? Box.World : layer.LonLatExtent) is not { } bounds)
        {
            return new([]);
        }

        var overruns = !Fits(layer, crs);
        var shown = Meeting(await LonLatAsync(crs, box, cancellation), DomainOf(crs));
        if (!overruns && layer is { ChangesUnannounced: false, Extent: { } extent } && shown.Any(part => part.Covers(bounds)))
        {
            return new([extent]);
        }

        // The bounds of a layer that crosses the antimeridian go all around the world.
        var own = await register.GetAsync(layer.Srid, cancellation);
        List<Box> boxes = [];
        foreach (var part in Meeting(shown, Meeting([Padded(bounds, 0.02)], bounds.Width > 180 ? DomainOf(own) : [Box.World])))
        {
            boxes.AddRange((await reprojection.CoverAsync(part, Crs.LonLat, layer.Srid, cancellation)).Select(moved => own.IsGeographic ? moved : Padded(moved, 0.01)));
        }

        return new(boxes, overruns);
    }

    /// <summary>The layer's bounds in a map's CRS, as far as that has a place for them.</summary>
    public async Task<Box?> BoundsAsync(Layer layer, Crs crs, CancellationToken cancellation) =>
        layer.Extent is { } extent && Fits(layer, crs) ? await reprojection.BoxAsync(extent, layer.Srid, crs.Srid, cancellation) : null;

    private async Task<IEnumerable<Box>> LonLatAsync(Crs crs, Box box, CancellationToken cancellation)
    {
        if (!domainBounds.TryGetValue(crs.Srid, out var limits))
        {
            limits = Box.Empty;
            foreach (var part in DomainOf(crs))
            {
                limits = limits.Including(await reprojection.BoxAsync(part, Crs.LonLat, crs.Srid, cancellation) ?? Box.Empty);
            }

            domainBounds[crs.Srid] = limits = crs.IsGeographic ? Box.World : crs.Srid == Crs.WebMercator ? limits : Padded(limits, 0.05);
        }

        // Between samples an edge bulges a little; on a map of continents, a whole sample may fall off the world.
        return box.Within(limits) is { IsEmpty: false } inside
            ? (await reprojection.CoverAsync(inside, crs.Srid, Crs.LonLat, cancellation)).Select(part => Padded(part, part.Width > 20 ? 0.1 : 0.005))
            : [];
    }

    private static List<Box> DomainOf(Crs crs)
    {
        if (crs.IsGeographic)
        {
            return [Box.World];
        }

        // Mercator has no poles.
        var area = crs.AreaOfUse ?? Box.World;
        var south = area.MinY <= -90 ? -90 : Math.Max(-89, area.MinY - DomainMargin);
        var north = area.MaxY >= 90 ? 90 : Math.Min(89, area.MaxY + DomainMargin);
        var (west, east) = (area.MinX - DomainMargin, area.MaxX + DomainMargin + (area.MinX > area.MaxX ? 360 : 0));
        return east - west >= 360
            ? [new(-180, south, 180, north)]
            : Meeting([new(west - 360, south, east - 360, north), new(west, south, east, north), new(west + 360, south, east + 360, north)], [Box.World]);
    }

    private static List<Box> Meeting(IEnumerable<Box> these, List<Box> those) =>
        [.. these.SelectMany(box => those.Select(other => box.Within(other))).Where(common => !common.IsEmpty)];

    // The constant is for the bounds of one point, which rounding would otherwise move off it.
    private static Box Padded(Box box, double share) => box.Grown((box.Width * share) + 1e-6, (box.Height * share) + 1e-6);
}
