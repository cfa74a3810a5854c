using Microsoft.Extensions.DependencyInjection;

namespace Heimdall.Ogc.Wfs;

internal static class WfsRegistration
{
    public static IServiceCollection AddWfs(this IServiceCollection services) => services;
}
