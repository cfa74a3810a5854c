using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Heimdall.Ogc.Ows;

/// <summary>The whole of an answer, in memory. Its tag and its compressed form are each worked out once, so one that is kept costs nothing to send again.</summary>
internal sealed class HeldBody(ReadOnlyMemory<byte> bytes)
{
    private string? tag;
    private byte[]? gzipped;

    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>A strong ETag, quotes included. It comes from the bytes alone, so every server that shares a database gives the same.</summary>
    public string Tag => tag ??= $"\"{Base64Url.EncodeToString(SHA256.HashData(bytes.Span).AsSpan(0, 15))}\"";

    public ReadOnlyMemory<byte> Gzipped => gzipped ??= Compress();

    private byte[] Compress()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes.Span);
        }

        return packed.ToArray();
    }
}
