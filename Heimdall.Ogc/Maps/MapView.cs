using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Sld;

namespace Heimdall.Ogc.Maps;

/// <summary>The ground that an image shows. The box bounds the outer edges of its pixels, which run right and down from the top left.</summary>
/// <param name="Crs">That of the box.</param>
/// <param name="Box">East first.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="Magnification">How many pixels make the 0.28 mm in which styles measure.</param>
internal sealed record MapView(Crs Crs, Box Box, int Width, int Height, double Magnification = 1)
{
    public const double StandardPixelMetres = 0.00028;

    /// <summary>No symbol is drawn larger than this, or looked for farther away.</summary>
    public const float MaxSymbolPixels = 2048;

    public double PixelWidth => Box.Width / Width;

    public double PixelHeight => Box.Height / Height;

    public double MetresPerPixel => PixelWidth * Crs.MetresPerUnit;

    public double ScaleDenominator => MetresPerPixel / StandardPixelMetres * Magnification;

    public Box Pixels => new(0, 0, Width, Height);

    public (double X, double Y) ToGround(double column, double row) => (Box.MinX + (column * PixelWidth), Box.MaxY - (row * PixelHeight));

    public Box ToGround(Box pixels) => new(ToGround(pixels.MinX, 0).X, ToGround(0, pixels.MaxY).Y, ToGround(pixels.MaxX, 0).X, ToGround(0, pixels.MinY).Y);

    public Box ToPixels(Box ground) => new(
        (ground.MinX - Box.MinX) / PixelWidth, (Box.MaxY - ground.MaxY) / PixelHeight, (ground.MaxX - Box.MinX) / PixelWidth, (Box.MaxY - ground.MinY) / PixelHeight);

    /// <summary>The pixels in one unit of a symbolizer's sizes.</summary>
    public float UnitOf(Symbolizer symbolizer) => (float)(symbolizer.MetresPerUnit / MetresPerPixel ?? Magnification);

    public float ReachOf(Symbolizer symbolizer) => Math.Min(MaxSymbolPixels, (symbolizer.Reach + (symbolizer.Offset is { } offset ? Symbolizer.Largest(offset) : 0)) * UnitOf(symbolizer));
}

internal sealed record StyledLayer(Layer Layer, Style Style)
{
    /// <summary>Only the features that pass are on the map.</summary>
    public Filter? Filter { get; init; }

    /// <summary>The times that are shown in place of those asked for, at which the layer has no snapshot.</summary>
    public IReadOnlyList<DateTime> NearestTimes { get; init; } = [];
}
