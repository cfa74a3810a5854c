using Heimdall.Domain.Scenarios;
using static Heimdall.Domain.Alerts.MessageText;
using static Heimdall.Ogc.Reports.Wording;

namespace Heimdall.Ogc.Reports;

/// <summary>What a report says of plans, decisions, measures and lessons.</summary>
internal sealed class ResponseSections(Dossier dossier, Listings listings, Wording words)
{
    private const int MaxPlans = 5, MaxLessons = 30;

    public static string? Rating(Measure measure) => Joined(" ", Given(measure.Usefulness, () => $"Usefulness {measure.Usefulness} of 5."), measure.Evaluation);

    public IEnumerable<Block> Plans() =>
    [
        .. dossier.ResponsePlans.OrderByDescending(plan => plan.Time ?? DateTime.MaxValue).ThenByDescending(plan => plan.Id).Take(MaxPlans).SelectMany(Plan),
        .. More(dossier.ResponsePlans.Count - MaxPlans, "plans, which are earlier"),
    ];

    public IEnumerable<Block> Decisions() => dossier.Decisions.Count == 0 ? [new Block.Paragraph("None is recorded.")] :
    [
        .. Table(
            listings.Decisions,
            (new("No."), row => row.Number),
            (new("Time"), row => words.Time(row.Item.Time)),
            (new("Level"), row => row.Item.Level),
            (new("Decision"), row => row.Item.Description),
            (new("By"), row => row.Item.Author)),
        .. More(dossier.Decisions.Count - listings.Decisions.Count, "decisions, which are earlier"),
    ];

    public IEnumerable<Block> Measures() =>
    [
        .. Table(
            listings.Measures,
            (new("No."), row => row.Number),
            (new("Time"), row => words.Time(row.Item.Time)),
            (new("Type"), row => row.Item.Type),
            (new("Measure"), row => Joined("\n", row.Item.Description, Build(row.Item), Rating(row.Item))),
            (new("For"), row => listings.Decisions.FirstOrDefault(decision => decision.Item.Id == row.Item.Decision)?.Number)),
        .. More(dossier.Measures.Count - listings.Measures.Count, "measures, which are earlier"),
    ];

    public IEnumerable<Block> Lessons() =>
    [
        .. Table([.. dossier.LessonsLearnt.Take(MaxLessons)], (new("Level"), lesson => lesson.Level), (new("Lesson"), lesson => lesson.Description), (new("From"), (Lesson lesson) => lesson.Origin)),
        .. More(dossier.LessonsLearnt.Count - MaxLessons, "lessons"),
    ];

    private static string? Build(Measure measure) => Joined(
        ", ",
        Given(measure.Length, () => $"{Number(measure.Length)} m long"),
        Given(measure.Width, () => $"{Number(measure.Width)} m wide"),
        Given(measure.Height, () => $"{Number(measure.Height)} m high"),
        measure.Material,
        Given(measure.Stability, () => $"stability: {measure.Stability}"));

    private static string? Objectives(IEnumerable<string> objectives) => Joined("\n", objectives.Select((objective, i) => $"{i + 1}. {objective}"));

    private IEnumerable<Block> Plan(ResponsePlan plan) =>
    [
        new Block.Heading(Joined(", ", plan.Name ?? "Plan", Given(plan.Time, () => words.Time(plan.Time)))!, IsMinor: true),
        .. Facts(("Strategy", plan.Strategy ?? "not set"), ("Objectives", Objectives(plan.Objectives))),
        .. Table(
            plan.Agencies,
            (new("Agency"), part => Joined("\n", part.Agency, part.Commander)),
            (new("Objectives and tactics"), part => Joined("\n", Objectives(part.Objectives), part.Tactics)),
            (new("Resources"), part => Joined("\n", part.Resources.Select(resource => Joined(" × ", Given(resource.Count, () => Count(resource.Count)), resource.Name))))),
    ];
}
