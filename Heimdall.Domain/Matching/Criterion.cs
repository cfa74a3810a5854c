using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Matching;

/// <summary>How two values are compared.</summary>
internal enum Metric
{
    HazardType,
    FireType,
    YesOrNo,
    Difference,

    /// <summary>For amounts that span orders of magnitude. The scale is a factor.</summary>
    Ratio,
    Direction,
    Distance,
    Season,
    TimeOfDay,

    /// <summary>Stands for the weather's criteria at each later horizon.</summary>
    Forecast,
}

/// <summary>One respect in which scenarios are compared. Its name is a public contract.</summary>
internal sealed record Criterion(string Name, Metric Metric, string? Unit = null, string? Group = null)
{
    public const string Behaviour = "behaviour", Weather = "weather", Consequences = "consequences";

    public static IReadOnlyList<Criterion> All { get; } =
    [
        new("hazardtype", Metric.HazardType),
        new("firetype", Metric.FireType),
        new("intensity", Metric.Ratio, "kW/m", Behaviour) { Of = scenario => scenario.HazardBehaviour?.Intensity },
        new("rateofspread", Metric.Difference, "km/h", Behaviour) { Of = scenario => scenario.HazardBehaviour?.RateOfSpread },
        new("spotting", Metric.YesOrNo, null, Behaviour) { Of = scenario => scenario.HazardBehaviour?.Spotting is { } spots ? (spots ? 1 : 0) : null },
        new("spottingdistance", Metric.Difference, "m", Behaviour) { Of = scenario => scenario.HazardBehaviour?.SpottingDistance },
        new("depth", Metric.Difference, "m", Behaviour) { Of = scenario => scenario.HazardBehaviour?.Depth },
        new("velocity", Metric.Difference, "m/s", Behaviour) { Of = scenario => scenario.HazardBehaviour?.Velocity },
        new("volume", Metric.Ratio, "m³", Behaviour) { Of = scenario => scenario.HazardBehaviour?.Volume },
        new("temperature", Metric.Difference, "°C", Weather) { In = weather => weather.Temperature },
        new("humidity", Metric.Difference, "%", Weather) { In = weather => weather.Humidity },
        new("windspeed", Metric.Difference, "km/h", Weather) { In = weather => weather.WindSpeed },
        new("winddirection", Metric.Direction, "°", Weather) { In = weather => weather.WindDirection },
        new("precipitation", Metric.Difference, "mm/h", Weather) { In = weather => weather.Precipitation },
        new("forecast", Metric.Forecast),
        new("distance", Metric.Distance, "km"),
        new("season", Metric.Season, "days"),
        new("timeofday", Metric.TimeOfDay, "h"),
        new("impact", Metric.Difference, null, Consequences) { Of = scenario => scenario.Impact },
        new("risklevel", Metric.Difference, null, Consequences) { Of = scenario => (int?)Levels.TryParse(scenario.RiskLevel ?? "") },
        new("casualties", Metric.Ratio, null, Consequences) { Of = scenario => scenario.Casualties },
        new("injured", Metric.Ratio, null, Consequences) { Of = scenario => scenario.Injured },
        new("affectedarea", Metric.Ratio, "ha", Consequences) { Of = scenario => scenario.AffectedArea },
    ];

    /// <summary>Those that are one number of a scenario.</summary>
    public static IReadOnlyList<Criterion> Numbers { get; } = [.. All.Where(criterion => criterion.Of is not null)];

    /// <summary>Those that are one number of the weather at each horizon.</summary>
    public static IReadOnlyList<Criterion> OfWeather { get; } = [.. All.Where(criterion => criterion.In is not null)];

    public Func<Scenario, double?>? Of { get; private init; }

    public Func<Conditions, double?>? In { get; private init; }

    public bool HasScale => Metric is not (Metric.HazardType or Metric.FireType or Metric.YesOrNo or Metric.Forecast);

    /// <summary>The criterion of that name, or the members of that group, in any letter case and with any separators.</summary>
    public static List<Criterion> Named(string name)
    {
        var key = name.Any(char.IsDigit) ? name : HazardTypes.Letters(name) switch
        {
            "behavior" or "hazardbehaviour" or "hazardbehavior" or "firebehaviour" or "firebehavior" => Behaviour,
            "conditions" => Weather,
            "location" or "hazardlocation" => "distance",
            var letters => letters,
        };
        return [.. All.Where(criterion => criterion.Name == key || criterion.Group == key)];
    }
}
