using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>Which assessments belong to which scenarios. An assessment keeps its own readers, whoever sees the scenario.</summary>
internal static class ScenarioAssessments
{
    private const string Table = "heimdall_records.scenario_assessments";

    /// <summary>Before a run, so that a wrong id costs no work.</summary>
    public static async Task CheckAsync(LayerTransaction transaction, ImpactJob job, CancellationToken cancellation)
    {
        if (job is { Scenario: { } scenario, Turn: null })
        {
            await (await RecordReader.OpenAsync(transaction.Connection, transaction.Caller, cancellation)).GetAsync(RecordKinds.Scenarios, scenario);
        }
    }

    /// <summary>A run that nobody asked for joins nothing, so it does not undo an officer's removal.</summary>
    public static Task JoinAsync(LayerTransaction transaction, ImpactJob job, CancellationToken cancellation) =>
        job is { Scenario: { } scenario, Turn: null } ? AddAsync(transaction.Connection, scenario, [job.Name], cancellation) : Task.CompletedTask;

    /// <summary>Those that the reader sees, by scenario.</summary>
    public static async Task<ILookup<long, StoredAssessment>> OfAsync(RecordReader reader, long[] scenarios)
    {
        var links = await reader.Connection.ListAsync(
            new Sql($"SELECT scenario, assessment FROM {Table} WHERE scenario = ANY($1) ORDER BY assessment", [scenarios]), row => (Scenario: row.GetInt64(0), Name: row.GetString(1)), reader.Cancellation);
        var seen = new Dictionary<string, StoredAssessment?>();
        foreach (var name in links.Select(link => link.Name).Distinct())
        {
            seen[name] = await FindAsync(reader, name);
        }

        return links.Where(link => seen[link.Name] is not null).ToLookup(link => link.Scenario, link => seen[link.Name]!);
    }

    /// <summary>Those that the caller does not see stay as they are.</summary>
    public static async Task SetAsync(RecordTransaction records, long scenario, IReadOnlyList<string> names)
    {
        foreach (var name in names)
        {
            _ = await FindAsync(records.Reader, name) ?? throw new NotFoundException($"There is no assessment {Excerpt.Of(name)}.");
        }

        var leaving = (await OfAsync(records.Reader, [scenario]))[scenario].Select(assessment => assessment.Name).Except(names).ToArray();
        if (await records.Connection.ExecuteAsync(new Sql($"DELETE FROM {Table} WHERE scenario = $1 AND assessment = ANY($2)", scenario, leaving), records.Cancellation) > 0)
        {
            await RecordTransaction.TouchAsync(records.Connection, RecordKinds.Scenarios, scenario, records.Cancellation);
        }

        await AddAsync(records.Connection, scenario, [.. names], records.Cancellation);
    }

    /// <summary>A plan is seen by all who see the scenario, so it tells only of the assessments that they all may see.</summary>
    public static async Task<string> SituationAsync(RecordReader reader, long id)
    {
        var scenario = await reader.GetAsync(RecordKinds.Scenarios, id);
        var open = (await OfAsync(reader, [id]))[id].Where(assessment => assessment.Visibility.Admits(reader.Seen[scenario.Audience]));
        return SituationText.Of(scenario.As<Scenario>(), open.Select(assessment => assessment.Summary));
    }

    private static async Task<StoredAssessment?> FindAsync(RecordReader reader, string name) =>
        (await AssessmentStore.LatestAsync(reader.Connection, name, reader.Cancellation)).Find(assessment => reader.Caller.Sees(assessment.Visibility));

    private static async Task AddAsync(NpgsqlConnection connection, long scenario, string[] names, CancellationToken cancellation)
    {
        // The scenario may have been deleted while the assessment ran.
        var add = new Sql($"INSERT INTO {Table} SELECT fid, unnest($2) FROM (SELECT fid FROM heimdall_records.scenarios WHERE fid = $1 FOR NO KEY UPDATE) AS own ON CONFLICT DO NOTHING", scenario, names);
        if (await connection.ExecuteAsync(add, cancellation) > 0)
        {
            await RecordTransaction.TouchAsync(connection, RecordKinds.Scenarios, scenario, cancellation);
        }
    }
}
