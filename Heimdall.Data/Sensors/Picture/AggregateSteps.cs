using Heimdall.Domain.Faults;
using static Heimdall.Data.Sensors.Picture.AggregateQuestion;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>The two steps to a figure: over time within a sensor, and then across sensors.</summary>
internal sealed record AggregateSteps(string OverTime, string AcrossSensors, bool AreDirections)
{
    /// <summary>Whether each value is what gathered since the one before.</summary>
    public bool AreAmounts { get; private init; }

    public static AggregateSteps For(string phenomenon, string? unit, AggregateQuestion question)
    {
        var (overTime, across) = phenomenon switch
        {
            "rainfall" => (Sum, Mean),
            "pedestrians" or "car-park-occupancy" or "parking-bay-occupied" or "reservoir-storage" => (Mean, Sum),
            "wind-gust" => (Max, Max),
            _ => (Mean, Mean),
        };
        var steps = new AggregateSteps(question.OverTime ?? overTime, question.AcrossSensors ?? across, unit == "deg");
        return steps is { AreDirections: true } and not { OverTime: Mean or Last, AcrossSensors: Mean }
            ? throw new InputException($"{phenomenon} is a direction, which has a mean and a last value but no sum, least or greatest.")
            : steps with { AreAmounts = overTime == Sum || steps.OverTime == Sum };
    }

    /// <summary>Each tally has a good value.</summary>
    public double? Within(List<SeriesTally> tallies) => OverTime switch
    {
        Sum => tallies.Sum(tally => tally.Sum),
        Min => tallies.Min(tally => tally.Min),
        Max => tallies.Max(tally => tally.Max),
        Last => tallies.Max(tally => tally.Last).Value,
        _ when AreDirections => Bearing(tallies.Sum(tally => tally.Heading.East), tallies.Sum(tally => tally.Heading.North)),
        _ => tallies.Sum(tally => tally.Sum) / tallies.Sum(tally => tally.Count),
    };

    /// <summary>To twelve digits, which takes away what adding left.</summary>
    public double? Across(List<double> values) => (values.Count == 0 ? null : AcrossSensors switch
    {
        Sum => values.Sum(),
        Min => values.Min(),
        Max => values.Max(),
        _ when AreDirections => Bearing(values.Sum(value => double.SinPi(value / 180)), values.Sum(value => double.CosPi(value / 180))),
        _ => values.Average(),
    }) is { } figure ? double.Parse(Math.Round(figure, 12).ToString("G12", System.Globalization.CultureInfo.InvariantCulture), System.Globalization.CultureInfo.InvariantCulture) : null;

    /// <summary>Opposite directions have no mean.</summary>
    private static double? Bearing(double east, double north) => double.Hypot(east, north) < 1e-9 ? null : Math.Round((180 * double.Atan2Pi(east, north)) + 360, 9) % 360;
}
