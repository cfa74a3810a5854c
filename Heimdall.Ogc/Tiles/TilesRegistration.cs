using Heimdall.Data.Tiles;
using Heimdall.Domain.Operation;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wmts;
using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Tiles;

internal static class TilesRegistration
{
    public static IServiceCollection AddTiles(this IServiceCollection services, Limits limits) => services
        .AddSingleton(_ => new TileCache((long)limits.TileCacheMegabytes << 20))
        .AddSingleton<VectorTiles>()
        .AddSingleton<TileSource>()
        .AddSingleton<WmtsCapabilities>()
        .AddSingleton<IOwsService, WmtsService>();
}
