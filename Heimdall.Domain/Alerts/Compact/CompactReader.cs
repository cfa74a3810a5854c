using System.Buffers.Binary;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Compact;

/// <summary>Reads the compact form. It has one area, with all the shapes and names.</summary>
internal static class CompactReader
{
    private const int MaxGeocodes = 100_000;

    public static CompactAlert Read(ReadOnlyMemory<byte> message)
    {
        var content = message.Length is > BitWriter.ChecksumBytes and <= CompactAlert.MaxBytes ? message[..^BitWriter.ChecksumBytes]
            : throw BitReader.Broken(message.Length > CompactAlert.MaxBytes ? $"it is larger than {CompactAlert.MaxBytes >> 20} MB" : "it is empty, or too short");
        if (BinaryPrimitives.ReadUInt32BigEndian(message.Span[content.Length..]) != BitWriter.Checksum(content.Span))
        {
            throw new InputException("The checksum is wrong: the message is damaged, or is not the bytes of a compact alert.");
        }

        var bits = new BitReader(content);
        if (bits.Bits(8) is var version and not CompactAlert.Version)
        {
            throw new InputException($"The compact alert is of version {version}, and only version {CompactAlert.Version} can be read.");
        }

        var draft = new Draft("", "")
        {
            Status = bits.Code<AlertStatus>(3) ?? throw BitReader.Broken("it has no status"),
            Purpose = bits.Code<Purpose>(3),
            Scope = bits.Code<AlertScope>(2),

            // An event that was added later must not cost anyone the order to leave.
            Event = (AlertEvent)bits.Bits(6) is var code && Enum.IsDefined(code) ? code : null,
            Severity = bits.Code<AlertSeverity>(3),
            Certainty = bits.Code<Certainty>(3),
            Urgency = bits.Code<Urgency>(3),
            Response = bits.Code<ResponseType>(4),
            Message = bits.Hash(CompactAlert.IdBytes),
            Sender = bits.Hash(CompactAlert.NameBytes),
            Incident = bits.Hash(CompactAlert.NameBytes),
        };
        var sent = bits.Time();
        draft = draft with { Onset = bits.Flag() ? bits.Time() : null, Expires = bits.Flag() ? bits.Time() : null, People = bits.Flag() ? bits.Number() : null };
        var (earlier, references, area) = ((int)bits.Number(int.MaxValue), bits.List(() => bits.Hash(CompactAlert.IdBytes)), bits.Shapes());
        draft = draft with
        {
            References = references,
            EventText = bits.Free(),
            SeverityText = bits.Free(),
            Instruction = bits.Free(),
            Translations = bits.List(() => new Translation(bits.Text(), bits.OptionalText(), bits.OptionalText(), bits.OptionalText())),
            Areas = [area with { Description = bits.Text() }],
        };
        bits.End();
        return new(draft, sent, earlier);
    }

    private static T? Code<T>(this BitReader bits, int count)
        where T : struct, Enum => bits.Bits(count) is var code && code == 0 ? null
        : code <= Enum.GetValues<T>().Length ? Enum.GetValues<T>()[code - 1]
        : throw BitReader.Broken($"{code} is no code of {typeof(T).Name}");

    private static string Hash(this BitReader bits, int bytes) => $"{bits.Bits(bytes * 8):x}".PadLeft(bytes * 2, '0');

    private static DateTimeOffset Time(this BitReader bits)
    {
        var (seconds, minutes) = (bits.Bits(CompactWriter.SecondsBits), bits.Bits(CompactWriter.OffsetBits) - CompactWriter.MaxOffsetMinutes);
        return minutes <= CompactWriter.MaxOffsetMinutes ? DateTimeOffset.FromUnixTimeSeconds(seconds).ToOffset(TimeSpan.FromMinutes(minutes)) : throw BitReader.Broken("a time has no such offset");
    }

    private static GridPoint Point(this BitReader bits) => OnEarth(new(bits.Bits(GridPoint.NorthBits), bits.Bits(GridPoint.EastBits)));

    private static GridPoint OnEarth(GridPoint point) => point.Position.IsOnEarth ? point : throw BitReader.Broken("a position is not on the earth");

    private static AlertArea Shapes(this BitReader bits) => new("")
    {
        Circles = bits.List(() => new Circle(bits.Point().Position, bits.Number(int.MaxValue) / 1000.0)),
        Polygons = bits.List(bits.Ring),
        Geocodes = bits.Geocodes(),
    };

    /// <summary>A scheme's name is repeated for each value, so a small message could otherwise unfold into a vast one.</summary>
    private static List<NamedValue> Geocodes(this BitReader bits)
    {
        var schemes = bits.List(() => (Name: bits.Text(), Values: bits.List(bits.Text)));
        return schemes.Sum(scheme => scheme.Values.Count) <= MaxGeocodes && schemes.Sum(scheme => (long)scheme.Name.Length * scheme.Values.Count) <= CompactAlert.MaxBytes
            ? [.. schemes.SelectMany(scheme => scheme.Values.Select(value => new NamedValue(scheme.Name, value)))]
            : throw BitReader.Broken("it has too many geocodes");
    }

    private static IReadOnlyList<LatLon> Ring(this BitReader bits)
    {
        var first = bits.Point();
        var corner = first;
        var others = bits.List(() => (corner = OnEarth(new(corner.North + bits.Signed(), corner.East + bits.Signed()))).Position);
        return others.Count >= 2 ? [first.Position, .. others, first.Position] : throw BitReader.Broken("a polygon has fewer than three corners");
    }

    private static string? OptionalText(this BitReader bits) => bits.Flag() ? bits.Text() : null;

    private static FreeText? Free(this BitReader bits) => bits.OptionalText() is { } language ? new(bits.Text(), language) : null;
}
