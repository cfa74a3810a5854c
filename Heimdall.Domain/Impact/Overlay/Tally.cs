using System.Runtime.InteropServices;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A sum of what is hit (square metres, people, features), and if wanted its parts by time and hazard level.</summary>
internal sealed class Tally(bool inDetail)
{
    private readonly Dictionary<(long Eta, Level Level), double>? parts = inDetail ? [] : null;

    public double Hit { get; private set; }

    /// <summary>What lies outside a grid or on its cells without data.</summary>
    public double NotAssessed { get; set; }

    public bool IsInDetail => parts is not null;

    public IEnumerable<(Reach Reach, double Amount)> Parts => (parts ?? []).Select(part => (Reach.None with { Eta = part.Key.Eta, Level = part.Key.Level }, part.Value));

    public IEnumerable<KeyValuePair<long, double>> ByEta => Parts.AggregateBy(part => part.Reach.Eta, 0.0, (sum, part) => sum + part.Amount);

    public double At(Level level) => Parts.Where(part => part.Reach.Level == level).Sum(part => part.Amount);

    public void Add(in Reach reach, double amount)
    {
        Hit += amount;
        if (parts is not null)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(parts, (reach.Eta, reach.Level), out _) += amount;
        }
    }

    public void Add(Tally other, double factor = 1)
    {
        NotAssessed += other.NotAssessed * factor;
        foreach (var (reach, amount) in other.Parts)
        {
            Add(reach, amount * factor);
        }
    }
}
