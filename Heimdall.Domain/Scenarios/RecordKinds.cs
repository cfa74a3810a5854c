using System.Text.Json.Nodes;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Scenarios;

/// <summary>The attributes of scenarios and their records, with their spellings, units and bounds.</summary>
internal static class RecordKinds
{
    private static readonly TextShape Line = TextShape.Line, Prose = TextShape.Prose;
    private static readonly NumberShape Count = new(0, 1e9) { IsWhole = true }, OneToFive = new(1, 5) { IsWhole = true }, Metres = new(0, 1e7, "m"), Percent = new(0, 100, "%");
    private static readonly Member Time = new("time", new TimeShape()), Description = new("description", Prose), Location = new("location", new PlaceShape(), "geometry");
    private static readonly Member Command = new("level", new ChoiceShape("Strategic", "Tactical", "Operational"), "level of command");
    private static readonly Member Objectives = new("objectives", new ListShape(Prose), "common objectives");

    public static ObjectShape Behaviour { get; } = new(
        new("firetype", new ChoiceShape("Wind-driven|wind", "Topographic|topography|topographical", "Convective|plume-dominated") { IsOpen = true }),
        new("intensity", new NumberShape(0, 1e6, "kW/m"), "FLI", "fire line intensity"),
        new("rateofspread", new NumberShape(0, 10_000, "km/h"), "ROS"),
        new("spotting", new TruthShape()),
        new("spottingdistance", Metres),
        new("depth", new NumberShape(0, 1000, "m"), "water depth"),
        new("velocity", new NumberShape(0, 1000, "m/s")),
        new("volume", new NumberShape(0, 1e13, "m³")));

    public static ObjectShape Weather { get; } = new(
        new("horizon", new NumberShape(0, 720, "hours ahead")),
        new("temperature", new NumberShape(-90, 70, "°C")),
        new("humidity", Percent, "relative humidity"),
        new("windspeed", new NumberShape(0, 500, "km/h")),
        new("winddirection", new NumberShape(0, 360, "degrees from north, where it comes from")),
        new("precipitation", new NumberShape(0, 2000, "mm/h"), "rain", "rainfall"),
        new("source", Line));

    public static RecordKind Scenarios { get; } = new("scenarios", "scenario", "scenario", new(
        new("name", Line) { IsRequired = true },
        new("type", new ChoiceShape(Scenario.Real, Scenario.Simulated), "scenario type") { IsRequired = true },
        new("hazardtype", new ChoiceShape($"{Scenario.ForestFire}|fire|wildfire", Scenario.Flood, Scenario.FlashFlood, Scenario.Landslide, Scenario.OtherHazard)) { IsRequired = true },
        Description,
        new("ongoing", new TruthShape()),
        new("phase", new ChoiceShape("SA|situation assessment", "PF|plan formation|plan formulation", "PE|plan execution")),
        new("status", new ChoiceShape("Actual", "Exercise", "System", "Test", "Draft")),
        new("urgency", new ChoiceShape("Immediate", "Expected", "Future", "Past", "Unknown")),
        new("hazardtime", new TimeShape()),
        new("hazardlocation", new PlaceShape(TakesLines: false), "location", "geometry"),
        new("hazardbuffer", Metres, "buffer"),
        new("hazardbehaviour", Behaviour, "hazard behavior"),
        new("conditions", new ListShape(Weather), "weather"),
        new("impact", OneToFive),
        new("risklevel", new ChoiceShape("very low", "low", "medium|moderate", "high", "very high|extreme"), "risk"),
        new("casualties", Count),
        new("injured", Count),
        new("affectedarea", new NumberShape(0, 1e9, "ha")),
        new("credibility", Percent),
        new("origin", Line),
        new("products", new ListShape(new ObjectShape(
            new("kind", new ChoiceShape([.. Product.Kinds])) { IsRequired = true }, new("href", new TextShape(4000)) { IsRequired = true }, new("title", Line))))))
    {
        Prepare = ScenarioRules.Prepare,
        Check = ScenarioRules.Check,
    };

    public static RecordKind ResponsePlans { get; } = new("responseplans", "responseplan", "response plan", new(
        new("name", Line, "title"),
        Time,
        new("situation", Prose, "situation summary"),
        new("strategy", Prose, "common strategy"),
        Objectives,
        new("agencies", new ListShape(new ObjectShape(
            new("agency", Line, "name") { IsRequired = true },
            new("commander", Line),
            Objectives,
            new("tactics", Prose, "plan", "description", "tasks"),
            new("resources", new ListShape(new ObjectShape(new("name", Line) { IsRequired = true }, new("count", Count)) { TakesBareValue = true })))), "parts", "agency plans")))
    {
        Owners = [Scenarios],
    };

    public static RecordKind Decisions { get; } = new("decisions", "decision", "decision", new(Command, Time, Location, Description)) { Owners = [Scenarios, ResponsePlans] };

    public static RecordKind Measures { get; } = new("measures", "measure", "measure", new(
        new("type", new ChoiceShape("Fire break", "Sand bag|sand bags", "NoFloods water tube|water tube") { IsOpen = true }, "measure type"),
        Time,
        Location,
        Description,
        new("length", Metres),
        new("width", Metres),
        new("height", Metres),
        new("material", Line),
        new("stability", Line),
        new("usefulness", OneToFive, "rating"),
        new("evaluation", Prose)))
    {
        Owners = [Scenarios, ResponsePlans, Decisions],
        Prepare = LiftDimensions,
    };

    public static RecordKind LessonsLearnt { get; } = new("lessonslearnt", "lessonlearnt", "lesson", new(Command, Time, Description, new("origin", new TextShape(2000)))) { Owners = [Scenarios] };

    /// <summary>Those that belong to a scenario, each after those that it links to.</summary>
    public static IReadOnlyList<RecordKind> OfScenario { get; } = [LessonsLearnt, ResponsePlans, Decisions, Measures];

    public static IReadOnlyList<RecordKind> All { get; } = [Scenarios, .. OfScenario];

    private static void LiftDimensions(JsonObject measure)
    {
        if (measure["dimensions"] is JsonObject dimensions && dimensions.All(dimension => measure[dimension.Key] is null))
        {
            measure.Remove("dimensions");
            dimensions.ToList().ForEach(dimension => measure[dimension.Key] = dimension.Value?.DeepClone());
        }
    }
}
