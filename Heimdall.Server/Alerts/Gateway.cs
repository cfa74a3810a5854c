using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Alerts;

/// <summary>The commands of the information gateway, under /IG. A draft is set one item at a time, and every mistake is a 400 with an errormessage.</summary>
internal sealed class Gateway(AlertDesk desk, Dispatcher dispatcher, Phrasebook phrases, AlertSettings settings, Database database, PublicAddress address) : IPlainApi
{
    private static readonly Dictionary<string, Func<OwnAlert, bool>> Filters = new(StringComparer.OrdinalIgnoreCase)
    {
        ["all"] = _ => true,
        ["sent"] = alert => alert.Sent is not null,
        ["stored"] = alert => alert.Sent is null,
        ["cancelled"] = alert => alert.Ended?.Purpose == Purpose.Cancel,
        ["notCancelled"] = alert => alert.Ended?.Purpose != Purpose.Cancel,
    };

    private delegate Task<JsonObject> Command(DraftTransaction transaction, GatewayBody body);

    /// <summary>For any other address under /IG, whose clients look for an errormessage.</summary>
    public static IRequestHandler NoCommand { get; } = new GatewayHandler((_, _) => throw new InputException(
        "There is no such command. POST /IG/set, alert, approve, dispatch, reset or addFile/LANG/INCIDENT:MESSAGE; GET /IG/checkMessage/LANG/INCIDENT:MESSAGE, getCap/LANG/INCIDENT:MESSAGE or filter/WHICH/LANG/INCIDENT."));

    public IEnumerable<(PlainRoute Route, IRequestHandler Handler)> Routes =>
    [
        Post("set", "Set one item of an alert, which is made if it is new", SetAsync),
        Post("alert", "Set many items at once, and send the alert if dispatch is true", SetAllAsync),
        Post("approve", "Approve an alert that another person wrote", async (transaction, body) =>
            await AckAsync(transaction, await dispatcher.ApproveAsync(transaction, await transaction.GetAsync(body.Message)), body, "approved")),
        Post("dispatch", "Send an alert", async (transaction, body) => await DispatchAsync(transaction, await transaction.GetAsync(body.Message), body)),
        Post("reset", "Clear an alert, remove a language or a resource, or cancel messages", ResetAsync),
        (new("/IG/addFile/{lang}/{*id}", HttpMethods.Post, "Attach a picture; id is incidentId:messageId"), new GatewayHandler(AddFileAsync)),
        (new("/IG/checkMessage/{lang}/{*id}", HttpMethods.Get, "An alert's words, and what it still needs; id is incidentId:messageId"), new GatewayHandler((request, cancellation) => ShowAsync(request, asCap: false, cancellation))),
        (new("/IG/getCap/{lang}/{*id}", HttpMethods.Get, "An alert as CAP; id is incidentId:messageId"), new GatewayHandler((request, cancellation) => ShowAsync(request, asCap: true, cancellation))),
        (new("/IG/filter/{which}/{lang}/{*id}", HttpMethods.Get, $"An incident's messages: {string.Join(", ", Filters.Keys)}"), new GatewayHandler(FilterAsync)),
    ];

    private static JsonObject Warned(JsonObject answer, List<string> warnings)
    {
        if (warnings.Count > 0)
        {
            answer["warnings"] = JsonSerializer.SerializeToNode(warnings.Distinct());
        }

        return answer;
    }

    private static string IdIn(OwsRequest request) => (request.Segment("id") ?? "").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private (PlainRoute, IRequestHandler) Post(string name, string about, Command command) => (new($"/IG/{name}", HttpMethods.Post, about), new GatewayHandler(async (request, cancellation) =>
    {
        request.Caller.Demand(Permission.SendAlerts);
        var body = new GatewayBody(JsonApiRequest.Parse(request.Body.Span));

        // Passed over, a misspelt itemValue would clear the item, and a status given with dispatch would not hold.
        if (name != "alert" && body.Others.Select(each => each.Name).FirstOrDefault(member => member!.ToLowerInvariant() is not ("selecteditem" or "itemvalue")) is { } stray)
        {
            throw new InputException($"/IG/{name} takes incidentId, messageId, selectedItem, itemValue and language, not {Excerpt.Of(stray)}. /IG/alert takes many items at once.");
        }

        return GatewayHandler.Json(await desk.ChangeAsync(request.Caller, body.Incident, async transaction => Warned(await command(transaction, body), transaction.Warnings), cancellation));
    }));

