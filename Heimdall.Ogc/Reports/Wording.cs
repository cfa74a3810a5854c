using System.Globalization;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Ogc.Reports;

/// <summary>How a report puts times and figures. What is not known is said to be so.</summary>
internal sealed class Wording(TimeZoneInfo zone, DateTime now)
{
    public const string Unknown = "unknown";

    private static readonly string[] Compass = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];

    /// <summary>When the snapshot was taken.</summary>
    public DateTime Now => now;

    public string Zone => zone.Id == "UTC" ? zone.Id : $"{zone.Id}, {Offset(now)}";

    public static string Count(long? count) => Number(count, "N0");

    public static string Number(double? number, string format = "#,0.##", string unit = "") => number is { } known ? known.ToString(format, CultureInfo.InvariantCulture) + unit : Unknown;

    // A share of one person must not read as nobody.
    public static string People(double? people) => people is > 0 and < 1 ? "<1" : Number(people, "N0");

    public static string Amount(double? amount) => amount is > 0 and < 0.01 ? "<0.01" : Number(amount, amount < 10 ? "0.##" : amount < 100 ? "0.#" : "N0");

    public static string Direction(double? degrees) => degrees is { } from ? $"{Compass[(int)Math.Round(((from % 360) + 360) / 22.5) % 16]} ({Number(from, "0")}°)" : Unknown;

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string NameOf(AssessmentState assessment) => assessment.Title ?? assessment.Summary.Name;

    public static string? Given(object? value, Func<string> say) => value is null ? null : say();

    /// <summary>Says how many a cut list leaves out.</summary>
    public static IEnumerable<Block> More(long count, string what) => count > 0 ? [new Block.Paragraph($"Not listed: {Count(count)} more {what}.", IsNote: true)] : [];

    public static IEnumerable<Block> Facts(params IEnumerable<(string Label, string? Value)> facts) =>
        facts.Where(fact => !string.IsNullOrWhiteSpace(fact.Value)).Select(fact => (fact.Label, fact.Value!)).ToList() is { Count: > 0 } given ? [new Block.Facts(given)] : [];

    /// <summary>A column in which no row has anything is left out.</summary>
    public static IEnumerable<Block> Table<T>(IReadOnlyList<T> rows, params IEnumerable<(Column Column, Func<T, string?> Cell)> columns)
    {
        var shown = columns.Where(column => rows.Any(row => column.Cell(row) is not null)).ToList();
        return shown.Count == 0 ? [] : [new Block.Table(shown.ConvertAll(column => column.Column), [.. rows.Select(row => shown.Select(column => column.Cell(row) ?? "–").ToArray())])];
    }

    public DateTime Local(DateTime time) => TimeZoneInfo.ConvertTimeFromUtc(Utc(time), zone);

    public string Format(DateTime time, string format) => Local(time).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>The year is left out where it is the snapshot's. An hour that comes twice, when the clocks go back, bears its offset.</summary>
    public string Time(DateTime? time, bool withYear = false) => time is not { } known ? Unknown
        : Format(known, withYear || Local(known).Year != Local(now).Year ? "d MMM yyyy HH:mm" : "d MMM HH:mm") + (zone.IsAmbiguousTime(Utc(known)) ? $" ({Offset(known)})" : "");

    /// <summary>Of a past incident, whose bare date is kept as midnight in UTC.</summary>
    public string Start(DateTime time) => Utc(time) is { TimeOfDay.Ticks: 0 } day ? day.ToString("d MMM yyyy", CultureInfo.InvariantCulture) : Time(time, withYear: true);

    private static DateTime Utc(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);

    private string Offset(DateTime time) => zone.GetUtcOffset(Utc(time)) is var offset && offset < TimeSpan.Zero ? $@"UTC−{offset:hh\:mm}" : $@"UTC+{offset:hh\:mm}";
}
