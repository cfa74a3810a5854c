using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Evolution;

/// <summary>A change counts when it is greater than these. The percentages are of the earlier value; that of areas serves for lengths too.</summary>
internal sealed record EvolutionThresholds(double EtaMinutes, double AreaPercent, double PeoplePercent, double IntensityPercent);

/// <summary>A job's say in its comparison with the run before it.</summary>
internal sealed record EvolutionSettings
{
    private const double Greatest = 1_000_000;

    public bool? Enabled { get; init; }

    public double? EtaMinutes { get; init; }

    public double? AreaPercent { get; init; }

    public double? PeoplePercent { get; init; }

    public double? IntensityPercent { get; init; }

    public EvolutionThresholds Over(EvolutionThresholds configured) =>
        new[] { EtaMinutes, AreaPercent, PeoplePercent, IntensityPercent }.All(given => given is null or (>= 0 and <= Greatest))
            ? new(EtaMinutes ?? configured.EtaMinutes, AreaPercent ?? configured.AreaPercent, PeoplePercent ?? configured.PeoplePercent, IntensityPercent ?? configured.IntensityPercent)
            : throw new InputException($"A threshold of the evolution must be from 0 to {Greatest:N0}.");
}
