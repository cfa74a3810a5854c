using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Scenarios;
using static Heimdall.Domain.Alerts.MessageText;
using static Heimdall.Ogc.Reports.Wording;

namespace Heimdall.Ogc.Reports;

/// <summary>What a report says of assessments. Each stands by itself: two may count the same people, so nothing is added across them.</summary>
internal sealed class ImpactSections(IReadOnlyList<AssessmentState> assessments, Listings listings, Wording words)
{
    private const int MaxTimes = 36, MaxAssetColumns = 4, MaxCauses = 5;

    private readonly bool areSeveral = assessments.Count > 1;

    public IEnumerable<Block> Headlines()
    {
        var warnings = assessments.Sum(assessment => assessment.Summary.Warnings.Count);
        var note = Joined(
            " ",
            assessments is [var only] ? $"Assessed {words.Time(only.Summary.AssessedAt)}." : null,
            assessments.Max(assessment => assessment.Summary.Hazard.LastEta) is { } last && last > words.Now ? $"The figures include what is forecast, up to {words.Time(last)}." : null,
            areSeveral ? "These assessments may count the same people and places. Do not add their figures." : null,
            warnings == 0 ? null : $"See the {(warnings == 1 ? "warning" : $"{warnings} warnings")} at the end.");
        return [.. Each(assessment => [new Block.Headlines([.. Headlines(assessment)])]), .. note is null ? [] : new[] { new Block.Paragraph(note, IsNote: true) }];
    }

    public IEnumerable<Block> CriticalPlaces() => assessments.Count == 0 ? [] : assessments.Sum(Listings.PlaceCount) is var count && count == 0
        ? [new Block.Paragraph(assessments.All(assessment => assessment.Summary.Assets.Count == 0) ? "Unknown: no assets were assessed." : "None of the assets found at risk is rated as critical.")]
        :
        [
            .. Table(
                listings.Places,
                (new("No.", true), row => row.Number),
                (new("Reached"), row => words.Time(row.Item.Place.Eta)),
                (new("Place"), row => row.Item.Place.Name ?? $"{row.Item.Place.Assets} {row.Item.Place.Id}"),
                (new("Kind"), row => (row.Item.Place.Class ?? row.Item.Place.Assets).Replace('_', ' ')),
                (new("Criticality"), row => row.Item.Place.Criticality ?? Unknown),
                (new("Risk"), row => row.Item.Place.RiskLevel ?? Unknown),
                (new("Assessment"), row => areSeveral ? row.Item.Assessment.Summary.Name : null)),
            .. More(count - listings.Places.Count, "critical places at risk, which are not numbered on the map either"),
            new Block.Paragraph("The number of a line or an area is put near its middle, which need not be where it is reached.", IsNote: true),
        ];

    public IEnumerable<Block> Timelines() => Each(assessment => Timeline(assessment.Summary));

    public IEnumerable<Block> AtRisk() => Each(assessment => [.. Assets(assessment.Summary), .. Gois(assessment.Summary), .. Consequences(assessment.Summary)]);

    public IEnumerable<Block> Warnings() => Each(assessment =>
    [
        .. assessment.Summary.Warnings.Count == 0 ? [] : new[] { new Block.Bullets([.. assessment.Summary.Warnings.Select(PlainWords.Of)]) },
        new Block.Paragraph(Joined(" ", [$"Assessment {assessment.Summary.Name}, run {words.Time(assessment.Summary.AssessedAt)}.", .. assessment.Summary.Notes.Select(PlainWords.Of).Select(Capital)])!, IsNote: true),
    ]);

    private static string Label(string label) => Capital(label.Replace('_', ' '));

    private static IEnumerable<Headline> Headlines(AssessmentState assessment)
    {
        var summary = assessment.Summary;
        var unassessed = summary.PeopleNotAssessed >= 0.5 ? $"{People(summary.PeopleNotAssessed)} more not assessed" : null;
        yield return new(People(summary.PeopleAtRisk), "People at risk", summary.PeopleAtRisk is null ? "not counted" : unassessed);
        yield return new(Amount(summary.Hazard.AreaHa), "Hectares", summary.Hazard.Type?.Replace('-', ' '));
        yield return summary.Assets.Count == 0 ? new(Unknown, "Critical places", "no assets assessed") : new(Count(Listings.PlaceCount(assessment)), "Critical places", "at risk");
        if (summary.Gois is { } gois)
        {
            yield return new(Count(gois.AtRisk), "Places of interest", $"at risk, of {Count(gois.Total)}{(gois.NotAssessed > 0 ? $"; {Count(gois.NotAssessed)} not assessed" : "")}");
        }
    }

