using Heimdall.Data.Postgres;
using Heimdall.Ogc.OgcApi;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Qgis;
using Heimdall.Ogc.Wmts;
using Heimdall.Ogc.Wps;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Hosting;

/// <summary>Every address that the server answers. Those that go through the dispatcher are also under /private.</summary>
internal static class Routes
{
    private static readonly string[] ReadMethods = [HttpMethods.Get, HttpMethods.Head];
    private static readonly string[] OwsMethods = [.. ReadMethods, HttpMethods.Post];

    public static void Map(WebApplication app)
    {
        var dispatcher = app.Services.GetRequiredService<OwsDispatcher>();
        Serve("/ows", null, OwsMethods);
        foreach (var service in dispatcher.Services)
        {
            Serve($"/{service.Name.ToLowerInvariant()}", service, OwsMethods);
        }

        Serve("/wps2", app.Handler<WpsService<Wps20>>(), OwsMethods);
        foreach (var path in WmtsService.RestPaths)
        {
            Serve(path, dispatcher.Services.OfType<WmtsService>().Single());
        }

        var api = app.Services.GetRequiredService<ApiResources>();
        foreach (var resource in api.All)
        {
            Serve(ApiResource.Root + resource.Path, resource, resource.Method == HttpMethods.Get ? ReadMethods : [resource.Method]);
        }

        List<JsonApiRoute> routes = [.. app.Services.GetServices<IJsonApi>().SelectMany(json => json.All)];
        foreach (var route in routes)
        {
            Serve(route.Path, route, JsonApiRoute.Methods);
        }

        Serve("/qgis/{name}.qlr", app.Handler<LayerDefinition>());
        List<PlainRoute> plain = [new("/health", HttpMethods.Get, "Whether the database answers")];
        foreach (var (route, handler) in app.Services.GetServices<IPlainApi>().SelectMany(json => json.Routes))
        {
            plain.Add(route);
            Serve(route.Path, handler, route.Method == HttpMethods.Get ? ReadMethods : [route.Method]);
        }

        Serve("/IG/{*command}", Alerts.Gateway.NoCommand, OwsMethods);
        Serve("/openapi.json", new OpenApiDocument(api, app.Services.GetRequiredService<ServiceIdentity>(), routes, plain));
        app.MapMethods("/health", ReadMethods, HealthAsync);
        app.MapMethods("/", ReadMethods, context => Results.Text(Directory(app.Services.GetRequiredService<PublicAddress>().Root)).ExecuteAsync(context));

        void Serve(string pattern, IRequestHandler? handler, string[]? methods = null)
        {
            app.MapMethods(pattern, methods ?? ReadMethods, context => dispatcher.DispatchAsync(context, handler, isPrivate: false));
            app.MapMethods(OwsDispatcher.PrivatePath + pattern, methods ?? ReadMethods, context => dispatcher.DispatchAsync(context, handler, isPrivate: true));
        }
    }

    /// <summary>The addresses to paste into a client.</summary>
    public static string Directory(string root) => $"""
        Heimdall is serving at {root}

          WMS (maps)       {root}/wms
          WFS (features)   {root}/wfs
          WMTS (tiles)     {root}/wmts
          WPS (processes)  {root}/wps
          OGC API          {root}/ogcapi
          JSON routes      {root}/openapi.json

        For layers that are not public, use {root}/private/wms, {root}/private/wfs and so on, with a user name and password.

        """;

    /// <summary>A registered handler, or any whose constructor needs only registered stores.</summary>
    public static T Handler<T>(this WebApplication app)
        where T : IRequestHandler => ActivatorUtilities.GetServiceOrCreateInstance<T>(app.Services);

    private static async Task HealthAsync(HttpContext context)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        var isWell = true;
        try
        {
            await using var connection = await context.RequestServices.GetRequiredService<Database>().ConnectAsync(deadline.Token);
            await connection.ExecuteAsync(new Sql("SELECT 1"), deadline.Token);
        }
        catch (Exception failure) when (failure is OperationCanceledException || Database.IsOutage(failure))
        {
            isWell = false;
        }

        context.Response.StatusCode = isWell ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        context.Response.Headers.CacheControl = "no-store";
        await context.Response.WriteAsJsonAsync(new { status = isWell ? "ok" : "database unavailable" });
    }
}
