using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Reads rows' times one by one. Unlike a layer's, a series' times follow each other, which tells apart the two hours that a clock shows alike.</summary>
internal sealed partial class TableTimes(TableLayout layout, SensorImport import, DateOrder order)
{
    // Under USGS's heading tz_cd these are American, and each is a fixed offset whatever the season.
    private static readonly Dictionary<string, int> UsgsZones = "AST-4 ADT-3 EST-5 EDT-4 CST-6 CDT-5 MST-7 MDT-6 PST-8 PDT-7 AKST-9 AKDT-8 HST-10 HDT-9 SST-11 GST+10 CHST+10"
        .Split(' ').ToDictionary(zone => zone[..zone.IndexOfAny(['+', '-'])], zone => int.Parse(zone[zone.IndexOfAny(['+', '-'])..], CultureInfo.InvariantCulture));

    private readonly Dictionary<string, TimeZoneInfo> zones = [];
    private readonly Dictionary<string, string> warnings = [];
    private readonly Dictionary<object, DateTime> previous = [];
    private readonly Dictionary<(object Series, DateTime Day), (bool IsBackwards, HashSet<DateTime> Seen)> repeated = [];
    private readonly string field = layout.Headings[layout.Time];
    private (object? Cell, DateTime Clock, TimeSpan? Offset) last;

    public IEnumerable<string> Warnings => warnings.Values;

    public static TimeZoneInfo? ZoneNamed(string name, bool isUsgs)
    {
        var offset = isUsgs && UsgsZones.TryGetValue(name.ToUpperInvariant(), out var hours) ? TimeSpan.FromHours(hours) : WrittenTime.TryParse($"2000-01-02 00:00 {name}")?.Offset;
        return offset is { TotalHours: >= -14 and <= 14 } known ? TimeZoneInfo.CreateCustomTimeZone(name, known, name, name)
            : name.Contains('/', StringComparison.Ordinal) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
            : null;
    }

    /// <summary>Whether it tells a date's day from its month; null if it could be read both ways, or needs no telling.</summary>
    public static DateOrder? Proves(WrittenTime time) => (time.In(DateOrder.DayFirst), time.In(DateOrder.MonthFirst)) switch
    {
        (not null, null) => DateOrder.DayFirst,
        (null, not null) => DateOrder.MonthFirst,
        _ => null,
    };

    /// <summary>The time on the row's clock and the zone of that clock; no zone if it is in UTC already.</summary>
    public (DateTime Clock, TimeZoneInfo? Zone) Read(TableRow row)
    {
        var (clock, offset) = Date(row[layout.Time] ?? throw new InputException($"It has values, but nothing under {Excerpt.Of(field)}."));
        if ((layout.Hour ?? layout.Clock) is { } column)
        {
            var text = TableLayout.Text(row, column) ?? throw new InputException($"It has values, but nothing under {Excerpt.Of(layout.Headings[column])}.");
            text = layout.Hour is not null && TableValues.Number(text, DecimalMark.Point) is >= 0 and <= 24 and var hour && double.IsInteger(hour) && !text.All(char.IsAsciiDigit) ? $"{hour}" : text;
            var written = !text.All(char.IsAsciiDigit) ? text : text.Length <= 2 && layout.Hour is not null ? $"{text}:00" : text.PadLeft(4, '0').Insert(2, ":");
            var time = WrittenTime.TryParse($"2000-01-01 {written}") is { Year: 2000 } read && clock.TimeOfDay == TimeSpan.Zero ? read
                : throw new InputException($"{Excerpt.Of(text)} under {Excerpt.Of(layout.Headings[column])} is not the time of day of a bare date. Write it as 06:30.");
            (clock, offset) = (clock + time.Clock, time.Offset ?? offset);
        }

        return offset is { } stated ? (DateTime.SpecifyKind(clock - stated, DateTimeKind.Utc), null) : (clock, ZoneOf(row));
    }