    private static IEnumerable<Block> Consequences(ImpactSummary summary) => summary.CascadingEffects.Count == 0 ? [] : Table(
        [.. summary.CascadingEffects.GroupBy(effect => effect.Effect, effect => effect.Cause)],
        (new("What may follow"), (IGrouping<string, string> causes) => causes.Key),
        (new("Because of"), causes => string.Join(", ", causes.Take(MaxCauses)) + (causes.Count() > MaxCauses ? $" and at least {causes.Count() - MaxCauses} more" : "")));

    private IEnumerable<Block> Each(Func<AssessmentState, IEnumerable<Block>> section) => assessments.SelectMany(assessment =>
        section(assessment).ToList() is var blocks && areSeveral && blocks.Count > 0 ? [new Block.Heading(NameOf(assessment), IsMinor: true), .. blocks] : blocks);

    private IEnumerable<Block> Timeline(ImpactSummary summary)
    {
        if (summary.Timeline.All(entry => entry.Eta is null))
        {
            return [new Block.Paragraph("No times of arrival are known.")];
        }

        // What has no time comes last, and is listed however many others there are.
        List<TimelineEntry> rows = [.. summary.Timeline.Where((entry, i) => i < MaxTimes || entry.Eta is null)];
        var labels = summary.Assets.OrderByDescending(asset => asset.Value.AtRisk).Select(asset => asset.Key).ToList();
        return
        [
            .. TimelineChart.Of(summary, words),
            .. Table(
                rows,
                [
                    (new("First reached"), entry => words.Time(entry.Eta)),
                    (new("People", true), entry => People(entry.People)),
                    (new("Hectares", true), entry => Amount(entry.AreaHa)),
                    .. labels.Take(MaxAssetColumns).Select(label => (new Column(Label(label), true), (Func<TimelineEntry, string?>)(entry => Count(entry.Assets.TryGetValue(label, out var count) ? count : null)))),
                ]),
            .. More(summary.Timeline.Count - rows.Count, $"times, up to {words.Time(summary.Timeline.Max(entry => entry.Eta))}"),
            .. More(labels.Count - MaxAssetColumns, "kinds of asset, whose totals follow"),
        ];
    }

    private IEnumerable<Block> Assets(ImpactSummary summary) =>
    [
        .. Facts(("People, by hazard", summary.PeopleByLevel is { Count: > 1 } levels ? string.Join(", ", levels.Select(level => $"{level.Key}: {People(level.Value)}")) : null)),
        .. Table(
            [.. summary.Assets],
            (new("Assets"), (KeyValuePair<string, AssetSummary> asset) => Label(asset.Key)),
            (new("At risk", true), asset => Count(asset.Value.AtRisk)),
            (new("Of", true), asset => Count(asset.Value.Total)),
            (new("Not assessed", true), asset => summary.Assets.Values.Any(any => any.NotAssessed > 0) ? Count(asset.Value.NotAssessed) : null),
            (new("km", true), asset => Given(asset.Value.LengthKm, () => Amount(asset.Value.LengthKm))),
            (new("First reached"), asset => asset.Value.AtRisk > 0 && summary.Timeline.Count > 0 ? words.Time(asset.Value.FirstEta) : null),
            (new($"Worst {summary.Hazard.Measure ?? "intensity"}", true), asset => Given(asset.Value.WorstIntensity, () => Number(asset.Value.WorstIntensity))),
            (new("Damaged", true), asset => Given(asset.Value.Damage?.Max, () => Count(asset.Value.Damage!.Damaged))),
            (new("Highest risk"), asset => asset.Value.ByRiskLevel.OrderByDescending(level => Levels.TryParse(level.Key)).Select(level => $"{level.Key} ({Count(level.Value)})").FirstOrDefault())),
    ];

    private IEnumerable<Block> Gois(ImpactSummary summary) => summary.Gois is not { } gois ? [] :
    [
        .. Table(
            gois.Worst,
            (new("Place of interest"), goi => goi.Name ?? $"No. {goi.Id}"),
            (new("First reached"), goi => words.Time(goi.Eta)),
            (new("Risk"), goi => goi.RiskLevel.Word() ?? Unknown),
            (new("People", true), goi => People(goi.PeopleAtRisk)),
            (new("Hectares", true), goi => goi.AreaHa > 0 ? Amount(goi.AreaHa) : null)),
        .. More(gois.AtRisk - gois.Worst.Count, "places of interest at risk, which are less hard hit"),
    ];
}
