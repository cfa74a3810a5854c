using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Assessments;

/// <summary>An impact summary as a duty officer reads it: the headline first, and times in the local zone.</summary>
internal sealed class SummaryReport(ImpactSummary summary, TimeZoneInfo zone)
{
    private const int MaxTimelineRows = 48;

    private readonly bool hasTimes = summary.Timeline.Count > 0;
    private readonly bool hasPeople = summary.PeopleAtRisk is not null;

    public void Print()
    {
        var hazard = summary.Hazard;
        Console.WriteLine($"Impact summary: {summary.Name}{(hazard.Type is null ? "" : $" ({hazard.Type.Replace('-', ' ')})")}");
        Console.WriteLine();
        Fact("People at risk", summary.PeopleAtRisk is { } people ? People(people) : summary.PeopleNotAssessed is null ? "not counted (see --population)" : "unknown");
        Fact("By hazard level", summary.PeopleByLevel is { Count: > 1 } levels ? string.Join(", ", levels.Select(level => $"{level.Key} {People(level.Value)}")) : null);
        Fact("Time of day", summary.Period?.ToString().ToLowerInvariant());
        Fact("Not assessed", summary.PeopleNotAssessed >= 0.5 ? $"{summary.PeopleNotAssessed:N0} people" : null);
        Fact("Area hit", $"{Amount(hazard.AreaHa)} ha");
        Fact("Reached", hazard.FirstEta is null ? null : $"{Time(hazard.FirstEta)}{(hazard.LastEta == hazard.FirstEta ? "" : $" to {Time(hazard.LastEta)}")} ({zone.Id})");
        Fact("GOIs at risk", summary.Gois is { } gois ? $"{gois.AtRisk:N0} of {gois.Total:N0}{(gois.NotAssessed > 0 ? $"; {gois.NotAssessed:N0} not assessed" : "")}" : null);
        foreach (var (i, sentence) in (summary.Evolution?.Sentences ?? []).Index())
        {
            Fact(i == 0 ? "Since last run" : "", Excerpt.Printable(sentence));
        }

        PrintAssets();
        PrintTimeline();
        PrintGois();
        PrintConsequences();
        Console.WriteLine();
        foreach (var line in summary.Notes.Append($"Layers: {string.Join(", ", summary.Layers)}."))
        {
            Console.WriteLine(Excerpt.Printable(line));
        }
    }

    private void PrintAssets()
    {
        var assets = summary.Assets;
        Table<KeyValuePair<string, AssetSummary>>(
            null,
            [.. assets],
            ("Assets", true, asset => asset.Key),
            ("At risk", true, asset => $"{asset.Value.AtRisk:N0}"),
            ("Of", true, asset => $"{asset.Value.Total:N0}"),
            ("Not assessed", assets.Values.Any(asset => asset.NotAssessed > 0), asset => $"{asset.Value.NotAssessed:N0}"),
            ("km", assets.Values.Any(asset => asset.LengthKm is not null), asset => Amount(asset.Value.LengthKm)),
            ("ha", assets.Values.Any(asset => asset.AreaHa is not null), asset => Amount(asset.Value.AreaHa)),
            ("First reached", hasTimes, asset => Time(asset.Value.FirstEta)),
            ($"Worst {summary.Hazard.Measure ?? "intensity"}", assets.Values.Any(asset => asset.WorstIntensity is not null), asset => $"{asset.Value.WorstIntensity:#,0.###}"),
            ("Damaged", assets.Values.Any(asset => asset.Damage?.Max is not null), asset => Known(asset.Value.Damage?.Damaged)),
            ("Loss", assets.Values.Any(asset => asset.Damage?.Loss > 0), asset => Known(asset.Value.Damage?.Loss)),
            ("Highest risk", true, asset => asset.Value.ByRiskLevel.Select(level => $"{level.Key} ({level.Value:N0})").FirstOrDefault("")));
    }

