using Heimdall.Domain.Scenarios;
using static Heimdall.Domain.Alerts.MessageText;
using static Heimdall.Ogc.Reports.Wording;

namespace Heimdall.Ogc.Reports;

/// <summary>A past incident, with its records, and its mismatch from 0 to 1 over so many criteria.</summary>
internal sealed record SimilarScenario(Dossier Dossier, double Mismatch, int Criteria);

/// <summary>Decides what a report says and in which order: first what a commander needs at a glance.</summary>
internal sealed class ReportContent(Snapshot snapshot, Listings listings, Wording words)
{
    private const int MaxLessons = 3, MaxMeasures = 2, MaxSentences = 60;

    private readonly Scenario scenario = snapshot.Dossier.Scenario;
    private readonly ImpactSections impact = new(snapshot.Assessments, listings, words);
    private readonly ResponseSections response = new(snapshot.Dossier, listings, words);

    public Report Of(IEnumerable<Block> map, IReadOnlyList<SimilarScenario> similar, string? agency) => new(
        scenario.Name,
        $"Snapshot {snapshot.Number}, as of {words.Time(snapshot.Time, withYear: true)}. Time zone: {words.Zone}.",
        scenario.IsExercise ? "EXERCISE" : scenario.MessageStatus == "Actual" ? null : scenario.MessageStatus.ToUpperInvariant(),
        snapshot.Time,
        [
            .. Status(agency), .. impact.Headlines(), .. Reported(), .. map,
            .. Section("Situation", Situation()),
            .. Section("What changed", Changes()),
            .. Section("Critical places, by time of arrival", impact.CriticalPlaces()),
            .. Section("Timeline", impact.Timelines()),
            .. Section("What is at risk", impact.AtRisk()),
            .. Section("Weather", Weather()),
            .. Section("Response plans", response.Plans()),
            .. Section("Decisions", response.Decisions()),
            .. Section("Measures", response.Measures()),
            .. Section("Lessons learnt", response.Lessons()),
            .. Section("Similar scenarios", Similar(similar)),
            .. Section("Warnings and notes", impact.Warnings()),
        ]);

    private static List<Block> Section(string title, IEnumerable<Block> blocks) => blocks.ToList() is { Count: > 0 } content ? [new Block.Heading(title), .. content] : [];

    private static string? Behaviour(HazardBehaviour? hazard) => hazard is null ? null : Joined(
        ", ",
        hazard.FireType,
        Given(hazard.RateOfSpread, () => $"spreading at {Number(hazard.RateOfSpread)} km/h"),
        Given(hazard.Intensity, () => $"intensity {Number(hazard.Intensity)} kW/m"),
        hazard.Spotting == false ? "no spotting" : Given(hazard.SpottingDistance, () => $"spotting to {Number(hazard.SpottingDistance)} m") ?? Given(hazard.Spotting, () => "spotting"),
        Given(hazard.Depth, () => $"depth {Number(hazard.Depth)} m"),
        Given(hazard.Velocity, () => $"velocity {Number(hazard.Velocity)} m/s"),
        Given(hazard.Volume, () => $"volume {Number(hazard.Volume)} m³"));

    private IEnumerable<Block> Status(string? agency) => Facts(
        ("Hazard", Joined(", ", scenario.HazardType, Given(scenario.HazardTime, () => $"from {words.Time(scenario.HazardTime)}"), Given(scenario.Ongoing, () => scenario.Ongoing == true ? "ongoing" : "not ongoing"))),
        ("Status", Joined(
            "  ·  ",
            $"{scenario.MessageStatus} ({scenario.Type})",
            Given(scenario.Urgency, () => $"Urgency: {scenario.Urgency}"),
            Given(scenario.RiskLevel, () => $"Risk: {scenario.RiskLevel}"),
            Capital(PlainWords.Phase(scenario.Phase) ?? ""))),
        ("Harm reported", snapshot.Assessments.Count == 0 ? null : $"Casualties: {Count(scenario.Casualties)}  ·  Injured: {Count(scenario.Injured)}"),
        ("Issued by", Joined(", ", snapshot.Author, agency)),
        ("Origin", scenario.Origin));

    /// <summary>With no assessment, the headlines are what the officers have entered.</summary>
    private IEnumerable<Block> Reported() => snapshot.Assessments.Count > 0 ? [] :
    [
        new Block.Headlines([new(Unknown, "People at risk", "not assessed"), new(Amount(scenario.AffectedArea), "Hectares affected", "as reported"), new(Count(scenario.Casualties), "Casualties", "as reported"), new(Count(scenario.Injured), "Injured", "as reported")]),
        new Block.Paragraph("This report has no impact assessment.", IsNote: true),
    ];

