using System.Text.RegularExpressions;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Alerts;

/// <summary>Tells a hazard type from what other agencies call it, in English, Spanish, Catalan, French, Italian, German and Portuguese.</summary>
internal static partial class HazardWords
{
    /// <summary>Null if the words name none. A plain "fire" may be a house's, and names none.</summary>
    public static string? TypeIn(string? words) =>
        words is null ? null
        : FlashFlood().IsMatch(words) ? Scenario.FlashFlood
        : ForestFire().IsMatch(words) ? Scenario.ForestFire
        : Landslide().IsMatch(words) ? Scenario.Landslide
        : Flood().IsMatch(words) ? Scenario.Flood
        : null;

    /// <summary>Whether the words speak of a fire, and not of one in a building or a vehicle.</summary>
    public static bool MayBeForestFire(string words) => Fire().IsMatch(words) && !OtherFire().IsMatch(words);

    [GeneratedRegex(@"flash[\s_-]*flood|sturzflut|crues? (éclair|eclair|soudaine)|\briada|\briuada|(inundaci\w+|crecidas?|avenidas?) (repentin|s[uú]bit|rel[aá]mpago|sobtad)|(alluvion|pien)\w (lampo|improvvis)|enxurrada", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex FlashFlood();

    [GeneratedRegex(@"(forest|wild|wildland|bush|grass|brush|vegetation)[\s_-]*fire|(wald|vegetations|flächen)br[aä]nd|inc[eê]ndi\w* (forestal|florest|boschiv|rura|de vegetaci)|(feux?|incendies?) de (for[eê]t|v[eé]g[eé]tation)|focs? forestal", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex ForestFire();

    [GeneratedRegex(@"land[\s_-]*sli[dp]|mud[\s_-]*(slide|flow)|rock[\s_-]*(fall|slide)|debris flow|(erd|hang)rutsch|murgang|(fels|berg)sturz|glissements? de terrain|[eé]boulement|deslizam|desprendimiento|esllavis|\bfran[ae]\b|smottament", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Landslide();

    [GeneratedRegex(@"flood|hochwasser|überschwemm|überflut|inond|inunda|\bcrues?\b|crecida|alluvion|esondazion|allagament|\bcheias?\b|enchente", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Flood();

    [GeneratedRegex(@"\b(fires?|feux?|foc|fuego|inc[eê]ndi\w*|brand|feuer)\b", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Fire();

    [GeneratedRegex(@"structur|building|house|industri|vehic|véhic|\bcar\b|urba|edifici|vivienda|habitat|b[aâ]timent|gebäude|chemi", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex OtherFire();
}
