using System.Text.RegularExpressions;
using System.Text.Unicode;
using Heimdall.Data.Jobs;
using Heimdall.Data.Processes;
using Heimdall.Domain.Processes;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Ows;

/// <summary>One value of a job, with what every protocol needs to write it.</summary>
/// <param name="Parameter">The input or output that it is of.</param>
/// <param name="Value">The value itself.</param>
/// <param name="Reference">Its address, if it is to be given by that.</param>
/// <param name="AskedType">The media type that the request named for it.</param>
internal sealed partial record JobValue(Parameter Parameter, ProcessValue Value, string? Reference, string? AskedType = null)
{
    public bool IsLiteral => Parameter.Kind is not (ParameterKind.Data or ParameterKind.Box);

    /// <summary>A caller's own label is repeated only if it is fit for a header and for the schemas.</summary>
    public string MediaType => IsLiteral ? "text/plain; charset=UTF-8"
        : Value.MediaType is { } type && Label().IsMatch(type) ? type
        : "application/octet-stream";

    /// <summary>Whether XML and JSON can carry it as text, unchanged.</summary>
    public bool IsText => Utf8.IsValid(Value.Content) && !Value.Content.Any(b => b is < (byte)' ' and not ((byte)'\t' or (byte)'\n'));

    /// <summary>A process may give back what a caller sent, so a browser must run nothing in it.</summary>
    public OwsResponse Raw() => OwsResponse.Bytes(MediaType, Value.Content) with { Headers = [("Content-Security-Policy", "sandbox; default-src 'none'")] };

    [GeneratedRegex(@"^(application|audio|image|text|video|model)/[A-Za-z0-9.+_-]+(;[ -~]+)?\z")]
    private static partial Regex Label();
}

/// <summary>A job's outputs, for WPS and OGC API Processes alike.</summary>
internal sealed class JobResults(ProcessRegistry registry, JobStore jobs)
{
    public const string NotReady = "ResultNotReady";

    /// <summary>Why a job has no outputs; null if it has.</summary>
    public static OwsException? Failure(Job job) => job switch
    {
        { Status: JobStatus.Successful } => null,
        { IsOver: false } => new(NotReady, "The job is not finished yet.", $"{job.Id}"),
        { Status: JobStatus.Dismissed } => new("NoSuchJob", job.Message!, $"{job.Id}"),
        { IsMistake: true } => new(OwsException.InvalidParameterValue, job.Message!),
        _ => new(OwsException.NoApplicableCode, job.Message!, status: StatusCodes.Status500InternalServerError),
    };

    /// <summary>Those of the form, and at least one. <paramref name="root"/> is what links start with.</summary>
    public async Task<List<JobValue>> OfAsync(Job job, ResponseForm form, string root, CancellationToken cancellation)
    {
        if (Failure(job) is { } failure)
        {
            throw failure;
        }

        var process = registry.Get(job.Process).Description;
        var values = form.Pick(await jobs.OutputsAsync(job, cancellation)).ConvertAll(output => new JobValue(
            process.Output(output.Value.Id), output.Value, output.Choice.AsReference ? $"{root}/ogcapi/jobs/{job.Id}/results/{output.Value.Id}" : null, output.Choice.MediaType));
        return values.Count > 0 ? values : throw new OwsException("NoSuchOutput", "The job gave none of the outputs that were asked for.");
    }
}
