namespace Heimdall.Data.Sensors.Picture;

/// <summary>The figures, and how they were made. Its JSON names are a public contract.</summary>
internal sealed record Aggregate(string Phenomenon, string? Unit, string OverTime, string AcrossSensors, DateTime From, DateTime To, string? Interval, string TimeZone)
{
    public required IReadOnlyList<AggregateFigure> Figures { get; init; }

    public required IReadOnlyList<UnusedSensor> Unused { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>Of one area in one interval.</summary>
/// <param name="AreaId">The feature's id in its layer.</param>
/// <param name="Area">Its name.</param>
/// <param name="From">The interval's start.</param>
/// <param name="To">Its end.</param>
/// <param name="Value">Null where no sensor gave one.</param>
/// <param name="Sensors">How many gave it. One that observes at several places counts at each.</param>
/// <param name="OfSensors">How many the area has that could have.</param>
/// <param name="Completeness">The mean percentage of the interval so far that their good values cover; null if the pace of one is unknown.</param>
/// <param name="Observations">How many values it was made of.</param>
/// <param name="Flagged">How many were left out.</param>
internal sealed record AggregateFigure(long? AreaId, string Area, DateTime From, DateTime To, double? Value, int Sensors, int OfSensors, double? Completeness, long Observations, long Flagged);

internal sealed record UnusedSensor(string Sensor, string Name, string Reason);
