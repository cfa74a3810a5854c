using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors;

internal enum ResultType
{
    Measurement,
    Count,
    Category,
    Truth,
    Text,
    Geometry,
}

/// <summary>
/// What a description says of the profile's elements, in its own words. Null is an element that is not there, and an empty text one
/// that has no value. Geometries have been brought to longitude and latitude. Its JSON is a stored format.
/// </summary>
internal sealed record SensorDescription(string Identifier)
{
    public string? ShortName { get; init; }

    public string? LongName { get; init; }

    public IReadOnlyList<string>? Keywords { get; init; }

    /// <summary>Who looks after it, in one line.</summary>
    public string? Contact { get; init; }

    /// <summary>As ISO 8601 has a period.</summary>
    public string? ValidTime { get; init; }

    /// <summary>The classifier that should say whether it monitors continuously or responds to events.</summary>
    public string? SensorType { get; init; }

    public Geometry? Position { get; init; }

    /// <summary>The reference system that the position was given in; null if it named none, and longitude and latitude were evident.</summary>
    public string? PositionCrs { get; init; }

    /// <summary>Why a position that was given could not be used.</summary>
    public string? PositionFault { get; init; }

    public bool? IsMobile { get; init; }

    public IReadOnlyList<FeatureOfInterest> Features { get; init; } = [];

    public IReadOnlyList<SensorOutput> Outputs { get; init; } = [];

    /// <summary>The time between observations with its unit, such as "10 min", "PT15M" or "0.1 Hz".</summary>
    public string? Frequency { get; init; }

    public string? Status { get; init; }

    public Geometry? ObservedArea { get; init; }

    /// <summary>With none, the sensor gets one.</summary>
    public IReadOnlyList<Offering> Offerings { get; init; } = [];

    /// <summary>The procedure that it is attached to.</summary>
    public string? Parent { get; init; }

    /// <summary>The URIs of the types of observation that were declared with it.</summary>
    public IReadOnlyList<string> ObservationTypes { get; init; } = [];
}

/// <summary>One observed property, by its identifier. Its type is unknown for one that was only listed.</summary>
internal sealed record SensorOutput(string Property, ResultType? Type = null, string? Unit = null)
{
    public string? Name { get; init; }

    /// <summary>In the output's unit, unless the range names its own.</summary>
    public ValueRange? Range { get; init; }

    public IReadOnlyList<string>? Codes { get; init; }
}

internal sealed record ValueRange(double Min, double Max, string? Unit = null);

internal sealed record Offering(string Identifier, string? Name = null);

/// <summary>One that is only referred to has no shape. <paramref name="Sampled"/> is the identifier of the thing that it is a sample of.</summary>
internal sealed record FeatureOfInterest(string Identifier, string? Name = null, Geometry? Shape = null, string? Sampled = null);

/// <summary>A description as it was sent: the URI of its format, and its XML.</summary>
internal sealed record SensorDocument(string Format, string Content);
