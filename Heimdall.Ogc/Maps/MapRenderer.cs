using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>Draws maps. It knows no protocol, and draws a tile as it would that part of a larger map.</summary>
internal sealed class MapRenderer(Scenery scenery, GridPainter grids)
{
    /// <summary>The first layer is the lowest.</summary>
    public Task<byte[]> RenderAsync(IReadOnlyList<StyledLayer> layers, MapView view, MapImage image, CancellationToken cancellation) =>
        image.DrawAsync(view.Width, view.Height, canvas => DrawAsync(canvas, layers, view, cancellation), cancellation);

    private async Task DrawAsync(SKCanvas canvas, IReadOnlyList<StyledLayer> layers, MapView view, CancellationToken cancellation)
    {
        using var pixels = canvas.Surface!.PeekPixels();
        using var painter = new SymbolPainter(canvas, view) { SmallAreas = new(pixels) };
        using var labels = new LabelBoard(view);
        foreach (var (order, styled) in layers.Index())
        {
            void Draw(Feature feature, PixelShape shape, List<Symbolizer> symbolizers)
            {
                foreach (var symbolizer in symbolizers)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (symbolizer is TextSymbolizer text)
                    {
                        labels.Add(text, shape, feature, order);
                    }
                    else
                    {
                        painter.Draw(symbolizer, shape, feature);
                    }
                }
            }

            if (styled.Layer.Kind == LayerKind.Vector)
            {
                await scenery.VisitAsync(styled, view, view.Pixels, Draw, cancellation);
                continue;
            }

            foreach (var raster in styled.Style.At(view.ScaleDenominator).SelectMany(pass => pass.Symbolizers).OfType<RasterSymbolizer>())
            {
                await grids.DrawAsync(canvas, view, styled.Layer, raster, cancellation);
            }
        }

        labels.Draw(canvas);
    }
}
