using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Domain.Records;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Alerts;

/// <summary>The one body that the gateway's commands take.</summary>
internal sealed class GatewayBody(JsonObject members)
{
    private static readonly TextShape Id = new(DraftTransaction.MaxId);

    public string Incident { get; } = DraftTransaction.CheckedId(Text(members, "incidentId"), "incidentId");

    public string Message => DraftTransaction.CheckedId(OptionalMessage, "messageId");

    public string? OptionalMessage { get; } = Text(members, "messageId") is { } id ? DraftTransaction.CheckedId(id, "messageId") : null;

    public string? Item { get; } = Text(members, "selectedItem");

    public JsonNode? Value { get; } = JsonApiRequest.Member(members, "itemValue");

    /// <summary>An object or a list there is the item of that name: a person's translations.</summary>
    public string? Language { get; } = JsonApiRequest.Member(members, "language") is JsonValue ? Text(members, "language") : null;

    public IEnumerable<(string? Name, JsonNode? Value)> Others =>
        members.Where(member => member.Key.ToLowerInvariant() switch { "incidentid" or "messageid" => false, "language" => member.Value is JsonObject or JsonArray, _ => true })
            .Select(member => ((string?)member.Key, member.Value));

    private static string? Text(JsonObject members, string name) => (string?)Id.Read(JsonApiRequest.Member(members, name), name, Reading.InUtc());
}
