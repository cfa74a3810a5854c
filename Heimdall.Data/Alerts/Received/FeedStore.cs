using Heimdall.Data.Access;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Alerts.Received;

/// <summary>Another agency's feed. <paramref name="Visibility"/> is that of the alerts that come from it.</summary>
internal sealed record PolledFeed(long Id, string Name, string Url, TimeSpan Every, Visibility Visibility)
{
    public string State { get; init; } = "";

    public DateTime Due { get; init; }

    public DateTime? LastSuccess { get; init; }

    public string? LastFailure { get; init; }

    public DateTime? LastFailureTime { get; init; }

    public long Stored { get; init; }

    /// <summary>Linked documents that have not been read yet.</summary>
    public long Pending { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Without the query, which may hold a key.</summary>
    public string Shown => new Uri(Url).GetLeftPart(UriPartial.Path);
}

/// <summary>The feeds that are polled, which are for operators.</summary>
internal sealed class FeedStore(Database database, OutboundRules outbound)
{
    public const string Table = "heimdall_records.alert_feeds", Documents = "heimdall_records.alert_feed_documents";
    public const int MaxFeeds = 500, MaxAddress = 4000;

    private const int MaxName = 200, DefaultSeconds = 60;

    public async Task<PolledFeed> AddAsync(string? name, string url, double? seconds, Visibility visibility, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var given) || given is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw new InputException("A feed's address starts with http:// or https://, and holds no user name or password. A key can go in its query.") { Locator = "url" };
        }

        var address = outbound.Allowed(url.Length <= MaxAddress ? url.Trim() : throw new InputException($"An address can have {MaxAddress:N0} characters."));
        name = name?.Trim() ?? address.Authority;
        if (name.Length > MaxName || name.All(char.IsAsciiDigit) || name.Any(letter => char.IsControl(letter) || letter == '/'))
        {
            throw new InputException($"A feed's name has up to {MaxName} characters, is not a number, and holds no slash.");
        }

        _ = caller.Sees(visibility) ? 0 : throw new InputException("You must belong to one of the groups that the feed is for.");
        await using var connection = await database.ConnectAsync(cancellation);
        _ = await connection.ScalarAsync<long>(new Sql($"SELECT count(*) FROM {Table}"), cancellation) < MaxFeeds ? 0 : throw new InputException($"There can be {MaxFeeds} feeds.");
        var add = new Sql(
            $"INSERT INTO {Table} (name, url, every, audience) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
            name, address.AbsoluteUri, TimeSpan.FromSeconds(Math.Round(seconds ?? DefaultSeconds)), await Audiences.IdAsync(connection, visibility, cancellation));
        return await connection.ExecuteAsync(add, cancellation) > 0 ? await GetAsync(name, caller, cancellation)
            : throw new ConflictException($"The name {Excerpt.Of(name)} cannot be used for another feed. Give it a name of its own.");
    }

    public async Task<List<PolledFeed>> ListAsync(Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        await using var connection = await database.ConnectAsync(cancellation);
        var audiences = await Audiences.AllAsync(connection, cancellation);
        return await connection.ListAsync(
            new Sql(
                $"""
                SELECT id, name, url, every, audience, CASE WHEN is_failing THEN 'failing' WHEN last_success IS NULL THEN 'waiting' WHEN broken THEN 'incomplete' ELSE 'ok' END,
                    due, last_success, last_failure, last_failure_time, stored, pending, warnings
                FROM {Table} AS f, LATERAL (SELECT count(*) AS pending, bool_or(failures > 0) AS broken FROM {Documents} AS d WHERE feed = f.id AND d.due IS NOT NULL) AS unread
                WHERE audience = ANY($1) ORDER BY id
                """,
                audiences.Where(audience => caller.Sees(audience.Value)).Select(audience => audience.Key).ToArray()),
            row => new PolledFeed(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetTimeSpan(3), audiences[row.GetInt32(4)])
            {
                State = row.GetString(5),
                Due = row.GetDateTime(6),
                LastSuccess = row.Optional<DateTime?>(7),
                LastFailure = row.Optional<string>(8),
                LastFailureTime = row.Optional<DateTime?>(9),
                Stored = row.GetInt64(10),
                Pending = row.GetInt64(11),
                Warnings = row.GetFieldValue<string[]>(12),
            },
            cancellation);
    }

    /// <summary>By its name or its number.</summary>
    public async Task<PolledFeed> GetAsync(string name, Caller caller, CancellationToken cancellation) =>
        (await ListAsync(caller, cancellation)).Find(feed => feed.Name == name || $"{feed.Id}" == name) ?? throw new NotFoundException($"There is no alert feed {Excerpt.Of(name)}.");

    public async Task RemoveAsync(PolledFeed feed, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(new Sql($"DELETE FROM {Table} WHERE id = $1", feed.Id), cancellation);
    }
}
