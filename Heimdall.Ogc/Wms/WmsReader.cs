using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>Reads key-value pairs into requests. Unknown parameters are ignored, as the standard asks.</summary>
internal sealed partial class WmsReader(CrsRegister register, Limits limits)
{
    public const int MaxLayers = 100;

    private const int MaxFeatureCount = 1000;
    private const int MaxSwatchPixels = 256;
    private const int MaxDpi = 1200;
    private const double MetresPerInch = 0.0254;

    public async Task<GetMap> GetMapAsync(Kvp kvp, WmsVersion version, CancellationToken cancellation) =>
        new(ContentsReader.Read(kvp), await ViewAsync(kvp, version, cancellation), Image(kvp, kvp.Required("FORMAT")));

    public async Task<GetFeatureInfo> GetFeatureInfoAsync(Kvp kvp, WmsVersion version, CancellationToken cancellation)
    {
        var (contents, view) = (ContentsReader.Read(kvp), await ViewAsync(kvp, version, cancellation));
        var queried = kvp.Required("QUERY_LAYERS").Split(',', StringSplitOptions.TrimEntries).Distinct();

        // Some clients round a pixel's number, and some do not.
        int Pixel(string key, int size) => Number(kvp.Required(key)) is >= 0 and var place && place < size
            ? (int)place
            : throw new OwsException("InvalidPoint", $"{key} must be a pixel of the map, from 0 to {size - 1}.", key);
        var format = kvp["INFO_FORMAT"] ?? InfoFormat.All[0].MediaType;
        return new(
            contents, [.. queried], view, Pixel(version.PixelKeys.Column, view.Width), Pixel(version.PixelKeys.Row, view.Height),
            Number(kvp["FEATURE_COUNT"]) is >= 1 and var count ? (int)Math.Min(count, MaxFeatureCount) : 1,
            InfoFormat.Find(format) ?? throw UnknownFormat("INFO_FORMAT", format, InfoFormat.All.Select(known => known.MediaType)));
    }

    public static GetLegendGraphic GetLegendGraphic(Kvp kvp)
    {
        var layer = new LayerChoice(kvp["LAYER"] ?? kvp["LAYERS"] ?? throw OwsException.Missing("LAYER"), kvp["STYLE"]);

        // QGIS may send the size of its map here, beside a BBOX, and that is no size for a swatch.
        int Side(string key, int fallback) => kvp.Whole(key) is > 0 and <= MaxSwatchPixels and var side && !kvp.Has("BBOX") ? (int)side : fallback;
        return new(
            SldBody.From(kvp)?.Restyled([layer])[0] ?? layer,
            kvp["RULE"],
            kvp["SCALE"] is not { } scale ? null : Number(scale) ?? throw OwsException.Invalid("SCALE", $"SCALE must be a number, not {Excerpt.Of(scale)}."),
            new(Side("WIDTH", Legend.DefaultSwatch.Width), Side("HEIGHT", Legend.DefaultSwatch.Height)),
            Magnification(kvp),
            Image(kvp, kvp["FORMAT"] ?? ImageFormat.Png.MediaType));
    }

    /// <summary>Null when errors are to be XML. If the image itself cannot be made as asked, that is the error.</summary>
    public ExceptionImage? ExceptionImage(Kvp kvp) => kvp["EXCEPTIONS"]?.ToUpperInvariant().Replace("APPLICATION/VND.OGC.SE_", "", StringComparison.Ordinal) is ("INIMAGE" or "BLANK") and var how
        ? new(Side(kvp, "WIDTH"), Side(kvp, "HEIGHT"), Image(kvp, kvp.Required("FORMAT")), how == "BLANK")
        : null;

    private int Side(Kvp kvp, string key) => (int)(kvp.Whole(key, 1, limits.ImageSidePixels) ?? throw OwsException.Missing(key));

    private async Task<MapView> ViewAsync(Kvp kvp, WmsVersion version, CancellationToken cancellation)
    {
        var text = kvp.Required(version.CrsKey);
        if (CrsName.TryParse(text) is not { } name || await register.FindAsync(name.Srid, cancellation) is not { } crs)
        {
            throw new OwsException("Invalid" + version.CrsKey, $"{Excerpt.Of(text)} is not a known CRS. Give an EPSG code, such as EPSG:3857.", version.CrsKey);
        }

        var isNorthFirst = (name.FollowsRegister || (version.FollowsRegister && name.Text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase))) && crs.IsNorthFirst;
        if (kvp.Required("BBOX").Split(',').Select(Number).ToList() is not [{ } a, { } b, { } c, { } d])
        {
            throw OwsException.Invalid("BBOX", "BBOX must be four numbers with commas between them.");
        }

        var view = new MapView(crs, isNorthFirst ? new Box(b, a, d, c) : new Box(a, b, c, d), Side(kvp, "WIDTH"), Side(kvp, "HEIGHT"), Magnification(kvp));
        return view is { PixelWidth: > 1e-15 and < 1e15, PixelHeight: > 1e-15 and < 1e15 }
            ? view
            : throw OwsException.Invalid("BBOX", a < c && b < d ? "BBOX is too small or too large to draw." : "Each minimum of BBOX must be less than its maximum.");
    }

    /// <summary>QGIS names the resolution in each of the ways that some server reads.</summary>
    private static double Magnification(Kvp kvp) =>
        (kvp["DPI"] ?? kvp["MAP_RESOLUTION"] ?? (DpiOption().Match(kvp["FORMAT_OPTIONS"] ?? "") is { Success: true } option ? option.Groups[1].Value : null)) is not { } text ? 1
        : Number(text) is >= 10 and <= MaxDpi and var dpi ? dpi * MapView.StandardPixelMetres / MetresPerInch
        : throw OwsException.Invalid("DPI", $"The resolution must be from 10 to {MaxDpi} dots an inch, not {Excerpt.Of(text)}.");

    private static MapImage Image(Kvp kvp, string format) => new(
        ImageFormat.All.FirstOrDefault(known => known.MediaType.Replace(" ", "", StringComparison.Ordinal).Equals(format.Replace(" ", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase))
            ?? throw UnknownFormat("FORMAT", format, ImageFormat.All.Select(known => known.MediaType)),
        kvp["BGCOLOR"] switch
        {
            null => SKColors.White,
            var colour when HexColour().Match(colour) is { Success: true } hex => SKColor.Parse(hex.Groups[1].Value),
            var colour => throw OwsException.Invalid("BGCOLOR", $"BGCOLOR must be a colour such as 0xFFFFFF, not {Excerpt.Of(colour)}."),
        },
        bool.TryParse(kvp["TRANSPARENT"] ?? "false", out var isTransparent) ? isTransparent : throw OwsException.Invalid("TRANSPARENT", "TRANSPARENT must be TRUE or FALSE."));

    private static OwsException UnknownFormat(string key, string format, IEnumerable<string> known) =>
        new("InvalidFormat", $"{Excerpt.Of(format)} is not offered. {key} may be: {string.Join(", ", known)}.", key);

    // The plus of an exponent that was not escaped arrives as a space.
    private static double? Number(string? text) =>
        double.TryParse(text?.Trim().Replace(' ', '+'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    [GeneratedRegex(@"(?:^|;)\s*dpi:([^;]*)", RegexOptions.IgnoreCase)]
    private static partial Regex DpiOption();

    [GeneratedRegex(@"^(?:0x|#)([0-9a-f]{6})\z", RegexOptions.IgnoreCase)]
    private static partial Regex HexColour();
}
