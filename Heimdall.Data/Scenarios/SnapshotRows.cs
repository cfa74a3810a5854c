using System.Text.Json;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>An assessment in a snapshot, with who may see it and its evolution. One that was received has no job.</summary>
internal sealed record KeptAssessment(AssessmentState State, int Audience, int EvolutionAudience, ImpactJob? Job);

/// <summary>The snapshot has no assessments of its own.</summary>
internal sealed record KeptSnapshot(long Scenario, Snapshot Snapshot, IReadOnlyList<KeptAssessment> Assessments);

/// <summary>Snapshots as rows. It checks no rights.</summary>
internal static class SnapshotRows
{
    /// <summary>The latest of those that meet a condition, which is SQL written by the caller.</summary>
    public static async Task<KeptSnapshot?> LatestAsync(NpgsqlConnection connection, string condition, object?[] values, CancellationToken cancellation)
    {
        var found = await connection.ListAsync(
            new Sql($"SELECT fid, scenario, document FROM heimdall_records.snapshots WHERE {condition} ORDER BY time DESC, number DESC LIMIT 1", values),
            row => new KeptSnapshot(row.GetInt64(1), JsonSerializer.Deserialize<Snapshot>(row.GetString(2), ScenarioJson.Options)! with { Id = row.GetInt64(0) }, []),
            cancellation);
        if (found is not [var kept])
        {
            return null;
        }

        var rows = await connection.ListAsync(
            new Sql("SELECT state, audience, evolution_audience, job, layers FROM heimdall_records.snapshot_assessments WHERE snapshot = $1 ORDER BY name", kept.Snapshot.Id),
            row => (
                Kept: new KeptAssessment(
                    JsonSerializer.Deserialize<AssessmentState>(row.GetString(0), ScenarioJson.Options)!, row.GetInt32(1), row.GetInt32(2), row.IsDBNull(3) ? null : ImpactJson.ReadJob(row.GetString(3))),
                Versions: row.GetFieldValue<long[]>(4)),
            cancellation);
        var assessments = new List<KeptAssessment>();
        foreach (var (assessment, versions) in rows)
        {
            var layers = await LayerRows.FrozenAsync(connection, versions, cancellation);
            assessments.Add(assessment with { State = assessment.State with { Layers = layers.ToDictionary(layer => layer.Label()) } });
        }

        return kept with { Assessments = assessments };
    }

    /// <summary>The wanted number if it is free, or else the next.</summary>
    public static Task<int> NumberAsync(NpgsqlConnection connection, long scenario, int? wanted, CancellationToken cancellation) => connection.ScalarAsync<int>(
        new Sql(
            "SELECT CASE WHEN $2::integer BETWEEN 0 AND 1e9 AND NOT coalesce(bool_or(number = $2), false) THEN $2 ELSE coalesce(max(number) + 1, 0) END FROM heimdall_records.snapshots WHERE scenario = $1",
            scenario,
            wanted),
        cancellation);

    /// <returns>Its id.</returns>
    public static async Task<long> InsertAsync(NpgsqlConnection connection, KeptSnapshot kept, CancellationToken cancellation)
    {
        var snapshot = kept.Snapshot with { Id = 0, Assessments = [] };
        var id = await connection.ScalarAsync<long>(
            new Sql(
                "INSERT INTO heimdall_records.snapshots (uid, scenario, number, time, author, description, document) VALUES ($1, $2, $3, $4, $5, $6, $7::json) RETURNING fid",
                snapshot.Uid, kept.Scenario, snapshot.Number, snapshot.Time, snapshot.Author, snapshot.Description, JsonSerializer.Serialize(snapshot, ScenarioJson.Options)),
            cancellation);
        foreach (var (state, audience, evolutionAudience, job) in kept.Assessments)
        {
            await connection.ExecuteAsync(
                new Sql(
                    "INSERT INTO heimdall_records.snapshot_assessments VALUES ($1, $2, $3, $4, $5::json, $6::json, $7)",
                    id, state.Summary.Name, audience, evolutionAudience, JsonSerializer.Serialize(state, ScenarioJson.Options),
                    job is null ? null : ImpactJson.Write(job), state.Layers.Values.Select(layer => layer.Version).ToArray()),
                cancellation);
        }

        return id;
    }
}
