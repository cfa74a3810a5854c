using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Records;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Scenarios;

/// <summary>The ids that a snapshot from elsewhere and its scenario have here.</summary>
internal sealed record Reception(long Scenario, long Snapshot, IReadOnlyList<string> Warnings);

/// <summary>Takes in snapshots from other servers.</summary>
internal static class SnapshotReception
{
    /// <summary>
    /// Keeps the snapshot, under its own number if that is free, and makes or updates the scenario with its uid. One that has come before changes nothing,
    /// and one that is older than the latest is only kept. <paramref name="visibility"/> is for a scenario that is new here.
    /// </summary>
    public static async Task<Reception> ReceiveAsync(RecordTransaction transaction, Snapshot given, Visibility visibility)
    {
        var (connection, cancellation, warnings) = (transaction.Connection, transaction.Cancellation, new List<string>());
        await connection.HoldAsync(LockSpace.Snapshots, "", cancellation);
        var snapshot = Checked(given);
        var scenario = (await RecordRows.SelectAsync(connection, RecordKinds.Scenarios, "uid = $1", [snapshot.Dossier.Scenario.Uid], cancellation)).FirstOrDefault();
        var same = await SnapshotRows.LatestAsync(connection, "uid = $1", [snapshot.Uid], cancellation);
        if ((scenario is not null && !transaction.Reader.Seen.ContainsKey(scenario.Audience)) || (same is not null && same.Scenario != scenario?.Id))
        {
            throw new ConflictException("The report's identifiers cannot be used on this server.");
        }

        if (same is not null)
        {
            return new(same.Scenario, same.Snapshot.Id, warnings);
        }

        var writer = new DossierWriter(transaction);
        var latest = scenario is null ? null : await SnapshotRows.LatestAsync(connection, "scenario = $1", [scenario.Id], cancellation);
        if (scenario is null)
        {
            scenario = await transaction.Reader.GetAsync(RecordKinds.Scenarios, (await writer.AddAsync([snapshot.Dossier], visibility))[0]);
        }
        else if (snapshot.Time < latest?.Snapshot.Time)
        {
            warnings.Add($"The report is older than snapshot {latest.Snapshot.Number} of the scenario. It was kept, and the scenario was left as it is.");
        }
        else
        {
            var local = latest is null ? null : SnapshotComparison.Compare(latest.Snapshot, await DossierStore.ReadAsync(transaction.Reader, scenario.Id));
            warnings.AddRange(local is { Attributes: [], Weather: [] } or null ? [] : [$"The report has replaced what was changed here since snapshot {local.Since}. The history of the layer scenarios keeps it."]);
            await writer.UpdateAsync(scenario, snapshot.Dossier, Uids(latest?.Snapshot.Dossier));
        }

        var before = await SnapshotRows.LatestAsync(connection, "scenario = $1 AND time <= $2", [scenario.Id, snapshot.Time], cancellation);
        var dossier = snapshot.Dossier with { Scenario = snapshot.Dossier.Scenario with { Id = scenario.Id } };
        var kept = snapshot with
        {
            Number = await SnapshotRows.NumberAsync(connection, scenario.Id, snapshot.Number, cancellation),
            Dossier = dossier,
            Evolution = snapshot.Evolution ?? (before is null ? null : SnapshotComparison.Compare(before.Snapshot, dossier)),
        };

        // They have no readers of their own here, and so are for all who see the scenario.
        var open = await transaction.AudienceAsync(Visibility.Public);
        var assessments = snapshot.Assessments.Select(state => new KeptAssessment(state with { Layers = new Dictionary<string, Layer>() }, open, open, null));
        return new(scenario.Id, await SnapshotRows.InsertAsync(connection, new(scenario.Id, kept, [.. assessments]), cancellation), warnings);
    }

    private static HashSet<Guid> Uids(Dossier? dossier) => dossier is null ? [] : [.. RecordKinds.OfScenario.SelectMany(kind => DossierWriter.RecordsOf(dossier, kind)).Select(record => record.Uid)];

    /// <summary>Here too, since a snapshot that is only kept is checked by nothing else.</summary>
    private static Snapshot Checked(Snapshot snapshot)
    {
        var reading = Reading.InUtc();
        RecordKinds.Scenarios.Read(ScenarioJson.Node(snapshot.Dossier.Scenario)!.AsObject(), reading);
        TextShape.Prose.Read(snapshot.Description, "The snapshot's description", reading);
        TextShape.Line.Read(snapshot.Author, "The snapshot's author", reading);
        var names = snapshot.Assessments.Select(state => Names.CheckedLayer(state.Summary.Name)).ToList();
        return names.Distinct().Count() < names.Count ? throw new InputException("The snapshot has two assessments of one name.") : snapshot with
        {
            Uid = snapshot.Uid == Guid.Empty ? Guid.NewGuid() : snapshot.Uid,
            Time = snapshot.Time.Kind == DateTimeKind.Local ? snapshot.Time.ToUniversalTime() : DateTime.SpecifyKind(snapshot.Time, DateTimeKind.Utc),
        };
    }
}
