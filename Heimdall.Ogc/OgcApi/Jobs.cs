using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Jobs;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;
using static Heimdall.Ogc.OgcApi.ApiRequest;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Running a process, and the jobs that come of it.</summary>
internal sealed class Jobs(ProcessRegistry registry, JobStore jobs, JobResults results)
{
    private const string Background = "respond-async";

    public async Task<OwsResponse> ExecuteAsync(ApiRequest request, CancellationToken cancellation)
    {
        request.Caller.Demand(Permission.RunProcesses);
        var process = registry.Get(request.Http.Segment("processId")!).Description;
        var (inputs, form) = ExecuteDocument.Read(process, request.Http.Body);
        var asked = new JobRequest(process.Id, form.Completed(inputs, process), request.Http.Address, form.NoteFor(process));
        if (request.Http.Headers["Prefer"].ToString().Contains(Background, StringComparison.OrdinalIgnoreCase))
        {
            var accepted = await jobs.SubmitAsync(asked, request.Caller, cancellation);
            return request.Answer("Job", Status(request, accepted)) with
            {
                Status = StatusCodes.Status201Created,
                Headers = [("Location", AddressOf(request, accepted)), ("Preference-Applied", Background)],
            };
        }

        var job = await jobs.RunAsync(asked, request.Caller, cancellation);
        var answer = await AnswerAsync(request, job, form, cancellation);
        return answer with { Headers = [.. answer.Headers, ("Link", $"<{AddressOf(request, job)}>; rel=\"monitor\"")] };
    }

    public Task<OwsResponse> ListAsync(ApiRequest request, CancellationToken cancellation)
    {
        var statuses = Array.ConvertAll(request.Kvp["status"]?.Split(',') ?? [], word => Enum.GetValues<JobStatus>().Cast<JobStatus?>().FirstOrDefault(status => Word(status!.Value) == word)
            ?? throw OwsException.Invalid("status", $"status can be: {string.Join(", ", Enum.GetValues<JobStatus>().Select(Word))}."));
        return Processes.PageAsync(request, "Jobs", async (offset, count) =>
            (await jobs.ListAsync(request.Caller, request.Kvp["processID"]?.Split(',') ?? [], statuses, offset, count, cancellation)).Select(job => Status(request, job)));
    }

    public async Task<OwsResponse> OneAsync(ApiRequest request, CancellationToken cancellation) => request.Answer("Job", Status(request, await FindAsync(request, cancellation)));

    public async Task<OwsResponse> DismissAsync(ApiRequest request, CancellationToken cancellation) =>
        request.Answer("Job", Status(request, await jobs.DismissAsync(request.Http.Segment("jobId")!, request.Caller, cancellation)));

    public async Task<OwsResponse> ResultsAsync(ApiRequest request, CancellationToken cancellation)
    {
        var job = await FindAsync(request, cancellation);
        return await AnswerAsync(request, job, request.Http.Segment("outputId") is { } output ? new ResponseForm([new(output)], IsRaw: true) : ResponseForm.Of(job), cancellation);
    }

    private static string Word(JobStatus status) => $"{status}".ToLowerInvariant();

    private static string AddressOf(ApiRequest request, Job job) => request.AddressOf("jobs", $"{job.Id}");

    private static JsonObject Status(ApiRequest request, Job job)
    {
        JsonArray links = [Link("self", ApiFormat.Json, "Its status", AddressOf(request, job))];
        if (job.Status == JobStatus.Successful)
        {
            links.Add(Link(OgcRelation + "results", ApiFormat.Json, "Its results", AddressOf(request, job) + "/results"));
        }

        Dictionary<string, JsonNode?> members = new()
        {
            ["type"] = "process",
            ["processID"] = job.Process,
            ["jobID"] = $"{job.Id}",
            ["status"] = Word(job.Status),
            ["message"] = job.Message,
            ["progress"] = job.Percent,
            ["created"] = job.Created,
            ["started"] = job.Started,
            ["finished"] = job.Finished,
            ["links"] = links,
        };
        return new JsonObject(members.Where(member => member.Value is not null));
    }

    private static JsonNode? Written(JobValue output)
    {
        if (output.Reference is { } reference)
        {
            return new JsonObject { ["href"] = reference, ["type"] = output.MediaType };
        }

        if (output.IsLiteral)
        {
            return output.Parameter.Kind switch { ParameterKind.Number => output.Value.Number, ParameterKind.Boolean => output.Value.IsTrue, _ => (JsonNode)output.Value.Text };
        }

        var json = output.MediaType.Contains("json", StringComparison.Ordinal) ? Parsed(output.Value) : null;
        return output.Parameter.Kind == ParameterKind.Box ? Parsed(output.Value)
            : json is not null || output.IsText ? new JsonObject { ["mediaType"] = output.MediaType, ["value"] = json ?? output.Value.Text }
            : new JsonObject { ["mediaType"] = output.MediaType, ["encoding"] = "base64", ["value"] = Convert.ToBase64String(output.Value.Content) };
    }

    /// <summary>Null for what is only labelled as JSON, or is nested too deep to go inside another document.</summary>
    private static JsonNode? Parsed(ProcessValue value)
    {
        try
        {
            return JsonNode.Parse(value.Text, documentOptions: new() { AllowDuplicateProperties = false, MaxDepth = 60 });
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static async Task<OwsResponse> MultipartAsync(List<JobValue> outputs, CancellationToken cancellation)
    {
        using var parts = new MultipartContent("related");
        foreach (var output in outputs)
        {
            var part = new ByteArrayContent(output.Value.Content) { Headers = { { "Content-ID", $"<{output.Value.Id}>" } } };
            part.Headers.ContentType = MediaTypeHeaderValue.TryParse(output.MediaType, out var type) ? type : null;
            parts.Add(part);
        }

        return OwsResponse.Bytes($"{parts.Headers.ContentType}", await parts.ReadAsByteArrayAsync(cancellation));
    }

    private Task<Job> FindAsync(ApiRequest request, CancellationToken cancellation) => jobs.PollAsync(request.Http.Segment("jobId")!, request.Caller, cancellation);

    private async Task<OwsResponse> AnswerAsync(ApiRequest request, Job job, ResponseForm form, CancellationToken cancellation)
    {
        if (job.Status is not (JobStatus.Successful or JobStatus.Failed) && JobResults.Failure(job) is { } absence)
        {
            throw new OwsException(absence.Code, absence.Message, status: StatusCodes.Status404NotFound);
        }

        var outputs = await results.OfAsync(job, form, request.Http.Address, cancellation);
        return !form.IsRaw ? Json(ProcessValue.Json, new JsonObject(outputs.Select(output => KeyValuePair.Create(output.Value.Id, Written(output)))))
            : outputs is [var only] ? only.Raw()
            : await MultipartAsync(outputs, cancellation);
    }
}
