using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>A resource object as a client sent it, with its attributes read and its relationships under their own names.</summary>
internal sealed class GivenRecord
{
    private readonly JsonObject readers = [];

    public GivenRecord(RecordKind kind, JsonNode? data, Reading reading, long? id = null)
    {
        var resource = data as JsonObject ?? throw new InputException("The document needs a resource object as its \"data\".");
        (Kind, Id) = (kind, resource["id"]?.ToString());
        if (resource["type"] is { } type && !kind.IsCalled($"{type}"))
        {
            throw new ConflictException($"The resource's type must be '{kind.Name}', not {Excerpt.Of($"{type}")}.");
        }

        if (id is not null && Id is not null && Id != $"{id}")
        {
            throw new ConflictException($"The id {Excerpt.Of(Id)} is not the one in the address.");
        }

        var attributes = new JsonObject();
        foreach (var (name, value) in JsonApiRequest.ObjectIn(resource, "attributes") ?? [])
        {
            if (kind.Attributes.Find(name) is null && kind.Owners.FirstOrDefault(owner => owner.IsCalled(name)) is { } owner)
            {
                Relationships[owner.Singular] = value;
            }
            else
            {
                (ReaderAttributes.Shape.Find(name) is null ? attributes : readers)[name] = value?.DeepClone();
            }
        }

        (Changes, readers) = (kind.ReadChanges(attributes, reading), ReaderAttributes.Shape.ReadChanges(readers, "", reading));
        Uid = Guid.TryParse(JsonApiRequest.Member(attributes, "uid")?.ToString(), out var uid) ? uid : null;
        foreach (var (name, value) in JsonApiRequest.ObjectIn(resource, "relationships") ?? [])
        {
            Relationships[RelationshipOf(kind, name)] = value;
        }

        // Some clients put lists of records beside the relationships. Anything else there would be lost unnoticed.
        foreach (var (name, value) in resource.Where(member => member.Key.ToLowerInvariant() is not ("type" or "id" or "lid" or "attributes" or "relationships" or "links" or "meta")))
        {
            Relationships[RecordResources.Relationship(kind, name) ?? throw new InputException($"{Excerpt.Of(name)} belongs in the resource's \"attributes\".")] = value;
        }

        Weather = kind == RecordKinds.Scenarios ? IncludedWeather.Read((resource.Parent as JsonObject)?["included"], Relationships.GetValueOrDefault(RecordResources.Conditions), reading) : [];
    }

    public RecordKind Kind { get; }

    public string? Id { get; }

    public Guid? Uid { get; }

    public JsonObject Changes { get; }

    public Dictionary<string, JsonNode?> Relationships { get; } = [];

    /// <summary>The entries of a scenario's conditions that its document has as included resources.</summary>
    public IReadOnlyList<JsonNode> Weather { get; }

    public bool SetsReaders => readers.Count > 0;

    public static string RelationshipOf(RecordKind kind, string name) =>
        RecordResources.Relationship(kind, name) ?? (kind == RecordKinds.Scenarios ? ProductLinks.KindOf(name) : null) ?? throw new InputException(
            $"A {kind.Noun} has no relationship {Excerpt.Of(name)}. It has: {string.Join(", ", RecordResources.RelationshipsOf(kind).Concat(kind == RecordKinds.Scenarios ? Product.Kinds : []))}.");

    /// <summary>The ids in a relationship, given as JSON:API has it, as bare ids, or as the addresses of resources.</summary>
    public static List<string> IdsIn(JsonNode? relationship, string name) => relationship switch
    {
        null => [],
        JsonArray { Count: > ListShape.MaxItems } => throw new InputException($"{name} can list up to {ListShape.MaxItems:N0} resources at a time."),
        JsonArray list => [.. list.SelectMany(item => IdsIn(item, name)).Distinct()],
        JsonObject members when members.TryGetPropertyValue("data", out var data) => IdsIn(data, name),
        JsonObject members when members["type"] is { } type && !IsTypeOf($"{type}", name) => throw new ConflictException($"{name} cannot link to a resource of the type {Excerpt.Of($"{type}")}."),
        JsonObject members when members["id"] is JsonValue id => [$"{id}"],
        JsonObject members when (members["links"] as JsonObject)?["related"] is JsonValue address => IdsIn(address, name),
        JsonValue value when $"{value}".TrimEnd('/').Split('/') is var parts && (parts.Length == 1 || IsTypeOf(parts[^2], name)) => [parts[^1]],
        _ => throw new InputException($"The relationship {name} needs \"data\", with the type and id of each resource."),
    };

    public static long Number(RecordKind kind, string id) =>
        long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : throw new NotFoundException($"There is no {kind.Noun} {Excerpt.Of(id)}.");

    public Visibility VisibilityOver(Visibility present) => ReaderAttributes.Over(present, readers);

    private static bool IsTypeOf(string type, string relationship) =>
        RecordKinds.All.FirstOrDefault(kind => kind.IsCalled(relationship))?.IsCalled(type) ?? Shape.Letters(type).TrimEnd('s') == relationship.TrimEnd('s');
}
