using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>Adds up the outcomes of one asset layer, on one thread.</summary>
internal sealed class AssetTotals(AssetImpact impact, IHazard hazard, PeopleTotals? people)
{
    private readonly Dictionary<int, AssetSums> byGoi = [];
    private readonly long[] byRisk = new long[(int)Level.VeryHigh + 1];
    private readonly MendingCount mended = new();
    private readonly CoverageCount coverage = new();
    private Reach worst = Reach.None;
    private long seen;
    private long peopleUnknown;

    public AssetImpact Impact => impact;

    public Tally ByTime { get; } = new(inDetail: true);

    public AssetSums Whole { get; } = new(impact);

    public List<Cascade> Cascades { get; } = [];

    public AssetSums In(int goi) => byGoi.GetValueOrDefault(goi) ?? new(impact);

    public void Add(in AssetOutcome outcome)
    {
        seen++;
        mended.Add(outcome.Mending);
        var persons = outcome.People ?? 0;
        if (outcome.AtRisk is not { Exposure: var exposure } asset)
        {
            coverage.Add(outcome.Coverage);
            people?.Whole.NotAssessed += outcome.Coverage.HasFlag(Coverage.Data) ? 0 : persons;
            return;
        }

        Whole.Add(asset, exposure);
        worst = worst.With(exposure.Reach);
        byRisk[(int)exposure.Risk]++;
        ByTime.Add(exposure.Reach, 1);
        people?.Whole.Add(exposure.Reach, persons);
        peopleUnknown += people is not null && outcome.People is null ? 1 : 0;
        Cascades.AddRange(asset.Cascades.AsSpan());
        foreach (var (goi, part) in asset.InGois ?? [])
        {
            (byGoi[goi] = In(goi)).Add(asset, part);
            people?.AddIn(goi, part.Reach, outcome.People);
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
        remarks.Warn(impact.Label, Whole.Damage.Known > 0 ? Whole.Damage.Unknown : 0, "# feature|features at risk has|have no depth or no damage curve, and is|are not in the damage figures.");
        remarks.Warn(impact.Label, Whole.Damage.LossKnown > 0 ? Whole.Damage.LossUnknown : 0, "the loss of # feature|features at risk is unknown, so the total is too low.");
        return new AssetSummary(
            total,
            Whole.Count,
            coverage.NotAssessed,
            impact.HasLines ? Figures.Kilometres(Whole.Metres) : null,
            impact.HasAreas ? Figures.Hectares(Whole.SquareMetres) : null,
            Figures.Time(worst.Eta),
            hazard.Intensity(worst),
            Enum.GetValues<Level>().Reverse().Where(level => byRisk[(int)level] > 0).ToDictionary(level => level.Word()!, level => byRisk[(int)level]))
        {
            ByClass = Whole.ByClass,
            Damage = impact.HasDepths ? Whole.Damage.Summary() : null,
        };
    }
}
