using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Processes;
using Npgsql;

namespace Heimdall.Data.Jobs;

/// <summary>
/// Runs one job under an advisory lock, which PostgreSQL frees when the server dies. The connection that holds the lock
/// also writes the progress and the outcome, so a worker that has lost the one cannot write the other.
/// </summary>
internal sealed class JobRunner(Database database, ProcessRegistry registry, OutboundHttp outbound)
{
    private const int MaxAttempts = 10;
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(250);

    /// <summary>Does nothing if the job is over or another worker has it. Throws if the job is left to be run again.</summary>
    public async Task RunAsync(Guid id, Action<Exception> onFault, CancellationToken stopping)
    {
        await using var connection = await database.ConnectAsync(stopping);
        if (!await connection.ScalarAsync<bool>(new Sql($"SELECT pg_try_advisory_lock({JobRows.LockKey("$1")})", id), stopping))
        {
            return;
        }

        try
        {
            if (await ClaimAsync(connection, id, stopping) is { } claim)
            {
                await FinishAsync(connection, id, await AttemptAsync(connection, claim, onFault, stopping));
            }
        }
        finally
        {
            // The pool would keep the session, and with it the lock and the timeout.
            if (connection.State == System.Data.ConnectionState.Open)
            {
                await connection.ExecuteAsync(new Sql("DISCARD ALL"), CancellationToken.None);
            }
        }
    }

    private static async Task<Claim?> ClaimAsync(NpgsqlConnection connection, Guid id, CancellationToken cancellation)
    {
        // A machine that loses power closes no connection. From version 14, PostgreSQL ends a session whose beats have stopped.
        await connection.ExecuteAsync(new Sql("SELECT set_config(name, '45s', false) FROM pg_settings WHERE name = 'idle_session_timeout'"), cancellation);
        var claim = new Sql(
            """
            WITH job AS (
                UPDATE heimdall.jobs SET status = 'running', started = now(), due = now(), message = NULL, percent = NULL, attempts = attempts + 1
                WHERE id = $1 AND finished IS NULL RETURNING *)
            SELECT process, address, attempts, owner, coalesce(users.role, job.role), coalesce(users.groups, job.groups) FROM job LEFT JOIN heimdall.users ON users.name = account
            """,
            id);
        return (await connection.ListAsync(
            claim,
            row => new Claim(id, row.GetString(0), row.GetString(1), row.GetInt32(2), new Caller(row.GetString(3), Enum.Parse<Role>(row.GetString(4), ignoreCase: true), row.GetFieldValue<string[]>(5))),
            cancellation)).FirstOrDefault();
    }

    private static async Task FinishAsync(NpgsqlConnection connection, Guid id, Outcome outcome)
    {
        await using var transaction = await connection.BeginTransactionAsync();
        var finish = new Sql(
            "UPDATE heimdall.jobs SET status = $2, percent = $3::integer, message = $4, is_mistake = $5, finished = now() WHERE id = $1 AND finished IS NULL",
            id, outcome.Failure is null ? "successful" : "failed", outcome.Failure is null ? 100 : null, outcome.Failure?.Replace('\0', ' '), outcome.IsMistake);
        if (await connection.ExecuteAsync(finish, CancellationToken.None) > 0)
        {
            await JobRows.AddValuesAsync(connection, id, areOutputs: true, outcome.Outputs, CancellationToken.None);
            await transaction.CommitAsync();
        }
    }

    private async Task<Outcome> AttemptAsync(NpgsqlConnection connection, Claim claim, Action<Exception> onFault, CancellationToken stopping)
    {
        if (claim.Attempt > MaxAttempts)
        {
            return new Outcome([], $"The job was broken off {MaxAttempts} times, and is given up. The server's log may say why.");
        }

        var inputs = await JobRows.ValuesAsync(connection, claim.Id, areOutputs: false, stopping);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var progress = new LatestProgress();
        var work = Task.Run(() => WorkAsync(claim, inputs, progress, abandon.Token), CancellationToken.None);
        try
        {
            // The row stops taking the progress when the job is dismissed.
            while (await Task.WhenAny(work, Task.Delay(Beat, CancellationToken.None)) != work && await connection.ExecuteAsync(progress.Update(claim.Id), CancellationToken.None) > 0)
            {
            }
        }
        finally
        {
            await abandon.CancelAsync();
            await Task.WhenAny(work);
        }

        try
        {
            return new Outcome(await work);
        }
        catch (Exception failure) when (!stopping.IsCancellationRequested && !IsPassing(failure))
        {
            if (failure is InputException or AccessDeniedException)
            {
                return new Outcome([], failure.Message, IsMistake: true);
            }

            if (failure is PostgresException { SqlState: ['2', '2', ..] } or PostgresException { SqlState: PostgresErrorCodes.InternalError, File: ['l', 'w', 'g', 'e', 'o', 'm', ..] })
            {
                return new Outcome([], $"A value or a geometry cannot be used: {((PostgresException)failure).MessageText}.", IsMistake: true);
            }

            if (failure is not OperationCanceledException)
            {
                onFault(failure);
            }

            return new Outcome([], "The server failed. Its log says why.");
        }
    }

    /// <summary>An outage, a deadlock or a failure to serialise: the same job may well succeed later.</summary>
    private static bool IsPassing(Exception failure) =>
        Database.IsOutage(failure) || failure is PostgresException { SqlState: ['4', '0', ..] } || (failure is AggregateException { InnerException: { } inner } && IsPassing(inner));

    private async Task<IReadOnlyList<ProcessValue>> WorkAsync(Claim claim, List<ProcessValue> inputs, IProgressLog progress, CancellationToken cancellation)
    {
        claim.Caller.Demand(Permission.RunProcesses);
        for (var i = 0; i < inputs.Count; i++)
        {
            if (inputs[i] is { Href: { } href } reference)
            {
                progress.Report($"Fetching {reference.Id}");
                var download = await outbound.GetAsync(href, cancellation);
                inputs[i] = new ProcessValue(reference.Id, download.Content, reference.MediaType ?? download.MediaType);
            }
        }

        var process = registry.Get(claim.Process);
        process.Description.Check(inputs);
        process.Check(inputs);
        return await process.RunAsync(new ProcessRun(inputs, claim.Caller, claim.Address, progress), cancellation);
    }

    private sealed record Claim(Guid Id, string Process, string Address, int Attempt, Caller Caller);

    private sealed record Outcome(IReadOnlyList<ProcessValue> Outputs, string? Failure = null, bool IsMistake = false);

    private sealed class LatestProgress : IProgressLog
    {
        private volatile Tuple<string, int?>? latest;

        public void Report(string stage, long done = 0, long? total = null) => latest = new(stage, total > 0 ? (int)Math.Clamp(100 * done / total.Value, 0, 99) : null);

        public Sql Update(Guid id)
        {
            var now = latest;
            return new Sql("UPDATE heimdall.jobs SET message = $2, percent = $3::integer WHERE id = $1 AND finished IS NULL", id, now is null ? null : Excerpt.Printable(now.Item1), now?.Item2);
        }
    }
}
