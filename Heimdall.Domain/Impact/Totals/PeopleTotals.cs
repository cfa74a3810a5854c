using System.Runtime.InteropServices;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>People at risk in all, by time and by GOI. The whole is counted by itself and not from the GOIs, which may overlap.</summary>
internal sealed class PeopleTotals
{
    private readonly Dictionary<int, double> byGoi = [];

    public Tally Whole { get; } = new(byTime: true);

    /// <summary>Features or cells that are hit, but whose number of people is missing.</summary>
    public long Unknown { get; set; }

    /// <summary>Features that have people but no geometry.</summary>
    public long Unplaced { get; set; }

    public List<Mending> Mended { get; } = [];

    public double In(int goi) => byGoi.GetValueOrDefault(goi);

    public void AddIn(int goi, double people) => CollectionsMarshal.GetValueRefOrAddDefault(byGoi, goi, out _) += people;

    public void Add(PeopleTotals other)
    {
        Whole.Add(other.Whole);
        Unknown += other.Unknown;
        Unplaced += other.Unplaced;
        Mended.AddRange(other.Mended);
        foreach (var (goi, people) in other.byGoi)
        {
            AddIn(goi, people);
        }
    }

    public void Report(string subject, Remarks remarks)
    {
        remarks.Warn(subject, new MendingCount(Mended));
        remarks.Warn(subject, Unknown, "# place|places at risk has|have no number of people (or a negative one), so the total is too low.");
        remarks.Warn(subject, Unplaced, "# feature|features has|have no geometry and was|were not assessed.");
    }
}
