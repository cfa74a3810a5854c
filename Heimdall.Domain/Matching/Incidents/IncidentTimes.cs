using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Matching.Incidents;

/// <summary>When an incident began, and on which day by the local calendar.</summary>
internal sealed record IncidentTime(DateTime Utc, DateOnly Day);

/// <summary>Reads a column of dates, perhaps with one of clock times beside it.</summary>
internal static class IncidentTimes
{
    /// <summary>A bare date becomes midnight in UTC whatever the zone, which is how matching knows that the time of day is unknown.</summary>
    public static IncidentTime?[] Read(IReadOnlyList<Feature> rows, IncidentColumn dates, IncidentColumn? clocks, TimeReading reading, List<string> warnings)
    {
        List<object?> Cells(IncidentColumn column) => [.. rows.Select(row => row.Values[column.Index]).Select(cell => IncidentColumns.IsFilled(cell) ? cell : null)];
        var (written, clockCells) = (Cells(dates), clocks is null ? null : Cells(clocks));
        try
        {
            var (times, remarks) = TimeColumn.Read(dates.Heading, written, reading);
            DateTime Local(DateTime utc) => TimeZoneInfo.ConvertTimeFromUtc(utc, reading.Zone);
            var days = times.Select(time => time is { } utc && Local(utc) is { TimeOfDay.Ticks: 0 } day ? day : (DateTime?)null).ToList();

            // Among other times of day, a midnight that is written out is meant.
            var areAllDays = days.Zip(times).All(pair => pair.First is not null || pair.Second is null);
            var isBare = days.Select((day, i) => day is not null && (areAllDays || !ColumnProfile.TextOf(written[i]!).Contains(':', StringComparison.Ordinal))).ToList();
            if (clockCells is not null)
            {
                var joined = TimeColumn.Read(dates.Heading, TimeOfDay.Join(days, clocks!.Heading, clockCells), reading);
                times = [.. joined.Times.Zip(times, (timed, own) => timed ?? own)];
                (isBare, remarks) = ([.. isBare.Select((bare, i) => bare && clockCells[i] is null)], [.. remarks.Union(joined.Warnings)]);
            }

            var hasClocks = times.Where((time, i) => time is not null && !isBare[i]).Any();
            warnings.AddRange(remarks.Where(remark => hasClocks || !remark.Contains("--time-zone", StringComparison.Ordinal)));
            return [.. times.Select((time, i) => time is { } utc && Local(utc) is var local
                ? new IncidentTime(isBare[i] ? DateTime.SpecifyKind(local.Date, DateTimeKind.Utc) : utc, DateOnly.FromDateTime(local))
                : null)];
        }
        catch (InputException mistake)
        {
            // The readers of whole columns quote the value at fault first, but do not know its row.
            bool IsBlamed(object? cell) => cell is not null && mistake.Message.StartsWith(Excerpt.Of(ColumnProfile.TextOf(cell)), StringComparison.Ordinal);
            var index = Math.Max(written.FindIndex(IsBlamed), clockCells?.FindIndex(IsBlamed) ?? -1);
            throw new InputException(index < 0 ? mistake.Message : $"Row {rows[index].Id}: {mistake.Message}", mistake);
        }
    }
}
