using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Corrections;

/// <summary>Which fields of a result layer an operator may correct, and with what.</summary>
internal static partial class Correctable
{
    public const string AtRisk = "at_risk";
    public const string EtaHours = "eta_hours";
    public const string HoursEarlier = "hours_earlier";
    private const int MaxText = 10_000;

    /// <summary>Lists a feature's corrected fields.</summary>
    public static Field Corrected { get; } = new("corrected", FieldType.Text) { Column = "corrected" };

    /// <summary>Lists those of them that need review.</summary>
    public static Field ToReview { get; } = new("to_review", FieldType.Text) { Column = "to_review" };

    public static bool TakesCorrections(this Layer layer) => layer.Assessment is not null && layer.Fields.Contains(ToReview);

    /// <summary>What follows the assessment's name in that of a result layer.</summary>
    public static string Label(this Layer layer) => layer.Name[(layer.Assessment!.Length + 1)..];

    public static bool IsHazardLabel(string label) => HazardLabel().IsMatch(label);

    public static bool IsLevel(Field field) => field.Type == FieldType.Text && (field.Name == "criticality" || field.Name is "risk_level_before" || field.Name.EndsWith("_level", StringComparison.Ordinal));

    /// <summary>A source's own fields come first, and never bear the name with which the added ones begin. Some layers have no source.</summary>
    public static List<Field> ComputedFields(this Layer layer, string? label = null)
    {
        var first = (label ?? layer.Label()) switch
        {
            "cascades" or "evolution" => 0,
            "gois" or "people" => layer.IndexOf(AtRisk),
            _ => layer.IndexOf(ResultFields.Eta),
        };
        return [.. layer.Fields.Skip(first).Where(field => field.Name != layer.IdField && field != Corrected && field != ToReview)];
    }

    /// <returns>The value in the spelling that the layer uses.</returns>
    public static object? Checked(Layer layer, Field field, object? value)
    {
        InputException Refusal(string reason) => new($"{field.Name} cannot be corrected{reason}.") { Locator = field.Name };
        return value switch
        {
            _ when field == Corrected || field == ToReview => throw Refusal(": it follows from the corrections"),
            _ when !layer.ComputedFields().Contains(field) => throw Refusal($": the assessment {layer.Assessment} does not compute it. Change it in the source, and run the assessment again"),
            _ when field.Name is EtaHours or HoursEarlier => throw Refusal(": it follows eta. Correct that"),
            string text when text.Length > MaxText || text.Contains('\0', StringComparison.Ordinal) => throw Refusal($" to a text of more than {MaxText:N0} characters, or one with a NUL"),
            string text when string.IsNullOrWhiteSpace(text) => null,
            string text when IsLevel(field) => Levels.TryParse(text)?.Word() ?? throw Refusal($" to {Excerpt.Of(text)}: a level is very low, low, medium, high or very high"),
            double and > 1 when field.Name.Split('_')[0] == "damage" => throw Refusal(" to that: damage is a share from 0 to 1"),
            double and not (>= 0 and < double.PositiveInfinity) or int and < 0 or long and < 0 => throw Refusal(" to that: it must be a number, zero or more"),
            _ => value,
        };
    }

    [GeneratedRegex("^hazard(_[0-9]+)?$")]
    private static partial Regex HazardLabel();
}
