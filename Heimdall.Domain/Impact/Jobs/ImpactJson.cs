using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Jobs;

/// <summary>The JSON of job documents and summaries.</summary>
internal static partial class ImpactJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        PropertyNameCaseInsensitive = true,

        // A misspelt or doubled setting must not be passed over.
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new LevelConverter(), new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    private static JsonSerializerOptions WithoutDefaults { get; } = new(Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    public static string Write(ImpactJob job) => JsonSerializer.Serialize(job, WithoutDefaults);

    public static ImpactJob ReadJob(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<ImpactJob>(json, Options) ?? throw new InputException("The job is empty.");
        }
        catch (JsonException failure)
        {
            var reason = failure.Message switch
            {
                var text when text.Contains("could not be mapped", StringComparison.Ordinal) => "there is no such setting",
                var text when text.Contains("missing required", StringComparison.Ordinal) => "this is missing: " + text[(text.LastIndexOf(':') + 1)..].Trim(' ', '.'),
                var text when text.Contains("IReadOnlyList", StringComparison.Ordinal) => "a list in [ ] is expected",
                var text when text.Contains("could not be converted", StringComparison.Ordinal) || text.Contains("null", StringComparison.Ordinal) => "the value is not of the kind expected",
                var text => Technical().Replace(text, "").Trim(' ', '.'),
            };
            throw new InputException($"The job cannot be read at line {failure.LineNumber + 1} ({failure.Path}): {reason}.", failure);
        }
    }

    [GeneratedRegex(@"( of type 'Heimdall[^']*')|Path: .*")]
    private static partial Regex Technical();

    private sealed class LevelConverter : JsonConverter<Level>
    {
        public override Level Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Levels.TryParse(reader.GetString() ?? "") ?? throw new JsonException("a level is very low, low, medium, high or very high");

        public override void Write(Utf8JsonWriter writer, Level value, JsonSerializerOptions options) => writer.WriteStringValue(value.Word());
    }
}
