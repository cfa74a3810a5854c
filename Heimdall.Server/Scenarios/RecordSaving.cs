using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Server.Scenarios;

/// <summary>Carries out what one request's document says: a record's attributes, its relationships and, for a scenario, the records sent with it.</summary>
internal sealed class RecordSaving(RecordTransaction records, Reading reading)
{
    /// <summary>What the records that came in the document are called in it, and their ids here.</summary>
    private readonly Dictionary<(string Kind, string Given), long> made = [];

    /// <summary>The <c>included</c> of a document: a list of resources, or a list for each type.</summary>
    public static List<(string Type, JsonNode? Item)> ResourcesIn(JsonNode? included) => included switch
    {
        null => [],
        JsonArray list => [.. list.Select(item => ($"{(item as JsonObject)?["type"]}", item))],
        JsonObject byType => [.. byType.SelectMany(type => (type.Value as IEnumerable<JsonNode?> ?? [type.Value]).Select(item => (type.Key, item)))],
        _ => throw new InputException("\"included\" must be a list of resources."),
    };

    public static List<GivenRecord> Included(JsonNode? included, Reading reading)
    {
        var items = ResourcesIn(included);

        // What a fetched document can hold besides is only shown in it, and is not the scenario's to change. The weather is an attribute.
        static bool IsShownOnly(string type) => type is RecordResources.Assessments or RecordResources.Snapshots or RecordResources.Conditions || RecordKinds.Scenarios.IsCalled(type);
        return items.Count > ListShape.MaxItems ? throw new InputException($"\"included\" can hold up to {ListShape.MaxItems:N0} resources.") : [.. items.Where(each => !IsShownOnly(each.Type)).Select(each => new GivenRecord(
            RecordKinds.OfScenario.FirstOrDefault(kind => kind.IsCalled(each.Type))
                ?? throw new InputException($"A scenario cannot include {Excerpt.Of(each.Type)}. It takes: {string.Join(", ", RecordKinds.OfScenario.Select(kind => kind.Name))}."),
            each.Item,
            reading))];
    }

    /// <summary>With nothing <paramref name="present"/>, makes a record. <paramref name="replaces"/> clears the attributes, products and optional links that are not given.</summary>
    public async Task<StoredRecord> SaveAsync(GivenRecord given, StoredRecord? present, bool replaces, IReadOnlyList<GivenRecord>? included = null)
    {
        var kind = given.Kind;
        var kept = !replaces ? present?.Attributes : present?.Attributes["time"] is { } time ? new() { ["time"] = time.DeepClone() } : null;
        var draft = (present ?? new(kind, 0, [])) with { Attributes = kind.Changed(kept, WithRelated(given, present, kept)), Owners = Owners(given, present, replaces) };
        if (given.SetsReaders)
        {
            draft = draft.Owners.Count == 0
                ? draft with { Audience = await records.AudienceAsync(given.VisibilityOver(present is null ? Visibility.SignedIn : records.Reader.Seen[present.Audience])) }
                : kind == RecordKinds.LessonsLearnt ? draft
                : throw new InputException($"A {kind.Noun} is seen by whoever sees its scenario, so it takes no \"public\" or \"groups\".");
        }

        var record = present is null ? await records.AddAsync(draft) : await records.SaveAsync(present, draft);
        await IncludeAsync(record, included ?? [], isNew: present is null);
        foreach (var (name, relationship) in given.Relationships.Where(each => IsList(kind, each.Key)).OrderBy(each => RecordKinds.All.Select(other => other.Name).ToList().IndexOf(each.Key)))
        {
            await RelateAsync(record, name, GivenRecord.IdsIn(relationship, name), isNew: present is null);
        }

        return await records.Reader.GetAsync(kind, record.Id);
    }

    /// <summary>Sets a relationship that lists resources.</summary>
    public async Task RelateAsync(StoredRecord record, string name, List<string> ids, bool isNew = false)
    {
        if (name == RecordResources.Assessments)
        {
            await ScenarioAssessments.SetAsync(records, record.Id, ids);
            return;
        }

        var other = RecordKinds.All.First(kind => kind.Name == name);
        var numbers = ids.ConvertAll(id => Resolved(other, id));
        await (RecordLink.Of(record.Kind) is { } link && link.Other == other ? records.LinkAsync(link, record.Id, numbers) : AdoptAsync(record, other, numbers, isNew));
    }

    private static bool IsList(RecordKind kind, string name) =>
        name == RecordResources.Assessments || (RecordKinds.All.Any(other => other.Name == name) && kind.Owners.All(owner => owner.Singular != name));

    private long Resolved(RecordKind kind, string id) => made.TryGetValue((kind.Name, id), out var number) ? number : GivenRecord.Number(kind, id);

    private Dictionary<string, long> Owners(GivenRecord given, StoredRecord? present, bool replaces)
    {
        var owners = new Dictionary<string, long>();
        foreach (var owner in given.Kind.Owners)
        {
            var id = !given.Relationships.TryGetValue(owner.Singular, out var relationship) ? (replaces && owner != RecordKinds.Scenarios ? null : present?.Owner(owner))
                : GivenRecord.IdsIn(relationship, owner.Singular) switch
                {
                    [] => (long?)null,
                    [var only] => Resolved(owner, only),
                    _ => throw new InputException($"A {given.Kind.Noun} has one {owner.Noun} at most."),
                };
            if (id is not null)
            {
                owners[owner.Singular] = id.Value;
            }
        }

        return owners;
    }

