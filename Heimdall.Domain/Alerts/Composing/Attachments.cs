using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Composing;

/// <summary>Admits files. Their type comes from their bytes, so that nothing that a browser would run goes out as a picture.</summary>
internal static class Attachments
{
    public const int MaxFiles = 10, MaxMegabytes = 10;

    /// <summary>The map that is drawn for a draft, which shows its area and its status.</summary>
    public const string MapName = "alert-area.png";

    private const int MaxName = 100;

    public static Attachment Of(string? name, byte[] content)
    {
        var (type, extension) = content switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ("image/png", "png"),
            [0xFF, 0xD8, 0xFF, ..] => ("image/jpeg", "jpg"),
            _ when content.AsSpan().StartsWith("GIF8"u8) => ("image/gif", "gif"),
            _ when content.AsSpan().StartsWith("RIFF"u8) && content.Length > 12 && content.AsSpan(8).StartsWith("WEBP"u8) => ("image/webp", "webp"),
            _ when content.AsSpan().StartsWith("%PDF-"u8) => ("application/pdf", "pdf"),
            _ => throw new InputException("An attachment must be a PNG, JPEG, GIF or WebP picture, or a PDF."),
        };
        var plain = string.Concat((name ?? "").Split('/', '\\')[^1].Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or ' ' ? c : '_')).Trim('.', ' ');
        var stem = Path.GetFileNameWithoutExtension(plain) is { Length: > 0 } some ? some[..Math.Min(some.Length, MaxName)] : "picture";
        var given = Path.GetExtension(plain).TrimStart('.');
        return new($"{stem}.{(given.Replace("jpeg", "jpg", StringComparison.OrdinalIgnoreCase).Equals(extension, StringComparison.OrdinalIgnoreCase) ? given : extension)}", type, content);
    }
}
