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

    private static readonly SKTypeface Bold = SKTypeface.FromFamilyName(Typefaces.Sans, SKFontStyle.Bold);
    private static readonly Crs Paper = new(0, "", false, false, 1, null);

    private readonly List<Row> rows;
    private readonly SKSizeI swatch;
    private readonly int padding;

    private Legend(List<Row> rows, SKSizeI swatch, int padding)
    {
        this.rows = rows.Count > MaxRows ? [.. rows.Take(MaxRows), new($"and {rows.Count - MaxRows:N0} more", [])] : rows;
        (this.swatch, this.padding) = (swatch, padding);
        using var font = new SKFont(Typefaces.Default, FontSize);
        var width = this.rows.Select(row => row.Caption.Length == 0 ? swatch.Width : Indent(row, font) + font.MeasureText(row.Caption)).Append(swatch.Width).Max();
        Size = new((int)MathF.Ceiling(width) + (2 * padding), (Math.Max(1, this.rows.Count) * swatch.Height) + (2 * padding));
    }

    public static SKSizeI DefaultSwatch { get; } = new(24, 20);

    public SKSizeI Size { get; }

    /// <summary>Several layers each get a heading, the highest first. With a scale, it is only of the rules that apply at it.</summary>
    public static Legend Of(IReadOnlyList<StyledLayer> layers, SKSizeI swatch, double? scale = null) => new(
        [.. layers.Reverse().SelectMany(styled => layers.Count == 1 ? RowsOf(styled, scale) : RowsOf(styled, scale).Prepend(new(Caption(styled.Layer.Title ?? styled.Layer.Name), [], IsHeading: true)))],
        swatch,
        Padding);

    /// <summary>One rule's swatch, with no caption.</summary>
    public static Legend Of(IReadOnlyList<StyledLayer> layers, string rule, SKSizeI swatch) => layers
        .Select(styled => RowOf("", styled, styled.Style.FeatureTypeStyles.SelectMany(pass => pass.Rules).Where(known => known.Name == rule || known.Title == rule)))
        .LastOrDefault(row => row.Symbolizers.Length > 0) is { } found
        ? new([found], swatch, 0)
        : throw new InputException($"The style has no rule {Excerpt.Of(rule)}.") { Locator = "rule" };

    /// <summary>The classes of a grid, for a legend that is set elsewhere.</summary>
    public static IEnumerable<(string Caption, SKColor Colour)> ColoursOf(StyledLayer grid) =>
        RowsOf(grid, null).SelectMany(row => row.Symbolizers.OfType<PolygonSymbolizer>().Select(area => (row.Caption, area.Fill!.ColourFor(null))));

    public void Draw(SKCanvas canvas)
    {
        var view = new MapView(Paper, new Box(0, 0, swatch.Width, swatch.Height), swatch.Width, swatch.Height);
        var shape = new PixelShape(view);
        using var painter = new SymbolPainter(canvas, view);
        using var font = new SKFont(Typefaces.Default, FontSize);
        using var ink = new SKPaint { IsAntialias = true, Color = new SKColor(0x1a, 0x1a, 0x1a) };
        foreach (var (index, row) in rows.Index())
        {
            var (baseline, cell) = ((swatch.Height + font.Metrics.CapHeight) / 2, SKRect.Create(swatch));
            canvas.Save();
            canvas.Translate(padding, padding + (index * swatch.Height));
            canvas.DrawText(row.Caption, Indent(row, font), baseline, SKTextAlign.Left, font, ink);
            canvas.ClipRect(cell);
            foreach (var symbolizer in row.Symbolizers)
            {
                shape.Load(Wkb.Write(SampleFor(symbolizer, view.Box, row.IsOfAreas)));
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

    /// <summary>Also gives the font the row's weight.</summary>
    private float Indent(Row row, SKFont font)
    {
        font.Typeface = row.IsHeading ? Bold : Typefaces.Default;
        return row.IsHeading ? 0 : swatch.Width + CaptionGap;
    }

    private static IEnumerable<Row> RowsOf(StyledLayer styled, double? scale)
    {
        // What is drawn on top is listed first. Rules with one title are one class, and rules without are decoration.
        var passes = (scale is { } denominator ? styled.Style.At(denominator) : styled.Style.FeatureTypeStyles).ToList();
        var rules = passes.SelectMany(pass => pass.Rules).Where(rule => rule.Symbolizers.Length > 0).ToList();
        if (styled.Layer.Kind == LayerKind.Raster)
        {
            return rules.SelectMany(rule => rule.Symbolizers).OfType<RasterSymbolizer>().SelectMany(RowsOf);
        }

        var classes = rules.ToLookup(rule => rule.Title ?? rule.Name);
        var titles = passes.AsEnumerable().Reverse().SelectMany(pass => pass.Rules).Select(rule => rule.Title ?? rule.Name).Distinct().Where(classes.Contains).ToList();
        return titles.Where(title => title is not null || titles.Count == 1).Select(title => RowOf(Caption(title ?? styled.Style.Title), styled, classes[title]));
    }

    /// <summary>A class that looks different at other scales is shown as at its first.</summary>
    private static Row RowOf(string caption, StyledLayer styled, IEnumerable<Rule> rules) => new(
        caption,
        [.. rules.Where(rule => rule.MinScale < rules.First().MaxScale && rules.First().MinScale < rule.MaxScale).SelectMany(rule => rule.Symbolizers)],
        styled.Layer.Families is [GeometryFamily.Areas]);

    private static Geometry SampleFor(Symbolizer symbolizer, Box box, bool isOfAreas) => symbolizer switch
    {
        _ when symbolizer is PolygonSymbolizer || (isOfAreas && symbolizer is LineSymbolizer) => box.Grown(-Math.Min(3, box.Width / 4), -Math.Min(3, box.Height / 4)).ToGeometry(),
        LineSymbolizer => Wkb.Factory.CreateLineString([new(box.Width * 0.1, box.CentreY), new(box.Width * 0.9, box.CentreY)]),
        _ => Wkb.Factory.CreatePoint(new Coordinate(box.CentreX, box.CentreY)),
    };

    private static IEnumerable<Row> RowsOf(RasterSymbolizer raster)
    {
        var (type, entries) = raster.ColourMap;
        var labels = entries.CountBy(entry => entry.Label ?? "").ToDictionary();
        string Figure(int i) => entries[i].Quantity.ToString(Math.Abs(entries[i].Quantity) is >= 1e4 and < 1e15 ? "N0" : "G5", CultureInfo.InvariantCulture);
        string Range(int i) => type != ColourMapType.Intervals ? Figure(i)
            : double.IsInfinity(entries[i].Quantity) ? (i == 0 ? "Any value" : $"{Figure(i - 1)} or more")
            : i == 0 ? $"Below {Figure(i)}"
            : $"{Figure(i - 1)} to below {Figure(i)}";

        // A grid of one value has one colour, whatever the ramp.
        return entries.Index().Where(entry => entry.Item.Colour.Alpha > 0 && (type != ColourMapType.Ramp || entries.ElementAtOrDefault(entry.Index + 1) is not { Colour.Alpha: > 0 } next || next.Quantity != entry.Item.Quantity))
            .Select(entry => new Row(
                Caption(entry.Item.Label is not { } label ? Range(entry.Index) : labels[label] > 1 ? $"{Range(entry.Index)} ({label})" : label),
                [new PolygonSymbolizer(new Fill(new(entry.Item.Colour), new(raster.Opacity * entry.Item.Colour.Alpha / 255)), null)]));
    }

    private static string Caption(string text) => Excerpt.Printable(text.Length > MaxCaption ? text[..MaxCaption] + "…" : text);

    private sealed record Row(string Caption, Symbolizer[] Symbolizers, bool IsOfAreas = false, bool IsHeading = false);
}
