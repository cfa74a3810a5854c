using Heimdall.Data.Import;
using Heimdall.Data.Sensors.Import;
using Heimdall.Domain.Faults;

namespace Heimdall.Server.Sensors;

/// <summary>What can be said of a table of observations, under the same names on the command line and over HTTP.</summary>
internal static class SensorImportOptions
{
    public static IReadOnlyList<(string Name, string Placeholder, string About)> Own { get; } =
    [
        ("property", "P", "What was observed, such as water-level or pedestrians, where the table does not say."),
        ("unit", "U", "The unit of the values, such as ft or m3/s, where the table does not say."),
        ("sensor", "ID", "The one sensor that the whole table is of."),
        ("prefix", "TEXT", "Put before every sensor's identifier."),
        ("sensor-field", "F", "The column that names the sensors."),
        ("time-field", "F", "The column of times or dates."),
        ("value-field", "F", "A column of values; may be repeated."),
        ("missing", "MARK", "A word or number that stands for no value, such as 999.99; may be repeated."),
        ("not-missing", "N", "A number such as 9999 that is a real value; may be repeated."),
        ("suspect", "CODE", "A qualifier that makes a value doubtful; may be repeated."),
        ("frequency", "TIME", "The time between observations, such as '15 min'."),
        ("owner", "USER", "The provider that may write the sensors."),
    ];

    public static SensorImport Read(FileSource file, string name, Func<string, IReadOnlyList<string>> given)
    {
        List<string> All(string option) => [.. given(option).Select(value => value.Trim()).Where(value => value.Length > 0)];
        string? One(string option) => All(option) is { Count: <= 1 } values ? values.FirstOrDefault() : throw new InputException($"Give {file.OptionName(option)} only once.");
        return new(file, Excerpt.Printable(name))
        {
            Property = One("property"),
            Unit = One("unit"),
            Sensor = One("sensor"),
            Prefix = One("prefix") is null ? "" : given("prefix")[0],
            SensorField = One("sensor-field"),
            TimeField = One("time-field"),
            ValueFields = All("value-field"),
            Missing = All("missing"),
            NotMissing = All("not-missing"),
            Suspect = All("suspect"),
            Frequency = One("frequency"),
            Owner = One("owner"),
        };
    }
}
