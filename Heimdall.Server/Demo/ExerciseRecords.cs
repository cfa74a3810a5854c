using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Server.Demo;

/// <summary>Stores the demo's scenarios and takes its two snapshots. What an earlier start stored is left as it is, with whatever has been done to it since.</summary>
internal sealed class ExerciseRecords(RecordStore records, SnapshotStore snapshots)
{
    private const double FirstForecastHours = 6;

    /// <summary><paramref name="assess"/> runs the assessment for a scenario, so many hours ahead or to the end.</summary>
    /// <returns>The last summary, and the ids of the scenario and its latest snapshot.</returns>
    public async Task<(ImpactSummary Summary, long Scenario, long Snapshot)> PlayAsync(ExerciseScenario exercise, PastIncidents past, Func<long, double?, Task<ImpactSummary>> assess, CancellationToken cancellation)
    {
        var (id, taken) = await records.ChangeAsync(Caller.CommandLine, transaction => AddMissingAsync(transaction, [exercise.Opening, .. past.All()]), cancellation);
        if (taken.Count == 0)
        {
            await assess(id, FirstForecastHours);
            taken.Add((await snapshots.TakeAsync(id, "The first forecast of the fire's spread reaches six hours ahead.", Caller.CommandLine, cancellation)).Id);
        }

        var summary = await assess(id, null);
        if (taken.Count == 1)
        {
            await records.ChangeAsync(Caller.CommandLine, async transaction =>
            {
                await new DossierWriter(transaction).UpdateAsync(await transaction.Reader.GetAsync(RecordKinds.Scenarios, id), exercise.Worsened, new HashSet<Guid>());
                return id;
            }, cancellation);
            taken.Add((await snapshots.TakeAsync(id, "The forecast now reaches eleven hours ahead, and has the fire at Pedrallonga and at the hospital.", Caller.CommandLine, cancellation)).Id);
        }

        return (summary, id, taken.Max());
    }

    /// <returns>The first dossier's scenario and its snapshots.</returns>
    private static async Task<(long Id, List<long> Snapshots)> AddMissingAsync(RecordTransaction transaction, List<Dossier> dossiers)
    {
        var present = await transaction.Reader.WhereAsync(RecordKinds.Scenarios, "uid = ANY($2)", dossiers.Select(dossier => dossier.Scenario.Uid).ToArray());
        var added = await new DossierWriter(transaction).AddAsync(dossiers.ExceptBy(present.Select(scenario => scenario.Uid), dossier => dossier.Scenario.Uid), Visibility.Public);
        var id = present.Find(scenario => scenario.Uid == dossiers[0].Scenario.Uid)?.Id ?? added[0];
        return (id, [.. (await transaction.Reader.SnapshotIdsAsync([id]))[id]]);
    }
}
