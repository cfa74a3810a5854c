using Heimdall.Domain.Access;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Evolution;

/// <summary>One side of a comparison: a run, and its result layers by label. They may bear any names, and need not be published.</summary>
internal sealed record Situation(ImpactJob Job, ImpactSummary Summary, IReadOnlyDictionary<string, Layer> Layers, Visibility Visibility)
{
    public static Situation Of(ImpactJob job, ImpactSummary summary, IReadOnlyList<Layer> results, Visibility visibility) => new(
        job, summary, results.ToDictionary(layer => layer.Label()), Visibility.MostRestricted([visibility, .. results.Select(layer => layer.Visibility)]));

    public IEnumerable<Layer> Hazards => Layers.Where(layer => Correctable.IsHazardLabel(layer.Key)).Select(layer => layer.Value);

    public bool HasGrid => Hazards.Any(layer => layer.Kind == LayerKind.Raster);
}

/// <summary>What it means that a feature that was hit is missing from the later result, which holds only those that are hit.</summary>
internal enum Absence
{
    NoLongerHit,

    /// <summary>It may have left its source, so it is no longer hit only if no footprint reaches where it was.</summary>
    DependsOnPlace,

    /// <summary>The result does not tell it from one that was not assessed.</summary>
    Unknown,
}

/// <summary>Which layers of two situations can be compared, and how far their difference can be trusted.</summary>
internal sealed record Comparison(Situation Before, Situation After, EvolutionThresholds Thresholds)
{
    public const string Gois = "gois";
    public const string Cascades = "cascades";

    public Visibility Visibility => Visibility.MostRestricted([Before.Visibility, After.Visibility]);

    /// <summary>An assessment without cascading effects may have no layer of them.</summary>
    public List<string> Labels =>
    [
        .. After.Summary.Assets.Keys.Prepend(Gois).Where(label => Before.Layers.ContainsKey(label) && After.Layers.ContainsKey(label)),
        .. Before.Layers.ContainsKey(Cascades) || After.Layers.ContainsKey(Cascades) ? [Cascades] : Array.Empty<string>(),
    ];

    /// <summary>Arrival times are compared as etas.</summary>
    public bool ComparesIntensity => Before.Summary.Hazard.Measure == After.Summary.Hazard.Measure && After.Summary.Hazard.Measure != Measure.ArrivalTime;

    /// <summary>Whether all who may see the later side may see the earlier one too.</summary>
    public bool IsFitForLaterAudience => Before.Visibility.Admits(After.Visibility);

    /// <summary>The id field, if both sides have the same.</summary>
    public string? IdField(string label) =>
        (Before.Layers.GetValueOrDefault(label) ?? After.Layers[label]).IdField is var id && id == (After.Layers.GetValueOrDefault(label) ?? Before.Layers[label]).IdField ? id : null;

    public bool HasSameSource(string label) => Equals(SourceOf(Before, label), SourceOf(After, label));

    public Absence AbsenceIn(string label)
    {
        if (label == Cascades)
        {
            return Before.Summary.Assets.Keys.All(each => After.Layers.ContainsKey(each) && AbsenceIn(each) == Absence.NoLongerHit) ? Absence.NoLongerHit : Absence.Unknown;
        }

        if (!After.HasGrid)
        {
            return HasSameSource(label) ? Absence.NoLongerHit : Absence.DependsOnPlace;
        }

        // Of features that lie only in part on the grid's data, the summary has nothing but its warning.
        var isPartly = After.Summary.Warnings.Any(warning => warning.StartsWith($"{label}:", StringComparison.Ordinal) && warning.Contains("partly outside", StringComparison.Ordinal));
        return HasSameSource(label) && After.Summary.Assets[label].NotAssessed == 0 && !isPartly ? Absence.NoLongerHit : Absence.Unknown;
    }

    private static object SourceOf(Situation side, string label)
    {
        var (source, input, total) = label == Gois
            ? (side.Job.Gois!, side.Summary.Inputs.First(each => each.Role == Gois), side.Summary.Gois!.Total)
            : side.Job.Assets.Zip(side.Summary.Inputs.Where(each => each.Role == "assets"))
                .Where(each => each.First.Label == label).Select(each => ((JobSource)each.First, each.Second, side.Summary.Assets[label].Total)).First();
        return (input.Version, input.Sha256, source.Layer, source.Where, source.Crs, total);
    }
}
