using System.Collections.Concurrent;
using Heimdall.Data.Access;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Npgsql;

namespace Heimdall.Data.Notices;

/// <summary>One message of a live stream. <paramref name="Data"/> is one line, and <paramref name="Subject"/> the id of what it tells of.</summary>
internal sealed record Notice(string Name, string Data, long Subject, int Audience)
{
    public long Number { get; init; }

    /// <summary>One that is read after this time is called expired.</summary>
    public DateTime? Expires { get; init; }

    /// <summary>Set on one that was read.</summary>
    public Visibility? Visibility { get; init; }
}

/// <summary>The numbered messages of each topic, for live streams. Listeners that keep up share one read of the database for each change.</summary>
internal sealed class NoticeFeed(Database database, ChangeFeed changes)
{
    public const int KeptDays = 30;

    private const string Subject = "notices";
    private const int Page = 1000, TailCharacters = 16 << 20;

    private readonly ConcurrentDictionary<string, Cached<Tail>> tails = new();

    /// <summary>The topic's other writers wait from here until the commit, so this comes last in a transaction.</summary>
    public static Task AddAsync(LayerTransaction transaction, string topic, IReadOnlyList<Notice> notices, CancellationToken cancellation)
    {
        transaction.Changes(Subject);
        return transaction.Connection.ExecuteAsync(
            new Sql(
                $"""
                WITH taken AS (INSERT INTO heimdall.notice_topics AS own VALUES ($1, cardinality($2)) ON CONFLICT (topic) DO UPDATE SET last = own.last + excluded.last RETURNING last),
                    old AS (DELETE FROM heimdall.notices WHERE topic = $1 AND made < now() - interval '{KeptDays} days' AND EXISTS (SELECT FROM taken))
                INSERT INTO heimdall.notices (topic, number, name, data, subject, audience, expires)
                SELECT $1, last - cardinality($2) + place, name, data, subject, audience, expires
                FROM taken, unnest($2, $3, $4, $5, $6::timestamptz[]) WITH ORDINALITY AS given (name, data, subject, audience, expires, place)
                """,
                topic, notices.Select(each => each.Name).ToArray(), notices.Select(each => each.Data).ToArray(), notices.Select(each => each.Subject).ToArray(), notices.Select(each => each.Audience).ToArray(),
                notices.Select(each => each.Expires is { } end ? new DateTimeOffset(end) : (DateTimeOffset?)null).ToArray()),
            cancellation);
    }

    /// <summary>For things whose readers have changed, so that a stream which is resumed does not show them to the former ones.</summary>
    public static Task SetAudienceAsync(NpgsqlConnection connection, string topic, long[] subjects, int audience, CancellationToken cancellation) =>
        connection.ExecuteAsync(new Sql("UPDATE heimdall.notices SET audience = $3 WHERE topic = $1 AND subject = ANY($2)", topic, subjects, audience), cancellation);

    /// <summary>For things that no longer stand, so that a stream which is resumed does not tell of them as if they did.</summary>
    public static Task RenameAsync(NpgsqlConnection connection, string topic, long[] subjects, string name, CancellationToken cancellation) =>
        connection.ExecuteAsync(new Sql("UPDATE heimdall.notices SET name = $3, expires = NULL WHERE topic = $1 AND subject = ANY($2)", topic, subjects, name), cancellation);

    /// <summary>Ends when there may be more. Take it before reading.</summary>
    public Task Changed => changes.NextAsync(Subject);

    /// <summary>The number of the newest, or 0.</summary>
    public async Task<long> LastAsync(string topic, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ScalarAsync<long>(new Sql("SELECT last FROM heimdall.notice_topics WHERE topic = $1", topic), cancellation);
    }

    /// <summary>Some of those after a number, in order and whoever may see them; none only if there are none.</summary>
    public async Task<List<Notice>> AfterAsync(string topic, long number, CancellationToken cancellation)
    {
        var tail = await tails.GetOrAdd(topic, TailOf).GetAsync(cancellation);
        return number >= tail.After ? tail.Notices.FindAll(notice => notice.Number > number) : await StoredAfterAsync(topic, number, Page, cancellation);
    }

    /// <summary>The same, with the audiences as they are now.</summary>
    public Task<List<Notice>> MissedAsync(string topic, long number, CancellationToken cancellation) => StoredAfterAsync(topic, number, Page, cancellation);

    private Cached<Tail> TailOf(string topic)
    {
        Tail? known = null;
        return new(changes, Subject, async () =>
        {
            var before = known ?? new(await LastAsync(topic, CancellationToken.None), []);
            List<Notice> all = [.. before.Notices, .. await StoredAfterAsync(topic, before.Notices.LastOrDefault()?.Number ?? before.After, null, CancellationToken.None)];
            var characters = 0L;
            var kept = Math.Max(1, Enumerable.Reverse(all).Take(Page).TakeWhile(notice => (characters += notice.Data.Length) <= TailCharacters).Count());
            return known = all.Count > kept ? new(all[^(kept + 1)].Number, all[^kept..]) : new(before.After, all);
        });
    }

    private async Task<List<Notice>> StoredAfterAsync(string topic, long number, int? most, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var notices = await connection.ListAsync(
            new Sql("SELECT CASE WHEN expires < now() THEN 'expired' ELSE name END, data, subject, audience, number FROM heimdall.notices WHERE topic = $1 AND number > $2 ORDER BY number LIMIT $3::integer", topic, number, most),
            row => new Notice(row.GetString(0), row.GetString(1), row.GetInt64(2), row.GetInt32(3)) { Number = row.GetInt64(4) },
            cancellation);
        var audiences = notices.Count == 0 ? [] : await Audiences.AllAsync(connection, cancellation);
        return notices.ConvertAll(notice => notice with { Visibility = audiences[notice.Audience] });
    }

    /// <summary>All the notices after a number.</summary>
    private sealed record Tail(long After, List<Notice> Notices);
}
