using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Isas;

/// <summary>An assessment that a client puts together over several requests, and then has processed.</summary>
internal sealed record IsasJob(long Id, string Name, IReadOnlyList<string> IsaTypes, JsonObject Configuration, Visibility Visibility, string Author, DateTime Created)
{
    public const string Gois = "gois";
    public const string FirePerimeters = "fire_perimeters";

    /// <summary>The sub-resources that hold a hazard. The second is for any other than a fire.</summary>
    public static IReadOnlyList<string> Hazards { get; } = [FirePerimeters, "footprints"];

    public static IReadOnlyList<string> Inputs { get; } = [Gois, .. Hazards];

    /// <summary>The background job that last processed it, for as long as that is kept.</summary>
    public Job? Run { get; init; }

    public string Assessment => $"isas_{Id}";

    public string InputLayer(string input) => $"{Assessment}_in_{input}";

    public string ResultLayer(string label) => $"{Assessment}_{label}";
}

/// <summary>What one request makes of a job. Whatever is null stays as it is.</summary>
internal sealed record JobChange
{
    public string? Name { get; init; }

    public IReadOnlyList<string>? IsaTypes { get; init; }

    /// <summary>Makes the new configuration of the present one.</summary>
    public Func<JsonObject, JsonObject>? Configure { get; init; }

    /// <summary>By sub-resource.</summary>
    public Dictionary<string, PostedFeatures> Inputs { get; init; } = [];

    public bool ReplacesInputs { get; init; }
}

internal sealed record SavedJob(long Id, IReadOnlyList<long> NewGois, IReadOnlyList<string> Warnings);
