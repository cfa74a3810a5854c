using System.Text.RegularExpressions;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Import;

/// <summary>The columns that say when, by what and of what a row's values were observed. The others may hold values.</summary>
internal sealed partial class TableLayout
{
    private readonly SensorImport import;
    private readonly HashSet<int> taken = [];

    public TableLayout(FeatureSource source, List<TableRow> sample, SensorImport import)
    {
        (this.import, Headings) = (import, [.. source.Columns.Select(column => column.Name)]);
        List<object?> Cells(int column) => [.. sample.Select(row => row[column])];
        Chosen = [.. import.ValueFields.Select(Named).Distinct()];
        var (sensor, time) = (import.SensorField is null ? (int?)null : Named(import.SensorField), import.TimeField is null ? (int?)null : Named(import.TimeField));
        Time = time ?? FindTime([.. Free.Where(column => TimeColumn.LooksLikeTimes(Headings[column], Cells(column)))]);
        taken.Add(Time);
        var hasClocks = Cells(Time).Exists(cell => cell is DateTime { TimeOfDay.Ticks: > 0 } || (cell is string text && WrittenTime.TryParse(text) is { Clock.Ticks: > 0 }));
        Hour = hasClocks ? null : Take("hour|hr|hourofday|hourday|hora|stunde|heure|ora|uur");
        Clock = hasClocks || Hour is not null ? null : Take(column => TimeOfDay.LooksLikeOne(Headings[column], Cells(column)) && (Is(column, ".*(time|hhmm|zeit)(utc|gmt|local|lst)?") || !Cells(column).Exists(cell => cell is not (string or null))));
        Zone = Take("tz|tzcd|timezone|utcoffset|zeitzone") ?? Take(column => Is(column, "zone|offset") && Cells(column).TrueForAll(cell => cell is null || (cell is string text && TableTimes.ZoneNamed(text, false) is not null)));
        const string Kinds = "sensor|station|site|gauge|gage|device|procedure|location|messstelle|pegel|estacion|estacio|stazione";
        Sensor = sensor ?? Take($"({Kinds})(id|no|number|code|ref|reference)") ?? Take(Kinds);
        Name = Take($"({Kinds})?(name|description)");
        Sensor ??= Name ?? Take(column => Is(column, "id") && Cells(column).Distinct().Count() < sample.Count);
        Property = Take("(observed)?property|parameter|variable|phenomenon|measure|metric|quantity|element");
        Unit = Take("units?|uom|unitofmeasure(ment)?|einheit|unidad|unite");
        Qualifiers = [.. Free.Where(column => Qualifier().IsMatch(Headings[column]))];
        taken.UnionWith(Qualifiers);
        taken.UnionWith(Free.Where(column => source.HasGeometry
            && (CoordinateHeadings.Read(Headings[column]) is { IsPlain: true } or { Axis: Axis.Latitude or Axis.Longitude } && Sensor is not null
                || CoordinateHeadings.Read(Headings[column]) is { IsPlain: true, Axis: Axis.Latitude or Axis.Longitude }
                || new[] { import.File.XField, import.File.YField }.Contains(Headings[column], StringComparer.OrdinalIgnoreCase))).ToList());
        Chosen = Chosen.Count == 0 && Take("value|result|reading|measurement|observation|wert|messwert|valor|valeur|valore") is { } value ? [value] : Chosen;
        Others = [.. Free];
        Candidates = Chosen.Count > 0 ? Chosen : Others.FindAll(column => !Is(column, "|id|fid|objectid|index|row|no|column1|unnamed0|year|month|day|weekday|hour|elevation|altitude|totals?"));
    }

    public List<string> Headings { get; }

    public int Time { get; }

    /// <summary>Beside a date: whole hours, or a time of day.</summary>
    public int? Hour { get; }

    public int? Clock { get; }

    public int? Zone { get; }

    public int? Sensor { get; }

    public int? Name { get; }

    public int? Property { get; }

    public int? Unit { get; }

    public List<int> Qualifiers { get; }

    /// <summary>Those that the user or their heading says are values, and so may hold words.</summary>
    public List<int> Chosen { get; }

    public List<int> Candidates { get; }

    /// <summary>All that have no part of their own.</summary>
    public List<int> Others { get; }

    private IEnumerable<int> Free => Enumerable.Range(0, Headings.Count).Where(column => !taken.Contains(column));

    public static string? Text(TableRow row, int? column) => column is { } index && row[index] is { } cell ? ColumnProfile.TextOf(cell).Normalize() : null;

    /// <summary>One that is named after a column of values, as "Level flag" is, belongs to it alone.</summary>
    public List<int> QualifiersOf(int column, List<int> values)
    {
        int Shared(int qualifier, int value) => Likeness.Letters(Headings[value].Split('(', '[')[0]) is { Length: > 0 } stem && Likeness.Letters(Headings[qualifier]).StartsWith(stem, StringComparison.Ordinal) ? stem.Length : 0;
        return Qualifiers.FindAll(qualifier => Shared(qualifier, column) == values.Max(value => Shared(qualifier, value)));
    }

    public string Quoted(IEnumerable<int> columns) => columns.ToList() is var all && all.Count > 8
        ? $"{Quoted(all.Take(6))} and {all.Count - 6:N0} more"
        : string.Join(", ", all.Select(column => Excerpt.Of(Headings[column])));

    private int FindTime(List<int> found) => (found.Count > 1 ? found.FindAll(column => Is(column, "(sensing|observation|phenomenon)?(date|time|datetime|timestamp)(utc)?")) : found) switch
    {
        [var only] => only,
        _ when found.Count == 0 => throw new InputException($"None of its columns holds dates or times: {Quoted(Free)}. Name it with {import.Option("time-field")}."),
        _ => throw new InputException($"Several columns could be the time: {Quoted(found)}. Choose one with {import.Option("time-field")}."),
    };

    private bool Is(int column, string pattern) => Regex.IsMatch(Likeness.Letters(Headings[column]), $"^({pattern})$");

    private int? Take(string pattern) => Take(column => Is(column, pattern));

    private int? Take(Func<int, bool> isIt) => Free.Where(isIt).Cast<int?>().FirstOrDefault() is { } column && taken.Add(column) ? column : null;

    private int Named(string name)
    {
        var column = Headings.FindIndex(heading => heading.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        taken.Add(column >= 0 ? column : throw new InputException($"There is no column {Excerpt.Of(name)}. The columns are: {Quoted(Enumerable.Range(0, Headings.Count))}."));
        return column;
    }

    [GeneratedRegex(@"(flags?|qualifiers?|(^|[^a-z])(?<!(air|water).)quality( ?code)?|(^|[^a-z])q[ac]|_cd|^remarks?|^notes?|^comments?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();
}
