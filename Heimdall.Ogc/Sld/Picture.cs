using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>An external graphic, decoded. Any number of maps may draw it at once.</summary>
/// <param name="size">Its own, in pixels.</param>
/// <param name="draw">Draws it at that size, from the origin.</param>
internal sealed class Picture(SKSize size, Action<SKCanvas> draw)
{
    private const int MaxSidePixels = 1024;

    public float Height => size.Height;

    /// <summary>Its width for a height of 1.</summary>
    public float Aspect => size.Width / size.Height;

    /// <summary>An image of it about as high as asked.</summary>
    public SKImage Render(int height)
    {
        var scale = Math.Min(height / size.Height, MaxSidePixels / Math.Max(size.Width, size.Height));
        var info = new SKImageInfo(Math.Max(1, (int)MathF.Round(size.Width * scale)), Math.Max(1, (int)MathF.Round(size.Height * scale)));
        using var surface = SKSurface.Create(info);
        surface.Canvas.Clear();
        surface.Canvas.Scale(info.Width / size.Width, info.Height / size.Height);
        draw(surface.Canvas);
        return surface.Snapshot();
    }
}
