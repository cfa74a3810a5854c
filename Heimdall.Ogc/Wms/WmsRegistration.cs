using Heimdall.Data.Maps;
using Heimdall.Data.Styles;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;
using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wms;

internal static class WmsRegistration
{
    public static IServiceCollection AddWms(this IServiceCollection services) => services
        .AddSingleton<StyleStore>()
        .AddSingleton<StyleLibrary>()
        .AddSingleton<LayerTimes>()
        .AddSingleton<MapTimes>()
        .AddSingleton<MapCatalogue>()
        .AddSingleton<MapWindows>()
        .AddSingleton<MapFeatures>()
        .AddSingleton<Scenery>()
        .AddSingleton<GridPainter>()
        .AddSingleton<MapRenderer>()
        .AddSingleton<MapProbe>()
        .AddSingleton<MapComposer>()
        .AddSingleton<WmsReader>()
        .AddSingleton<WmsOperations>()
        .AddSingleton<WmsContents>()
        .AddSingleton<IOwsService, WmsService>();
}
