using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Tables;

/// <summary>Settles the columns in which every number with a mark, such as 2,266, reads either as a fraction or as thousands.</summary>
internal static class DecimalMarks
{
    /// <param name="columns">All of a file's columns, since the others may show its habit.</param>
    /// <param name="given">What the user says.</param>
    /// <param name="isPointUsual">True for formats, such as comma-separated values, whose own decimal mark is the point.</param>
    /// <param name="option">How the user would say it.</param>
    /// <returns>A warning for each column that was not settled beyond doubt.</returns>
    public static List<string> Settle(IReadOnlyList<ColumnProfile> columns, DecimalMark? given, bool isPointUsual, string option)
    {
        // A comma-separated file with decimal commas was put together from several habits, and shows none.
        var proven = columns.Select(column => column.ProvenMark).OfType<DecimalMark>().Concat(isPointUsual ? [DecimalMark.Point] : []).Distinct().ToList();
        DecimalMark? habit = proven is [var only] ? only : null;
        var warnings = new List<string>();
        foreach (var column in columns.Where(column => column.Doubtful is not null))
        {
            var example = column.Doubtful!;
            column.Mark = given ?? habit;
            if (column.Mark is not { } mark)
            {
                warnings.Add($"The field {Excerpt.Of(column.Name)} is kept as text, since {Excerpt.Of(example)} could be a fraction or thousands. Give {option} point or {option} comma to name the decimal mark.");
            }
            else if (given is null && WrittenNumber.Read(example, mark) is var number && !(isPointUsual && number is double))
            {
                warnings.Add($"In the field {Excerpt.Of(column.Name)}, {Excerpt.Of(example)} was read as {number}, by the habit of the file. If that is wrong, give {option} {(mark == DecimalMark.Point ? "comma" : "point")}.");
            }
        }

        return warnings;
    }
}
