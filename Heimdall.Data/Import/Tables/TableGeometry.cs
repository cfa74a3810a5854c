using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Tables;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Import.Tables;

/// <summary>Where a table's rows say they lie: in a pair of columns of coordinates, or in one of WKT.</summary>
internal sealed class TableGeometry(List<string> headings, FileSource file, bool isPointUsual)
{
    private readonly WrittenShape shapes = new();
    private (int X, int Y) pair;
    private bool isDegrees;

    public int? ShapeColumn { get; private set; }

    public string? Crs => isDegrees ? "EPSG:4326" : shapes.Crs;

    public long RingsClosed => shapes.RingsClosed;

    /// <summary>Null for a plain table.</summary>
    public static TableGeometry? Find(List<string> headings, List<TableRow> sample, FileSource file, bool isPointUsual, List<string> warnings) =>
        new TableGeometry(headings, file, isPointUsual) is var geometry && !file.NoGeometry && geometry.Choose(sample, warnings) ? geometry : null;

    public Geometry? Read(TableRow row)
    {
        if (ShapeColumn is { } column)
        {
            return IsBlank(row[column]) ? null : shapes.Read(ColumnProfile.TextOf(row[column]!)) ?? throw Unreadable(row, column, "a geometry in WKT");
        }

        if (IsBlank(row[pair.X]) || IsBlank(row[pair.Y]))
        {
            return null;
        }

        var (x, y) = (Ordinate(row, pair.X), Ordinate(row, pair.Y));
        if (!isDegrees && (x.Doubt ?? y.Doubt) is { } doubt && Math.Max(Math.Abs(x.Value), Math.Abs(y.Value)) > 180)
        {
            var option = file.OptionName("decimal");
            throw new InputException($"The coordinate {Excerpt.Of(doubt)} in row {row.Number} could be a fraction or thousands. Give {option} point or {option} comma to name the decimal mark.");
        }

        return Wkb.Factory.CreatePoint(new Coordinate(x.Value, y.Value));
    }

    private static bool IsBlank(object? cell) => cell is null || (cell is string text && ColumnProfile.IsMissingMark(text));

    private (double Value, string? Doubt) Ordinate(TableRow row, int column)
    {
        static double? Number(object? value) => value is long whole ? whole : value as double?;
        if (row[column] is not string text)
        {
            return (Number(row[column]) ?? throw Unreadable(row, column, "a coordinate"), null);
        }

        var (withPoint, withComma) = (WrittenNumber.Read(text, DecimalMark.Point), WrittenNumber.Read(text, DecimalMark.Comma));
        if (withPoint is null || withComma is null || withPoint.Equals(withComma))
        {
            return (Number(withPoint ?? withComma) ?? WrittenAngle.Read(text, column == pair.Y) ?? throw Unreadable(row, column, "a coordinate"), null);
        }

        return !isDegrees && file.Decimal is { } mark ? (Number(mark == DecimalMark.Point ? withPoint : withComma)!.Value, null)
            : withPoint is double fraction ? (fraction, isPointUsual ? null : text)
            : (Number(withComma)!.Value, text);
    }

    private InputException Unreadable(TableRow row, int column, string what) => new(
        $"Row {row.Number} has {Excerpt.Of(ColumnProfile.TextOf(row[column]!))} under {Excerpt.Of(headings[column])}, which is not {what}. Correct it or leave it blank. {Choices()}");

    private string Choices() =>
        $"{file.OptionName("x-field")} and {file.OptionName("y-field")}, or {file.OptionName("geometry-field")}, choose the columns; {file.OptionName("no-geometry")} reads a plain table.";

    private int Named(string name) =>
        (headings.IndexOf(name) is >= 0 and var exact ? exact : headings.FindIndex(heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase))) is >= 0 and var index
            ? index
            : throw new InputException($"There is no column {Excerpt.Of(name)}. The columns are: {string.Join(", ", headings)}.");

    private bool Choose(List<TableRow> sample, List<string> warnings)
    {
        if (file.GeometryField is not null)
        {
            ShapeColumn = Named(file.GeometryField);
            return true;
        }

        if ((file.XField ?? file.YField) is not null)
        {
            pair = file is { XField: { } x, YField: { } y } ? (Named(x), Named(y)) : throw new InputException($"Give both {file.OptionName("x-field")} and {file.OptionName("y-field")}.");
            isDegrees = new[] { pair.X, pair.Y }.All(column => CoordinateHeadings.Read(headings[column])?.Axis is Axis.Longitude or Axis.Latitude);
            return true;
        }

        IEnumerable<string> Texts(int column) => sample.Select(row => row[column]).Where(cell => !IsBlank(cell)).Select(cell => ColumnProfile.TextOf(cell!));
        var written = Enumerable.Range(0, headings.Count).Where(column => Texts(column).FirstOrDefault() is { } first
            ? WrittenShape.LooksLikeOne(first)
            : headings[column].Equals("WKT", StringComparison.OrdinalIgnoreCase)).ToList();

        // Beside lines or areas, a pair of coordinates is only a centre or a label's place.
        var outlines = written.Where(column => Texts(column).Any(text => !text.Contains("POINT", StringComparison.OrdinalIgnoreCase))).ToList();
        var prefersMetres = file.Crs is not null && CrsName.Parse(file.Crs).Srid is < 4000 or > 4999;
        if (outlines.Count == 0 && (prefersMetres ? [Axis.Easting, Axis.Longitude] : new[] { Axis.Longitude, Axis.Easting }).Any(axis => ChoosePair(axis, warnings)))
        {
            return true;
        }

        ShapeColumn = Only(outlines.Count > 0 ? outlines : written);
        if (ShapeColumn is null && headings.Find(heading => CoordinateHeadings.Read(heading) is { Axis: Axis.Latitude } || heading.Contains("coord", StringComparison.OrdinalIgnoreCase)) is { } lone)
        {
            warnings.Add($"It was read as a plain table: {Excerpt.Of(lone)} is not one of a pair of coordinates that Heimdall knows. {Choices()}");
        }

        return ShapeColumn is not null;
    }

    private bool ChoosePair(Axis first, List<string> warnings)
    {
        foreach (var isPlain in new[] { true, false })
        {
            List<int> Columns(Axis axis) => [.. Enumerable.Range(0, headings.Count).Where(column => CoordinateHeadings.Read(headings[column]) == (axis, isPlain))];
            if ((Columns(first), Columns(first + 1)) is ([_, ..] xs, [_, ..] ys) && (isPlain || first == Axis.Longitude))
            {
                (pair, isDegrees) = ((Only(xs)!.Value, Only(ys)!.Value), first == Axis.Longitude);
                warnings.AddRange(isPlain ? [] : [$"The points were taken from {Excerpt.Of(headings[pair.X])} and {Excerpt.Of(headings[pair.Y])}. {Choices()}"]);
                return true;
            }
        }

        return false;
    }

    private int? Only(List<int> columns) => columns switch
    {
        [] => null,
        [var only] => only,
        _ => throw new InputException($"Several columns could say where a row lies: {string.Join(", ", columns.Select(column => Excerpt.Of(headings[column])))}. {Choices()}"),
    };
}
