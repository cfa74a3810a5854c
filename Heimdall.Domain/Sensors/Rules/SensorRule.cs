using Heimdall.Domain.Access;
using Heimdall.Domain.Records;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>A stored query, and where its events go. It watches the sensors that its <paramref name="Author"/>, who saved it last, could see then.</summary>
internal sealed record SensorRule(long Id, string Name, SensorQuery Query, Caller Author)
{
    public const int MaxRules = 1000;

    public static ObjectShape Shape { get; } = new(
        new("name", new TextShape(200)) { IsRequired = true },
        new("description", TextShape.Prose),
        new("query", new QueryShape()) { IsRequired = true },
        new("enabled", new TruthShape()),
        new("webhook", new TextShape(2000)),
        new("scenario", new NumberShape(1, int.MaxValue) { IsWhole = true }));

    public string? Description { get; init; }

    public bool IsEnabled { get; init; } = true;

    public string? Webhook { get; init; }

    public long? Scenario { get; init; }

    public Visibility Visibility { get; init; } = Visibility.SignedIn;

    /// <summary>Rises when the query changes. Events that ended under an earlier one are left as they are.</summary>
    public int Edition { get; init; }

    /// <summary>What links to its events start with. A command that stores observations has no address of its own.</summary>
    public string Address { get; init; } = "";

    public DateTime Modified { get; init; }
}
