using Heimdall.Data.Isas;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>The addresses of the ISAS API. Its clients write both /jobs and /job.</summary>
internal sealed class IsasRoutes(JobResources jobs, JobParts parts, GoiResources gois)
{
    public IEnumerable<JsonApiRoute> All =>
    [
        .. OfJobs("/isas/jobs"),
        .. OfJobs("/isas/job"),
        new("/isas/gois") { Get = gois.ListAsync, Post = gois.CreateAsync },
        new("/isas/gois/{goi}") { Get = gois.GetAsync, Put = gois.SaveAsync, Patch = gois.SaveAsync, Delete = gois.DeleteAsync },
        new("/isas/assessments/{assessment}/impact") { Post = parts.ImpactAsync },
    ];

    private IEnumerable<JsonApiRoute> OfJobs(string root) =>
    [
        new(root) { Get = jobs.ListAsync, Post = jobs.CreateAsync },
        new(root + "/{job}") { Get = jobs.GetAsync, Put = jobs.SaveAsync, Patch = jobs.SaveAsync, Delete = jobs.DeleteAsync },
        new(root + "/{job}/process") { Post = jobs.ProcessAsync, Delete = jobs.CancelAsync },
        new(root + "/{job}/configuration")
        {
            Get = jobs.ConfigurationAsync,
            Post = request => jobs.ConfigureAsync(request, keepsOthers: false),
            Put = request => jobs.ConfigureAsync(request, keepsOthers: false),
            Patch = request => jobs.ConfigureAsync(request, keepsOthers: true),
            Delete = jobs.ResetConfigurationAsync,
        },
        .. IsasJob.Inputs.Select(input => new JsonApiRoute($"{root}/{{job}}/{input}")
        {
            Get = request => parts.InputAsync(request, input),
            Post = request => parts.PostAsync(request, input, replaces: false),
            Put = request => parts.PostAsync(request, input, replaces: true),
            Delete = request => parts.ClearAsync(request, input),
        }),
        new(root + "/{job}/summary") { Get = request => parts.SummaryAsync(request, "summary", "") },
        new(root + "/{job}/people") { Get = request => parts.SummaryAsync(request, "people", "people", "period", "timeline") },
        new(root + "/{job}/evolution") { Get = request => parts.SummaryAsync(request, "evolution", "evolution") },
        new(root + "/{job}/multi-hazard") { Get = parts.CascadesAsync },
        new(root + "/{job}/layers/{label}") { Get = parts.LayerAsync },
        new(root + "/{job}/impact") { Post = parts.ImpactAsync },
    ];
}

internal static class IsasRegistration
{
    public static IServiceCollection AddIsas(this IServiceCollection services) => services
        .AddSingleton<GoiEditor>()
        .AddSingleton<IsasJobStore>()
        .AddSingleton<SpotAssessor>()
        .AddSingleton<LayerCollection>()
        .AddSingleton<JobStates>()
        .AddSingleton<JobResources>()
        .AddSingleton<JobParts>()
        .AddSingleton<GoiResources>()
        .AddSingleton<IsasRoutes>();
}
