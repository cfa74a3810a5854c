using Heimdall.Domain.Evolution;

namespace Heimdall.Domain.Impact.Jobs;

internal sealed partial record ImpactJob
{
    public EvolutionSettings? Evolution { get; init; }
}
