using System.Text.Json.Serialization;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The answer of an assessment. Its JSON is a public contract: add to it, and rename nothing. Null means unknown, never zero.</summary>
internal sealed partial record ImpactSummary(
    string Name,
    DateTime AssessedAt,
    DateTime? ReferenceTime,
    HazardSummary Hazard,
    double? PeopleAtRisk,
    double? PeopleNotAssessed,
    IReadOnlyDictionary<string, AssetSummary> Assets,
    GoiSummary? Gois,
    IReadOnlyList<TimelineEntry> Timeline,
    IReadOnlyList<string> Layers,
    IReadOnlyList<InputVersion> Inputs,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings);

internal sealed record HazardSummary(string? Type, string? Measure, double AreaHa, int? Footprints, DateTime? FirstEta, DateTime? LastEta);

internal sealed record AssetSummary(
    long Total,
    long AtRisk,
    long NotAssessed,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LengthKm,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? AreaHa,
    DateTime? FirstEta,
    double? WorstIntensity,
    IReadOnlyDictionary<string, long> ByRiskLevel);

/// <summary><paramref name="Worst"/> lists the first few at risk: the most people first, then the highest risk, the earliest, the largest.</summary>
internal sealed record GoiSummary(long Total, long AtRisk, long NotAssessed, IReadOnlyList<GoiEntry> Worst);

internal sealed record GoiEntry(long Id, string? Name, DateTime? Eta, Level RiskLevel, double? PeopleAtRisk, double AreaHa, IReadOnlyDictionary<string, long> Assets);

/// <summary>What is first reached at one time. What only footprints without a time reach comes last, with no eta.</summary>
internal sealed record TimelineEntry(DateTime? Eta, double? People, double AreaHa, IReadOnlyDictionary<string, long> Assets);

/// <summary>Exactly what was read: a layer's version, or the SHA-256 of a file.</summary>
internal sealed record InputVersion(
    string Role,
    string Source,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? Version,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Sha256);
