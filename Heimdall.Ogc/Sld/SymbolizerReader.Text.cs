using System.Xml.Linq;
using Heimdall.Domain.Faults;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads TextSymbolizers, with those of GeoServer's options that QGIS writes for labels along lines.</summary>
internal sealed partial class SymbolizerReader
{
    private const float DefaultGap = 500;
    private const float DefaultBend = 22.5f;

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
                line is null ? null : ReadLinePlacement(element, line),
                ReadPair(point, "AnchorPoint", 0.5f),
                line is null ? ReadPair(point, "Displacement", 0) : new Pair(new(0), Number(line, "PerpendicularOffset", 0)),
                Number(point, "Rotation", 0)),
            Number(element, "Priority", 0))
        {
            IsGrouped = IsOn(document.Option(element, "group")),
        };
    }

    private static bool IsOn(XElement? option) => option?.Value.Trim().ToLowerInvariant() is "true" or "yes" or "1";

    private LinePlacement ReadLinePlacement(XElement symbolizer, XElement line)
    {
        if (document.Take(line, "IsAligned") is { } aligned && !IsOn(aligned))
        {
            document.Warn(aligned, "A label on a line is always turned to it.");
        }

        var repeats = document.Take(line, "IsRepeated");
        var gap = repeats is not null && !IsOn(repeats) ? ParameterReader.MaxNumber : Fixed(document.Take(line, "Gap") ?? document.Option(symbolizer, "repeat"), 0);
        var bend = Fixed(document.Option(symbolizer, "maxAngleDelta"), DefaultBend);
        return new(gap > 0 ? gap : DefaultGap, IsOn(document.Option(symbolizer, "followLine")) ? bend : null);
    }

    /// <summary>Several families are alternatives.</summary>
    private SKTypeface ReadTypeface(XElement? font)
    {
        var isBold = Keyword(font, "font-weight") == "bold";
        var look = Keyword(font, "font-style") is "italic" or "oblique" ? isBold ? SKFontStyle.BoldItalic : SKFontStyle.Italic : isBold ? SKFontStyle.Bold : SKFontStyle.Normal;
        List<XElement> families = [.. font?.Elements().Where(child => (string?)child.Attribute("name") == "font-family").Select(child => document.Take(child)!) ?? []];
        List<string> names = [.. families.SelectMany(family => family.Value.Split(',', StringSplitOptions.TrimEntries)).DefaultIfEmpty(Typefaces.Sans)];
        var name = names.Find(Typefaces.IsInstalled) ?? Typefaces.Like(names.Find(Typefaces.IsGeneric) ?? names[0]);
        if (families.Count > 0 && !names.Exists(wanted => Typefaces.IsGeneric(wanted) || Typefaces.IsInstalled(wanted)))
        {
            document.Warn(families[0], $"The font {Excerpt.Of(names[0])} is not installed, so {name} is used.");
        }

        return SKTypeface.FromFamilyName(name, look);
    }
}
