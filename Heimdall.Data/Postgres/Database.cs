using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>The PostGIS database that holds all state: the agency's own, or else the embedded cluster.</summary>
internal sealed class Database : IAsyncDisposable
{
    private readonly EmbeddedCluster? cluster;

    private Database(string connectionString, EmbeddedCluster? cluster)
    {
        this.cluster = cluster;
        var settings = new NpgsqlConnectionStringBuilder(connectionString)
        {
            // Work ends when its caller cancels it; imports and assessments may rightly take hours.
            CommandTimeout = 0,
            Timezone = "UTC",
            ReadBufferSize = 1 << 16,
            WriteBufferSize = 1 << 16,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        settings.ApplicationName ??= "heimdall";
        Source = NpgsqlDataSource.Create(settings);
    }

    public NpgsqlDataSource Source { get; }

    /// <summary>Connects, and brings the schema up to date.</summary>
    public static async Task<Database> OpenAsync(string? connectionString, string dataDirectory, CancellationToken cancellation)
    {
        var cluster = connectionString is null ? await EmbeddedCluster.JoinAsync(dataDirectory, cancellation) : null;
        Database? database = null;
        try
        {
            database = new Database(connectionString ?? cluster!.ConnectionString, cluster);
            await Migrator.UpgradeAsync(database.Source, cancellation);
            return database;
        }
        catch (Exception failure)
        {
            if (((IAsyncDisposable?)database ?? cluster) is { } opened)
            {
                await opened.DisposeAsync();
            }

            // An ArgumentException would quote the connection string, which may hold a password.
            if (failure is ArgumentException or FormatException && cluster is null)
            {
                throw new SetupException("The connection string is not valid. Write it as Host=…;Database=…;Username=…;Password=…");
            }

            if (failure is NpgsqlException or System.Net.Sockets.SocketException)
            {
                throw new SetupException($"Cannot use the database: {failure.Message}", failure);
            }

            throw;
        }
    }

    /// <summary>Whether a failure means that the database is away or full, rather than that a statement was wrong.</summary>
    public static bool IsOutage(Exception failure) =>
        failure is NpgsqlException and not PostgresException
        || failure is PostgresException { SqlState: ['0', '8', ..] or ['5', '3', ..] or ['5', '7', 'P', ..] };

    public ValueTask<NpgsqlConnection> ConnectAsync(CancellationToken cancellation) => Source.OpenConnectionAsync(cancellation);

    /// <summary>Starts the embedded cluster again if it has died.</summary>
    public Task ReviveAsync(CancellationToken cancellation) => cluster?.EnsureRunningAsync(cancellation) ?? Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        if (cluster is not null)
        {
            await cluster.DisposeAsync();
        }
    }
}
