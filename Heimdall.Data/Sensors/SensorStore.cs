using System.Collections.Concurrent;
using System.Data;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Npgsql;

namespace Heimdall.Data.Sensors;

/// <summary>Work that follows from changes to sensors, and is committed with them: rules, layers.</summary>
internal interface ISensorWatcher
{
    /// <summary>Called for every transaction, so it must cost next to nothing when there is nothing to do.</summary>
    Task ChangedAsync(SensorTransaction transaction);
}

/// <summary>The way in to sensors and their observations.</summary>
internal sealed class SensorStore(Database database, ChangeFeed changes, Reprojection reprojection, IEnumerable<ISensorWatcher> watchers) : IDisposable
{
    /// <summary>Of the change feed: sensors or their meanings have changed. Observations are not announced.</summary>
    public const string Subject = "sensors";

    // A writer may need a second connection, for a partition. A crowd of them must not take them all, nor keep readers out.
    private const int MaxWriters = 16, Attempts = 3;

    private readonly SemaphoreSlim turns = new(MaxWriters);
    private readonly ConcurrentDictionary<int, bool> months = new();

    /// <summary>What <paramref name="read"/> sees is of one moment, and no writer holds it up.</summary>
    public async Task<T> ReadAsync<T>(Caller caller, Func<SensorReader, Task<T>> read, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var moment = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        return await read(await SensorReader.OpenAsync(connection, caller, cancellation));
    }

    /// <summary>All that <paramref name="change"/> does is committed before this returns, or none of it. After a deadlock it is called again.</summary>
    public async Task<T> ChangeAsync<T>(Caller caller, Func<SensorTransaction, Task<T>> change, CancellationToken cancellation)
    {
        caller.Demand(Permission.WriteSensors);
        await turns.WaitAsync(cancellation);
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    return await TryAsync(caller, change, cancellation);
                }
                catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.DeadlockDetected && attempt < Attempts)
                {
                    // Two writers took the same sensors in different orders, and the other has gone on.
                }
            }
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();

    /// <summary>Outside the writer's transaction, whose end others would otherwise have to wait for.</summary>
    internal async Task PartitionAsync(DateTime time, CancellationToken cancellation)
    {
        if (!months.ContainsKey((time.Year * 12) + time.Month))
        {
            await using var connection = await database.ConnectAsync(cancellation);
            await connection.ExecuteAsync(new Sql("SELECT heimdall_sensors.make_partition($1)", time), cancellation);
            months[(time.Year * 12) + time.Month] = true;
        }
    }

    private async Task<T> TryAsync<T>(Caller caller, Func<SensorTransaction, Task<T>> change, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var layers = new LayerTransaction(await connection.BeginTransactionAsync(cancellation), caller, changes, reprojection);
        var transaction = new SensorTransaction(this, layers, await SensorReader.ForWritingAsync(connection, caller, cancellation));
        var result = await change(transaction);
        foreach (var watcher in watchers)
        {
            await watcher.ChangedAsync(transaction);
        }

        await layers.CommitAsync(CancellationToken.None);
        return result;
    }
}
