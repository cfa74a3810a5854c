using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Editing;

/// <summary>Reads a field's value as XML Schema spells it. What the field cannot hold as given is refused, never rounded to fit.</summary>
internal static partial class FieldText
{
    /// <returns>Null for a blank that is not text, which is how some clients clear a field.</returns>
    public static object? Parse(Field field, string text) => field.Type == FieldType.Text ? text
        : string.IsNullOrWhiteSpace(text) ? null
        : Read(field.Type, text.Trim()) ?? throw new InputException($"The field {field.Name} holds {Describe(field.Type)}, and {Excerpt.Of(text)} is not one.") { Locator = field.Name };

    private static object? Read(FieldType type, string text) => type switch
    {
        FieldType.Integer when int.TryParse(ZeroFraction().Replace(text, ""), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) => number,
        FieldType.Long when long.TryParse(ZeroFraction().Replace(text, ""), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) => number,
        FieldType.Real when text is "NaN" => double.NaN,
        FieldType.Real when text is "INF" or "-INF" => text is "INF" ? double.PositiveInfinity : double.NegativeInfinity,
        FieldType.Real when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) => number,
        FieldType.Boolean when text is "0" or "1" => text == "1",
        FieldType.Boolean when bool.TryParse(text, out var truth) => truth,
        FieldType.Date when Day().Match(Iso(text)) is { Success: true } day && DateOnly.TryParseExact(day.Groups["day"].Value, "O", out var date) => date,
        FieldType.DateTime => IsoTime.TryParse(Iso(text)),
        _ => null,
    };

    /// <summary>GDAL writes 2024/07/01, and Java writes nanoseconds.</summary>
    private static string Iso(string text) => BeyondMicroseconds().Replace(text.Replace('/', '-'), "");

    private static string Describe(FieldType type) => type switch
    {
        FieldType.Integer => $"a whole number from {int.MinValue} to {int.MaxValue}",
        FieldType.Long => "a whole number of 64 bits",
        FieldType.Real => "a number such as 0.5",
        FieldType.Boolean => "a truth value (true or false)",
        FieldType.Date => "a date such as 2018-11-08",
        _ => "a time such as 2018-11-08T06:30:00Z",
    };

    [GeneratedRegex(@"\.0*$")]
    private static partial Regex ZeroFraction();

    [GeneratedRegex(@"(?<=\.[0-9]{6})[0-9]+")]
    private static partial Regex BeyondMicroseconds();

    [GeneratedRegex(@"^(?<day>[0-9-]{10})([T ]00:00:00(\.0+)?)?(Z|[+-][0-9]{2}(:[0-9]{2})?)?$")]
    private static partial Regex Day();
}
