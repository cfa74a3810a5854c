using Heimdall.Domain.Impact.Totals;

namespace Heimdall.Domain.Evolution;

/// <summary>An evolution in sentences: the totals, then each layer with its worst news first, then what limits the comparison.</summary>
internal sealed class Narrative(Comparison comparison)
{
    private readonly ImpactSummary before = comparison.Before.Summary;
    private readonly ImpactSummary after = comparison.After.Summary;

    /// <summary><paramref name="newGois"/> names the first few GOIs that are newly hit.</summary>
    public EvolutionSummary Tell(IReadOnlyDictionary<string, LayerChanges> changes, IReadOnlyList<string> newGois)
    {
        static EvolutionEnd End(ImpactSummary side) => new(side.Name, side.AssessedAt, side.Hazard.AreaHa, side.PeopleAtRisk);
        List<string> news = [.. Totals().Concat(changes.Select(layer => Sentence(layer.Key, layer.Value, newGois))).OfType<string>()];
        return new(End(before), End(after), comparison.Thresholds, changes, [.. news.DefaultIfEmpty("Nothing that was compared changed beyond the thresholds."), .. Limits()]);
    }

    private static string? Trend(string subject, double? from, double? to, double percent, string unit) =>
        from is { } old && to is { } now && Math.Abs(now - old) > old * percent / 100
            ? $"{subject} {(now > old ? "rose" : "fell")} from {Amount(old)} to {Amount(now)}{unit}{(old > 0 ? $" ({(now - old) / old * 100:+#,0.#;-#,0.#}%)" : "")}."
            : null;

    private static string Amount(double value) => value >= 100 ? $"{value:N0}" : $"{value:0.###}";

    private static string? Sentence(string label, LayerChanges changes, IReadOnlyList<string> newGois)
    {
        var (names, isEffects) = (label == Comparison.Gois && newGois.Count > 0 ? $" ({string.Join(", ", newGois)}{(changes.NewlyHit > newGois.Count ? " and others" : "")})" : "", label == Comparison.Cascades);
        (long Count, string Words)[] parts =
        [
            (changes.NewlyHit, isEffects ? "new" : EvolutionLayer.NewlyHit + names),
            (changes.Worse, EvolutionLayer.Worse + (changes.EtaEarlier > 0 ? $" ({changes.EtaEarlier:N0} reached earlier)" : "")),
            (changes.NotAssessed, "hit before and not known to be clear now"),
            (changes.Better, EvolutionLayer.Better),
            (changes.NoLongerHit, isEffects ? "no longer expected" : EvolutionLayer.NoLongerHit),
        ];
        var told = string.Join("; ", parts.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Words}"));
        return told.Length == 0 ? null : $"{(label == Comparison.Gois ? "GOIs" : isEffects ? "Cascading effects" : label)}: {told}.";
    }

    private IEnumerable<string?> Totals()
    {
        var thresholds = comparison.Thresholds;
        yield return (before.PeopleAtRisk, after.PeopleAtRisk) switch
        {
            (null, { } now) => $"People at risk were not counted before; they are {Amount(now)}.",
            ({ } old, null) => $"People at risk were {Amount(old)}, and are not known now.",
            var (old, now) => Trend("People at risk", old, now, thresholds.PeoplePercent, ""),
        };
        yield return Trend("The area hit", before.Hazard.AreaHa, after.Hazard.AreaHa, thresholds.AreaPercent, " ha");
        yield return comparison.ComparesIntensity
            ? Trend($"The worst {after.Hazard.Measure ?? "intensity"} at an asset", WorstIntensity(before), WorstIntensity(after), thresholds.IntensityPercent, "")
            : null;
    }

    private double? WorstIntensity(ImpactSummary side) => comparison.Labels.Max(label => side.Assets.GetValueOrDefault(label)?.WorstIntensity);

    private IEnumerable<string> Limits()
    {
        static IEnumerable<string> Parts(ImpactSummary side) => side.Assets.Keys.Concat(side.Gois is null ? [] : [Comparison.Gois]);
        (bool Holds, string Sentence)[] doubts =
        [
            (after.PeopleNotAssessed - before.PeopleNotAssessed >= 0.5, $"{after.PeopleNotAssessed - before.PeopleNotAssessed:N0} more people than before were not assessed."),
            (comparison.After.HasGrid && !comparison.Before.Hazards.Select(layer => layer.Extent).SequenceEqual(comparison.After.Hazards.Select(layer => layer.Extent)),
                "The later grid covers other ground than the earlier hazard, which alone can change the totals."),
            (before.Hazard.Measure != after.Hazard.Measure, "The intensities are of different measures, and were not compared."),
            (comparison.Before.Job.MaxEta != comparison.After.Job.MaxEta, "The two look a different number of hours ahead (--max-eta), which alone can change what is hit."),
        ];
        return
        [
            .. Parts(before).Except(Parts(after)).Select(label => $"{label}: assessed before, but not now."),
            .. Parts(after).Except(Parts(before)).Select(label => $"{label}: not assessed before; {(label == Comparison.Gois ? after.Gois!.AtRisk : after.Assets[label].AtRisk):N0} at risk now."),
            .. comparison.Labels.Where(label => label != Comparison.Cascades && comparison.IdField(label) is null && !comparison.HasSameSource(label))
                .Select(label => $"{label}: the source differs and has no id field on both sides, so features were matched by their numbers, which may have shifted."),
            .. doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Sentence),
        ];
    }
}
