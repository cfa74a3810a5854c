using System.Text.Json.Nodes;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Scenarios;

/// <summary>Stores dossiers that were made elsewhere: read from a file, or sent by another server. Every value is checked as the JSON API would.</summary>
internal sealed class DossierWriter(RecordTransaction transaction)
{
    private const int Batch = 2000;

    /// <summary>Each becomes a new scenario. A uid that is empty or taken is replaced.</summary>
    /// <returns>The scenarios' ids, in the dossiers' order.</returns>
    public async Task<List<long>> AddAsync(IEnumerable<Dossier> dossiers, Visibility visibility)
    {
        var (audience, ids) = (await transaction.AudienceAsync(visibility), new List<long>());
        foreach (var batch in dossiers.Chunk(Batch))
        {
            var numbers = batch.Select(_ => new Dictionary<(string, long), long>()).ToArray();
            foreach (var kind in RecordKinds.All)
            {
                var given = batch.SelectMany((dossier, i) => RecordsOf(dossier, kind).Select(record => (Record: record, Dossier: dossier, Numbers: numbers[i]))).ToList();
                var fresh = await RecordRows.NewIdsAsync(transaction.Connection, kind, given.Count, transaction.Cancellation);
                var taken = await TakenAsync(kind, [.. given.Select(each => each.Record.Uid)]);
                await InsertAsync(kind, given.ConvertAll(each => Draft(kind, each.Record, fresh.Dequeue(), each.Dossier, each.Numbers) with
                {
                    Uid = taken.Add(each.Record.Uid) ? each.Record.Uid : Guid.NewGuid(),
                    Audience = audience,
                }));
            }

            foreach (var (dossier, own) in batch.Zip(numbers))
            {
                await LinkLessonsAsync(dossier, own);
                ids.Add(own[(RecordKinds.Scenarios.Singular, dossier.Scenario.Id)]);
            }
        }

        return ids;
    }

    /// <summary>
    /// Brings a scenario to the state of a dossier, whose records are known by their uids. Of those that it lacks, only the ones in
    /// <paramref name="withdrawn"/> are deleted: the others were added here.
    /// </summary>
    public async Task UpdateAsync(StoredRecord scenario, Dossier dossier, IReadOnlySet<Guid> withdrawn)
    {
        var numbers = new Dictionary<(string, long), long>();
        foreach (var kind in RecordKinds.All)
        {
            var present = kind == RecordKinds.Scenarios ? [scenario] : await transaction.Reader.OwnedAsync(kind, RecordKinds.Scenarios, [scenario.Id]);
            foreach (var record in RecordsOf(dossier, kind))
            {
                if ((kind == RecordKinds.Scenarios ? scenario : present.Find(own => own.Uid == record.Uid)) is { } before)
                {
                    var after = Draft(kind, record, before.Id, dossier, numbers);
                    await transaction.SaveAsync(before, before with { Attributes = after.Attributes, Owners = after.Owners });
                    present.Remove(before);
                }
                else if (kind == RecordKinds.LessonsLearnt && await transaction.Reader.WhereAsync(kind, "uid = $2", record.Uid) is [var borrowed])
                {
                    numbers[(kind.Singular, record.Id)] = borrowed.Id;
                }
                else
                {
                    var id = (await RecordRows.NewIdsAsync(transaction.Connection, kind, 1, transaction.Cancellation)).Dequeue();
                    var uid = (await TakenAsync(kind, [record.Uid])).Contains(record.Uid) ? Guid.NewGuid() : record.Uid;
                    await InsertAsync(kind, [Draft(kind, record, id, dossier, numbers) with { Uid = uid, Audience = scenario.Audience }]);
                }
            }

            foreach (var gone in present.Where(record => withdrawn.Contains(record.Uid)))
            {
                await transaction.RemoveAsync(gone);
            }
        }

        await LinkLessonsAsync(dossier, numbers);
    }

    public static IEnumerable<ScenarioRecord> RecordsOf(Dossier dossier, RecordKind kind) =>
        kind == RecordKinds.Scenarios ? [dossier.Scenario]
        : kind == RecordKinds.ResponsePlans ? dossier.ResponsePlans
        : kind == RecordKinds.Decisions ? dossier.Decisions
        : kind == RecordKinds.Measures ? dossier.Measures
        : dossier.LessonsLearnt;

    /// <summary>Notes the record's new id in <paramref name="numbers"/>, where those of the records that it links to must be already.</summary>
    private StoredRecord Draft(RecordKind kind, ScenarioRecord record, long id, Dossier dossier, Dictionary<(string, long), long> numbers)
    {
        numbers[(kind.Singular, record.Id)] = id;
        var (members, owners) = (ScenarioJson.Node<object>(record)!.AsObject(), new Dictionary<string, long>());
        members.Remove(RecordKinds.LessonsLearnt.Name);
        try
        {
            foreach (var owner in kind.Owners)
            {
                if ((owner == RecordKinds.Scenarios ? dossier.Scenario.Id : members.Remove(owner.Singular, out var link) ? (long?)link : null) is { } other)
                {
                    owners[owner.Singular] = Number(numbers, owner, other);
                }
            }

            var author = TextShape.Line.Read(JsonValue.Create(record.Author), "author", Reading.InUtc());
            return new(kind, id, kind.Read(members, Reading.InUtc())) { Owners = owners, Author = (string?)author ?? transaction.Layers.Caller.Name };
        }
        catch (InputException mistake)
        {
            throw new InputException($"In {(kind == RecordKinds.Scenarios ? "" : $"a {kind.Noun} of ")}the scenario {Excerpt.Of(dossier.Scenario.Name)}: {mistake.Message}", mistake);
        }
    }

    private static long Number(Dictionary<(string, long), long> numbers, RecordKind kind, long given) =>
        numbers.TryGetValue((kind.Singular, given), out var id) ? id : throw new InputException($"The {kind.Noun} {given} is linked to, but is not there.");

    private async Task InsertAsync(RecordKind kind, List<StoredRecord> records)
    {
        if (records.Count > 0)
        {
            await RecordRows.InsertAsync(transaction.Connection, records, transaction.Cancellation);
            transaction.Changed(kind);
        }
    }

    private async Task<HashSet<Guid>> TakenAsync(RecordKind kind, Guid[] uids) =>
        [Guid.Empty, .. await transaction.Connection.ListAsync(new Sql($"SELECT uid FROM {kind.Table()} WHERE uid = ANY($1)", [uids]), row => row.GetGuid(0), transaction.Cancellation)];

    private async Task LinkLessonsAsync(Dossier dossier, Dictionary<(string, long), long> numbers)
    {
        foreach (var plan in dossier.ResponsePlans)
        {
            await transaction.LinkAsync(
                RecordLink.PlanLessons, Number(numbers, RecordKinds.ResponsePlans, plan.Id), [.. plan.LessonsLearnt.Select(lesson => Number(numbers, RecordKinds.LessonsLearnt, lesson))]);
        }
    }
}
