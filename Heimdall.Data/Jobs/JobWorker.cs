using Hangfire;

namespace Heimdall.Data.Jobs;

/// <summary>What Hangfire calls. Its queue holds the names of this class and its method, and nothing else but a job's id.</summary>
internal sealed class JobWorker(JobRunner runner, Action<Exception> onFailure, CancellationToken stopping) : JobActivator
{
    public override object ActivateJob(Type jobType) => this;

    /// <summary>Never fails: a job that is left unfinished is offered again.</summary>
    public async Task Take(Guid job)
    {
        try
        {
            await runner.RunAsync(job, onFailure, stopping);
        }
        catch (Exception failure)
        {
            if (!stopping.IsCancellationRequested)
            {
                onFailure(failure);
            }
        }
    }
}
