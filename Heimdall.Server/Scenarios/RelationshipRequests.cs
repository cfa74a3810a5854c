using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>One relationship of a record: the resources in it, and its linkage, to which POST adds and from which DELETE takes.</summary>
internal sealed class RelationshipRequests(RecordStore store)
{
    public Task<OwsResponse> RelatedAsync(RecordKind kind, string name, JsonApiRequest request) => store.ReadAsync(request.Caller, async reader =>
    {
        var writer = new RecordResources(reader, request.Http.Address);
        var related = await writer.RelatedAsync(await writer.OfAsync([await reader.GetAsync(kind, RecordRequests.IdOf(kind, request))]), name);
        return JsonApiDocument.Of(kind.Owners.Any(owner => owner.Singular == name) ? related.FirstOrDefault() : new JsonArray([.. related]));
    }, request.Cancellation);

    public Task<OwsResponse> GetAsync(RecordKind kind, JsonApiRequest request) => store.ReadAsync(
        request.Caller, async reader => await AnswerAsync(reader, await reader.GetAsync(kind, RecordRequests.IdOf(kind, request)), request, []), request.Cancellation);

    public Task<OwsResponse> ChangeAsync(RecordKind kind, JsonApiRequest request)
    {
        var (name, method, document, reading) = (NameIn(kind, request), request.Http.Method, request.Document(Permission.EditLayers), Reading.InUtc());
        var isOwned = RecordKinds.OfScenario.Any(other => other.Name == name && other.Owners.Contains(kind));
        if (name is RecordResources.Snapshots or RecordResources.Conditions || (isOwned && HttpMethods.IsDelete(method)))
        {
            throw new AccessDeniedException($"The {name} of a {kind.Noun} cannot be changed in this way. Change {(name == RecordResources.Conditions ? "the attribute" : "each at its own address")}.");
        }

        return store.ChangeAsync(request.Caller, async records =>
        {
            var record = await RecordRequests.CurrentAsync(records.Reader, kind, request);
            var isProduct = Product.Kinds.Contains(name);
            List<JsonNode> Members(JsonNode? relationship) => isProduct ? [.. ProductLinks.Read(name, relationship, [])] : [.. GivenRecord.IdsIn(relationship, name).Select(id => (JsonNode)id)];
            string Key(JsonNode member) => isProduct ? ProductLinks.Href(member) : $"{member}";
            var (present, given) = (Members(await LinkageAsync(records.Reader, record, request)), Members(document));
            var wanted = HttpMethods.IsPost(method) ? present.UnionBy(given, Key) : HttpMethods.IsDelete(method) ? present.ExceptBy(given.Select(Key), Key) : given;
            var change = new GivenRecord(kind, new JsonObject { ["relationships"] = new JsonObject { [name] = new JsonArray([.. wanted]) } }, reading);
            return await AnswerAsync(records.Reader, await new RecordSaving(records, reading).SaveAsync(change, record, replaces: false), request, reading.Warnings);
        }, request.Cancellation);
    }

    private static string NameIn(RecordKind kind, JsonApiRequest request)
    {
        try
        {
            return GivenRecord.RelationshipOf(kind, request.Segment("relationship"));
        }
        catch (InputException unknown)
        {
            throw new NotFoundException(unknown.Message);
        }
    }

    private static async Task<JsonNode?> LinkageAsync(RecordReader reader, StoredRecord record, JsonApiRequest request) =>
        (await new RecordResources(reader, request.Http.Address).OfAsync([record]))[0]["relationships"]![NameIn(record.Kind, request)] is { } relationship ? relationship["data"]?.DeepClone() : new JsonArray();

    private static async Task<OwsResponse> AnswerAsync(RecordReader reader, StoredRecord record, JsonApiRequest request, List<string> warnings) =>
        JsonApiDocument.Of(await LinkageAsync(reader, record, request), warnings) with { Revision = record.Revision };
}
