using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Data.Impact;

/// <summary>Settles what a hazard's intensities are measured in, and says so.</summary>
internal static class HazardMeasure
{
    public static bool IsArrivalTime(HazardSource source) => source.Measure is { } name && HazardTypes.Letters(name) == HazardTypes.Letters(Measure.ArrivalTime);

    /// <summary><paramref name="name"/> is that of the field or the grid that holds the intensities.</summary>
    public static Measure? Of(Run run, HazardSource source, string subject, string name)
    {
        var measures = run.Rules.Measures;
        var names = string.Join(", ", measures.Select(measure => measure.Name));
        if (source.Measure is { } given)
        {
            return measures.FirstOrDefault(measure => HazardTypes.Letters(measure.Name) == HazardTypes.Letters(given))
                ?? throw new InputException($"{Excerpt.Of(given)} is not a measure here. The configuration has {names}; a grid can also be {Measure.ArrivalTime}.");
        }

        var likely = HazardTypes.LikelyMeasure(measures, name, run.Job.HazardType);
        if (likely is null)
        {
            run.Remarks.Warn($"{subject}: what '{name}' measures is not known, so every hazard level is {run.Rules.Unmeasured.Word()}. Say it with --measure: {names}.");
        }
        else
        {
            run.Remarks.Note($"{subject}: '{name}' was read as {likely.Name}{(likely.Unit.Length > 0 ? $" in {likely.Unit}" : "")} (--measure).");
        }

        return likely;
    }
}
