using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Times;

/// <summary>A column of clock times that belongs with a column of dates, as <c>acq_time</c> does with <c>acq_date</c> in NASA's FIRMS files.</summary>
internal static partial class TimeOfDay
{
    /// <summary>Digits alone, as in 0625, count only in a field that is named like a time.</summary>
    public static bool LooksLikeOne(string field, IReadOnlyList<object?> values) =>
        values.Select(TextOf).OfType<string>().ToList() is { Count: > 0 } texts
        && 2 * texts.Count(text => TryParse(text) is not null && (text.Contains(':', StringComparison.Ordinal) || TimeWords().IsMatch(field))) > texts.Count;

    /// <summary>The dates with their clock times, as text for <see cref="TimeColumn"/> to read in its zone. A date without one stays bare.</summary>
    public static List<object?> Join(IReadOnlyList<DateTime?> dates, string field, IReadOnlyList<object?> clocks) => [.. dates.Zip(clocks.Select(TextOf), (date, text) =>
        date is null ? null
        : text is null ? $"{date:yyyy-MM-dd}"
        : $"{date:yyyy-MM-dd} {TryParse(text) ?? throw new InputException($"{Excerpt.Of(text)} in the field '{field}' is not a time of day. Write it as 06:30.")}")];

    private static string? TextOf(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text ? text : null;

    private static string? TryParse(string text) => Digits().IsMatch(text) && text.PadLeft(4, '0') is var digits && string.CompareOrdinal(digits, "2400") < 0 && digits[2] < '6'
        ? $"{digits[..2]}:{digits[2..]}"
        : Clock().Match(text) is { Success: true } clock ? clock.Groups[1].Value : null;

    [GeneratedRegex("^[0-9]{1,4}$")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^T?([0-2]?[0-9]:[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)? ?([AP]M|Z|[+-][0-9]{2}:[0-9]{2})?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    // Not "hour" or "hora": a 14 there means 14:00, and digits are read as hours and minutes.
    [GeneratedRegex("time|hhmm|zeit", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWords();
}
