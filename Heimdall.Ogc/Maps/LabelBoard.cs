using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Index.Strtree;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>
/// Gathers a map's labels, and draws them last. A label gives way to every stronger one that overlaps it, even to one
/// that gives way in its turn. That shows fewer than placing them one by one, but depends on a label's neighbours
/// alone, so that two tiles agree about a label on their common edge.
/// </summary>
internal sealed class LabelBoard(MapView view) : IDisposable
{
    private const float MaxLineWidth = 160;
    private const int MaxCharacters = 200;
    private const int CellPixels = 8;

    /// <summary>How near two grouped labels with the same text may be. Both must lie inside the margin of any tile that shows either.</summary>
    private const float GroupPixels = 200;

    // Only the strongest label centred in each cell is kept, which bounds the memory by the size of the image.
    private readonly Dictionary<(long, long), Label> strongest = [];
    private readonly SKFont font = new() { Subpixel = true, Hinting = SKFontHinting.None, LinearMetrics = true };

    /// <summary>How far outside the image a feature may be whose label shows, or hides one that would.</summary>
    public static double MarginOf(MapView view) => 2 * MaxLineWidth * view.Magnification;

    /// <summary>A higher layer's labels are the stronger.</summary>
    public void Add(TextSymbolizer symbolizer, PixelShape shape, Feature feature, int layerOrder)
    {
        var (text, unit) = (symbolizer.Label(feature), view.UnitOf(symbolizer));
        var size = Inks.Pixels(symbolizer.Size, feature, unit);
        if (text.Length == 0 || size < 1)
        {
            return;
        }

        (font.Typeface, font.Size) = (symbolizer.Typeface, size);
        var lines = LabelLayout.Wrapped(text.Length > MaxCharacters ? text[..MaxCharacters] + "…" : text, font, MaxLineWidth * view.Magnification);
        var halo = symbolizer.Halo is null ? 0 : Inks.Pixels(symbolizer.Halo.Radius, feature, unit);
        var margin = MarginOf(view) + view.ReachOf(symbolizer);
        foreach (var (number, pieces) in new LabelLayout(symbolizer, feature, font, unit, halo).Of(lines, shape, view.Pixels.Grown(margin, margin), view.Magnification))
        {
            // Ids are scrambled, or a row of features in id order would show its last label only.
            var rank = (layerOrder, symbolizer.Priority.For(feature), unchecked((ulong)feature.Id * 0x9E3779B97F4A7C15), unchecked((ulong)number * 0x9E3779B97F4A7C15));
            var box = pieces.Aggregate(Box.Empty, (all, piece) => all.Including(piece.Box));
            var cell = (Cell(box.CentreX + (view.Box.MinX / view.PixelWidth)), Cell(box.CentreY - (view.Box.MaxY / view.PixelHeight)));
            if (double.IsFinite(box.Width + box.Height) && (!strongest.TryGetValue(cell, out var rival) || rival.Rank.CompareTo(rank) < 0))
            {
                strongest[cell] = new Label(text, pieces, box, rank, symbolizer, feature with { Wkb = null }, size, halo);
            }
        }
    }

    public void Draw(SKCanvas canvas)
    {
        var index = new STRtree<Label>();
        foreach (var label in strongest.Values)
        {
            index.Insert(label.Box.ToEnvelope(), label);
        }

        foreach (var label in strongest.Values.Where(label => label.Box.Meets(view.Pixels)))
        {
            var apart = label.Symbolizer.IsGrouped ? GroupPixels * view.Magnification : 0;
            if (!index.Query(label.Box.Grown(apart, apart).ToEnvelope()).Any(other => other.Rank.CompareTo(label.Rank) > 0 && (label.Repeats(other, apart) || label.Overlaps(other))))
            {
                Draw(canvas, label);
            }
        }
    }

    public void Dispose() => font.Dispose();

    private void Draw(SKCanvas canvas, Label label)
    {
        (font.Typeface, font.Size) = (label.Symbolizer.Typeface, label.Size);
        using var ink = new SKPaint { IsAntialias = true, Color = label.Symbolizer.Fill.ColourFor(label.Feature) };
        using var halo = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 2 * label.Halo, StrokeJoin = SKStrokeJoin.Round };
        halo.Color = label.Halo > 0 ? label.Symbolizer.Halo!.Fill.ColourFor(label.Feature) : SKColors.Empty;
        foreach (var paint in new[] { halo, ink })
        {
            foreach (var piece in label.Pieces)
            {
                using var letters = font.GetTextPath(piece.Text, new SKPoint(0, -font.Metrics.Ascent));
                canvas.SetMatrix(piece.Placing);
                canvas.DrawPath(letters, paint);
            }
        }

        canvas.ResetMatrix();
    }

    private static long Cell(double pixels) => (long)Math.Floor(pixels / CellPixels);

    private sealed record Label(string Text, Lettering[] Pieces, Box Box, (int Layer, float, ulong, ulong) Rank, TextSymbolizer Symbolizer, Feature Feature, float Size, float Halo)
    {
        public bool Overlaps(Label other) => Box.Meets(other.Box) && Pieces.Any(piece => other.Pieces.Any(rival => piece.Box.Meets(rival.Box)));

        public bool Repeats(Label other, double within) =>
            Text == other.Text && Rank.Layer == other.Rank.Layer && double.Hypot(Box.CentreX - other.Box.CentreX, Box.CentreY - other.Box.CentreY) < within;
    }
}
