using System.Text.Json.Serialization;

namespace Heimdall.Domain.Impact.Jobs;

internal sealed partial record ImpactJob
{
    /// <summary>Whether it runs again by itself whenever one of its input layers changes.</summary>
    public bool Follow { get; init; }

    /// <summary>The scenario that it comes to belong to.</summary>
    public long? Scenario { get; init; }

    /// <summary>Set on a run that nobody asked for: the turn that it takes, which is void once anyone else has run the assessment.</summary>
    [JsonIgnore]
    public long? Turn { get; init; }
}
