using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Alerts;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.AlertChannels;

/// <summary>How far an alert has got, for those who send alerts.</summary>
internal sealed class DistributionResources(Database database, AccountStore accounts, Dispatcher dispatcher, ReadLog log) : IJsonApi
{
    public IEnumerable<JsonApiRoute> All =>
    [
        new(AlertResources.Root + "/{alert}/deliveries", "What has become of an alert on each of its channels") { Get = DeliveriesAsync },
        new(AlertResources.Root + "/{alert}/readers", "Who may read an alert, who has, and who has acknowledged it") { Get = ReadersAsync },
    ];

    public static JsonObject Counted(JsonObject attributes, ChannelTally tally)
    {
        (attributes["sent"], attributes["successful"], attributes["waiting"]) = (tally.Sent, tally.Successful, tally.Waiting);
        (attributes["givenUp"], attributes["withdrawn"], attributes["lastFailure"], attributes["lastFailed"]) = (tally.GivenUp, tally.Withdrawn, tally.LastFailure, tally.LastFailed);
        return attributes;
    }

    public static JsonObject Reader(string name, AlertRead? read) => JsonApiDocument.Resource("alert-readers", name, new()
    {
        ["name"] = name,
        ["state"] = read is null ? "unread" : read.Acknowledged is null ? "read" : "acknowledged",
        ["read"] = read?.First,
        ["acknowledged"] = read?.Acknowledged,
    });

    private async Task<OwsResponse> DeliveriesAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.SendAlerts);
        await using var connection = await database.ConnectAsync(request.Cancellation);
        var alert = await AlertResources.FindAsync(connection, request);
        var tallies = await AlertDeliveries.TallyAsync(connection, alert, request.Cancellation);
        return JsonApiDocument.Of(new JsonArray([.. (alert.Sent is null ? [] : alert.Draft.Channels ?? []).Select(name =>
            JsonApiDocument.Resource("alert-deliveries", $"{alert.Id}-{name}", Counted(new() { ["name"] = name }, tallies.GetValueOrDefault(name, new()))))]));
    }

    /// <summary>For a draft, those who could read it if it were sent now. Someone who has read it stays listed after losing the right to.</summary>
    private async Task<OwsResponse> ReadersAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.SendAlerts);
        await log.FlushAsync();
        var users = (await accounts.UsersAsync(request.Cancellation)).ToDictionary(account => account.Caller.Name, account => account.Caller);
        await using var connection = await database.ConnectAsync(request.Cancellation);
        var alert = await AlertResources.FindAsync(connection, request);
        var (draft, reads) = ((await dispatcher.ProspectAsync(connection, alert, request.Caller, request.Cancellation)).Draft, await ReadLog.OfAsync(connection, alert, request.Cancellation));
        var (visibility, addressees) = (alert.Sent is null ? draft.Readers(alert.Authors) : alert.Visibility, draft.Readers([]));
        var allowed = users.Values.Where(user => user.Sees(visibility)).Select(user => user.Name).ToHashSet();
        var readers = new JsonArray();
        foreach (var name in allowed.Union(reads.Keys).Order(StringComparer.Ordinal))
        {
            var (resource, user) = (Reader(name, reads.GetValueOrDefault(name)), users.GetValueOrDefault(name));
            var attributes = resource["attributes"]!;
            (attributes["mayRead"], attributes["addressed"]) = (allowed.Contains(name), user is not null && (user with { Role = Role.Responder }).Sees(addressees));
            readers.Add(resource);
        }

        return JsonApiDocument.Of(readers, meta: new()
        {
            ["public"] = visibility.IsPublic,
            ["addresses"] = JsonSerializer.SerializeToNode(visibility.IsPublic ? [] : draft.Addresses),
            ["mayRead"] = allowed.Count,
            ["read"] = reads.Count,
            ["acknowledged"] = reads.Values.Count(read => read.Acknowledged is not null),
            ["unread"] = allowed.Except(reads.Keys).Count(),
        });
    }
}
