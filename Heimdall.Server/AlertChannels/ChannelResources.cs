using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.AlertChannels;

/// <summary>The channels as JSON:API. Operators choose among them, and administrators manage them.</summary>
internal sealed class ChannelResources(ChannelBook book) : IJsonApi
{
    private const string Type = "alert-channels", Root = "/api/" + Type;

    private static readonly string[] SetByServer = ["kind", "rating", .. DistributionResources.Counted([], new()).Select(member => member.Key)];
    private static readonly Layer Listed = new("channels", LayerKind.Table) { Fields = [new("name", FieldType.Text), new("format", FieldType.Text), new("rating", FieldType.Text)] };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Root, "The channels on which alerts are sent. A new one is an access point")
        {
            Get = ListAsync,
            Post = request => SaveAsync(null, request),
            IsCollection = true,
            Holds = new(Type, ChannelBook.Settable.Schema),
        },
        new(Root + "/{channel}", "A channel, by its name")
        {
            Get = request => GetAsync(request.Segment("channel"), request),
            Patch = request => SaveAsync(request.Segment("channel"), request),
            Delete = DeleteAsync,
            Holds = new(Type, ChannelBook.Settable.Schema),
        },
    ];

    private static string Self(string name, JsonApiRequest request) => $"{request.Http.Address}{Root}/{Uri.EscapeDataString(name)}";

    private static JsonObject Of(Channel channel, JsonApiRequest request)
    {
        var attributes = new JsonObject { ["name"] = channel.Name, ["kind"] = channel.Point is null ? channel.Name : "access point", ["rating"] = channel.Tally.Rating };
        if (channel.Point is { } point)
        {
            (attributes["description"], attributes["format"], attributes["trusted"]) = (point.Description, point.Format, point.IsTrusted);

            // A path may hold a key.
            if (request.Caller.May(Permission.ManageUsers))
            {
                (attributes["address"], attributes["user"]) = (point.Address, point.Credentials?.User);
            }
        }

        return JsonApiDocument.Resource(Type, channel.Name, DistributionResources.Counted(attributes, channel.Tally), Self(channel.Name, request));
    }

    private async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.SendAlerts);
        return new JsonApiQuery(request, Listed, name => name)
            .Answer((await book.AllAsync(request.Caller, request.Cancellation)).Select(channel => (new object?[] { channel.Name, channel.Point?.Format, channel.Tally.Rating }, Of(channel, request))));
    }

    private async Task<OwsResponse> GetAsync(string name, JsonApiRequest request)
    {
        request.Caller.Demand(Permission.SendAlerts);
        return JsonApiDocument.Of(Of(await book.GetAsync(name, request.Caller, request.Cancellation), request));
    }

    private async Task<OwsResponse> SaveAsync(string? name, JsonApiRequest request)
    {
        var resource = request.ResourceOrAttributes(Permission.ManageUsers);
        var id = name is null || $"{resource["id"]}" == name ? name : (await book.GetAsync(name, request.Caller, request.Cancellation)).Name;
        var given = JsonApiRequest.ObjectIn(JsonApiRequest.Checked(resource, Type, id), "attributes") ?? [];
        Array.ForEach(SetByServer, member => given.Remove(member));
        var saved = await book.SaveAsync(name, given, request.Cancellation);
        var answer = await GetAsync(saved, request);
        return name is null ? answer.Created(Self(saved, request)) : answer;
    }

    private async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.ManageUsers);
        await book.RemoveAsync(request.Segment("channel"), request.Cancellation);
        return JsonApiDocument.NoContent;
    }
}
