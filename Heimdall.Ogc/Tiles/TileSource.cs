using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Tiles;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using SkiaSharp;

namespace Heimdall.Ogc.Tiles;

/// <summary>
/// The tiles of every protocol, through one cache. A tile can be asked for only with a <see cref="Drawable"/>, which comes
/// from the catalogue for one caller: so access is checked before the cache is looked at, and on every request.
/// </summary>
internal sealed class TileSource(TileCache cache, MapCatalogue maps, MapRenderer renderer, VectorTiles vectors, CrsRegister register)
{
    public const string VectorMediaType = "application/vnd.mapbox-vector-tile";

    /// <summary>A group's grid is left out.</summary>
    public static IReadOnlyList<Layer> VectorLayersOf(Drawable drawable) => drawable.Layers.Where(layer => layer.Kind == LayerKind.Vector).ToList() is { Count: > 0 } layers
        ? layers
        : throw new NotFoundException($"{drawable.Name} is a grid, which has map tiles but no vector tiles.");

    public ValueTask<OwsResponse> MapAsync(Drawable drawable, Tile tile, ImageFormat format, string? style, TimeChoice? time, CancellationToken cancellation)
    {
        // The times as they were understood, since "current" is another at each request.
        var when = time is null || !drawable.HasTime ? null : string.Join(',', time.Periods.Select(period => $"{period.First.Ticks}/{period.Last.Ticks}"));
        return drawable.IsCacheable ? cache.GetAsync(new(drawable.Name, drawable.Version, format.MediaType, tile, style, when), DrawAsync, cancellation) : new(DrawAsync(cancellation));

        async Task<OwsResponse> DrawAsync(CancellationToken abandoned)
        {
            var view = new MapView(await register.GetAsync(tile.Set.Srid, abandoned), tile.Bounds, TileMatrixSet.TilePixels, TileMatrixSet.TilePixels);
            var layers = await maps.ResolveAsync(drawable, style, time, abandoned);
            return Answer(drawable, format.MediaType, await renderer.RenderAsync(layers, view, new MapImage(format, SKColors.White, IsTransparent: true), abandoned));
        }
    }

    public ValueTask<OwsResponse> VectorAsync(Drawable drawable, Tile tile, CancellationToken cancellation)
    {
        return drawable.IsCacheable ? cache.GetAsync(new(drawable.Name, drawable.Version, VectorMediaType, tile), EncodeAsync, cancellation) : new(EncodeAsync(cancellation));

        async Task<OwsResponse> EncodeAsync(CancellationToken abandoned)
        {
            byte[] bytes = [];
            foreach (var layer in VectorLayersOf(drawable))
            {
                bytes = [.. bytes, .. await vectors.EncodeAsync(layer, tile, abandoned)];
            }

            return Answer(drawable, VectorMediaType, bytes);
        }
    }

    /// <summary>The first level from which no vector tile has too many features. Finding it takes some counting, so it is kept among the tiles.</summary>
    public async Task<int> LeastVectorZoomAsync(Drawable drawable, TileMatrixSet set, CancellationToken cancellation)
    {
        const string Kind = "least zoom";
        return (await cache.GetAsync(new(drawable.Name, drawable.Version, Kind, new(set, 0, 0, 0)), FindAsync, cancellation)).Body!.Bytes.Span[0];

        async Task<OwsResponse> FindAsync(CancellationToken abandoned)
        {
            var zoom = 0;
            foreach (var layer in VectorLayersOf(drawable))
            {
                zoom = Math.Max(zoom, await vectors.LeastZoomAsync(layer, set, abandoned));
            }

            return OwsResponse.Bytes(Kind, new[] { (byte)zoom });
        }
    }

    /// <summary>A live layer's tile may be as old already as it is allowed to get.</summary>
    private static OwsResponse Answer(Drawable drawable, string mediaType, byte[] bytes) =>
        OwsResponse.Bytes(mediaType, bytes) with { IsForProxies = drawable.IsPublic && !drawable.IsLive };
}
