using Heimdall.Domain.Impact.Totals;

namespace Heimdall.Domain.Corrections;

/// <summary>How many corrections of an assessment are in each state.</summary>
internal sealed record CorrectionCount(long Standing, long Review, long Dormant)
{
    /// <summary>Totals are not adjusted: GOIs overlap and people are counted once, so no sum of corrected features would be right.</summary>
    public ImpactSummary Told(ImpactSummary summary)
    {
        static string Of(long count, string one, string many) => count == 1 ? $"1 correction {one}" : $"{count:N0} corrections {many}";
        string?[] warnings =
        [
            Review == 0 ? null : $"{Of(Review, "needs", "need")} review: what is computed has got worse or changed since, and the worse value shows.",
            Standing + Review == 0 ? null : $"{Of(Standing + Review, "stands", "stand")} in the layers. The figures of this summary are as computed, without corrections.",
            Dormant == 0 ? null : $"{Of(Dormant, "is", "are")} dormant: the feature or field is no longer among the results.",
        ];
        return summary with { Corrections = this, Warnings = [.. summary.Warnings, .. warnings.OfType<string>()] };
    }
}
