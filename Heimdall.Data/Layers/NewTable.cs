using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

internal enum Lifetime
{
    /// <summary>For a layer that will be published.</summary>
    Lasting,

    /// <summary>Seen by its own connection only, and gone when the transaction ends.</summary>
    Scratch,
}

internal static class NewTable
{
    public static async Task<LayerTable> CreateAsync(NpgsqlConnection connection, Lifetime lifetime, string columns, CancellationToken cancellation)
    {
        var number = await connection.ScalarAsync<long>(new Sql("SELECT nextval('heimdall.layer_versions')"), cancellation);
        var table = new LayerTable(lifetime == Lifetime.Scratch ? "pg_temp" : LayerSql.Schema, $"t{number}");
        var ending = lifetime == Lifetime.Scratch ? " ON COMMIT DROP" : "";
        await connection.ExecuteAsync(new Sql($"CREATE TABLE {table.Schema}.{table.Name} ({columns}){ending}"), cancellation);
        return table;
    }
}
