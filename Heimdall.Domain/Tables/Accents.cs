namespace Heimdall.Domain.Tables;

/// <summary>The program runs without the system's Unicode tables, in which case the runtime cannot take letters apart.</summary>
internal static class Accents
{
    private static readonly Dictionary<char, char> Bases = """
        aàáâãäåāăą cçćĉċč dďđ eèéêëēĕėęě gĝğġģ hĥħ iìíîïĩīĭįı jĵ kķ lĺļľŀł nñńņň oòóôõöøōŏő rŕŗř sśŝşšșß tţťŧț uùúûüũūŭůűų wŵ yýÿŷ zźżž
        αά εέ ηή ιίϊΐ οό υύϋΰ ωώ σς 1¹ 2² 3³ -⁻−
        """.Split().SelectMany(same => same.Skip(1).SelectMany(marked => new[] { (marked, same[0]), (char.ToUpperInvariant(marked), char.ToUpperInvariant(same[0])) }))
        .Where(pair => !char.IsAscii(pair.Item1)).DistinctBy(pair => pair.Item1).ToDictionary();

    /// <summary>Latin and Greek letters lose their marks, and raised digits come down.</summary>
    public static string Without(string text) => string.Concat(text.Where(c => c is < '\u0300' or > '\u036F').Select(c => Bases.GetValueOrDefault(c, c)));
}
