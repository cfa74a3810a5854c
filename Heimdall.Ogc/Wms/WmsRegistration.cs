using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wms;

internal static class WmsRegistration
{
    public static IServiceCollection AddWms(this IServiceCollection services) => services;
}
