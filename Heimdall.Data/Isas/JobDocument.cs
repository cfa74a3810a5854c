using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Isas;

/// <summary>A job's configuration is a job document without a name, in which a hazard or GOIs with no source stand for those posted to the job.</summary>
internal static class JobDocument
{
    private const string Source = "source";
    private const int MaxBytes = 1 << 20;

    /// <summary>The layer whose features are the job's GOIs: the one configured, else those posted, else the agency's standing ones.</summary>
    public static string? GoiLayer(IsasJob job, LayerSet layers) => (job.Configuration[IsasJob.Gois] as JsonObject)?[Source]?.ToString()
        ?? (layers.Find(job.InputLayer(IsasJob.Gois)) ?? layers.Find(GoiEditor.Standing))?.Name;

    /// <summary>What processing the job now would run.</summary>
    public static ImpactJob Of(IsasJob job, LayerSet layers) => Assemble(job, [.. IsasJob.Hazards.Select(job.InputLayer).Where(name => layers.Find(name) is not null)], GoiLayer(job, layers));

    /// <summary>Checks the configuration, whatever has been posted so far.</summary>
    /// <returns>Who may see the job: those that it names, or else those who see every layer that it names.</returns>
    public static Visibility Check(IsasJob job, LayerSet layers, Caller caller)
    {
        if (job.Configuration.ContainsKey("name") || job.Configuration.ToJsonString().Length > MaxBytes)
        {
            throw new InputException("A configuration can have 1 MB, and has no name: that is an attribute of the job.");
        }

        var document = Assemble(job, [job.InputLayer(IsasJob.FirePerimeters)], GoiLayer(job, layers) ?? GoiEditor.Standing);
        var named = Sources(job.Configuration).Select(name =>
            layers.Find(name)?.Visibility ?? throw new InputException($"There is no layer {Excerpt.Of(name)}. A source is the name of a layer; other data is posted to the job."));
        var ofSources = Visibility.MostRestricted([Visibility.SignedIn, .. named]);
        var visibility = document.Visibility ?? ofSources;
        return caller.Sees(visibility) ? visibility : throw new InputException("You are in none of these groups, and would no longer see the job.");
    }

    private static IEnumerable<string> Sources(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => member is { Key: Source, Value: JsonValue name } ? [name.ToString()] : member.Key == "rules" ? [] : Sources(member.Value)),
        JsonArray items => items.SelectMany(Sources),
        _ => [],
    };

    private static ImpactJob Assemble(IsasJob job, List<string> posted, string? gois)
    {
        var document = new JsonObject(job.Configuration.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())))
        {
            ["name"] = job.Assessment,
        };
        document["title"] ??= job.Name;
        JsonNode?[] configured = document["hazard"] switch { null => [], JsonArray list => [.. list], var one => [one] };
        var settings = configured.OfType<JsonObject>().Where(source => source[Source] is null).ToList();
        if (settings.Count > 1)
        {
            throw new InputException("Only one hazard of the configuration can be without a source. It holds the settings of the posted footprints.");
        }

        document["hazard"] = new JsonArray([.. configured.Except(settings).Select(source => source?.DeepClone()), .. posted.Select(name => Naming(settings.FirstOrDefault(), name))]);
        if (posted is [var only] && only == job.InputLayer(IsasJob.FirePerimeters) && configured.Length == settings.Count)
        {
            document["hazard_type"] ??= "forest-fire";
        }

        if (document["hazard"]!.AsArray().Count == 0)
        {
            throw new InputException("The job has no hazard. Post fire_perimeters or footprints to it, or name a layer as \"hazard\" in its configuration.");
        }

        if (gois is not null && document[IsasJob.Gois] is null or JsonObject)
        {
            document[IsasJob.Gois] = Naming(document[IsasJob.Gois], gois);
        }

        return JobRules.Checked(ImpactJson.ReadJob(document.ToJsonString(JsonSerializerOptions.Default)));
    }

    private static JsonNode Naming(JsonNode? settings, string layer)
    {
        var source = settings?.DeepClone() ?? new JsonObject();
        source[Source] = layer;
        return source;
    }
}
