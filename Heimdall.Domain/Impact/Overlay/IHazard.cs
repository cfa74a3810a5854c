using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A hazard ready to be overlaid, from any number of threads, with figures in its plane.</summary>
internal interface IHazard
{
    Box Extent { get; }

    /// <summary>What holds for a feature that lies beyond <see cref="Extent"/>.</summary>
    Contact Beyond { get; }

    /// <summary>The contact of anything within these bounds, when that is surely no hit; otherwise null.</summary>
    Contact? Dismiss(in Box bounds);

    Contact Touch(Figure figure);

    /// <summary>Adds the stretches of a line's segment that are hit, from 0 at its start to 1 at its end. They may overlap.</summary>
    void AddHitSpans(in Segment segment, List<(double From, double To)> spans);

    /// <summary>Adds the square metres of an area that are hit, each once.</summary>
    void AddHitArea(double[][] rings, Ground ground, Tally tally);

    /// <summary>The intensity that a reach stands for.</summary>
    double? Intensity(in Reach reach);
}
