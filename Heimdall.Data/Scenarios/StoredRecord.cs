using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Scenarios;

/// <summary>A scenario or one of its records, with its attributes as its kind spells them.</summary>
internal sealed record StoredRecord(RecordKind Kind, long Id, JsonObject Attributes)
{
    public Guid Uid { get; init; } = Guid.NewGuid();

    /// <summary>That of a record with a scenario follows the scenario's, whatever is written here.</summary>
    public int Audience { get; init; }

    public string? Author { get; init; }

    public DateTime Modified { get; init; }

    /// <summary>The ids of the records that it links to, by their kinds' singulars.</summary>
    public IReadOnlyDictionary<string, long> Owners { get; init; } = new Dictionary<string, long>();

    public long? Scenario => Owner(RecordKinds.Scenarios);

    public string Revision => $"{Id}-{Modified.Ticks / 10:x}";

    public long? Owner(RecordKind kind) => Owners.TryGetValue(kind.Singular, out var id) ? id : null;

    public T As<T>()
        where T : ScenarioRecord
    {
        var members = Attributes.DeepClone().AsObject();
        (members["id"], members["uid"], members["author"]) = (Id, Uid, Author);
        foreach (var (name, id) in Owners)
        {
            members[name] = id;
        }

        return members.Deserialize<T>(ScenarioJson.Options)!;
    }
}
