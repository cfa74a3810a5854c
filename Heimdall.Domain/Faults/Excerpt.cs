namespace Heimdall.Domain.Faults;

/// <summary>Quotes users' text in a message without letting it flood a log or drive a terminal.</summary>
internal static class Excerpt
{
    private const int MaxLength = 80;

    public static string Of(string? text)
    {
        text ??= "";
        return text.Length > MaxLength ? $"'{Printable(text[..MaxLength])}…'" : $"'{Printable(text)}'";
    }

    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()));
}
