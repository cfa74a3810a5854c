using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Impact.Rating;

/// <summary>The share of an asset's value that water of each depth destroys.</summary>
/// <param name="Name">Assets whose kind or label holds it take this curve.</param>
/// <param name="Depths">In metres, rising.</param>
/// <param name="Shares">From 0 to 1, one for each depth.</param>
/// <param name="Places">Further phrases for the kinds that take it.</param>
internal sealed record DamageCurve(string Name, IReadOnlyList<double> Depths, IReadOnlyList<double> Shares, IReadOnlyList<string>? Places = null)
{
    public DamageCurve Checked() =>
        Depths.Count < 2 || Depths.Count != Shares.Count ? throw new InputException($"The damage curve '{Name}' needs a share for each depth, and at least two.")
        : Depths.Zip(Depths.Skip(1)).Any(pair => !(pair.First < pair.Second)) ? throw new InputException($"The depths of the damage curve '{Name}' must rise.")
        : Shares.Any(share => share is not (>= 0 and <= 1)) ? throw new InputException($"The damage curve '{Name}' must hold shares from 0 to 1, not percentages.")
        : this;

    /// <summary>Straight between its points, from nothing on dry ground, and level beyond the last.</summary>
    public double At(double depth)
    {
        var (lastDepth, lastShare) = (Math.Min(0, Depths[0]), 0.0);
        for (var i = 0; i < Depths.Count; i++)
        {
            if (depth < Depths[i])
            {
                return double.Lerp(lastShare, Shares[i], (depth - lastDepth) / (Depths[i] - lastDepth));
            }

            (lastDepth, lastShare) = (Depths[i], Shares[i]);
        }

        return lastShare;
    }
}
