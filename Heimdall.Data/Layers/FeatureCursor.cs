using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>A running query, standing on one feature at a time. It allocates nothing for each, and cancels the query if it is left unfinished.</summary>
internal sealed class FeatureCursor : FeatureRow, IAsyncDisposable
{
    private const int FirstField = 2;

    private readonly NpgsqlCommand command;
    private readonly NpgsqlDataReader reader;
    private byte[] bytes = new byte[4096];
    private bool isFinished;

    private FeatureCursor(NpgsqlCommand command, NpgsqlDataReader reader) => (this.command, this.reader) = (command, reader);

    public override long Id => reader.GetInt64(0);

    public static async Task<FeatureCursor> OpenAsync(NpgsqlConnection connection, FeatureQuery query, CancellationToken cancellation)
    {
        var command = FeatureStore.Select(query).CommandFor(connection);
        return new(command, await command.ExecuteReaderAsync(cancellation));
    }

    public async ValueTask<bool> NextAsync(CancellationToken cancellation)
    {
        isFinished = !await reader.ReadAsync(cancellation);
        return !isFinished;
    }

    public override ReadOnlySpan<byte> Wkb() => reader.IsDBNull(1) ? [] : Bytes(1);

    public override bool IsNull(int field) => reader.IsDBNull(FirstField + field);

    public override ReadOnlySpan<byte> Utf8(int field) => Bytes(FirstField + field);

    public override T Value<T>(int field) => reader.GetFieldValue<T>(FirstField + field);

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (!isFinished)
            {
                // Closing the reader would otherwise fetch all the remaining rows, only to drop them.
                command.Cancel();
            }

            await reader.DisposeAsync();
        }
        catch (Exception failure) when (!isFinished && failure is OperationCanceledException or NpgsqlException)
        {
            // This is the query ending as it was told to.
        }

        await command.DisposeAsync();
    }

    private ReadOnlySpan<byte> Bytes(int column)
    {
        var length = (int)reader.GetBytes(column, 0, null, 0, 0);
        if (bytes.Length < length)
        {
            bytes = new byte[Math.Max(length, bytes.Length * 2)];
        }

        return bytes.AsSpan(0, length == 0 ? 0 : (int)reader.GetBytes(column, 0, bytes, 0, length));
    }
}
