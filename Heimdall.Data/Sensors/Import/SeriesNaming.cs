using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Says which sensor, property and unit each series of a table has: by its row, its heading, or the user's word.</summary>
internal sealed partial class SeriesNaming
{
    private readonly TableSurvey survey;
    private readonly SensorImport import;
    private readonly SensorDictionary dictionary;
    private readonly Dictionary<int, (string Name, string? Unit)> headings;

    public SeriesNaming(TableSurvey survey, SensorImport import, SensorDictionary dictionary)
    {
        (this.survey, this.import, this.dictionary) = (survey, import, dictionary);
        var (layout, values) = (survey.Layout, survey.Values);
        IsWide = layout.Sensor is null && import.Sensor is null;
        headings = values.ToDictionary(column => column, column => Split(layout.Headings[column]));

        // "Gate (in)" beside "Gate (out)" is no gauge in inches.
        headings = IsWide && headings.Values.Any(heading => heading.Unit is null) ? values.ToDictionary(column => column, column => (layout.Headings[column], (string?)null)) : headings;
        var (sensor, property) = (import.Option("sensor"), import.Option("property"));
        var isBare = values is [var only] && layout.Chosen.Contains(only) && import.ValueFields.Count == 0;
        var fault = IsWide && isBare ? $"No column names the sensors. Name the column with {import.Option("sensor-field")}, or the one sensor with {sensor}."
            : IsWide && (import.Property ?? (object?)layout.Property) is null
                ? $"No column names the sensors. If {layout.Quoted(values)} are sensors, say what they observe with {property}, such as pedestrians or water-level. If they are what one sensor observes, name it with {sensor}."
            : import.Sensor is not null && survey.Sites.Count > 1 ? $"It has {survey.Sites.Count:N0} sensors, and {sensor} is for a table of one."
            : !IsWide && values.Count > 1 && (import.Property ?? import.Unit ?? (object?)(layout.Property ?? layout.Unit)) is not null
                ? $"One property or unit cannot be that of all of {layout.Quoted(values)}. Choose one with {import.Option("value-field")}, or write each unit in its heading, as in 'Level (ft)'."
            : import.Property is not null && survey.Profiles.Keys.DistinctBy(key => key.Property).Count() > 1 ? $"Its rows name several properties, so {property} does not apply."
            : isBare && (import.Property ?? (object?)layout.Property) is null ? $"Nothing says what was observed. Give {property}, such as water-level."
            : headings.Values.CountBy(heading => heading).FirstOrDefault(same => same.Value > 1).Key.Name is { } twice ? $"Two columns are headed {Excerpt.Of(twice)}. Rename one."
            : null;
        _ = fault is null ? 0 : throw new InputException(fault);
    }

    /// <summary>Whether each column of values is a sensor.</summary>
    public bool IsWide { get; }

    public string Description
    {
        get
        {
            var layout = survey.Layout;
            string? Of(string what, params int?[] columns) => columns.Any(column => column is not null) ? $"{what} in {layout.Quoted(columns.OfType<int>())}" : null;
            string?[] parts =
            [
                Of("times", layout.Time, layout.Hour, layout.Clock, layout.Zone), Of("sensors", layout.Sensor), Of("properties", layout.Property), Of("units", layout.Unit),
                Of("values", [.. survey.Values.Cast<int?>()]), Of("qualifiers", [.. layout.Qualifiers.Cast<int?>()]),
            ];
            return $"{(IsWide ? "wide table, a column for each sensor" : "long table")}: {string.Join("; ", parts.OfType<string>())}";
        }
    }

    /// <summary>The sensor's name is without the prefix.</summary>
    public (string Sensor, SensorOutput Output) Of((int Column, string Sensor, string? Property, string? Unit) key, SeriesProfile profile)
    {
        var heading = headings[key.Column];
        var (property, unit) = import.Property is { } given ? (given, null)
            : key.Property is { } own ? Split(own)
            : survey.Layout.Property is { } column ? throw new InputException($"A row has nothing under {Excerpt.Of(survey.Layout.Headings[column])}.")
            : heading;
        var stated = key.Unit ?? unit ?? heading.Unit;
        if (stated is not null && import.Unit is { } other && other != stated && dictionary.MatchUnit(stated) is { } known && known != dictionary.MatchUnit(other))
        {
            throw new InputException($"It says that {Excerpt.Of(property)} is in {Excerpt.Of(stated)}, and {import.Option("unit")} says {Excerpt.Of(other)}. Leave the option out: values are converted once they are stored.");
        }

        unit = stated is not null && dictionary.MatchUnit(stated) is not null ? stated : import.Unit ?? stated;
        var phenomenon = dictionary.Match(property);
        var type = profile.Words > profile.Numbers || (profile.Numbers == 0 && phenomenon is { Unit: null }) ? ResultType.Category
            : unit is null && !profile.HasFractions && phenomenon?.Unit == SensorDictionary.Counted ? ResultType.Count
            : ResultType.Measurement;
        return type == ResultType.Category && (unit ?? phenomenon?.Unit) is not null
            ? throw new InputException($"Most values of {Excerpt.Of(property)} under {Excerpt.Of(survey.Layout.Headings[key.Column])} are not numbers. Correct them, or name the marks for no value with {import.Option("missing")}.")
            : (import.Sensor ?? (IsWide ? heading.Name : key.Sensor), new(property, type, unit));
    }

    /// <summary>"Level (ft)", "Level [mNN]" or "rain_mm". Round brackets hold much else, so there the unit must be a known one.</summary>
    private (string Name, string? Unit) Split(string heading) =>
        Bracketed().Match(heading) is { Success: true, Groups: var parts } && (heading[^1] == ']' || dictionary.MatchUnit(parts[2].Value) is not null) ? (parts[1].Value, parts[2].Value.Trim())
        : Suffixed().Match(heading) is { Success: true, Groups: var words } && dictionary.UnitNamed(dictionary.Match(words[1].Value)?.Unit) is { } common && words[2].Value != SensorDictionary.Counted
            && dictionary.MatchUnit(words[2].Value, common.Quantity) is not null ? (words[1].Value, words[2].Value)
        : (heading, null);

    [GeneratedRegex(@"^(.*\S)\s*[(（\[]([^()（）\[\]]{1,40})[)）\]]$", RegexOptions.NonBacktracking)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.*[^_, ])[_, ]+([^_, ]+)$", RegexOptions.NonBacktracking)]
    private static partial Regex Suffixed();
}
