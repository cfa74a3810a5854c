using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Received;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>Takes others' alerts, and lists them beside our own.</summary>
internal sealed class MessageResources(MessageStore store, AlertIntake intake) : IJsonApi
{
    private const string Received = "/cap/received", Xml = "application/xml", Cap = "application/cap+xml", Public = "public", Groups = "groups";

    public IEnumerable<JsonApiRoute> All =>
    [
        new("/cap/alerts", "The alerts that were received and those sent from here; a POST takes CAP 1.1 or 1.2, bare, in EDXL-DE or in a feed")
        {
            Get = ListAsync,
            Post = ReceiveAsync,
            IsCollection = true,
            OtherBodies = [Cap, Xml],
        },
        new("/cap/alerts/{reqType}/{gateway}/{message}", "The same POST, at the address to which another gateway pushes its alerts") { Post = ReceiveAsync, OtherBodies = [Cap, Xml] },
        new(Received + "/{id}", "A received alert as it came, or as JSON") { Get = GetAsync, Delete = DeleteAsync, OtherAnswers = [Xml], Parameters = [("format", "xml or json.")] },
    ];

    private static string Self(JsonApiRequest request, ListedMessage message) => message.Own is { } own ? $"{request.Http.Address}/api/alerts/{own}" : $"{request.Http.Address}{Received}/{message.Id}";

    private static JsonObject Resource(JsonApiRequest request, ListedMessage message)
    {
        var attributes = new JsonObject(MessageStore.Listed.Fields.Skip(1).Select(field =>
            KeyValuePair.Create(field.Name, message[field.Name] is DateTime time ? IsoTime.Format(time) : JsonSerializer.SerializeToNode(message[field.Name]))))
        {
            [Public] = message.Visibility.IsPublic,
            ["warnings"] = JsonSerializer.SerializeToNode(message.Doubts.Concat(message.Warnings)),
        };
        if (request.Caller.May(Permission.EditLayers))
        {
            (attributes["source"], attributes[Groups]) = (message.Source, JsonSerializer.SerializeToNode(message.Visibility.GroupSets.SelectMany(set => set)));
        }

        var (type, self) = (MessageStore.Listed.Name, Self(request, message));
        var resource = JsonApiDocument.Resource(type, $"{message.Id}", attributes, self, new() { ["ended_by"] = JsonApiDocument.Linkage(type, message.EndedBy?.ToString(CultureInfo.InvariantCulture)) });
        resource["links"]!["cap"] = message.Own is null ? $"{self}?format=xml" : $"{request.Http.Address}/cap/alerts/{Uri.EscapeDataString($"{message["identifier"]}")}";
        return resource;
    }

    private static Visibility ReadersIn(Kvp kvp)
    {
        // A misspelt restriction must not pass for none.
        if (kvp.All.Keys.FirstOrDefault(key => key.ToLowerInvariant() is not (Public or Groups) || kvp[key] is null || kvp.Contradicted.Contains(key)) is { } stray)
        {
            throw new InputException($"{Excerpt.Of(stray)} is no parameter for an alert, or has no single value. There are {Public} and {Groups}.") { Locator = stray };
        }

        return ReaderAttributes.Over(Visibility.SignedIn, new()
        {
            [Public] = kvp[Public] is { } text && (bool.TryParse(text, out var isPublic) ? isPublic : throw new InputException($"{Public} is true or false.") { Locator = Public }),
            [Groups] = JsonSerializer.SerializeToNode(kvp[Groups]?.Split(',', StringSplitOptions.TrimEntries)),
        });
    }

    /// <summary>A misspelt value must not pass for "there are no such alerts".</summary>
    private static string OneOf(string field, string value, string[] known) => Array.Find(known, each => each.Equals(value, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"No alert has the {field} {Excerpt.Of(value)}. There are: {string.Join(", ", known)}.") { Locator = $"filter[{field}]" };

    private async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        var query = new JsonApiQuery(request, MessageStore.Listed, name => name, (field, value) => field switch
        {
            "state" => OneOf(field, value, "active future expired updated cancelled notice".Split(' ')),
            "origin" => OneOf(field, value, "own received".Split(' ')),
            "status" => OneOf(field, value, Enum.GetNames<AlertStatus>()),
            "msg_type" => OneOf(field, value, Enum.GetNames<MessageType>()),
            "scope" => OneOf(field, value, Enum.GetNames<AlertScope>()),
            "severity" => OneOf(field, value, Enum.GetNames<AlertSeverity>()),
            "urgency" => OneOf(field, value, Enum.GetNames<Urgency>()),
            _ => value,
        });
        var (page, count) = await store.ListAsync(request.Caller, query.Filter, query.Order, query.Offset, query.Size, request.Cancellation);
        return query.Page(page.Select(message => Resource(request, message)), count, []);
    }

    private async Task<OwsResponse> ReceiveAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        if ($"{request.Http.Headers.ContentType}".StartsWith("multipart/", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("Send the document itself as the body, and not in a form. With curl, that is --data-binary @FILE.");
        }

        var (readers, document) = (ReadersIn(request.Http.Kvp), CapDocument.Of(request.Http.Body.ToArray()).WithSomething());
        var reception = await intake.ReceiveAsync(document, readers, request.Caller, null, request.Cancellation);
        var messages = await store.FindAsync(request.Caller, reception.Ids, request.Cancellation);
        var answer = JsonApiDocument.Of(
            messages is [var only] ? Resource(request, only) : new JsonArray([.. messages.Select(message => Resource(request, message))]),
            CapReader.Shortened(messages.SelectMany(message => message.Doubts).Concat(reception.Warnings)),
            meta: document.Reading.Links.Count == 0 ? null : new() { ["linked"] = JsonSerializer.SerializeToNode(document.Reading.Links) });
        return reception.Stored > 0 ? answer.Created(messages.Count == 1 ? Self(request, messages[0]) : null) : answer;
    }

    private async Task<ListedMessage> FindAsync(JsonApiRequest request) =>
        long.TryParse(request.Segment("id"), NumberStyles.None, CultureInfo.InvariantCulture, out var id) && await store.FindAsync(request.Caller, [id], request.Cancellation) is [{ Own: null } found]
            ? found
            : throw new NotFoundException($"There is no received alert {Excerpt.Of(request.Segment("id"))}.");

    private async Task<OwsResponse> GetAsync(JsonApiRequest request)
    {
        var message = await FindAsync(request);
        if (SitReps.SitRepResources.WantsJson(request.Http))
        {
            var resource = Resource(request, message);
            resource["attributes"]!["message"] = JsonNode.Parse(await store.ContentAsync(message, request.Cancellation) ?? "null");
            return JsonApiDocument.Of(resource);
        }

        // A stranger's XML may hold a page with scripts, which a browser must not run.
        return OwsResponse.Bytes(Xml, await store.OriginalAsync(request.Caller, message, request.Cancellation)) with { Headers = [("Content-Security-Policy", "sandbox; default-src 'none'")] };
    }

    private async Task<OwsResponse> DeleteAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.EditLayers);
        await store.RemoveAsync(request.Caller, await FindAsync(request), request.Cancellation);
        return JsonApiDocument.NoContent;
    }
}
