using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Compact;

/// <summary>Packs fields with no gaps, the most significant bit first, and ends them with a checksum.</summary>
internal sealed class BitWriter
{
    public const int ChecksumBytes = 4;

    private readonly List<byte> bytes = [];
    private long written;

    /// <summary>What the message would take if it ended here.</summary>
    public int Size => bytes.Count + ChecksumBytes;

    /// <summary>CRC-32C.</summary>
    public static uint Checksum(ReadOnlySpan<byte> content)
    {
        var sum = uint.MaxValue;
        foreach (var each in content)
        {
            sum = BitOperations.Crc32C(sum, each);
        }

        return ~sum;
    }

    public void Bits(long value, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(value >> count, 0, nameof(value));
        for (var bit = count - 1; bit >= 0; bit--, written++)
        {
            if (written % 8 == 0)
            {
                bytes.Add(0);
            }

            bytes[^1] |= (byte)(((value >> bit) & 1) << (7 - (int)(written % 8)));
        }
    }

    /// <summary>Seven bits at a time, the lowest first, each group after a bit that says whether more follow.</summary>
    public void Number(long value)
    {
        for (; value > 0x7F; value >>= 7)
        {
            Bits(0x80 | (value & 0x7F), 8);
        }

        Bits(value, 8);
    }

    public void Signed(long value) => Number((value << 1) ^ (value >> 63));

    public void Text(string text) => List(Encoding.UTF8.GetBytes(text), each => Bits(each, 8));

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    /// <summary>A bit that says whether the field follows.</summary>
    public void Optional(bool isThere, Action write)
    {
        Bits(isThere ? 1 : 0, 1);
        if (isThere)
        {
            write();
        }
    }

    public byte[] Seal()
    {
        var message = new byte[Size];
        bytes.CopyTo(message);
        BinaryPrimitives.WriteUInt32BigEndian(message.AsSpan(bytes.Count), Checksum(message.AsSpan(0, bytes.Count)));
        return message;
    }
}

/// <summary>Reads what <see cref="BitWriter"/> packs, without the checksum.</summary>
internal sealed class BitReader(ReadOnlyMemory<byte> content)
{
    private int read;

    private int Left => (content.Length * 8) - read;

    public static InputException Broken(string why) => new($"This is not a compact alert: {why}.");

    public long Bits(int count)
    {
        var value = count <= Left ? 0L : throw Broken("it ends too soon");
        var bytes = content.Span;
        for (var end = read + count; read < end; read++)
        {
            value = (value << 1) | (long)((bytes[read / 8] >> (7 - (read % 8))) & 1);
        }

        return value;
    }

    public bool Flag() => Bits(1) == 1;

    public long Number(long greatest = long.MaxValue)
    {
        var value = 0L;
        for (var shift = 0; shift < 63; shift += 7)
        {
            var hasMore = Flag();
            value |= Bits(7) << shift;
            if (!hasMore && value <= greatest)
            {
                return value;
            }

            if (value > greatest)
            {
                break;
            }
        }

        throw Broken("a number is too large");
    }

    public long Signed() => Number(int.MaxValue) is var folded && folded % 2 == 0 ? folded / 2 : ~(folded / 2);

    public string Text() => List(() => (byte)Bits(8)).ToArray() is var bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw Broken("a text is not UTF-8");

    /// <summary>No item is shorter than a byte.</summary>
    public List<T> List<T>(Func<T> item) => [.. Enumerable.Range(0, (int)Number(Left / 8)).Select(_ => item())];

    public void End()
    {
        if (Left >= 8 || Bits(Left) != 0)
        {
            throw Broken("something follows its end");
        }
    }
}
