using System.Text.Json;
using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors;

/// <summary>What is wrong with an observation. The numbers are a stored format.</summary>
[Flags]
internal enum Quality : short
{
    Good = 0,
    OutOfRange = 1,
    OutsideCodeList = 2,

    /// <summary>Another result stands for the same time.</summary>
    Duplicate = 4,
    Late = 8,

    /// <summary>The sender marked the value as missing.</summary>
    Missing = 16,

    /// <summary>An event whose valid time was over when it came.</summary>
    Expired = 32,

    /// <summary>Its time had not come when it arrived, so a clock or a time zone is wrong.</summary>
    Future = 64,

    /// <summary>The sender marked it as doubtful.</summary>
    Suspect = 128,
}

internal static class Qualities
{
    public static IReadOnlyList<string> Words(this Quality flags) =>
        flags == Quality.Good ? [] : [.. Enum.GetValues<Quality>().Where(flag => (flags & flag) != 0).Select(flag => JsonNamingPolicy.KebabCaseLower.ConvertName($"{flag}"))];
}

/// <summary>One result of a series, as it was sent. <paramref name="Time"/> is the phenomenon time, or its end; all times are in UTC.</summary>
internal sealed record Observation(DateTime Time)
{
    /// <summary>Of a measurement or a count, or 1 and 0 for a truth. With no result at all, the observation is a missing one.</summary>
    public double? Value { get; init; }

    /// <summary>Of a category or a text.</summary>
    public string? Text { get; init; }

    /// <summary>In longitude and latitude: the result in a series of geometries, and otherwise where a moving sensor was.</summary>
    public Geometry? Geometry { get; init; }

    /// <summary>Where the phenomenon time is a period.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Null when it is the phenomenon time.</summary>
    public DateTime? ResultTime { get; init; }

    public DateTime? ValidFrom { get; init; }

    public DateTime? ValidUntil { get; init; }

    /// <summary>The sender's own.</summary>
    public string? Identifier { get; init; }

    /// <summary>The sender's description, qualifier or mark for a missing value.</summary>
    public string? Note { get; init; }

    /// <summary>A sender's reader may set <see cref="Quality.Suspect"/>; the rest are found when it is stored.</summary>
    [JsonIgnore]
    public Quality Flags { get; init; }

    /// <summary>0 for the observation that stands at its time, and more for those that gave another result.</summary>
    public short Copy { get; init; }
}

/// <summary>What tells one series from another. Features are compared by their identifiers.</summary>
internal sealed record SeriesKey(string Procedure, string Property, FeatureOfInterest Feature, ResultType Type, string? Unit = null)
{
    /// <summary>The property of the record or array that it was sent as a field of. It is no part of a series' identity.</summary>
    public string? Record { get; init; }
}

internal sealed record ObservationBatch(SeriesKey Series, IReadOnlyList<Observation> Observations);

/// <summary>How observations came, which decides whether being old is a fault.</summary>
internal enum Arrival
{
    /// <summary>Sent as they are made. One that is older than the series' newest is late.</summary>
    Live,

    /// <summary>Imported or fetched for a period, in any order.</summary>
    Archive,
}
