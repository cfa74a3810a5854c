using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Domain.Access;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.AlertChannels;

/// <summary>The subscribers as JSON:API. It is for administrators alone, since it decides who gets private alerts.</summary>
internal sealed class SubscriberResources(SubscriberBook book) : IJsonApi
{
    private const string Type = "alert-subscribers", Root = "/api/" + Type, Key = "subscriber";

    private static readonly Layer Listed = new("subscribers", LayerKind.Table) { Fields = [.. "name address language user".Split(' ').Select(name => new Field(name, FieldType.Text))] };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Root, "Those who are sent alerts by e-mail")
        {
            Get = Guarded(ListAsync),
            Post = Guarded(request => SaveAsync(null, request)),
            IsCollection = true,
            Holds = new(Type, SubscriberBook.Settable.Schema),
        },
        new($"{Root}/{{{Key}}}", "A subscriber, by number or address")
        {
            Get = Guarded(async request => JsonApiDocument.Of(Of(await book.GetAsync(request.Segment(Key), request.Cancellation), request))),
            Patch = Guarded(request => SaveAsync(request.Segment(Key), request)),
            Delete = Guarded(async request =>
            {
                await book.RemoveAsync(request.Segment(Key), request.Cancellation);
                return JsonApiDocument.NoContent;
            }),
            Holds = new(Type, SubscriberBook.Settable.Schema),
        },
    ];

    private static Func<JsonApiRequest, Task<OwsResponse>> Guarded(Func<JsonApiRequest, Task<OwsResponse>> answer) => request =>
    {
        request.Caller.Demand(Permission.ManageUsers);
        return answer(request);
    };

    private static JsonObject Of(Subscriber subscriber, JsonApiRequest request) =>
        JsonApiDocument.Resource(Type, $"{subscriber.Id}", SubscriberBook.AttributesOf(subscriber), $"{request.Http.Address}{Root}/{subscriber.Id}");

    private async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        var asked = new JsonApiQuery(request, Listed, name => name);
        var (page, count) = asked.Choose((await book.AllAsync(request.Cancellation)).Select(each => (new object?[] { each.Name, each.Address, each.Language, each.User }, each)));
        return asked.Page(page.Select(subscriber => Of(subscriber, request)), count, book.Warnings);
    }

    private async Task<OwsResponse> SaveAsync(string? key, JsonApiRequest request)
    {
        var resource = request.ResourceOrAttributes(Permission.ManageUsers);
        var id = key is null || $"{resource["id"]}" == key ? key : $"{(await book.GetAsync(key, request.Cancellation)).Id}";
        var given = JsonApiRequest.ObjectIn(JsonApiRequest.Checked(resource, Type, id), "attributes") ?? [];
        var saved = await book.SaveAsync(key, given, request.Cancellation);
        var answer = JsonApiDocument.Of(Of(saved, request), book.Warnings);
        return key is null ? answer.Created($"{request.Http.Address}{Root}/{saved.Id}") : answer;
    }
}
