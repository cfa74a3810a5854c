using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Scenarios;

/// <summary>The JSON of scenarios, their records and snapshots: names in lower case, geometries in GeoJSON, and no member for what is unknown.</summary>
internal static class ScenarioJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = new LowerCase(),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { PlaceShape.GeoJson },
    };

    public static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, Options);

    private sealed class LowerCase : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name.ToLowerInvariant();
    }
}

/// <summary>Keeps an assessment's own spelling inside a scenario's JSON. Members that a later version added are passed over.</summary>
internal sealed class InImpactJson<T> : JsonConverter<T>
{
    private readonly JsonSerializerOptions tolerant = new(ImpactJson.Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip };

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => JsonSerializer.Deserialize<T>(ref reader, tolerant);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, value, tolerant);
}