    private IEnumerable<Block> Situation() =>
    [
        .. new[] { snapshot.Description, scenario.Description }.Where(text => !string.IsNullOrWhiteSpace(text)).Select(text => new Block.Paragraph(text!)),
        .. Facts(
            ("Location", scenario.HazardLocation is { IsEmpty: false, InteriorPoint: var at }
                ? $"{Number(Math.Abs(at.Y), "0.0000")}° {(at.Y < 0 ? 'S' : 'N')}, {Number(Math.Abs(at.X), "0.0000")}° {(at.X < 0 ? 'W' : 'E')}{(scenario.HazardBuffer > 0 ? $", and {Number(scenario.HazardBuffer)} m around" : "")}"
                : Unknown),
            ("Behaviour", Behaviour(scenario.HazardBehaviour) ?? Unknown),
            ("Area reported", Given(scenario.AffectedArea, () => $"{Amount(scenario.AffectedArea)} ha")),
            ("Impact", Given(scenario.Impact, () => $"{scenario.Impact} on a scale of 1 to 5")),
            ("Credibility", Given(scenario.Credibility, () => $"{Number(scenario.Credibility)} %")),
            ("Products", Joined("\n", scenario.Products.Select(product => $"{product.Title ?? product.Kind}: {product.Href}")))),
    ];

    private IEnumerable<Block> Changes() => snapshot.Evolution is not { } evolution ? [new Block.Paragraph(snapshot.Number == 0 ? "This is the first snapshot." : "Not known.")] :
    [
        new Block.Paragraph($"Since snapshot {evolution.Since}, of {words.Time(evolution.SinceTime)}{(evolution.Sentences.Count == 0 ? ", nothing has changed." : ":")}"),
        .. evolution.Sentences.Chunk(MaxSentences).Take(1).Select(sentences => new Block.Bullets(sentences)),
        .. More(evolution.Sentences.Count - MaxSentences, "changes"),
    ];

    private IEnumerable<Block> Weather() => scenario.Conditions.Count == 0 ? [new Block.Paragraph("The weather is unknown: none was recorded.")] : Table(
        scenario.Conditions,
        (new("When"), weather => weather.Horizon == 0 ? "Present" : $"In {Number(weather.Horizon)} h"),
        (new("Temperature", true), weather => Number(weather.Temperature, "0.#", " °C")),
        (new("Humidity", true), weather => Number(weather.Humidity, "0.#", " %")),
        (new("Wind", true), weather => Number(weather.WindSpeed, "0.#", " km/h")),
        (new("From"), weather => Direction(weather.WindDirection)),
        (new("Rain", true), weather => Number(weather.Precipitation, "0.##", " mm/h")),
        (new("Source"), weather => weather.Source));

    private IEnumerable<Block> Similar(IReadOnlyList<SimilarScenario> similar) => similar.Count == 0 ? [new Block.Paragraph("None was found, or too little is recorded of this incident to compare it.")] :
    [
        new Block.Paragraph($"The closest on record when this report was made, by the {similar[0].Criteria} criteria known of this incident. Mismatch runs from 0, alike in all, to 1.", IsNote: true),
        .. similar.SelectMany(Similar),
    ];

    private IEnumerable<Block> Similar(SimilarScenario match)
    {
        static string? First(IEnumerable<string?> all, int count) => all.OfType<string>().ToList() is var texts
            ? Joined("\n", texts.Take(count).Append(texts.Count > count ? $"And {texts.Count - count} more." : null))
            : null;

        var (past, weather) = (match.Dossier.Scenario, match.Dossier.Scenario.Conditions.FirstOrDefault(conditions => conditions.Horizon == 0));
        return
        [
            new Block.Heading($"{past.Name}: mismatch {Number(match.Mismatch, "0.00")}", IsMinor: true),
            .. Facts(
                ("Incident", Joined(
                    ", ",
                    past.HazardType + (past.IsExercise ? " (not a real incident)" : ""),
                    past.HazardTime is { } start ? words.Start(start) : null,
                    Given(past.AffectedArea, () => $"{Amount(past.AffectedArea)} ha"),
                    Given(past.Casualties, () => $"casualties: {Count(past.Casualties)}"))),
                ("Behaviour", Behaviour(past.HazardBehaviour)),
                ("Weather", weather is null ? null : Joined(
                    ", ",
                    Given(weather.Temperature, () => Number(weather.Temperature, "0.#", " °C")),
                    Given(weather.Humidity, () => $"humidity {Number(weather.Humidity, "0.#")} %"),
                    Given(weather.WindSpeed, () => $"wind {Number(weather.WindSpeed, "0.#")} km/h"),
                    Given(weather.WindDirection, () => $"from {Direction(weather.WindDirection)}"))),
                ("Measures", First(match.Dossier.Measures.OrderByDescending(measure => measure.Usefulness).Select(measure => Joined(" ", Joined(": ", measure.Type, measure.Description), ResponseSections.Rating(measure))), MaxMeasures)),
                ("Lessons", First(match.Dossier.LessonsLearnt.Select(lesson => lesson.Description), MaxLessons))),
        ];
    }
}
