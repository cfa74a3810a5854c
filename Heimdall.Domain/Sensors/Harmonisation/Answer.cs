using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Sensors.Harmonisation;

/// <summary>What a person said that an element is. With no sensor it holds for every sensor that uses the term.</summary>
/// <param name="Sensor">The one sensor that it is about.</param>
/// <param name="Element">Its name in the profile.</param>
/// <param name="Term">The property, unit or feature as the sender calls it; empty for an element of the whole sensor.</param>
/// <param name="Value">As <see cref="Answers.Read"/> gives it.</param>
internal sealed record Answer(long? Sensor, string Element, string Term, JsonNode Value)
{
    public long Id { get; init; }

    public string? Author { get; init; }
}

internal static partial class Answers
{
    public const string Classification = "classification", Position = "position", Feature = "featureOfInterest", Property = "property", Unit = "unit";
    public const string Range = "measurementRange", CodeList = "codeList", Frequency = "frequency", Status = "status";

    /// <summary>The answer that a property is no phenomenon of ours, or a feature none of ours.</summary>
    public const string None = "none";

    private const double LongestInterval = 366 * 86_400;

    public static ChoiceShape Elements { get; } = new(Classification, Position, $"{Feature}|feature", $"{Property}|observed property", Unit, $"{Range}|range", $"{CodeList}|codes", Frequency, Status);

    public static ChoiceShape Monitoring { get; } = new($"{Sensor.Continuous}|continuously monitoring|continuous monitoring", $"{Sensor.Event}|event responded monitoring|event responded|event responding");

    public static ChoiceShape Statuses { get; } = new("active|true", "inactive|false");

    /// <summary>Those that are about a term, and so can hold for all sensors.</summary>
    public static bool IsAboutTerm(string element) => element is Feature or Property or Unit;

    /// <summary>Checks a value, and gives it in its one form.</summary>
    public static JsonNode Read(string element, JsonNode? given, SensorDictionary dictionary)
    {
        var reading = Reading.InUtc();
        string Text() => (string?)TextShape.Line.Read(given, element, reading) ?? throw new InputException($"The answer for {element} needs a value.");
        InputException Refusal(string wanted) => new($"The answer for {element} must be {wanted}, not {Excerpt.Of($"{given}")}.") { Locator = "value" };
        JsonNode? Listed() => given is JsonValue ? new JsonArray([.. Text().Split(',', StringSplitOptions.TrimEntries).Select(part => JsonValue.Create(part))]) : given;
        return element switch
        {
            Classification => Monitoring.Find(Text()) ?? throw Refusal("continuous or event"),
            Status => Statuses.Find(Text()) ?? throw Refusal("active or inactive"),
            Frequency => Seconds(Text()) ?? throw Refusal("a time such as 10 min or PT15M"),
            Position => new PlaceShape().Read(given, element, reading) ?? throw Refusal("a place"),
            Property => Text() == None ? None : (dictionary.Named(Text()) ?? dictionary.Match(Text()))?.Name ?? throw Refusal($"none, or one of {string.Join(", ", dictionary.Phenomena.Select(entry => entry.Name))}"),
            Unit => (dictionary.UnitNamed(Text()) ?? dictionary.MatchUnit(Text()))?.Name ?? throw Refusal($"one of {string.Join(", ", dictionary.Units.Select(entry => entry.Name))}"),
            Range => new ListShape(new NumberShape(-1e15, 1e15)).Read(Listed(), element, reading) is JsonArray and [{ } least, { } greatest] bounds && (double)least < (double)greatest
                ? bounds
                : throw Refusal("the least and the greatest value, in the sensor's own unit"),
            CodeList => new ListShape(TextShape.Line).Read(Listed(), element, reading) ?? throw Refusal("a list of words"),
            _ => Text(),
        };
    }

    /// <summary>Of an interval with its unit, an ISO 8601 duration or a rate in hertz. A bare number could be any of them.</summary>
    public static double? Seconds(string text)
    {
        static double Number(Group digits) => digits.Success ? double.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;
        var seconds = Duration().Match(text.Trim()) is { Success: true, Groups: var parts } ? (Number(parts[1]) * 86_400) + (Number(parts[2]) * 3600) + (Number(parts[3]) * 60) + Number(parts[4])
            : Interval().Match(text.Trim()) is { Success: true, Groups: var words } ? words[2].Value.ToLowerInvariant() switch
            {
                "ms" => Number(words[1]) / 1000,
                "s" or "sec" or "secs" or "second" or "seconds" => Number(words[1]),
                "min" or "mins" or "minute" or "minutes" => Number(words[1]) * 60,
                "h" or "hr" or "hour" or "hours" => Number(words[1]) * 3600,
                "d" or "day" or "days" => Number(words[1]) * 86_400,
                "hz" => 1 / Number(words[1]),
                _ => 0,
            }
            : 0;
        return seconds is > 0 and <= LongestInterval ? seconds : null;
    }

    [GeneratedRegex(@"^P(?:([0-9]{1,9})D)?(?:T(?:([0-9]{1,9})H)?(?:([0-9]{1,9})M)?(?:([0-9]{1,9}(?:\.[0-9]{1,9})?)S)?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    [GeneratedRegex(@"^([0-9]{1,9}(?:\.[0-9]{1,20})?)\s*([a-z]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Interval();
}
