using System.Text.Json;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Npgsql;

namespace Heimdall.Data.Sensors.Sources;

/// <summary>A stored source, and how it stands.</summary>
internal sealed record SensorSource(long Id, string Name, SourceSettings Settings, PeerCredentials? Credentials, int Revision, IReadOnlyList<PullState> Pulls)
{
    public bool IsPaused { get; init; }

    public DateTime? Due { get; init; }

    public DateTime? LastSuccess { get; init; }

    public int Failures { get; init; }

    public string? LastFailure { get; init; }

    public DateTime? LastFailureTime { get; init; }

    public long Stored { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string State => IsPaused ? "paused" : Failures > 0 ? "failing" : Due is null ? "done" : LastSuccess is null ? "waiting" : Pulls.Any(pull => pull.IsBehind) ? "catching up" : "ok";

    /// <summary>The time up to which all its procedures have been pulled.</summary>
    public DateTime? Through => Pulls.Any(pull => pull.Cursor is null) ? null : Pulls.Min(pull => pull.Cursor);
}

/// <summary>Keeps the sources, which are the business of operators who may see their sensors.</summary>
internal sealed class SourceStore(Database database)
{
    public const int MaxSources = 1000;

    private const string Columns = """
        id, name, settings, peer_user, peer_secret, revision, ARRAY(SELECT state::text FROM heimdall_sensors.pulls WHERE source = sources.id ORDER BY procedure),
        is_paused, due, last_success, failures, last_failure, last_failure_time, stored, warnings
        """;

    public Task<List<SensorSource>> ListAsync(Caller caller, CancellationToken cancellation) => SeenAsync(caller, new Sql($"SELECT {Columns} FROM heimdall_sensors.sources ORDER BY id"), cancellation);

    /// <summary>By its name or its number.</summary>
    public async Task<SensorSource> GetAsync(string name, Caller caller, CancellationToken cancellation) =>
        (await SeenAsync(caller, new Sql($"SELECT {Columns} FROM heimdall_sensors.sources WHERE name = $1 OR id::text = $1", Excerpt.Printable(name)), cancellation)).FirstOrDefault()
        ?? throw new NotFoundException($"There is no source {Excerpt.Of(name)}.");

    public async Task<SensorSource> AddAsync(string name, SourceSettings settings, PeerCredentials? credentials, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        _ = ObservationChecks.CheckedName(name, "source").All(char.IsAsciiDigit) ? throw new InputException("A source's name cannot be a number.") : 0;
        var added = await QueryAsync(
            new Sql(
                $"""
                INSERT INTO heimdall_sensors.sources (name, settings, peer_user, peer_secret) SELECT $1, $2::json, $3::text, $4::text WHERE (SELECT count(*) FROM heimdall_sensors.sources) < {MaxSources}
                ON CONFLICT (name) DO NOTHING RETURNING {Columns}
                """,
                name, JsonSerializer.Serialize(settings, SensorJson.Options), credentials?.User, credentials?.Secret),
            cancellation);
        return added is [var source] ? source : throw new ConflictException($"The name {Excerpt.Of(name)} is taken, or there are {MaxSources:N0} sources already.");
    }

    /// <summary>A pull that is under way loses its lease, and the source is tried again at once.</summary>
    public async Task<SensorSource> ChangeAsync(SensorSource changed, CancellationToken cancellation) => (await QueryAsync(
        new Sql(
            $"""
            UPDATE heimdall_sensors.sources SET settings = $2::json, peer_user = $3, peer_secret = $4, is_paused = $5, revision = revision + 1, due = now(), lease = NULL, leased_until = NULL
            WHERE id = $1 RETURNING {Columns}
            """,
            changed.Id, JsonSerializer.Serialize(changed.Settings, SensorJson.Options), changed.Credentials?.User, changed.Credentials?.Secret, changed.IsPaused),
        cancellation)).FirstOrDefault() ?? throw new NotFoundException($"There is no source {Excerpt.Of(changed.Name)}.");

    /// <summary>Its sensors and their observations stay.</summary>
    public async Task RemoveAsync(SensorSource source, CancellationToken cancellation) =>
        await QueryAsync(new Sql($"DELETE FROM heimdall_sensors.sources WHERE id = $1 RETURNING {Columns}", source.Id), cancellation);

    /// <summary>Takes the sources that are due and that no living run has, but for those that this server is still busy with.</summary>
    public async Task<List<SourceLease>> LeaseAsync(long[] busy, CancellationToken cancellation)
    {
        var token = Guid.NewGuid();
        var taken = await QueryAsync(
            new Sql(
                $"""
                UPDATE heimdall_sensors.sources SET lease = $1, leased_until = now() + $2 WHERE id IN (
                    SELECT id FROM heimdall_sensors.sources WHERE due <= now() AND NOT is_paused AND coalesce(leased_until < now(), TRUE) AND id <> ALL($3) FOR NO KEY UPDATE SKIP LOCKED)
                RETURNING {Columns}
                """,
                token, SourceLease.Term, busy),
            cancellation);
        return taken.ConvertAll(source => new SourceLease(database, source, token));
    }

    private static SensorSource Read(NpgsqlDataReader row) => new(
        row.GetInt64(0), row.GetString(1), JsonSerializer.Deserialize<SourceSettings>(row.GetString(2), SensorJson.Options)!,
        row.Optional<string>(4) is { } secret ? new(row.Optional<string>(3), secret) : null, row.GetInt32(5),
        [.. row.GetFieldValue<string[]>(6).Select(state => JsonSerializer.Deserialize<PullState>(state, SourceLease.StateJson)!)])
    {
        IsPaused = row.GetBoolean(7),
        Due = row.Optional<DateTime?>(8),
        LastSuccess = row.Optional<DateTime?>(9),
        Failures = row.GetInt32(10),
        LastFailure = row.Optional<string>(11),
        LastFailureTime = row.Optional<DateTime?>(12),
        Stored = row.GetInt64(13),
        Warnings = row.GetFieldValue<string[]>(14),
    };

    private async Task<List<SensorSource>> SeenAsync(Caller caller, Sql select, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        return (await QueryAsync(select, cancellation)).FindAll(source => caller.Sees(source.Settings.Visibility));
    }

    private async Task<List<SensorSource>> QueryAsync(Sql sql, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(sql, Read, cancellation);
    }
}
