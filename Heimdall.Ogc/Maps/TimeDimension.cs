using System.Xml;
using Heimdall.Domain.Times;

namespace Heimdall.Ogc.Maps;

/// <summary>The times that capabilities offer. Any other may be asked for too.</summary>
/// <param name="Values">In order, and no more than <see cref="MaxValues"/>.</param>
/// <param name="Step">Set when the values are evenly spaced.</param>
internal sealed record TimeDimension(IReadOnlyList<DateTime> Values, TimeSpan? Step)
{
    public const int MaxValues = 500;
    public const string Units = "ISO8601";

    private static readonly TimeSpan[] RoundSteps = [.. new[] { 1, 5, 15, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600 }.Select(seconds => TimeSpan.FromSeconds(seconds))];

    /// <summary>Whether an instant shows only the features of the nearest time, and not all that came before.</summary>
    public bool IsOfSnapshots { get; init; }

    /// <summary>Whether it goes on with the clock, so that its default is no fixed time.</summary>
    public bool IsCurrent { get; init; }

    /// <summary>The last time, by which everything has been reached.</summary>
    public DateTime Default => Values[^1];

    /// <summary>A time that shows every feature, as a map that names none does.</summary>
    public string Everything => IsCurrent ? "current" : IsOfSnapshots && Values.Count > 1 ? $"{IsoTime.Format(Values[0])}/{IsoTime.Format(Default)}" : IsoTime.Format(Default);

    /// <summary>As WMS writes it: a list, or a start, an end and a period.</summary>
    public string Extent => Step is { } step ? $"{IsoTime.Format(Values[0])}/{IsoTime.Format(Values[^1])}/{XmlConvert.ToString(step)}" : string.Join(',', Values.Select(IsoTime.Format));

    /// <summary>Too many times give way to round ones that span them. Null when there are none.</summary>
    public static TimeDimension? Of(IEnumerable<DateTime> times)
    {
        List<DateTime> values = [.. times.Distinct().Order()];
        if (values.Count <= MaxValues)
        {
            return values.Count == 0 ? null : new(values, values.Count > 2 && values.Zip(values.Skip(1), (a, b) => b - a).Distinct().ToList() is [var even] ? even : null);
        }

        return Spanning(values);
    }

    /// <summary>Every minute from the first time on, however long ago that is, since clients ask only for times on a step. The values are a choice of them.</summary>
    public static TimeDimension UpToNow(DateTime first)
    {
        static DateTime Minute(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMinute));
        var last = Minute(DateTime.UtcNow).AddMinutes(1);
        first = Minute(first < last ? first : last.AddMinutes(-1));
        return new([first, .. Spanning([first, last]).Values.Where(time => time > first && time < last && time == Minute(time)), last], TimeSpan.FromMinutes(1)) { IsCurrent = true };
    }

    private static TimeDimension Spanning(List<DateTime> values)
    {
        var least = (values[^1] - values[0]) / (MaxValues - 3);
        var step = RoundSteps.FirstOrDefault(round => round >= least, TimeSpan.FromDays(Math.Ceiling(least.TotalDays)));
        var first = values[0].AddTicks(-(values[0].Ticks % Math.Min(step.Ticks, TimeSpan.TicksPerDay)));
        return new([.. Enumerable.Range(0, (int)Math.Ceiling((values[^1] - first) / step) + 1).Select(i => first.AddTicks(i * step.Ticks))], step);
    }
}
