using Heimdall.Data.Access;
using Heimdall.Data.Postgres;

namespace Heimdall.Data.Alerts.Received;

/// <summary>One fetch: of a feed itself, or with <paramref name="Document"/> of something that it links to.</summary>
internal sealed record FeedFetch(PolledFeed Feed, long? Document, string Url);

/// <summary>Hands each fetch that is due to one server. Linked documents are fetches of their own, so that none waits for another.</summary>
internal sealed class FeedQueue(Database database)
{
    /// <summary>Of one feed's documents, by one server.</summary>
    public const int MaxAtOnce = 16;

    private const string Feeds = FeedStore.Table, Documents = FeedStore.Documents;

    /// <summary>After this, a fetch whose server has not reported is due again.</summary>
    public static TimeSpan Term { get; } = TimeSpan.FromSeconds(90);

    public async Task<List<FeedFetch>> TakeAsync(IReadOnlyCollection<FeedFetch> running, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var taken = await connection.ListAsync(
            new Sql(
                $"""
                WITH polls AS (
                    UPDATE {Feeds} SET due = now() + $1 WHERE id IN (SELECT id FROM {Feeds} WHERE due <= now() AND id <> ALL($2) FOR NO KEY UPDATE SKIP LOCKED) RETURNING id, url),
                documents AS (
                    UPDATE {Documents} SET due = now() + $1 WHERE id IN (
                        SELECT next.id FROM {Feeds} AS f, LATERAL (
                            SELECT id FROM {Documents} AS d WHERE feed = f.id AND d.due <= now() AND d.id <> ALL($4) ORDER BY failures, d.due DESC, d.id
                            LIMIT greatest({MaxAtOnce} - cardinality(array_positions($3, f.id)), 0) FOR UPDATE SKIP LOCKED) AS next)
                    RETURNING feed, id, url)
                SELECT f.id, f.name, f.url, f.every, f.audience, taken.document, taken.url
                FROM (SELECT id AS feed, NULL::bigint AS document, url FROM polls UNION ALL SELECT * FROM documents) AS taken JOIN {Feeds} AS f ON f.id = taken.feed
                """,
                Term,
                running.Where(fetch => fetch.Document is null).Select(fetch => fetch.Feed.Id).ToArray(),
                running.Where(fetch => fetch.Document is not null).Select(fetch => fetch.Feed.Id).ToArray(),
                running.Select(fetch => fetch.Document).OfType<long>().ToArray()),
            row => (Id: row.GetInt64(0), Name: row.GetString(1), Feed: row.GetString(2), Every: row.GetTimeSpan(3), Audience: row.GetInt32(4), Document: row.Optional<long?>(5), Url: row.GetString(6)),
            cancellation);
        var audiences = taken.Count == 0 ? [] : await Audiences.AllAsync(connection, cancellation);
        return taken.ConvertAll(each => new FeedFetch(new(each.Id, each.Name, each.Feed, each.Every, audiences[each.Audience]), each.Document, each.Url));
    }

    /// <summary>Notes what a feed lists now. A document is forgotten a week after it was last listed, or a day after if it could never be read.</summary>
    public async Task ListAsync(PolledFeed feed, IReadOnlyList<(string Url, string Edition)> links, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(
            new Sql(
                $"""
                INSERT INTO {Documents} AS d (feed, digest, url)
                SELECT f.id, md5(link.url || ' ' || link.edition), link.url FROM {Feeds} AS f, unnest($2, $3) AS link (url, edition) WHERE f.id = $1
                ON CONFLICT (feed, digest) DO UPDATE SET listed = now() WHERE d.listed < now() - interval '1 hour'
                """,
                feed.Id, links.Select(link => link.Url).ToArray(), links.Select(link => link.Edition).ToArray()),
            cancellation);
        await connection.ExecuteAsync(
            new Sql($"DELETE FROM {Documents} WHERE feed = $1 AND listed < now() - CASE WHEN failures > 0 AND due IS NOT NULL THEN interval '1 day' ELSE interval '7 days' END", feed.Id), cancellation);
    }

    public async Task EndAsync(FeedFetch fetch, string? failure, int stored, IEnumerable<string> warnings, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(
            new Sql(
                $"""
                UPDATE {Feeds} SET stored = stored + $3, last_failure = coalesce($2::text, last_failure), last_failure_time = CASE WHEN $2 IS NULL THEN last_failure_time ELSE now() END,
                    due = CASE WHEN NOT $4 THEN due WHEN $2 IS NULL THEN now() + every ELSE now() + least(every, interval '1 minute') END,
                    is_failing = CASE WHEN $4 THEN $2 IS NOT NULL ELSE is_failing END, last_success = CASE WHEN $4 AND $2 IS NULL THEN now() ELSE last_success END,
                    warnings = CASE WHEN $4 AND $2 IS NULL THEN $5 ELSE warnings END
                WHERE id = $1
                """,
                fetch.Feed.Id, failure, stored, fetch.Document is null, warnings.ToArray()),
            cancellation);
        await (fetch.Document is null ? Task.CompletedTask : connection.ExecuteAsync(
            new Sql(
                $"UPDATE {Documents} SET failures = failures + $2::integer, due = CASE WHEN $2 THEN now() + least(least($3, interval '10 s') * 2 ^ least(failures, 10), interval '10 min') END WHERE id = $1",
                fetch.Document, failure is not null, fetch.Feed.Every),
            cancellation));
    }

    /// <summary>For a server that stops: what it had taken is due at once.</summary>
    public async Task ReleaseAsync(FeedFetch fetch, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await connection.ExecuteAsync(new Sql($"UPDATE {(fetch.Document is null ? Feeds : Documents)} SET due = now() WHERE id = $1 AND due IS NOT NULL", fetch.Document ?? fetch.Feed.Id), cancellation);
    }
}
