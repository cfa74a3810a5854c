using System.Text;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Import;

/// <summary>What a table's rows say of one of its sensors. Its place is in the table's reference system.</summary>
internal sealed class Site
{
    public string? Name { get; set; }

    public Geometry? Place { get; set; }

    public long Times { get; set; }

    public long Moves { get; set; }

    public object? LastTime { get; set; }

    /// <summary>A station that was moved once or twice is not.</summary>
    public bool IsMobile => Moves > 1 && 5 * Moves > Times;
}

/// <summary>The first reading of a table, which keeps no rows: it finds what only the whole can settle, such as the order of day and month, and the decimal mark.</summary>
internal sealed class TableSurvey
{
    public const int MaxSeries = 10_000;

    private const int SampleRows = 200;

    private readonly Dictionary<int, ColumnProfile> numbers = [];

    // By the order that each proves; under -1, one that could be read both ways.
    private readonly Dictionary<int, object?> dates = [];
    private readonly SensorImport import;

    public TableSurvey(FeatureSource source, SensorImport import, CancellationToken cancellation)
    {
        this.import = import;
        using var rows = source.Read(cancellation).GetEnumerator();
        var (sample, values) = (new List<SourceFeature>(), new TableValues(import));
        while (sample.Count < SampleRows && rows.MoveNext())
        {
            sample.Add(rows.Current);
        }

        Layout = sample.Count > 0 ? new(source, sample.ConvertAll(row => new TableRow(row.Place, row.Values)), import) : throw new InputException("It has no rows of values.");
        Layout.Candidates.ForEach(column => numbers[column] = new(Layout.Headings[column], TextMayBe.Anything));
        sample.ForEach(row => See(row, values));
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            See(rows.Current, values);
        }

        var profiles = Profiles.ToLookup(each => each.Key.Column, each => each.Value);
        Values = Layout.Candidates.FindAll(column => Layout.Chosen.Contains(column) || profiles[column].Sum(each => each.Numbers + each.Marks) > profiles[column].Sum(each => each.Words));
        _ = Values.Count > 0 ? 0 : throw new InputException($"None of its columns holds numbers. Name the column of values with {import.Option("value-field")}.");
        Warnings.AddRange(source.Warnings);
        Warnings.AddRange(Sites.Keys.GroupBy(name => Likeness.Letters(name.Normalize(NormalizationForm.FormKC))).Where(alike => alike.Count() > 1).Take(3)
            .Select(alike => $"{string.Join(" and ", alike.Take(3).Select(Excerpt.Of))} were kept as different sensors. If they are one, remove them and correct the file."));
        Warnings.AddRange(Layout.Others.Except(Values).Where(column => !source.IsClutter(source.Columns[column]) || Sites.Count > 0 && Profiles.Any(each => each.Key.Column == column && each.Value.Words > 0)).ToList() is { Count: > 0 } unused
            ? [$"Not imported: {Layout.Quoted(unused)}. {import.Option("value-field")} chooses the columns of values."] : []);
        Warnings.AddRange(DecimalMarks.Settle([.. Values.Select(column => numbers[column])], import.File.Decimal, source.IsPointUsual, import.Option("decimal")));
        if (Values.Select(column => numbers[column]).FirstOrDefault(column => column.Mark is null) is { } unclear && import.File.Decimal is null)
        {
            throw new InputException(unclear.Doubtful is { } example
                ? $"{Excerpt.Of(example)} under {Excerpt.Of(unclear.Name)} could be a fraction or thousands. Give {import.Option("decimal")} point or {import.Option("decimal")} comma to name the decimal mark."
                : $"The numbers under {Excerpt.Of(unclear.Name)} mix decimal points and decimal commas. Correct the file.");
        }

        TimeColumn.Read(Layout.Headings[Layout.Time], [.. dates.Values], import.File.Times);
        Order = import.File.Times.Order ?? (dates.ContainsKey((int)DateOrder.MonthFirst) ? DateOrder.MonthFirst : DateOrder.DayFirst);
        Crs = import.File.Crs ?? source.Crs;
    }

    public TableLayout Layout { get; }

    public long Rows { get; private set; }

    /// <summary>The columns of values.</summary>
    public List<int> Values { get; }

    public DateOrder Order { get; }

    public string? Crs { get; }

    /// <summary>By what the column of sensors says; with no such column, one under an empty name.</summary>
    public Dictionary<string, Site> Sites { get; } = [];

    public Dictionary<(int Column, string Sensor, string? Property, string? Unit), SeriesProfile> Profiles { get; } = [];

    public List<string> Warnings { get; } = [];

    public DecimalMark MarkOf(int column) => import.File.Decimal ?? numbers[column].Mark!.Value;

    public (int Column, string Sensor, string? Property, string? Unit) KeyOf(TableRow row, int column) =>
        (column, TableLayout.Text(row, Layout.Sensor) ?? "", TableLayout.Text(row, Layout.Property), TableLayout.Text(row, Layout.Unit));

    private void See(SourceFeature feature, TableValues values)
    {
        var row = new TableRow(feature.Place, feature.Values);
        Rows++;
        if (row[Layout.Time] is string text && !(text.Length > 4 && char.IsAsciiDigit(text[2]) && char.IsAsciiDigit(text[1])) && WrittenTime.TryParse(text) is { IsOrdered: false } date && date.First != date.Second)
        {
            dates.TryAdd((int?)TableTimes.Proves(date) ?? -1, text);
        }

        if (row[Layout.Time] is null && Layout.Candidates.TrueForAll(column => row[column] is null))
        {
            return;
        }

        var name = TableLayout.Text(row, Layout.Sensor) ?? (Layout.Sensor is { } own ? throw new InputException($"Row {row.Number} has nothing under {Excerpt.Of(Layout.Headings[own])}.") : "");
        var site = Sites.GetValueOrDefault(name) ?? (Sites[name] = new());
        var time = (row[Layout.Time], TableLayout.Text(row, Layout.Hour ?? Layout.Clock));
        site.Times += time.Equals(site.LastTime) ? 0 : 1;
        site.Moves += feature.Geometry is { } place && site.Place?.EqualsExact(place) == false ? 1 : 0;
        (site.Name, site.Place, site.LastTime) = (TableLayout.Text(row, Layout.Name) ?? site.Name, feature.Geometry ?? site.Place, time);
        foreach (var column in Layout.Candidates)
        {
            var key = KeyOf(row, column);
            var profile = Profiles.GetValueOrDefault(key) ?? (Profiles[key] = Profiles.Count < MaxSeries ? new()
                : throw new InputException($"It has more than {MaxSeries:N0} series. Is the column of sensors the right one? {import.Option("sensor-field")} chooses it."));
            if (values.See(row[column], profile) && (row[column] is not string written || (WrittenNumber.Read(written, DecimalMark.Point) ?? WrittenNumber.Read(written, DecimalMark.Comma)) is not null))
            {
                numbers[column].See(row[column]!);
            }
            else if (row[column] is string odd && odd.Contains(',', StringComparison.Ordinal) && TableValues.Number(odd, DecimalMark.Comma) is not null)
            {
                // Such as 05,3, which shows the file's decimal mark though a layer would keep it as a code.
                numbers[column].See("0,5");
            }
        }
    }
}
