using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>A format that maps and legends are sent in.</summary>
internal sealed record ImageFormat(string MediaType, bool HasAlpha, Func<SKPixmap, byte[]> Encode)
{
    public static ImageFormat Png { get; } = new("image/png", true, PngEncoder.Encode);

    public static ImageFormat Jpeg { get; } = new("image/jpeg", false, pixels =>
    {
        using var encoded = pixels.Encode(new SKJpegEncoderOptions(90))!;
        return encoded.ToArray();
    });

    public static ImageFormat Png8 { get; } = new("image/png; mode=8bit", true, PngEncoder.EncodeIndexed);

    /// <summary>Clients know 8-bit PNG by MapServer's name or by GeoServer's.</summary>
    public static IReadOnlyList<ImageFormat> All { get; } = [Png, Jpeg, Png8, Png8 with { MediaType = "image/png8" }];
}

/// <summary>How an image is to be made, whatever it shows.</summary>
internal sealed record MapImage(ImageFormat Format, SKColor Background, bool IsTransparent)
{
    private const int LargePixels = 1 << 22;

    // The largest image takes a quarter of a gigabyte, so large ones wait their turn.
    private static readonly SemaphoreSlim LargeImages = new(2);

    public async Task<byte[]> DrawAsync(int width, int height, Func<SKCanvas, Task> draw, CancellationToken cancellation)
    {
        var turn = (long)width * height > LargePixels ? LargeImages : null;
        await (turn?.WaitAsync(cancellation) ?? Task.CompletedTask);
        try
        {
            var isClear = IsTransparent && Format.HasAlpha;
            using var surface = SKSurface.Create(new SKImageInfo(width, height, SKImageInfo.PlatformColorType, isClear ? SKAlphaType.Premul : SKAlphaType.Opaque));
            var canvas = surface.Canvas;
            canvas.Clear(isClear ? SKColors.Empty : Background);
            await draw(canvas);
            using var pixels = surface.PeekPixels();
            return Format.Encode(pixels);
        }
        finally
        {
            turn?.Release();
        }
    }
}
