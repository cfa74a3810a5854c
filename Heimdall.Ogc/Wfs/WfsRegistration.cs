using Heimdall.Data.Editing;
using Heimdall.Data.Filters;
using Heimdall.Ogc.Export;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wfs;

internal static class WfsRegistration
{
    public static IServiceCollection AddWfs(this IServiceCollection services) => services
        .AddSingleton<QueryResolver>()
        .AddSingleton<StoredQueryStore>()
        .AddSingleton<StoredQueryLibrary>()
        .AddSingleton<ShapefileExport>()
        .AddSingleton<FileDownloads>()
        .AddSingleton<FeatureRetrieval>()
        .AddSingleton<LayerEditor>()
        .AddSingleton<GeometryAdmission>()
        .AddSingleton<ValueReader>()
        .AddSingleton<Transactions>()
        .AddSingleton<FeatureLocking>()
        .AddSingleton<IOwsService, WfsService>();
}
