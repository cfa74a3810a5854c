using Heimdall.Data.Postgres;
using Npgsql;

namespace Heimdall.Data.Deliveries;

/// <summary>
/// A few connections, since a thousand receivers that answer together must leave some for requests.
/// Nothing here is cancelled, so that an outcome is recorded while the server stops.
/// </summary>
internal sealed class CourierConnections(Database database) : IDisposable
{
    private readonly SemaphoreSlim turns = new(4);

    public Task<List<T>> ListAsync<T>(Sql sql, Func<NpgsqlDataReader, T> read) => UseAsync(connection => connection.ListAsync(sql, read, CancellationToken.None));

    public Task<int> ExecuteAsync(Sql sql) => UseAsync(connection => connection.ExecuteAsync(sql, CancellationToken.None));

    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work)
    {
        await turns.WaitAsync(CancellationToken.None);
        try
        {
            await using var connection = await database.ConnectAsync(CancellationToken.None);
            return await work(connection);
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();
}
