using System.Data;
using Heimdall.Data.Editing;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;

namespace Heimdall.Data.Scenarios;

/// <summary>The way in to scenarios and their records.</summary>
internal sealed class RecordStore(Database database, LayerEditor editor)
{
    /// <summary>What <paramref name="read"/> sees is of one moment.</summary>
    public async Task<T> ReadAsync<T>(Caller caller, Func<RecordReader, Task<T>> read, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var moment = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        return await read(await RecordReader.OpenAsync(connection, caller, cancellation));
    }

    /// <summary>Writers take turns, with those who edit the layers too. All that <paramref name="change"/> does is committed, or none of it.</summary>
    public Task<T> ChangeAsync<T>(Caller caller, Func<RecordTransaction, Task<T>> change, CancellationToken cancellation) => editor.RunAsync(caller, async edits =>
    {
        var records = await RecordTransaction.BeginAsync(edits.Layers, cancellation);
        var result = await change(records);
        await records.PublishAsync();
        return result;
    }, cancellation);
}
