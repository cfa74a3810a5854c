using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Received;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>The feeds that alerts are polled from, as JSON:API.</summary>
internal sealed class FeedResources(FeedStore store) : IJsonApi
{
    private const string Type = "alert-feeds", Root = "/api/" + Type;

    private static readonly ObjectShape New = new([new("name", TextShape.Line), new("url", TextShape.Line), new("every", TextShape.Line), .. ReaderAttributes.Shape.Members]);
    private static readonly Layer Listed = new(Type, LayerKind.Table) { Fields = [.. "name url state".Split(' ').Select(name => new Field(name, FieldType.Text))] };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Root, "The feeds that alerts are polled from, with their states and last failures") { Get = ListAsync, Post = AddAsync, IsCollection = true, Holds = new(Type, New.Schema) },
        new(Root + "/{feed}", "A feed, by its number or its name") { Get = GetAsync, Delete = RemoveAsync, Holds = new(Type, New.Schema) },
    ];

    private static JsonObject Of(PolledFeed feed, JsonApiRequest request) => JsonApiDocument.Resource(Type, $"{feed.Id}", new()
    {
        ["name"] = feed.Name,
        ["url"] = feed.Shown,
        ["every"] = feed.Every.TotalSeconds,
        ["public"] = feed.Visibility.IsPublic,
        ["groups"] = JsonSerializer.SerializeToNode(feed.Visibility.GroupSets.SelectMany(set => set)),
        ["state"] = feed.State,
        ["stored"] = feed.Stored,
        ["pending"] = feed.Pending,
        ["next_poll"] = feed.Due,
        ["last_success"] = feed.LastSuccess,
        ["last_failure"] = feed.LastFailure,
        ["last_failure_time"] = feed.LastFailureTime,
        ["warnings"] = JsonSerializer.SerializeToNode(feed.Warnings),
    }, $"{request.Http.Address}{Root}/{feed.Id}");

    private Task<PolledFeed> FindAsync(JsonApiRequest request) => store.GetAsync(request.Segment("feed"), request.Caller, request.Cancellation);

    private async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        var feeds = await store.ListAsync(request.Caller, request.Cancellation);
        return new JsonApiQuery(request, Listed, name => name).Answer(feeds.Select(feed => (new object?[] { feed.Name, feed.Shown, feed.State }, Of(feed, request))));
    }

    private async Task<OwsResponse> GetAsync(JsonApiRequest request) => JsonApiDocument.Of(Of(await FindAsync(request), request));

    private async Task<OwsResponse> AddAsync(JsonApiRequest request)
    {
        var reading = Reading.InUtc();
        var attributes = JsonApiRequest.ObjectIn(JsonApiRequest.Checked(request.ResourceOrAttributes(Permission.EditLayers), Type), "attributes") ?? [];
        var given = New.Changed(null, New.ReadChanges(attributes, "", reading));
        var feed = await store.AddAsync(
            (string?)given["name"], (string?)given["url"] ?? throw new InputException("A feed needs its url.") { Locator = "url" }, SourceSettings.Seconds(given, "every"),
            ReaderAttributes.Over(Visibility.SignedIn, given), request.Caller, request.Cancellation);
        return JsonApiDocument.Of(Of(feed, request), reading.Warnings).Created($"{request.Http.Address}{Root}/{feed.Id}");
    }

    private async Task<OwsResponse> RemoveAsync(JsonApiRequest request)
    {
        await store.RemoveAsync(await FindAsync(request), request.Cancellation);
        return JsonApiDocument.NoContent;
    }
}
