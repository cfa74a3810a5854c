using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>Cuts a period where a zone's clock and calendar would, so a day may have 23 or 25 hours. The first and last pieces may be short.</summary>
internal static class Intervals
{
    public const int Most = 10_000;

    /// <returns>The start, the cuts and the end.</returns>
    public static DateTime[] Bounds(DateTime from, DateTime to, string? interval, TimeZoneInfo zone)
    {
        DateTime[] bounds = [from, .. Cuts(from, interval, zone).SkipWhile(cut => cut <= from).TakeWhile(cut => cut < to).Take(Most), to];
        return bounds.Length - 1 <= Most ? bounds : throw new InputException($"The period has over {Most:N0} intervals. Choose longer ones, or a shorter period.") { Locator = "interval" };
    }

    private static IEnumerable<DateTime> Cuts(DateTime from, string? interval, TimeZoneInfo zone)
    {
        var day = DateTime.SpecifyKind(TimeZoneInfo.ConvertTimeFromUtc(from, zone).Date, DateTimeKind.Unspecified);
        var word = interval?.Trim().ToLowerInvariant();
        return word switch
        {
            null => [],
            "month" or "1 month" or "1month" or "p1m" => Count().Select(n => StartOf(day.AddDays(1 - day.Day).AddMonths(n), zone)),
            _ => Answers.Seconds(word is "minute" or "hour" or "day" ? "1" + word : word is "week" ? "7d" : word) switch
            {
                { } seconds when seconds % 86_400 == 0 => Count().Select(n => StartOf(day.AddSeconds(n * seconds), zone)),
                >= 1 and { } seconds when double.IsInteger(seconds) && 86_400 % seconds == 0 => Count().SelectMany(n => Within(day.AddDays(n), seconds, zone)),
                _ => throw new InputException($"interval must be a part of a day such as 15min or 6h, whole days such as 1d, or month; not {Excerpt.Of(interval!)}.") { Locator = "interval" },
            },
        };
    }

    private static IEnumerable<int> Count() => Enumerable.Range(0, int.MaxValue);

    /// <summary>Up to an hour they are all as long. Longer ones keep to the clock when it is put forward or back.</summary>
    private static IEnumerable<DateTime> Within(DateTime day, double seconds, TimeZoneInfo zone)
    {
        var (start, end) = (StartOf(day, zone), StartOf(day.AddDays(1), zone));
        return Count().Select(n => seconds <= 3600 ? start.AddSeconds(n * seconds) : StartOf(day.AddSeconds(n * seconds), zone)).TakeWhile(cut => cut < end).Distinct();
    }

    /// <summary>The first moment at which the clock shows that time, or has passed it.</summary>
    private static DateTime StartOf(DateTime local, TimeZoneInfo zone)
    {
        while (zone.IsInvalidTime(local))
        {
            local = local.AddMinutes(1);
        }

        return DateTime.SpecifyKind(local - (zone.IsAmbiguousTime(local) ? zone.GetAmbiguousTimeOffsets(local).Max() : zone.GetUtcOffset(local)), DateTimeKind.Utc);
    }
}
