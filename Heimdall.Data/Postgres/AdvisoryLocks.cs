using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>The first key of each kind of advisory lock, in one list so that no two clash. Servers of different versions may share a database: never renumber.</summary>
internal enum LockSpace
{
    Layer = 1,
    Assessment = 2,
    ForeignData = 3,
    Snapshots = 4,
    SensorDictionary = 5,
    Incident = 6,
    Rerun = 11,
    PulledSensor = 22,
    SensorRules = 23,
    IncidentImport = 12,
    Bulletins = 31,
}

internal static class AdvisoryLocks
{
    /// <summary>Waits for the lock, and holds it until the transaction ends.</summary>
    public static Task HoldAsync(this NpgsqlConnection connection, LockSpace space, string name, CancellationToken cancellation) =>
        connection.ExecuteAsync(Call("pg_advisory_xact_lock", space, name), cancellation);

    /// <summary>The same, beside others who only share it.</summary>
    public static Task ShareAsync(this NpgsqlConnection connection, LockSpace space, string name, CancellationToken cancellation) =>
        connection.ExecuteAsync(Call("pg_advisory_xact_lock_shared", space, name), cancellation);

    public static Task<bool> TryHoldAsync(this NpgsqlConnection connection, LockSpace space, string name, CancellationToken cancellation) =>
        connection.ScalarAsync<bool>(Call("pg_try_advisory_xact_lock", space, name), cancellation);

    /// <summary>For work that begins its own transactions, and whose snapshot must not be older than the wait.</summary>
    public static async Task<T> HoldingAsync<T>(this NpgsqlConnection connection, LockSpace space, string name, Func<Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            await connection.ExecuteAsync(Call("pg_advisory_lock", space, name), cancellation);
            return await work();
        }
        finally
        {
            // A connection that has broken has lost the lock already.
            if (connection.State == System.Data.ConnectionState.Open)
            {
                await connection.ExecuteAsync(Call("pg_advisory_unlock", space, name), CancellationToken.None);
            }
        }
    }

    private static Sql Call(string function, LockSpace space, string name) => new($"SELECT {function}($1, hashtext($2))", (int)space, name);
}
