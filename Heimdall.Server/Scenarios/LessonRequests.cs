using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>Lessons as a document that holds nothing of one server's own, and that another takes in.</summary>
internal sealed class LessonRequests(RecordStore store, RecordRequests requests, Settings settings)
{
    public const int MaxLessons = 10_000;

    private static readonly RecordKind Kind = RecordKinds.LessonsLearnt;

    /// <summary>All that pass the filter, since a file that held only the first page would look whole.</summary>
    public async Task<OwsResponse> ExportAsync(JsonApiRequest request)
    {
        var (_, ids, count) = await requests.FindAsync(Kind, request with { WholeUpTo = MaxLessons });
        var lessons = count > ids.Length
            ? throw new InputException($"There are {count:N0} such lessons, and one export takes {MaxLessons:N0}. Choose some with a filter.")
            : await store.ReadAsync(request.Caller, async reader => await LessonExchange.WithOriginsAsync(reader, await reader.FindAsync(Kind, ids)), request.Cancellation);
        var resources = lessons.Select(lesson =>
        {
            var attributes = RecordResources.AttributesOf(Kind, ScenarioJson.Node(lesson)!);
            attributes["uid"] = lesson.Uid;
            return JsonApiDocument.Resource(Kind.Name, $"{lesson.Uid}", attributes);
        });
        return JsonApiDocument.Of(new JsonArray([.. resources])) with { Headers = [("Content-Disposition", "attachment; filename=\"lessons.json\"")] };
    }

    /// <summary>Links in the document are to another server's records, and are left behind. <c>?scenario=</c> gives new lessons one of ours.</summary>
    public Task<OwsResponse> ImportAsync(JsonApiRequest request)
    {
        var (data, reading) = (request.Document(Permission.EditLayers)["data"], new Reading(settings.TimeZone));
        var given = data is JsonArray { Count: > MaxLessons }
            ? throw new InputException($"One import takes up to {MaxLessons:N0} lessons.")
            : (data as IEnumerable<JsonNode?> ?? [data]).Select(item => new GivenRecord(Kind, item, reading)).ToList();
        var owners = request.Http.Kvp.Whole(RecordKinds.Scenarios.Singular) is { } id ? new() { [RecordKinds.Scenarios.Singular] = id } : new Dictionary<string, long>();
        return store.ChangeAsync(request.Caller, async records =>
        {
            var results = new List<(StoredRecord Lesson, bool IsNew)>();
            foreach (var lesson in given)
            {
                results.Add(await LessonExchange.ImportAsync(records, new(Kind, 0, Kind.Changed(null, lesson.Changes)) { Uid = lesson.Uid ?? Guid.NewGuid(), Owners = owners }));
            }

            var resources = await new RecordResources(records.Reader, request.Http.Address).OfAsync([.. results.Select(result => result.Lesson)]);
            var added = results.Count(result => result.IsNew);
            var answer = JsonApiDocument.Of(new JsonArray([.. resources]), reading.Warnings.Distinct(), meta: new() { ["added"] = added, ["known"] = results.Count - added });
            return added > 0 ? answer.Created(null) : answer;
        }, request.Cancellation);
    }
}