    private async Task<OwnAlert> OpenAsync(DraftTransaction transaction, string incident, string message, string? language) =>
        await transaction.FindAsync(message) ?? await transaction.AddAsync(desk.Blank(incident, message, language), Visibility.SignedIn);

    private async Task<JsonObject> SetAsync(DraftTransaction transaction, GatewayBody body) =>
        await MessageAsync(transaction, await desk.SetAsync(transaction, await OpenAsync(transaction, body.Incident, body.Message, body.Language), [(DraftItems.NameOf(body.Item, "selectedItem"), body.Value)], body.Language), body);

    private async Task<JsonObject> SetAllAsync(DraftTransaction transaction, GatewayBody body)
    {
        var alert = await desk.SetAsync(transaction, await OpenAsync(transaction, body.Incident, body.Message, body.Language), body.Others.Where(each => each.Name != "dispatch"), body.Language);
        return (bool?)new TruthShape().Read(body.Others.FirstOrDefault(each => each.Name == "dispatch").Value, "dispatch", Reading.InUtc()) == true
            ? await DispatchAsync(transaction, alert, body)
            : await MessageAsync(transaction, alert, body);
    }

    private async Task<JsonObject> DispatchAsync(DraftTransaction transaction, OwnAlert alert, GatewayBody body) =>
        await AckAsync(transaction, await dispatcher.SendAsync(transaction, alert, address.Root), body, "sent");

    private async Task<JsonObject> ResetAsync(DraftTransaction transaction, GatewayBody body)
    {
        var removals = new GatewayRemovals(dispatcher, phrases, address);
        return (string?)new ChoiceShape("reset", "removeLanguage", "removeResource", "cancelmessageID").Read(body.Item, "selectedItem", Reading.InUtc()) switch
        {
            "cancelmessageID" => await removals.CancelAsync(transaction, body),
            "removeLanguage" => await removals.LanguageAsync(transaction, body),
            "removeResource" => await GatewayRemovals.ResourceAsync(transaction, body),
            _ => await MessageAsync(transaction, await GatewayRemovals.AllAsync(transaction, body), body),
        };
    }

    private async Task<OwsResponse> AddFileAsync(OwsRequest request, CancellationToken cancellation)
    {
        request.Caller.Demand(Permission.SendAlerts);
        var files = await UploadedFiles.ReadAsync(request, cancellation);
        var (incident, message) = await FindAsync(request, cancellation) is { Draft: var known } ? (known.Incident, known.Message)
            : IdIn(request).Split(':', 2) is [var first, var second] ? (DraftTransaction.CheckedId(first, "incidentId"), DraftTransaction.CheckedId(second, "messageId"))
            : throw new InputException("The address must end in incidentId:messageId.");
        return GatewayHandler.Json(await desk.ChangeAsync(request.Caller, incident, async transaction =>
        {
            var alert = await OpenAsync(transaction, incident, message, request.Segment("lang"));
            foreach (var file in files)
            {
                alert = await transaction.AttachAsync(alert, file);
            }

            return new JsonObject { ["ack"] = string.Join(", ", files.Select(file => file.Name)) };
        }, cancellation));
    }

    /// <summary>Either id may hold a colon, so the pair is looked for whole.</summary>
    private async Task<OwnAlert?> FindAsync(OwsRequest request, CancellationToken cancellation)
    {
        var pair = IdIn(request);
        await using var connection = await database.ConnectAsync(cancellation);
        string[] incidents = [.. pair.Index().Where(each => each.Item == ':').Take(DraftTransaction.MaxId).Select(each => pair[..each.Index])];
        return await OwnAlerts.SelectAsync(connection, request.Caller, "a.incident = ANY($3) AND a.incident || ':' || a.message = $4", [incidents, pair], cancellation) switch
        {
            [_, _, ..] => throw new InputException($"{Excerpt.Of(pair)} names two messages. Use /api/alerts."),
            var found => found.FirstOrDefault(),
        };
    }

