using System.Data;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Evolution;

/// <summary>Compares any two finished assessments that a caller may see.</summary>
internal sealed class EvolutionStore(Database database, LayerStore layers, EvolutionThresholds configured)
{
    /// <summary>An assessment's latest run, or null if there is none.</summary>
    public static async Task<Situation?> SituationAsync(NpgsqlConnection connection, string name, CancellationToken cancellation) =>
        (await AssessmentStore.LatestAsync(connection, name, cancellation)).FirstOrDefault() is { } run
            ? Situation.Of(ImpactJson.ReadJob(run.Job), run.Summary, await LayerRows.SelectAsync(connection, "assessment = $1", [name], cancellation), run.Visibility)
            : null;

    /// <summary>By the thresholds of the later one's job. Nothing is kept.</summary>
    public async Task<EvolutionSummary> CompareAsync(string older, string newer, Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var comparison = await ReadAsync(connection, older, newer, caller, cancellation);
        await using var scratch = await connection.BeginTransactionAsync(cancellation);
        return (await new EvolutionTable(connection, comparison, cancellation).WriteAsync(EvolutionLayer.Label, Lifetime.Scratch)).Summary;
    }

    /// <summary>The same, with the features that changed as a new layer.</summary>
    public async Task<EvolutionSummary> PublishAsync(string older, string newer, string layerName, Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var comparison = await ReadAsync(connection, older, newer, caller, cancellation);
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        if (await transaction.LockAsync(Names.CheckedLayer(layerName), cancellation) is not null)
        {
            throw new InputException($"There is already a layer '{layerName}'. Choose another name, or remove it.");
        }

        var (summary, layer) = await new EvolutionTable(transaction.Connection, comparison, cancellation).WriteAsync(layerName, Lifetime.Lasting);
        await transaction.PublishAsync(layer, cancellation);
        await transaction.CommitAsync(cancellation);
        return summary with { Layer = layerName };
    }

    /// <summary>Each run is read in one snapshot with its layers. Their tables outlast a re-run by far longer than a comparison takes.</summary>
    private async Task<Comparison> ReadAsync(NpgsqlConnection connection, string older, string newer, Caller caller, CancellationToken cancellation)
    {
        async Task<Situation> SideAsync(string name) => await SituationAsync(connection, name, cancellation) is { } side && caller.Sees(side.Visibility)
            ? side
            : throw new NotFoundException($"There is no assessment {Excerpt.Of(name)}.");

        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        var (before, after) = (await SideAsync(older), await SideAsync(newer));
        return new(before, after, after.Job.Evolution?.Over(configured) ?? configured);
    }
}
