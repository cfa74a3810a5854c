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
    IReadOnlyList<string> Warnings)
{
    public Jobs.Period? Period { get; init; }

    public IReadOnlyDictionary<string, double?>? PeopleByLevel { get; init; }

    /// <summary>The first of the assets at risk whose criticality is high or more: the most critical first, then the earliest.</summary>
    public IReadOnlyList<CriticalPlace> CriticalInfrastructure { get; init; } = [];

    /// <summary>The first of them; the layer has all.</summary>
    public IReadOnlyList<CascadingEffect> CascadingEffects { get; init; } = [];
}

internal sealed record CriticalPlace(string Assets, long Id, string? Name, string? Class, Level Criticality, DateTime? Eta, Level RiskLevel);

/// <summary><paramref name="Key"/> is the same in every run in which the rule applies to that cause.</summary>
internal sealed record CascadingEffect(string Key, string Rule, string Cause, string Effect, DateTime? Eta, Level HazardLevel);

/// <summary>Of the assets at risk whose share of damage is known; <paramref name="Loss"/> leaves out those counted in <paramref name="LossUnknown"/>.</summary>
internal sealed record DamageSummary(long? Damaged, long DamageUnknown, double? Min, double? Mean, double? Max, double? Loss, long LossUnknown);

internal sealed record ClassSummary(
    long AtRisk,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LengthKm,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? AreaHa);

internal sealed record HazardSummary(string? Type, string? Measure, double AreaHa, int? Footprints, DateTime? FirstEta, DateTime? LastEta);

internal sealed record AssetSummary(
    long Total,
    long AtRisk,
    long NotAssessed,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LengthKm,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? AreaHa,
    DateTime? FirstEta,
    double? WorstIntensity,
    IReadOnlyDictionary<string, long> ByRiskLevel)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ClassSummary>? ByClass { get; init; }

    /// <summary>Only where the hazard has depths.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DamageSummary? Damage { get; init; }
}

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
