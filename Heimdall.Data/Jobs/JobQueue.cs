using System.Threading.Channels;
using Hangfire;
using Hangfire.Common;
using Hangfire.PostgreSql;
using Heimdall.Data.Postgres;
using Npgsql;

namespace Heimdall.Data.Jobs;

/// <summary>
/// Hands jobs to Hangfire, and runs its workers. A job's row is committed before it is offered, and any server offers
/// it again while it is unfinished and no worker holds its lock. So a job outlives a crash at any point, and an
/// offer too many does no harm. Hangfire is started with the first job: a server that has none pays nothing for it.
/// </summary>
internal sealed class JobQueue(Database database)
{
    private const int Workers = 4;
    private const int KeptDays = 30;
    private const long InstallLock = 0x48616E6766697265;
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(2);

    // Where no server reads these, they are dropped, and the rows fall due.
    private readonly Channel<Guid> offers = Channel.CreateBounded<Guid>(new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropWrite });

    public void Offer(Guid job) => offers.Writer.TryWrite(job);

    /// <summary>Works until cancelled. Jobs under way are then broken off, for the next start or another server.</summary>
    public async Task ServeAsync(JobRunner runner, Action<Exception> onFailure, CancellationToken stopping)
    {
        var watching = WatchAsync(onFailure, stopping);
        var worker = new JobWorker(runner, onFailure, stopping);
        (BackgroundJobClient Client, BackgroundJobServer Server)? hangfire = null;
        try
        {
            await foreach (var job in offers.Reader.ReadAllAsync(stopping))
            {
                try
                {
                    hangfire ??= await StartAsync(worker, stopping);
                    hangfire.Value.Client.Enqueue<JobWorker>(taker => taker.Take(job));
                }
                catch (Exception failure) when (!stopping.IsCancellationRequested)
                {
                    onFailure(failure);
                }
            }
        }
        finally
        {
            hangfire?.Server.Dispose();
            await watching;
        }
    }

    public static async Task<JobStorage> StorageAsync(Database database, CancellationToken cancellation)
    {
        // Hangfire makes its own tables, and two servers must not do so at once.
        await using var connection = await database.ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync(new Sql("SELECT pg_advisory_xact_lock($1)", InstallLock), cancellation);
        return new PostgreSqlStorage(new Connections(database), new PostgreSqlStorageOptions
        {
            SchemaName = "heimdall_queue",
            EnableLongPolling = true,
            QueuePollInterval = TimeSpan.FromSeconds(5),
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            StartupConnectionMaxRetries = 0,
            AllowDegradedModeWithoutStorage = false,
        });
    }

    private async Task<(BackgroundJobClient, BackgroundJobServer)> StartAsync(JobWorker worker, CancellationToken cancellation)
    {
        var storage = await StorageAsync(database, cancellation);

        // Without filters Hangfire retries nothing. Whether to is decided by the job's row.
        var filters = new JobFilterCollection();
        var options = new BackgroundJobServerOptions { WorkerCount = Workers, Activator = worker, FilterProvider = filters, ShutdownTimeout = TimeSpan.FromSeconds(5) };
        return (new BackgroundJobClient(storage, filters), new BackgroundJobServer(options, storage));
    }

    private async Task WatchAsync(Action<Exception> onFailure, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Round);
        do
        {
            try
            {
                await using var connection = await database.ConnectAsync(cancellation);
                var due = new Sql(
                    $"""
                    UPDATE heimdall.jobs SET due = now() + interval '30 seconds'
                    WHERE CASE WHEN finished IS NULL AND due <= now() THEN pg_try_advisory_xact_lock({JobRows.LockKey("id")}) END AND finished IS NULL RETURNING id
                    """);
                (await connection.ListAsync(due, row => row.GetGuid(0), cancellation)).ForEach(Offer);
                await connection.ExecuteAsync(new Sql($"DELETE FROM heimdall.jobs WHERE created < now() - interval '{KeptDays} days' AND finished IS NOT NULL"), cancellation);
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                onFailure(failure);
            }
        }
        while (await timer.WaitForNextTickAsync(cancellation));
    }

    private sealed class Connections(Database database) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => database.Source.CreateConnection();
    }
}
