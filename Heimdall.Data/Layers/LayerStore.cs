using Heimdall.Data.Postgres;
using Heimdall.Data.Publishing;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>The way in to changing layers, and so the one place that checks the right to.</summary>
internal sealed class LayerStore(Database database, ChangeFeed changes, Reprojection reprojection)
{
    public async Task<LayerTransaction> BeginAsync(Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        var connection = await database.ConnectAsync(cancellation);
        try
        {
            var transaction = new LayerTransaction(await connection.BeginTransactionAsync(cancellation), caller, changes, reprojection);
            transaction.Changes(LayerCatalogue.Subject);
            return transaction;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>Drops the tables of layers replaced or removed over an hour ago, but for those that someone still reads.</summary>
    public async Task SweepAsync(CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var due = new Sql("SELECT table_name FROM heimdall.retired_tables WHERE retired < now() - interval '1 hour'");
        foreach (var table in await connection.ListAsync(due, row => row.GetString(0), cancellation))
        {
            await using var transaction = await connection.BeginTransactionAsync(cancellation);
            try
            {
                await connection.ExecuteAsync(new Sql("SET LOCAL lock_timeout = '50ms'"), cancellation);
                await connection.ExecuteAsync(
                    new Sql($"""
                        DROP TABLE IF EXISTS {LayerSql.Schema}.{Sql.Quote(table)};
                        DROP FUNCTION IF EXISTS {LayerTable.PublishedSchema}.{Sql.Quote(table)}();
                        DROP SERVER IF EXISTS {ForeignTable.ServerSql(table)} CASCADE
                        """),
                    cancellation);
                await connection.ExecuteAsync(new Sql("DELETE FROM heimdall.retired_tables WHERE table_name = $1", table), cancellation);
                await transaction.CommitAsync(cancellation);
            }
            catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.LockNotAvailable)
            {
                await transaction.RollbackAsync(cancellation);
            }
        }
    }
}
