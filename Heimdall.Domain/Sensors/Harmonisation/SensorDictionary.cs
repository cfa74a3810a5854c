using Heimdall.Domain.Tables;

namespace Heimdall.Domain.Sensors.Harmonisation;

/// <summary>In its quantity's base unit, a value is value × <paramref name="Factor"/> + <paramref name="Shift"/>.</summary>
internal sealed record UnitEntry(string Name, string Quantity, double Factor, double Shift, IReadOnlyList<string> Aliases);

/// <summary>The bounds are of what is possible at all, in its unit. One with no unit has words, truths or shapes for results.</summary>
internal sealed record Phenomenon(string Name, string? Unit, double? Lowest, double? Highest, IReadOnlyList<string> Aliases);

/// <summary>Something that a person could answer, with how well it fits, from 0 to 1.</summary>
internal sealed record Suggestion(string Value, double Score, string? Reason = null);

/// <summary>The agency's phenomena and units. A term matches only when it is one of an entry's names; anything less is a suggestion.</summary>
internal sealed class SensorDictionary(IReadOnlyList<Phenomenon> phenomena, IReadOnlyList<UnitEntry> units)
{
    public const string Counted = "1";

    private const int MaxSuggestions = 5;

    private readonly ILookup<string, Phenomenon> byName = phenomena.SelectMany(entry => entry.Aliases.Append(entry.Name).Select(Likeness.Letters).Distinct().Select(name => (name, entry))).ToLookup(pair => pair.name, pair => pair.entry);

    public IReadOnlyList<Phenomenon> Phenomena => phenomena;

    public IReadOnlyList<UnitEntry> Units => units;

    public Phenomenon? Named(string? name) => phenomena.FirstOrDefault(entry => entry.Name == name);

    public UnitEntry? UnitNamed(string? name) => units.FirstOrDefault(entry => entry.Name == name);

    /// <summary>By the whole identifier, or else by its last part.</summary>
    public Phenomenon? Match(string property) =>
        new[] { property, Likeness.LastPart(property) }.Select(name => byName[Likeness.Letters(name)].ToList()).FirstOrDefault(found => found.Count > 0) is [var only] ? only : null;

    /// <summary>Among the units of a quantity, or of all. Letter case tells Mm from mm, so it is passed over only in words.</summary>
    public UnitEntry? MatchUnit(string unit, string? quantity = null)
    {
        var given = Symbol(unit.Contains("://", StringComparison.Ordinal) || unit.StartsWith("urn:", StringComparison.OrdinalIgnoreCase) ? Likeness.LastPart(unit) : unit);
        List<UnitEntry> Having(StringComparison comparison) =>
            [.. units.Where(entry => (quantity ?? entry.Quantity) == entry.Quantity && entry.Aliases.Append(entry.Name).Any(name => Symbol(name).Equals(given, comparison)))];
        var found = Having(StringComparison.Ordinal);
        return (found is [] && !given.StartsWith("Mm", StringComparison.Ordinal) ? Having(StringComparison.OrdinalIgnoreCase) : found) is [var only] ? only : null;
    }

    public static Conversion Between(UnitEntry from, UnitEntry to) => from == to ? new(to.Name, 1, 0) : new(to.Name, from.Factor / to.Factor, (from.Shift - to.Shift) / to.Factor);

    /// <summary>By the likeness of names, and by whether the unit is one that the phenomenon can have.</summary>
    public List<Suggestion> Suggest(SensorOutput output)
    {
        var quantity = output.Type == ResultType.Count && string.IsNullOrEmpty(output.Unit) ? UnitNamed(Counted)?.Quantity : MatchUnit(output.Unit ?? "")?.Quantity;
        return Ranked(phenomena.Where(entry => output.Type is null || output.Type is ResultType.Measurement or ResultType.Count == entry.Unit is not null).Select(entry =>
        {
            var (name, likeness) = entry.Aliases.Prepend(entry.Name)
                .Select(name => (name, Math.Max(Likeness.Of(Likeness.LastPart(output.Property), name), Likeness.Of(output.Name ?? "", name)))).MaxBy(pair => pair.Item2);
            var fits = quantity is not null && UnitNamed(entry.Unit)?.Quantity == quantity;
            string?[] reasons = [likeness >= 0.3 ? $"its name is like '{name}'" : null, fits ? $"it is a {quantity} too" : null];
            return new Suggestion(entry.Name, (0.7 * likeness) + (fits ? 0.3 : quantity is null ? 0.1 : 0), string.Join(", and ", reasons.OfType<string>()));
        }).Where(suggestion => suggestion.Reason is not ""));
    }

    public List<Suggestion> SuggestUnits(string unit, string? quantity) => Ranked(units.Where(entry => (quantity ?? entry.Quantity) == entry.Quantity)
        .Select(entry => new Suggestion(entry.Name, (quantity is null ? 0 : 0.2) + (0.8 * entry.Aliases.Append(entry.Name).Max(name => Likeness.Of(unit, name))), $"a unit of {entry.Quantity}"))
        .Where(suggestion => quantity is not null || suggestion.Score >= 0.3));

    public static List<Suggestion> Ranked(IEnumerable<Suggestion> all) =>
        [.. all.OrderByDescending(suggestion => suggestion.Score).Take(MaxSuggestions).Select(suggestion => suggestion with { Score = Math.Round(suggestion.Score, 2) })];

    /// <summary>So that m³/s, m^3/s and m3 / s are one.</summary>
    private static string Symbol(string unit) => string.Concat(Accents.Without(unit.Replace('º', '°')).Where(c => c is not ('^' or '_' or '*') && !char.IsWhiteSpace(c)));
}

/// <summary>How alike two names are.</summary>
internal static class Likeness
{
    /// <summary>Without case, accents or punctuation.</summary>
    public static string Letters(string text) => string.Concat(Accents.Without(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Of a URL or a URN.</summary>
    public static string LastPart(string identifier) => identifier.TrimEnd('/') is var trimmed && trimmed.Contains(':', StringComparison.Ordinal) ? trimmed[(trimmed.LastIndexOfAny(['/', ':', '#']) + 1)..] : identifier;

    /// <summary>Dice's share of common pairs of letters, from 0 to 1.</summary>
    public static double Of(string first, string second)
    {
        static HashSet<(char, char)> Pairs(string text) => Letters(text) is { Length: > 0 } letters ? [.. $" {letters}".Zip($"{letters} ")] : [];
        var (own, other) = (Pairs(first), Pairs(second));
        return own.Count + other.Count == 0 ? 0 : 2.0 * own.Count(other.Contains) / (own.Count + other.Count);
    }
}
