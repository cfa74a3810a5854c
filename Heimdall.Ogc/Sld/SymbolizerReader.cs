using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads symbolizers. What is left out gets the default that Symbology Encoding gives it.</summary>
internal sealed class SymbolizerReader(SldDocument document, ParameterReader parameters, Layer layer)
{
    public const string DefaultFont = "DejaVu Sans";

    private static readonly SKColor Grey = new(0x80, 0x80, 0x80);

    /// <summary>Null for an element that is no symbolizer for this kind of layer.</summary>
    public Symbolizer? Read(XElement element)
    {
        Symbolizer? symbolizer = (element.Name.LocalName, layer.Grid) switch
        {
            ("RasterSymbolizer", { } grid) => new RasterSymbolizer(
                new ColourMapReader(document, grid).Read(element), Math.Clamp(Fixed(document.Take(element, "Opacity"), 1), 0, 1)),
            ("PointSymbolizer", null) => new PointSymbolizer(ReadGraphic(document.Enter(element, "Graphic"))),
            ("LineSymbolizer", null) when ReadStroke(element) is { } stroke => new LineSymbolizer(stroke),
            ("PolygonSymbolizer", null) => new PolygonSymbolizer(ReadFill(element, Grey), ReadStroke(element)),
            ("TextSymbolizer", null) when document.Take(element, "Label") is { } label => ReadText(element, label),
            _ => null,
        };
        if (symbolizer is null)
        {
            return null;
        }

        // A layer has one geometry, whatever the style calls it.
        if (document.Enter(document.Enter(element), "Geometry") is { } geometry)
        {
            document.Take(geometry, "PropertyName");
        }

        return symbolizer with
        {
            MetresPerUnit = ((string?)element.Attribute("uom"))?.Split('/')[^1] switch
            {
                null or "pixel" => null,
                "metre" => 1,
                "foot" => 0.3048,
                var unit => throw SldDocument.Mistake(element, $"The unit {Excerpt.Of(unit)} is not pixel, metre or foot."),
            },
        };
    }

    private Fill? ReadFill(XElement? parent, SKColor fallback, bool mayBeGraphic = true) => document.Enter(parent, "Fill") is { } fill
        ? ReadInk(fill, "fill", fallback, mayBeGraphic ? document.Enter(fill, "GraphicFill") : null)
        : null;

    private Fill ReadInk(XElement element, string name, SKColor fallback, XElement? pattern) => new(
        parameters.Colour(document.Setting(element, name), fallback),
        parameters.Number(document.Setting(element, name + "-opacity"), 1),
        pattern is null ? null : ReadGraphic(document.Enter(pattern, "Graphic")));

    private Stroke? ReadStroke(XElement? parent, bool mayBeGraphic = true)
    {
        if (document.Enter(parent, "Stroke") is not { } stroke)
        {
            return null;
        }

        var pattern = mayBeGraphic ? document.Enter(stroke, "GraphicStroke") : null;
        var ink = ReadInk(stroke, "stroke", SKColors.Black, pattern);

        // GeoServer's cookbook once put the dashes inside the Graphic, and styles copied from it still do.
        XElement? Dashing(string name) => document.Setting(stroke, name) ?? document.Setting(document.Enter(pattern, "Graphic"), name);
        var dashes = document.Take(pattern, "Gap") is { } gap && ink.Graphic is { Size.Constant: var size } && Fixed(gap, 0) > size
            ? [size, Fixed(gap, 0) - size]
            : ReadDashes(Dashing("stroke-dasharray"));
        return new Stroke(
            ink,
            parameters.Number(document.Setting(stroke, "stroke-width"), 1),
            Keyword(stroke, "stroke-linecap") switch { "round" => SKStrokeCap.Round, "square" => SKStrokeCap.Square, _ => SKStrokeCap.Butt },
            Keyword(stroke, "stroke-linejoin") switch { "mitre" or "miter" => SKStrokeJoin.Miter, "bevel" => SKStrokeJoin.Bevel, _ => SKStrokeJoin.Round },
            dashes,
            Fixed(Dashing("stroke-dashoffset"), 0));
    }

