using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Sensors;

/// <summary>The JSON of all that concerns sensors: names in snake case, words in kebab case, geometries in GeoJSON.</summary>
internal static class SensorJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { PlaceShape.GeoJson, new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    public static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, Options);

    public static string Word(this ResultType type) => type.ToString().ToLowerInvariant();

    /// <summary>An observation with its result as it was sent and, where it can be had, in the phenomenon's unit.</summary>
    public static JsonObject Of(Series series, Observation observation)
    {
        var members = Node(observation)!.AsObject();
        Array.ForEach(["value", "text", "copy", series.Key.Type == ResultType.Geometry ? "geometry" : ""], name => members.Remove(name));
        members.Insert(1, "result", series.Key.Type switch
        {
            ResultType.Geometry => Node(observation.Geometry),
            ResultType.Truth => observation.Value is { } truth ? truth != 0 : null,
            ResultType.Category or ResultType.Text => observation.Text,
            _ => observation.Value,
        });
        if (series.Meaning.Conversion is { } conversion)
        {
            members.Insert(2, "harmonised", observation.Value is { } value && conversion.Apply(value) is var converted && double.IsFinite(converted) ? converted : null);
        }

        members["flags"] = Node(observation.Flags.Words());
        return members;
    }
}
