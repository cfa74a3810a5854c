using Heimdall.Domain.Sensors;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.Demo;

/// <summary>One thing that a gauge measures. Its value, in its own unit, follows from the minutes since 1970 alone; null is no report.</summary>
internal sealed record Channel(string Property, string? Unit, double Least, double Greatest, Func<double, double?> At)
{
    public ResultType Type => Unit is null ? ResultType.Count : ResultType.Measurement;
}

/// <summary>A simulated sensor, so many metres east and north in the valley.</summary>
internal sealed record Gauge(string Agency, string Code, string Name, double East, double North, params Channel[] Channels)
{
    public const int Seconds = 30;

    public string Identifier => $"urn:exercise:{Agency}:{Code}";

    public FeatureOfInterest Site => new($"{Identifier}:site", Name, Position);

    public SensorDescription Description => new(Identifier)
    {
        ShortName = $"EXERCISE {Name}",
        LongName = $"{Exercise.Mark} {Name}, simulated for an invented {Agency.Replace('-', ' ')}",
        Keywords = ["exercise", "simulated"],
        Contact = $"The duty officer of the invented {Agency.Replace('-', ' ')}",
        SensorType = Sensor.Continuous,
        Position = Position,
        PositionCrs = "EPSG:4326",
        Features = [Site],
        Outputs = [.. Channels.Select(channel => new SensorOutput(channel.Property, channel.Type, channel.Unit) { Range = new(channel.Least, channel.Greatest) })],
        Frequency = $"{Seconds} s",
        Status = "active",
    };

    private Point Position => ExerciseScenario.Point(East, North);
}

/// <summary>
/// The gauges of three agencies, each with its own names and units. A storm crosses the valley every half hour, far faster than a real
/// one, so that there is always something to watch. Values depend only on the clock, so any number of starts agree on them.
/// </summary>
internal static class Gauges
{
    public const string River = "river-authority", Weather = "weather-service", Roads = "roads-department";

    /// <summary>The term that the dictionary does not have.</summary>
    public const string Unmatched = "riverStageLvl";

    private const double StormMinutes = 30, Foot = 0.3048, Inch = 25.4, Knot = 1.852, Mile = 1.609344;

    public static IReadOnlyList<Gauge> All { get; } =
    [
        new(River, "R1", "Upper gorge", -6300, -9900, Level("water-level", "m", 1, delay: 3)),
        new(River, "R2", "Riudebruc bridge", -4550, -13_750, Level("water-level", "m", 1, delay: 7)),
        new(River, "R3", "Mas d'en Tramunt rain", -5000, -8400, Rain("precipitation", "mm", 1, peak: 84, delay: 0)),
        new(Weather, "W1", "Western ridge rain", -7000, -11_700, Rain("Rain", "in", Inch, peak: 66, delay: 1)),
        new(Weather, "W2", "Lower valley rain", -2300, -12_500, Rain("Rain", "in", Inch, peak: 35, delay: 4)),
        new(
            Weather, "W3", "Coll de Brumera station", -1500, 1800,
            new("AirTemperature", "degF", -40, 140, minute => Math.Round(83 + Ripple(minute, 47), 1)),
            new("RelativeHumidity", "%", 0, 100, minute => Math.Round(22 - (2 * Ripple(minute, 47)))),
            new("WindSpeed", "kn", 0, 150, minute => Math.Round((56 + (5 * Ripple(minute, 11))) / Knot, 1)),
            new("WindDirection", "deg", 0, 360, minute => Math.Round(354 + (12 * Ripple(minute, 19))) % 360),
            Rain("Rain", "in", Inch, peak: 0, delay: 0)),
        new(Roads, "T1", "Old ford (faulty)", -5600, -12_600, Faulty(Level("Gage height", "ft", Foot, delay: 5))),
        new(Roads, "T2", "Motorway culvert", 1500, -15_700, Level(Unmatched, "ft", Foot, delay: 12)),
        new(Roads, "T3", "Riudebruc market", -4300, -14_200, new Channel("PedestrianCount", null, 0, 5000, minute => Math.Round(880 - (720 * Storm(minute, 13)) + (25 * Ripple(minute, 3))))),
        new(Roads, "T4", "Riverside walk", -2100, -14_950, new Channel("PedestrianCount", null, 0, 5000, minute => Math.Round(140 - (120 * Storm(minute, 11)) + (8 * Ripple(minute, 4))))),
        new(Roads, "T5", "Motorway at Vilafosca", 1500, -11_500, new Channel("VehicleDensity", "veh/mi", 0, 500, minute => Math.Round((35 + (190 * Storm(minute, 12))) * Mile))),
    ];

    /// <summary>From 0 to 1, rising faster than it falls. It begins <paramref name="delay"/> minutes after each half hour.</summary>
    private static double Storm(double minute, double delay) => (minute - delay) % StormMinutes / 6 is var age ? Math.Pow(age * Math.Exp(1 - age), 3) : 0;

    private static double Ripple(double minute, double period) => double.SinPi(2 * minute / period);

    private static Channel Level(string property, string unit, double metres, double delay) =>
        new(property, unit, 0, Math.Round(6 / metres), minute => Math.Round((0.6 + (3.1 * Storm(minute, delay)) + (0.02 * Ripple(minute, 2.3))) / metres, 2));

    /// <summary>What fell since the last report, with the peak in millimetres an hour.</summary>
    private static Channel Rain(string property, string unit, double millimetres, double peak, double delay) =>
        new(property, unit, 0, Math.Round(10 / millimetres, 1), minute => Math.Round(peak * Storm(minute, delay) * Gauge.Seconds / 3600 / millimetres, 3));

    /// <summary>In every twenty minutes it reports for eight, with ever more spikes, and then falls silent.</summary>
    private static Channel Faulty(Channel sound) => sound with
    {
        At = minute => (minute % 20) switch
        {
            >= 8 => null,
            >= 5 or 1 or 2.5 or 4 => Math.Round(88 + (11 * Ripple(minute, 1.7)), 2),
            _ => sound.At(minute),
        },
    };
}
