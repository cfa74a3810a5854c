using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Rasters;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads a RasterSymbolizer's colours for one grid: SLD's ColorMapEntry, or SE's Categorize and Interpolate.</summary>
internal sealed class ColourMapReader(SldDocument document, Grid grid)
{
    // Normalize puts the least value at 0 and the greatest here, before the colour map is applied.
    private const double NormalizedMaximum = 255;

    public ColourMap Read(XElement symbolizer)
    {
        var channel = document.Enter(document.Enter(symbolizer, "ChannelSelection"), "GrayChannel");
        if (document.Text(channel, "SourceChannelName") is not (null or "1"))
        {
            document.Warn(channel!, "A grid has one band, and that is drawn.");
        }

        var isNormalized = IsNormalized(symbolizer) | IsNormalized(channel);
        var map = document.Enter(symbolizer, "ColorMap");
        var (type, entries) = document.Take(map, "Categorize") is { } classes ? (ColourMapType.Intervals, Categories(classes, isNormalized))
            : document.Take(map, "Interpolate") is { } blend ? (ColourMapType.Ramp, Points(blend, isNormalized))
            : (TypeOf(map), document.EnterAll(map, "ColorMapEntry").Select(entry => Entry(entry, isNormalized)).ToArray());
        if (entries.Length == 0)
        {
            return new(ColourMapType.Ramp, [new(Stored(0, true), SKColors.Black, null), new(Stored(NormalizedMaximum, true), SKColors.White, null)]);
        }

        return entries.Zip(entries.Skip(1)).All(pair => pair.First.Quantity <= pair.Second.Quantity)
            ? new(type, entries)
            : throw SldDocument.Mistake(map!, "The quantities of a colour map must rise.");
    }

    private bool IsNormalized(XElement? owner) => document.Take(document.Enter(owner, "ContrastEnhancement"), "Normalize") is not null;

    private static ColourMapType TypeOf(XElement? map) => (string?)map?.Attribute("type") switch
    {
        null or "ramp" => ColourMapType.Ramp,
        "intervals" => ColourMapType.Intervals,
        "values" => ColourMapType.Values,
        var type => throw SldDocument.Mistake(map, $"A colour map's type is ramp, intervals or values, not {Excerpt.Of(type)}."),
    };

    private ColourMapEntry Entry(XElement entry, bool isNormalized) => new(
        Stored(SldDocument.Number(entry, (string?)entry.Attribute("quantity")), isNormalized),
        Colour(entry, (string?)entry.Attribute("color")).WithAlpha((byte)Math.Round(255 * Math.Clamp(SldDocument.Number(entry, (string?)entry.Attribute("opacity") ?? "1"), 0, 1))),
        (string?)entry.Attribute("label") is { Length: > 0 } label ? label : null);

    private ColourMapEntry[] Categories(XElement categorize, bool isNormalized)
    {
        // The schema spells the attribute wrongly, and documents spell it both ways.
        var isPreceding = (string?)(categorize.Attribute("threshholdsBelongTo") ?? categorize.Attribute("thresholdsBelongTo")) == "preceding";
        var limits = document.EnterAll(categorize, "Threshold").Select(limit => Stored(SldDocument.Number(limit, limit.Value), isNormalized))
            .Select(limit => isPreceding ? Math.BitIncrement(limit) : limit).Append(double.PositiveInfinity).ToList();
        var colours = document.EnterAll(categorize, "Value").Select(value => Colour(value, value.Value)).ToList();
        return limits.Count == colours.Count
            ? [.. limits.Zip(colours, (limit, colour) => new ColourMapEntry(limit, colour, null))]
            : throw SldDocument.Mistake(categorize, "Categorize needs one Value more than it has Thresholds.");
    }

    private ColourMapEntry[] Points(XElement interpolate, bool isNormalized) => [.. document.EnterAll(interpolate, "InterpolationPoint").Select(point =>
        new ColourMapEntry(Stored(SldDocument.Number(point, document.Text(point, "Data")), isNormalized), Colour(point, document.Text(point, "Value")), null))];

    private double Stored(double quantity, bool isNormalized) =>
        grid.AsStored(isNormalized ? double.Lerp(grid.Minimum ?? 0, grid.Maximum ?? 0, quantity / NormalizedMaximum) : quantity);

    private static SKColor Colour(XElement place, string? text) =>
        ParameterReader.ColourOf(text ?? "") ?? throw SldDocument.Mistake(place, $"{Excerpt.Of(text)} is not a colour such as #1f78b4.");
}
