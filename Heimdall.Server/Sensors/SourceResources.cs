using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Outbound;
using Heimdall.Data.Sensors.Import;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Sensors;

/// <summary>The services that sensors are pulled from, as JSON:API. Credentials go in and never come out.</summary>
internal sealed class SourceResources(SourceStore store, AccountStore accounts, Settings settings) : IJsonApi
{
    private const string Type = "sensor-sources", Root = "/api/" + Type;

    private static readonly Member[] Secrets = [new("token", new SecretShape()), new("user", TextShape.Line), new("password", new SecretShape())];
    private static readonly ObjectShape New = new([new("name", TextShape.Line), .. SourceSettings.Shape.Members, .. Secrets, .. ReaderAttributes.Shape.Members]);
    private static readonly ObjectShape Settable = new([new("paused", new TruthShape()), new("every", TextShape.Line), new("overlap", TextShape.Line), .. Secrets]);
    private static readonly Layer Listed = new(Type, LayerKind.Table) { Fields = [.. "name url state".Split(' ').Select(name => new Field(name, FieldType.Text))] };

    public IEnumerable<JsonApiRoute> All =>
    [
        new(Root, "The services that sensors are pulled from, with their states and last failures") { Get = ListAsync, Post = AddAsync, IsCollection = true, Holds = new(Type, New.Schema) },
        new(Root + "/{source}", "A source, by its number or its name, and how far each of its procedures has been pulled") { Get = GetAsync, Patch = SetAsync, Delete = RemoveAsync, Holds = new(Type, Settable.Schema) },
    ];

    private static PeerCredentials? CredentialsIn(JsonObject given) => PeerCredentials.Of((string?)given["token"], (string?)given["user"], (string?)given["password"]);

    private static JsonObject AttributesIn(JsonApiRequest request) => JsonApiRequest.ObjectIn(JsonApiRequest.Checked(request.ResourceOrAttributes(Permission.EditLayers), Type), "attributes") ?? [];

    private static JsonObject Of(SensorSource source, JsonApiRequest request, bool isWhole = true) => JsonApiDocument.Resource(Type, $"{source.Id}", new()
    {
        ["name"] = source.Name,
        ["url"] = source.Settings.Origin,
        ["from"] = source.Settings.From,
        ["to"] = source.Settings.To,
        ["bbox"] = SensorJson.Node(source.Settings.Bbox),
        ["procedures"] = SensorJson.Node(source.Settings.Procedures),
        ["properties"] = SensorJson.Node(source.Settings.Properties),
        ["prefix"] = source.Settings.Prefix,
        ["every"] = source.Settings.Every,
        ["overlap"] = source.Settings.Overlap,
        ["owner"] = source.Settings.Owner,
        ["public"] = source.Settings.IsPublic,
        ["groups"] = SensorJson.Node(source.Settings.GroupSets.SelectMany(set => set)),
        ["signs_in"] = source.Credentials is not null,
        ["paused"] = source.IsPaused,
        ["state"] = source.State,
        ["through"] = source.Through,
        ["stored"] = source.Stored,
        ["next_pull"] = source.IsPaused ? null : source.Due,
        ["last_success"] = source.LastSuccess,
        ["last_failure"] = source.LastFailure,
        ["last_failure_time"] = source.LastFailureTime,
        ["warnings"] = SensorJson.Node(source.Warnings),
        ["pulls"] = !isWhole ? null : SensorJson.Node(source.Pulls.Select(pull => new { pull.Procedure, Through = pull.Cursor, pull.Newest, Every = pull.Pace(source.Settings).TotalSeconds, NextPull = pull.Due, pull.Failure })),
    }, $"{request.Http.Address}{Root}/{source.Id}");

    private Task<SensorSource> FindAsync(JsonApiRequest request) => store.GetAsync(request.Segment("source"), request.Caller, request.Cancellation);

    private async Task<OwsResponse> ListAsync(JsonApiRequest request)
    {
        var sources = await store.ListAsync(request.Caller, request.Cancellation);
        return new JsonApiQuery(request, Listed, name => name).Answer(sources.Select(source => (new object?[] { source.Name, source.Settings.Origin, source.State }, Of(source, request, isWhole: false))));
    }

    private async Task<OwsResponse> GetAsync(JsonApiRequest request) => JsonApiDocument.Of(Of(await FindAsync(request), request));

    private async Task<OwsResponse> AddAsync(JsonApiRequest request)
    {
        var reading = new Reading(settings.TimeZone);
        var given = New.Changed(null, New.ReadChanges(AttributesIn(request), "", reading));
        var wanted = SourceSettings.Read(given, ReaderAttributes.Over(Visibility.SignedIn, given), request.Caller, settings.Outbound);
        await ImportedSensors.CheckOwnerAsync(accounts, wanted.Owner, request.Caller, request.Cancellation);
        var source = await store.AddAsync((string?)given["name"] ?? new Uri(wanted.Url).Authority, wanted, CredentialsIn(given), request.Caller, request.Cancellation);
        return JsonApiDocument.Of(Of(source, request), reading.Warnings).Created($"{request.Http.Address}{Root}/{source.Id}");
    }

    /// <summary>The address cannot change, so stored credentials cannot be sent elsewhere.</summary>
    private async Task<OwsResponse> SetAsync(JsonApiRequest request)
    {
        var changes = Settable.ReadChanges(AttributesIn(request), "", Reading.InUtc());
        var source = await FindAsync(request);
        double? Seconds(string name, double? present) => changes.ContainsKey(name) ? SourceSettings.Seconds(changes, name) : present;
        return JsonApiDocument.Of(Of(await store.ChangeAsync(source with
        {
            Settings = source.Settings with { Every = Seconds("every", source.Settings.Every), Overlap = Seconds("overlap", source.Settings.Overlap) },
            Credentials = Secrets.Any(member => changes.ContainsKey(member.Name)) ? CredentialsIn(changes) : source.Credentials,
            IsPaused = (bool?)changes["paused"] ?? source.IsPaused,
        }, request.Cancellation), request));
    }

    private async Task<OwsResponse> RemoveAsync(JsonApiRequest request)
    {
        await store.RemoveAsync(await FindAsync(request), request.Cancellation);
        return JsonApiDocument.NoContent;
    }

    /// <summary>A text that is not quoted when it is refused.</summary>
    private sealed record SecretShape : Shape
    {
        private const int MaxLength = 8000;

        public override JsonObject Schema => new() { ["type"] = "string", ["maxLength"] = MaxLength, ["writeOnly"] = true };

        protected override JsonNode ReadValue(JsonNode given, string name, Reading reading) =>
            given is JsonValue && TextOf(given) is { Length: <= MaxLength } text ? text : throw new InputException($"{name} must be a text of up to {MaxLength:N0} characters.") { Locator = name };
    }
}
