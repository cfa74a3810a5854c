using System.Buffers.Binary;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

/// <summary>Reads the rows of a binary COPY, value by value.</summary>
internal sealed class CopyReader(Stream stream)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool hasBegun;

    public bool NextRow()
    {
        if (!hasBegun)
        {
            Take(CopyValues.Header.Length);
            hasBegun = true;
        }

        return BinaryPrimitives.ReadInt16BigEndian(Take(2)) >= 0;
    }

    public byte[]? Bytes() => Length() is >= 0 and var length ? Take(length).ToArray() : null;

    public long Id() => BinaryPrimitives.ReadInt64BigEndian(Take(Length()));

    public object? Value(FieldType type) => Length() is >= 0 and var length ? CopyValues.Read(Take(length), type) : null;

    private int Length() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    private ReadOnlySpan<byte> Take(int count)
    {
        if (end - start < count)
        {
            var kept = buffer.AsSpan(start, end - start);
            buffer = count > buffer.Length ? new byte[count] : buffer;
            kept.CopyTo(buffer);
            (start, end) = (0, kept.Length + stream.ReadAtLeast(buffer.AsSpan(kept.Length), count - kept.Length));
        }

        start += count;
        return buffer.AsSpan(start - count, count);
    }
}