    private static float[]? ReadDashes(XElement? element)
    {
        float[] dashes = [.. element?.Value.Split([' ', ',', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(text => (float)SldDocument.Number(element, text)) ?? []];
        return dashes.Length > 100 || dashes.Any(dash => dash is < 0 or > ParameterReader.MaxNumber) ? throw SldDocument.Mistake(element!, "Give up to 100 lengths of dashes, none negative.")
            : dashes.Sum() == 0 ? null
            : dashes.Length % 2 == 0 ? dashes
            : [.. dashes, .. dashes];
    }

    private Graphic ReadGraphic(XElement? graphic)
    {
        // Several marks are alternatives, and the first that is known is used.
        SKPath? ShapeOf(XElement mark) => WellKnownMarks.Find(document.Text(mark, "WellKnownName") ?? "square");
        var marks = graphic?.Elements().Where(child => child.Name.LocalName == "Mark").Select(child => document.Take(child)!).ToList() ?? [];
        var mark = marks.FirstOrDefault(known => ShapeOf(known) is not null) ?? marks.FirstOrDefault();
        var shape = mark is null ? WellKnownMarks.Square : ShapeOf(document.Enter(mark));
        if (shape is null)
        {
            document.Warn(mark!, $"The mark {Excerpt.Of(document.Text(mark, "WellKnownName"))} is not known, and is drawn as a square.");
        }

        var (fill, stroke) = (ReadFill(mark, Grey, mayBeGraphic: false), ReadStroke(mark, mayBeGraphic: false));
        if (fill is null && stroke is null)
        {
            (fill, stroke) = (Solid(Grey), new Stroke(Solid(SKColors.Black), new(1), SKStrokeCap.Butt, SKStrokeJoin.Round, null, 0));
        }

        return new Graphic(
            shape ?? WellKnownMarks.Square, fill, stroke, Number(graphic, "Size", 6), Number(graphic, "Rotation", 0), Number(graphic, "Opacity", 1), ReadPair(graphic, "Displacement", 0));
    }

    private TextSymbolizer ReadText(XElement element, XElement label)
    {
        var (font, halo, placement) = (document.Enter(element, "Font"), document.Enter(element, "Halo"), document.Enter(element, "LabelPlacement"));
        var (point, line) = (document.Enter(placement, "PointPlacement"), document.Enter(placement, "LinePlacement"));
        return new TextSymbolizer(
            parameters.Text(label),
            ReadTypeface(font),
            parameters.Number(document.Setting(font, "font-size"), 10),
            ReadFill(element, SKColors.Black, mayBeGraphic: false) ?? Solid(SKColors.Black),
            halo is null ? null : new Halo(Number(halo, "Radius", 1), ReadFill(halo, SKColors.White, mayBeGraphic: false) ?? Solid(SKColors.White)),
            new LabelPlacement(
                line is not null,
                ReadPair(point, "AnchorPoint", 0.5f),
                line is null ? ReadPair(point, "Displacement", 0) : new Pair(new(0), Number(line, "PerpendicularOffset", 0)),
                Number(point, "Rotation", 0)),
            Number(element, "Priority", 0));
    }

    private SKTypeface ReadTypeface(XElement? font)
    {
        var isBold = Keyword(font, "font-weight") == "bold";
        var look = Keyword(font, "font-style") is "italic" or "oblique" ? isBold ? SKFontStyle.BoldItalic : SKFontStyle.Italic : isBold ? SKFontStyle.Bold : SKFontStyle.Normal;
        var family = document.Setting(font, "font-family");
        var name = family?.Value.Trim() ?? DefaultFont;
        if (family is not null && !SKFontManager.Default.FontFamilies.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            document.Warn(family, $"The font {Excerpt.Of(name)} is not installed, so {DefaultFont} is used.");
            name = DefaultFont;
        }

        return SKTypeface.FromFamilyName(name, look);
    }

    private Pair ReadPair(XElement? parent, string name, float fallback)
    {
        var pair = document.Enter(parent, name);
        return new(Number(pair, name + "X", fallback), Number(pair, name + "Y", fallback));
    }

    private Parameter<float> Number(XElement? parent, string name, float fallback) => parameters.Number(document.Take(parent, name), fallback);

    private string? Keyword(XElement? parent, string name) => document.Setting(parent, name)?.Value.Trim().ToLowerInvariant();

    private float Fixed(XElement? element, float fallback)
    {
        var number = parameters.Number(element, fallback);
        if (number.Varying is not null)
        {
            document.Warn(element!, $"{element!.Name.LocalName} cannot depend on the feature here, and is ignored.");
        }

        return number.Constant;
    }

    private static Fill Solid(SKColor colour) => new(new(colour), new(1));
}
