using System.Globalization;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Layers;

/// <summary>The fields of several layers as one list. Fields of one name share a column, of a type that holds them all.</summary>
internal sealed class CombinedFields
{
    private readonly Dictionary<Layer, int[]> indexes = new(ReferenceEqualityComparer.Instance);

    public CombinedFields(IReadOnlyList<Layer> layers)
    {
        Fields = [.. layers.SelectMany(layer => layer.Fields).GroupBy(field => field.Name, StringComparer.OrdinalIgnoreCase).Select(same => same.First() with { Type = Common([.. same]) })];
        foreach (var layer in layers)
        {
            var names = layer.Fields.Select(field => field.Name).ToList();
            indexes[layer] = [.. Fields.Select(field => names.FindIndex(name => name.Equals(field.Name, StringComparison.OrdinalIgnoreCase)))];
        }
    }

    public IReadOnlyList<Field> Fields { get; }

    public static string Text(object value) => value switch
    {
        DateTime time => IsoTime.Format(time),
        DateOnly date => IsoTime.Format(date),
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    public object?[] Values(Layer layer, Feature feature) => [.. indexes[layer].Select((index, i) => index < 0 || feature.Values[index] is not { } value ? null : Fields[i].Type switch
    {
        FieldType.Text => Text(value),
        FieldType.Long => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        FieldType.Real => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        _ => value,
    })];

    private static FieldType Common(List<Field> same) => same.Select(field => field.Type).Distinct().Order().ToList() switch
    {
        [var only] => only,
        [FieldType.Integer, FieldType.Long or FieldType.Real] pair => pair[1],
        _ => FieldType.Text,
    };
}
