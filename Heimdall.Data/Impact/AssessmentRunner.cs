using System.Data;
using Heimdall.Data.Following;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;

namespace Heimdall.Data.Impact;

/// <summary>The layers are those that the summary lists, in its order. That of the evolution is not among them.</summary>
internal sealed record AssessmentResult(ImpactSummary Summary, IReadOnlyList<Layer> Layers);

/// <summary>Runs a job and publishes its results, all at one instant or not at all.</summary>
internal sealed class AssessmentRunner(
    Database database, LayerStore store, FileImporter importer, CrsRegister register, Reprojection reprojection, EvolutionThresholds configured)
{
    public async Task<AssessmentResult> RunAsync(ImpactJob job, Caller caller, RunEnvironment environment, IProgressLog progress, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        job = JobRules.Checked(job);
        var thresholds = job.Evolution?.Over(configured) ?? configured;
        await using var transaction = await store.BeginAsync(caller, cancellation);

        // Runs of one name queue here, before their snapshot, so that the last to finish has read the newest data.
        var previous = await AssessmentStore.LockAsync(transaction, job.Name, cancellation);
        foreach (var present in await LayerRows.SelectAsync(transaction.Connection, "name = ANY($1)", [Assessment.LayerNames(job).ToArray()], cancellation))
        {
            RunPublication.RefuseIfTaken(present, job, caller);
        }

        await ScenarioAssessments.CheckAsync(transaction, job, cancellation);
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

        var result = await new RunPublication(transaction, run, visibility, thresholds).PublishAsync(job, summary, assessment.Layers, previous);
        await ScenarioAssessments.JoinAsync(transaction, job, cancellation);
        await transaction.CommitAsync(cancellation);
        return result;
    }
}
