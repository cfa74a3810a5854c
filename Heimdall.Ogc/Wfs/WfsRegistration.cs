using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wfs;

internal static class WfsRegistration
{
    public static IServiceCollection AddWfs(this IServiceCollection services) => services
        .AddSingleton<QueryResolver>()
        .AddSingleton<FeatureRetrieval>()
        .AddSingleton<IOwsService, WfsService>();
}
