using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Server.Scenarios;

namespace Heimdall.Server.Matching;

/// <summary>A request for matches, read from its JSON. Whatever is no setting is a parameter to compare.</summary>
internal sealed class MatchRequest
{
    private const string Conditions = "conditions";

    private readonly Dictionary<string, JsonNode> settings = [];
    private readonly JsonObject changes;
    private readonly Reading reading;

    /// <summary>Settings in <paramref name="overrides"/> go before the document's.</summary>
    public MatchRequest(JsonObject document, TimeZoneInfo zone, JsonObject? overrides = null)
    {
        var (parameters, weather) = (new JsonObject(), new JsonObject());
        Gather(document, parameters, weather);
        overrides?.ToList().ForEach(setting => settings[setting.Key] = setting.Value!);
        if (weather.Count > 0)
        {
            var key = parameters.Select(member => member.Key).FirstOrDefault(name => RecordKinds.Scenarios.Attributes.Find(name)?.Name == Conditions) ?? Conditions;
            parameters[key] = new JsonArray([.. Items(parameters[key]).Select(entry => entry.DeepClone()), weather]);
        }

        changes = RecordKinds.Scenarios.ReadChanges(parameters, reading = new(zone));
        (ScenarioId, SnapshotId) = (Whole("scenario"), Whole("snapshot"));
        if (ScenarioId is not null && SnapshotId is not null)
        {
            throw new InputException("Give only one of scenario and snapshot.");
        }

        Options = new() { Weights = Numbers("weights"), Scales = Numbers("scales") };
        Options = Whole("limit") is not { } limit ? Options
            : limit is >= 1 and <= MatchOptions.MaxLimit ? Options with { Limit = (int)limit }
            : throw new InputException($"The limit must be from 1 to {MatchOptions.MaxLimit:N0}.") { Locator = "limit" };
        Included = [.. Items(settings.GetValueOrDefault("include"))
            .SelectMany(names => $"{names}".Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)).SelectMany(KindsCalled).Distinct()];
    }

    public long? ScenarioId { get; }

    public long? SnapshotId { get; }

    public MatchOptions Options { get; }

    public IReadOnlyList<RecordKind> Included { get; }

    public IReadOnlyList<string> Warnings => reading.Warnings;

    /// <summary>The parameters, laid over the stored scenario if one was named.</summary>
    public Scenario Query(Scenario? stored)
    {
        if (stored is not null && changes.Count == 0)
        {
            return stored;
        }

        // What a scenario must have, a query need not.
        var start = stored ?? new Scenario("Query", Scenario.Real, Scenario.OtherHazard);
        var given = new JsonObject(changes.Where(change => change.Value is not null || change.Key is not ("name" or "type" or "hazardtype"))
            .Select(change => KeyValuePair.Create(change.Key, change.Value?.DeepClone())));
        var present = ScenarioJson.Node(start)!.AsObject();
        var query = RecordKinds.Scenarios.Changed(present, given).Deserialize<Scenario>(ScenarioJson.Options)!;
        return query with { Id = start.Id, HazardType = stored is null && given["hazardtype"] is null ? "" : query.HazardType };
    }

    private static IEnumerable<JsonNode> Items(JsonNode? value) => (value as IEnumerable<JsonNode?> ?? [value]).OfType<JsonNode>();

    private static IEnumerable<RecordKind> KindsCalled(string name) => Shape.Letters(name) switch
    {
        "all" or "true" => RecordKinds.OfScenario,
        "false" => [],
        _ => [RecordKinds.OfScenario.FirstOrDefault(kind => kind.IsCalled(name))
            ?? throw new InputException($"{Excerpt.Of(name)} cannot be included. There are plans, decisions, measures, lessons and all.") { Locator = "include" }],
    };

    private void Gather(JsonObject members, JsonObject parameters, JsonObject weather)
    {
        foreach (var (name, value) in members)
        {
            var key = Shape.Letters(name) is "scenarioid" or "snapshotid" ? Shape.Letters(name)[..^2] : Shape.Letters(name);
            var isNew = key switch
            {
                "parameters" or "attributes" or "data" or "query" or "meta" or "scenario" when value is JsonObject inner => Descend(inner),
                "scenario" or "snapshot" or "weights" or "scales" or "limit" or "include" => value is null || settings.TryAdd(key, value),

                // A fetched resource may be sent back as it is, and then stands for its scenario.
                "id" => value is null || settings.TryAdd("scenario", value),
                "name" or "type" or "links" => true,
                "relationships" => (value as JsonObject ?? []).All(link => Shape.Letters(link.Key) is var linked && linked switch
                {
                    "scenario" or "snapshot" => GivenRecord.IdsIn(link.Value, linked).TrueForAll(id => settings.TryAdd(linked, id)),
                    Conditions when IncludedWeather.Inline(link.Value).Count > 0 =>
                        throw new InputException("In a request for matches, give the weather as the attribute conditions.") { Locator = Conditions },
                    _ => true,
                }),
                _ => (RecordKinds.Weather.Find(name) is null ? parameters : weather).TryAdd(name, value?.DeepClone()),
            };
            if (!isNew)
            {
                throw new InputException($"{Excerpt.Of(name)} is given twice.") { Locator = name };
            }
        }

        bool Descend(JsonObject inner)
        {
            Gather(inner, parameters, weather);
            return true;
        }
    }

    private long? Whole(string name) => settings.GetValueOrDefault(name) switch
    {
        null => null,
        JsonValue value when long.TryParse($"{value}".Trim(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) => number,
        var other => throw new InputException($"{name} must be a whole number, not {Excerpt.Of($"{other}")}.") { Locator = name },
    };

    private Dictionary<string, double> Numbers(string name) => settings.GetValueOrDefault(name) switch
    {
        null => [],
        JsonObject members => members.ToDictionary(member => member.Key, member =>
            double.TryParse($"{member.Value}", NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw new InputException($"In {name}, {Excerpt.Of(member.Key)} must be a number, not {Excerpt.Of($"{member.Value}")}.") { Locator = name }),
        _ => throw new InputException($"{name} must be an object, such as {{\"windspeed\": 2}}.") { Locator = name },
    };
}
