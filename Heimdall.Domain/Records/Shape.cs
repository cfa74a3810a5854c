using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Records;

/// <summary>How values are read: the zone of times that name none, and where to say what was assumed.</summary>
internal sealed record Reading(TimeZoneInfo Zone)
{
    public List<string> Warnings { get; } = [];

    public static Reading InUtc() => new(TimeZoneInfo.Utc);
}

/// <summary>What an attribute can hold. It takes a value as people write it, and gives it in its one spelling or says what is wrong with it.</summary>
internal abstract record Shape
{
    /// <summary>Of its column; null for what a layer's field cannot hold.</summary>
    public virtual FieldType? FieldType => null;

    /// <summary>In JSON Schema, as OpenAPI 3.0 has it.</summary>
    public abstract JsonObject Schema { get; }

    /// <summary>Names and words are compared by these, so that hazard_type, Hazard type and hazardType are one.</summary>
    public static string Letters(string text) => !text.AsSpan().ContainsAnyExceptInRange('a', 'z') ? text : string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A blank is no value. The result has no parent.</summary>
    public JsonNode? Read(JsonNode? given, string name, Reading reading) =>
        given is null || (given.GetValueKind() == JsonValueKind.String && string.IsNullOrWhiteSpace(TextOf(given))) ? null : ReadValue(given, name, reading);

    protected static string TextOf(JsonNode given) => given.GetValueKind() != JsonValueKind.String ? given.ToJsonString()
        : given.AsValue().TryGetValue<string>(out var text) ? text : given.Deserialize<string>()!;

    protected static InputException Refusal(string name, string wanted, JsonNode given) => new($"{name} must be {wanted}, not {Excerpt.Of(TextOf(given))}.") { Locator = name };

    protected abstract JsonNode? ReadValue(JsonNode given, string name, Reading reading);
}

internal sealed record TextShape(int MaxLength) : Shape
{
    public static TextShape Line { get; } = new(1000);

    public static TextShape Prose { get; } = new(100_000);

    public override FieldType? FieldType => Layers.FieldType.Text;

    public override JsonObject Schema => new() { ["type"] = "string", ["maxLength"] = MaxLength };

    protected override JsonNode ReadValue(JsonNode given, string name, Reading reading) =>
        given is JsonValue && TextOf(given) is var text && text.Length <= MaxLength && !text.Contains('\0', StringComparison.Ordinal)
            ? text
            : throw Refusal(name, $"a text of up to {MaxLength:N0} characters", given);
}

/// <summary>Each of <paramref name="Words"/> is a spelling, with its synonyms after bars.</summary>
internal sealed record ChoiceShape(params string[] Words) : Shape
{
    private readonly Dictionary<string, string> known = Words.Select(word => word.Split('|')).SelectMany(all => all.Select(word => (Letters(word), all[0]))).ToDictionary();

    /// <summary>Whether any other word is kept as it was written.</summary>
    public bool IsOpen { get; init; }

    public override FieldType? FieldType => Layers.FieldType.Text;

    public override JsonObject Schema => IsOpen
        ? new() { ["type"] = "string", ["example"] = Spellings.First() }
        : new() { ["type"] = "string", ["enum"] = new JsonArray([.. Spellings.Select(word => JsonValue.Create(word))]) };

    private IEnumerable<string> Spellings => Words.Select(word => word.Split('|')[0]);

    public string? Find(string word) => known.GetValueOrDefault(Letters(word));

    protected override JsonNode? ReadValue(JsonNode given, string name, Reading reading) =>
        given is JsonValue && Find(TextOf(given)) is { } word ? word
        : IsOpen ? TextShape.Line.Read(given, name, reading)
        : throw Refusal(name, $"one of {string.Join(", ", Spellings)}", given);
}

internal sealed record NumberShape(double Least, double Greatest, string Unit = "") : Shape
{
    public bool IsWhole { get; init; }

    public override FieldType? FieldType => IsWhole ? Layers.FieldType.Integer : Layers.FieldType.Real;

    public override JsonObject Schema => new() { ["type"] = IsWhole ? "integer" : "number", ["minimum"] = Least, ["maximum"] = Greatest, ["description"] = Unit };

    protected override JsonNode ReadValue(JsonNode given, string name, Reading reading) =>
        NumberIn(given) is { } number && number >= Least && number <= Greatest && (!IsWhole || double.IsInteger(number))
            ? IsWhole ? JsonValue.Create((int)number) : JsonValue.Create(number)
            : throw Refusal(name, $"a {(IsWhole ? "whole " : "")}number from {Least:#,0} to {Greatest:#,0}{(Unit.Length > 0 ? $" ({Unit})" : "")}", given);

    /// <summary>A quoted number may end in the attribute's own unit, as in "80 %".</summary>
    private double? NumberIn(JsonNode given)
    {
        if (given is JsonValue value && value.TryGetValue<double>(out var number))
        {
            return number;
        }

        var text = TextOf(given).AsSpan().Trim();
        return double.TryParse(text.EndsWith(Unit, StringComparison.Ordinal) ? text[..^Unit.Length] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) ? number : null;
    }
}

internal sealed record TruthShape : Shape
{
    public override FieldType? FieldType => Layers.FieldType.Boolean;

    public override JsonObject Schema => new() { ["type"] = "boolean" };

    protected override JsonNode ReadValue(JsonNode given, string name, Reading reading) => TextOf(given).Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "1" => true,
        "false" or "no" or "0" => false,
        _ => throw Refusal(name, "true or false", given),
    };
}

internal sealed record TimeShape : Shape
{
    public override FieldType? FieldType => Layers.FieldType.DateTime;

    public override JsonObject Schema => new() { ["type"] = "string", ["format"] = "date-time" };

    protected override JsonNode ReadValue(JsonNode given, string name, Reading reading)
    {
        var text = TextOf(given).Trim();
        if (IsoTime.TryParse(text) is not { Year: >= 2 and < 9000 } time)
        {
            throw Refusal(name, "a time such as 2018-11-08T06:30:00Z", given);
        }

        if (text.AsSpan("yyyy-MM-dd".Length).IndexOfAny("Z+-") < 0)
        {
            reading.Warnings.Add($"{name} names no time zone, and was read in {reading.Zone.Id}.");
            time -= reading.Zone.GetUtcOffset(DateTime.SpecifyKind(time, DateTimeKind.Unspecified));
        }

        return IsoTime.Format(time);
    }
}

/// <summary>A lone item is taken for a list of one, and an empty list for no value.</summary>
internal sealed record ListShape(Shape Item) : Shape
{
    public const int MaxItems = 1000;

    public override JsonObject Schema => new() { ["type"] = "array", ["maxItems"] = MaxItems, ["items"] = Item.Schema };

    protected override JsonNode? ReadValue(JsonNode given, string name, Reading reading) =>
        given is JsonArray { Count: > MaxItems } ? throw Refusal(name, $"a list of up to {MaxItems:N0} entries", given)
        : (given as IEnumerable<JsonNode?> ?? [given]).Select((item, i) => Item.Read(item, $"{name}[{i}]", reading)).OfType<JsonNode>().ToArray() is { Length: > 0 } items ? new JsonArray(items)
        : null;
}
