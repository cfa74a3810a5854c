using System.Diagnostics;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Data.Processes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Jobs;

/// <summary>Jobs, as their owners and administrators see them. To anyone else they do not exist.</summary>
internal sealed class JobStore(Database database, ProcessRegistry registry, OutboundRules outbound, JobQueue queue)
{
    private const string Seen = "(owner = $1 OR $2)";
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    /// <summary>Once this has returned, the job will be run, whatever becomes of this server.</summary>
    public async Task<Job> SubmitAsync(JobRequest request, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        var process = registry.Get(request.Process);
        process.Description.Check(request.Inputs);
        foreach (var reference in request.Inputs.Select(value => value.Href).OfType<string>())
        {
            outbound.Allowed(reference);
        }

        // What depends on a reference is checked once that has been fetched.
        if (request.Inputs.All(value => value.Href is null))
        {
            process.Check(request.Inputs);
        }

        Job job;
        await using (var connection = await database.ConnectAsync(cancellation))
        {
            await using var transaction = await connection.BeginTransactionAsync(cancellation);
            var insert = new Sql(
                $"""
                INSERT INTO heimdall.jobs (id, process, owner, account, role, groups, address, form)
                VALUES ($1, $2, $3, (SELECT name FROM heimdall.users WHERE name = $3), $4, $5, $6, $7) RETURNING {JobRows.Columns}
                """,
                Guid.NewGuid(), request.Process, caller.Name, $"{caller.Role}", caller.Groups.ToArray(), request.Address, request.Form);
            job = (await connection.ListAsync(insert, JobRows.Read, cancellation))[0];
            await JobRows.AddValuesAsync(connection, job.Id, areOutputs: false, request.Inputs, cancellation);
            await transaction.CommitAsync(cancellation);
        }

        queue.Offer(job.Id);
        return job;
    }

    /// <summary>Submits a job and waits until it is over. If the caller stops waiting, nobody knows of the job, and it is dismissed.</summary>
    public async Task<Job> RunAsync(JobRequest request, Caller caller, CancellationToken cancellation)
    {
        var job = await SubmitAsync(request, caller, cancellation);
        try
        {
            return await WaitAsync(job, caller, TimeSpan.MaxValue, cancellation);
        }
        catch (OperationCanceledException)
        {
            await DismissAsync($"{job.Id}", caller, CancellationToken.None);
            throw;
        }
    }

    public Task<Job> GetAsync(string id, Caller caller, CancellationToken cancellation) =>
        OneAsync($"SELECT {JobRows.Columns} FROM heimdall.jobs WHERE {Seen} AND id = $3", id, caller, cancellation);

    /// <summary>For a client that asks at once: a job that has only just been submitted is given a moment to finish.</summary>
    public async Task<Job> PollAsync(string id, Caller caller, CancellationToken cancellation)
    {
        var job = await GetAsync(id, caller, cancellation);
        return await WaitAsync(job, caller, Moment - (DateTime.UtcNow - job.Created).Duration(), cancellation);
    }

    /// <summary>The newest first. An empty list of processes or statuses stands for all.</summary>
    public async Task<List<Job>> ListAsync(Caller caller, IReadOnlyList<string> processes, IReadOnlyList<JobStatus> statuses, int offset, int limit, CancellationToken cancellation)
    {
        var sql = For(caller, $"SELECT {JobRows.Columns} FROM heimdall.jobs WHERE {Seen}");
        sql.Append(processes.Count == 0 ? "" : $" AND process = ANY({sql.Bind(processes.ToArray())})");
        sql.Append(statuses.Count == 0 ? "" : $" AND status = ANY({sql.Bind(statuses.Select(status => $"{status}".ToLowerInvariant()).ToArray())})");
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(sql.Append($" ORDER BY created DESC, id OFFSET {sql.Bind(offset)} LIMIT {sql.Bind(limit)}"), JobRows.Read, cancellation);
    }

    public Task<List<ProcessValue>> InputsAsync(Job job, CancellationToken cancellation) => ValuesAsync(job, areOutputs: false, cancellation);

    /// <summary>Only a successful job has any.</summary>
    public Task<List<ProcessValue>> OutputsAsync(Job job, CancellationToken cancellation) => ValuesAsync(job, areOutputs: true, cancellation);

    /// <summary>Stops the job if it is not over, and drops its inputs and outputs. Layers that it has published stay.</summary>
    public async Task<Job> DismissAsync(string id, Caller caller, CancellationToken cancellation)
    {
        var job = await OneAsync(
            $"""
            UPDATE heimdall.jobs SET status = 'dismissed', message = 'The job was dismissed.', percent = NULL, finished = coalesce(finished, now())
            WHERE {Seen} AND id = $3 RETURNING {JobRows.Columns}
            """,
            id, caller, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(new Sql("DELETE FROM heimdall.job_values WHERE job = $1", job.Id), cancellation);
        return job;
    }

    private static Sql For(Caller caller, string text) =>
        caller.IsSignedIn ? new Sql(text, caller.Name, caller.Role == Role.Admin) : throw new AccessDeniedException("Sign in to see your jobs.");

    private async Task<Job> WaitAsync(Job job, Caller caller, TimeSpan longest, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (var pause = 10; !job.IsOver && clock.Elapsed < longest; pause = Math.Min(pause + 5, 200))
        {
            await Task.Delay(pause, cancellation);
            job = await GetAsync($"{job.Id}", caller, cancellation);
        }

        return job;
    }

    private async Task<Job> OneAsync(string text, string id, Caller caller, CancellationToken cancellation)
    {
        var sql = For(caller, text);
        sql.Bind(Guid.TryParse(id, out var known) ? known : Guid.Empty);
        await using var connection = await database.ConnectAsync(cancellation);
        return (await connection.ListAsync(sql, JobRows.Read, cancellation)).FirstOrDefault() ?? throw new NotFoundException($"There is no job {Excerpt.Of(id)}.") { Locator = "JobID" };
    }

    private async Task<List<ProcessValue>> ValuesAsync(Job job, bool areOutputs, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await JobRows.ValuesAsync(connection, job.Id, areOutputs, cancellation);
    }
}
