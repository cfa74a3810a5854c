using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Jobs;

/// <summary>What can be checked of a job before any data is read.</summary>
internal static class JobRules
{
    public const double MaxBufferMetres = 500_000;
    public const int MaxSources = 100;
    private const double MaxHours = 1_000_000;

    private static readonly string[] ReservedLabels = ["hazard", "gois", "people", "cascades", "evolution"];

    /// <returns>The job with its hazard type in the usual spelling, and a label on every asset source.</returns>
    public static ImpactJob Checked(ImpactJob job)
    {
        Names.CheckedLayer(job.Name);
        JobSource?[] sources = [.. job.Hazard, .. job.Assets, .. job.Earlier ?? []];
        Require(job.Hazard.Count > 0, "An assessment needs a hazard: give --hazard.");
        Require(sources.Length <= MaxSources, $"An assessment can have {MaxSources} hazard and asset sources.");
        Require(sources.All(source => source is not null) && job.Groups.All(group => group is not null), "A list in the job holds null.");
        Require(job.MaxEta is null or (>= 0 and <= MaxHours), "--max-eta must be a number of hours, zero or more.");
        Require(new[] { job.Public, job.SignedIn, job.Groups.Count > 0 }.Count(given => given) < 2, "Give only one of public, signed_in and groups.");
        Require(job.Population?.Scale is null or (> 0 and < double.PositiveInfinity), "--population-scale must be above zero.");
        Require(job.Population is null || job.PopulationField is null, "With a population source, name its field as \"field\" inside it.");
        Require(job.Gois?.Buffer is null or (>= 0 and <= MaxBufferMetres), $"--goi-buffer must be from 0 to {MaxBufferMetres:N0} metres.");
        Require(job.Assets.All(source => source.UnitValue is null or (>= 0 and < double.PositiveInfinity)), "--unit-value must be zero or more.");
        Require(job.Population is not { Key: not null, Table: null }, "--population-key needs --population-table.");
        foreach (var hazard in job.Hazard)
        {
            Require(hazard.Buffer is null or (>= 0 and <= MaxBufferMetres), $"--hazard-buffer must be from 0 to {MaxBufferMetres:N0} metres.");
            Require(hazard.Time is null || hazard.TimeField is null, "Give --time-field or --time, not both.");
            Require(hazard.IntensityScale is null or (> 0 and < double.PositiveInfinity), "--intensity-scale must be above zero.");
            Require(double.IsFinite(hazard.MinIntensity ?? 0), "--min-intensity must be a number.");
        }

        var assets = job.Assets.Select(source => source with { Label = LabelOf(source) }).ToList();
        foreach (var label in assets.GroupBy(source => source.Label!, StringComparer.OrdinalIgnoreCase))
        {
            Require(!ReservedLabels.Contains(label.Key.TrimEnd("_0123456789".ToCharArray()) is "hazard" ? "hazard" : label.Key, StringComparer.OrdinalIgnoreCase), $"The label '{label.Key}' is reserved. Give another, as in --assets LABEL=SOURCE.");
            Require(label.Count() == 1, $"Two asset sources have the label '{label.Key}'. Give each its own, as in --assets LABEL=SOURCE.");
        }

        static string? Usual(string? type) => type is null ? null : HazardTypes.Named(type);
        return job with
        {
            Assets = assets,
            HazardType = Usual(job.HazardType),
            Hazard = [.. job.Hazard.Select(source => source with { HazardType = Usual(source.HazardType) })],
            Earlier = job.Earlier?.Select(source => source with { HazardType = HazardTypes.Named(source.HazardType) }).ToList(),
        };
    }

    private static string LabelOf(AssetSource source) => source.Label is { } label
        ? Names.CheckedLayer(label)
        : Names.ForLayer(source.Layer ?? Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(source.Source)));

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InputException(message);
        }
    }
}
