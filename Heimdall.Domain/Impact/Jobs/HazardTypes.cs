using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Jobs;

internal static class HazardTypes
{
    public static string Named(string text) => Letters(text) switch
    {
        "fire" or "wildfire" or "forestfire" => "forest-fire",
        "flood" => "flood",
        "flashflood" => "flash-flood",
        "landslide" => "landslide",
        "other" => "other",
        _ => throw new InputException($"{Excerpt.Of(text)} is not a hazard type. Use forest-fire, flood, flash-flood, landslide or other."),
    };

    /// <summary>The measure that a field's or a grid's name speaks of, or else the usual one of the hazard type.</summary>
    public static Measure? LikelyMeasure(IReadOnlyList<Measure> measures, string name, string? hazardType)
    {
        var usual = hazardType switch
        {
            "flood" or "flash-flood" => Measure.Depth,
            "landslide" => "susceptibility",
            _ => null,
        };
        return measures.Where(measure => Letters(name).Contains(Letters(measure.Name), StringComparison.Ordinal)).ToList() switch
        {
            [var only] => only,
            [] => measures.FirstOrDefault(measure => measure.Name == usual),
            _ => null,
        };
    }

    public static string Letters(string text) => string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
}
