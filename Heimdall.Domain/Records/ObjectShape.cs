using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Records;

internal sealed record Member(string Name, Shape Shape, params string[] Aliases)
{
    public bool IsRequired { get; init; }
}

/// <summary>An object with known members. Any other is refused, since a misspelt one would be lost unnoticed.</summary>
internal sealed record ObjectShape(params Member[] Members) : Shape
{
    private readonly Dictionary<string, Member> known = Members.SelectMany(member => member.Aliases.Prepend(member.Name).Select(name => (Letters(name), member))).ToDictionary();

    /// <summary>Whether a bare value stands for the first member.</summary>
    public bool TakesBareValue { get; init; }

    public override JsonObject Schema
    {
        get
        {
            var schema = new JsonObject { ["type"] = "object", ["properties"] = new JsonObject(Members.Select(member => KeyValuePair.Create(member.Name, (JsonNode?)member.Shape.Schema))) };
            if (Members.Where(member => member.IsRequired).Select(member => JsonValue.Create(member.Name)).ToArray<JsonNode?>() is { Length: > 0 } required)
            {
                schema["required"] = new JsonArray(required);
            }

            return schema;
        }
    }

    public Member? Find(string name) => known.GetValueOrDefault(Letters(name));

    /// <summary>Only the members that are given, with null for those that are given as nothing. An object among them is read likewise.</summary>
    public JsonObject ReadChanges(JsonObject given, string path, Reading reading)
    {
        var changes = new JsonObject();
        foreach (var (name, value) in given)
        {
            var member = Find(name) ?? throw new InputException(
                $"There is no attribute {Excerpt.Of(path + name)}. There are: {string.Join(", ", Members.Select(each => each.Name))}.")
            { Locator = path + name };
            var read = member.Shape is ObjectShape inner && value is JsonObject part
                ? inner.ReadChanges(part, $"{path}{member.Name}.", reading)
                : member.Shape.Read(value, path + member.Name, reading);

            // A client may add its own spelling to a document that it fetched, in which ours has no value.
            changes[member.Name] = changes[member.Name] is not { } earlier || JsonNode.DeepEquals(earlier, read) ? read
                : read is null ? earlier.DeepClone()
                : throw new InputException($"{path}{member.Name} is given twice, in two spellings and with different values.") { Locator = path + member.Name };
        }

        return changes;
    }

    /// <summary>The members in their order, with the changes made and without those that have no value.</summary>
    public JsonObject Changed(JsonObject? present, JsonObject changes, string path = "")
    {
        var whole = new JsonObject();
        foreach (var member in Members)
        {
            var value = !changes.TryGetPropertyValue(member.Name, out var change) ? present?[member.Name]?.DeepClone()
                : member.Shape is ObjectShape inner && change is JsonObject part ? inner.Changed(present?[member.Name] as JsonObject, part, $"{path}{member.Name}.")
                : change?.DeepClone();
            if (value is not (null or JsonObject { Count: 0 }))
            {
                whole[member.Name] = value;
            }
            else if (member.IsRequired)
            {
                throw new InputException($"{path}{member.Name} is needed.") { Locator = path + member.Name };
            }
        }

        return whole;
    }

    protected override JsonNode? ReadValue(JsonNode given, string name, Reading reading)
    {
        var members = given as JsonObject ?? (TakesBareValue && given is JsonValue ? new() { [Members[0].Name] = given.DeepClone() } : throw Refusal(name, "an object, in { }", given));
        return Changed(null, ReadChanges(members, name + ".", reading), name + ".") is { Count: > 0 } whole ? whole : null;
    }
}
