using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Import.Tables;

/// <summary>Values separated by commas, semicolons, tabs or bars.</summary>
internal sealed class CsvSource(string path, string name, FileSource file) : TableSource(name, file)
{
    private const int MaxCellMegabytes = 64;

    // The comma comes last, since it may also be the decimal mark of a table that one of the others separates.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    protected override IEnumerable<TableRow> Rows()
    {
        var encoding = TextFile.EncodingOf(path, Source, Warnings);
        var start = new char[1 << 18];
        using (var sample = new StreamReader(path, encoding))
        {
            start = start[..sample.ReadBlock(start)];
        }

        var text = new string(start);
        var hint = text.TrimStart('"') is ['s', 'e', 'p', '=', not ('\r' or '\n') and var stated, ..] ? $"{stated}" : null;
        var separator = hint ?? Separators.MaxBy(candidate => Regularity(text, candidate))!;
        IsPointUsual = separator == "," || !Separators.Any(candidate => text.Contains(candidate, StringComparison.Ordinal));

        var settings = Settings(separator);
        using var parser = new CsvParser(new StreamReader(path, encoding), settings with { BadDataFound = CheckQuotes });
        while (Next(parser) is { } row)
        {
            if (hint is null || row.Number > 1)
            {
                yield return row;
            }
        }
    }

    private static CsvConfiguration Settings(string separator) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        IgnoreBlankLines = false,
        BadDataFound = null,
        TrimOptions = TrimOptions.Trim,
        MaxFieldSize = MaxCellMegabytes << 20,
        BufferSize = 1 << 16,
        ExceptionMessagesContainRawData = false,
    };

    /// <summary>A quote inside a cell, as in 5" pipe, is only text. One that opens a cell and is not closed swallows the rows after it.</summary>
    private static void CheckQuotes(BadDataFoundArgs bad)
    {
        if (bad.Field.TrimStart().StartsWith('"'))
        {
            throw new InputException($"Row {bad.Context.Parser!.Row} has a quote that is not closed where its cell ends: {Excerpt.Of(bad.Field)}.");
        }
    }

    private static TableRow? Next(CsvParser parser)
    {
        try
        {
            return parser.Read() ? new(parser.Row, Array.ConvertAll(parser.Record!, cell => (object?)TableRow.Cell(cell))) : null;
        }
        catch (MaxFieldSizeException failure)
        {
            throw new InputException($"A cell near row {parser.Row} is larger than {MaxCellMegabytes} MB. Is a quote not closed?", failure);
        }
    }

    /// <summary>How many of the first rows a separator cuts into the same number of cells. Cutting through quotes does not count.</summary>
    private static double Regularity(string text, string separator)
    {
        var (widths, isBroken) = (new List<int>(), false);
        using var parser = new CsvParser(new StringReader(text), Settings(separator) with { BadDataFound = bad => isBroken |= bad.Field.StartsWith('"') || bad.Field.EndsWith('"') });
        while (widths.Count < SampleRows && parser.Read())
        {
            widths.Add(parser.Record!.Length is var width && isBroken ? 0 : width);
            isBroken = false;
        }

        // A table of one column has no separator, and counts as comma-separated.
        return widths.Where(width => width > 1).CountBy(width => width).Select(same => same.Value).DefaultIfEmpty().Max() + (separator == "," && widths.All(width => width <= 1) ? 0.5 : 0);
    }
}
