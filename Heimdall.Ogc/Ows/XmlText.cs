using System.Text;

namespace Heimdall.Ogc.Ows;

internal static class XmlText
{
    /// <summary>Replaces the control characters and broken surrogates that XML 1.0 has no way to write.</summary>
    public static string Carriable(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
        ? string.Concat(text.EnumerateRunes().Select(rune => rune.Value is (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune))
        : text;
}
