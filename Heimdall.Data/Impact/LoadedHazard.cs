using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>A job's hazard, read and indexed.</summary>
/// <param name="Hazard">What is overlaid.</param>
/// <param name="Plane">Where.</param>
/// <param name="Reference">The time from which hours are counted.</param>
/// <param name="Measure">What its intensities are, when that is known.</param>
/// <param name="Footprints">How many were used; null for a grid.</param>
/// <param name="WriteAsync">Stores it as a layer with the name given.</param>
internal sealed record LoadedHazard(
    IHazard Hazard, Plane Plane, DateTime? Reference, string? Measure, int? Footprints, Func<NpgsqlConnection, string, Task<Layer>> WriteAsync) : IDisposable
{
    /// <summary>What must stay open while the hazard is in use.</summary>
    public IDisposable? Cells { get; init; }

    public void Dispose() => Cells?.Dispose();
}
