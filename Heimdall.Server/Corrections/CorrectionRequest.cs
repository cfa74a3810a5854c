using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;

namespace Heimdall.Server.Corrections;

/// <summary>The body that makes a correction.</summary>
internal sealed record CorrectionRequest
{
    private const int MaxBytes = 1 << 20;

    public required string Layer { get; init; }

    /// <summary>A number or a text, as the layer's id field is.</summary>
    public required JsonValue Feature { get; init; }

    public required JsonObject Values { get; init; }

    public string? Reason { get; init; }

    public static CorrectionRequest Read(ReadOnlySpan<byte> body)
    {
        const string Example = """A correction looks like {"layer": "gois", "feature": 7, "values": {"risk_level": "high"}, "reason": "…"}.""";
        if (body.Length > MaxBytes)
        {
            throw new InputException("A correction can have 1 MB.");
        }

        try
        {
            var request = JsonSerializer.Deserialize<CorrectionRequest>(body.StartsWith(Encoding.UTF8.Preamble) ? body[3..] : body, ImpactJson.Options) ?? throw new InputException(Example);

            // Nodes decode their text only when it is asked for, and a broken one must fail here.
            _ = request.Feature.ToString() + string.Concat(request.Values.Select(value => value.Value?.ToString()));
            return request;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"The body cannot be read{(failure is JsonException { Path: { } path } ? $" at {Excerpt.Of(path)}" : "")}. {Example}", failure);
        }
    }
}
