using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>The chunks of a PNG file with 8 bits to a sample.</summary>
internal static class PngFile
{
    private const byte Indexed = 3;
    private const byte ColourAndAlpha = 6;

    /// <summary>Each row that <paramref name="writeRows"/> gives starts with the number of its filter. With a palette a pixel is an index; without, it is RGBA.</summary>
    public static byte[] Write(SKSizeI size, IReadOnlyList<SKColor>? palette, int compressionLevel, Action<Stream> writeRows)
    {
        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        Chunk(file, "IHDR"u8, () => file.Write([.. BigEndian(size.Width), .. BigEndian(size.Height), 8, palette is null ? ColourAndAlpha : Indexed, 0, 0, 0]));
        if (palette is not null)
        {
            Chunk(file, "PLTE"u8, () => file.Write([.. palette.SelectMany(colour => new[] { colour.Red, colour.Green, colour.Blue })]));
            Chunk(file, "tRNS"u8, () => file.Write([.. palette.Select(colour => colour.Alpha)]));
        }

        Chunk(file, "IDAT"u8, () =>
        {
            using var zlib = new ZLibStream(file, new ZLibCompressionOptions { CompressionLevel = compressionLevel }, leaveOpen: true);
            writeRows(zlib);
        });
        Chunk(file, "IEND"u8, () => { });
        return file.ToArray();
    }

    private static void Chunk(MemoryStream file, ReadOnlySpan<byte> type, Action writeContents)
    {
        var start = (int)file.Length;
        file.Write([0, 0, 0, 0, .. type]);
        writeContents();
        var chunk = file.GetBuffer().AsSpan(start, (int)file.Length - start);
        BinaryPrimitives.WriteInt32BigEndian(chunk, chunk.Length - 8);
        file.Write(BigEndian((int)Crc32.HashToUInt32(chunk[4..])));
    }

    private static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
