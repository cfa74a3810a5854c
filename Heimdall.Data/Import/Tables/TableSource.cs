using System.Text.RegularExpressions;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Tables;

namespace Heimdall.Data.Import.Tables;

/// <summary>A table as people keep one: perhaps titles above its headings, blank rows, notes below, and coordinates in some columns.</summary>
internal abstract partial class TableSource(string name, FileSource file) : FeatureSource(name)
{
    protected const int SampleRows = 100;

    private readonly HashSet<ColumnProfile> unnamed = [];
    private ColumnProfile? geometryColumn;

    public override string PlaceName => "row";

    protected FileSource Source => file;

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        using var rows = Rows().Where(row => !row.Cells.All(IsRuling) && row.Number >= (file.HeaderRow ?? 0)).GetEnumerator();
        IEnumerable<TableRow> Rest()
        {
            while (rows.MoveNext())
            {
                yield return rows.Current;
            }
        }

        var sample = Rest().Take(SampleRows).ToList();
        var header = ReadHeadings(sample);
        sample.RemoveAll(row => row.Number <= header.Number);
        if (sample is [var units, _, ..] && units.Cells.All(cell => IsRuling(cell) || (cell is string text && Unit().IsMatch(text))) && sample[1].Cells.Any(IsNumber))
        {
            Warnings.Add($"Row {units.Number}, {Quoted(units)}, was taken for units and left out.");
            sample.RemoveAt(0);
        }

        var geometry = TableGeometry.Find([.. Columns.Select(column => column.Name)], sample, file, IsPointUsual, Warnings);
        (HasGeometry, geometryColumn) = (geometry is not null, geometry?.ShapeColumn is { } index ? Columns[index] : null);
        foreach (var row in Body(sample.Concat(Rest()), header))
        {
            var shape = geometry?.Read(row);
            var values = row.Cells.Length > Columns.Count ? row.Cells[..Columns.Count] : row.Cells;
            if (geometry?.ShapeColumn is { } column && column < values.Length)
            {
                values[column] = null;
            }

            yield return new(row.Number, shape, values);
        }

