using System.Text.Json.Serialization;
using Heimdall.Domain.Corrections;

namespace Heimdall.Domain.Impact.Totals;

internal sealed partial record ImpactSummary
{
    /// <summary>As they stand when the summary is read; never stored with it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CorrectionCount? Corrections { get; init; }
}
