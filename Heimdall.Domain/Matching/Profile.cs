using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Matching;

/// <summary>All of a scenario that matching looks at, small enough to keep every one in memory. What is unknown is NaN.</summary>
internal sealed class Profile
{
    public const double DaysInYear = 365.2425;

    private static readonly int Fixed = Criterion.Numbers.Count, PerHorizon = 1 + Criterion.OfWeather.Count;

    // The scenario's own numbers, then each horizon followed by its weather.
    private readonly double[] numbers;

    public Profile(Scenario scenario, int audience = 0)
    {
        (Id, Audience, Place) = (scenario.Id, audience, Matching.Place.Of(scenario.HazardLocation));
        (HazardType, FireType) = (scenario.HazardType.Length > 0 ? string.Intern(scenario.HazardType) : null, Key(scenario.HazardBehaviour?.FireType));
        Day = scenario.HazardTime is { } time ? (time - DateTime.UnixEpoch).TotalDays : double.NaN;

        // A date with no time of day is stored as midnight in UTC.
        Hour = scenario.HazardTime?.TimeOfDay is { Ticks: > 0 } clock ? clock.TotalHours : double.NaN;
        numbers =
        [
            .. Criterion.Numbers.Select(criterion => criterion.Of!(scenario) ?? double.NaN),
            .. scenario.Conditions.SelectMany(weather => Criterion.OfWeather.Select(criterion => criterion.In!(weather) ?? double.NaN).Prepend(weather.Horizon)),
        ];
    }

    public long Id { get; }

    public int Audience { get; }

    public string? HazardType { get; }

    /// <summary>Its letters and digits, in lower case.</summary>
    public string? FireType { get; }

    public Place? Place { get; }

    /// <summary>Since 1970.</summary>
    public double Day { get; }

    /// <summary>In UTC.</summary>
    public double Hour { get; }

    /// <summary>By its place in <see cref="Criterion.Numbers"/>, or with a horizon in <see cref="Criterion.OfWeather"/>.</summary>
    public double Number(int slot, double? horizon)
    {
        if (horizon is not { } hours)
        {
            return numbers[slot];
        }

        for (var i = Fixed; i < numbers.Length; i += PerHorizon)
        {
            if (numbers[i] == hours)
            {
                return numbers[i + 1 + slot];
            }
        }

        return double.NaN;
    }

    private static string? Key(string? word) => string.IsNullOrWhiteSpace(word) ? null : string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
