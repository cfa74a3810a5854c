using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>A format that maps and legends are sent in.</summary>
internal sealed record ImageFormat(string MediaType, bool HasAlpha, Func<SKPixmap, SKData?> Encode)
{
    // Maps are mostly flat colour, for which filtering and hard compression cost much and save little.
    public static ImageFormat Png { get; } = new("image/png", true, pixels => pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 3)));

    public static ImageFormat Jpeg { get; } = new("image/jpeg", false, pixels => pixels.Encode(new SKJpegEncoderOptions(90)));

    public static ImageFormat Png8 { get; } = new("image/png; mode=8bit", true, IndexedPng.Encode);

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
            using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKImageInfo.PlatformColorType, isClear ? SKAlphaType.Premul : SKAlphaType.Opaque));
            using var canvas = new SKCanvas(bitmap);
            canvas.Clear(isClear ? SKColors.Empty : Background);
            await draw(canvas);
            using var pixels = bitmap.PeekPixels();
            using var encoded = Format.Encode(pixels)!;
            return encoded.ToArray();
        }
        finally
        {
            turn?.Release();
        }
    }
}
