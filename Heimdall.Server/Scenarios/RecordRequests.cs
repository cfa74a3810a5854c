using Heimdall.Data.Layers;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;

namespace Heimdall.Server.Scenarios;

/// <summary>Lists, reads, makes, changes and deletes scenarios and their records.</summary>
internal sealed class RecordRequests(RecordStore store, LayerCollection collection, Settings settings)
{
    public const string Include = "include";

    private static readonly Field[] OfEveryRecord = [new("id", FieldType.Long) { Column = "fid" }, new("modified", FieldType.DateTime) { Column = "modified" }];

    public static long IdOf(RecordKind kind, JsonApiRequest request) => GivenRecord.Number(kind, request.Segment("id"));

    /// <summary>The record in the address, unless the caller names a revision of it that is no longer the latest.</summary>
    public static async Task<StoredRecord> CurrentAsync(RecordReader reader, RecordKind kind, JsonApiRequest request)
    {
        var record = await reader.GetAsync(kind, IdOf(kind, request));
        return request.Expects(record.Revision) ? record
            : throw new OutdatedException($"The {kind.Noun} has been changed since you read it, and nothing was saved. Read it again, and make your change on that.");
    }

    /// <summary>One record as a whole answer, with what the request asks to include.</summary>
    public static async Task<OwsResponse> AnswerAsync(RecordReader reader, StoredRecord record, JsonApiRequest request, IEnumerable<string>? warnings = null)
    {
        var writer = new RecordResources(reader, request.Http.Address);
        var resources = await writer.OfAsync([record]);
        var included = await writer.IncludedAsync(record.Kind, resources, request.Http.Kvp[Include]);
        return JsonApiDocument.Of(resources[0], warnings?.Distinct(), included: included) with { Revision = record.Revision };
    }

    public Task<OwsResponse> GetAsync(RecordKind kind, JsonApiRequest request) =>
        store.ReadAsync(request.Caller, async reader => await AnswerAsync(reader, await reader.GetAsync(kind, IdOf(kind, request)), request), request.Cancellation);

    /// <summary>With an <paramref name="owner"/>, only the records of the one in the address.</summary>
    public async Task<OwsResponse> ListAsync(RecordKind kind, JsonApiRequest request, RecordKind? owner = null)
    {
        var (asked, ids, count) = await FindAsync(kind, request with { OwnParameters = [Include] }, owner);
        return await store.ReadAsync(request.Caller, async reader =>
        {
            var writer = new RecordResources(reader, request.Http.Address);
            var resources = await writer.OfAsync(await reader.FindAsync(kind, ids));
            return asked.Page(resources, count, [], await writer.IncludedAsync(kind, resources, request.Http.Kvp[Include]));
        }, request.Cancellation);
    }

    /// <summary>The ids on the page that the request asks for, and how many records pass its filter.</summary>
    public async Task<(JsonApiQuery Asked, long[] Ids, long Count)> FindAsync(RecordKind kind, JsonApiRequest request, RecordKind? owner = null)
    {
        var layer = await store.ReadAsync(request.Caller, async reader =>
        {
            _ = owner is null ? null : await reader.GetAsync(owner, IdOf(owner, request));
            return reader.LayerOf(kind);
        }, request.Cancellation);
        layer = layer with { Fields = [.. OfEveryRecord, .. layer.Fields] };
        Member? MemberOf(string name) => kind.Attributes.Find(name) ?? (kind == RecordKinds.Scenarios ? RecordKinds.Behaviour.Find(name.Split('.')[^1]) : null);
        var asked = new JsonApiQuery(
            request,
            layer,
            name => MemberOf(name) is { } member ? (member.Shape is PlaceShape ? Layer.GeometryName : member.Name) : kind.Owners.FirstOrDefault(other => other.IsCalled(name.Split('.')[0]))?.Singular ?? name,
            (field, value) => MemberOf(field)?.Shape is ChoiceShape words ? (string?)words.Read(value, field, Reading.InUtc()) ?? value : value);
        var own = owner is null ? null : new Filter.Comparison(ComparisonOperator.Equal, new Expression.Property(owner.Singular), new Expression.Literal(IdOf(owner, request)));
        var (found, count) = await collection.FindAsync(asked, new FeatureQuery(layer) { Filter = own, Fields = [], WithGeometry = false }, request.Cancellation);
        return (asked, [.. found.Select(feature => feature.Id)], count);
    }

