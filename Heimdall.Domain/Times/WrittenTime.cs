using System.Globalization;
using System.Text.RegularExpressions;

namespace Heimdall.Domain.Times;

/// <summary>A time taken apart, before the order of its day and month and its zone are settled.</summary>
/// <param name="Year">In full.</param>
/// <param name="First">The day when <paramref name="IsOrdered"/>; otherwise the first number written.</param>
/// <param name="Second">The month, or the second number.</param>
/// <param name="IsOrdered">Whether the form itself tells day from month.</param>
internal sealed partial record WrittenTime(int Year, int First, int Second, bool IsOrdered)
{
    public const int FirstShortYear = 1950;
    private const int MaxLength = 80;

    private static readonly string[][] Months = [.. new[]
    {
        "january enero gener janvier januar jänner gennaio janeiro januari", "february febrero febrer février fevrier februar febbraio fevereiro februari",
        "march marzo març mars märz março maart mrz maret", "april abril avril aprile", "may mayo maig mai maggio maio mei", "june junio juny juin juni giugno junho",
        "july julio juliol juillet juli luglio julho", "august agosto agost août aout augustus agustus", "september septiembre setembre septembre settembre setembro",
        "october octubre octobre oktober ottobre outubro", "november noviembre novembre novembro", "december diciembre desembre décembre dezember dicembre dezembro desember",
    }.Select(names => names.Split(' '))];

    private static readonly string[] Fillers = ["de", "d", "del", "of", "at", "t", "st", "nd", "rd", "th", "er", "um", "à"];

    // Only the abbreviations that mean one thing everywhere; CST, BST and IST do not.
    private static readonly Dictionary<string, int> ZoneHours = new()
    {
        ["z"] = 0,
        ["utc"] = 0,
        ["gmt"] = 0,
        ["wet"] = 0,
        ["west"] = 1,
        ["cet"] = 1,
        ["cest"] = 2,
        ["eet"] = 2,
        ["eest"] = 3,
        ["edt"] = -4,
        ["mdt"] = -6,
        ["mst"] = -7,
        ["pdt"] = -7,
        ["pst"] = -8,
        ["aest"] = 10,
        ["aedt"] = 11,
    };

    public TimeSpan Clock { get; init; }

    public TimeSpan? Offset { get; init; }

    public bool HasShortYear { get; init; }

    public static WrittenTime Of(DateTime time) =>
        new(time.Year, time.Day, time.Month, true) { Clock = time.TimeOfDay, Offset = time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null };

    public static WrittenTime? TryParse(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        text = Compact().Replace(text.Trim().ToLowerInvariant(), digits =>
            digits.Result("$1-$2-$3") + (digits.Groups[4].Success ? digits.Result(digits.Groups[5].Success ? " $4:$5" : " $4:00") : "") + (digits.Groups[6].Success ? digits.Result(":$6") : ""));
        if (ClockAndZone().Match(text) is not { Success: true } clock)
        {
            return text is [.., >= '0' and <= '9', 'z'] && ReadDate(text[..^1]) is { } day ? day with { Offset = TimeSpan.Zero } : ReadDate(text);
        }

        return ReadDate(text.Remove(clock.Index, clock.Length).Insert(clock.Index, " ")) is { } date && ReadClock(clock) is { } time
            ? date with { Clock = time, Offset = ReadOffset(clock) }
            : null;
    }

    /// <summary>The time on the clock; null when the calendar has no such day.</summary>
    public DateTime? In(DateOrder order)
    {
        var (day, month) = IsOrdered || order == DateOrder.DayFirst ? (First, Second) : (Second, First);
        return Year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month) ? new DateTime(Year, month, day) + Clock : null;
    }

    private static WrittenTime? ReadDate(string text)
    {
        var (numbers, month) = (new List<string>(), 0);
        text = Weekday().Replace(text, "");
        foreach (var token in Tokens().Matches(text).Select(match => match.Value))
        {
            if (char.IsAsciiDigit(token[0]) && token.Length is 1 or 2 or 4)
            {
                numbers.Add(token);
            }
            else if (!Fillers.Contains(token))
            {
                if (month != 0 || (month = MonthNamed(token)) == 0)
                {
                    return null;
                }
            }
        }

        return (month, numbers) switch
        {
            (0, [{ Length: 4 } year, var m, var d]) => Date(year, d, Number(m), true),
            (0, [var a, var b, { Length: > 1 } year]) => Date(year, a, Number(b), false),
            ( > 0, [{ Length: 4 } year, var d]) => Date(year, d, month, true),
            ( > 0, [var d, { Length: > 1 } year]) => Date(year, d, month, true),
            _ => null,
        };
    }

    private static WrittenTime Date(string year, string first, int second, bool isOrdered) =>
        new(year.Length == 4 ? Number(year) : FirstShortYear + ((Number(year) + 50) % 100), Number(first), second, isOrdered) { HasShortYear = year.Length < 4 };

    private static int MonthNamed(string word) =>
        word.Length >= 3 && Enumerable.Range(1, 12).Where(month => Months[month - 1].Any(name => name.StartsWith(word, StringComparison.Ordinal))).ToList() is [var only] ? only : 0;

    private static TimeSpan? ReadClock(Match clock)
    {
        var (hour, minute, second) = (Number(clock.Groups["h"].Value), Number(clock.Groups["m"].Value), Number(clock.Groups["s"].Value));

        // People and programs alike write 00:25 AM and 14:55 PM, and neither can mean anything else.
        hour = (clock.Groups["half"].Value, hour) switch
        {
            ("a", 12) => 0,
            ("a", > 12) or ("p", 0) => int.MaxValue,
            ("p", < 12) => hour + 12,
            _ => hour,
        };
        return (hour < 24 || (hour, minute, second) == (24, 0, 0)) && minute < 60 && second <= 60
            ? new TimeSpan(hour, minute, second) + TimeSpan.FromTicks(Number(clock.Groups["f"].Value.PadRight(7, '0')[..7]))
            : null;
    }

    private static TimeSpan? ReadOffset(Match clock) => clock.Groups["sign"].Success
        ? new TimeSpan(Number(clock.Groups["oh"].Value), Number(clock.Groups["om"].Value), 0) * (clock.Groups["sign"].Value == "+" ? 1 : -1)
        : ZoneHours.TryGetValue(clock.Groups["zone"].Value, out var hours) ? TimeSpan.FromHours(hours) : null;

    private static int Number(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex("^([12][0-9]{3})-?([01][0-9])-?([0-3][0-9])(?:[t _]?([0-2][0-9])([0-5][0-9])?([0-5][0-9])?)?(?=$|[z+]|(?<=^[0-9]{8})[t ][0-9]{1,2}:|(?<=[t ][0-9]+)[-.])")]
    private static partial Regex Compact();

    [GeneratedRegex(
        @"(?<![0-9])(?<h>[0-9]{1,2})([:h](?<m>[0-9]{2})(:(?<s>[0-9]{2})([.,](?<f>[0-9]+))?)?|(?=\s*[ap]\.?\s?m\b))(?![0-9])(\s*(?<half>[ap])\.?\s?m\b\.?|\s*(h|uhr)\b)?"
        + @"(\s*(utc|gmt)?(?<sign>[-+−])(?<oh>0?[0-9]|1[0-4])(:?(?<om>[0-5][0-9]))?(?![0-9/.-])|\s*(?<zone>z|utc|gmt|[wce]es?t|[emp]dt|[mp]st|ae[sd]t)\b)?")]
    private static partial Regex ClockAndZone();

    [GeneratedRegex(@"^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s,./'-]")]
    private static partial Regex Tokens();
}
