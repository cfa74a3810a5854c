using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Matching.Incidents;

internal sealed record IncidentColumn(int Index, string Heading, Meaning Meaning);

/// <summary>Settles which column gives which attribute: as the user says, and otherwise by the headings.</summary>
internal static class IncidentColumns
{
    public static string HeadingOf(Field field) => field.SourceName ?? field.Name;

    /// <param name="layer">The table.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="given">Each as ATTRIBUTE=COLUMN. With no column, the attribute is left out.</param>
    /// <param name="hasAreas">Whether the rows are polygons, whose own area is better than a column in an unknown unit.</param>
    public static List<IncidentColumn> Choose(Layer layer, IReadOnlyList<Feature> rows, IEnumerable<string> given, bool hasAreas)
    {
        var (chosen, settled) = (new List<IncidentColumn>(), new HashSet<string>());
        foreach (var pair in given)
        {
            var (meaning, column) = pair.Split('=', 2, StringSplitOptions.TrimEntries) is [var attribute, var heading]
                && IncidentHeadings.Read(attribute).MinBy(meaning => (meaning.Attribute == IncidentHeadings.Clock, meaning.Rank)) is { } known
                ? (known, heading)
                : throw new InputException($"--field takes ATTRIBUTE=COLUMN, not {Excerpt.Of(pair)}. The attributes are: {string.Join(", ", IncidentHeadings.Attributes)}.");
            if (!settled.Add(meaning.Key))
            {
                throw new InputException($"--field gives {meaning.Key} twice.");
            }

            if (column.Length > 0)
            {
                var field = layer.Fields.FirstOrDefault(field => HeadingOf(field).Equals(column, StringComparison.OrdinalIgnoreCase)) ?? layer.GetField(column);
                chosen.Add(new(layer.IndexOf(field.Name), HeadingOf(field), meaning with { Unit = meaning.Unit ?? IncidentHeadings.UnitIn(HeadingOf(field), meaning.Attribute) }));
            }
        }

        var guesses = layer.Fields.Index().Where(field => !chosen.Exists(column => column.Index == field.Index)).SelectMany(field =>
        {
            var values = rows.Select(row => row.Values[field.Index]).Where(IsFilled).ToList();
            return values.Count == 0 ? [] : Meanings(HeadingOf(field.Item), values).Select(meaning => new IncidentColumn(field.Index, HeadingOf(field.Item), meaning));
        });
        foreach (var rivals in guesses.Where(guess => !settled.Contains(guess.Meaning.Key) && !(hasAreas && guess.Meaning is { Attribute: "affectedarea", Unit: null })).ToList().GroupBy(guess => guess.Meaning.Key))
        {
            var best = rivals.MinBy(rival => rival.Meaning.Rank)!;
            chosen.Add(rivals.FirstOrDefault(rival => rival.Index != best.Index && rival.Meaning.Rank == best.Meaning.Rank && rival.Meaning.Unit == best.Meaning.Unit) is { } tie
                ? throw new InputException($"Both {Excerpt.Of(best.Heading)} and {Excerpt.Of(tie.Heading)} could be the {rivals.Key}. Choose with --field {rivals.Key}=COLUMN.")
                : best);
        }

        return [.. chosen.Where(column => column.Meaning.Attribute != IncidentHeadings.Clock || chosen.Exists(other => other.Meaning.Attribute == "hazardtime")).OrderBy(column => column.Index)];
    }

    public static bool IsFilled(object? cell) => cell is string text ? !string.IsNullOrWhiteSpace(text) && !ColumnProfile.IsMissingMark(text.Trim()) : cell is not null;

    /// <summary>What a heading such as "type" or "time" means shows only in its values.</summary>
    private static List<Meaning> Meanings(string heading, List<object?> values)
    {
        bool Most(Func<string, bool> test) => 2 * values.Count(value => value is string word && test(word)) > values.Count;
        if (IncidentHeadings.Fold(heading) is "type" or "tipo" or "tipus" or "typ" or "kind")
        {
            var attribute = Most(word => word.ToLowerInvariant() is Scenario.Real or Scenario.Simulated) ? "type"
                : Most(word => IncidentCells.HazardType(word) is not null) ? "hazardtype"
                : Most(word => IncidentCells.FireType(word) is not null) ? "firetype"
                : null;
            return attribute is null ? [] : [new(attribute) { Rank = 100 }];
        }

        var meanings = IncidentHeadings.Read(heading).ToList();
        if (meanings.Exists(meaning => meaning.Attribute == IncidentHeadings.Clock))
        {
            var isClock = TimeOfDay.LooksLikeOne(heading, values);
            meanings.RemoveAll(meaning => (meaning.Attribute == IncidentHeadings.Clock) != isClock);
        }

        return meanings;
    }
}
