using System.Runtime.InteropServices;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A sum of what is hit (square metres, people, features), and if wanted its parts by when they are first reached.</summary>
internal sealed class Tally(bool byTime)
{
    private readonly Dictionary<long, double>? parts = byTime ? [] : null;

    public double Hit { get; private set; }

    /// <summary>What lies outside a grid or on its cells without data.</summary>
    public double NotAssessed { get; set; }

    public bool IsByTime => parts is not null;

    public IEnumerable<KeyValuePair<long, double>> ByEta => parts ?? [];

    public void Add(long eta, double amount)
    {
        Hit += amount;
        if (parts is not null)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(parts, eta, out _) += amount;
        }
    }

    public void Add(Tally other, double factor = 1)
    {
        NotAssessed += other.NotAssessed * factor;
        foreach (var (eta, amount) in other.ByEta)
        {
            Add(eta, amount * factor);
        }
    }
}
