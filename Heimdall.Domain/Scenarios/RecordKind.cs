using System.Text.Json.Nodes;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Domain.Scenarios;

/// <summary>One type of scenario record. The JSON API, WFS-T, messages and files all put their values through it.</summary>
/// <param name="Name">Its type in JSON:API, its path and its table.</param>
/// <param name="Singular">What a link to one is called.</param>
/// <param name="Noun">What messages call one.</param>
/// <param name="Attributes">What it holds, links aside.</param>
internal sealed record RecordKind(string Name, string Singular, string Noun, ObjectShape Attributes)
{
    private static readonly string[] SetByServer = ["id", "uid", "author", "modified"];

    /// <summary>The records that it links to, one of each at most, in columns named by their <see cref="Singular"/>.</summary>
    public IReadOnlyList<RecordKind> Owners { get; init; } = [];

    /// <summary>Rewrites other ways of giving the attributes, before they are read.</summary>
    public Action<JsonObject> Prepare { get; init; } = _ => { };

    /// <summary>The rules between attributes. It may put them in order.</summary>
    public Action<JsonObject> Check { get; init; } = _ => { };

    public Member? Place => Array.Find(Attributes.Members, member => member.Shape is PlaceShape);

    /// <summary>The attributes as a table has them: an object's members stand beside the others.</summary>
    public IEnumerable<(Member Member, string? Within)> Columns => Attributes.Members.SelectMany(member =>
        member.Shape is ObjectShape inner ? inner.Members.Select(part => (part, (string?)member.Name)) : [(member, null)]);

    /// <summary>With no shares yet, and so no rows.</summary>
    public Layer Layer => new(Name, Place is null ? LayerKind.Table : LayerKind.Vector)
    {
        Table = new(LayerTable.RecordsSchema, Name),
        Srid = Place is null ? 0 : Crs.LonLat,
        Fields =
        [
            .. Owners.Select(owner => new Field(owner.Singular, FieldType.Long) { Column = owner.Singular }),
            .. Columns.Select(column => column.Member.Shape.FieldType is { } type ? new Field(column.Member.Name, type) { Column = column.Member.Name } : null).OfType<Field>(),
        ],
    };

    /// <summary>In any spelling of its name or its singular.</summary>
    public bool IsCalled(string name) => Shape.Letters(name).Replace("learned", "learnt", StringComparison.Ordinal).Replace("lernt", "learnt", StringComparison.Ordinal) is var letters
        && (letters == Name || letters == Singular || letters.TrimEnd('s') == Noun.Split(' ')[^1]);

    /// <summary>The given attributes in their one spelling, with null for those to be cleared. What the server sets is passed over.</summary>
    public JsonObject ReadChanges(JsonObject given, Reading reading)
    {
        var attributes = new JsonObject(given.Where(member => !SetByServer.Contains(Shape.Letters(member.Key))).Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())));
        Prepare(attributes);
        return Attributes.ReadChanges(attributes, "", reading);
    }

    /// <summary>All of a record's attributes after the changes; with none present, those of a new one.</summary>
    public JsonObject Changed(JsonObject? present, JsonObject changes)
    {
        var whole = Attributes.Changed(present, changes);
        Check(whole);
        return whole;
    }

    public JsonObject Read(JsonObject given, Reading reading) => Changed(null, ReadChanges(given, reading));
}
