using System.Net;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Server.AlertChannels;
using Heimdall.Server.Alerts;
using Heimdall.Server.Configuration;
using Heimdall.Server.Following;
using Heimdall.Server.Isas;
using Heimdall.Server.ReceivedAlerts;
using Heimdall.Server.Scenarios;
using Heimdall.Server.SensorRules;
using Heimdall.Server.SignIn;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Serilog;
using Serilog.Events;

namespace Heimdall.Server.Hosting;

internal sealed record ServeOptions(int? Port, Role? AnonymousRole);

/// <summary>Runs the HTTP server until it is told to stop, then lets the requests under way finish.</summary>
internal static class WebServer
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(15);

    /// <summary><paramref name="onListening"/> is given the public address and the server's services once requests are answered.</summary>
    public static async Task RunAsync(Installation installation, ServeOptions options, Func<string, IServiceProvider, Task> onListening, CancellationToken cancellation)
    {
        var settings = installation.Settings;
        if (options.AnonymousRole is not null && !(IPAddress.IsLoopback(settings.ListenAddress) && settings.PublicAddress?.IsLoopback != false))
        {
            throw new SetupException("--anonymous-role is refused unless both the listening address and the public address are loopback.");
        }

        var endpoint = new IPEndPoint(settings.ListenAddress, options.Port ?? settings.Port);
        await using var app = Build(installation, options, endpoint);
        if (settings.PublicAddress?.AbsolutePath.TrimEnd('/') is { Length: > 0 } prefix)
        {
            // A proxy may pass the prefix on or strip it; both work.
            app.UsePathBase(prefix);
        }

        if (settings.LogLevel <= LogEventLevel.Debug)
        {
            app.UseSerilogRequestLogging();
        }

        app.Use(CrossSite.AllowAsync);
        app.UseRouting();
        Routes.Map(app);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            // The background services are running already, and the host would log their sudden end as a crash.
            await app.StopAsync(CancellationToken.None);
            throw new SetupException($"Cannot listen on {endpoint}: {failure.GetBaseException().Message}. Choose another port with --port.", failure);
        }

        await onListening(app.Services.GetRequiredService<PublicAddress>().Root, app.Services);
        await app.WaitForShutdownAsync(cancellation);
    }

    private static WebApplication Build(Installation installation, ServeOptions options, IPEndPoint endpoint)
    {
        var settings = installation.Settings;

        // The empty builder reads no appsettings.json and no ASPNETCORE_ variables: there is one configuration.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(endpoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = settings.Limits.RequestMegabytes * (1L << 20);

            // Clients put whole filters and styles in the address.
            kestrel.Limits.MaxRequestLineSize = 512 << 10;
        });
        installation.Register(builder.Services)
            .AddRoutingCore()
            .AddSerilog(log => Configure(log, settings))
            .Configure<HostOptions>(host => host.ShutdownTimeout = StopTimeout)
            .AddSingleton(options)
            .AddSingleton(services => new PublicAddress(() => settings.PublicAddress?.AbsoluteUri ?? Listening(services)))
            .AddHostedService<Follower>()
            .AddHostedService<Sensors.SourceScheduler>()
            .AddAlerts(settings)
            .AddAlertChannels(settings.Channels)
            .AddSingleton<JsonApi.IPlainApi, Corrections.AssessmentApi>()
            .AddIsas()
            .AddSingleton<AlertDrafts.AlertDrafter>()
            .AddSingleton<JsonApi.IJsonApi, AlertDrafts.DraftRoutes>()
            .AddScenarios()
            .ServeReceivedAlerts()
            .ServeSensorRules()
            .AddSingleton<ISignIn, HttpSignIn>()
            .AddSingleton<OwsDispatcher>()
            .AddHostedService<JobService>()
            .AddHostedService<Housekeeping>();
        return builder.Build();
    }

    /// <summary>Work left over from before a restart may ask before the port is bound, and so waits for it.</summary>
    private static string Listening(IServiceProvider services)
    {
        var lifetime = services.GetRequiredService<IHostApplicationLifetime>();
        WaitHandle.WaitAny([lifetime.ApplicationStarted.WaitHandle, lifetime.ApplicationStopping.WaitHandle]);
        return services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.FirstOrDefault() ?? throw new OperationCanceledException();
    }

    private static void Configure(LoggerConfiguration log, Settings settings)
    {
        const string Template = "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fffZ} {Level:u3} {Message:lj}{NewLine}{Exception}";
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        log.MinimumLevel.Is(settings.LogLevel)
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Hangfire", LogEventLevel.Error)

            // The host would log a failure to start, with its stack, before the command explains it.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Console(outputTemplate: Template, formatProvider: culture, standardErrorFromLevel: LogEventLevel.Verbose);
        if (settings.LogFile is { } file)
        {
            log.WriteTo.File(file, outputTemplate: Template, formatProvider: culture, rollingInterval: RollingInterval.Day, rollOnFileSizeLimit: true, shared: true);
        }
    }
}
