using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Scenarios;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>A list that a record keeps of other records.</summary>
internal sealed record RecordLink(string Table, RecordKind Owner, RecordKind Other)
{
    public static RecordLink RelatedScenarios { get; } = new($"{LayerTable.RecordsSchema}.related_scenarios", RecordKinds.Scenarios, RecordKinds.Scenarios);

    public static RecordLink PlanLessons { get; } = new($"{LayerTable.RecordsSchema}.plan_lessons", RecordKinds.ResponsePlans, RecordKinds.LessonsLearnt);

    public static RecordLink? Of(RecordKind owner) => new[] { RelatedScenarios, PlanLessons }.FirstOrDefault(link => link.Owner == owner);
}

/// <summary>Scenarios and their records, as far as one caller sees them. A hidden one is exactly a missing one.</summary>
internal sealed class RecordReader
{
    private RecordReader(NpgsqlConnection connection, Caller caller, Dictionary<int, Visibility> audiences, CancellationToken cancellation) =>
        (Connection, Caller, Seen, Cancellation) = (connection, caller, audiences.Where(audience => caller.Sees(audience.Value)).ToDictionary(), cancellation);

    public NpgsqlConnection Connection { get; }

    public Caller Caller { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The audiences whose rows are given.</summary>
    public Dictionary<int, Visibility> Seen { get; }

    public static async Task<RecordReader> OpenAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) =>
        new(connection, caller, await Audiences.AllAsync(connection, cancellation), cancellation);

    /// <summary>For queries by filter.</summary>
    public Layer LayerOf(RecordKind kind) => kind.Layer with { Shares = [.. Seen.Select(audience => new AudienceShare(audience.Key, audience.Value, 0, null))] };

    public async Task<StoredRecord> GetAsync(RecordKind kind, long id) =>
        (await FindAsync(kind, [id])).FirstOrDefault() ?? throw new NotFoundException($"There is no {kind.Noun} {id}.");

    /// <summary>Those that there are, in the order of the ids.</summary>
    public async Task<List<StoredRecord>> FindAsync(RecordKind kind, IReadOnlyList<long> ids)
    {
        var found = (ids.Count == 0 ? [] : await WhereAsync(kind, "fid = ANY($2)", ids.ToArray())).ToDictionary(record => record.Id);
        return [.. ids.Distinct().Select(found.GetValueOrDefault).OfType<StoredRecord>()];
    }

    /// <summary>The records of a kind that link to any of those of another.</summary>
    public Task<List<StoredRecord>> OwnedAsync(RecordKind kind, RecordKind owner, long[] owners) => WhereAsync(kind, $"{owner.Singular} = ANY($2)", owners);

    public Task<ILookup<long, long>> OwnedIdsAsync(RecordKind kind, RecordKind owner, long[] owners) =>
        PairsAsync($"SELECT {owner.Singular}, fid FROM {kind.Table()} WHERE audience = ANY($1) AND {owner.Singular} = ANY($2) ORDER BY fid", owners);

    public Task<ILookup<long, long>> LinkedIdsAsync(RecordLink link, long[] owners) =>
        PairsAsync($"SELECT owner, other FROM {link.Table} JOIN {link.Other.Table()} ON fid = other WHERE audience = ANY($1) AND owner = ANY($2) ORDER BY other", owners);

    public Task<ILookup<long, long>> SnapshotIdsAsync(long[] scenarios) => PairsAsync(
        "SELECT scenario, taken.fid FROM heimdall_records.snapshots AS taken JOIN heimdall_records.scenarios AS own ON own.fid = scenario WHERE audience = ANY($1) AND scenario = ANY($2) ORDER BY number",
        scenarios);

    /// <summary>The condition's values are $2 and on.</summary>
    public Task<List<StoredRecord>> WhereAsync(RecordKind kind, string condition, params object?[] values) =>
        RecordRows.SelectAsync(Connection, kind, $"audience = ANY($1) AND ({condition})", [Seen.Keys.ToArray(), .. values], Cancellation);

    private async Task<ILookup<long, long>> PairsAsync(string select, long[] owners) =>
        (await Connection.ListAsync(new Sql(select, Seen.Keys.ToArray(), owners), row => (Owner: row.GetInt64(0), Other: row.GetInt64(1)), Cancellation)).ToLookup(pair => pair.Owner, pair => pair.Other);
}
