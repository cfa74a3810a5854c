using Heimdall.Domain.Faults;
using Spectre.Console;

namespace Heimdall.Server.Terminal;

/// <summary>Results go to standard output, and everything else to standard error. Users' text is never read as markup or as a terminal's codes.</summary>
internal static class Output
{
    // Wide enough that a table sent to a file or a pipe is never folded.
    private const int RedirectedWidth = 400;

    public static void Warnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Console.Error.WriteLine($"Warning: {Excerpt.Printable(warning)}");
        }
    }

    /// <summary>Columns whose cells are all figures are set to the right.</summary>
    public static void Table(IReadOnlyList<string> headings, IReadOnlyList<IReadOnlyList<string>> rows)
    {
        var table = new Table().Border(TableBorder.Horizontal);
        for (var i = 0; i < headings.Count; i++)
        {
            var isFigures = i > 0 && rows.All(row => row[i].All(c => char.IsAsciiDigit(c) || c is ',' or '.' or '%' or ' ' or '<'));
            table.AddColumn(new TableColumn(Cell(headings[i], new Style(decoration: Decoration.Bold))) { Alignment = isFigures ? Justify.Right : Justify.Left });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(text => Cell(text, Style.Plain)));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect, Enrichment = new() { UseDefaultEnrichers = false } });
        if (Console.IsOutputRedirected || console.Profile.Width < 20)
        {
            console.Profile.Width = RedirectedWidth;
        }

        console.Write(table);
    }

    private static Text Cell(string text, Style style) => new(Excerpt.Printable(text), style);
}