    /// <summary><paramref name="series"/> is whatever tells one series from another. A time that the zone skips is no real one.</summary>
    public (DateTime Time, bool IsSkipped) Instant(DateTime clock, TimeZoneInfo? zone, object series)
    {
        if (zone is null)
        {
            return (clock, false);
        }

        DateTime Utc(TimeSpan offset) => DateTime.SpecifyKind(clock - offset, DateTimeKind.Utc);
        var (before, after) = (zone.GetUtcOffset(Utc(TimeSpan.FromDays(1))), zone.GetUtcOffset(Utc(TimeSpan.FromDays(-1))));
        var (fitsBefore, fitsAfter) = (before == after || zone.GetUtcOffset(Utc(before)) == before, before != after && zone.GetUtcOffset(Utc(after)) == after);
        var earlier = previous.GetValueOrDefault(series);
        previous[series] = clock;
        if (fitsBefore != fitsAfter || (!fitsBefore && clock.TimeOfDay == TimeSpan.Zero))
        {
            return (Utc(fitsAfter ? after : before), false);
        }

        if (!fitsBefore)
        {
            warnings.TryAdd("skipped", $"{clock:yyyy-MM-dd HH:mm} does not exist in {zone.Id}, whose clocks skip that hour. Values at such times were put an hour earlier and flagged as suspect, "
                + $"and marks for no value there were left out. If the logger keeps one time all year, remove the sensors and give {import.Option("time-zone")} an offset such as +01:00.");
            return (Utc(after), true);
        }

        if (!repeated.TryGetValue((series, clock.Date), out var hour))
        {
            repeated[(series, clock.Date)] = hour = (earlier > clock, []);
        }

        var isSecond = hour.Seen.Any(seen => hour.IsBackwards ? seen <= clock : seen >= clock);
        hour.Seen.Add(clock);
        warnings[$"twice {clock:d}"] = isSecond
            ? $"{zone.Id} has the hour of {clock:yyyy-MM-dd HH}:00 twice, and so has the file. The order of the rows told the two apart."
            : warnings.GetValueOrDefault($"twice {clock:d}") ?? $"{zone.Id} has the hour of {clock:yyyy-MM-dd HH}:00 twice, but the file has it once. It was taken for the {(hour.IsBackwards ? "later" : "earlier")}, and the other has no values.";
        return (Utc(isSecond != hour.IsBackwards ? after : before), false);
    }

    private (DateTime Clock, TimeSpan? Offset) Date(object cell)
    {
        if (!cell.Equals(last.Cell))
        {
            var text = ColumnProfile.TextOf(cell);
            if (!double.TryParse(text, CultureInfo.InvariantCulture, out _) && WrittenTime.TryParse(text) is { } written && written.In(order) is { } clock)
            {
                last = (cell, clock, written.Offset);
                _ = written.HasShortYear && warnings.TryAdd("year", $"Years have two digits: {Excerpt.Of(text)} was read as {clock:d MMMM yyyy}.");
            }
            else
            {
                // Digits alone, or a mistake to be worded. Only a count of seconds, which is in UTC, draws no warning about its zone.
                var read = TimeColumn.Read(field, [cell], new(TimeZoneInfo.Utc, order));
                last = (cell, DateTime.SpecifyKind(read.Times[0]!.Value, DateTimeKind.Unspecified), read.Warnings.Count == 0 ? TimeSpan.Zero : null);
            }
        }

        return (last.Clock, last.Offset);
    }

    private TimeZoneInfo ZoneOf(TableRow row)
    {
        var name = TableLayout.Text(row, layout.Zone);
        if (!zones.TryGetValue(name ?? "", out var zone))
        {
            var headed = import.IsZoneGiven ? null : new[] { layout.Time, layout.Hour, layout.Clock }.OfType<int>().Select(column => HeadedZone().Match(layout.Headings[column])).FirstOrDefault(match => match.Success)?.Value;
            zones[name ?? ""] = zone = name is null ? (headed is null ? null : ZoneNamed(headed, false)) ?? import.File.Times.Zone
                : ZoneNamed(name, layout.Headings[layout.Zone!.Value].Equals("tz_cd", StringComparison.OrdinalIgnoreCase))
                    ?? throw new InputException($"{Excerpt.Of(name)} is not a time zone, or is the name of several. Write it as Europe/Madrid or +02:00.");
            _ = name is null && headed is null && !import.IsZoneGiven && warnings.TryAdd("zone", $"Times in {Excerpt.Of(field)} name no zone, and were read as {zone.Id}. If that is wrong, remove the sensors and give {import.Option("time-zone")}.");
            _ = name is not null && import.IsZoneGiven && warnings.TryAdd("own zone", $"Rows that name their own zone were read in it, and not in {import.File.Times.Zone.Id}.");
        }

        return zone;
    }

    [GeneratedRegex("(?<![a-z])(utc|gmt)([-+][0-9]{1,2}(:?[0-9]{2})?)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex HeadedZone();
}