    /// <summary>The changes, with those to the attributes that are also given as relationships.</summary>
    private JsonObject WithRelated(GivenRecord given, StoredRecord? present, JsonObject? kept)
    {
        var (changes, related) = (given.Changes.DeepClone().AsObject(), new JsonObject());
        if (given.Relationships.Where(each => Product.Kinds.Contains(each.Key)).ToList() is { Count: > 0 } kinds)
        {
            static IEnumerable<JsonNode?> Products(JsonObject? attributes) => attributes?[RecordResources.Products]?.AsArray() ?? [];
            var others = Products(changes.ContainsKey(RecordResources.Products) ? changes : kept).Where(product => !given.Relationships.ContainsKey((string)product!["kind"]!));
            related[RecordResources.Products] = new JsonArray([
                .. others.Select(product => product!.DeepClone()),
                .. kinds.SelectMany(each => ProductLinks.Read(each.Key, each.Value, Products(present?.Attributes).Where(product => (string?)product!["kind"] == each.Key)))]);
        }

        var entries = IncludedWeather.Inline(given.Relationships.GetValueOrDefault(RecordResources.Conditions));
        if (entries.Count > 0)
        {
            related[RecordResources.Conditions] = changes[RecordResources.Conditions] is null
                ? new JsonArray([.. entries.Select(entry => entry.DeepClone())])
                : throw new InputException("conditions is given both as an attribute and as a relationship.");
        }

        given.Kind.ReadChanges(related, reading).ToList().ForEach(change => changes[change.Key] = change.Value?.DeepClone());
        IncludedWeather.Apply(given.Weather, changes, present?.Attributes, kept);
        return changes;
    }

    /// <summary>One with the id of a record of the scenario changes that record. Any other is new, and its id only names it in the document.</summary>
    private async Task IncludeAsync(StoredRecord scenario, IReadOnlyList<GivenRecord> included, bool isNew)
    {
        foreach (var given in RecordKinds.OfScenario.SelectMany(kind => included.Where(record => record.Kind == kind)))
        {
            var own = !isNew && long.TryParse(given.Id, out var id) ? (await records.Reader.FindAsync(given.Kind, [id])).Find(record => record.Scenario == scenario.Id) : null;
            given.Relationships[RecordKinds.Scenarios.Singular] = scenario.Id;

            // Each record says what it belongs to, so the lists of those that belong to it say nothing more.
            RecordKinds.OfScenario.Where(other => other.Owners.Contains(given.Kind)).ToList().ForEach(other => given.Relationships.Remove(other.Name));
            var saved = await SaveAsync(given, own, replaces: false);
            made[(given.Kind.Name, given.Id ?? $"{saved.Id}")] = saved.Id;
        }
    }

    /// <summary>A list of the records that belong to one only ever adds: a client with an old list must not delete what others have logged since.</summary>
    private async Task AdoptAsync(StoredRecord owner, RecordKind kind, List<long> ids, bool isNew)
    {
        var isScenario = owner.Kind == RecordKinds.Scenarios;
        var unlisted = (await records.Reader.OwnedIdsAsync(kind, owner.Kind, [owner.Id]))[owner.Id].Except(ids).Except(made.Where(each => each.Key.Kind == kind.Name).Select(each => each.Value)).ToList();
        if (unlisted.Count > 0)
        {
            reading.Warnings.Add($"These {kind.Name} are not in the list, and were kept: {string.Join(", ", unlisted)}. Change or delete each at its own address.");
        }

        foreach (var id in ids)
        {
            var record = await records.Reader.GetAsync(kind, id);
            if (record.Owner(owner.Kind) is null)
            {
                await records.SaveAsync(record, record with { Owners = new Dictionary<string, long>(record.Owners) { [owner.Kind.Singular] = owner.Id } });
            }
            else if (record.Owner(owner.Kind) != owner.Id && isNew && isScenario)
            {
                await CopyAsync(record, owner.Id);
            }
            else if (record.Owner(owner.Kind) != owner.Id)
            {
                throw new ConflictException($"The {kind.Noun} {id} belongs to another {owner.Kind.Noun}.");
            }
        }
    }

    /// <summary>Posting a fetched scenario copies it, and so its records. Links to records that are not copied are left behind.</summary>
    private async Task CopyAsync(StoredRecord record, long scenario)
    {
        var owners = record.Kind.Owners.Where(owner => made.ContainsKey((owner.Name, $"{record.Owner(owner)}"))).ToDictionary(owner => owner.Singular, owner => made[(owner.Name, $"{record.Owner(owner)}")]);
        owners[RecordKinds.Scenarios.Singular] = scenario;
        var copy = made[(record.Kind.Name, $"{record.Id}")] = (await records.AddAsync(record with { Uid = Guid.NewGuid(), Owners = owners })).Id;
        if (RecordLink.Of(record.Kind) is { } link)
        {
            await records.LinkAsync(link, copy, [.. (await records.Reader.LinkedIdsAsync(link, [record.Id]))[record.Id].Select(other => Resolved(link.Other, $"{other}"))]);
        }
    }
}
