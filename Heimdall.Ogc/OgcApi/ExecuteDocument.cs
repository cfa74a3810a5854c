using System.Text.Json;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;

namespace Heimdall.Ogc.OgcApi;

/// <summary>The JSON that asks for a process to be run.</summary>
internal sealed record ExecuteDocument(IReadOnlyList<ProcessValue> Inputs, ResponseForm Form)
{
    public static ExecuteDocument Read(ProcessDescription process, ReadOnlyMemory<byte> body)
    {
        try
        {
            // A doubled input must not be passed over.
            using var document = JsonDocument.Parse(body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Read(process, document.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException($"The request is not JSON of the form {{\"inputs\": {{…}}}}: {Excerpt.Printable(failure.Message)}", failure);
        }
    }

    private static ExecuteDocument Read(ProcessDescription process, JsonElement root)
    {
        if (root.EnumerateObject().Select(member => member.Name).FirstOrDefault(name => name is not ("inputs" or "outputs" or "response")) is { } unknown)
        {
            throw new InputException($"The request has a member {Excerpt.Of(unknown)}. It can have inputs, outputs and response.");
        }

        List<OutputChoice> outputs = [.. Members(root, "outputs").Select(output => new OutputChoice(
            output.Name, Choice(output.Value, "transmissionMode", "value", "reference") == "reference", output.Value.TryGetProperty("format", out var format) ? Text(format, "mediaType") : null))];

        // The standard's default is raw, but several raw outputs are a multipart message, which nobody expects unasked.
        var isRaw = Choice(root, "response", "raw", "document") is { } response ? response == "raw" : outputs is [{ AsReference: false }];
        return new([.. Members(root, "inputs").SelectMany(input => Values(process.Input(input.Name), input.Value))], new ResponseForm(outputs, isRaw));
    }

    private static JsonProperty[] Members(JsonElement parent, string name) => parent.TryGetProperty(name, out var members) ? [.. members.EnumerateObject()] : [];

    private static string? Text(JsonElement parent, string name) => parent.TryGetProperty(name, out var member) ? member.GetString() : null;

    private static string? Choice(JsonElement parent, string name, params string[] choices) =>
        Text(parent, name) is var given && (given is null || choices.Contains(given)) ? given : throw new InputException($"{name} can be {string.Join(" or ", choices)}.");

    private static IEnumerable<ProcessValue> Values(Parameter parameter, JsonElement given) =>
        given.ValueKind == JsonValueKind.Array && (parameter.MaxOccurs > 1 || parameter.Kind != ParameterKind.Data)
            ? given.EnumerateArray().Select(item => Value(parameter, item))
            : [Value(parameter, given)];

    private static ProcessValue Value(Parameter parameter, JsonElement given)
    {
        var (mediaType, encoding) = ((string?)null, (string?)null);
        if (given.ValueKind == JsonValueKind.Object && Text(given, "href") is { } href)
        {
            return ProcessValue.At(parameter.Id, href, Text(given, "type"));
        }

        if (given.ValueKind == JsonValueKind.Object && given.TryGetProperty("value", out var qualified))
        {
            (mediaType, encoding, given) = (Text(given, "mediaType"), Text(given, "encoding"), qualified);
        }

        return given.ValueKind switch
        {
            JsonValueKind.String => ProcessValue.Inline(parameter, given.GetString()!, mediaType, encoding),
            JsonValueKind.Null => throw parameter.Mistake("is null. Leave it out instead"),
            JsonValueKind.Object or JsonValueKind.Array when parameter.Kind is not (ParameterKind.Data or ParameterKind.Box) => throw parameter.Mistake("takes a simple value"),
            _ => ProcessValue.Of(parameter.Id, given.GetRawText(), mediaType ?? ProcessValue.Json),
        };
    }
}
