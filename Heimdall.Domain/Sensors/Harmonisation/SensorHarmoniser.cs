using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Records;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Harmonisation;

/// <summary>Holds one sensor's description against the profile. A person's answer goes before what the description says, and one about the sensor before one about all.</summary>
internal sealed class SensorHarmoniser(SensorDescription description, IReadOnlyList<Answer> answers)
{
    public SensorDescription Description => description;

    public string Name => new[] { description.ShortName, description.LongName, description.Identifier }.First(name => !string.IsNullOrWhiteSpace(name))!;

    public Geometry? Position => Answered(Answers.Position) is { } place ? PlaceShape.GeometryOf(place) : description.Position;

    public string? Monitoring => (string?)Answered(Answers.Classification) ?? Answers.Monitoring.Find(Likeness.LastPart(description.SensorType ?? ""));

    public double? Frequency => Answered(Answers.Frequency)?.Deserialize<double>() ?? Answers.Seconds(description.Frequency ?? "");

    public string? Status => (string?)Answered(Answers.Status) ?? Answers.Statuses.Find(description.Status ?? "");

    public JsonNode? Answered(string element, string term = "", bool ownOnly = false) =>
        answers.Where(answer => answer.Element == element && answer.Term == term && !(ownOnly && answer.Sensor is null)).MinBy(answer => answer.Sensor is null)?.Value;

    /// <summary>Of the elements that concern the whole sensor.</summary>
    public IEnumerable<Finding> Findings(bool featuresHavePlaces)
    {
        string?[] names = [description.ShortName, description.LongName];
        yield return new("identification", names.Contains(null) ? ElementFlag.Missing : names.Any(string.IsNullOrWhiteSpace) ? ElementFlag.Empty : ElementFlag.Valid, description.Identifier, Name)
        {
            Message = names.Any(string.IsNullOrWhiteSpace) ? "It needs a short name and a long name." : null,
        };
        yield return Finding.Present("keywords", description.Keywords is { } words ? string.Join(", ", words) : null);
        yield return Finding.Present("contacts", description.Contact);
        yield return Finding.Present("validTime", description.ValidTime);
        yield return Understood(Answers.Classification, description.SensorType, Monitoring, "It is taken to report steadily, and so can go silent.", Sensor.Continuous, Sensor.Event);
        yield return PositionFinding(featuresHavePlaces);
        yield return Monitoring == Sensor.Event && Frequency is null
            ? new(Answers.Frequency, ElementFlag.NotNeeded, description.Frequency)
            : Understood(Answers.Frequency, description.Frequency, Frequency is { } seconds ? $"{seconds} s" : null, "Silence and gaps are judged by the pace at which observations have come.");
        yield return Understood(Answers.Status, description.Status, Status, "It is taken to be active.", "active", "inactive");
        yield return new("observedBBOX", description.ObservedArea is null ? ElementFlag.NotNeeded : ElementFlag.Valid, description.ObservedArea?.AsText());
    }

    private Finding Understood(string element, string? original, string? meaning, string meanwhile, params string[] choices) =>
        meaning is not null ? new(element, Answered(element) is null ? ElementFlag.Valid : ElementFlag.Answered, original, meaning)
        : Finding.Present(element, original) is var finding ? finding with
        {
            Flag = finding.Compliant ? ElementFlag.Invalid : finding.Flag,
            Message = meanwhile,
            Suggestions = SensorDictionary.Ranked(choices.Select(choice => new Suggestion(choice, Likeness.Of(original ?? "", choice)))),
        }
        : finding;

    private Finding PositionFinding(bool featuresHavePlaces)
    {
        var isLonLat = description.PositionCrs is not { } crs || Likeness.LastPart(crs) is "4326" or "4979" or "CRS84";
        var flag = Answered(Answers.Position) is not null ? ElementFlag.Answered
            : description.PositionFault is not null ? ElementFlag.Invalid
            : description.Position is not null ? (isLonLat ? ElementFlag.Valid : ElementFlag.Converted)
            : description.IsMobile == true || featuresHavePlaces ? ElementFlag.NotNeeded
            : ElementFlag.Missing;
        return new(Answers.Position, flag, description.PositionCrs, Position?.AsText())
        {
            Message = flag == ElementFlag.Invalid ? description.PositionFault
                : flag == ElementFlag.Missing ? "It is on no map, and in no query by distance."
                : flag == ElementFlag.Valid && description.PositionCrs is null ? "It names no reference system, and was read as WGS 84."
                : description.IsMobile == true ? "It moves."
                : null,
        };
    }
}
