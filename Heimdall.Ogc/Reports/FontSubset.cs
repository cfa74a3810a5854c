using System.Text;
using SkiaSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Heimdall.Ogc.Reports;

/// <summary>SkiaSharp is built without Skia's subsetter, and would put whole fonts into every PDF. This empties the glyphs that are not used, and keeps their numbers.</summary>
internal static class FontSubset
{
    private const int LocaFormat = 50;

    private static readonly string[] Kept = ["OS/2", "cmap", "cvt ", "fpgm", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name", "prep"];

    /// <summary>Null unless the font is plain TrueType. Of other kinds Skia itself embeds only the glyphs used.</summary>
    public static SKTypeface? Of(SKTypeface typeface, IEnumerable<ushort> used)
    {
        byte[]? Table(string name) => typeface.TryGetTableData(Tag(name), out var table) ? table : null;
        if (Table("glyf") is not { } outlines || Table("loca") is not { } offsets || Table("head") is not { } head || (Table("fvar") ?? Table("COLR")) is not null)
        {
            return null;
        }

        var isLong = head[LocaFormat + 1] == 1;
        int Start(int glyph) => isLong ? ReadInt32BigEndian(offsets.AsSpan(4 * glyph)) : 2 * ReadUInt16BigEndian(offsets.AsSpan(2 * glyph));
        Dictionary<int, byte[]> glyphs = [];
        for (Stack<ushort> wanted = new([0, .. used]); wanted.TryPop(out var glyph);)
        {
            if (glyphs.TryAdd(glyph, outlines[Start(glyph)..Start(glyph + 1)]))
            {
                Components(glyphs[glyph]).ForEach(wanted.Push);
            }
        }

        var (kept, starts) = (new List<byte>(), new byte[4 * (typeface.GlyphCount + 1)]);
        for (var glyph = 0; glyph < typeface.GlyphCount; glyph++)
        {
            kept.AddRange(Padded(glyphs.GetValueOrDefault(glyph, [])));
            WriteInt32BigEndian(starts.AsSpan(4 * (glyph + 1)), kept.Count);
        }

        head[LocaFormat + 1] = 1;
        using var data = SKData.CreateCopy(Assembled([.. Kept
            .Select(name => (name, Table: name switch { "glyf" => [.. kept], "loca" => starts, "head" => head, _ => Table(name) ?? [] }))
            .Where(table => table.Table.Length > 0)]));
        return SKTypeface.FromData(data);
    }

    /// <summary>An accented letter is made of other glyphs.</summary>
    private static List<ushort> Components(byte[] outline)
    {
        const int LongArguments = 1, OneScale = 8, More = 0x20, TwoScales = 0x40, Matrix = 0x80;
        List<ushort> components = [];
        for (int at = 10, flags = outline.Length > 0 && ReadInt16BigEndian(outline) < 0 ? More : 0; (flags & More) != 0;)
        {
            flags = ReadUInt16BigEndian(outline.AsSpan(at));
            components.Add(ReadUInt16BigEndian(outline.AsSpan(at + 2)));
            at += ((flags & LongArguments) != 0 ? 8 : 6) + ((flags & OneScale) != 0 ? 2 : (flags & TwoScales) != 0 ? 4 : (flags & Matrix) != 0 ? 8 : 0);
        }

        return components;
    }

    private static byte[] Assembled(List<(string Name, byte[] Table)> tables)
    {
        var power = int.Log2(tables.Count);
        List<uint> directory = [0x10000, (uint)((tables.Count << 16) | (16 << power)), (uint)((power << 16) | (16 * (tables.Count - (1 << power))))];
        List<byte> body = [];
        foreach (var (name, table) in tables)
        {
            var checksum = Padded(table).Chunk(4).Aggregate(0u, (sum, word) => sum + ReadUInt32BigEndian(word));
            directory.AddRange(Tag(name), checksum, (uint)(12 + (16 * tables.Count) + body.Count), (uint)table.Length);
            body.AddRange(Padded(table));
        }

        return [.. directory.SelectMany(word => new[] { (byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word }), .. body];
    }

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static uint Tag(string name) => ReadUInt32BigEndian(Encoding.ASCII.GetBytes(name));
}
