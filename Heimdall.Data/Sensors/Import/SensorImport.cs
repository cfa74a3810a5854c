using Heimdall.Data.Import;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Import;

/// <summary>A table of observations, and whatever the user has said about it. <paramref name="Name"/> is what they call the file.</summary>
internal sealed record SensorImport(FileSource File, string Name)
{
    /// <summary>The one sensor that the whole table is of.</summary>
    public string? Sensor { get; init; }

    /// <summary>Put before every identifier, to keep one agency's "Gauge 1" from another's.</summary>
    public string Prefix { get; init; } = "";

    public string? Property { get; init; }

    public string? Unit { get; init; }

    public string? SensorField { get; init; }

    public string? TimeField { get; init; }

    public IReadOnlyList<string> ValueFields { get; init; } = [];

    /// <summary>Words and numbers that stand for no value, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Numbers that look like marks for no value, and are real.</summary>
    public IReadOnlyList<string> NotMissing { get; init; } = [];

    /// <summary>Qualifiers that make a value doubtful, besides the usual ones.</summary>
    public IReadOnlyList<string> Suspect { get; init; } = [];

    public FileSource? Locations { get; init; }

    public string? Frequency { get; init; }

    public Visibility? Visibility { get; init; }

    public string? Owner { get; init; }

    /// <summary>Whether the zone is the user's word for this file, and not only the server's own.</summary>
    public bool IsZoneGiven { get; init; }

    public string Option(string name) => File.OptionName(name);
}

/// <summary>What a person must still say: of a property, a unit, or the position of the sensor that is its term.</summary>
internal sealed record Question(string Element, string Term, IReadOnlyList<Suggestion> Suggestions);

/// <summary>What the file held for one series. The figures are of its values that are neither missing nor suspect, in its own unit.</summary>
internal sealed record ImportedSeries(string Sensor, string Property, string? Unit)
{
    public long Values { get; set; }

    public long Missing { get; set; }

    public DateTime? First { get; set; }

    public DateTime? Last { get; set; }

    public double? Lowest { get; set; }

    public double? Highest { get; set; }
}

internal sealed record ImportReport(string Layout, long Rows, int Sensors, int NewSensors, long Stored, long Flagged, long Repeated)
{
    /// <summary>How many of those that were stored bear each flag.</summary>
    public required IReadOnlyDictionary<string, long> Flags { get; init; }

    public required IReadOnlyList<ImportedSeries> Series { get; init; }

    public required IReadOnlyList<Question> Questions { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
