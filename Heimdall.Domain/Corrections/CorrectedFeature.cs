using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Corrections;

/// <summary>What a run rated its features by.</summary>
internal sealed record RunBasis(RatingRules Rules, DateTime? Reference, string? Measure);

/// <summary>What one feature shows, from its computed values and the corrections laid over them.</summary>
internal sealed class CorrectedFeature(IReadOnlyList<Field> fields, IReadOnlyDictionary<string, object?> computed, RunBasis basis)
{
    private const string Intensity = "intensity";
    private const string HazardLevel = "hazard_level";
    private const string Criticality = "criticality";
    private const string RiskLevel = "risk_level";

    private static readonly string[] SignsOfRisk = [ResultFields.Eta, Intensity, HazardLevel, RiskLevel];

    private readonly Dictionary<string, object?> shown = new(computed);
    private readonly List<string> corrected = [];
    private readonly List<string> flagged = [];

    /// <summary>Lays one correction over the feature. <paramref name="then"/> is all that was computed when it was made.</summary>
    /// <returns>Whether it needs review.</returns>
    public bool Apply(Field field, object? value, IReadOnlyDictionary<string, object?> then, bool mayBeAnother)
    {
        var (before, now) = (then.GetValueOrDefault(field.Name), computed[field.Name]);
        bool HasWorsened(Field other) => then.TryGetValue(other.Name, out var old) && IsWorse(other, computed[other.Name], old);

        // To call a place safe clears its other values, so it must give way when any of them gets worse.
        var yields = mayBeAnother
            || (Severity.IsOrdered(field) ? HasWorsened(field) : !Severity.AreSame(before, now))
            || (field.Name == Correctable.AtRisk && value is not true && fields.Any(other => other.Name != Correctable.EtaHours && HasWorsened(other)));
        var hasLostItsGround = (now is null && before is not null)
            || (then.GetValueOrDefault(Correctable.AtRisk) is true && computed.GetValueOrDefault(Correctable.AtRisk) is not true);

        shown[field.Name] = yields && !IsWorse(field, value, now) ? now : value;
        corrected.Add(field.Name);
        flagged.AddRange(yields || hasLostItsGround ? [field.Name] : []);
        return yields || hasLostItsGround;
    }

    /// <summary>The values for the layer, with those that depend on a corrected one brought into line.</summary>
    public IReadOnlyDictionary<string, object?> Finish()
    {
        FollowAtRisk();
        FollowLevels();

        // It is never lowered, since the source may have asked for it.
        if (IsChanged(RiskLevel) && LevelIn(shown, RiskLevel) >= basis.Rules.PriorityRisk)
        {
            Follow("priority", true);
        }

        if (IsChanged(ResultFields.Eta))
        {
            var eta = shown[ResultFields.Eta] as DateTime?;
            Follow(Correctable.EtaHours, (eta - basis.Reference)?.TotalHours);
            Follow(Correctable.HoursEarlier, ((DateTime?)shown.GetValueOrDefault("eta_before") - eta)?.TotalHours);
        }

        shown[Correctable.Corrected.Name] = corrected.Count == 0 ? null : string.Join(", ", corrected.Order(StringComparer.Ordinal));
        shown[Correctable.ToReview.Name] = flagged.Count == 0 ? null : string.Join(", ", flagged.Order(StringComparer.Ordinal));
        return shown;
    }

    private static bool IsPeople(Field field) => field.Type == FieldType.Real && field.Name.StartsWith("people_", StringComparison.Ordinal);

    private static Level LevelIn(IReadOnlyDictionary<string, object?> values, string name) => Levels.TryParse(values.GetValueOrDefault(name) as string ?? "") ?? Level.None;

    private void FollowAtRisk()
    {
        var signs = fields.Where(field => SignsOfRisk.Contains(field.Name) || IsPeople(field)).ToList();
        if (signs.Exists(field => corrected.Contains(field.Name) && Severity.IsWorse(field, shown[field.Name], null)))
        {
            Follow(Correctable.AtRisk, true);
        }

        if (IsChanged(Correctable.AtRisk) && shown[Correctable.AtRisk] is false)
        {
            signs.ForEach(field => Follow(field.Name, IsPeople(field) ? 0.0 : null));
        }
        else if (IsChanged(Correctable.AtRisk) && shown[Correctable.AtRisk] is true)
        {
            Follow(HazardLevel, basis.Rules.Unmeasured.Word());
        }
    }

    private void FollowLevels()
    {
        // Among several hazards the level may have come from another measure, and then this one's thresholds say nothing.
        if (IsChanged(Intensity) && shown[Intensity] is double intensity
            && basis.Rules.Measures.FirstOrDefault(measure => measure.Name == basis.Measure) is { Name: not Measure.ArrivalTime } scale
            && (computed[Intensity] is not double old || scale.LevelOf(old) == LevelIn(computed, HazardLevel)))
        {
            Follow(HazardLevel, scale.LevelOf(intensity).Word());
        }

        Level Rated(IReadOnlyDictionary<string, object?> values) => basis.Rules.Risk(LevelIn(values, HazardLevel), LevelIn(values, Criticality));
        if ((IsChanged(HazardLevel) || IsChanged(Criticality)) && shown.GetValueOrDefault(Correctable.AtRisk) is not false
            && new[] { LevelIn(shown, HazardLevel), LevelIn(shown, Criticality), LevelIn(computed, Criticality) }.All(level => level != Level.None))
        {
            // A risk above the matrix's came from an asset inside the GOI, which is still there.
            var risk = LevelIn(computed, RiskLevel);
            Follow(RiskLevel, Levels.Max(Rated(shown), risk > Rated(computed) ? risk : Level.None).Word());
        }
    }

    /// <summary>Where the intensity is the time until arrival, less is worse.</summary>
    private bool IsWorse(Field field, object? value, object? than) => field.Name == Intensity && basis.Measure == Measure.ArrivalTime && value is double hours
        ? than is not double other || hours < other
        : Severity.IsWorse(field, value, than);

    private bool IsChanged(string name) => computed.TryGetValue(name, out var value) && !Severity.AreSame(value, shown[name]);

    private void Follow(string name, object? value)
    {
        if (computed.ContainsKey(name) && !corrected.Contains(name))
        {
            shown[name] = value;
        }
    }
}
