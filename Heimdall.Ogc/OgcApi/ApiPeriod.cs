using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;

namespace Heimdall.Ogc.OgcApi;

/// <summary>The value of <c>datetime</c>. Both ends belong to it, and a bare date stands for its whole day in UTC.</summary>
internal sealed partial record ApiPeriod(DateTime Begin, DateTime End)
{
    // PostgreSQL counts microseconds.
    private static readonly TimeSpan RestOfDay = TimeSpan.FromDays(1) - TimeSpan.FromMicroseconds(1);

    private static readonly DateTime Earliest = DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc);
    private static readonly DateTime Latest = DateTime.SpecifyKind(DateTime.MaxValue.Date, DateTimeKind.Utc);

    public static ApiPeriod Parse(string text)
    {
        try
        {
            // The plus of an offset arrives as a space when a client has not escaped it.
            var period = LostPlus().Replace(text.ToUpperInvariant(), "+").Split('/', StringSplitOptions.TrimEntries) switch
            {
                [var instant] => new ApiPeriod(IsoTime.Parse(instant), EndOf(instant)),
                [var begin, ['P', ..] length] => new(IsoTime.Parse(begin), Moved(IsoTime.Parse(begin), length, 1)),
                [['P', ..] length, var end] => new(Moved(IsoTime.Parse(end), length, -1), EndOf(end)),
                [var begin, var end] => new(begin is "" or ".." ? Earliest : IsoTime.Parse(begin), end is "" or ".." ? Latest : EndOf(end)),
                _ => throw new InputException("datetime is one time, or two with a slash between them."),
            };
            return period.Begin <= period.End ? period : throw new InputException("The interval of datetime ends before it begins.");
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new InputException("The interval of datetime must lie between the years 1 and 9999.");
        }
    }

    private static DateTime EndOf(string text) => IsoTime.Parse(text) + (text.Length == "2018-11-08".Length ? RestOfDay : TimeSpan.Zero);

    private static DateTime Moved(DateTime time, string duration, int sign)
    {
        var match = Duration().Match(duration);
        int Part(int group) => match.Groups[group].Success ? sign * int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return match.Success
            ? time.AddYears(Part(1)).AddMonths(Part(2)).AddDays((7 * Part(3)) + Part(4)).AddHours(Part(5)).AddMinutes(Part(6)).AddSeconds(Part(7))
            : throw new InputException($"{Excerpt.Of(duration)} is not a duration. Write it as P2D or PT6H.");
    }

    [GeneratedRegex(@"(?<=:[0-9]{2}(\.[0-9]+)?) (?=[0-9]{2}(:?[0-9]{2})?(/|$))")]
    private static partial Regex LostPlus();

    [GeneratedRegex("^P(?=T?[0-9])(?:([0-9]{1,8})Y)?(?:([0-9]{1,8})M)?(?:([0-9]{1,8})W)?(?:([0-9]{1,8})D)?(?:T(?:([0-9]{1,8})H)?(?:([0-9]{1,8})M)?(?:([0-9]{1,8})S)?)?$")]
    private static partial Regex Duration();
}
