using Heimdall.Domain.Impact.Totals;

namespace Heimdall.Domain.Scenarios;

/// <summary>How things stand, in a few sentences: what a response plan starts from.</summary>
internal static class SituationText
{
    public static string Of(Scenario scenario, IEnumerable<ImpactSummary> assessments)
    {
        var behaviour = scenario.HazardBehaviour ?? new();
        string?[] lines =
        [
            scenario.IsExercise ? "EXERCISE." : null,
            Line(scenario.Name, scenario.HazardType.ToLowerInvariant(), Part(scenario.HazardTime, time => $"since {Told(time)}"), scenario.RiskLevel is { } risk ? $"{risk} risk" : null,
                Part(scenario.AffectedArea, area => $"{area:N0} ha affected"), Part(scenario.Casualties, count => $"{count:N0} casualties"), Part(scenario.Injured, count => $"{count:N0} injured")),
            Line("Behaviour", behaviour.FireType, Part(behaviour.Intensity, value => $"{value:N0} kW/m"), Part(behaviour.RateOfSpread, value => $"spreading at {value:0.##} km/h"),
                behaviour.Spotting == true ? "spotting" : null, Part(behaviour.Depth, value => $"{value:0.##} m deep"), Part(behaviour.Velocity, value => $"moving at {value:0.##} m/s")),
            .. scenario.Conditions.Select(weather => Line(
                weather.Horizon == 0 ? "Weather" : $"Forecast for +{weather.Horizon:0.##} h",
                Part(weather.Temperature, value => $"{value:0.#} °C"), Part(weather.Humidity, value => $"humidity {value:0.#}%"), Part(weather.WindSpeed, value => $"wind {value:0.#} km/h"),
                Part(weather.WindDirection, value => $"wind from {value:0}°"), Part(weather.Precipitation, value => $"precipitation {value:0.#} mm/h"))),
            .. assessments.Select(summary => $"Assessment {summary.Name} of {Told(summary.AssessedAt)}: {Figures(summary)}."),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    public static string Figures(ImpactSummary summary) => string.Join(", ", new[] { $"{summary.Hazard.AreaHa:N0} ha", Part(summary.PeopleAtRisk, people => $"{people:N0} people at risk") }
        .Concat(summary.Assets.Select(assets => $"{assets.Value.AtRisk:N0} of {assets.Value.Total:N0} {assets.Key} at risk")).OfType<string>());

    private static string Told(DateTime time) => $"{time:yyyy-MM-dd HH:mm} UTC";

    private static string? Part<T>(T? value, Func<T, string> told)
        where T : struct => value is { } known ? told(known) : null;

    private static string? Line(string subject, params string?[] parts) => parts.OfType<string>().ToList() is { Count: > 0 } known ? $"{subject}: {string.Join(", ", known)}." : null;
}
