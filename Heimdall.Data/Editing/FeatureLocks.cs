using System.Security.Cryptography;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Data.Editing;

/// <summary>
/// Locks that outlast a request. They are rows, timed by the database's clock, so all servers agree on them. The transaction
/// must hold a layer (<see cref="LayerTransaction.LockAsync"/>) before it asks about that layer's features.
/// </summary>
internal sealed class FeatureLocks(LayerTransaction transaction)
{
    private NpgsqlConnection Connection => transaction.Connection;

    /// <summary>A lock on nothing yet.</summary>
    public async Task<string> CreateAsync(TimeSpan duration, CancellationToken cancellation)
    {
        var id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        await Connection.ExecuteAsync(new Sql("INSERT INTO heimdall.feature_locks VALUES ($1, $2, $3, clock_timestamp() + $3)", id, transaction.Caller.Name, duration), cancellation);
        return id;
    }

    /// <returns>The features that are now in the lock; with <paramref name="needsAll"/>, all of them.</returns>
    public async Task<long[]> AddAsync(string lockId, Layer layer, long[] features, bool needsAll, CancellationToken cancellation)
    {
        var taken = await OthersAsync(lockId, layer, features, cancellation);
        if (needsAll && taken.Count > 0)
        {
            throw new LockException(LockFault.Taken, $"Nothing was locked, because {Describe(layer, taken)}.");
        }

        long[] free = [.. features.Except(taken.Select(other => other.Feature))];
        await Connection.ExecuteAsync(new Sql("INSERT INTO heimdall.locked_features SELECT $1, unnest($2), $3 ON CONFLICT DO NOTHING", layer.Table.Name, free, lockId), cancellation);
        return free;
    }

    /// <summary>Refuses a change to features that are in any lock but the one shown.</summary>
    public async Task GuardAsync(string? lockId, Layer layer, long[] features, CancellationToken cancellation)
    {
        if (await OthersAsync(lockId, layer, features, cancellation) is { Count: > 0 } taken)
        {
            throw new LockException(lockId is null ? LockFault.Needed : LockFault.Wrong, $"Nothing was changed, because {Describe(layer, taken)}.");
        }
    }

    /// <summary>Checks that the lock is the caller's and still runs, and starts its time again.</summary>
    public async Task RenewAsync(string lockId, TimeSpan? duration, CancellationToken cancellation)
    {
        var runs = await Connection.ScalarAsync<bool?>(
            new Sql("SELECT expires > clock_timestamp() FROM heimdall.feature_locks WHERE id = $1 AND holder = $2 FOR UPDATE", lockId, transaction.Caller.Name), cancellation);
        if (runs != true)
        {
            throw runs is null
                ? new LockException(LockFault.Wrong, $"You hold no lock {Excerpt.Of(lockId)}.")
                : new LockException(LockFault.Expired, "The lock has expired, or ended when its layer was replaced, removed or unlocked. Read the features again, and lock them anew.");
        }

        await Connection.ExecuteAsync(
            new Sql("UPDATE heimdall.feature_locks SET duration = coalesce($2::interval, duration), expires = clock_timestamp() + coalesce($2::interval, duration) WHERE id = $1", lockId, duration),
            cancellation);
    }

    /// <summary>What a lock holds, by the name of the layer.</summary>
    public Task<List<(string Layer, long Feature)>> FeaturesAsync(string lockId, CancellationToken cancellation) => Connection.ListAsync(
        new Sql("SELECT name, feature FROM heimdall.locked_features JOIN heimdall.layers USING (table_name) WHERE lock_id = $1 AND table_schema = $2 ORDER BY 1, 2", lockId, LayerSql.Schema),
        row => (row.GetString(0), row.GetInt64(1)),
        cancellation);

    public Task ReleaseAsync(string lockId, CancellationToken cancellation) =>
        Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.feature_locks WHERE id = $1", lockId), cancellation);

    public Task ReleaseAsync(string lockId, Layer layer, long[] features, CancellationToken cancellation) => Connection.ExecuteAsync(
        new Sql("DELETE FROM heimdall.locked_features WHERE lock_id = $1 AND table_name = $2 AND feature = ANY($3)", lockId, layer.Table.Name, features), cancellation);

    /// <summary>Makes every lock on any of a layer's features expire now.</summary>
    /// <returns>How many there were.</returns>
    public Task<int> BreakAsync(Layer layer, CancellationToken cancellation) => Connection.ExecuteAsync(
        new Sql(
            """
            WITH freed AS (DELETE FROM heimdall.locked_features WHERE table_name = $1 RETURNING lock_id)
            UPDATE heimdall.feature_locks SET expires = clock_timestamp() WHERE id IN (SELECT lock_id FROM freed) AND expires > clock_timestamp()
            """,
            layer.Table.Name),
        cancellation);

    /// <summary>Forgets the locks that expired long ago. It waits for nobody, and comes last so that nobody waits long for it.</summary>
    public Task SweepAsync(CancellationToken cancellation) => Connection.ExecuteAsync(
        new Sql("DELETE FROM heimdall.feature_locks WHERE id IN (SELECT id FROM heimdall.feature_locks WHERE expires < now() - interval '7 days' FOR UPDATE SKIP LOCKED)"), cancellation);

    private static string Describe(Layer layer, List<(long Feature, string Holder, DateTime Expires)> taken) =>
        $"{layer.Name}.{taken[0].Feature} is locked by {taken[0].Holder} until {IsoTime.Format(taken[0].Expires)}" + (taken.Count > 1 ? $", and {taken.Count - 1:N0} more are locked" : "");

    private async Task<List<(long Feature, string Holder, DateTime Expires)>> OthersAsync(string? lockId, Layer layer, long[] features, CancellationToken cancellation)
    {
        // FOR SHARE waits for a renewal that is under way, so a lock cannot be both renewed and taken over.
        await Connection.ExecuteAsync(
            new Sql(
                """
                DELETE FROM heimdall.locked_features WHERE table_name = $1 AND feature = ANY($2)
                AND EXISTS (SELECT FROM heimdall.feature_locks WHERE id = lock_id AND expires <= statement_timestamp() AND id IS DISTINCT FROM $3::text FOR SHARE)
                """,
                layer.Table.Name,
                features,
                lockId),
            cancellation);
        return await Connection.ListAsync(
            new Sql(
                """
                SELECT feature, holder, date_trunc('second', expires) FROM heimdall.locked_features JOIN heimdall.feature_locks ON id = lock_id
                WHERE table_name = $1 AND feature = ANY($2) AND id IS DISTINCT FROM $3::text ORDER BY feature
                """,
                layer.Table.Name,
                features,
                lockId),
            row => (row.GetInt64(0), row.GetString(1), row.GetDateTime(2)),
            cancellation);
    }
}
