using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Tables;

namespace Heimdall.Domain.Matching.Incidents;

/// <summary>Reads the words and numbers in a table of past incidents.</summary>
internal static class IncidentCells
{
    private static readonly string[] Compass = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".Split(' ');

    private static readonly Dictionary<string, string> Hazards = Vocabulary(
        (Scenario.ForestFire, "forestfire wildfire fire bushfire incendioforestal incendiforestal incendio incendi incendie feuforet incendioboschivo incendioflorestal waldbrand"),
        (Scenario.FlashFlood, "flashflood riada riuada crueeclair sturzflut"),
        (Scenario.Flood, "flood flooding inundacion inundacio inondation alluvione inundacao cheia hochwasser uberschwemmung"),
        (Scenario.Landslide, "landslide deslizamiento esllavissada glissementterrain frana deslizamento erdrutsch"),
        (Scenario.OtherHazard, "other otro altre autre altro outro sonstige"));

    private static readonly Dictionary<string, string> FireTypes = Vocabulary(
        ("Wind-driven", "winddriven wind viento vent vento"),
        ("Topographic", "topographic topografico topografic topographique"),
        ("Convective", "convective convectivo convectiu convectif convettivo"));

    private static readonly Dictionary<string, string> Answers = Vocabulary(("yes", "true yes y 1 si oui ja sim"), ("no", "false no n 0 non nein nao"));

    public static string? HazardType(string word) => Hazards.GetValueOrDefault(IncidentHeadings.Fold(word));

    /// <summary>The one hazard that a file's name speaks of, as "incendis12" does.</summary>
    public static string? HazardTypeIn(string name)
    {
        var words = IncidentHeadings.Words(name).Select(word => string.Concat(word.Where(char.IsLetter))).ToList();
        var found = words.Prepend(string.Concat(words)).SelectMany(word => new[] { word, word.TrimEnd('s') }).Select(HazardType).OfType<string>().Distinct().ToList();
        return found is [not Scenario.OtherHazard] && !words.Contains("flash") ? found[0] : null;
    }

    public static string? FireType(string word) => FireTypes.GetValueOrDefault(IncidentHeadings.Fold(word));

    public static bool YesOrNo(object cell) =>
        (Answers.GetValueOrDefault(IncidentHeadings.Fold(ColumnProfile.TextOf(cell))) ?? throw new InputException("is neither yes nor no.")) == "yes";

    /// <summary>O is left out, since it is west in Spanish but east in German.</summary>
    public static double Direction(object cell, DecimalMark? mark) =>
        cell is string word && Array.IndexOf(Compass, word.Trim().ToLowerInvariant()) is >= 0 and var point ? point * 22.5 : Number(cell is string text ? text.TrimEnd('°') : cell, mark);

    /// <summary>A column is text when one of its cells is no number, or when the file leaves the decimal mark in doubt.</summary>
    public static double Number(object cell, DecimalMark? mark)
    {
        static double? Real(object? value) => value switch { int whole => whole, long whole => whole, _ => value as double? };
        if (cell is not string text)
        {
            return Real(cell) ?? throw new InputException("is not a number.");
        }

        return (Real(WrittenNumber.Read(text.Trim(), DecimalMark.Point)), Real(WrittenNumber.Read(text.Trim(), DecimalMark.Comma))) switch
        {
            (null, null) => throw new InputException("is not a number."),
            ({ } point, { } comma) when point != comma => mark is null
                ? throw new InputException("could be a fraction or thousands. Give --decimal point or --decimal comma.")
                : mark == DecimalMark.Point ? point : comma,
            var (point, comma) => point ?? comma!.Value,
        };
    }

    private static Dictionary<string, string> Vocabulary(params (string Meaning, string Words)[] entries) =>
        entries.SelectMany(entry => entry.Words.Split(' ').Select(word => (word, entry.Meaning))).ToDictionary();
}
