using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Isas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Processes;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>Jobs and their configurations as resources.</summary>
internal static class JobFormat
{
    public const string Configuration = "configuration";
    private const int MaxName = 200;

    private static readonly string[] Products = ["gois", "people", "multi-hazard", "evolution"];
    private static readonly string[] SetByServer = ["status", "author", "createtime", "starttime", "finishtime", "assessment", "error", "out_of_date"];

    /// <summary>What a list of jobs can be filtered and sorted by, in the order of <see cref="Values"/>.</summary>
    public static Layer Schema { get; } = new("jobs", LayerKind.Table)
    {
        Fields = [new("id", FieldType.Long), new("name", FieldType.Text), .. SetByServer.Select(name => new Field(name, name.EndsWith("time", StringComparison.Ordinal) ? FieldType.DateTime : FieldType.Text))],
    };

    public static object?[] Values(JobState state) =>
    [
        state.Job.Id, state.Job.Name, state.Status, state.Job.Author, state.Job.Created, state.Job.Run?.Started, state.Job.Run is { } run ? run.Finished : state.Result?.Summary.AssessedAt,
        state.Result?.Name, state.Job.Run is { Status: JobStatus.Failed } failed ? failed.Message : null, state.Staleness,
    ];

    public static JsonObject Resource(JsonApiRequest request, JobState state)
    {
        var (job, self) = (state.Job, JobStates.AddressOf(request, state.Job.Id));
        var attributes = JsonSerializer.SerializeToNode(Schema.Fields.Zip(Values(state), (field, value) => (field.Name, value)).Skip(1).ToDictionary())!.AsObject();
        attributes["isatypes"] = JsonSerializer.SerializeToNode(job.IsaTypes);
        var relationships = new JsonObject();
        foreach (var part in IsasJob.Inputs.Union([Configuration, "summary", .. job.IsaTypes.Contains("all") ? Products : job.IsaTypes]))
        {
            // JSON:API has the links beside the data, and ISAS clients look for them inside it.
            relationships[part] = new JsonObject { ["links"] = JsonApiDocument.Related($"{self}/{part}"), ["data"] = new JsonObject { ["links"] = JsonApiDocument.Related($"{self}/{part}") } };
        }

        return JsonApiDocument.Resource("jobs", $"{job.Id}", attributes, self, relationships);
    }

    public static JsonObject ConfigurationOf(JsonApiRequest request, IsasJob job)
    {
        var (attributes, owner, address) = (job.Configuration.DeepClone().AsObject(), JsonApiDocument.Linkage("jobs", $"{job.Id}"), JobStates.AddressOf(request, job.Id));
        attributes.TryAdd("max_eta", null);
        owner["links"] = JsonApiDocument.Related(address);
        return JsonApiDocument.Resource("job_configuration", $"{job.Id}", attributes, $"{address}/{Configuration}", new() { ["job"] = owner });
    }

    /// <summary>Inputs and the configuration may come with it, as attributes or as relationships. What the server sets is passed over, so that a job can be sent back as it was read.</summary>
    public static JobChange Read(JsonObject resource)
    {
        var change = new JobChange { ReplacesInputs = true };
        var related = (JsonApiRequest.ObjectIn(resource, "relationships") ?? []).Where(member => !IsOnlyLink(member.Value));
        foreach (var (key, value) in (JsonApiRequest.ObjectIn(resource, "attributes") ?? []).Concat(related))
        {
            var name = key.ToLowerInvariant();
            change = name switch
            {
                "name" => change with { Name = value is JsonValue && $"{value}" is { Length: > 0 and <= MaxName } text ? text : throw new InputException($"A job's name is a text of up to {MaxName} characters.") },
                "isatypes" => change with { IsaTypes = [.. (value is JsonArray list ? list.ToArray() : [value]).Select(IsaType).Distinct()] },
                Configuration => change with { Configure = _ => Settings(value) },
                _ when SetByServer.Contains(name) || (IsasJob.Inputs.Contains(name) && change.Inputs.TryAdd(name, GoiFormat.Read(value, name == IsasJob.Gois))) => change,
                _ => throw new InputException($"A job takes name, isatypes, {string.Join(", ", IsasJob.Inputs)} and {Configuration}, once each, and not {Excerpt.Of(key)}. Settings belong in the configuration."),
            };
        }

        return change;
    }

    /// <summary>Of a document, a resource, or the bare settings.</summary>
    public static JsonObject Settings(JsonNode? given) => given switch
    {
        JsonObject document when document.ContainsKey("data") => Settings(document["data"]),
        JsonObject resource when resource.ContainsKey("attributes") => Settings(resource["attributes"]),
        JsonObject settings when settings.DistinctBy(member => member.Key.ToLowerInvariant()).Count() == settings.Count =>
            new(settings.Select(member => KeyValuePair.Create(member.Key.ToLowerInvariant(), member.Value?.DeepClone()))),
        _ => throw new InputException("A configuration is an object that has each setting once."),
    };

    private static bool IsOnlyLink(JsonNode? relationship) =>
        relationship is JsonObject members && members.All(member => member.Key is "links" or "meta" || (member.Key == "data" && (member.Value is null || IsOnlyLink(member.Value))));

    private static string IsaType(JsonNode? given) => $"{given}".ToLowerInvariant() is var type && (type == "all" || Products.Contains(type))
        ? type
        : throw new InputException($"{Excerpt.Of($"{given}")} is no ISA type. There are all, {string.Join(", ", Products)}.");
}
