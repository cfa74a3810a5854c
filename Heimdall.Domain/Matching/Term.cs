using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Matching;

/// <summary>One addend of the total mismatch: a criterion, at one horizon if it is the weather's, with the query's side settled.</summary>
internal sealed class Term(Criterion criterion, double? horizon, Profile query, double? scale)
{
    private readonly Metric metric = criterion.Metric;
    private readonly int slot = (horizon is null ? Criterion.Numbers : Criterion.OfWeather).ToList().IndexOf(criterion);
    private readonly double full = criterion.Metric == Metric.Ratio ? Math.Log(scale!.Value) : scale ?? 1;

    public Criterion Criterion => criterion;

    public double? Horizon => horizon;

    public double? Scale => scale;

    public double Weight { get; set; }

    public string Name => horizon is null or 0 ? criterion.Name : FormattableString.Invariant($"{criterion.Name}{horizon:+0.###;-0.###}h");

    /// <summary>From 0 to 1, or NaN if either side lacks the value.</summary>
    public double Mismatch(Profile candidate) => Math.Min(Difference(candidate) / full, 1);

    /// <summary>In the criterion's unit; for a ratio, its logarithm.</summary>
    public double Difference(Profile candidate) => metric switch
    {
        Metric.HazardType => query.HazardType is null || candidate.HazardType is null ? double.NaN
            : query.HazardType == candidate.HazardType ? 0
            : query.HazardType is Scenario.Flood or Scenario.FlashFlood && candidate.HazardType is Scenario.Flood or Scenario.FlashFlood ? 0.5
            : 1,
        Metric.FireType => query.FireType is null || candidate.FireType is null ? double.NaN : query.FireType == candidate.FireType ? 0 : 1,
        Metric.Ratio => Math.Abs(Math.Log((1 + Math.Abs(candidate.Number(slot, horizon))) / (1 + Math.Abs(query.Number(slot, horizon))))),
        Metric.Direction => Around(candidate.Number(slot, horizon) - query.Number(slot, horizon), 360),
        Metric.Distance => query.Place is { } here && candidate.Place is { } there ? here.KilometresTo(there) : double.NaN,

        // Where either has no place, both are taken to be at the same one.
        Metric.Season => Around(candidate.Day - query.Day + (query.Place?.Latitude < 0 != candidate.Place?.Latitude < 0 && BothPlaced(candidate) ? Profile.DaysInYear / 2 : 0), Profile.DaysInYear),
        Metric.TimeOfDay => Around(candidate.Hour - query.Hour + ((candidate.Place?.Longitude - query.Place?.Longitude) / 15 ?? 0), 24),
        _ => Math.Abs(candidate.Number(slot, horizon) - query.Number(slot, horizon)),
    };

    /// <summary>A side's value as an officer would read it. <paramref name="other"/> lends its place to a side that has none.</summary>
    public object? Shown(Scenario scenario, Profile own, Profile other) => metric switch
    {
        Metric.HazardType => own.HazardType,
        Metric.FireType => scenario.HazardBehaviour?.FireType,
        Metric.YesOrNo => scenario.HazardBehaviour?.Spotting,
        Metric.Distance => own.Place is { } place ? new[] { Math.Round(place.Longitude, 5), Math.Round(place.Latitude, 5) } : null,
        Metric.Season => scenario.HazardTime is { } time ? DateOnly.FromDateTime(time) : null,
        Metric.TimeOfDay => double.IsNaN(own.Hour) ? null
            : FormattableString.Invariant($"{TimeOnly.MinValue.AddMinutes(Math.Round(60 * (own.Hour + ((own.Place ?? other.Place)?.Longitude / 15 ?? 0)))):HH:mm}"),
        _ when criterion.Name == "risklevel" => scenario.RiskLevel,
        _ => own.Number(slot, horizon) is var number && double.IsNaN(number) ? null : number,
    };

    /// <summary>The shorter way round a circle.</summary>
    private static double Around(double difference, double period) => Math.Abs(difference - (period * Math.Round(difference / period)));

    private bool BothPlaced(Profile candidate) => query.Place is not null && candidate.Place is not null;
}
