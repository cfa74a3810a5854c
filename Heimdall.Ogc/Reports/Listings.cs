using Heimdall.Domain.Scenarios;
using Levels = Heimdall.Domain.Impact.Rating.Levels;

namespace Heimdall.Ogc.Reports;

internal sealed record Numbered<T>(string Number, T Item);

/// <summary>What a report both lists and marks on its map, under the same numbers.</summary>
internal sealed class Listings(Snapshot snapshot)
{
    private const int MaxPlaces = 40, MaxRecords = 100;

    /// <summary>The first to be reached, and of those the most critical and the hardest hit.</summary>
    public IReadOnlyList<Numbered<(PlaceAtRisk Place, AssessmentState Assessment)>> Places { get; } = [.. snapshot.Assessments
        .SelectMany(assessment => assessment.CriticalPlaces.Select(place => (Place: place, Assessment: assessment)))
        .OrderBy(each => each.Place.Eta ?? DateTime.MaxValue).ThenByDescending(each => Levels.TryParse(each.Place.Criticality ?? "")).ThenByDescending(each => Levels.TryParse(each.Place.RiskLevel ?? ""))
        .Take(MaxPlaces)
        .Select((each, i) => new Numbered<(PlaceAtRisk, AssessmentState)>($"{i + 1}", each))];

    public IReadOnlyList<Numbered<Decision>> Decisions { get; } = Latest("D", snapshot.Dossier.Decisions, decision => decision.Time);

    public IReadOnlyList<Numbered<Measure>> Measures { get; } = Latest("M", snapshot.Dossier.Measures, measure => measure.Time);

    public static long PlaceCount(AssessmentState assessment) => Math.Max(assessment.CriticalPlaceCount, assessment.CriticalPlaces.Count);

    private static List<Numbered<T>> Latest<T>(string letter, IEnumerable<T> records, Func<T, DateTime?> time)
        where T : ScenarioRecord =>
        [.. records.OrderBy(record => time(record) ?? DateTime.MaxValue).ThenBy(record => record.Id).Select((record, i) => new Numbered<T>($"{letter}{i + 1}", record)).TakeLast(MaxRecords)];
}
