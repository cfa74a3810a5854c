using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

/// <summary>
/// Fields' values in PostgreSQL's binary COPY format: each is its length, or -1 for null, and its bytes, big-endian.
/// Npgsql's own converters cost more for each value than the overlay does for each feature.
/// </summary>
internal static class CopyValues
{
    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly int EpochDay = DateOnly.FromDateTime(Epoch).DayNumber;

    public static byte[] Header { get; } = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Starts a value of that many bytes, and gives the place for them.</summary>
    public static Span<byte> Reserve(ArrayBufferWriter<byte> output, int length)
    {
        var place = output.GetSpan(4 + Math.Max(length, 0))[..(4 + Math.Max(length, 0))];
        BinaryPrimitives.WriteInt32BigEndian(place, length);
        output.Advance(place.Length);
        return place[4..];
    }

    public static void Write(ArrayBufferWriter<byte> output, object? value, FieldType type)
    {
        switch (type)
        {
            case var _ when value is null: Reserve(output, -1); break;
            case FieldType.Integer: BinaryPrimitives.WriteInt32BigEndian(Reserve(output, 4), (int)value); break;
            case FieldType.Long: BinaryPrimitives.WriteInt64BigEndian(Reserve(output, 8), (long)value); break;
            case FieldType.Real: BinaryPrimitives.WriteDoubleBigEndian(Reserve(output, 8), (double)value); break;
            case FieldType.Boolean: Reserve(output, 1)[0] = (bool)value ? (byte)1 : (byte)0; break;
            case FieldType.Date: BinaryPrimitives.WriteInt32BigEndian(Reserve(output, 4), ((DateOnly)value).DayNumber - EpochDay); break;
            case FieldType.DateTime: BinaryPrimitives.WriteInt64BigEndian(Reserve(output, 8), (((DateTime)value).Ticks / 10) - (Epoch.Ticks / 10)); break;
            default: Encoding.UTF8.GetBytes((string)value, Reserve(output, Encoding.UTF8.GetByteCount((string)value))); break;
        }
    }

    /// <summary>Infinite times are read as the first and the last that .NET has.</summary>
    public static object Read(ReadOnlySpan<byte> bytes, FieldType type) => type switch
    {
        FieldType.Integer => BinaryPrimitives.ReadInt32BigEndian(bytes),
        FieldType.Long => BinaryPrimitives.ReadInt64BigEndian(bytes),
        FieldType.Real => BinaryPrimitives.ReadDoubleBigEndian(bytes),
        FieldType.Boolean => bytes[0] != 0,
        FieldType.Date => DateOnly.FromDayNumber((int)Math.Clamp((long)EpochDay + BinaryPrimitives.ReadInt32BigEndian(bytes), 0, DateOnly.MaxValue.DayNumber)),
        FieldType.DateTime => Epoch.AddTicks(10 * Math.Clamp(BinaryPrimitives.ReadInt64BigEndian(bytes), -Epoch.Ticks / 10, (DateTime.MaxValue.Ticks - Epoch.Ticks) / 10)),
        _ => Encoding.UTF8.GetString(bytes),
    };
}
