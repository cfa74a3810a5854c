using Heimdall.Domain.Access;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors;

/// <summary>A stored sensor: what its description says, and what harmonising made of it.</summary>
internal sealed record Sensor(long Id, SensorDescription Description, string Owner, int Audience, Visibility Visibility)
{
    public const string Continuous = "continuous", Event = "event";

    public string Identifier => Description.Identifier;

    public required string Name { get; init; }

    public string? Origin { get; init; }

    public Geometry? Position { get; init; }

    public bool IsMobile { get; init; }

    public bool IsActive { get; init; }

    /// <summary><see cref="Continuous"/>, <see cref="Event"/>, or null if that is not known.</summary>
    public string? Monitoring { get; init; }

    /// <summary>Seconds between observations.</summary>
    public double? Frequency { get; init; }

    public DateTime Modified { get; init; }
}

/// <summary>Brings a value to <paramref name="Unit"/>.</summary>
internal sealed record Conversion(string Unit, double Factor, double Shift)
{
    /// <summary>To twelve digits, so that 32 °F is 0 and a threshold is met by the value that a person would say meets it.</summary>
    public double Apply(double value) => Factor == 1 && Shift == 0 ? value : Tidy(Tidy(value * Factor) + Tidy(Shift));

    public double Undo(double value) => Factor == 1 && Shift == 0 ? value : Tidy(Tidy(value - Shift) / Factor);

    private static double Tidy(double value) => value != 0 && 11 - (int)Math.Floor(Math.Log10(Math.Abs(value))) is >= 0 and <= 22 and var digits ? Math.Round(value * Math.Pow(10, digits)) / Math.Pow(10, digits) : value;
}

/// <summary>What harmonising made of a series. Bounds are in the series' own unit.</summary>
internal sealed record SeriesMeaning
{
    /// <summary>Its name in the dictionary, or null if the property is not matched.</summary>
    public string? Phenomenon { get; init; }

    /// <summary>To the phenomenon's unit. Null if the values are not numbers, or cannot be had in it.</summary>
    public Conversion? Conversion { get; init; }

    /// <summary>The sensor's measurement range.</summary>
    public ValueRange? Range { get; init; }

    /// <summary>The narrower of the range and of what the phenomenon can be at all.</summary>
    public double? Lowest { get; init; }

    public double? Highest { get; init; }

    public IReadOnlyList<string>? Codes { get; init; }
}

/// <summary>What one sensor observes of one property at one feature, in one unit, and how it stands now.</summary>
internal sealed record Series(int Id, long Sensor, SeriesKey Key, SeriesMeaning Meaning)
{
    public const string Ok = "ok", Flagged = "flagged", Silent = "silent", Expired = "expired", Inactive = "inactive", NoData = "no data";

    public required string SensorName { get; init; }

    public required string Owner { get; init; }

    public int Audience { get; init; }

    /// <summary>The row of its feature of interest.</summary>
    public long FeatureId { get; init; }

    /// <summary>Where it is now, if that is known.</summary>
    public Geometry? Position { get; init; }

    public string? Monitoring { get; init; }

    public double? Frequency { get; init; }

    public DateTime? FirstTime { get; init; }

    public DateTime? LastTime { get; init; }

    public long Count { get; init; }

    /// <summary>How many observations were sent again unchanged.</summary>
    public long Repeats { get; init; }

    /// <summary>The usual seconds between observations, as seen.</summary>
    public double? Cadence { get; init; }

    /// <summary>The newest that is not from the future, with its result, flags and end of validity.</summary>
    public Observation? Latest { get; init; }

    /// <summary>How long a value with no valid time speaks for the present. Null for events, which hold until the next.</summary>
    public TimeSpan? Patience { get; init; }

    /// <summary>One of the constants.</summary>
    public string Health { get; init; } = NoData;

    public bool IsNumeric => Key.Type is ResultType.Measurement or ResultType.Count;
}
