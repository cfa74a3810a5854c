using System.Text.Json;
using Heimdall.Data.Impact;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Processes;

/// <summary>An assessment, as <c>heimdall assess</c> runs it, but of layers and uploaded data only.</summary>
internal sealed class ImpactProcess(AssessmentRunner runner, RunEnvironment environment) : IProcess
{
    public const string Id = "impact-summary";
    public const string Summary = "summary";
    private const string Layers = "layers";

    public ProcessDescription Description { get; } = new(
        Id,
        "Impact summary",
        "Finds what a hazard hits, when, and how many people, and publishes the results as layers. It needs a name and a hazard, or a whole job.",
        ImpactInputs.All,
        [
            new(Summary, "The totals, the timeline and the warnings", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] },
            new(Layers, "The name and the addresses of each result layer", ParameterKind.Data) { MediaTypes = [ProcessValue.Json] },
        ]);

    /// <summary>The request that runs a job document.</summary>
    public static JobRequest RequestFor(ImpactJob job, string address) => new(Id, [ProcessValue.Of(ImpactInputs.Job.Id, ImpactJson.Write(job), ProcessValue.Json)], address);

    public void Check(IReadOnlyList<ProcessValue> inputs) => JobRules.Checked(ImpactInputs.Read(inputs));

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation)
    {
        using var uploads = new Uploads();
        var here = environment with { LocateFile = null };
        foreach (var (name, data) in ImpactInputs.Uploaded(run.Inputs))
        {
            await uploads.AddAsync(name, data, cancellation);
            here = here with { LocateFile = uploads.Locate };
        }

        try
        {
            var result = await runner.RunAsync(ImpactInputs.Read(run.Inputs), run.Caller, here, run.Progress, cancellation);
            return [Json(Summary, result.Summary), Json(Layers, result.Layers.Select(layer => Addresses(layer, run.Address)))];
        }
        catch (InputException mistake)
        {
            throw new InputException(uploads.WithoutFolder(mistake.Message), mistake);
        }
    }

    private static ProcessValue Json<T>(string id, T value) => new(id, JsonSerializer.SerializeToUtf8Bytes(value, ImpactJson.Options), ProcessValue.Json);

    private static LayerAddresses Addresses(Layer layer, string root)
    {
        var (name, hasFeatures) = (Uri.EscapeDataString(layer.Name), layer.Kind != LayerKind.Raster);
        return new LayerAddresses(
            layer.Name,
            layer.Kind == LayerKind.Table ? null : $"{root}/wms?service=WMS&request=GetCapabilities",
            hasFeatures ? $"{root}/wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=heimdall:{name}" : null,
            hasFeatures ? $"{root}/ogcapi/collections/{name}/items" : null);
    }

    private sealed record LayerAddresses(string Name, string? Wms, string? Wfs, string? Features);
}
