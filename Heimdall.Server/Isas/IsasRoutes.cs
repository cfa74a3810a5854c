using Heimdall.Data.Isas;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Isas;

/// <summary>The addresses of the ISAS API. Its clients write both /jobs and /job.</summary>
internal sealed class IsasRoutes(JobResources jobs, JobParts parts, GoiResources gois) : IJsonApi
{
    public IEnumerable<JsonApiRoute> All =>
    [
        .. OfJobs("/isas/jobs"),
        .. OfJobs("/isas/job"),
        new("/isas/gois", "The agency's standing GOIs") { Get = gois.ListAsync, Post = gois.CreateAsync, IsCollection = true },
        new("/isas/gois/{goi}", "A standing GOI") { Get = gois.GetAsync, Put = gois.SaveAsync, Patch = gois.SaveAsync, Delete = gois.DeleteAsync },
        new("/isas/assessments/{assessment}/impact", "The impact of an assessment's hazard on a geometry") { Post = parts.ImpactAsync },
    ];

    private IEnumerable<JsonApiRoute> OfJobs(string root) =>
    [
        new(root, "Impact jobs") { Get = jobs.ListAsync, Post = jobs.CreateAsync, IsCollection = true },
        new(root + "/{job}", "An impact job") { Get = jobs.GetAsync, Put = jobs.SaveAsync, Patch = jobs.SaveAsync, Delete = jobs.DeleteAsync },
        new(root + "/{job}/process", "The processing of a job") { Post = jobs.ProcessAsync, Delete = jobs.CancelAsync },
        new(root + "/{job}/configuration", "A job's configuration")
        {
            Get = jobs.ConfigurationAsync,
            Post = request => jobs.ConfigureAsync(request, keepsOthers: false),
            Put = request => jobs.ConfigureAsync(request, keepsOthers: false),
            Patch = request => jobs.ConfigureAsync(request, keepsOthers: true),
            Delete = jobs.ResetConfigurationAsync,
        },
        .. IsasJob.Inputs.Select(input => new JsonApiRoute($"{root}/{{job}}/{input}", $"A job's {input}")
        {
            IsCollection = true,
            Get = request => parts.InputAsync(request, input),
            Post = request => parts.PostAsync(request, input, replaces: false),
            Put = request => parts.PostAsync(request, input, replaces: true),
            Delete = request => parts.ClearAsync(request, input),
        }),
        new(root + "/{job}/summary", "A job's impact summary") { Get = request => parts.SummaryAsync(request, "summary", "") },
        new(root + "/{job}/people", "The people at risk") { Get = request => parts.SummaryAsync(request, "people", "people", "period", "timeline") },
        new(root + "/{job}/evolution", "What changed since the job's run before") { Get = request => parts.SummaryAsync(request, "evolution", "evolution") },
        new(root + "/{job}/multi-hazard", "Cascading effects") { Get = parts.CascadesAsync, IsCollection = true },
        new(root + "/{job}/layers/{label}", "The features of a result layer") { Get = parts.LayerAsync, IsCollection = true },
        new(root + "/{job}/impact", "The impact of a job's hazard on a geometry") { Post = parts.ImpactAsync },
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
        .AddSingleton<IJsonApi, IsasRoutes>();
}
