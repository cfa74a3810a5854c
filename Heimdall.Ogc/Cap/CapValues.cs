using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Times;

namespace Heimdall.Ogc.Cap;

/// <summary>How CAP spells times, places and lists. EDXL spells them alike.</summary>
internal static partial class CapValues
{
    /// <summary>Whole seconds and a numeric offset, which for UTC is -00:00.</summary>
    public static string Format(DateTimeOffset time) => time.ToString(time.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss'-00:00'" : "yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    public static string Format(DateTime utc) => Format(new DateTimeOffset(utc.Ticks, TimeSpan.Zero));

    /// <summary>Never with an exponent.</summary>
    public static string Format(double number) => (number + 0.0).ToString("0.###############", CultureInfo.InvariantCulture);

    public static string Format(LatLon position) => $"{Format(position.Latitude)},{Format(position.Longitude)}";

    public static string Format(IEnumerable<LatLon> ring) => string.Join(' ', ring.Select(Format));

    public static string Format(Circle circle) => $"{Format(circle.Centre)} {Format(circle.RadiusKm)}";

    public static string Format(IEnumerable<string> items) =>
        string.Join(' ', items.Select(item => item.Replace('"', '\'')).Select(item => item.Any(char.IsWhiteSpace) ? $"\"{item}\"" : item));

    /// <summary>Identifiers and senders stand in references, where these characters would end them.</summary>
    public static string Identifier(string text) => Forbidden().Replace(text, "_");

    /// <summary>One without an offset is in UTC.</summary>
    public static DateTimeOffset? Time(string text) => IsoTime.TryParse(text) is not { } utc ? null
        : HasOffset(text) && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var given) ? given
        : new DateTimeOffset(utc);

    public static bool HasOffset(string time) => Offset().IsMatch(time);

    public static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public static string[] Words(string text) => AroundComma().Replace(text, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static LatLon? Position(string pair) =>
        pair.Split(',') is [var north, var east] && (Number(north), Number(east)) is ({ } latitude, { } longitude) && new LatLon(latitude, longitude) is { IsOnEarth: true } position ? position : null;

    public static List<string> List(string? text) => [.. Item().Matches(text ?? "").Select(item => item.Value.Trim('"')).Where(item => item.Length > 0)];

    public static bool IsLanguage(string text) => Language().IsMatch(text);

    [GeneratedRegex(@"[\s,<&]")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@":\d\d(\.\d+)?(Z|[+-]\d\d(:?\d\d)?)$")]
    private static partial Regex Offset();

    [GeneratedRegex(@"\s*,\s*", RegexOptions.NonBacktracking)]
    private static partial Regex AroundComma();

    [GeneratedRegex("\"[^\"]*\"|\\S+", RegexOptions.NonBacktracking)]
    private static partial Regex Item();

    [GeneratedRegex(@"^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*\z")]
    private static partial Regex Language();
}
