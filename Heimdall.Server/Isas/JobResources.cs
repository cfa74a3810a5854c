using System.Diagnostics;
using System.Text.Json.Nodes;
using Heimdall.Data.Isas;
using Heimdall.Domain.Access;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>Makes, configures, processes and removes jobs.</summary>
internal sealed class JobResources(IsasJobStore jobs, JobStates states, Limits limits)
{
    private const int WaitSeconds = 25;

    public async Task<OwsResponse> ListAsync(JsonApiRequest request) =>
        new JsonApiQuery(request, JobFormat.Schema, name => name).Answer((await states.ListAsync(request)).Select(state => (JobFormat.Values(state), JobFormat.Resource(request, state))));

    public async Task<OwsResponse> GetAsync(JsonApiRequest request) => JsonApiDocument.Of(JobFormat.Resource(request, await states.GetAsync(request)));

    public async Task<OwsResponse> CreateAsync(JsonApiRequest request)
    {
        var saved = await jobs.SaveAsync(null, JobFormat.Read(JsonApiRequest.Checked(request.Document(Permission.RunProcesses)["data"], "jobs")), request.Caller, request.Cancellation);
        return (await AnswerAsync(request, saved)).Created(JobStates.AddressOf(request, saved.Id));
    }

    public async Task<OwsResponse> SaveAsync(JsonApiRequest request)
    {
        var change = JobFormat.Read(JsonApiRequest.Checked(request.Document(Permission.RunProcesses)["data"], "jobs", request.Segment("job")));
        var saved = await jobs.SaveAsync(JobStates.IdIn(request), change, request.Caller, request.Cancellation);
        return saved.Warnings.Count == 0 ? JsonApiDocument.NoContent : await AnswerAsync(request, saved);
    }

    public async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        await jobs.RemoveAsync(JobStates.IdIn(request), request.Caller, request.Cancellation);
        return JsonApiDocument.NoContent;
    }

    /// <summary>Clients ask for the results as soon as this answers, so it waits for a run that is not long.</summary>
    public async Task<OwsResponse> ProcessAsync(JsonApiRequest request)
    {
        var (id, clock) = (JobStates.IdIn(request), Stopwatch.StartNew());
        var patience = request.Http.Headers["Prefer"].ToString().Contains("respond-async", StringComparison.OrdinalIgnoreCase) ? 0 : Math.Min(WaitSeconds, limits.QuerySeconds / 2.0);
        await jobs.ProcessAsync(id, request.Http.Address, request.Caller, request.Cancellation);
        while (clock.Elapsed.TotalSeconds < patience && (await jobs.GetAsync(id, request.Caller, request.Cancellation)).Run is { IsOver: false })
        {
            await Task.Delay(100, request.Cancellation);
        }

        var state = await states.GetAsync(request);
        var answer = JsonApiDocument.Of(JobFormat.Resource(request, state), state.Warnings);
        return state.Job.Run switch
        {
            { Status: JobStatus.Failed } run => throw new OwsException("JobFailed", $"{run.Message}", status: run.IsMistake ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status500InternalServerError),
            { Status: JobStatus.Dismissed } => throw JsonApiRequest.Conflict("The run was cancelled."),
            { IsOver: false } => answer with { Status = StatusCodes.Status202Accepted, Headers = [("Location", JobStates.AddressOf(request, id))] },
            _ => answer,
        };
    }

    public async Task<OwsResponse> CancelAsync(JsonApiRequest request)
    {
        await jobs.CancelAsync(await jobs.GetAsync(JobStates.IdIn(request), request.Caller, request.Cancellation), request.Caller, request.Cancellation);
        return JsonApiDocument.NoContent;
    }

    public async Task<OwsResponse> ConfigurationAsync(JsonApiRequest request) =>
        JsonApiDocument.Of(JobFormat.ConfigurationOf(request, await jobs.GetAsync(JobStates.IdIn(request), request.Caller, request.Cancellation)));

    public async Task<OwsResponse> ConfigureAsync(JsonApiRequest request, bool keepsOthers)
    {
        var given = JobFormat.Settings(request.Document(Permission.RunProcesses));
        await ChangeAsync(request, present => new(given.UnionBy(keepsOthers ? present : [], member => member.Key).Where(member => member.Value is not null)
            .Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))));
        return await ConfigurationAsync(request);
    }

    public async Task<OwsResponse> ResetConfigurationAsync(JsonApiRequest request)
    {
        await ChangeAsync(request, _ => []);
        return JsonApiDocument.NoContent;
    }

    private Task<SavedJob> ChangeAsync(JsonApiRequest request, Func<JsonObject, JsonObject> configure) =>
        jobs.SaveAsync(JobStates.IdIn(request), new JobChange { Configure = configure }, request.Caller, request.Cancellation);

    private async Task<OwsResponse> AnswerAsync(JsonApiRequest request, SavedJob saved) => JsonApiDocument.Of(JobFormat.Resource(request, await states.GetAsync(request, saved.Id)), saved.Warnings);
}
