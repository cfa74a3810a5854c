using System.Buffers;
using System.Text;
using Heimdall.Ogc.Gml;

namespace Heimdall.Ogc.GeoJson;

/// <summary>Writes users' text as a JSON string, quotes included.</summary>
internal static class JsonEscapes
{
    private static readonly SearchValues<byte> Special = SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (byte)code), .. "\"\\"u8]);

    public static Utf8Buffer AddJson(this Utf8Buffer output, string text) => output.AddJson(Encoding.UTF8.GetBytes(text));

    public static Utf8Buffer AddJson(this Utf8Buffer output, ReadOnlySpan<byte> text)
    {
        output.Add('"');
        while (text.IndexOfAny(Special) is >= 0 and var at)
        {
            output.Add(text[..at]).Add('\\');
            _ = text[at] < ' ' ? output.Add($"u{text[at]:x4}") : output.Add((char)text[at]);
            text = text[(at + 1)..];
        }

        return output.Add(text).Add('"');
    }
}
