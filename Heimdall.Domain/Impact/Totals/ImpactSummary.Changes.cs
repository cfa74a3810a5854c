using System.Text.Json.Serialization;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Evolution;

namespace Heimdall.Domain.Impact.Totals;

internal sealed partial record ImpactSummary
{
    /// <summary>Since the run before, if there was one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EvolutionSummary? Evolution { get; init; }

    /// <summary>As they stand when the summary is read; never stored with it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CorrectionCount? Corrections { get; init; }
}
