using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads symbolizers. What is left out gets the default that Symbology Encoding gives it.</summary>
internal sealed partial class SymbolizerReader(SldDocument document, ParameterReader parameters, Layer layer)
{
    /// <summary>Of a picture that is given no size.</summary>
    private const float MaxOwnSize = 256;

    private static readonly SKColor Grey = new(0x80, 0x80, 0x80);

    private readonly PictureReader pictures = new(document);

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
            Offset = symbolizer is LineSymbolizer or PolygonSymbolizer && document.Take(element, "PerpendicularOffset") is { } offset ? parameters.Number(offset, 0) : null,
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
        // Its marks and external graphics are alternatives, and the first that can be drawn is used.
        SKPath? ShapeOf(XElement mark) => WellKnownMarks.Find(document.Text(mark, "WellKnownName") ?? (SldDocument.Named(mark, "OnlineResource").Any() ? "" : "square"));
        var marks = SldDocument.Named(graphic, "Mark").Select(child => document.Take(child)!).ToList();
        var externals = SldDocument.Named(graphic, "ExternalGraphic").Select(child => document.Take(child)!).ToList();
        Graphic Sized(SKPath outline, Fill? inside, Stroke? edge, float size) =>
            new(outline, inside, edge, Number(graphic, "Size", size), Number(graphic, "Rotation", 0), Number(graphic, "Opacity", 1), ReadPair(graphic, "Displacement", 0));
        externals.RemoveAll(external => marks.Exists(known => known.IsBefore(external) && ShapeOf(known) is not null));
        if (externals.Select(pictures.Read).FirstOrDefault(carried => carried is not null) is { } picture)
        {
            // The fill is for an area too small to hold a pattern.
            return Sized(WellKnownMarks.Square, Solid(Grey), null, Math.Min(picture.Height, MaxOwnSize)) with { Picture = picture };
        }

        if (externals is [var missing, ..])
        {
            document.Warn(missing, $"The graphic {Excerpt.Of(PictureReader.AddressOf(missing)?.Value)} is not in the style, and nothing is fetched, so a mark is drawn. "
                + "Put its file beside the SLD, or write it as a data: URI.");
        }

        var mark = marks.FirstOrDefault(known => ShapeOf(known) is not null) ?? marks.FirstOrDefault();
        var shape = mark is null ? WellKnownMarks.Square : ShapeOf(document.Enter(mark));
        if (shape is null)
        {
            document.Warn(mark!, $"The mark {Excerpt.Of(document.Text(mark, "WellKnownName") ?? "from a font")} is not known, and is drawn as a square.");
        }

        var (fill, stroke) = (ReadFill(mark, Grey, mayBeGraphic: false), ReadStroke(mark, mayBeGraphic: false));
        if (fill is null && stroke is null)
        {
            (fill, stroke) = (Solid(Grey), new Stroke(Solid(SKColors.Black), new(1), SKStrokeCap.Butt, SKStrokeJoin.Round, null, 0));
        }

        return Sized(shape ?? WellKnownMarks.Square, fill, stroke, 6);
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