    /// <summary>With an <paramref name="owner"/>, as a record of the one in the address.</summary>
    public Task<OwsResponse> CreateAsync(RecordKind kind, JsonApiRequest request, RecordKind? owner = null)
    {
        var (given, included, reading) = Read(kind, request, null);
        if (owner is not null && !given.Relationships.TryAdd(owner.Singular, request.Segment("id"))
            && GivenRecord.IdsIn(given.Relationships[owner.Singular], owner.Singular) is var named && !named.SequenceEqual([request.Segment("id")]))
        {
            throw new ConflictException($"The {owner.Noun} in the document is not the one in the address.");
        }

        return store.ChangeAsync(request.Caller, async records =>
        {
            var record = await new RecordSaving(records, reading).SaveAsync(given, null, replaces: true, included);
            return (await AnswerAsync(records.Reader, record, request, reading.Warnings)).Created($"{request.Http.Address}/{kind.Name}/{record.Id}");
        }, request.Cancellation);
    }

    public Task<OwsResponse> SaveAsync(RecordKind kind, JsonApiRequest request, bool replaces)
    {
        request.Caller.Demand(Permission.EditLayers);
        var (given, included, reading) = Read(kind, request, IdOf(kind, request));
        return store.ChangeAsync(request.Caller, async records => await AnswerAsync(
            records.Reader,
            await new RecordSaving(records, reading).SaveAsync(given, await CurrentAsync(records.Reader, kind, request), replaces, included),
            request,
            reading.Warnings), request.Cancellation);
    }

    public Task<OwsResponse> DeleteAsync(RecordKind kind, JsonApiRequest request) => store.ChangeAsync(request.Caller, async records =>
    {
        await records.RemoveAsync(await CurrentAsync(records.Reader, kind, request));
        return JsonApiDocument.NoContent;
    }, request.Cancellation);

    /// <summary>The body, if there is one, holds what is to differ in the copy.</summary>
    public Task<OwsResponse> CopyAsync(JsonApiRequest request)
    {
        var (kind, reading) = (RecordKinds.Scenarios, new Reading(settings.TimeZone));
        var given = new GivenRecord(kind, request.ResourceOrAttributes(Permission.EditLayers), reading);
        return store.ChangeAsync(request.Caller, async records =>
        {
            var original = await CurrentAsync(records.Reader, kind, request);
            var name = (string)original.Attributes["name"]!;
            if (given.Changes["name"] is null)
            {
                for (var n = 1; given.Changes["name"] is null || await records.Reader.WhereAsync(kind, "name = $2", (string?)given.Changes["name"]) is not []; n++)
                {
                    given.Changes["name"] = $"{name[..Math.Min(name.Length, TextShape.Line.MaxLength - 20)]} (copy{(n > 1 ? $" {n}" : "")})";
                }
            }
            else if (await records.Reader.WhereAsync(kind, "name = $2", (string?)given.Changes["name"]) is [var namesake, ..])
            {
                throw new ConflictException($"A copy needs a name of its own, and the scenario {namesake.Id} has this one.");
            }

            var copy = await records.Reader.GetAsync(kind, await DossierStore.CopyAsync(records, original));
            copy = await new RecordSaving(records, reading).SaveAsync(given, copy, replaces: false);
            return (await AnswerAsync(records.Reader, copy, request, reading.Warnings)).Created($"{request.Http.Address}/{kind.Name}/{copy.Id}");
        }, request.Cancellation);
    }

    private (GivenRecord Given, List<GivenRecord> Included, Reading Reading) Read(RecordKind kind, JsonApiRequest request, long? id)
    {
        var (document, reading) = (request.Document(Permission.EditLayers), new Reading(settings.TimeZone));
        return (new(kind, document["data"], reading, id), kind == RecordKinds.Scenarios ? RecordSaving.Included(document["included"], reading) : [], reading);
    }
}
