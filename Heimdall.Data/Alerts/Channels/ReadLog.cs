using System.Collections.Concurrent;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Npgsql;

namespace Heimdall.Data.Alerts.Channels;

internal sealed record AlertRead(DateTime First, DateTime? Acknowledged);

/// <summary>Who has been given which alert. Reads are written down together a moment later, so that no receiver waits for another's.</summary>
internal sealed class ReadLog(Database database) : IDisposable
{
    private readonly ConcurrentDictionary<(long Alert, string Reader), DateTime> unwritten = new();
    private readonly SemaphoreSlim writing = new(1);

    public void Note(long alert, Caller caller) => _ = caller.IsSignedIn && unwritten.TryAdd((alert, caller.Name), DateTime.UtcNow);

    /// <summary>What fails to be written stays for the next time.</summary>
    public async Task FlushAsync()
    {
        await writing.WaitAsync();
        try
        {
            if (unwritten.IsEmpty)
            {
                return;
            }

            // In one order on every server, so that they cannot deadlock.
            var reads = unwritten.ToArray();
            await using var connection = await database.ConnectAsync(CancellationToken.None);
            await connection.ExecuteAsync(
                new Sql(
                    """
                    INSERT INTO heimdall_records.alert_reads AS own (alert, reader, first_read) SELECT * FROM unnest($1, $2, $3) ORDER BY 1, 2
                    ON CONFLICT (alert, reader) DO UPDATE SET first_read = excluded.first_read WHERE excluded.first_read < own.first_read
                    """,
                    reads.Select(read => read.Key.Alert).ToArray(), reads.Select(read => read.Key.Reader).ToArray(), reads.Select(read => read.Value).ToArray()),
                CancellationToken.None);
            Array.ForEach(reads, read => unwritten.TryRemove(read));
        }
        finally
        {
            writing.Release();
        }
    }

    /// <summary>By their readers' names, as far as they are written.</summary>
    public static async Task<Dictionary<string, AlertRead>> OfAsync(NpgsqlConnection connection, OwnAlert alert, CancellationToken cancellation) => (await connection.ListAsync(
        new Sql("SELECT reader, first_read, acknowledged FROM heimdall_records.alert_reads WHERE alert = $1", alert.Id),
        row => (row.GetString(0), new AlertRead(row.GetDateTime(1), row.Optional<DateTime?>(2))),
        cancellation)).ToDictionary();

    public void Dispose() => writing.Dispose();
}
