using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>What is asked of an aggregate, checked. The address, its body and the command all give it by the same names.</summary>
internal sealed record AggregateQuestion(string Phenomenon, DateTime From, DateTime To, TimeZoneInfo Zone)
{
    public const string Sum = "sum", Mean = "mean", Min = "min", Max = "max", Last = "last";

    private static readonly (Member Member, string About)[] Known =
    [
        (new("phenomenon", TextShape.Line) { IsRequired = true }, "What is measured, as the dictionary calls it."),
        (new("areas", TextShape.Line, "layer"), "A layer, each of whose features is an area."),
        (new("where", TextShape.Prose, "filter"), "A CQL filter on that layer."),
        (new("name-field", TextShape.Line), "Its field that names an area."),
        (new("assessment", TextShape.Line), "An assessment, whose whole hazard is the area."),
        (new("geometry", new PlaceShape()), "One area, as WKT or GeoJSON in longitude and latitude."),
        (new("buffer", new NumberShape(0, 1e6, "m")), "Metres around the areas; points and lines need it."),
        (new("from", new TimeShape()), "The start; a day before the end unless given."),
        (new("to", new TimeShape()), "The end; now unless given."),
        (new("interval", TextShape.Line), "Such as 15min, 1h, 1d or month; the whole period unless given."),
        (new("time-zone", TextShape.Line), "The zone of days, and of times that name none."),
        (new("over-time", new ChoiceShape(Sum, $"{Mean}|average", Min, Max, Last)), "Within each sensor: sum, mean, min, max or last."),
        (new("across-sensors", new ChoiceShape(Sum, $"{Mean}|average", Min, Max)), "Then across the sensors: sum, mean, min or max."),
        (new("min-completeness", new NumberShape(0, 100, "%")), "The percentage of its values that a sensor needs in an interval to count."),
        (new("keep", TextShape.Line), "Flags that do not leave a value out: late, suspect or expired, with commas."),
    ];

    public static ObjectShape Shape { get; } = new([.. Known.Select(each => each.Member)]);

    public static IReadOnlyList<(string Name, string About)> Parameters { get; } = [.. Known.Select(each => (each.Member.Name, each.About))];

    public string? Areas { get; init; }

    public string? Where { get; init; }

    public string? NameField { get; init; }

    public string? Assessment { get; init; }

    public Geometry? Geometry { get; init; }

    public double Buffer { get; init; }

    public string? Interval { get; init; }

    public string? OverTime { get; init; }

    public string? AcrossSensors { get; init; }

    public double MinCompleteness { get; init; }

    public Quality Kept { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static AggregateQuestion Read(JsonObject given, TimeZoneInfo configured)
    {
        // In an address or a command, GeoJSON comes as text.
        given = new(given.Select(member => KeyValuePair.Create(member.Key, Shape.Find(member.Key)?.Name == "geometry" && member.Value is JsonValue && $"{member.Value}".TrimStart() is ['{' or '[', ..] json
            ? JsonInput.Parse(System.Text.Encoding.UTF8.GetBytes(json), "geometry")
            : member.Value?.DeepClone())));
        var reading = new Reading((string?)Shape.ReadChanges(given, "", Reading.InUtc())["time-zone"] is { } zone ? TimeZones.Named(zone) : configured);
        var changes = Shape.ReadChanges(given, "", reading);
        var read = Shape.Changed(null, changes);
        string? Text(string name) => (string?)read[name];
        var to = Text("to") is { } end ? IsoTime.Parse(end) : IsoTime.Now.AddSeconds(1);
        var from = Text("from") is { } start ? IsoTime.Parse(start) : to.AddDays(-1);
        string[] sources = ["areas", "assessment", "geometry"];
        var fault = sources.Count(read.ContainsKey) != 1 ? "Give one of areas (a layer), assessment and geometry."
            : Text("areas") is null && (Text("where") ?? Text("name-field")) is not null ? "where and name-field are for a layer of areas."
            : from >= to ? "from must be before to."
            : null;
        return fault is not null ? throw new InputException(fault) : new(Text("phenomenon")!, from, to, reading.Zone)
        {
            Areas = Text("areas"),
            Where = Text("where"),
            NameField = Text("name-field"),
            Assessment = Text("assessment"),
            Geometry = read["geometry"] is { } place ? PlaceShape.GeometryOf(place) : null,
            Buffer = (double?)read["buffer"] ?? 0,
            Interval = Text("interval"),
            OverTime = Text("over-time"),
            AcrossSensors = Text("across-sensors"),
            MinCompleteness = (double?)read["min-completeness"] ?? 0,
            Kept = (Text("keep") ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Aggregate(Quality.Good, (all, word) => all | Keepable(word)),
            Warnings = Text("time-zone") is null ? reading.Warnings : [],
        };
    }

    private static Quality Keepable(string word) => word.ToLowerInvariant() switch
    {
        "late" => Quality.Late,
        "suspect" => Quality.Suspect,
        "expired" => Quality.Expired,
        _ => throw new InputException($"keep takes late, suspect and expired, not {Excerpt.Of(word)}.") { Locator = "keep" },
    };
}
