namespace Heimdall.Domain.Alerts;

internal static class MessageText
{
    public const int MaxProse = 100_000;

    private const int MaxName = 200;

    /// <summary>On one line, and short enough for a list.</summary>
    public static string Name(string text) => Cut(string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)), MaxName);

    public static string? Prose(string? text) => text is null ? null : Cut(text, MaxProse);

    /// <summary>An ellipsis shows that something is missing.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)] + '…';

    /// <summary>Null when there is nothing to say, as from <see cref="Joined"/>.</summary>
    public static string? Paragraphs(params IEnumerable<string?> texts) => Joined("\n\n", texts);

    public static string? Joined(string separator, params IEnumerable<string?> texts) =>
        string.Join(separator, texts.Where(text => !string.IsNullOrWhiteSpace(text))) is { Length: > 0 } joined ? joined : null;
}
