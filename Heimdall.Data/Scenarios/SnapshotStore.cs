using System.Data;
using Heimdall.Data.Access;
using Heimdall.Data.Evolution;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>Takes and reads snapshots. One is whole whoever takes it, and each reader gets the assessments of it that they may see.</summary>
internal sealed class SnapshotStore(Database database, RecordStore records, EvolutionThresholds configured)
{
    private const int Attempts = 3;

    /// <summary>The latest of the reader's snapshots that meet a condition on the columns fid, scenario and number.</summary>
    public static async Task<Snapshot?> FindAsync(RecordReader reader, string condition, params object?[] values)
    {
        if (await SnapshotRows.LatestAsync(reader.Connection, condition, values, reader.Cancellation) is not { } kept || await reader.FindAsync(RecordKinds.Scenarios, [kept.Scenario]) is [])
        {
            return null;
        }

        var seen = kept.Assessments.Where(each => reader.Seen.ContainsKey(each.Audience)).Select(each => reader.Seen.ContainsKey(each.EvolutionAudience) ? each.State : each.State with { Evolution = null });
        var earlier = await reader.Connection.ListAsync(
            new Sql(
                "SELECT name FROM heimdall_records.snapshot_assessments JOIN heimdall_records.snapshots ON fid = snapshot WHERE scenario = $1 AND number = $2 AND audience = ANY($3) ORDER BY name",
                kept.Scenario, kept.Snapshot.Evolution?.Since ?? -1, reader.Seen.Keys.ToArray()),
            row => row.GetString(0),
            reader.Cancellation);
        var snapshot = (kept.Snapshot with { Assessments = [.. seen] }).Narrated(earlier, isReceived: kept.Assessments.Any(each => each.Job is null));
        return reader.Caller.IsSignedIn ? snapshot : snapshot.WithoutAuthors();
    }

    public Task<Snapshot> GetAsync(long id, Caller caller, CancellationToken cancellation) =>
        records.ReadAsync(caller, async reader => await FindAsync(reader, "fid = $1", id) ?? throw new NotFoundException($"There is no snapshot {id}."), cancellation);

    /// <summary>With no number, the scenario's latest.</summary>
    public Task<Snapshot> OfScenarioAsync(long scenario, long? number, Caller caller, CancellationToken cancellation) => records.ReadAsync(caller, async reader =>
    {
        await reader.GetAsync(RecordKinds.Scenarios, scenario);
        return await FindAsync(reader, "scenario = $1 AND number = coalesce($2::bigint, number)", scenario, number)
            ?? throw new NotFoundException($"The scenario {scenario} has no snapshot{(number is null ? " yet" : $" {number}")}.");
    }, cancellation);

    public async Task<Snapshot> TakeAsync(long scenario, string? description, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        long id;
        await using (var connection = await database.ConnectAsync(cancellation))
        {
            id = await connection.HoldingAsync(LockSpace.Snapshots, "", async () =>
            {
                for (var attempt = 1; ; attempt++)
                {
                    try
                    {
                        await using var moment = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
                        var taken = await WriteAsync(connection, scenario, description, caller, cancellation);
                        await moment.CommitAsync(CancellationToken.None);
                        return taken;
                    }
                    catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.SerializationFailure && attempt < Attempts)
                    {
                        // The scenario was deleted meanwhile, or someone else made an audience that this needs.
                    }
                }
            }, cancellation);
        }

        return await GetAsync(id, caller, cancellation);
    }

    /// <summary>As <see cref="SnapshotReception.ReceiveAsync"/>, in a transaction of its own.</summary>
    public Task<Reception> ReceiveAsync(Snapshot snapshot, Caller caller, CancellationToken cancellation) =>
        records.ChangeAsync(caller, transaction => SnapshotReception.ReceiveAsync(transaction, snapshot, Visibility.SignedIn), cancellation);

    /// <summary>Retires the copies of layers whose snapshots have gone with their scenarios.</summary>
    public async Task SweepAsync(CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        if (await connection.TryHoldAsync(LockSpace.Snapshots, "", cancellation))
        {
            await connection.ExecuteAsync(
                new Sql("""
                    WITH unused AS (
                        DELETE FROM heimdall_records.frozen_layers WHERE NOT EXISTS (SELECT FROM heimdall_records.snapshot_assessments WHERE layers @> ARRAY[version]) RETURNING table_name)
                    INSERT INTO heimdall.retired_tables (table_name) SELECT table_name FROM unused
                    """),
                cancellation);
            await transaction.CommitAsync(cancellation);
        }
    }

    /// <summary>The assessment of that name or, where the incident went on under a new one, the only one that there was of the hazard.</summary>
    private static KeptAssessment? Forerunner(KeptSnapshot? previous, Situation now) =>
        (previous?.Assessments.FirstOrDefault(old => old.State.Summary.Name == now.Job.Name)
            ?? (previous?.Assessments is [var only] && only.State.Summary.Hazard.Type == now.Summary.Hazard.Type ? only : null)) is { Job: not null } found ? found : null;

    private async Task<long> WriteAsync(NpgsqlConnection connection, long scenario, string? description, Caller caller, CancellationToken cancellation)
    {
        await (await RecordReader.OpenAsync(connection, caller, cancellation)).GetAsync(RecordKinds.Scenarios, scenario);
        var whole = await RecordReader.OpenAsync(connection, Caller.CommandLine, cancellation);
        var dossier = await DossierStore.ReadAsync(whole, scenario);
        var previous = await SnapshotRows.LatestAsync(connection, "scenario = $1", [scenario], cancellation);
        var (freezer, assessments) = (new FrozenAssessments(connection, cancellation), new List<KeptAssessment>());
        foreach (var name in (await ScenarioAssessments.OfAsync(whole, [scenario]))[scenario].Select(assessment => assessment.Name))
        {
            var now = (await freezer.FreezeAsync(name))!;
            var (state, audience) = (await freezer.StateAsync(now), await Audiences.IdAsync(connection, now.Visibility, cancellation));
            if (Forerunner(previous, now) is { } old)
            {
                var comparison = new Comparison(new(old.Job!, old.State.Summary, old.State.Layers, whole.Seen[old.Audience]), now, now.Job.Evolution?.Over(configured) ?? configured);
                var (evolution, _) = await new EvolutionTable(connection, comparison, cancellation).WriteAsync(EvolutionLayer.Label, Lifetime.Scratch);
                assessments.Add(new(state with { Evolution = evolution, Layers = now.Layers }, audience, await Audiences.IdAsync(connection, comparison.Visibility, cancellation), now.Job));
            }
            else
            {
                assessments.Add(new(state with { Layers = now.Layers }, audience, audience, now.Job));
            }
        }

        var time = await connection.ScalarAsync<DateTime>(new Sql("SELECT date_trunc('milliseconds', now())"), cancellation);
        var snapshot = new Snapshot(await SnapshotRows.NumberAsync(connection, scenario, null, cancellation), time, dossier)
        {
            Uid = Guid.NewGuid(),
            Author = caller.Name,
            Description = description,
            Evolution = previous is null ? null : SnapshotComparison.Compare(previous.Snapshot, dossier),
        };
        return await SnapshotRows.InsertAsync(connection, new(scenario, snapshot, assessments), cancellation);
    }
}