    private async Task<OwsResponse> ShowAsync(OwsRequest request, bool asCap, CancellationToken cancellation)
    {
        var alert = await FindAsync(request, cancellation) ?? throw Unknown(request, $"There is no message {Excerpt.Of(IdIn(request))}. Name one as incidentId:messageId.");
        await using var connection = await database.ConnectAsync(cancellation);
        var prospect = await dispatcher.ProspectAsync(connection, alert, request.Caller, cancellation);
        await OwnAlerts.NoteReadAsync(connection, alert.Sent is null ? [] : [alert.Id], request.Caller, isAcknowledged: false, cancellation);
        return asCap
            ? OwsResponse.Bytes(CapWriter.MediaType, await dispatcher.CapAsync(connection, prospect, phrases.Find(request.Segment("lang")), address.Root, cancellation))
            : GatewayHandler.Json(Warned(Message(prospect, request.Segment("lang")), prospect.Cautions()));
    }

    /// <summary>Whether or not there is such a message, so that a client asks its user to sign in and a stranger learns nothing.</summary>
    private static Exception Unknown(OwsRequest request, string message) => request.Caller.IsSignedIn ? new InputException(message) : new AccessDeniedException("Sign in to see messages that are not public.");

    private async Task<OwsResponse> FilterAsync(OwsRequest request, CancellationToken cancellation)
    {
        var passes = Filters.GetValueOrDefault(request.Segment("which")!) ?? throw new InputException($"The filters are {string.Join(", ", Filters.Keys)}.");
        var (incident, messages) = (DraftTransaction.CheckedId(IdIn(request), "incidentId"), new JsonArray());
        await using var connection = await database.ConnectAsync(cancellation);
        foreach (var alert in (await OwnAlerts.SelectAsync(connection, request.Caller, "a.incident = $3", [incident], cancellation)).Where(passes))
        {
            var time = TimeZoneInfo.ConvertTimeFromUtc(alert.Sent ?? alert.Modified, settings.Zone);
            messages.Add(new JsonObject
            {
                ["messageId"] = alert.Draft.Message,
                ["date"] = $"{time:dd:MM:yyyy}",
                ["time"] = $"{time:HH:mm}",
                ["status"] = alert.Sent is not null,
                ["state"] = alert.State,
                ["headline"] = Message(await dispatcher.ProspectAsync(connection, alert, request.Caller, cancellation), request.Segment("lang"))["header"]!.DeepClone(),
            });
        }

        return GatewayHandler.Json(new() { ["incidentId"] = incident, ["message"] = messages });
    }

    private async Task<JsonObject> MessageAsync(DraftTransaction transaction, OwnAlert alert, GatewayBody body)
    {
        var prospect = await dispatcher.ProspectAsync(transaction.Connection, alert, transaction.Caller, transaction.Cancellation);
        transaction.Warnings.AddRange(prospect.Cautions());
        return Message(prospect, body.Language);
    }

    private async Task<JsonObject> AckAsync(DraftTransaction transaction, OwnAlert alert, GatewayBody body, string done)
    {
        var message = await MessageAsync(transaction, alert, body);
        message.Insert(0, "ack", $"The alert was {done}: {message["header"]}");
        return message;
    }

    private JsonObject Message(Prospect prospect, string? language)
    {
        var draft = prospect.Draft;
        var words = phrases.Compose(draft, language is null ? draft.Language : draft.Translations.FirstOrDefault(own => Languages.AreSame(own.Language, language))?.Language ?? desk.Spoken(language));
        return new()
        {
            ["header"] = words.Headline,
            ["content"] = string.Join(' ', new[] { words.Description, words.Instruction }.Where(text => !string.IsNullOrEmpty(text))),
            ["complete"] = JsonSerializer.SerializeToNode(draft.Missing()),
            ["freeText"] = draft.HasFreeText,
            ["identifier"] = prospect.Own.Identifier,
            ["status"] = $"{draft.Status}",
            ["state"] = prospect.Own.State,
            ["awaitsApproval"] = prospect.AwaitsApproval,
        };
    }
}
