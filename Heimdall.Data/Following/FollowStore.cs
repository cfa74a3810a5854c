using System.Text.Json;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Npgsql;

namespace Heimdall.Data.Following;

/// <summary>
/// Which assessments are followed. Nothing records that an input changed: that is seen by comparing the versions that the latest
/// run read with the present ones, so no change can be lost, whoever made it and whether or not a server ran.
/// </summary>
internal sealed class FollowStore(Database database)
{
    public static async Task<List<FollowedAssessment>> ListAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var rows = await connection.ListAsync(
            new Sql("""
                SELECT name, job, author, turn, summary, failure, failed_versions, retry <= now() FROM heimdall.followed_assessments AS followed,
                LATERAL (SELECT summary FROM heimdall.assessment_runs WHERE name = followed.name ORDER BY id DESC LIMIT 1) AS latest
                """),
            row => (Name: row.GetString(0), Job: row.GetString(1), Author: row.GetString(2), Turn: row.GetInt64(3), Read: InputsOf(row.GetString(4)),
                Failure: row.IsDBNull(5) ? null : new FollowFailure(row.GetString(5), row.GetString(6), row.Optional<bool>(7))),
            cancellation);
        if (rows.Count == 0)
        {
            return [];
        }

        // Read second and not from the cache, so that the layers are never older than the runs.
        var layers = await LayerCatalogue.ReadAsync(connection, Caller.CommandLine, cancellation);
        return rows.ConvertAll(row => new FollowedAssessment(row.Name, row.Job, row.Author, row.Turn, row.Read, row.Failure, layers));
    }

    public async Task<List<FollowedAssessment>> ListAsync(CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await ListAsync(connection, cancellation);
    }

    public async Task<FollowedAssessment?> FindAsync(string name, CancellationToken cancellation) => (await ListAsync(cancellation)).Find(followed => followed.Name == name);

    /// <summary>The summary, with a first warning if its assessment is followed and has fallen behind.</summary>
    public async Task<ImpactSummary> WithStalenessAsync(ImpactSummary summary, CancellationToken cancellation) => await FindAsync(summary.Name, cancellation) is { Staleness: { } reason }
        ? summary with { Warnings = [$"This result is out of date: {reason}", .. summary.Warnings] }
        : summary;

    /// <summary>Waits for a run that is under way, so that none ends after this has.</summary>
    public async Task StopAsync(string name, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        await using var connection = await database.ConnectAsync(cancellation);
        if (!await ForgetAsync(connection, name, cancellation))
        {
            throw new NotFoundException($"No assessment {Excerpt.Of(name)} is being followed.");
        }
    }

    /// <returns>Whether it was followed. A removed assessment leaves its row behind, but is not.</returns>
    public static Task<bool> ForgetAsync(NpgsqlConnection connection, string name, CancellationToken cancellation) => connection.ScalarAsync<bool>(
        new Sql("DELETE FROM heimdall.followed_assessments WHERE name = $1 RETURNING EXISTS (SELECT FROM heimdall.assessment_runs WHERE name = $1)", name), cancellation);

    /// <summary>With no <paramref name="retry"/>, it waits for another change.</summary>
    public async Task RecordFailureAsync(FollowedAssessment followed, string reason, TimeSpan? retry, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(
            new Sql(
                "UPDATE heimdall.followed_assessments SET failure = $3, failed_versions = $4, retry = now() + $5::interval WHERE name = $1 AND turn = $2",
                followed.Name, followed.Turn, Excerpt.Printable(reason), followed.Versions, retry),
            cancellation);
    }

    private static InputVersion[] InputsOf(string summary)
    {
        using var document = JsonDocument.Parse(summary);
        return document.RootElement.GetProperty("inputs").Deserialize<InputVersion[]>(ImpactJson.Options)!;
    }
}
