using Heimdall.Data.Layers;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Evolution;

/// <summary>The comparison of a run with the one before it under the same name.</summary>
internal static class RunEvolution
{
    public static string LayerName(string assessment) => $"{assessment}_{EvolutionLayer.Label}";

    /// <summary>What stands in its way costs the comparison, never the run. <paramref name="present"/> is the layer that has the name now.</summary>
    /// <returns>The later summary with its evolution, and the layer to publish.</returns>
    public static async Task<(ImpactSummary Summary, Layer? Layer)> AddAsync(NpgsqlConnection connection, Comparison comparison, Layer? present, CancellationToken cancellation)
    {
        var (summary, name) = (comparison.After.Summary, LayerName(comparison.After.Job.Name));
        var obstacle = !comparison.IsFitForLaterAudience ? "it was open to fewer readers"
            : present is not null && present.Assessment != summary.Name ? $"the name {name} is taken by another layer"
            : null;
        if (obstacle is not null)
        {
            return (summary with { Warnings = [.. summary.Warnings, $"This run was not compared with the one before, because {obstacle}."] }, null);
        }

        var (evolution, layer) = await new EvolutionTable(connection, comparison, cancellation).WriteAsync(name, Lifetime.Lasting);
        return (summary with { Evolution = evolution with { Layer = name } }, layer);
    }
}
