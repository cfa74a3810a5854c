using System.Text.RegularExpressions;

namespace Heimdall.Domain.Scenarios;

/// <summary>An assessment's remarks are written for whoever runs it, and name its options. This puts them for those who only read its results.</summary>
internal static partial class PlainWords
{
    private static readonly Dictionary<string, string> Options = new()
    {
        ["max-eta"] = "the limit on hours ahead",
        ["min-intensity"] = "the least intensity that counts",
        ["intensity-field"] = "field of intensities",
        ["time-zone"] = "the chosen time zone",
        ["period"] = "the time of day",
    };

    public static string? Phase(string? code) => code switch { "SA" => "situation assessment", "PF" => "plan formation", "PE" => "plan execution", _ => code };

    public static string Of(string remark)
    {
        var told = Advice().Replace(Aside().Replace(remark, ""), "");
        told = Doubt().Replace(told, ", the assessment must be run again.").Replace("one --min-intensity", "one least intensity", StringComparison.Ordinal);
        told = Option().Replace(told, option => Options.GetValueOrDefault(option.Groups[1].Value, option.Value));
        return Gois().Replace(told, "Places of interest")
            .Replace("so eta is empty", "so no time of arrival is known", StringComparison.Ordinal).Replace("there is no eta", "there is no clock time of arrival", StringComparison.Ordinal);
    }

    [GeneratedRegex(@" \(--[a-z-]+( [a-z]+)?\)")]
    private static partial Regex Aside();

    [GeneratedRegex(@"(?<=\.) (?:Give one|Say it|Choose) with --.*$")]
    private static partial Regex Advice();

    [GeneratedRegex(@"(?<=\s)--([a-z]+(?:-[a-z]+)*)")]
    private static partial Regex Option();

    // The doubt in "If they are not metres, give…" is the reader's too, so only its remedy is reworded.
    [GeneratedRegex(@", (?:give|say so with|name one of them as) --[a-z-]+\.$")]
    private static partial Regex Doubt();

    [GeneratedRegex("^GOIs(?=:)")]
    private static partial Regex Gois();
}
