using System.Data;
using Heimdall.Data.Corrections;
using Heimdall.Data.Following;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;

namespace Heimdall.Data.Impact;

/// <summary>The layers are the hazard, the assets in the job's order, then the GOIs.</summary>
internal sealed record AssessmentResult(ImpactSummary Summary, IReadOnlyList<Layer> Layers);

/// <summary>Runs a job and publishes its results, all at one instant or not at all.</summary>
internal sealed class AssessmentRunner(Database database, LayerStore store, FileImporter importer, CrsRegister register, Reprojection reprojection)
{
    public async Task<AssessmentResult> RunAsync(ImpactJob job, Caller caller, RunEnvironment environment, IProgressLog progress, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        job = JobRules.Checked(job);
        await using var transaction = await store.BeginAsync(caller, cancellation);

        // Runs of one name queue here, before their snapshot, so that the last to finish has read the newest data.
        var previous = await AssessmentStore.LockAsync(transaction, job.Name, cancellation);
        foreach (var present in await LayerRows.SelectAsync(transaction.Connection, "name = ANY($1)", [Assessment.LayerNames(job).ToArray()], cancellation))
        {
            RefuseIfTaken(present, job, caller);
        }

        await using var reading = await database.ConnectAsync(cancellation);
        await using var snapshot = await reading.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        var run = await FollowAdmission.AdmitAsync(transaction, new Run(job, environment, reading, progress, cancellation));
        var inputs = new Inputs(run, importer, await LayerCatalogue.ReadAsync(reading, caller, cancellation));
        var assessment = new Assessment(run, inputs, new PlaneReader(run, register, reprojection), transaction.Connection);
        var summary = await assessment.RunAsync();

        var visibility = job.Visibility ?? inputs.Visibility;
        if (job.Visibility is null && previous.Count > 0 && $"{previous[0].Visibility}" != $"{visibility}")
        {
            summary = summary with
            {
                Warnings = [.. summary.Warnings, $"'{job.Name}' was seen by: {previous[0].Visibility}. Now it is seen by: {visibility}. Choose with --public, --signed-in or --group."],
            };
        }

        // Only now are the layers held, and in the order that editors take them, so that corrections go on while a run computes.
        foreach (var name in assessment.Layers.Concat(previous).Select(layer => layer.Name).Distinct().Order(StringComparer.Ordinal))
        {
            RefuseIfTaken(await transaction.LockAsync(name, cancellation), job, caller);
        }

        var corrections = await CorrectionReplay.BeginAsync(transaction.Connection, job.Name, new RunBasis(run.Rules, summary.ReferenceTime, summary.Hazard.Measure), cancellation);
        var published = new List<Layer>();
        foreach (var layer in assessment.Layers)
        {
            published.Add(await transaction.PublishAsync(await corrections.OntoAsync(layer with { Assessment = job.Name, Visibility = visibility }, cancellation), cancellation));
        }

        foreach (var stale in previous.ExceptBy(summary.Layers, layer => layer.Name))
        {
            await transaction.RemoveAsync(stale.Name, cancellation);
        }

        await AssessmentStore.AddRunAsync(transaction, job, run.Rules, summary, visibility, cancellation);
        summary = corrections.IsEmpty ? summary : (await CorrectionRows.CountAsync(transaction.Connection, cancellation))[job.Name].Told(summary);
        await transaction.CommitAsync(cancellation);
        return new AssessmentResult(summary, published);
    }

    private static void RefuseIfTaken(Layer? present, ImpactJob job, Caller caller)
    {
        if (present is not null && present.Assessment != job.Name)
        {
            throw new InputException(caller.Sees(present.Visibility)
                ? $"There is already a layer '{present.Name}' that is not a result of '{job.Name}'. Choose another name or label, or remove it."
                : $"The name '{present.Name}' cannot be used. Choose another.");
        }
    }
}
