using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>How a hazard reaches a place: how soon, and how hard.</summary>
/// <param name="Eta">In ticks of UTC, or <see cref="NoTime"/>.</param>
/// <param name="Severity">The intensity, signed so that more is worse; minus infinity when unknown.</param>
/// <param name="Level">The hazard level.</param>
internal readonly record struct Reach(long Eta, double Severity, Level Level)
{
    public const long NoTime = long.MaxValue;

    public static Reach None => new(NoTime, double.NegativeInfinity, Level.None);

    public bool IsHit => Level != Level.None;

    /// <summary>The earliest time and the worst intensity, which may come from different footprints.</summary>
    public Reach With(in Reach other) => new(Math.Min(Eta, other.Eta), Math.Max(Severity, other.Severity), Levels.Max(Level, other.Level));

    public bool AddsTo(in Reach known) => Eta < known.Eta || Severity > known.Severity || Level > known.Level;
}

/// <summary>What lies under a feature. Footprints say something of everywhere; a grid only of its cells with data.</summary>
[Flags]
internal enum Coverage
{
    Data = 1,
    NoData = 2,
    Outside = 4,
}

internal readonly record struct Contact(Reach Reach, Coverage Coverage);
