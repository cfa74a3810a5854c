using Heimdall.Data.Postgres;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.Hosting;

/// <summary>Every address that the server answers.</summary>
internal static class Routes
{
    private static readonly string[] ReadMethods = [HttpMethods.Get, HttpMethods.Head];
    private static readonly string[] OwsMethods = [.. ReadMethods, HttpMethods.Post];

    public static void Map(WebApplication app)
    {
        var dispatcher = app.Services.GetRequiredService<OwsDispatcher>();
        foreach (var isPrivate in new[] { false, true })
        {
            var root = isPrivate ? OwsDispatcher.PrivatePath : "";
            app.MapMethods($"{root}/ows", OwsMethods, context => dispatcher.DispatchAsync(context, null, isPrivate));
            foreach (var service in dispatcher.Services)
            {
                app.MapMethods($"{root}/{service.Name.ToLowerInvariant()}", OwsMethods, context => dispatcher.DispatchAsync(context, service, isPrivate));
            }
        }

        app.MapMethods("/health", ReadMethods, HealthAsync);
        app.MapMethods("/", ReadMethods, context => Results.Text(Directory(app.Services.GetRequiredService<PublicAddress>().Root)).ExecuteAsync(context));
    }

    /// <summary>The addresses to paste into a client.</summary>
    public static string Directory(string root) => $"""
        Heimdall is serving at {root}

          WMS (maps)       {root}/wms
          WFS (features)   {root}/wfs

        For layers that are not public, use {root}/private/wms and {root}/private/wfs with a user name and password.

        """;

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
