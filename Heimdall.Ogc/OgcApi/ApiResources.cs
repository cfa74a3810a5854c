using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static Heimdall.Ogc.OgcApi.ApiFormat;
using static Heimdall.Ogc.OgcApi.ApiParameter;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Every resource of the OGC API.</summary>
internal sealed class ApiResources
{
    private const string Collection = "/collections/{collectionId}";
    private const string Job = "/jobs/{jobId}";
    private const string Set = "/{tileMatrixSetId}";
    private const string Tile = Set + "/{tileMatrix}/{tileRow}/{tileCol}";

    public ApiResources(ServiceIdentity identity, Collections collections, Items items, Tilesets tilesets, Processes processes, Jobs jobs)
    {
        ApiFormat[] pages = [Json, Html];
        ApiResource definition = new("/api", "getApi", "This definition.", [OpenApi, Html], AtOnce(request => OpenApiDefinition.Answer(request, All!, identity)));
        Definition = definition with { Formats = [OpenApi] };
        All =
        [
            new("", "getLandingPage", "The landing page.", pages, AtOnce(request => LandingPage.Answer(request, identity))),
            definition,
            new("/conformance", "getConformance", "The conformance classes that are implemented.", pages, AtOnce(LandingPage.Conformance)),
            new("/collections", "getCollections", "The layers with features that the caller may see.", pages, collections.ListAsync),
            new(Collection, "getCollection", "A layer's description.", pages, collections.OneAsync),
            new(Collection + "/queryables", "getQueryables", "The fields that can be filtered and sorted by.", [Schema, Html], collections.QueryablesAsync),
            new(Collection + "/items", "getFeatures", "A page of features.", [ApiFormat.GeoJson, Html], items.PageAsync,
                Limit, Offset, Cursor, Box, BoxCrs, Time, Crs, Filter, FilterLanguage, FilterCrs, SortBy),
            new(Collection + "/items/{featureId}", "getFeature", "One feature.", [ApiFormat.GeoJson, Html], items.OneAsync, Crs),
            .. TilesOf("/map/tiles", "map", Png, Style, MapTime, Refresh),
            .. TilesOf("/tiles", "vector", Mvt, Refresh),
            new("/tileMatrixSets", "getTileMatrixSets", "The grids of tiles.", pages, AtOnce(MatrixSets.List)),
            new("/tileMatrixSets" + Set, "getTileMatrixSet", "A grid's definition.", pages, AtOnce(MatrixSets.One)),
            new("/processes", "getProcesses", "The processes.", pages, (request, _) => processes.ListAsync(request), Limit, Offset),
            new("/processes/{processId}", "getProcessDescription", "A process's inputs and outputs.", pages, AtOnce(processes.One)),
            new("/processes/{processId}/execution", "execute", "Runs a process; with Prefer: respond-async, in the background.", [Json], jobs.ExecuteAsync) { Method = HttpMethods.Post },
            new("/jobs", "getJobs", "The caller's jobs, the newest first. An administrator sees everyone's.", pages, jobs.ListAsync, Limit, Offset, ProcessIds, Statuses),
            new(Job, "getStatus", "A job's status.", pages, jobs.OneAsync),
            new(Job, "dismiss", "Stops a job, and drops its inputs and outputs.", [Json], jobs.DismissAsync) { Method = HttpMethods.Delete },
            new(Job + "/results", "getResult", "A job's outputs, in the form that they were asked for.", [Json], jobs.ResultsAsync),
            new(Job + "/results/{outputId}", "getOutput", "One output, in its own media type.", [Json], jobs.ResultsAsync),
        ];

        ApiResource[] TilesOf(string path, string kind, ApiFormat format, params ApiParameter[] parameters) =>
        [
            new(Collection + path, $"collection.{kind}.getTileSetsList", $"The sets of a layer's {kind} tiles.", pages,
                (request, cancellation) => tilesets.ListAsync(request, format == Mvt, cancellation)),
            new(Collection + path + Set, $"collection.{kind}.getTileSet", $"The description of a set of {kind} tiles; in Web Mercator, also as TileJSON.", [.. pages, TileJson],
                (request, cancellation) => tilesets.OneAsync(request, format == Mvt, cancellation), parameters),
            new(Collection + path + Tile, $"collection.{kind}.getTile", $"A {kind} tile.", [format],
                (request, cancellation) => tilesets.TileAsync(request, format == Mvt, cancellation), parameters),
        ];
    }

    public IReadOnlyList<ApiResource> All { get; }

    /// <summary>The definition as JSON even to a browser, for <c>/openapi.json</c>.</summary>
    public ApiResource Definition { get; }

    private static Func<ApiRequest, CancellationToken, Task<OwsResponse>> AtOnce(Func<ApiRequest, OwsResponse> answer) => (request, _) => Task.FromResult(answer(request));
}

internal static class OgcApiRegistration
{
    public static IServiceCollection AddOgcApi(this IServiceCollection services) => services
        .AddSingleton<Collections>()
        .AddSingleton<ItemsReader>()
        .AddSingleton<Items>()
        .AddSingleton<Tilesets>()
        .AddSingleton<Processes>()
        .AddSingleton<Jobs>()
        .AddSingleton<ApiResources>();
}
