using Heimdall.Domain.Access;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Scenarios;

/// <summary>Scenarios taken whole, with their records.</summary>
internal sealed class DossierStore(RecordStore records)
{
    /// <summary>A lesson of another scenario that a plan draws on is among the lessons, if all who see this scenario may see it.</summary>
    public static async Task<Dossier> ReadAsync(RecordReader reader, long id)
    {
        var scenario = await reader.GetAsync(RecordKinds.Scenarios, id);
        async Task<List<T>> OwnAsync<T>(RecordKind kind)
            where T : ScenarioRecord => (await reader.OwnedAsync(kind, RecordKinds.Scenarios, [id])).ConvertAll(record => record.As<T>());

        var (plans, lessons) = (await OwnAsync<ResponsePlan>(RecordKinds.ResponsePlans), await OwnAsync<Lesson>(RecordKinds.LessonsLearnt));
        var drawnOn = await reader.LinkedIdsAsync(RecordLink.PlanLessons, [.. plans.Select(plan => plan.Id)]);
        var borrowed = await reader.FindAsync(RecordKinds.LessonsLearnt, [.. drawnOn.SelectMany(ids => ids).Except(lessons.Select(lesson => lesson.Id))]);
        lessons.AddRange(await LessonExchange.WithOriginsAsync(reader, borrowed.FindAll(lesson => reader.Seen[lesson.Audience].Admits(reader.Seen[scenario.Audience]))));
        return new(scenario.As<Scenario>())
        {
            ResponsePlans = plans.ConvertAll(plan => plan with { LessonsLearnt = [.. drawnOn[plan.Id].Intersect(lessons.Select(lesson => lesson.Id))] }),
            Decisions = await OwnAsync<Decision>(RecordKinds.Decisions),
            Measures = await OwnAsync<Measure>(RecordKinds.Measures),
            LessonsLearnt = lessons,
        };
    }

    public Task<Dossier> ReadAsync(long id, Caller caller, CancellationToken cancellation) => records.ReadAsync(caller, reader => ReadAsync(reader, id), cancellation);

    /// <summary>As <see cref="DossierWriter.AddAsync"/>, in a transaction of its own.</summary>
    public Task<List<long>> AddAsync(IEnumerable<Dossier> dossiers, Visibility visibility, Caller caller, CancellationToken cancellation) =>
        records.ChangeAsync(caller, transaction => new DossierWriter(transaction).AddAsync(dossiers, visibility), cancellation);

    /// <summary>The copy has the original's readers, records and assessments, and is related to it. Snapshots stay with the original.</summary>
    public static async Task<long> CopyAsync(RecordTransaction transaction, StoredRecord original)
    {
        var reader = transaction.Reader;
        var id = (await transaction.AddAsync(original with { Uid = Guid.NewGuid() })).Id;
        var copies = new Dictionary<(string, long), long> { [(RecordKinds.Scenarios.Singular, original.Id)] = id };
        foreach (var kind in RecordKinds.OfScenario)
        {
            foreach (var record in await reader.OwnedAsync(kind, RecordKinds.Scenarios, [original.Id]))
            {
                var owners = record.Owners.ToDictionary(owner => owner.Key, owner => copies[(owner.Key, owner.Value)]);
                var copy = copies[(kind.Singular, record.Id)] = (await transaction.AddAsync(record with { Uid = Guid.NewGuid(), Owners = owners })).Id;
                if (RecordLink.Of(kind) is { } link)
                {
                    var linked = (await reader.LinkedIdsAsync(link, [record.Id]))[record.Id];
                    await transaction.LinkAsync(link, copy, [.. linked.Select(other => copies.GetValueOrDefault((link.Other.Singular, other), other))]);
                }
            }
        }

        await transaction.LinkAsync(RecordLink.RelatedScenarios, id, [original.Id, .. (await reader.LinkedIdsAsync(RecordLink.RelatedScenarios, [original.Id]))[original.Id]]);
        await ScenarioAssessments.SetAsync(transaction, id, [.. (await ScenarioAssessments.OfAsync(reader, [original.Id]))[original.Id].Select(assessment => assessment.Name)]);
        return id;
    }
}
