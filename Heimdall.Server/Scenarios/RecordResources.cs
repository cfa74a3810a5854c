using System.Text.Json.Nodes;
using Heimdall.Data.Impact;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>Scenarios and their records as JSON:API resources, for one reader. <paramref name="address"/> is what links start with.</summary>
internal sealed class RecordResources(RecordReader reader, string address)
{
    public const string Assessments = "assessments", Snapshots = "snapshots", Conditions = "conditions", Products = "products";

    /// <summary>The names of a kind's relationships whose resources can be included.</summary>
    public static IEnumerable<string> RelationshipsOf(RecordKind kind) =>
    [
        .. kind.Owners.Select(owner => owner.Singular),
        .. RecordKinds.OfScenario.Where(other => other.Owners.Contains(kind)).Select(other => other.Name),
        .. RecordLink.Of(kind) is { } link ? [link.Other.Name] : Array.Empty<string>(),
        .. kind == RecordKinds.Scenarios ? [Snapshots, Assessments, Conditions] : Array.Empty<string>(),
    ];

    /// <summary>A relationship's own name for any spelling of it, or null.</summary>
    public static string? Relationship(RecordKind kind, string given) => RelationshipsOf(kind).FirstOrDefault(name => name == Shape.Letters(given))
        ?? RelationshipsOf(kind).FirstOrDefault(name => RecordKinds.All.Any(other => other.IsCalled(name) && other.IsCalled(given)))
        ?? (kind == RecordKinds.Scenarios && Shape.Letters(given) == "relatedscenarios" ? RecordKinds.Scenarios.Name : null);

    /// <summary>Every attribute, with null for what is unknown.</summary>
    public static JsonObject AttributesOf(RecordKind kind, JsonNode known) => new(kind.Attributes.Members.Where(member => member.Name != Products)
        .Select(member => KeyValuePair.Create(member.Name, known[member.Name]?.DeepClone() ?? (member.Shape is ListShape ? new JsonArray() : null))));

    /// <summary>The records are of one kind.</summary>
    public async Task<List<JsonObject>> OfAsync(IReadOnlyList<StoredRecord> records)
    {
        var resources = records.Select(Bare).ToList();
        if (records is not [{ Kind: var kind }, ..])
        {
            return resources;
        }

        long[] ids = [.. records.Select(record => record.Id)];
        void Relate(string name, Func<StoredRecord, IEnumerable<object>> members)
        {
            foreach (var (record, resource) in records.Zip(resources))
            {
                resource["relationships"]![name] = new JsonObject
                {
                    ["data"] = new JsonArray([.. members(record).Select(id => new JsonObject { ["type"] = name, ["id"] = $"{id}" })]),
                    ["links"] = JsonApiDocument.Related($"{Self(record)}/{name}"),
                };
            }
        }

        void RelateIds(string name, ILookup<long, long> members) => Relate(name, record => members[record.Id].Cast<object>());
        foreach (var other in RecordKinds.OfScenario.Where(other => other.Owners.Contains(kind)))
        {
            RelateIds(other.Name, await reader.OwnedIdsAsync(other, kind, ids));
        }

        if (RecordLink.Of(kind) is { } link)
        {
            RelateIds(link.Other.Name, await reader.LinkedIdsAsync(link, ids));
        }

        if (kind == RecordKinds.Scenarios)
        {
            var assessments = await ScenarioAssessments.OfAsync(reader, ids);
            RelateIds(Snapshots, await reader.SnapshotIdsAsync(ids));
            Relate(Assessments, record => assessments[record.Id].Select(assessment => assessment.Name));
            Relate(Conditions, record => WeatherOf(record).Select(weather => (string)weather["id"]!));
        }

        return resources;
    }

