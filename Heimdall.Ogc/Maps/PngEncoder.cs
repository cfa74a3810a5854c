using System.Buffers;
using System.Buffers.Binary;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>Writes PNG. Skia's encoder takes longer than drawing a tile does, and cannot write a palette.</summary>
internal static class PngEncoder
{
    private const int StripBytes = 1 << 19;

    private static readonly uint[] Reciprocals = [.. Enumerable.Range(0, 256).Select(alpha => alpha == 0 ? 0 : (uint)((255 << 16) / alpha))];

    // Maps are mostly flat colour, for which row filters and hard compression cost much and save little.
    public static byte[] Encode(SKPixmap pixels) => PngFile.Write(pixels.Size, palette: null, compressionLevel: 2, zlib =>
    {
        var (rowBytes, isBlueFirst) = (1 + (4 * pixels.Width), pixels.ColorType == SKColorType.Bgra8888);
        var strip = ArrayPool<byte>.Shared.Rent(Math.Max(rowBytes, StripBytes));
        for (var (top, rows) = (0, 0); top < pixels.Height; top += rows)
        {
            rows = Math.Min(strip.Length / rowBytes, pixels.Height - top);
            for (var row = 0; row < rows; row++)
            {
                strip[row * rowBytes] = 0;
                Straighten(pixels.GetPixelSpan().Slice((top + row) * pixels.RowBytes, rowBytes - 1), strip.AsSpan((row * rowBytes) + 1, rowBytes - 1), isBlueFirst);
            }

            zlib.Write(strip, 0, rows * rowBytes);
        }

        ArrayPool<byte>.Shared.Return(strip);
    });

    /// <summary>With at most 256 colours, for those who ask for the smallest file.</summary>
    public static byte[] EncodeIndexed(SKPixmap image)
    {
        var palette = new Palette(image.GetPixelSpan<uint>());

        // Skia's packed colours have the platform's order of channels, as these pixels do.
        return PngFile.Write(image.Size, palette.Colours.ConvertAll(colour => SKPMColor.UnPreMultiply(new SKPMColor(colour))), compressionLevel: 6, zlib =>
        {
            var pixels = image.GetPixelSpan<uint>();
            var (row, last, index) = (new byte[1 + image.Width], pixels[0], palette.IndexOf(pixels[0]));
            for (var y = 0; y < image.Height; y++)
            {
                for (var x = 0; x < row.Length - 1; x++)
                {
                    var pixel = pixels[(y * (row.Length - 1)) + x];
                    (last, index) = (pixel, pixel == last ? index : palette.IndexOf(pixel));
                    row[1 + x] = index;
                }

                zlib.Write(row);
            }
        });
    }

    /// <summary>Skia keeps colours multiplied by their alpha; PNG does not.</summary>
    private static void Straighten(ReadOnlySpan<byte> drawn, Span<byte> rgba, bool isBlueFirst)
    {
        for (var i = 0; i < drawn.Length; i += 4)
        {
            var pixel = BinaryPrimitives.ReadUInt32LittleEndian(drawn[i..]);
            var (first, green, third, alpha) = (pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255, pixel >> 24);
            var factor = Reciprocals[alpha];
            (first, green, third) = (((first * factor) + 0x8000) >> 16, ((green * factor) + 0x8000) >> 16, ((third * factor) + 0x8000) >> 16);
            BinaryPrimitives.WriteUInt32LittleEndian(rgba[i..], (isBlueFirst ? third | (first << 16) : first | (third << 16)) | (green << 8) | (alpha << 24));
        }
    }
}
