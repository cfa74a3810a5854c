using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Jobs;

/// <summary>Finds the field that holds a number of people, and reads its values.</summary>
internal static partial class PopulationField
{
    /// <summary>For a population source: the field named like "population", or else the only numeric one.</summary>
    public static Field Of(Layer layer, Period? period)
    {
        var named = NamedLikeOne(layer, period);
        if (period is not null && named.Count == 0)
        {
            var word = period == Period.Day ? "day" : "night";
            throw new InputException($"No field of {layer.Name} is named for the {word}, as pop_{word} would be. Name it with --population-field.");
        }

        var candidates = named.Count > 0 ? named : [.. layer.Fields.Where(field => field.IsNumeric)];
        return candidates switch
        {
            [var only] when named.Count > 0 || !NotACount().IsMatch(only.Name) => only,
            [] => throw new InputException($"{layer.Name} has no numeric field that could hold its population. Name one with --population-field."),
            _ => throw new InputException(
                $"It is not clear which field of {layer.Name} holds its population. Choose with --population-field: {string.Join(", ", candidates.Select(field => field.Name))}."),
        };
    }

    /// <summary>With a period, those named for it: pop_day, night_population, or just "day".</summary>
    public static List<Field> NamedLikeOne(Layer layer, Period? period) => [.. layer.Fields.Where(field =>
        (field.IsNumeric || field.Type == FieldType.Text) && !NotACount().IsMatch(field.Name) && (period is null
            ? Population().IsMatch(field.Name)
            : (period == Period.Day ? ByDay() : ByNight()).IsMatch(field.Name) && (field.IsNumeric || Population().IsMatch(field.Name))))];

    /// <summary>Null when the value is missing, or negative as "no data" marks are.</summary>
    public static double? People(object? value, Field field)
    {
        var people = value switch
        {
            int or long or double => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            null => double.NaN,
            string text when string.IsNullOrWhiteSpace(text) => double.NaN,
            string text when PlainNumber().IsMatch(text) => double.Parse(text, CultureInfo.InvariantCulture),
            _ => throw new InputException(
                $"The population field '{field.Name}' holds {Excerpt.Of($"{value}")}, which is not a plain number. Mend the value, or choose another field with --population-field."),
        };
        return people is >= 0 and < double.PositiveInfinity ? people : null;
    }

    [GeneratedRegex(@"popul|popol|poblaci|bev(ö|oe?)lkerung|einwohner|h?abitant|resident(?!ial)|occupant|(^|[_\d]|tot(al)?)(pop|pob|people|persons?|personas)($|[_\d]|tot)", RegexOptions.IgnoreCase)]
    private static partial Regex Population();

    [GeneratedRegex(@"dens|dichte|km|pct|perc|share|ratio|rank|date|year$|source|class|type|name|nom|code|codi|(^|_|object|osm|f|geo)id$|(^|_)(area|len|length|leng|per)($|_)", RegexOptions.IgnoreCase)]
    private static partial Regex NotACount();

    [GeneratedRegex("(^|_|pop)(day|daytime|dia|jour|tag)($|_|pop)|diurn", RegexOptions.IgnoreCase)]
    private static partial Regex ByDay();

    [GeneratedRegex("night|nocturn|nacht|(^|_)(nit|noche|nuit)($|_)", RegexOptions.IgnoreCase)]
    private static partial Regex ByNight();

    // Three digits after a point could be thousands.
    [GeneratedRegex(@"^\s*-?[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?\s*$")]
    private static partial Regex PlainNumber();
}
