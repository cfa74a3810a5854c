using System.Runtime.InteropServices;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The sums of one asset layer, over the whole hazard or inside one GOI.</summary>
internal readonly record struct AssetSums(long Count, double Metres, double SquareMetres, Level Risk)
{
    public AssetSums With(in Exposure exposure) =>
        new(Count + 1, Metres + exposure.Metres, SquareMetres + exposure.SquareMetres, Levels.Max(Risk, exposure.Risk));
}

/// <summary>Adds up the outcomes of one asset layer, on one thread.</summary>
internal sealed class AssetTotals(AssetImpact impact, IHazard hazard, PeopleTotals? people)
{
    private readonly Dictionary<int, AssetSums> byGoi = [];
    private readonly long[] byRisk = new long[(int)Level.VeryHigh + 1];
    private readonly MendingCount mended = new();
    private readonly CoverageCount coverage = new();
    private AssetSums sums;
    private Reach worst = Reach.None;
    private long seen;
    private long peopleUnknown;

    public AssetImpact Impact => impact;

    public Tally ByTime { get; } = new(byTime: true);

    public AssetSums In(int goi) => byGoi.GetValueOrDefault(goi);

    public void Add(in AssetOutcome outcome)
    {
        seen++;
        mended.Add(outcome.Mending);
        var (exposure, persons) = (outcome.Exposure, outcome.People ?? 0);
        if (outcome.Result is null)
        {
            coverage.Add(outcome.Coverage);
            people?.Whole.NotAssessed += outcome.Coverage.HasFlag(Coverage.Data) ? 0 : persons;
            return;
        }

        (sums, worst) = (sums.With(exposure), worst.With(exposure.Reach));
        byRisk[(int)exposure.Risk]++;
        ByTime.Add(exposure.Reach.Eta, 1);
        people?.Whole.Add(exposure.Reach.Eta, persons);
        peopleUnknown += people is not null && outcome.People is null ? 1 : 0;
        foreach (var (goi, part) in outcome.InGois ?? [])
        {
            ref var inGoi = ref CollectionsMarshal.GetValueRefOrAddDefault(byGoi, goi, out _);
            inGoi = inGoi.With(part);
            people?.AddIn(goi, outcome.People);
        }
    }

    /// <summary>Features that were never added lay too far away to be read.</summary>
    public AssetSummary Finish(Remarks remarks)
    {
        var total = impact.Source.FeatureCount;
        coverage.Add(hazard.Beyond.Coverage, total - seen);
        coverage.Report(impact.Label, remarks);
        remarks.Warn(impact.Label, mended);
        remarks.Warn(impact.Label, peopleUnknown, "# feature|features at risk has|have no number of people, so the total is too low.");
        return new AssetSummary(
            total,
            sums.Count,
            coverage.NotAssessed,
            impact.HasLines ? Figures.Kilometres(sums.Metres) : null,
            impact.HasAreas ? Figures.Hectares(sums.SquareMetres) : null,
            Figures.Time(worst.Eta),
            hazard.Intensity(worst),
            Enum.GetValues<Level>().Reverse().Where(level => byRisk[(int)level] > 0).ToDictionary(level => level.Word()!, level => byRisk[(int)level]));
    }
}
