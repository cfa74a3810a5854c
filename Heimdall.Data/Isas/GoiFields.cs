using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Isas;

/// <summary>How the JSON attributes of GOIs become the fields of a layer. An agency may give its GOIs any attributes of its own.</summary>
internal static class GoiFields
{
    public const string Priority = "priority";
    public const string RiskLevel = "risk_level";
    private const string Created = "creationtime";

    public static IReadOnlyList<Field> Basic { get; } =
        [new("name", FieldType.Text), new("type", FieldType.Text), new("criticality", FieldType.Text), new(Priority, FieldType.Boolean), new(Created, FieldType.DateTime)];

    /// <summary>The fields that the layer lacks, and those of whole numbers that must now hold fractions.</summary>
    public static List<Field> Wanted(Layer layer, IEnumerable<JsonObject> attributes)
    {
        var given = attributes.SelectMany(each => each).Where(pair => pair.Value is not null)
            .GroupBy(pair => pair.Key, pair => pair.Value!, StringComparer.OrdinalIgnoreCase).Take(FeatureTable.MaxFields + 1)
            .Select(values => new Field(values.Key, TypeOf(values.Key, [.. values]))).ToList();
        var fresh = Names.Fit([.. layer.Fields, .. given.Where(field => layer.FindField(field.Name) is null)]).Skip(layer.Fields.Count);
        var widened = given.Where(field => field.Type == FieldType.Real).Select(field => layer.FindField(field.Name)).OfType<Field>().Where(field => field is { IsNumeric: true, Type: not FieldType.Real });
        return [.. fresh, .. widened.Distinct().Select(field => field with { Type = FieldType.Real })];
    }

    public static FeatureValues Read(Layer layer, JsonObject attributes)
    {
        var values = new FeatureValues();
        foreach (var (name, json) in attributes)
        {
            // Only an empty value can be without a field by now.
            if ((json is null ? layer.FindField(name) : layer.GetField(name)) is { } field)
            {
                var text = json?.GetValueKind() == JsonValueKind.String ? (string?)json : json?.ToJsonString();
                values.Fields[field] = text is null ? null : FieldText.Parse(field, field.Name == RiskLevel ? LevelWord(text) : text);
            }
        }

        return values;
    }

    /// <summary>For a new GOI, where the layer has the fields.</summary>
    public static void AddDefaults(Layer layer, FeatureValues values, DateTime now)
    {
        if (layer.FindField(Created) is { Type: FieldType.DateTime } created)
        {
            values.Fields.TryAdd(created, now);
        }

        if (layer.FindField(Priority) is { Type: FieldType.Boolean } priority)
        {
            values.Fields.TryAdd(priority, false);
        }
    }

    private static string LevelWord(string text) => Levels.TryParse(text)?.Word() ?? throw new InputException($"A risk level is very low, low, medium, high or very high, not {Excerpt.Of(text)}.");

    private static FieldType TypeOf(string name, List<JsonNode> values) =>
        name == ResultFields.Eta ? FieldType.DateTime
        : values.TrueForAll(value => value.GetValueKind() is JsonValueKind.True or JsonValueKind.False) ? FieldType.Boolean
        : !values.TrueForAll(value => value.GetValueKind() == JsonValueKind.Number) ? FieldType.Text
        : values.TrueForAll(value => value.AsValue().TryGetValue<long>(out _)) ? FieldType.Long
        : FieldType.Real;
}
