using System.Data;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Matching;
using Npgsql;

namespace Heimdall.Data.Matching;

/// <summary>
/// Every scenario's profile, in memory. It asks the database what has changed each time it is used, and not the change feed:
/// a notification can arrive after the writer, on another server, has had its answer and asked for a match.
/// </summary>
internal sealed class ScenarioIndex : IDisposable
{
    // The table gets a new file when it is emptied or restored, which no revision tells of.
    private const string MomentSql = $"SELECT pg_current_snapshot()::text, pg_relation_filenode('{MatchRows.Table}')::bigint, pg_snapshot_xmax(pg_current_snapshot())::text::bigint";

    private const string RevisedSql = """
        SELECT fid FROM heimdall_records.scenario_revisions
        WHERE (writer >= pg_snapshot_xmax($1::pg_snapshot) AND writer < pg_snapshot_xmax($2::pg_snapshot)) OR writer = ANY(ARRAY(SELECT pg_snapshot_xip($1::pg_snapshot)))
        """;

    private readonly SemaphoreSlim gate = new(1);
    private volatile State? state;

    /// <summary>Holds all that was committed before the call. The connection must not be in a transaction.</summary>
    public async Task<Profile[]> CurrentAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        if (state is { } known && known.Moment == await MomentAsync(connection, cancellation))
        {
            return known.Profiles;
        }

        await gate.WaitAsync(cancellation);
        try
        {
            await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
            var now = await MomentAsync(connection, cancellation);
            var profiles = state is { } last && last.Moment.File == now.File && last.Moment.NextWriter <= now.NextWriter
                ? await RevisedAsync(connection, last, now, cancellation)
                : [.. await ReadAsync(connection, new Sql($"SELECT {MatchRows.Compared} FROM {MatchRows.Table}"), cancellation)];
            state = new(now, profiles);
            return profiles;
        }
        finally
        {
            gate.Release();
        }
    }

    public void Dispose() => gate.Dispose();

    private static async Task<Profile[]> RevisedAsync(NpgsqlConnection connection, State last, Moment now, CancellationToken cancellation)
    {
        var ids = (await connection.ListAsync(new Sql(RevisedSql, last.Moment.Snapshot, now.Snapshot), row => row.GetInt64(0), cancellation)).ToHashSet();
        if (ids.Count == 0)
        {
            return last.Profiles;
        }

        var revised = await ReadAsync(connection, new Sql($"SELECT {MatchRows.Compared} FROM {MatchRows.Table} WHERE fid = ANY($1)", ids.ToArray()), cancellation);
        return [.. last.Profiles.Where(profile => !ids.Contains(profile.Id)), .. revised];
    }

    private static Task<List<Profile>> ReadAsync(NpgsqlConnection connection, Sql sql, CancellationToken cancellation) =>
        connection.ListAsync(sql, row => new Profile(MatchRows.ReadCompared(row), row.GetInt32(0)), cancellation);

    private static async Task<Moment> MomentAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        (await connection.ListAsync(new Sql(MomentSql), row => new Moment(row.GetString(0), row.GetInt64(1), row.GetInt64(2)), cancellation))[0];

    private sealed record Moment(string Snapshot, long File, long NextWriter);

    private sealed record State(Moment Moment, Profile[] Profiles);
}
