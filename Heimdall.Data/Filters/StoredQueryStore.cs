using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;

namespace Heimdall.Data.Filters;

/// <summary>The definitions of WFS's stored queries. Changing them takes a transaction, and so the right to edit.</summary>
internal sealed class StoredQueryStore(Database database)
{
    /// <returns>False when the id is taken.</returns>
    public static async Task<bool> AddAsync(LayerTransaction transaction, string id, string definition, CancellationToken cancellation) =>
        await transaction.Connection.ExecuteAsync(
            new Sql("INSERT INTO heimdall.stored_queries (id, definition, author) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", id, definition, transaction.Caller.Name),
            cancellation) > 0;

    public static Task RemoveAsync(LayerTransaction transaction, string id, CancellationToken cancellation) =>
        transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.stored_queries WHERE id = $1", id), cancellation);

    /// <summary>With no id, all of them.</summary>
    public async Task<List<string>> DefinitionsAsync(string? id, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(
            new Sql("SELECT definition FROM heimdall.stored_queries WHERE id = coalesce($1::text, id) ORDER BY id", id), row => row.GetString(0), cancellation);
    }
}
