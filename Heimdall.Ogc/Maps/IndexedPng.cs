using System.Buffers.Binary;
using System.IO.Compression;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>Writes PNG with a palette, which Skia cannot.</summary>
internal static class IndexedPng
{
    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (crc, _) => (crc & 1) == 1 ? 0xEDB88320 ^ (crc >> 1) : crc >> 1))];

    public static SKData Encode(SKPixmap image)
    {
        var pixels = image.GetPixelSpan<uint>();
        var palette = new Palette(pixels);
        using var rows = new MemoryStream();
        using (var zlib = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            // A row begins with its filter, which is none.
            var (row, last, index) = (new byte[1 + image.Width], pixels[0], palette.IndexOf(pixels[0]));
            for (var y = 0; y < image.Height; y++)
            {
                for (var x = 0; x < image.Width; x++)
                {
                    var pixel = pixels[(y * image.Width) + x];
                    (last, index) = (pixel, pixel == last ? index : palette.IndexOf(pixel));
                    row[1 + x] = index;
                }

                zlib.Write(row);
            }
        }

        // Skia's packed colours have the platform's order of channels, as these pixels do.
        var colours = palette.Colours.ConvertAll(colour => SKPMColor.UnPreMultiply(new SKPMColor(colour)));
        using var png = new MemoryStream();
        png.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        Chunk(png, [.. "IHDR"u8, .. BigEndian((uint)image.Width), .. BigEndian((uint)image.Height), 8, 3, 0, 0, 0]);
        Chunk(png, [.. "PLTE"u8, .. colours.SelectMany(colour => new[] { colour.Red, colour.Green, colour.Blue })]);
        Chunk(png, [.. "tRNS"u8, .. colours.Select(colour => colour.Alpha)]);
        Chunk(png, [.. "IDAT"u8, .. rows.ToArray()]);
        Chunk(png, [.. "IEND"u8]);
        return SKData.CreateCopy(png.ToArray());
    }

    private static void Chunk(Stream png, byte[] typeAndData)
    {
        png.Write(BigEndian((uint)typeAndData.Length - 4));
        png.Write(typeAndData);
        png.Write(BigEndian(~typeAndData.Aggregate(uint.MaxValue, (crc, next) => CrcTable[(byte)crc ^ next] ^ (crc >> 8))));
    }

    private static byte[] BigEndian(uint number)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
