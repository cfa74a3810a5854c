using Heimdall.Ogc.Ows;
using Microsoft.Extensions.DependencyInjection;
using static Heimdall.Ogc.OgcApi.ApiFormat;
using static Heimdall.Ogc.OgcApi.ApiParameter;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Every resource of the OGC API.</summary>
internal sealed class ApiResources
{
    private const string Collection = "/collections/{collectionId}";
    private const string Set = "/{tileMatrixSetId}";
    private const string Tile = Set + "/{tileMatrix}/{tileRow}/{tileCol}";

    public ApiResources(ServiceIdentity identity, Collections collections, Items items, Tilesets tilesets)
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
        .AddSingleton<ApiResources>();
}
