using Heimdall.Data.Deliveries;
using Heimdall.Data.Notices;
using Heimdall.Data.Processes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Server.Hosting;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Streams;

namespace Heimdall.Server.SensorRules;

/// <summary>The JSON addresses of queries, rules and events.</summary>
internal sealed class RuleRoutes(RuleResources rules, EventResources events, EventStreams streams) : IJsonApi
{
    public IEnumerable<JsonApiRoute> All =>
    [
        new("/api/sensor-queries", "The sensors of which a query is true, now or at a time, as GeoJSON") { Post = rules.QueryAsync, Holds = new("sensor-queries", RuleResources.Asked.Schema) },
        new(RuleResources.Root, "Queries that are checked as data arrives") { Get = rules.ListAsync, Post = request => rules.SaveAsync(null, request), IsCollection = true, Holds = Held },
        new(RuleResources.Root + "/{rule}", "A rule, by its number or its name")
        {
            Get = rules.GetAsync,
            Patch = request => rules.SaveAsync(request.Segment("rule"), request),
            Delete = rules.DeleteAsync,
            Holds = Held,
        },
        new(SensorEvent.Root, "The times for which rules were true") { Get = events.ListAsync, IsCollection = true },
        new(SensorEvent.Root + "/stream", "Changes to events as they happen, as server-sent events")
        {
            Get = request => streams.OpenAsync(SensorEvent.Type, request.Http, request.Cancellation),
            OtherAnswers = [EventStreams.MediaType],
            Parameters = [(EventStreams.After, "The id to resume after, for a client that cannot send Last-Event-ID.")],
        },
        new(SensorEvent.Root + "/{event}", "An event") { Get = events.GetAsync },
    ];

    private static ResourceSchema Held => new(RuleResources.Type, RuleResources.Settable.Schema);
}

internal static class RuleRegistration
{
    /// <summary>What commands need too, since they store observations.</summary>
    public static IServiceCollection AddSensorRules(this IServiceCollection services) => services
        .AddSingleton<RuleBook>()
        .AddSingleton<ISensorWatcher, RuleWatcher>()
        .AddSingleton<RuleStore>()
        .AddSingleton<QueryProcess>()
        .AddSingleton<IProcess, QueryProcess>();

    public static IServiceCollection ServeSensorRules(this IServiceCollection services) => services
        .AddSingleton<NoticeFeed>()
        .AddSingleton<EventStreams>()
        .AddSingleton<Courier>()
        .AddTransient<CourierConnections>()
        .AddSingleton<IPostbag, WebhookPostbag>()
        .AddHostedService<DeliveryService>()
        .AddHostedService<RuleClock>()
        .AddSingleton<RuleResources>()
        .AddSingleton<EventResources>()
        .AddSingleton<IJsonApi, RuleRoutes>();
}
