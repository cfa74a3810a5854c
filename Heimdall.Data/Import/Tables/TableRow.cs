namespace Heimdall.Data.Import.Tables;

/// <summary>A row of a table, numbered from 1. Its cells are null when blank, and otherwise trimmed text or a spreadsheet's typed values.</summary>
internal sealed record TableRow(long Number, object?[] Cells)
{
    public int Filled => Cells.Count(cell => cell is not null);

    /// <summary>Up to the last cell that is filled.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell is not null) + 1;

    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    public static string? Cell(string text) => text.Trim().Trim('\u200B', '\uFEFF', '\u001A', '\0') is { Length: > 0 } trimmed ? trimmed : null;
}
