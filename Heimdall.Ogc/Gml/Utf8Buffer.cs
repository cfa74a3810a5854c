using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using Heimdall.Data.Layers;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Gml;

/// <summary>The part of a document that is written and not yet sent. Nothing is escaped here.</summary>
internal sealed class Utf8Buffer
{
    private const int SendAt = 48 * 1024;
    private const int LongestValue = 40;

    private byte[] bytes = new byte[4096];

    /// <summary>Setting it takes back what was written since.</summary>
    public int Length { get; set; }

    public bool IsWorthSending => Length >= SendAt;

    public ReadOnlyMemory<byte> Written => bytes.AsMemory(0, Length);

    public Utf8Buffer Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        Length += text.Length;
        return this;
    }

    public Utf8Buffer Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    public Utf8Buffer Add(char ascii)
    {
        Room(1)[0] = (byte)ascii;
        Length++;
        return this;
    }

    public Utf8Buffer Add(long number) => Formatted(number, default);

    /// <summary>Digits that read back as exactly this number. Those that are not finite are spelled as in XML Schema.</summary>
    public Utf8Buffer Add(double number)
    {
        // Most coordinates began as short decimals. If dividing a whole number by a power of ten gives the number, so does
        // reading its digits, since both round correctly; and finding that out is far quicker than the general search.
        var size = Math.Abs(number);
        var (scale, places) = size < 1e6 ? (1_000_000_000L, 9) : (1_000_000L, 6);
        var scaled = Math.Round(size * scale);
        if (size is > 0 and < 1e9 && scaled / scale == size)
        {
            var (whole, fraction) = Math.DivRem((long)scaled, scale);
            (number < 0 ? Add('-') : this).Add(whole);
            if (fraction > 0)
            {
                // The leading 1 keeps the fraction's zeros, and gives its place to the point.
                var point = Length;
                Add(scale + fraction);
                bytes[point] = (byte)'.';
                Length = point + bytes.AsSpan(point, places + 1).TrimEnd((byte)'0').Length;
            }

            return this;
        }

        return double.IsInfinity(number) ? Add(number > 0 ? "INF"u8 : "-INF"u8) : Formatted(number, default);
    }

    /// <summary>A value of any type but text, as XML Schema and JSON both spell it.</summary>
    public Utf8Buffer Add(FeatureRow row, int field, FieldType type) => type switch
    {
        FieldType.Integer => Add((long)row.Value<int>(field)),
        FieldType.Long => Add(row.Value<long>(field)),
        FieldType.Real => Add(row.Value<double>(field)),
        FieldType.Boolean => Add(row.Value<bool>(field) ? "true"u8 : "false"u8),
        FieldType.Date => Formatted(row.Value<DateOnly>(field), "O"),
        _ => Add(row.Value<DateTime>(field)),
    };

    public Utf8Buffer Add(DateTime utc) => Formatted(utc, utc.Ticks % TimeSpan.TicksPerSecond == 0 ? "s" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFF").Add('Z');

    public async ValueTask SendAsync(PipeWriter pipe, CancellationToken cancellation)
    {
        var sent = await pipe.WriteAsync(Written, cancellation);
        Length = 0;
        if (sent.IsCompleted || sent.IsCanceled)
        {
            throw new OperationCanceledException("The client stopped reading.");
        }
    }

    private Utf8Buffer Formatted<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(Room(LongestValue), out var written, format, CultureInfo.InvariantCulture);
        Length += written;
        return this;
    }

    private Span<byte> Room(int size)
    {
        if (bytes.Length - Length < size)
        {
            Array.Resize(ref bytes, Math.Max(Length + size, bytes.Length * 2));
        }

        return bytes.AsSpan(Length);
    }
}
