using System.Text.Json.Serialization;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Scenarios;

/// <summary>A scenario as it stood at one time, as far as one reader may see it. Its JSON is all that a report needs, and is what servers send each other.</summary>
/// <param name="Number">From 0 for each scenario.</param>
/// <param name="Time">When it was taken.</param>
/// <param name="Dossier">The scenario and its records.</param>
internal sealed record Snapshot(int Number, DateTime Time, Dossier Dossier)
{
    /// <summary>Among the snapshots of all scenarios on this server.</summary>
    public long Id { get; init; }

    public Guid Uid { get; init; }

    public string? Author { get; init; }

    public string? Description { get; init; }

    public IReadOnlyList<AssessmentState> Assessments { get; init; } = [];

    /// <summary>Null for the first.</summary>
    public ScenarioEvolution? Evolution { get; init; }
}

/// <summary>An assessment as it stood in a snapshot. Geometries are in longitude and latitude.</summary>
internal sealed record AssessmentState([property: JsonConverter(typeof(InImpactJson<ImpactSummary>))] ImpactSummary Summary)
{
    public string? Title { get; init; }

    /// <summary>For a report's map, and so simplified. A grid has none.</summary>
    public IReadOnlyList<Outline> Outlines { get; init; } = [];

    /// <summary>The assets at risk whose criticality is high or more, with operators' corrections: the earliest first.</summary>
    public IReadOnlyList<PlaceAtRisk> CriticalPlaces { get; init; } = [];

    /// <summary>How many there are, of which the list may hold only the first.</summary>
    public long CriticalPlaceCount { get; init; }

    /// <summary>Since the snapshot before, if that had the assessment too. <see cref="ImpactSummary.Evolution"/> is since the run before.</summary>
    [JsonConverter(typeof(InImpactJson<EvolutionSummary>))]
    public EvolutionSummary? Evolution { get; init; }

    /// <summary>Copies of its result layers, by label, which can be queried and drawn like any layer. They stay on the server that made them.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, Layer> Layers { get; init; } = new Dictionary<string, Layer>();
}

/// <summary>What the hazard's footprints with one time cover.</summary>
internal sealed record Outline(DateTime? Eta, Geometry Area);

/// <summary><paramref name="Assets"/> is the label of its layer, and the levels are words from "low" to "very high".</summary>
internal sealed record PlaceAtRisk(string Assets, long Id, string? Name, string? Class, string? Criticality, DateTime? Eta, string? RiskLevel, Geometry? Location);

/// <summary>What changed since the snapshot with that number and time.</summary>
internal sealed record ScenarioEvolution(int Since, DateTime SinceTime)
{
    public IReadOnlyList<ValueChange> Attributes { get; init; } = [];

    public IReadOnlyList<WeatherChange> Weather { get; init; } = [];

    /// <summary>By type of record; only the types with a change.</summary>
    public IReadOnlyDictionary<string, RecordChanges> Records { get; init; } = new Dictionary<string, RecordChanges>();

    /// <summary>All of it in words, the assessments' evolution first.</summary>
    public IReadOnlyList<string> Sentences { get; init; } = [];
}

internal sealed record ValueChange(string Name, string? From, string? To);

/// <summary>For the wind's direction <paramref name="Change"/> is the shorter way round, positive when it veered clockwise.</summary>
internal sealed record WeatherChange(double Horizon, string Name, double? From, double? To, double? Change);

internal sealed record RecordChanges(IReadOnlyList<long> Added, IReadOnlyList<long> Changed, IReadOnlyList<long> Removed);
