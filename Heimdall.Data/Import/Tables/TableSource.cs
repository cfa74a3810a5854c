using Heimdall.Data.Import.Features;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Tables;

namespace Heimdall.Data.Import.Tables;

/// <summary>A table as people keep one: perhaps titles above its headings, blank rows, notes below, and coordinates in some columns.</summary>
internal abstract class TableSource(string name, FileSource file) : FeatureSource(name)
{
    protected const int SampleRows = 100;

    private readonly HashSet<ColumnProfile> unnamed = [];
    private ColumnProfile? geometryColumn;

    public override string PlaceName => "row";

    protected FileSource Source => file;

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        using var rows = Rows().Where(row => row.Width > 0 && row.Number >= (file.HeaderRow ?? 0)).GetEnumerator();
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

    /// <summary>The rows of data: without repeats of the headings, or notes that stand alone after a blank row at the end.</summary>
    private IEnumerable<TableRow> Body(IEnumerable<TableRow> rows, TableRow header)
    {
        var (notes, previous, shortRows) = (new List<TableRow>(), header.Number, new List<long>());
        foreach (var row in rows)
        {
            var isNote = header.Filled > 2 && row.Width == 1 && !IsNumber(row[0]) && notes.Count < SampleRows && (notes.Count > 0 || row.Number > previous + 1);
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

        Warnings.AddRange(notes.Take(1).Select(note => $"The notes below the table, from row {note.Number} ({Quoted(note)}), were left out."));
        Warnings.AddRange(shortRows.Take(1).Select(first => $"Rows with fewer cells than there are headings: {shortRows.Count:N0}, the first at row {first}. Is the file cut short?"));
    }
}
