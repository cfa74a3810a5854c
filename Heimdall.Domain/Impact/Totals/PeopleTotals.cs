using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using NetTopologySuite.Index.Strtree;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>People at risk in all, by time and by GOI. The whole is counted by itself and not from the GOIs, which may overlap.</summary>
internal sealed class PeopleTotals
{
    // Enough for any census; of buildings by the million, a sample shows a doubled file as well as all would.
    private const int MaxAreasCompared = 20_000;

    private readonly Dictionary<int, Tally> byGoi = [];
    private readonly HashSet<int> withUnknown = [];
    private readonly List<Figure> areas = [];

    public Tally Whole { get; } = new(inDetail: true);

    /// <summary>Features or cells that are hit, but whose number of people is missing.</summary>
    public long Unknown { get; set; }

    /// <summary>Features that have people but no geometry.</summary>
    public long Unplaced { get; set; }

    public List<Mending> Mended { get; } = [];

    /// <summary>The part of the hazard's plane that the population source says anything of; null when that cannot be told.</summary>
    public Box? Surveyed { get; set; }

    /// <summary>Null when no people were found, but only for want of figures.</summary>
    public double? AtRisk => Whole.Hit == 0 && (Unknown > 0 || Surveyed?.IsEmpty == true) ? null : Whole.Hit;

    /// <summary>The people at risk in a GOI whose hit part has these bounds, and whether there are figures for all of it.</summary>
    public (double? People, bool IsWhole) In(int goi, Box hit)
    {
        var people = byGoi.GetValueOrDefault(goi)?.Hit ?? 0;
        var isWhole = !withUnknown.Contains(goi) && (hit.IsEmpty || Surveyed?.Covers(hit) != false);
        return (people > 0 || isWhole ? people : null, isWhole);
    }

    public double In(int goi, Level level) => byGoi.GetValueOrDefault(goi)?.At(level) ?? 0;

    public void AddIn(int goi, in Reach reach, double? people)
    {
        TallyOf(goi).Add(reach with { Eta = Reach.NoTime }, people ?? 0);
        withUnknown.UnionWith(people is null ? [goi] : Array.Empty<int>());
    }

    public void AddIn(int goi, Tally amounts, double factor)
    {
        foreach (var (reach, amount) in amounts.Parts)
        {
            AddIn(goi, reach, amount * factor);
        }
    }

    /// <summary>Notes an inhabited area that is hit, to be checked against the others.</summary>
    public void AddArea(Figure area) => areas.AddRange(areas.Count < MaxAreasCompared ? [area] : []);

    public void Add(PeopleTotals other)
    {
        Whole.Add(other.Whole);
        Unknown += other.Unknown;
        Unplaced += other.Unplaced;
        Mended.AddRange(other.Mended);
        other.areas.ForEach(AddArea);
        withUnknown.UnionWith(other.withUnknown);
        foreach (var (goi, people) in other.byGoi)
        {
            TallyOf(goi).Add(people);
        }
    }

    public void Report(string subject, Remarks remarks)
    {
        remarks.Warn(subject, new MendingCount(Mended));
        remarks.Warn(subject, Unknown, "# place|places at risk has|have no number of people (or a negative one), so the total is too low.");
        remarks.Warn(subject, Unplaced, "# feature|features has|have no geometry and was|were not assessed.");
        remarks.Warn(subject, Overlapping(), "# area|areas at risk lies|lie over another. Their people were added up, which is wrong if they are the same people.");
    }

    private Tally TallyOf(int goi) => byGoi.TryGetValue(goi, out var tally) ? tally : byGoi[goi] = new(inDetail: true);

    /// <summary>By their middles, so that the slivers between neighbours do not count.</summary>
    private int Overlapping()
    {
        var index = new STRtree<Figure>();
        areas.ForEach(area => index.Insert(area.Bounds.ToEnvelope(), area));
        return areas.Count(area => area.Geometry.InteriorPoint is { IsEmpty: false } middle
            && index.Query(middle.EnvelopeInternal).Any(other => other != area && other.Encloses(middle.X, middle.Y)));
    }
}
