using System.Security.Cryptography;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.SitReps;

/// <summary>A received situation report, without its bytes. <paramref name="IsWhole"/> is true if it holds another Heimdall's snapshot.</summary>
internal sealed record FiledReport(long Scenario, long? Snapshot, string Identifier, string Sender, string Incident, string? Title, string Status, string[] Kinds, DateTime Time, bool IsWhole)
{
    public long Id { get; init; }

    public DateTime Received { get; init; }

    public string? Author { get; init; }
}

/// <summary>Received situation reports, as far as a reader sees their scenarios.</summary>
internal static class SitRepRows
{
    private const string Seen = "heimdall_records.sitreps WHERE scenario IN (SELECT fid FROM heimdall_records.scenarios WHERE audience = ANY($1))";

    public static Task<List<FiledReport>> AllAsync(RecordReader reader) => WhereAsync(reader, "true");

    public static async Task<FiledReport> GetAsync(RecordReader reader, long id) => (await WhereAsync(reader, "fid = $2", id)).SingleOrDefault() ?? throw Missing(id);

    public static async Task<FiledReport?> SameAsync(RecordReader reader, long scenario, byte[] original) =>
        (await WhereAsync(reader, "scenario = $2 AND digest = $3", scenario, SHA256.HashData(original))).SingleOrDefault();

    public static async Task<byte[]> OriginalAsync(RecordReader reader, long id) =>
        await reader.Connection.ScalarAsync<byte[]>(new Sql($"SELECT original FROM {Seen} AND fid = $2", reader.Seen.Keys.ToArray(), id), reader.Cancellation) ?? throw Missing(id);

    /// <summary>The originals of a scenario's reports from systems other than Heimdall, in the order of their arrival.</summary>
    public static Task<List<byte[]>> ForeignAsync(RecordReader reader, long scenario) => reader.Connection.ListAsync(
        new Sql($"SELECT original FROM {Seen} AND scenario = $2 AND NOT is_whole ORDER BY fid", reader.Seen.Keys.ToArray(), scenario), row => row.GetFieldValue<byte[]>(0), reader.Cancellation);

    public static async Task<FiledReport> AddAsync(RecordTransaction transaction, FiledReport report, byte[] original) => await GetAsync(
        transaction.Reader,
        await transaction.Connection.ScalarAsync<long>(
            new Sql(
                """
                INSERT INTO heimdall_records.sitreps (scenario, snapshot, identifier, sender, incident, title, status, kinds, time, is_whole, author, original)
                VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING fid
                """,
                report.Scenario, report.Snapshot, report.Identifier, report.Sender, report.Incident, report.Title, report.Status, report.Kinds, report.Time, report.IsWhole,
                transaction.Reader.Caller.Name, original),
            transaction.Cancellation));

    public static Task<int> LinkAsync(RecordTransaction transaction, long id, long snapshot) =>
        transaction.Connection.ExecuteAsync(new Sql("UPDATE heimdall_records.sitreps SET snapshot = $2 WHERE fid = $1", id, snapshot), transaction.Cancellation);

    public static async Task<int> RemoveAsync(RecordTransaction transaction, long id) =>
        await transaction.Connection.ExecuteAsync(new Sql("DELETE FROM heimdall_records.sitreps WHERE fid = $1", (await GetAsync(transaction.Reader, id)).Id), transaction.Cancellation);

    private static NotFoundException Missing(long id) => new($"There is no situation report {id}.");

    private static Task<List<FiledReport>> WhereAsync(RecordReader reader, string condition, params object?[] values) => reader.Connection.ListAsync(
        new Sql(
            $"SELECT scenario, snapshot, identifier, sender, incident, title, status, kinds, time, is_whole, fid, received, author FROM {Seen} AND {condition} ORDER BY fid",
            [reader.Seen.Keys.ToArray(), .. values]),
        row => new FiledReport(
            row.GetInt64(0), row.Optional<long?>(1), row.GetString(2), row.GetString(3), row.GetString(4), row.Optional<string>(5), row.GetString(6), row.GetFieldValue<string[]>(7), row.GetDateTime(8), row.GetBoolean(9))
        {
            Id = row.GetInt64(10),
            Received = row.GetDateTime(11),
            Author = reader.Caller.IsSignedIn ? row.GetString(12) : null,
        },
        reader.Cancellation);
}
