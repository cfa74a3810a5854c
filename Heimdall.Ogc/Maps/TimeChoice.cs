using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Maps;

/// <summary>It includes both its ends.</summary>
internal readonly record struct Period(DateTime First, DateTime Last)
{
    /// <summary>The finest that the database tells apart.</summary>
    public static TimeSpan Grain { get; } = TimeSpan.FromMicroseconds(1);

    public bool IsInstant => Last - First < TimeSpan.FromSeconds(1);

    public static Period SecondOf(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond)) is var first ? new(first, first + (TimeSpan.FromSeconds(1) - Grain)) : default;
}

/// <summary>The times that a map is asked for.</summary>
internal sealed partial record TimeChoice(IReadOnlyList<Period> Periods)
{
    public const int MaxPeriods = 1000;

    public DateTime Last => Periods.Max(period => period.Last);

    /// <summary>Reads a list of instants and ranges. A shortened time stands for all of its year, month, day, hour, minute or second.</summary>
    /// <returns>Null for the default.</returns>
    /// <exception cref="OwsException">InvalidDimensionValue.</exception>
    public static TimeChoice? Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text) || text.Equals("default", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var items = text.Split(',', MaxPeriods + 1, StringSplitOptions.TrimEntries);
        return items.Length > MaxPeriods ? throw Invalid($"TIME can list {MaxPeriods:N0} values.") : new([.. items.Select(Item)]);
    }

    private static Period Item(string item) => item.Split('/') switch
    {
        [var instant] => Span(instant),
        [var start, var end, .. var rest] when rest is [] or [['P', ..] or "0" or ""] => new Period(Span(start).First, Span(end).Last) is var range && range.First <= range.Last
            ? range
            : throw Invalid($"The range {Excerpt.Of(item)} ends before it starts."),
        _ => throw Invalid($"{Excerpt.Of(item)} is not a range. Write it as START/END."),
    };

    private static Period Span(string text)
    {
        if (text.ToUpperInvariant() is "CURRENT" or "NOW" or "PRESENT")
        {
            return Period.SecondOf(DateTime.UtcNow);
        }

        // The plus of a zone that was not escaped arrives as a space.
        var parts = Written().Match(text);
        var (date, clock) = (parts.Groups["date"].Value, parts.Groups["clock"].Value);
        var whole = $"{date}{"0000-01-01"[date.Length..]}T{(clock.Length == 0 ? "00" : clock[..Math.Min(15, clock.Length)])}{parts.Groups["zone"].Value.Replace(' ', '+')}";
        if (!parts.Success || IsoTime.TryParse(whole.ToUpperInvariant()) is not { } first)
        {
            throw Invalid($"{Excerpt.Of(text)} is not a time. Write it as 2018-11-08T06:30:00Z, or shorter.");
        }

        if (first.Year == DateTime.MaxValue.Year)
        {
            return Period.SecondOf(first);
        }

        var next = (date.Length, clock.Length) switch
        {
            (4, _) => first.AddYears(1),
            (7, _) => first.AddMonths(1),
            (_, 0) => first.AddDays(1),
            (_, 2) => first.AddHours(1),
            (_, 5) => first.AddMinutes(1),

            // Browsers add .000 to the whole seconds that capabilities list.
            _ => first.Ticks % TimeSpan.TicksPerSecond == 0 ? first.AddSeconds(1) : first + Period.Grain,
        };
        return new(first, next - Period.Grain);
    }

    private static OwsException Invalid(string message) => new("InvalidDimensionValue", message, "TIME");

    [GeneratedRegex(@"^(?:(?<date>[0-9]{4}(?:-[0-9]{2}){0,2})Z?|(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[T ](?<clock>[0-9]{2}(?::[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)?)(?<zone>Z|[-+ ][0-9]{2}(?::?[0-9]{2})?)?)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Written();
}