        Warnings.AddRange(unnamed.Where(column => column.Count > 0).Take(1).Select(column => $"Columns with values but no heading are named by their place, as {column.Name} is."));
        (Crs, IsCrsAssumed, RingsClosed) = (geometry?.Crs, geometry?.ShapeColumn is null, geometry?.RingsClosed ?? 0);
    }

    public override bool IsClutter(ColumnProfile column) => column == geometryColumn || (unnamed.Contains(column) && column.Count == 0);

    protected abstract IEnumerable<TableRow> Rows();

    /// <summary>A cell that is blank, or only part of a line drawn across the table.</summary>
    private static bool IsRuling(object? cell) => cell is null || (cell is string text && (!text.AsSpan().ContainsAnyExcept("-=_") || text.StartsWith("```", StringComparison.Ordinal)));

    private static bool IsNumber(object? cell) =>
        cell is string text ? (WrittenNumber.Read(text, DecimalMark.Point) ?? WrittenNumber.Read(text, DecimalMark.Comma)) is not null : cell is not null;

    private static string Quoted(TableRow row) => Excerpt.Of(string.Join(' ', row.Cells.OfType<object>().Select(ColumnProfile.TextOf)));

    /// <summary>The first row that names coordinates; else the first that spans most of the table, unless a fuller row of words follows it.</summary>
    private static TableRow FindHeader(List<TableRow> sample)
    {
        var widest = sample.Max(row => row.Filled);
        var first = sample.FindIndex(row => 2 * row.Filled > widest);
        var named = sample.TakeWhile((row, i) => i <= first || !row.Cells.Any(IsNumber) || row.Filled < widest).FirstOrDefault(row =>
            row.Cells.OfType<string>().Select(CoordinateHeadings.Read).Where(heading => heading is { IsPlain: true }).Distinct().Count() >= 2);
        while (first + 1 < sample.Count && sample[first + 1] is var next && next.Width > sample[first].Width && next.Filled == widest && !next.Cells.Any(IsNumber)
            && (next.Number > sample[first].Number + 1 || sample[first].Cells.Any(IsNumber) || sample[first][0] is string label && label.EndsWith(':')))
        {
            first++;
        }

        return named ?? sample[first];
    }

    private TableRow ReadHeadings(List<TableRow> sample)
    {
        var option = file.OptionName("header-row");
        var header = sample.Count == 0 ? throw new InputException(file.HeaderRow is null ? "It is empty." : $"It has nothing from row {file.HeaderRow} on. Check {option}.")
            : file.HeaderRow is null ? FindHeader(sample)
            : sample[0];
        if (file.HeaderRow is null && 2 * header.Cells.Count(IsNumber) >= header.Filled && header.Cells.Where(IsNumber).Any(cell => ColumnProfile.TextOf(cell!).Length > 5))
        {
            throw new InputException($"Row {header.Number}, {Quoted(header)}, looks like data and not like headings. Add a row of headings, or give {option} {header.Number} if it is one.");
        }

        if (header != sample[0])
        {
            Warnings.Add($"The headings were found in row {header.Number}. What stands above them, from {Quoted(sample[0])}, was left out; {option} chooses another row.");
        }

        for (var i = 0; i < Math.Max(header.Width, Math.Min(header.Cells.Length, FeatureTable.MaxFields)); i++)
        {
            AddColumn(header[i] is { } heading ? ColumnProfile.TextOf(heading) : $"column_{i + 1}", TextMayBe.Anything);
            if (header[i] is null)
            {
                unnamed.Add(Columns[i]);
            }
        }

        return header;
    }

    /// <summary>The rows of data: without repeats of the headings, or what ends the table: totals, and notes that stand alone after a blank row.</summary>
    private IEnumerable<TableRow> Body(IEnumerable<TableRow> rows, TableRow header)
    {
        var (notes, previous, shortRows) = (new List<TableRow>(), header.Number, new List<long>());
        foreach (var row in rows)
        {
            var isTotal = previous > header.Number && Array.Find(row.Cells, cell => cell is not null) is string label && Total().IsMatch(label) && row.Cells.Count(cell => cell is not null && !IsNumber(cell)) == 1;
            var isNote = notes.Count < SampleRows && (isTotal || (header.Filled > 2 && row.Width == 1 && !IsNumber(row[0]) && (notes.Count > 0 || row.Number > previous + 1)));
            previous = row.Number;
            if (row.Width > Columns.Count)
            {
                throw new InputException($"Row {row.Number} has {row.Width} cells, but there are {Columns.Count} headings. A separator or a decimal comma inside a value needs quotes around it.");
            }
            else if (isNote)
            {
                notes.Add(row);
            }
            else if (row.Cells.SequenceEqual(header.Cells))
            {
                Warnings.Add("Rows that repeat the headings were left out.");
            }
            else
            {
                shortRows.AddRange(row.Cells.Length < header.Width ? [row.Number] : []);
                foreach (var kept in notes.Count == 0 ? [row] : notes.Append(row).ToArray())
                {
                    yield return kept;
                }

                notes.Clear();
            }
        }

        Warnings.AddRange(notes.Take(1).Select(note => $"The totals or notes below the table, from row {note.Number} ({Quoted(note)}), were left out."));
        Warnings.AddRange(shortRows.Take(1).Select(first => $"Rows with fewer cells than there are headings: {shortRows.Count:N0}, the first at row {first}. Is the file cut short?"));
    }

    [GeneratedRegex("^((grand )?totals?|totale|totaal|sum|suma|summe|gesamt):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^([\[(]\D.*[\])]|°[NEC]?|deg(rees?)?(_north|_east)?|[ck]?m[2²]?|ha|%|UTC)$")]
    private static partial Regex Unit();
}
