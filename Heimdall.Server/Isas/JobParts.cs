using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Data.Impact;
using Heimdall.Data.Isas;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>A job's sub-resources: what is posted to it, and its products.</summary>
internal sealed class JobParts(IsasJobStore jobs, JobStates states, LayerCollection collection, AssessmentStore assessments, SpotAssessor spots)
{
    private static readonly Layer Nothing = new("An empty collection", LayerKind.Table);

    public static OwsResponse Empty(JsonApiRequest request, IEnumerable<string> warnings) =>
        new JsonApiQuery(request with { Http = request.Http with { Kvp = new() } }, Nothing, name => name).Page([], 0, warnings);

    public async Task<OwsResponse> InputAsync(JsonApiRequest request, string input)
    {
        var state = await states.GetAsync(request);
        if (input != IsasJob.Gois)
        {
            return state.Layers.Find(state.Job.InputLayer(input)) is { } footprints ? await PageAsync(request, footprints, input, []) : Empty(request, []);
        }

        // Before there is a result, an empty answer to "which have an eta" would read as an all-clear.
        if (state.Result is null && request.Http.Kvp.All.Keys.Any(key => key.StartsWith("filter", StringComparison.OrdinalIgnoreCase)))
        {
            throw state.NoResult();
        }

        return state.Gois is { } gois
            ? await collection.PageAsync(request, gois, GoiFormat.FieldOf, goi => GoiResources.Resource(request, state.Job.Id, goi), state.Warnings)
            : Empty(request, ["The job has no GOIs.", .. state.Warnings]);
    }

    public async Task<OwsResponse> PostAsync(JsonApiRequest request, string input, bool replaces)
    {
        var saved = await SaveAsync(request, input, GoiFormat.Read(request.Document(Permission.RunProcesses), input == IsasJob.Gois), replaces);
        var state = await states.GetAsync(request);
        var added = input == IsasJob.Gois ? await collection.ReadAsync(state.Layers.Get(state.Job.InputLayer(input)), saved.NewGois, request.Cancellation) : null;
        var answer = JsonApiDocument.Of(added is null ? JobFormat.Resource(request, state) : new JsonArray([.. added.Select(goi => GoiResources.Resource(request, saved.Id, goi))]), saved.Warnings);
        return replaces ? answer : answer.Created(request.Self);
    }

    public async Task<OwsResponse> ClearAsync(JsonApiRequest request, string input)
    {
        await SaveAsync(request, input, new([]), replaces: true);
        return JsonApiDocument.NoContent;
    }

    /// <summary>The members of the summary whose names start so.</summary>
    public async Task<OwsResponse> SummaryAsync(JsonApiRequest request, string type, params string[] starts)
    {
        var state = await states.GetAsync(request);
        var members = JsonNode.Parse(state.Finished.SummaryJson)!.AsObject().Where(member => starts.Any(start => member.Key.StartsWith(start, StringComparison.Ordinal)));
        var attributes = new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())));
        return JsonApiDocument.Of(attributes.Count == 0 ? null : JsonApiDocument.Resource(type, $"{state.Job.Id}", attributes, request.Self), state.Warnings);
    }

    /// <summary>An assessment in which no rule applies may have no such layer.</summary>
    public async Task<OwsResponse> CascadesAsync(JsonApiRequest request)
    {
        var state = await states.GetAsync(request);
        return state.Finished.Summary.Layers.Contains(state.Job.ResultLayer("cascades"))
            ? await PageAsync(request, state.Layers.Get(state.Job.ResultLayer("cascades")), "cascading_effects", state.Warnings)
            : Empty(request, state.Warnings);
    }

    public async Task<OwsResponse> LayerAsync(JsonApiRequest request)
    {
        var (state, label) = (await states.GetAsync(request), request.Segment("label"));
        var labels = state.Finished.Summary.Layers.Select(name => name[state.Job.ResultLayer("").Length..]);
        return state.ResultLayer(label) is { Kind: not LayerKind.Raster } layer
            ? await PageAsync(request, layer, label, state.Warnings)
            : throw new NotFoundException($"The job has no features labelled {Excerpt.Of(label)}. Its layers are: {string.Join(", ", labels)}.");
    }

    /// <summary>For the locations in the body, by the job or the assessment in the address.</summary>
    public async Task<OwsResponse> ImpactAsync(JsonApiRequest request)
    {
        var locations = GoiFormat.Read(request.Document(Permission.RunProcesses), areGois: true);
        if (locations.Features.Count is 0 or > GoiEditor.MaxAtOnce)
        {
            throw new InputException($"Give from 1 to {GoiEditor.MaxAtOnce:N0} locations.");
        }

        var buffer = request.Http.Kvp["buffer"] is not { } text ? (double?)null
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var metres) ? metres : throw OwsException.Invalid("buffer", "buffer is a number of metres.");
        var stored = request.Http.Segment("assessment") is { } name ? await assessments.GetAsync(name, request.Caller, request.Cancellation) : (await states.GetAsync(request)).Finished;
        var impact = await spots.AssessAsync(stored, locations, buffer, request.Caller, request.Cancellation);
        return JsonApiDocument.Of(new JsonArray([.. FeatureAttributes.Of(impact.Layer, impact.Features).Select((goi, i) => GoiFormat.Resource(goi, $"drawn-{i + 1}", null))]), impact.Warnings);
    }

    private Task<SavedJob> SaveAsync(JsonApiRequest request, string input, PostedFeatures posted, bool replaces) =>
        jobs.SaveAsync(JobStates.IdIn(request), new JobChange { Inputs = { [input] = posted }, ReplacesInputs = replaces }, request.Caller, request.Cancellation);

    private Task<OwsResponse> PageAsync(JsonApiRequest request, Layer layer, string type, IEnumerable<string> warnings) => collection.PageAsync(
        request, layer, name => layer.FindField(name) is null ? GoiFormat.FieldOf(name) : name, feature => JsonApiDocument.Resource(type, $"{request.Segment("job")}-{feature.Id}", feature.Attributes), warnings);
}
