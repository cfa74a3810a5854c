using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Times;

/// <summary>The times are in UTC, one for each value given.</summary>
internal sealed record TimeColumnResult(DateTime?[] Times, IReadOnlyList<string> Warnings);

/// <summary>
/// Reads times as files hold them. It takes a whole column, since one date such as 29/08/2009 settles all the others.
/// A <see cref="DateTime"/> among the values is an instant when its kind is UTC, and otherwise a time with no zone.
/// </summary>
internal static partial class TimeColumn
{
    private const int SampleSize = 1000;

    public static TimeColumnResult Read(string field, IReadOnlyList<object?> values, TimeReading reading)
    {
        var written = TakeApart(values.Where(IsPresent).Distinct()!);
        if (written.FirstOrDefault(entry => !IsPossible(entry.Value)).Key is { } unreadable)
        {
            throw new InputException($"{Quoted(unreadable)} in the field {Excerpt.Of(field)} is not a date or time. Write it as 2018-11-08T06:30:00Z.") { Locator = field };
        }

        var order = reading.Order ?? Settle(field, written!);
        var (times, warnings) = (new Dictionary<object, DateTime>(), new Dictionary<string, string>());
        void Warn(string kind, Func<string> text) => warnings[kind] = warnings.GetValueOrDefault(kind) ?? text();
        foreach (var (value, parts) in written)
        {
            var clock = parts!.In(order) ?? throw new InputException(
                $"{Quoted(value)} in the field {Excerpt.Of(field)} is not a date with the {(order == DateOrder.DayFirst ? "day" : "month")} first. Check --date-order.");
            var (offset, oddity) = parts.Offset is { } stated ? (stated, null) : OffsetAt(clock, reading.Zone);
            var utc = times[value] = DateTime.SpecifyKind(clock - offset, DateTimeKind.Utc);
            if (parts.Offset is null)
            {
                Warn("zone", () => $"Times in {Excerpt.Of(field)} name no zone, and were read as {reading.Zone.Id}. If that is wrong, give --time-zone.");
            }

            if (parts.HasShortYear)
            {
                Warn("year", () => $"Years in {Excerpt.Of(field)} have two digits, and were read as {WrittenTime.FirstShortYear} to {WrittenTime.FirstShortYear + 99}: {Quoted(value)} is {clock:d MMMM yyyy}.");
            }

            if (oddity is not null)
            {
                Warn(oddity, () => $"{Quoted(value)} in {Excerpt.Of(field)} falls in an hour that {reading.Zone.Id} {oddity} when its clocks change. The earlier reading, {IsoTime.Format(utc)}, was taken.");
            }
        }

        return new([.. values.Select(value => IsPresent(value) ? times[value!] : (DateTime?)null)], [.. warnings.Values]);
    }

    /// <summary>Whether a field is a candidate for a layer's time: most of its values are times, in one order or the other.</summary>
    public static bool LooksLikeTimes(string field, IReadOnlyList<object?> values)
    {
        var sample = values.Where(IsPresent).Take(SampleSize).ToList();
        var written = TakeApart(sample.Distinct()!);
        var mayBeNumbers = TimeWords().IsMatch(field);
        return sample.Count > 0 && 2 * sample.Count(value => IsPossible(written[value!]) && (mayBeNumbers || NumberOf(value!) is null)) >= sample.Count;
    }

    private static bool IsPresent(object? value) => value is string text ? !string.IsNullOrWhiteSpace(text) : value is not (null or DBNull);

    private static bool IsPossible(WrittenTime? time) => (time?.In(DateOrder.DayFirst) ?? time?.In(DateOrder.MonthFirst)) is not null;

    private static string Quoted(object value) => Excerpt.Of(value is DateTime time ? $"{time:yyyy-MM-dd HH:mm:ss}" : Convert.ToString(value, CultureInfo.InvariantCulture));

    private static double? NumberOf(object value) => value switch
    {
        int or long or double => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };

    private static Dictionary<object, WrittenTime?> TakeApart(IEnumerable<object> distinct)
    {
        var values = distinct.Select(value => (Value: value, Number: NumberOf(value))).ToList();

        // 201811080630 is also a count of milliseconds, but a column of those would not all spell dates.
        var areDigits = values.All(entry => entry.Number is not { } number || IsPossible(FromDigits(number)));
        return values.ToDictionary(entry => entry.Value, entry => entry switch
        {
            { Number: { } number } => areDigits || number < 1e8 ? FromDigits(number) : FromEpoch(number),
            { Value: string text } => WrittenTime.TryParse(text),
            { Value: DateOnly date } => WrittenTime.Of(date.ToDateTime(TimeOnly.MinValue)),
            { Value: DateTime time } => WrittenTime.Of(time),
            _ => null,
        });
    }

    private static WrittenTime? FromDigits(double number) =>
        double.IsInteger(number) && number is > 1e7 and < 1e14 && WrittenTime.TryParse($"{(long)number}") is { Year: >= 1900 and < 2100 } time ? time : null;

    /// <summary>Seconds or milliseconds since 1970. Their ranges do not meet for any time from 1973 to 2100.</summary>
    private static WrittenTime? FromEpoch(double number) => number switch
    {
        >= 1e8 and < 4.2e9 => WrittenTime.Of(DateTime.UnixEpoch.AddTicks((long)Math.Round(number * 1000) * TimeSpan.TicksPerMillisecond)),
        >= 1e11 and < 4.2e12 => FromEpoch(number / 1000),
        _ => null,
    };

    private static DateOrder Settle(string field, Dictionary<object, WrittenTime> written)
    {
        object? Needing(DateOrder other) => written.FirstOrDefault(entry => entry.Value.In(other) is null).Key;
        return (Needing(DateOrder.MonthFirst), Needing(DateOrder.DayFirst)) switch
        {
            ({ } dayFirst, { } monthFirst) => throw new InputException(
                $"The field {Excerpt.Of(field)} mixes dates with the day first ({Quoted(dayFirst)}) and the month first ({Quoted(monthFirst)}), which no --date-order can settle. Correct the file."),
            (_, not null) => DateOrder.MonthFirst,
            (null, _) when written.FirstOrDefault(entry => !entry.Value.IsOrdered && entry.Value.First != entry.Value.Second).Key is { } doubtful => throw new InputException(
                $"Dates in the field {Excerpt.Of(field)}, such as {Quoted(doubtful)}, could have the day or the month first. Give --date-order day-first or --date-order month-first."),
            _ => DateOrder.DayFirst,
        };
    }

    /// <summary>Where a change of the clocks allows two readings, the earlier is taken: for a hazard it is the safer.</summary>
    private static (TimeSpan Offset, string? Oddity) OffsetAt(DateTime clock, TimeZoneInfo zone)
    {
        TimeSpan At(DateTime utc) => zone.GetUtcOffset(DateTime.SpecifyKind(utc, DateTimeKind.Utc));
        var (before, after) = (At(clock.AddDays(-1)), At(clock.AddDays(1)));
        return (before == after || At(clock - before) == before, before != after && At(clock - after) == after) switch
        {
            (true, false) => (before, null),
            (false, true) => (after, null),
            (true, true) => (before, "has twice"),

            // Where the clocks change at midnight, the day starts with the change.
            _ => clock.TimeOfDay == TimeSpan.Zero ? (before, null) : (after, "skips"),
        };
    }

    [GeneratedRegex("time|date|epoch|stamp|fecha|datum|zeit|hora|heure|arriv|(^|[^a-z])(data|dat|day|dia|eta|ts|dt|utc|start|end|when)($|[^a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWords();
}
