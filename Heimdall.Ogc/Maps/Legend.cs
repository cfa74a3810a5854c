using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>A style's legend: a swatch and a caption for each class. Its size is known without drawing it.</summary>
internal sealed class Legend
{
    private const int MaxRows = 256;
    private const int MaxCaption = 100;
    private const float FontSize = 12;
    private const int Padding = 4;
    private const int CaptionGap = 6;

    private static readonly SKTypeface Typeface = SKTypeface.FromFamilyName(SymbolizerReader.DefaultFont);
    private static readonly Crs Paper = new(0, "", false, false, 1, null);

    private readonly List<Row> rows;
    private readonly SKSizeI swatch;
    private readonly int padding;

    private Legend(List<Row> rows, SKSizeI swatch, int padding)
    {
        this.rows = rows.Count > MaxRows ? [.. rows.Take(MaxRows), new($"and {rows.Count - MaxRows:N0} more", [])] : rows;
        (this.swatch, this.padding) = (swatch, padding);
        using var font = new SKFont(Typeface, FontSize);
        var captions = this.rows.Select(row => row.Caption.Length == 0 ? 0 : CaptionGap + font.MeasureText(row.Caption)).DefaultIfEmpty().Max();
        Size = new(swatch.Width + (int)MathF.Ceiling(captions) + (2 * padding), (Math.Max(1, this.rows.Count) * swatch.Height) + (2 * padding));
    }

    public static SKSizeI DefaultSwatch { get; } = new(24, 20);

    public SKSizeI Size { get; }

    /// <summary>With a scale, only of the rules that apply at it.</summary>
    public static Legend Of(StyledLayer styled, SKSizeI swatch, double? scale = null)
    {
        // What is drawn on top is listed first. Rules with one title are one class, and rules without are decoration.
        var passes = (scale is { } denominator ? styled.Style.At(denominator) : styled.Style.FeatureTypeStyles).ToList();
        var rules = passes.SelectMany(pass => pass.Rules).Where(rule => rule.Symbolizers.Length > 0).ToList();
        if (styled.Layer.Kind == LayerKind.Raster)
        {
            return new([.. rules.SelectMany(rule => rule.Symbolizers).OfType<RasterSymbolizer>().SelectMany(RowsOf)], swatch, Padding);
        }

        var classes = rules.ToLookup(rule => rule.Title ?? rule.Name);
        var titles = passes.AsEnumerable().Reverse().SelectMany(pass => pass.Rules).Select(rule => rule.Title ?? rule.Name).Distinct().Where(classes.Contains).ToList();
        return new(
            [.. titles.Where(title => title is not null || titles.Count == 1).Select(title => new Row(Caption(title ?? styled.Style.Title), [.. classes[title].SelectMany(rule => rule.Symbolizers)]))],
            swatch,
            Padding);
    }

    /// <summary>One rule's swatch, with no caption.</summary>
    public static Legend Of(Style style, string rule, SKSizeI swatch) =>
        style.FeatureTypeStyles.SelectMany(pass => pass.Rules).Where(known => known.Name == rule || known.Title == rule).ToList() is { Count: > 0 } rules
            ? new([new("", [.. rules.SelectMany(known => known.Symbolizers)])], swatch, 0)
            : throw new InputException($"The style {style.Name} has no rule {Excerpt.Of(rule)}.") { Locator = "rule" };

    public void Draw(SKCanvas canvas)
    {
        var view = new MapView(Paper, new Box(0, 0, swatch.Width, swatch.Height), swatch.Width, swatch.Height);
        var shape = new PixelShape(view);
        using var painter = new SymbolPainter(canvas, view);
        using var font = new SKFont(Typeface, FontSize);
        using var ink = new SKPaint { IsAntialias = true, Color = new SKColor(0x1a, 0x1a, 0x1a) };
        foreach (var (index, row) in rows.Index())
        {
            var (baseline, cell) = ((swatch.Height + font.Metrics.CapHeight) / 2, SKRect.Create(swatch));
            canvas.Save();
            canvas.Translate(padding, padding + (index * swatch.Height));
            canvas.DrawText(row.Caption, swatch.Width + CaptionGap, baseline, SKTextAlign.Left, font, ink);
            canvas.ClipRect(cell);
            foreach (var symbolizer in row.Symbolizers)
            {
                shape.Load(Wkb.Write(SampleFor(symbolizer, view.Box)));
                painter.Draw(symbolizer, shape, null);
            }

            if (row.Symbolizers is [TextSymbolizer text, ..] && row.Symbolizers.All(symbolizer => symbolizer is TextSymbolizer))
            {
                using var letters = new SKPaint { IsAntialias = true, Color = text.Fill.ColourFor(null) };
                canvas.DrawText("Aa", cell.MidX, baseline, SKTextAlign.Center, font, letters);
            }

            canvas.Restore();
        }
    }

    private static Geometry SampleFor(Symbolizer symbolizer, Box box) => symbolizer switch
    {
        PolygonSymbolizer => box.Grown(-Math.Min(3, box.Width / 4), -Math.Min(3, box.Height / 4)).ToGeometry(),
        LineSymbolizer => Wkb.Factory.CreateLineString([new(box.Width * 0.1, box.CentreY), new(box.Width * 0.9, box.CentreY)]),
        _ => Wkb.Factory.CreatePoint(new Coordinate(box.CentreX, box.CentreY)),
    };

    private static IEnumerable<Row> RowsOf(RasterSymbolizer raster)
    {
        var (type, entries) = raster.ColourMap;
        string Figure(int i) => entries[i].Quantity.ToString(Math.Abs(entries[i].Quantity) is >= 1e4 and < 1e15 ? "N0" : "G5", CultureInfo.InvariantCulture);
        string Range(int i) => type != ColourMapType.Intervals ? Figure(i)
            : double.IsInfinity(entries[i].Quantity) ? (i == 0 ? "Any value" : $"{Figure(i - 1)} or more")
            : i == 0 ? $"Below {Figure(i)}"
            : $"{Figure(i - 1)} to below {Figure(i)}";

        // A grid of one value has one colour, whatever the ramp.
        return entries.Index().Where(entry => entry.Item.Colour.Alpha > 0 && (type != ColourMapType.Ramp || entries.ElementAtOrDefault(entry.Index + 1) is not { Colour.Alpha: > 0 } next || next.Quantity != entry.Item.Quantity))
            .Select(entry => new Row(
                Caption(entry.Item.Label ?? Range(entry.Index)),
                [new PolygonSymbolizer(new Fill(new(entry.Item.Colour), new(raster.Opacity * entry.Item.Colour.Alpha / 255)), null)]));
    }

    private static string Caption(string text) => Excerpt.Printable(text.Length > MaxCaption ? text[..MaxCaption] + "…" : text);

    private sealed record Row(string Caption, Symbolizer[] Symbolizers);
}
