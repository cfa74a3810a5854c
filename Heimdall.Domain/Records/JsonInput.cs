using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Records;

/// <summary>The one way in for callers' JSON documents.</summary>
internal static class JsonInput
{
    /// <summary><paramref name="subject"/> is what messages call the document.</summary>
    public static JsonNode? Parse(ReadOnlySpan<byte> given, string subject)
    {
        var bytes = given is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : given;
        try
        {
            // A node reads its text only when asked, and would fail far from here.
            for (var reader = new Utf8JsonReader(bytes); reader.Read();)
            {
                if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName && reader.GetString()!.Contains('\0', StringComparison.Ordinal))
                {
                    throw new InputException($"{subject} holds a NUL character, which no text can.");
                }
            }

            return JsonNode.Parse(bytes, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException(bytes.IsEmpty ? $"{subject} is empty, and must be JSON." : $"{subject} is not valid JSON in UTF-8: {failure.Message}", failure);
        }
    }
}
