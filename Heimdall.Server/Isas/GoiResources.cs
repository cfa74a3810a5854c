using System.Text.Json.Nodes;
using Heimdall.Data.Corrections;
using Heimdall.Data.Editing;
using Heimdall.Data.Isas;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>The agency's standing GOIs, whose ids are numbers, and each GOI of a job, whose id is JOB-NUMBER.</summary>
internal sealed class GoiResources(LayerCatalogue catalogue, LayerCollection collection, LayerEditor editor, GoiEditor gois, JobStates states, CorrectionStore corrections)
{
    private const string Own = "source_";

    public static JsonObject Resource(JsonApiRequest request, long? job, FeatureAttributes goi)
    {
        var id = job is null ? $"{goi.Id}" : $"{job}-{goi.Id}";
        return GoiFormat.Resource(goi, id, $"{request.Http.Address}/isas/gois/{id}");
    }

    public async Task<OwsResponse> ListAsync(JsonApiRequest request) => await StandingAsync(request) is { } layer
        ? await collection.PageAsync(request, layer, name => layer.FindField(name) is null ? GoiFormat.FieldOf(name) : name, goi => Resource(request, null, goi), [])
        : request.Caller.IsSignedIn ? JobParts.Empty(request, []) : throw IsasJobStore.Missing("GOI", request.Caller);

    public async Task<OwsResponse> CreateAsync(JsonApiRequest request)
    {
        var document = request.Document(Permission.EditLayers);
        var (posted, target) = (GoiFormat.Read(document, areGois: true), new Layer(GoiEditor.Standing, LayerKind.Vector) { Title = "Standing GOIs" });
        var ids = await editor.RunAsync(request.Caller, edits => gois.AddAsync(edits, target, posted, replaces: false, request.Cancellation), request.Cancellation);
        var added = (await collection.ReadAsync((await StandingAsync(request))!, ids, request.Cancellation)).ConvertAll(goi => Resource(request, null, goi));
        return document["data"] is JsonObject && added is [var only] ? JsonApiDocument.Of(only).Created($"{only["links"]!["self"]}") : JsonApiDocument.Of(new JsonArray([.. added])).Created(null);
    }

    public async Task<OwsResponse> GetAsync(JsonApiRequest request)
    {
        var (state, layer, id) = await LocateAsync(request);
        return JsonApiDocument.Of(Resource(request, state?.Job.Id, await ReadAsync(request, layer, id)), state?.Warnings);
    }

    /// <summary>Only what differs from the GOI as it is counts, so it can be sent back whole. A change to what was computed is a correction.</summary>
    public async Task<OwsResponse> SaveAsync(JsonApiRequest request)
    {
        var document = request.Document(Permission.EditLayers);
        var sent = GoiFormat.Read(JsonApiRequest.Checked(document["data"], "goi", request.Segment("goi")), areGois: true).Features is [var one] ? one : throw new InputException("Give one GOI.");
        var (state, layer, id) = await LocateAsync(request);
        var (shown, computed) = (await ReadAsync(request, layer, id), layer != state?.ResultLayer(IsasJob.Gois) ? [] : layer.Fields.Skip(layer.IndexOf(Correctable.AtRisk)).ToList());
        var isComputed = sent.Values.ToLookup(value => layer.FindField(value.Key) is { } field && computed.Contains(field));
        var corrected = Changes(new(null, [.. isComputed[true]]), shown);

        // A result holds a copy of the GOI's own attributes. They are changed in the job's input, and show when it is next processed.
        var input = state is null ? layer : state.Layers.Find(state.Job.InputLayer(IsasJob.Gois));
        var isOwn = input is not null && (layer == input || state!.Result?.Summary.Inputs.Any(read => read.Role == IsasJob.Gois && read.Source == input.Name) == true);
        string InInput(string name) => name.StartsWith(Own, StringComparison.Ordinal) && computed.Exists(field => field.Name == name[Own.Length..]) && isOwn ? name[Own.Length..] : name;
        var edited = Changes(sent with { Values = [.. isComputed[false].Select(value => KeyValuePair.Create(InInput(value.Key), value.Value))] }, isOwn ? await ReadAsync(request, input!, id) : shown);
        var isEdited = edited is not { Location: null, Values: [] };
        if (isEdited && !isOwn)
        {
            throw NotTheJobs();
        }

        if (corrected.Values.Count > 0)
        {
            var reason = JsonApiRequest.ObjectIn(document, "meta")?["reason"]?.ToString();
            await corrections.CorrectAsync(layer.Name, id, corrected.Settled(keepsNulls: true), reason, request.Caller, request.Cancellation);
        }

        return isEdited ? await EditAsync(request, edits => gois.UpdateAsync(edits, input!, id, edited, request.Cancellation)) : JsonApiDocument.NoContent;
    }

    public async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        var (state, layer, id) = await LocateAsync(request);
        if (state is not null)
        {
            var own = state.Job.InputLayer(IsasJob.Gois);
            layer = layer.Name == own || state.Result?.Summary.Inputs.Any(read => read.Source == own) == true ? state.Layers.Get(own) : throw NotTheJobs();
        }

        return await EditAsync(request, edits => GoiEditor.DeleteAsync(edits, layer, id, request.Cancellation));
    }

    private static OwsException NotTheJobs() =>
        JsonApiRequest.Conflict("This GOI was not posted to the job, which only reads it from a layer. Change it there, or among the standing GOIs, and process the job again.");

    private static PostedFeature Changes(PostedFeature sent, FeatureAttributes present) => new(
        JsonNode.DeepEquals(sent.Location, present.Attributes[FeatureAttributes.Location]) ? null : sent.Location,
        [.. sent.Values.Where(value => (JsonApiRequest.Member(present.Attributes, value.Key), value.Value) is var (old, given)
            && old?.ToString() != given?.ToString() && !JsonNode.DeepEquals(old, given) && !(value.Key == GoiFields.Priority && old is null && $"{given}" == "false"))]);

    private async Task<Layer?> StandingAsync(JsonApiRequest request) =>
        (await catalogue.ForAsync(request.Caller, request.Cancellation)).Find(GoiEditor.Standing) is { Kind: LayerKind.Vector } layer ? layer : null;

    private async Task<(JobState? State, Layer Layer, long Id)> LocateAsync(JsonApiRequest request)
    {
        var parts = request.Segment("goi").Split('-', 2);
        var state = parts.Length == 2 ? await states.GetAsync(request, JobStates.IdOf(parts[0])) : null;
        var layer = state is null ? await StandingAsync(request) : state.Gois;
        return (state, layer ?? throw Missing(request), JobStates.IdOf(parts[^1]));
    }

    private static Exception Missing(JsonApiRequest request) => IsasJobStore.Missing($"GOI {Excerpt.Of(request.Segment("goi"))}", request.Caller);

    private async Task<FeatureAttributes> ReadAsync(JsonApiRequest request, Layer layer, long id) =>
        (await collection.ReadAsync(layer, [id], request.Cancellation)).FirstOrDefault() ?? throw Missing(request);

    private Task<OwsResponse> EditAsync(JsonApiRequest request, Func<EditTransaction, Task> edit) => editor.RunAsync(request.Caller, async edits =>
    {
        await edit(edits);
        return JsonApiDocument.NoContent;
    }, request.Cancellation);
}
