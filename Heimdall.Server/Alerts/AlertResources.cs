using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;
using Npgsql;

namespace Heimdall.Server.Alerts;

/// <summary>Our own alerts as JSON:API, for the operators who write them. A whole alert is posted at once, with the gateway's items as its attributes.</summary>
internal sealed class AlertResources(AlertDesk desk, Dispatcher dispatcher, Phrasebook phrases, Database database, PublicAddress address) : IJsonApi
{
    public const string Root = "/api/alerts";

    private const string One = Root + "/{alert}";

    private static readonly ObjectShape Own = new(
        new("incidentId", new TextShape(DraftTransaction.MaxId), "incident"), new("messageId", new TextShape(DraftTransaction.MaxId), "message"), new("language", new TextShape(40)), new("dispatch", new TruthShape(), "send"));

    private static readonly Layer Listed = new("alerts", LayerKind.Table)
    {
        Fields = [.. "incidentId messageId state status scope".Split(' ').Select(name => new Field(name, FieldType.Text)), new("scenario", FieldType.Long), new("sent", FieldType.DateTime), new("modified", FieldType.DateTime)],
    };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Root, "Our own alerts, sent and not. A new one takes the gateway's items as attributes") { Get = ListAsync, Post = CreateAsync, IsCollection = true },
        new(One, "An alert, with its words in each language")
        {
            Get = GetAsync,
            Patch = request => ChangeAsync(request, (transaction, alert) => SetAsync(transaction, alert, Given(request))),
            Delete = async request => await ChangeAsync(request, async (transaction, alert) =>
            {
                await transaction.RemoveAsync(alert);
                return null;
            }),
            HasRevisions = true,
        },
        new(One + "/cap", "An alert as CAP: as it was sent, or as it would be") { Get = CapAsync, OtherAnswers = [CapWriter.MediaType] },
        new(One + "/files/{name}", "An attachment") { Get = FileAsync, OtherAnswers = ["image/png"] },
        new(One + "/approve", "Approve an alert that another person wrote") { Post = request => ChangeAsync(request, async (transaction, alert) => await dispatcher.ApproveAsync(transaction, alert)), HasRevisions = true },
        new(One + "/dispatch", "Send an alert") { Post = request => ChangeAsync(request, async (transaction, alert) => await dispatcher.SendAsync(transaction, alert, address.Root)), HasRevisions = true },
        new(One + "/cancel", "Cancel a sent alert; the answer is the cancellation")
        {
            Post = request => ChangeAsync(request, async (transaction, alert) => (await dispatcher.CancelAsync(transaction, [alert], null, address.Root))[0]),
        },
    ];

    /// <summary>The one in the address, by its number or its identifier.</summary>
    public static async Task<OwnAlert> FindAsync(NpgsqlConnection connection, JsonApiRequest request)
    {
        var name = request.Segment("alert");
        return (await OwnAlerts.SelectAsync(connection, request.Caller, "a.id = $3::bigint OR a.identifier = $4", [long.TryParse(name, out var id) ? id : null, name], request.Cancellation)).FirstOrDefault()
            ?? throw new NotFoundException($"There is no alert {Excerpt.Of(name)}.");
    }

    /// <summary>An alert as a whole answer, with the transaction's warnings.</summary>
    public async Task<OwsResponse> AnswerAsync(DraftTransaction transaction, OwnAlert alert, JsonApiRequest request) =>
        await WholeAsync(transaction.Connection, alert, request, transaction.Warnings);

    /// <summary>Sets items and, if the attributes say so, sends it.</summary>
    public async Task<OwnAlert?> SetAsync(DraftTransaction transaction, OwnAlert alert, (JsonObject Own, List<(string?, JsonNode?)> Items) given)
    {
        if (((string?)given.Own["incidentId"] ?? alert.Draft.Incident, (string?)given.Own["messageId"] ?? alert.Draft.Message) != (alert.Draft.Incident, alert.Draft.Message))
        {
            throw new ConflictException("An alert's incidentId and messageId cannot be changed.");
        }

        var saved = await desk.SetAsync(transaction, alert, given.Items, (string?)given.Own["language"]);
        return (bool?)given.Own["dispatch"] == true ? await dispatcher.SendAsync(transaction, saved, address.Root) : saved;
    }

    private static (JsonObject Own, List<(string?, JsonNode?)> Items) Given(JsonApiRequest request)
    {
        var attributes = (JsonApiRequest.ObjectIn(request.ResourceOrAttributes(Permission.SendAlerts), "attributes") ?? []).ToLookup(member => Own.Find(member.Key) is not null && member.Value is JsonValue or null);
        return (
            Own.ReadChanges(new(attributes[true].Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))), "", Reading.InUtc()),
            [.. attributes[false].Select(member => ((string?)member.Key, member.Value))]);
    }

    private async Task<T> ReadAsync<T>(JsonApiRequest request, Func<NpgsqlConnection, Task<T>> read)
    {
        request.Caller.Demand(Permission.SendAlerts);
        await using var connection = await database.ConnectAsync(request.Cancellation);
        return await read(connection);
    }

    private Task<OwsResponse> GetAsync(JsonApiRequest request) => ReadAsync(request, async connection => await WholeAsync(connection, await FindAsync(connection, request), request, []));

    private async Task<OwsResponse> WholeAsync(NpgsqlConnection connection, OwnAlert alert, JsonApiRequest request, List<string> warnings)
    {
        var prospect = await dispatcher.ProspectAsync(connection, alert, request.Caller, request.Cancellation);
        return JsonApiDocument.Of(await OfAsync(connection, prospect, request, isWhole: true), warnings.Union(prospect.Cautions())) with { Revision = alert.Revision };
    }

    private Task<OwsResponse> CapAsync(JsonApiRequest request) => ReadAsync(request, async connection => OwsResponse.Bytes(CapWriter.MediaType, await dispatcher.CapAsync(
        connection, await dispatcher.ProspectAsync(connection, await FindAsync(connection, request), request.Caller, request.Cancellation), null, address.Root, request.Cancellation)));

    private Task<OwsResponse> FileAsync(JsonApiRequest request) => ReadAsync(request, async connection =>
        (await OwnAlerts.AttachmentsAsync(connection, await FindAsync(connection, request), request.Cancellation)).Find(file => file.Name == request.Segment("name")) is { } found
            ? OwsResponse.Bytes(found.MediaType, found.Content)
            : throw new NotFoundException($"The alert has no attachment {Excerpt.Of(request.Segment("name"))}."));

    private Task<OwsResponse> ListAsync(JsonApiRequest request) => ReadAsync(request, async connection =>
    {
        var (asked, resources) = (new JsonApiQuery(request, Listed, name => name), new List<JsonObject>());
        var (page, count) = asked.Choose(Enumerable.Reverse(await OwnAlerts.SelectAsync(connection, request.Caller, "TRUE", [], request.Cancellation)).Select(alert => (
            new object?[] { alert.Draft.Incident, alert.Draft.Message, alert.State, $"{alert.Draft.Status}", alert.Draft.Scope?.ToString(), alert.Draft.Scenario, alert.Sent, alert.Modified }, alert)));
        foreach (var alert in page)
        {
            resources.Add(await OfAsync(connection, await dispatcher.ProspectAsync(connection, alert, request.Caller, request.Cancellation), request, isWhole: false));
        }

        return asked.Page(resources, count, []);
    });

    private Task<OwsResponse> CreateAsync(JsonApiRequest request)
    {
        var given = Given(request);
        var (incident, message) = (DraftTransaction.CheckedId((string?)given.Own["incidentId"] ?? $"{Guid.NewGuid()}", "incidentId"), (string?)given.Own["messageId"]);
        (given.Own["incidentId"], given.Own["messageId"]) = (null, null);
        return desk.ChangeAsync(request.Caller, incident, async transaction =>
        {
            var blank = desk.Blank(incident, message is null ? await transaction.NextMessageAsync() : DraftTransaction.CheckedId(message, "messageId"), (string?)given.Own["language"]);
            var alert = (await SetAsync(transaction, await transaction.AddAsync(blank with { Purpose = Purpose.Alert }, Visibility.SignedIn), given))!;
            return (await AnswerAsync(transaction, alert, request)).Created($"{request.Http.Address}{Root}/{alert.Id}");
        }, request.Cancellation);
    }

    /// <summary>The change gives the alert to answer with, or null for none.</summary>
    private async Task<OwsResponse> ChangeAsync(JsonApiRequest request, Func<DraftTransaction, OwnAlert, Task<OwnAlert?>> change)
    {
        var found = await ReadAsync(request, connection => FindAsync(connection, request));
        return await desk.ChangeAsync(request.Caller, found.Draft.Incident, async transaction =>
            await transaction.GetAsync(found.Draft.Message) is var alert && !request.Expects(alert.Revision)
                ? throw new OutdatedException("The alert has been changed since you read it, and nothing was done. Read it again.")
                : await change(transaction, alert) is { } changed ? await AnswerAsync(transaction, changed, request) : JsonApiDocument.NoContent, request.Cancellation);
    }

    private async Task<JsonObject> OfAsync(NpgsqlConnection connection, Prospect prospect, JsonApiRequest request, bool isWhole)
    {
        static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, Draft.Json);
        var (alert, draft, self) = (prospect.Own, prospect.Draft, $"{request.Http.Address}{Root}/{prospect.Own.Id}");
        var attributes = new JsonObject
        {
            ["incidentId"] = draft.Incident,
            ["messageId"] = draft.Message,
            ["identifier"] = alert.Identifier,
            ["state"] = alert.State,
            ["headline"] = phrases.Compose(draft, draft.Language).Headline,
            ["complete"] = Node(draft.Missing()),
            ["freeText"] = draft.HasFreeText,
            ["status"] = Node(draft.Status),
            ["scenario"] = draft.Scenario,
            ["msgType"] = Node(draft.Purpose),
            ["references"] = Node(draft.References),
            ["sender"] = draft.Sender,
            ["scope"] = Node(draft.Scope),
            ["addresses"] = Node(draft.Addresses),
            ["event"] = draft.EventText?.Text ?? Node(draft.Event),
            ["severity"] = draft.SeverityText?.Text ?? Node(draft.Severity),
            ["certainty"] = Node(draft.Certainty),
            ["urgency"] = Node(draft.Urgency),
            ["responseType"] = Node(draft.Response),
            ["instruction"] = draft.Instruction?.Text,
            ["onsetDate"] = draft.Onset,
            ["expirationDate"] = draft.Expires,
            ["areaDesc"] = Node(draft.Areas.Select(area => area.Description)),
            ["people"] = draft.People,
            ["uri"] = Node(draft.Uris),
            ["web"] = draft.Web,
            ["channels"] = Node(draft.Channels),
            ["awaitsApproval"] = prospect.AwaitsApproval,
            ["authors"] = Node(alert.Authors),
            ["approvedBy"] = alert.ApprovedBy,
            ["sent"] = alert.Sent,
            ["sentBy"] = alert.SentBy,
            ["endedBy"] = alert.Ended?.Message,
            ["modified"] = alert.Modified,
        };
        if (isWhole)
        {
            attributes["location"] = SensorJson.Node(AreaShapes.Of(draft.Areas));
            attributes["words"] = Node(new AlertComposer(phrases).LanguagesOf(draft).Select(language => phrases.Compose(draft, language)));
            attributes["attachments"] = Node((await OwnAlerts.AttachmentsAsync(connection, alert, request.Cancellation))
                .Select(file => new { file.Name, file.MediaType, Size = file.Content.Length, Href = $"{self}/files/{Uri.EscapeDataString(file.Name)}" }).ToList().Select(file => JsonSerializer.SerializeToNode(file, JsonSerializerOptions.Web)));
        }

        return JsonApiDocument.Resource("alerts", $"{alert.Id}", attributes, self, new() { ["cap"] = new JsonObject { ["links"] = JsonApiDocument.Related($"{self}/cap") } });
    }
}
