using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;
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
    private const float Spacing = 2;

    // Only the strongest label centred in each cell is kept, which bounds the memory by the size of the image.
    private readonly Dictionary<(long, long), Label> strongest = [];
    private readonly SKFont font = new() { Subpixel = true, Hinting = SKFontHinting.None, LinearMetrics = true };

    /// <summary>How far outside the image a feature may be whose label shows, or hides one that would.</summary>
    public static double MarginOf(MapView view) => 2 * MaxLineWidth * view.Magnification;

    /// <summary>A higher layer's labels are the stronger.</summary>
    public void Add(TextSymbolizer symbolizer, PixelShape shape, Feature feature, int layerOrder)
    {
        var (text, unit, placement) = (symbolizer.Label(feature), view.UnitOf(symbolizer), symbolizer.Placement);
        var size = Inks.Pixels(symbolizer.Size, feature, unit);
        if (text.Length == 0 || size < 1)
        {
            return;
        }

        (font.Typeface, font.Size) = (symbolizer.Typeface, size);
        var lines = Wrapped(text.Length > MaxCharacters ? text[..MaxCharacters] + "…" : text);
        var (width, height) = (lines.Max(line => font.MeasureText(line)), lines.Count * font.Spacing);
        var halo = symbolizer.Halo is null ? 0 : Inks.Pixels(symbolizer.Halo.Radius, feature, unit);
        var isAlong = placement.FollowsLine && shape.Family == GeometryFamily.Lines;
        if (isAlong && double.Hypot(shape.Bounds.Width, shape.Bounds.Height) < width)
        {
            return;
        }

        var range = view.Pixels.Grown(MarginOf(view) + view.ReachOf(symbolizer), MarginOf(view) + view.ReachOf(symbolizer));
        foreach (var place in shape.Places)
        {
            if (!range.Covers(new(place.X, place.Y, place.X, place.Y)))
            {
                continue;
            }

            var placing = SKMatrix.CreateTranslation(
                    (placement.Offset.X.For(feature) * unit) - (placement.Anchor.X.For(feature) * width),
                    (-placement.Offset.Y.For(feature) * unit) - ((1 - placement.Anchor.Y.For(feature)) * height))
                .PostConcat(SKMatrix.CreateRotationDegrees(isAlong ? UprightAngle(shape, place) : placement.Rotation.For(feature)))
                .PostConcat(SKMatrix.CreateTranslation((float)place.X, (float)place.Y));
            var box = placing.MapRect(SKRect.Inflate(SKRect.Create(width, height), halo + Spacing, halo));

            // Ids are scrambled, or a row of features in id order would show its last label only.
            var rank = (layerOrder, symbolizer.Priority.For(feature), unchecked((ulong)feature.Id * 0x9E3779B97F4A7C15));
            var cell = (Cell(box.MidX + (view.Box.MinX / view.PixelWidth)), Cell(box.MidY - (view.Box.MaxY / view.PixelHeight)));
            if (!strongest.TryGetValue(cell, out var rival) || rival.Rank.CompareTo(rank) < 0)
            {
                strongest[cell] = new Label(lines, width, placing, new(box.Left, box.Right, box.Top, box.Bottom), rank, symbolizer, feature with { Wkb = null }, size, halo);
            }
        }
    }

    public void Draw(SKCanvas canvas)
    {
        var index = new STRtree<Label>();
        foreach (var label in strongest.Values)
        {
            index.Insert(label.Box, label);
        }

        var image = view.Pixels.ToEnvelope();
        foreach (var label in strongest.Values.Where(label => label.Box.Intersects(image) && index.Query(label.Box).All(other => other.Rank.CompareTo(label.Rank) <= 0)))
        {
            Draw(canvas, label);
        }
    }

    public void Dispose() => font.Dispose();

    private void Draw(SKCanvas canvas, Label label)
    {
        (font.Typeface, font.Size) = (label.Symbolizer.Typeface, label.Size);
        using var ink = new SKPaint { IsAntialias = true, Color = label.Symbolizer.Fill.ColourFor(label.Feature) };
        using var halo = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 2 * label.Halo, StrokeJoin = SKStrokeJoin.Round };
        halo.Color = label.Halo > 0 ? label.Symbolizer.Halo!.Fill.ColourFor(label.Feature) : SKColors.Empty;
        canvas.SetMatrix(label.Placing);
        foreach (var paint in new[] { halo, ink })
        {
            for (var i = 0; i < label.Lines.Count; i++)
            {
                using var letters = font.GetTextPath(label.Lines[i], new SKPoint((label.Width - font.MeasureText(label.Lines[i])) / 2, (i * font.Spacing) - font.Metrics.Ascent));
                canvas.DrawPath(letters, paint);
            }
        }

        canvas.ResetMatrix();
    }

    private List<string> Wrapped(string text)
    {
        List<string> lines = [];
        foreach (var paragraph in text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
        {
            lines.Add("");
            foreach (var word in paragraph.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (lines[^1].Length > 0 && font.MeasureText($"{lines[^1]} {word}") > MaxLineWidth * view.Magnification)
                {
                    lines.Add("");
                }

                lines[^1] = $"{lines[^1]} {word}".TrimStart();
            }
        }

        return lines;
    }

    private static float UprightAngle(PixelShape shape, Vertex place)
    {
        var (_, from, to) = shape.Nearest(place);
        return from.X == to.X ? -90 : (float)double.RadiansToDegrees(Math.Atan((to.Y - from.Y) / (to.X - from.X)));
    }

    private static long Cell(double pixels) => (long)Math.Floor(pixels / CellPixels);

    private sealed record Label(
        List<string> Lines, float Width, SKMatrix Placing, Envelope Box, (int, float, ulong) Rank, TextSymbolizer Symbolizer, Feature Feature, float Size, float Halo);
}
