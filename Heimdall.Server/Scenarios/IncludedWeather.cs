using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Server.Scenarios;

/// <summary>Weather that a client sends as related resources, and not as the attribute in which it is kept.</summary>
internal static class IncludedWeather
{
    private const string Conditions = RecordResources.Conditions;

    /// <summary>The entries written out in the relationship itself. Mere linkage is what a fetched document has, and says nothing.</summary>
    public static List<JsonNode> Inline(JsonNode? relationship) =>
        [.. Members(relationship).OfType<JsonObject>().Select(entry => entry["attributes"] ?? (entry.ContainsKey("id") || entry.ContainsKey("links") ? null : entry)).OfType<JsonNode>()];

    /// <summary>Where the relationship lists any, only those: the others are the weather of related scenarios.</summary>
    public static List<JsonNode> Read(JsonNode? included, JsonNode? relationship, Reading reading)
    {
        var linked = Members(relationship).Select(member => $"{(member is JsonObject identifier ? identifier["id"] : member)}").Where(id => id.Length > 0).ToHashSet();
        var resources = RecordSaving.ResourcesIn(included);
        var isAlone = !resources.Exists(resource => RecordKinds.Scenarios.IsCalled(resource.Type));
        return
        [
            .. resources.Where(resource => resource.Type == Conditions)
                .Select(resource => resource.Item is JsonObject item && item["attributes"] is JsonObject ? item : throw new InputException("Included conditions need \"attributes\"."))
                .Where(item => item["id"] is null || linked.Contains($"{item["id"]}") || (linked.Count == 0 && isAlone))
                .Select(item => RecordKinds.Weather.Read(item["attributes"], Conditions, reading)).OfType<JsonNode>(),
        ];
    }

    /// <summary>Each entry replaces that of its horizon. A fetched document has the weather in both places, and the one that was edited counts.</summary>
    public static void Apply(IReadOnlyList<JsonNode> included, JsonObject changes, JsonObject? present, JsonObject? kept)
    {
        if (included.Count == 0)
        {
            return;
        }

        var isGiven = changes.ContainsKey(Conditions);
        var (before, entries, seen) = (Entries(present), Entries(isGiven ? changes : kept), new HashSet<double>());
        foreach (var entry in included)
        {
            var horizon = HorizonOf(entry);
            var (was, stated) = (before.Find(other => HorizonOf(other) == horizon), entries.Find(other => HorizonOf(other) == horizon));
            if (!seen.Add(horizon) || (isGiven && !AreAlike(entry, was) && !AreAlike(entry, stated) && !AreAlike(stated, was)))
            {
                throw new InputException($"The conditions of the horizon {horizon} are given twice. Give them once: in the attribute, or as one included resource.") { Locator = Conditions };
            }

            if (!isGiven || !AreAlike(entry, was))
            {
                entries = [.. entries.Where(other => other != stated), entry];
            }
        }

        changes[Conditions] = entries.Count == 0 ? null : new JsonArray([.. entries.Select(entry => entry.DeepClone())]);
    }

    private static IEnumerable<JsonNode?> Members(JsonNode? relationship)
    {
        var given = relationship is JsonObject members && members.TryGetPropertyValue("data", out var data) ? data : relationship;
        return given as IEnumerable<JsonNode?> ?? [given];
    }

    private static List<JsonNode> Entries(JsonObject? attributes) => [.. (attributes?[Conditions]?.AsArray() ?? []).OfType<JsonNode>()];

    private static double HorizonOf(JsonNode entry) => (double?)entry["horizon"] ?? 0;

    private static bool AreAlike(JsonNode? one, JsonNode? other) =>
        one is null || other is null ? one == other : RecordKinds.Weather.Members.Where(member => member.Name != "horizon").All(member => JsonNode.DeepEquals(one[member.Name], other[member.Name]));
}
