using System.Globalization;
using Heimdall.Data.Following;
using Heimdall.Data.Impact;
using Heimdall.Data.Isas;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Processes;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>A job beside its last result, and the layers that the caller sees. Whether the result is out of date is judged by <paramref name="AllLayers"/>, since it may be open to more than its inputs are.</summary>
internal sealed record JobState(IsasJob Job, StoredAssessment? Result, FollowedAssessment? Followed, LayerSet Layers, LayerSet AllLayers)
{
    public string Status => Job.Run?.Status switch
    {
        JobStatus.Accepted => "pending",
        JobStatus.Running => "started",
        JobStatus.Failed => "failed",
        JobStatus.Dismissed => "cancelled",
        JobStatus.Successful => "finished",
        _ => Result is null ? "pending" : "finished",
    };

    /// <summary>Why the result is not what processing the job now would give; null if it is, or if there is none.</summary>
    public string? Staleness => Result is null ? null
        : !IsSameDocument(Result) ? "the job has changed since it was processed."
        : Followed is not null ? Followed.Staleness
        : FollowedAssessment.ChangedAmong(Result.Summary.Inputs, AllLayers) is { Count: > 0 } changed ? $"{string.Join(", ", changed)} changed since the job was processed."
        : null;

    /// <summary>They go with every product, since a client may never ask for the job itself.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. Job.Run is { Status: JobStatus.Failed } run ? [$"Processing the job failed: {run.Message}"] : Array.Empty<string>(),
        .. Staleness is { } reason ? [$"This result is out of date: {reason}"] : Array.Empty<string>(),
        .. Result?.Summary.Warnings ?? ["The job has no result yet, so this says nothing of what is at risk."],
    ];

    public StoredAssessment Finished => Result ?? throw NoResult();

    public Exception NoResult() => JsonApiRequest.Conflict($"Job {Job.Id} has no result that you can see. It is {Status}.");

    public Layer? ResultLayer(string label) => Layers.Find(Job.ResultLayer(label)) is { } layer && layer.Assessment == Job.Assessment ? layer : null;

    /// <summary>Once it has been processed, the GOIs with their results.</summary>
    public Layer? Gois => ResultLayer(IsasJob.Gois) ?? (JobDocument.GoiLayer(Job, Layers) is { } source ? Layers.Find(source) : null);

    private bool IsSameDocument(StoredAssessment result)
    {
        try
        {
            return ImpactJson.Write(JobDocument.Of(Job, AllLayers) with { Title = null }) == ImpactJson.Write(ImpactJson.ReadJob(result.Job) with { Title = null });
        }
        catch (InputException)
        {
            return false;
        }
    }
}

internal sealed class JobStates(IsasJobStore jobs, AssessmentStore assessments, FollowStore following, LayerCatalogue catalogue)
{
    public static long IdOf(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : throw new NotFoundException($"There is nothing with the id {Excerpt.Of(text)}.");

    public static long IdIn(JsonApiRequest request) => IdOf(request.Segment("job"));

    public static string AddressOf(JsonApiRequest request, long job) => $"{request.Http.Address}/isas/jobs/{job}";

    public async Task<JobState> GetAsync(JsonApiRequest request, long? id = null) => (await WithResultsAsync(request, [await jobs.GetAsync(id ?? IdIn(request), request.Caller, request.Cancellation)]))[0];

    public async Task<List<JobState>> ListAsync(JsonApiRequest request) => await WithResultsAsync(request, await jobs.ListAsync(request.Caller, request.Cancellation));

    private async Task<List<JobState>> WithResultsAsync(JsonApiRequest request, List<IsasJob> found)
    {
        var results = (await assessments.ListAsync(request.Caller, request.Cancellation)).ToDictionary(stored => stored.Name);
        var (followed, layers) = (await following.ListAsync(request.Cancellation), await catalogue.ForAsync(request.Caller, request.Cancellation));
        var all = await catalogue.ForAsync(Caller.CommandLine, request.Cancellation);
        return found.ConvertAll(job => new JobState(job, results.GetValueOrDefault(job.Assessment), followed.Find(each => each.Name == job.Assessment), layers, all));
    }
}