    /// <summary>What <c>include</c> asks for: paths of relationships' names, with dots in a path and commas between them.</summary>
    public async Task<JsonArray?> IncludedAsync(RecordKind kind, IReadOnlyList<JsonObject> resources, string? include)
    {
        const int MaxPaths = 20, MaxSteps = 4;
        static string Key(JsonObject resource) => $"{resource["type"]}/{resource["id"]}";
        var (included, present) = (new JsonArray(), resources.Select(Key).ToHashSet());
        var paths = (include ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(path => path.Split('.')).ToList();
        foreach (var path in paths.Count > MaxPaths || paths.Exists(steps => steps.Length > MaxSteps) ? throw new InputException($"include takes up to {MaxPaths} paths of {MaxSteps} steps.") : paths)
        {
            var (from, step) = ((RecordKind?)kind, resources);
            foreach (var given in path)
            {
                var name = (from is null ? null : Relationship(from, given)) ?? throw new InputException(
                    $"{Excerpt.Of(given)} cannot be included." + (from is null ? "" : $" A {from.Noun} has: {string.Join(", ", RelationshipsOf(from))}."))
                { Locator = "include" };
                (from, step) = (RecordKinds.All.FirstOrDefault(other => other.IsCalled(name)), await RelatedAsync(step, name));
                step.Where(resource => present.Add(Key(resource))).ToList().ForEach(included.Add);
            }
        }

        return include is null ? null : included;
    }

    /// <summary>The resources that some resources have in a relationship, by its own name.</summary>
    public async Task<List<JsonObject>> RelatedAsync(IReadOnlyList<JsonObject> resources, string name)
    {
        long[] Ids(IEnumerable<JsonNode?> nodes) => [.. nodes.OfType<JsonObject>().Select(node => long.Parse((string)node["id"]!, System.Globalization.CultureInfo.InvariantCulture))];
        var linkage = resources.Select(resource => resource["relationships"]![name]!["data"]).SelectMany(data => data as IEnumerable<JsonNode?> ?? [data]);
        switch (name)
        {
            case Assessments:
                return [.. (await ScenarioAssessments.OfAsync(reader, Ids(resources))).SelectMany(own => own).DistinctBy(assessment => assessment.Name).Select(Of)];
            case Conditions:
                return [.. (await reader.FindAsync(RecordKinds.Scenarios, Ids(resources))).SelectMany(WeatherOf)];
            case Snapshots:
                return await SnapshotResources.BriefAsync(reader, Ids(linkage), address);
            default:
                return await OfAsync(await reader.FindAsync(RecordKinds.All.First(kind => kind.IsCalled(name)), Ids(linkage)));
        }
    }

    private static IEnumerable<JsonObject> WeatherOf(StoredRecord scenario) => (scenario.Attributes[Conditions]?.AsArray() ?? [])
        .Select(weather => JsonApiDocument.Resource(Conditions, $"{scenario.Id}-{weather!["horizon"]}", weather.DeepClone().AsObject()));

    private static JsonObject Of(StoredAssessment assessment) => JsonApiDocument.Resource(Assessments, assessment.Name, new() { ["summary"] = JsonNode.Parse(assessment.SummaryJson) });

    private string Self(StoredRecord record) => $"{address}/{record.Kind.Name}/{record.Id}";

    private JsonObject Bare(StoredRecord record)
    {
        var (attributes, relationships, visibility) = (AttributesOf(record.Kind, record.Attributes), new JsonObject(), reader.Seen[record.Audience]);
        if (record.Scenario is null)
        {
            (attributes["public"], attributes["groups"]) = (visibility.IsPublic, ScenarioJson.Node(visibility.GroupSets.SelectMany(set => set)));
        }

        // A scenario may be public, but its officers' names are not.
        (attributes["uid"], attributes["author"], attributes["modified"]) = (record.Uid, reader.Caller.IsSignedIn ? record.Author : null, IsoTime.Format(record.Modified));
        foreach (var owner in record.Kind.Owners)
        {
            var linkage = relationships[owner.Singular] = JsonApiDocument.Linkage(owner.Name, record.Owner(owner) is { } id ? $"{id}" : null);
            if (record.Owner(owner) is { } linked)
            {
                linkage["links"] = JsonApiDocument.Related($"{address}/{owner.Name}/{linked}");
            }
        }

        foreach (var products in (record.Attributes[Products]?.AsArray() ?? []).GroupBy(product => (string)product!["kind"]!))
        {
            relationships[products.Key] = ProductLinks.Write(products);
        }

        return JsonApiDocument.Resource(record.Kind.Name, $"{record.Id}", attributes, Self(record), relationships);
    }
}
