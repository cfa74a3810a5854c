using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>Counts the features that were not hit but cannot be called safe either.</summary>
internal sealed class CoverageCount
{
    private long withoutGeometry;
    private long outside;
    private long onNoData;
    private long partly;

    public long NotAssessed => withoutGeometry + outside + onNoData;

    public void Add(Coverage coverage, long count = 1)
    {
        if (coverage != Coverage.Data)
        {
            ref var kind = ref coverage == 0 ? ref withoutGeometry : ref coverage == Coverage.Outside ? ref outside : ref coverage.HasFlag(Coverage.Data) ? ref partly : ref onNoData;
            kind += count;
        }
    }

    public void Report(string subject, Remarks remarks)
    {
        remarks.Warn(subject, withoutGeometry, "# feature|features has|have no geometry and was|were not assessed.");
        remarks.Warn(subject, outside, "# feature|features lies|lie outside the hazard grid and was|were not assessed.");
        remarks.Warn(subject, onNoData, "# feature|features lies|lie on cells with no data and was|were not assessed.");
        remarks.Warn(subject, partly, "# feature|features that is|are not hit lies|lie partly outside the hazard grid or on cells with no data.");
    }
}
