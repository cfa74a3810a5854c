using Heimdall.Data.Corrections;
using Heimdall.Data.Evolution;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Impact;

/// <summary>The end of a run: its layers get their corrections and their names, it is compared with the run before, and it is recorded.</summary>
internal sealed class RunPublication(LayerTransaction transaction, Run run, Visibility visibility, EvolutionThresholds thresholds)
{
    public static void RefuseIfTaken(Layer? present, ImpactJob job, Caller caller)
    {
        if (present is not null && present.Assessment != job.Name)
        {
            throw new InputException(caller.Sees(present.Visibility)
                ? $"There is already a layer '{present.Name}' that is not a result of '{job.Name}'. Choose another name or label, or remove it."
                : $"The name '{present.Name}' cannot be used. Choose another.");
        }
    }

    /// <summary>The job is recorded as it was asked for, which the run may have completed.</summary>
    public async Task<AssessmentResult> PublishAsync(ImpactJob job, ImpactSummary summary, IReadOnlyList<Layer> written, IReadOnlyList<Layer> previous)
    {
        var (connection, cancellation) = (transaction.Connection, run.Cancellation);
        var evolutionName = RunEvolution.LayerName(job.Name);

        // Only now are the layers held, and in the order that editors take them, so that corrections go on while a run computes.
        Layer? lastEvolution = null;
        foreach (var name in written.Concat(previous).Select(layer => layer.Name).Concat(previous.Count > 0 ? [evolutionName] : []).Distinct().Order(StringComparer.Ordinal))
        {
            var present = await transaction.LockAsync(name, cancellation);
            lastEvolution = name == evolutionName ? present : lastEvolution;
            RefuseIfTaken(name == evolutionName ? null : present, job, transaction.Caller);
        }

        var before = previous.Count == 0 || job.Evolution?.Enabled == false ? null : await EvolutionStore.SituationAsync(connection, job.Name, cancellation);
        var corrections = await CorrectionReplay.BeginAsync(connection, job.Name, new RunBasis(run.Rules, summary.ReferenceTime, summary.Hazard.Measure), cancellation);
        async Task<Layer> ShowAsync(Layer layer) =>
            await transaction.PublishAsync(await corrections.OntoAsync(layer with { Assessment = job.Name, Visibility = visibility }, cancellation), cancellation);

        var published = new List<Layer>();
        foreach (var layer in written)
        {
            published.Add(await ShowAsync(layer));
        }

        if (before is not null)
        {
            run.Progress.Report("Comparing with the run before");
            (summary, var changes) = await RunEvolution.AddAsync(connection, new(before, Situation.Of(job, summary, published, visibility), thresholds), lastEvolution, cancellation);
            if (changes is not null)
            {
                await ShowAsync(changes);
            }
        }

        foreach (var stale in previous.ExceptBy([.. summary.Layers, summary.Evolution?.Layer], layer => layer.Name))
        {
            await transaction.RemoveAsync(stale.Name, cancellation);
        }

        await AssessmentStore.AddRunAsync(transaction, job, run.Rules, summary, visibility, cancellation);
        var count = corrections.IsEmpty ? null : (await CorrectionRows.CountAsync(connection, cancellation)).GetValueOrDefault(job.Name);
        return new(count?.Told(summary) ?? summary, published);
    }
}
