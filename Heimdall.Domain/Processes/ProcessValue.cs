using System.Globalization;
using System.Text;

namespace Heimdall.Domain.Processes;

/// <summary>One value of an input or an output. A literal is its text in UTF-8, and a box is JSON.</summary>
internal sealed record ProcessValue(string Id, byte[] Content, string? MediaType = null)
{
    public const string Json = "application/json";

    /// <summary>Where the content is to be fetched from when the job runs.</summary>
    public string? Href { get; init; }

    public string Text => Encoding.UTF8.GetString(Content).TrimStart('\uFEFF');

    public double Number => double.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public bool IsTrue => Text.Trim().ToLowerInvariant() is "true" or "1";

    public static ProcessValue Of(string id, string text, string? mediaType = null) => new(id, Encoding.UTF8.GetBytes(text), mediaType);

    public static ProcessValue At(string id, string href, string? mediaType) => new(id, [], mediaType) { Href = href };
}
