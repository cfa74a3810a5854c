using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Data.Impact;

/// <summary>Settles what a hazard's intensities are measured in, and says so.</summary>
internal static partial class HazardMeasure
{
    // No flood is this deep, but one in centimetres or millimetres soon seems to be.
    private const double DeepestMetres = 60;

    public static bool IsArrivalTime(HazardSource source) => source.Measure is { } name && HazardTypes.Letters(name) == HazardTypes.Letters(Measure.ArrivalTime);

    /// <summary><paramref name="name"/> is that of the field or the grid that holds the intensities, and <paramref name="greatest"/> its greatest value.</summary>
    public static Measure? Of(Run run, HazardSource source, string subject, string name, double greatest)
    {
        var measures = run.Rules.Measures;
        var names = string.Join(", ", measures.Select(each => each.Name));
        var measure = source.Measure is not { } given
            ? HazardTypes.LikelyMeasure(measures, name, source.HazardType ?? run.Job.HazardType)
            : measures.FirstOrDefault(each => HazardTypes.Letters(each.Name) == HazardTypes.Letters(given))
                ?? throw new InputException($"{Excerpt.Of(given)} is not a measure here. The configuration has {names}; a grid can also be {Measure.ArrivalTime}.");
        if (measure is null)
        {
            run.Remarks.Warn($"{subject}: what '{name}' measures is not known, so every hazard level is {run.Rules.Unmeasured.Word()}. Say it with --measure: {names}.");
            return null;
        }

        var unit = measure.Unit.Length > 0 ? $" in {measure.Unit}" : "";
        if (source.IntensityScale is null && UnitWord().Match(name) is { Success: true } word && HazardTypes.Letters(word.Value) != HazardTypes.Letters(measure.Unit))
        {
            throw new InputException(
                $"'{name}' seems to be in {word.Value}, but {measure.Name} is rated{(unit.Length > 0 ? unit : " as a share")}. Give the factor with --intensity-scale, such as 0.01 from cm or 0.3048 from ft to m, or 1 for none.");
        }

        if (measure is { Name: Measure.Depth, Unit: "m" } && greatest * (source.IntensityScale ?? 1) is > DeepestMetres and var deepest)
        {
            run.Remarks.Warn($"{subject}: depths reach {deepest:N0} m. If they are not metres, give --intensity-scale.");
        }

        if (source.Measure is null)
        {
            run.Remarks.Note($"{subject}: '{name}' was read as {measure.Name}{unit} (--measure).");
        }

        return measure;
    }

    [GeneratedRegex("(?<![a-z])(cm|mm|dm|ft|feet|fps|inch(es)?|kmh|kph|mph|knots?|btu|pct|percent)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();
}