    private void PrintTimeline()
    {
        Table<TimelineEntry>(
            "First reached, by time",
            [.. summary.Timeline.Take(MaxTimelineRows)],
            [
                ($"Time ({zone.Id})", true, entry => entry.Eta is null ? "unknown" : Time(entry.Eta)),
                ("People", hasPeople, entry => People(entry.People)),
                ("ha", true, entry => Amount(entry.AreaHa)),
                .. summary.Assets.Keys.Select(label => (label, true, (Func<TimelineEntry, string>)(entry => $"{entry.Assets[label]:N0}"))),
            ]);
        if (summary.Timeline.Count > MaxTimelineRows)
        {
            Console.WriteLine($"{summary.Timeline.Count - MaxTimelineRows:N0} later times are in the JSON summary.");
        }
    }

    private void PrintGois()
    {
        if (summary.Gois is { } gois)
        {
            Table<GoiEntry>(
                gois.AtRisk > gois.Worst.Count ? $"The {gois.Worst.Count} worst hit of {gois.AtRisk:N0} GOIs" : "GOIs at risk",
                gois.Worst,
                [
                    ("GOI", true, goi => goi.Name ?? $"{goi.Id}"),
                    ("First reached", hasTimes, goi => Time(goi.Eta)),
                    ("Risk", true, goi => goi.RiskLevel.Word()!),
                    ("People", hasPeople, goi => People(goi.PeopleAtRisk)),
                    ("ha", gois.Worst.Any(goi => goi.AreaHa > 0), goi => Amount(goi.AreaHa)),
                    .. summary.Assets.Keys.Select(label => (label, true, (Func<GoiEntry, string>)(goi => $"{goi.Assets[label]:N0}"))),
                ]);
        }
    }

    private void PrintConsequences()
    {
        const int Shown = 10;
        Table<CriticalPlace>(
            summary.CriticalInfrastructure.Count > Shown ? $"The first {Shown} critical places at risk" : "Critical places at risk",
            [.. summary.CriticalInfrastructure.Take(Shown)],
            ("Place", true, place => place.Name ?? $"{place.Assets} {place.Id}"),
            ("Kind", true, place => place.Class ?? place.Assets),
            ("Criticality", true, place => place.Criticality.Word()!),
            ("First reached", hasTimes, place => Time(place.Eta)));
        foreach (var (i, rule) in summary.CascadingEffects.GroupBy(effect => (effect.Rule, effect.Effect)).Index())
        {
            var causes = string.Join(", ", rule.Take(3).Select(effect => effect.Cause)) + (rule.Count() > 3 ? " and others" : "");
            Console.WriteLine($"{(i == 0 ? "\nWhat may follow\n" : "")}  {Excerpt.Printable($"{rule.Key.Effect} Rule {rule.Key.Rule}: {causes}.")}");
        }
    }

    private static string Known(double? amount) => amount is null ? "unknown" : $"{amount:N0}";

    private static void Table<T>(string? title, IReadOnlyList<T> rows, params (string Heading, bool IsShown, Func<T, string> Cell)[] columns)
    {
        if (rows.Count > 0)
        {
            Console.WriteLine(title is null ? "" : "\n" + title);
            var shown = Array.FindAll(columns, column => column.IsShown);
            Output.Table([.. shown.Select(column => column.Heading)], [.. rows.Select(row => Array.ConvertAll(shown, column => column.Cell(row)))]);
        }
    }

    private static void Fact(string label, string? value)
    {
        if (value is not null)
        {
            Console.WriteLine($"  {label,-17}{value}");
        }
    }

    // A share of one person must not read as nobody.
    private static string People(double? people) => people is null ? "unknown" : people is > 0 and < 1 ? "<1" : $"{people:N0}";

    private static string Amount(double? amount) => amount is > 0 and < 0.01 ? "<0.01" : amount is > 0 and < 10 ? $"{amount:N2}" : $"{amount:N1}";

    private string Time(DateTime? utc) => utc is { } time ? $"{TimeZoneInfo.ConvertTimeFromUtc(time, zone):yyyy-MM-dd HH:mm}" : "";
}
