using System.Diagnostics;
using System.Text;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>
/// The private PostgreSQL in the data directory. Any number of Heimdall processes share it: each holds a shared
/// lock while it runs, the first starts the cluster and the last stops it. It listens only on a Unix socket in a
/// folder that no other user can enter, and so needs no password.
/// </summary>
internal sealed class EmbeddedCluster : IAsyncDisposable
{
    public const string LogName = "postgresql.log";

    // A socket's whole path may have 107 bytes, and its file name takes 14.
    private const int MaxSocketFolder = 90;
    private const long MaxLogBytes = 10 << 20;

    private static readonly string[] Settings =
    [
        "listen_addresses=", "port=5432", $"unix_socket_directories={ClusterPrograms.Home}", "timezone=UTC",
    ];

    // Written once, so that an administrator can tune them. Spatial queries are short, and JIT only delays them.
    private const string Tuning = """

        shared_buffers = 512MB
        work_mem = 32MB
        maintenance_work_mem = 256MB
        max_wal_size = 2GB
        max_connections = 200
        random_page_cost = 1.1
        jit = off
        # Lets a new layer skip the write-ahead log. Streaming replicas need 'replica' and some senders.
        wal_level = minimal
        max_wal_senders = 0

        """;

    private readonly string home;
    private readonly FolderLock startAndStop;
    private readonly FolderLock inUse;
    private readonly ClusterPrograms programs;

    private EmbeddedCluster(string dataDirectory)
    {
        home = Path.Combine(dataDirectory, "postgresql");
        try
        {
            Directory.CreateDirectory(dataDirectory);
            if (OperatingSystem.IsLinux())
            {
                Directory.CreateDirectory(home, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            }
            else
            {
                throw new SetupException("The embedded database runs on Linux only. Set a connection string in the configuration.");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SetupException($"Cannot use the data directory {dataDirectory}: {failure.Message} Choose another with --data.", failure);
        }

        startAndStop = new FolderLock(dataDirectory);
        inUse = new FolderLock(home);
        programs = new ClusterPrograms(home);

        // Npgsql reads commas and colons in a host as a list and a port.
        var isPlain = Encoding.UTF8.GetByteCount(home) <= MaxSocketFolder && home.AsSpan().IndexOfAny(",:") < 0;
        ConnectionString = new NpgsqlConnectionStringBuilder { Host = isPlain ? home : inUse.Alias, Username = "heimdall", Database = "postgres" }.ToString();
    }

    public string ConnectionString { get; }

    private string Cluster => Path.Combine(home, "cluster");

    private string Version => File.ReadAllText(Path.Combine(Cluster, "PG_VERSION")).Trim();

    public static async Task<EmbeddedCluster> JoinAsync(string dataDirectory, CancellationToken cancellation)
    {
        var cluster = new EmbeddedCluster(Path.GetFullPath(dataDirectory));
        await cluster.EnsureRunningAsync(cancellation);
        return cluster;
    }

    public async Task EnsureRunningAsync(CancellationToken cancellation)
    {
        await Task.Run(startAndStop.WaitExclusive, cancellation);
        try
        {
            inUse.WaitShared();
            if (!Directory.Exists(Cluster))
            {
                await CreateAsync(cancellation);
            }

            // Waits out a start, a stop or a crash recovery that a dead process left under way.
            var waited = Stopwatch.StartNew();
            while (!await AnswersAsync(cancellation))
            {
                if (waited.Elapsed > TimeSpan.FromMinutes(5))
                {
                    throw new SetupException($"The embedded database does not answer. See {Path.Combine(home, LogName)}.");
                }

                await (ClusterProcesses().Any() ? Task.Delay(100, cancellation) : StartAsync());
            }
        }
        finally
        {
            startAndStop.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        using (startAndStop)
        using (inUse)
        {
            startAndStop.WaitExclusive();
            if (inUse.TryExclusive() && Directory.Exists(Cluster) && ClusterProcesses().Any())
            {
                await ControlAsync("stop", "--mode", "fast");
            }
        }
    }

    /// <summary>Made under another name first, so that a cluster is either whole or absent.</summary>
    private async Task CreateAsync(CancellationToken cancellation)
    {
        var unfinished = Cluster + ".new";
        if (Directory.Exists(unfinished))
        {
            Directory.Delete(unfinished, recursive: true);
        }

        await programs.RunAsync(
            version: null,
            "initdb",
            ["--pgdata", $"{ClusterPrograms.Home}/cluster.new", "--username", "heimdall", "--auth", "trust", "--encoding", "UTF8", "--locale", "C.UTF-8"],
            cancellation);
        await File.AppendAllTextAsync(Path.Combine(unfinished, "postgresql.conf"), Tuning, cancellation);
        Directory.Move(unfinished, Cluster);
    }

    private async Task StartAsync()
    {
        // No process has the cluster open, so these are left by a crash. PostgreSQL would trust the process ids
        // in them, which after a restart of the machine may be anyone's.
        File.Delete(Path.Combine(Cluster, "postmaster.pid"));
        File.Delete(Path.Combine(home, ".s.PGSQL.5432.lock"));
        if (new FileInfo(Path.Combine(home, LogName)) is { Exists: true, Length: > MaxLogBytes } log)
        {
            log.MoveTo(log.FullName + ".old", overwrite: true);
        }

        await ControlAsync("start", "--log", $"{ClusterPrograms.Home}/{LogName}", "--options", string.Join(' ', Settings.Select(setting => "-c " + setting)));
    }

    private Task ControlAsync(params string[] arguments) => programs.RunAsync(
        Version, "pg_ctl", ["--pgdata", $"{ClusterPrograms.Home}/cluster", "--wait", "--timeout", "600", .. arguments], CancellationToken.None);

    private async Task<bool> AnswersAsync(CancellationToken cancellation)
    {
        if (!File.Exists(Path.Combine(home, ".s.PGSQL.5432")))
        {
            return false;
        }

        try
        {
            await using var connection = new NpgsqlConnection(ConnectionString + ";Pooling=false");
            await connection.OpenAsync(cancellation);
            return true;
        }
        catch (NpgsqlException failure)
        {
            return failure.SqlState == PostgresErrorCodes.TooManyConnections;
        }
    }

    /// <summary>
    /// Every process of a cluster works in its folder. Root in a container may not read where another user's process
    /// works, so one that hides it counts when it is the postmaster on record.
    /// </summary>
    private IEnumerable<string> ClusterProcesses()
    {
        var folder = Path.Combine(new FileInfo(inUse.Alias).LinkTarget!, "cluster");
        var record = Path.Combine(Cluster, "postmaster.pid");
        return Directory.EnumerateDirectories("/proc").Where(process =>
        {
            try
            {
                if (!char.IsAsciiDigit(Path.GetFileName(process)[0]) || File.ReadAllText($"{process}/comm") != "postgres\n")
                {
                    return false;
                }

                return new FileInfo($"{process}/cwd").LinkTarget is { } workingFolder
                    ? workingFolder == folder
                    : File.ReadLines(record).FirstOrDefault() == Path.GetFileName(process) && File.ReadAllText($"{process}/cmdline").Length > 0;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                return false;
            }
        });
    }
}
