using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Heimdall.Domain.Processes;

/// <summary>One value of an input or an output. A literal is its text in UTF-8, and a box is JSON.</summary>
internal sealed partial record ProcessValue(string Id, byte[] Content, string? MediaType = null)
{
    public const string Json = "application/json";

    /// <summary>Where the content is to be fetched from when the job runs.</summary>
    public string? Href { get; init; }

    public string Text => Encoding.UTF8.GetString(Content).TrimStart('\uFEFF');

    public double Number => double.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public bool IsTrue => Text.Trim().ToLowerInvariant() is "true" or "1";

    public static ProcessValue Of(string id, string text, string? mediaType = null) => new(id, Encoding.UTF8.GetBytes(text), mediaType);

    public static ProcessValue At(string id, string href, string? mediaType) => new(id, [], mediaType) { Href = href };

    /// <summary>A value that was written inside a request.</summary>
    public static ProcessValue Inline(Parameter parameter, string text, string? mediaType, string? encoding)
    {
        if (!"base64".Equals(encoding, StringComparison.OrdinalIgnoreCase))
        {
            // The text is kept as UTF-8, whatever a document inside it once declared.
            return Of(parameter.Id, parameter.Kind == ParameterKind.Data ? Declaration().Replace(text, "") : text, mediaType ?? "text/plain");
        }

        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out var length) ? new ProcessValue(parameter.Id, bytes[..length], mediaType) : throw parameter.Mistake("is not valid base64");
    }

    [GeneratedRegex(@"^\s*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();
}
