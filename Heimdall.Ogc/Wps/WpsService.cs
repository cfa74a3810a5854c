using System.Xml.Linq;
using Heimdall.Data.Jobs;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;
using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wps;

/// <summary>The operations of WPS, in the version of <typeparamref name="TVersion"/>. Each version has an address of its own, since 1.0 clients cannot negotiate.</summary>
internal sealed class WpsService<TVersion>(TVersion version, ProcessRegistry registry, JobStore jobs, JobResults results) : IOwsService
    where TVersion : WpsVersion
{
    public string Name => "WPS";

    public bool Recognises(OwsRequest request) => request.Xml?.Name.Namespace == version.Wps;

    public OwsResponse Report(OwsException failure, OwsRequest request) => version.Report(failure);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var (operation, asked) = (Operation(request), new WpsRequest(request));
        if (asked.Language is { } language && !language.Split('-')[0].Equals("en", StringComparison.OrdinalIgnoreCase))
        {
            throw OwsException.Invalid("language", $"The only language is {WpsVersion.Language}.");
        }

        if (operation == "GetCapabilities")
        {
            return asked.AcceptVersions.Count == 0 || asked.AcceptVersions.Contains(version.Number)
                ? OwsResponse.Document(version.Capabilities(registry.Descriptions, request.Address))
                : throw new OwsException("VersionNegotiationFailed", OtherVersion(request), "AcceptVersions");
        }

        return operation switch
        {
            "DescribeProcess" => OwsResponse.Document(version.Descriptions(Processes(asked.Identifiers))),
            "Execute" => await ExecuteAsync(request, asked, cancellation),
            "Dismiss" => await StatusAsync(await FindAsync(jobs.DismissAsync(asked.JobId, request.Caller, cancellation)), request, cancellation),
            "GetStatus" => await StatusAsync(await FindAsync(jobs.PollAsync(asked.JobId, request.Caller, cancellation)), request, cancellation),
            _ => await ResultAsync(await FindAsync(jobs.PollAsync(asked.JobId, request.Caller, cancellation)), request, cancellation),
        };
    }

    private static string OtherVersion(OwsRequest request) => $"WPS 1.0.0 is at {request.Address}/wps, and WPS 2.0.0 at {request.Address}/wps2.";

    private string Operation(OwsRequest request)
    {
        if (request is { Method: "POST", Xml: null })
        {
            throw new OwsException("MissingParameterValue", "A POST needs an XML request as its body.", "request");
        }

        if (!Name.Equals(request.Service ?? (Recognises(request) ? Name : throw OwsException.Missing("service")), StringComparison.OrdinalIgnoreCase))
        {
            throw OwsException.Invalid("service", "This service is WPS.");
        }

        var named = request.Operation ?? throw OwsException.Missing("request");
        var operation = Array.Find(WpsVersion.Operations, known => known.Equals(named, StringComparison.OrdinalIgnoreCase)) ?? throw OwsException.NotSupported(named);
        var number = request.Version ?? (operation == "GetCapabilities" ? version.Number : throw OwsException.Missing("version"));
        return number == version.Number ? operation : throw OwsException.Invalid("version", OtherVersion(request));
    }

    private List<ProcessDescription> Processes(IReadOnlyList<string> identifiers)
    {
        try
        {
            return identifiers switch
            {
                [] => throw OwsException.Missing("Identifier"),
                [var all] when all.Equals("ALL", StringComparison.OrdinalIgnoreCase) => [.. registry.Descriptions],
                _ => [.. identifiers.Distinct().Select(id => registry.Get(id).Description)],
            };
        }
        catch (NotFoundException missing)
        {
            throw version.NotFound("NoSuchProcess", missing);
        }
    }

    private async Task<Job> FindAsync(Task<Job> search)
    {
        try
        {
            return await search;
        }
        catch (NotFoundException missing)
        {
            throw version.NotFound("NoSuchJob", missing);
        }
    }

    private async Task<OwsResponse> ExecuteAsync(OwsRequest request, WpsRequest asked, CancellationToken cancellation)
    {
        request.Caller.Demand(Permission.RunProcesses);
        var process = Processes(asked.Identifiers) is [var one] ? one : throw OwsException.Invalid("Identifier", "Execute runs one process.");
        var execution = version.Read(new ExecutionReader(process), request);
        if (execution.Form is { IsRaw: true, Outputs.Count: not 1 })
        {
            throw OwsException.Invalid("Output", "A raw response is of exactly one output.");
        }

        var job = new JobRequest(process.Id, execution.Form.Completed(execution.Inputs, process), request.Address, execution.Form.NoteFor(process));
        return execution.InBackground
            ? await StatusAsync(await jobs.SubmitAsync(job, request.Caller, cancellation), request, cancellation)
            : await ResultAsync(await jobs.RunAsync(job, request.Caller, cancellation), request, cancellation);
    }

    private async Task<OwsResponse> StatusAsync(Job job, OwsRequest request, CancellationToken cancellation)
    {
        var outputs = version.StatusHasOutputs && job.Status == JobStatus.Successful ? await results.OfAsync(job, ResponseForm.Of(job), request.Address, cancellation) : [];
        return OwsResponse.Document(version.Status(await ReportAsync(job, outputs, request, cancellation)));
    }

    private async Task<OwsResponse> ResultAsync(Job job, OwsRequest request, CancellationToken cancellation)
    {
        var form = ResponseForm.Of(job);
        var outputs = await results.OfAsync(job, form, request.Address, cancellation);
        return form.IsRaw && outputs is [var only]
            ? version.RawXml(only) is XElement xml ? OwsResponse.Document(xml) : only.Raw()
            : OwsResponse.Document(version.Result(await ReportAsync(job, outputs, request, cancellation)));
    }

    private async Task<JobReport> ReportAsync(Job job, List<JobValue> outputs, OwsRequest request, CancellationToken cancellation)
    {
        var process = registry.Get(job.Process).Description;
        var inputs = ResponseForm.Of(job).HasLineage ? await jobs.InputsAsync(job, cancellation) : [];
        return new JobReport(job, process, inputs.ConvertAll(value => new JobValue(process.Input(value.Id), value, value.Href)), outputs, request.Address);
    }
}

internal static class WpsRegistration
{
    public static IServiceCollection AddWps(this IServiceCollection services) => services
        .AddSingleton<Wps10>()
        .AddSingleton<Wps20>()
        .AddSingleton<IOwsService, WpsService<Wps10>>();
}
