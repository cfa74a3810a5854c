namespace Heimdall.Domain.Evolution;

/// <summary>What changed from one assessment to another. Its JSON is a public contract.</summary>
internal sealed record EvolutionSummary(
    EvolutionEnd From, EvolutionEnd To, EvolutionThresholds Thresholds, IReadOnlyDictionary<string, LayerChanges> Changes, IReadOnlyList<string> Sentences)
{
    /// <summary>The layer of the features that changed, if one was published.</summary>
    public string? Layer { get; init; }
}

internal sealed record EvolutionEnd(string Name, DateTime AssessedAt, double AreaHa, double? PeopleAtRisk);

/// <summary>The features of one layer that changed. Each is in one of the first five; the last two count again those whose eta moved.</summary>
internal sealed record LayerChanges(long NewlyHit, long Worse, long Better, long NoLongerHit, long NotAssessed, long EtaEarlier, long EtaLater);
