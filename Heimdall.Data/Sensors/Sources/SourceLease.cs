using System.Text.Json;
using Heimdall.Data.Postgres;
using Npgsql;

namespace Heimdall.Data.Sensors.Sources;

/// <summary>One run's sole right to pull a source. Every write checks it, so a run that has lost it stores nothing more.</summary>
internal sealed class SourceLease(Database database, SensorSource source, Guid token)
{
    private const int MaxWarnings = 20;

    public static TimeSpan Term { get; } = TimeSpan.FromSeconds(20);

    /// <summary>Nulls are written, since one can stand in place of a default.</summary>
    public static JsonSerializerOptions StateJson { get; } = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public SensorSource Source => source;

    /// <returns>Whether it is still held.</returns>
    public Task<bool> RenewAsync(CancellationToken cancellation) => UpdateAsync("leased_until = now() + $3", [Term], cancellation);

    /// <summary>In the transaction of the observations, if there are any.</summary>
    /// <exception cref="OperationCanceledException">The source was changed, removed, or taken by another server.</exception>
    public async Task SaveAsync(NpgsqlConnection connection, PullState state, long stored, CancellationToken cancellation)
    {
        var save = new Sql(
            """
            WITH held AS (UPDATE heimdall_sensors.sources SET stored = stored + $3 WHERE id = $1 AND lease = $2 RETURNING id)
            INSERT INTO heimdall_sensors.pulls SELECT id, $4, $5::json FROM held ON CONFLICT (source, procedure) DO UPDATE SET state = excluded.state
            """,
            source.Id, token, stored, state.Procedure, JsonSerializer.Serialize(state, StateJson));
        _ = await connection.ExecuteAsync(save, cancellation) > 0 ? 0 : throw new OperationCanceledException();
    }

    public async Task SaveAsync(PullState state, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await SaveAsync(connection, state, 0, cancellation);
    }

    /// <summary>With no <paramref name="wait"/> it is done for good. The newest warnings are kept, since most are given only once.</summary>
    public Task<bool> EndAsync(TimeSpan? wait, string? failure, IEnumerable<string> warnings, CancellationToken cancellation) => UpdateAsync(
        """
        lease = NULL, leased_until = NULL, due = now() + $3::interval, warnings = $5, failures = CASE WHEN $4::text IS NULL THEN 0 ELSE failures + 1 END, last_failure = coalesce($4, last_failure),
        last_success = CASE WHEN $4 IS NULL THEN now() ELSE last_success END, last_failure_time = CASE WHEN $4 IS NULL THEN last_failure_time ELSE now() END
        """,
        [wait, failure, warnings.Concat(source.Warnings).Distinct().Take(MaxWarnings).ToArray()],
        cancellation);

    /// <summary>It stays due, for the next start or another server.</summary>
    public Task<bool> ReleaseAsync(CancellationToken cancellation) => UpdateAsync("lease = NULL, leased_until = NULL", [], cancellation);

    private async Task<bool> UpdateAsync(string changes, object?[] values, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ExecuteAsync(new Sql($"UPDATE heimdall_sensors.sources SET {changes} WHERE id = $1 AND lease = $2", [source.Id, token, .. values]), cancellation) > 0;
    }
}
