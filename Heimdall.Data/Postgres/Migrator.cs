using System.Reflection;
using DbUp;
using DbUp.Postgresql;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>Runs the numbered scripts of <c>Migrations/</c> that a database has not had yet, all or none.</summary>
internal static class Migrator
{
    private const long LockKey = 0x4865696D64616C6C;
    private static readonly Version OldestPostGis = new(3, 3);

    public static async Task UpgradeAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        var assembly = Assembly.GetExecutingAssembly();
        var known = assembly.GetManifestResourceNames().Where(name => name.EndsWith(".sql", StringComparison.Ordinal)).ToHashSet();
        await using var connection = await source.OpenConnectionAsync(cancellation);

        // Several processes may start at once on one database.
        await connection.ExecuteAsync(new Sql("SELECT pg_advisory_lock($1)", LockKey), cancellation);
        try
        {
            var applied = await connection.ScalarAsync<bool>(new Sql("SELECT to_regclass('heimdall.migrations') IS NOT NULL"), cancellation)
                ? await connection.ListAsync(new Sql("SELECT scriptname FROM heimdall.migrations"), row => row.GetString(0), cancellation)
                : [];
            if (applied.Except(known).FirstOrDefault() is { } newer)
            {
                throw new SetupException($"The database was written by a newer Heimdall (it has migration {newer}). It was left untouched; upgrade Heimdall.");
            }

            if (applied.Count < known.Count)
            {
                await PrepareAsync(connection, cancellation);
                var result = DeployChanges.To.PostgresqlDatabase(new PostgresqlConnectionManager(source))
                    .JournalToPostgresqlTable("heimdall", "migrations")
                    .WithScriptsEmbeddedInAssembly(assembly, known.Contains)
                    .WithVariablesDisabled()
                    .WithTransaction()
                    .LogToNowhere()
                    .Build()
                    .PerformUpgrade();
                if (!result.Successful)
                {
                    throw new SetupException($"Migration {result.ErrorScript?.Name} failed, and nothing was changed: {result.Error.Message}", result.Error);
                }
            }
        }
        finally
        {
            await connection.ExecuteAsync(new Sql("SELECT pg_advisory_unlock($1)", LockKey), CancellationToken.None);
        }
    }

    private static async Task PrepareAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        try
        {
            await connection.ExecuteAsync(new Sql("CREATE EXTENSION IF NOT EXISTS postgis"), cancellation);
        }
        catch (PostgresException failure)
        {
            throw new SetupException($"The database needs PostGIS. Have its administrator run CREATE EXTENSION postgis. ({failure.MessageText})", failure);
        }

        var version = await connection.ScalarAsync<string>(new Sql("SELECT substring(postgis_lib_version() FROM '^[0-9]+\\.[0-9]+')"), cancellation);
        if (Version.Parse(version!) < OldestPostGis)
        {
            throw new SetupException($"The database has PostGIS {version}; Heimdall needs {OldestPostGis} or later.");
        }

        await connection.ExecuteAsync(new Sql("CREATE SCHEMA IF NOT EXISTS heimdall"), cancellation);
    }
}
