using System.Buffers;
using System.Text;

namespace Heimdall.Ogc.Gml;

/// <summary>Writes users' text into XML. Characters that XML 1.0 cannot carry become U+FFFD.</summary>
internal static class XmlEscapes
{
    // 0xEF starts U+FFFE and U+FFFF, among many harmless characters.
    private static readonly SearchValues<byte> Suspects = SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (byte)code), .. "<>&\""u8, 0xEF]);

    public static Utf8Buffer AddXml(this Utf8Buffer output, ReadOnlySpan<byte> text)
    {
        while (text.IndexOfAny(Suspects) is >= 0 and var at)
        {
            var isNoCharacter = text[at..] is [0xEF, 0xBF, 0xBE or 0xBF, ..];
            output.Add(text[..at]).Add(text[at] switch
            {
                (byte)'<' => "&lt;"u8,
                (byte)'>' => "&gt;"u8,
                (byte)'&' => "&amp;"u8,
                (byte)'"' => "&quot;"u8,

                // A parser would turn a bare one into a line feed.
                (byte)'\r' => "&#13;"u8,
                (byte)'\n' or (byte)'\t' or 0xEF when !isNoCharacter => text.Slice(at, 1),
                _ => "\uFFFD"u8,
            });
            text = text[(at + (isNoCharacter ? 3 : 1))..];
        }

        return output.Add(text);
    }

    /// <summary>Writes nothing when there is no value.</summary>
    public static Utf8Buffer AddAttribute(this Utf8Buffer output, string name, string? value) =>
        value is null ? output : output.Add($" {name}=\"").AddXml(Encoding.UTF8.GetBytes(value)).Add('"');
}
