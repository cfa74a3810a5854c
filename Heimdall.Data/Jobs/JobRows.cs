using Heimdall.Data.Postgres;
using Heimdall.Domain.Processes;
using Npgsql;

namespace Heimdall.Data.Jobs;

/// <summary>Jobs and their values as rows.</summary>
internal static class JobRows
{
    public const string Columns = "id, process, owner, status, created, started, finished, message, percent, is_mistake, form";

    /// <summary>The SQL for the advisory lock that a worker holds for as long as it has the job whose id is given.</summary>
    public static string LockKey(string id) => $"hashtextextended('job ' || {id}::text, 0)";

    public static Job Read(NpgsqlDataReader row) =>
        new(row.GetGuid(0), row.GetString(1), row.GetString(2), Enum.Parse<JobStatus>(row.GetString(3), ignoreCase: true), row.GetDateTime(4))
        {
            Started = row.Optional<DateTime?>(5),
            Finished = row.Optional<DateTime?>(6),
            Message = row.Optional<string>(7),
            Percent = row.Optional<int?>(8),
            IsMistake = row.GetBoolean(9),
            Form = row.Optional<string>(10),
        };

    public static Task<List<ProcessValue>> ValuesAsync(NpgsqlConnection connection, Guid job, bool areOutputs, CancellationToken cancellation) => connection.ListAsync(
        new Sql("SELECT id, content, media_type, href FROM heimdall.job_values WHERE job = $1 AND is_output = $2 ORDER BY position", job, areOutputs),
        row => new ProcessValue(row.GetString(0), row.GetFieldValue<byte[]>(1), row.Optional<string>(2)) { Href = row.Optional<string>(3) },
        cancellation);

    public static async Task AddValuesAsync(NpgsqlConnection connection, Guid job, bool areOutputs, IEnumerable<ProcessValue> values, CancellationToken cancellation)
    {
        foreach (var (position, value) in values.Index())
        {
            await connection.ExecuteAsync(
                new Sql("INSERT INTO heimdall.job_values VALUES ($1, $2, $3, $4, $5, $6, $7)", job, areOutputs, position, value.Id, value.Content, value.MediaType, value.Href), cancellation);
        }
    }
}
