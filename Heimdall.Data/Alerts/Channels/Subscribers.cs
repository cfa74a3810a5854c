using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using MimeKit;
using Npgsql;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>Someone who is sent alerts by e-mail. <paramref name="User"/> and <paramref name="Groups"/> say which private ones.</summary>
internal sealed record Subscriber(long Id, string? Name, string Address, string? Language, string? User, IReadOnlyList<string> Groups)
{
    /// <summary>Those that the user is in now.</summary>
    public IReadOnlyList<string> UserGroups { get; init; } = [];

    public static string CheckedAddress(string given) =>
        given.Trim() is { Length: <= 254 } text && text.Split('@') is [{ Length: > 0 }, { Length: > 0 }] && !text.Any(c => char.IsControl(c) || char.IsWhiteSpace(c) || "<>()[],;:\"\\".Contains(c, StringComparison.Ordinal))
        && MailboxAddress.TryParse(text, out _)
            ? text
            : throw new InputException($"{Excerpt.Of(given)} is not an e-mail address, such as name@example.org.") { Locator = "address" };

    /// <summary>A user's role counts for nothing: mail goes only to those whom the alert addresses.</summary>
    public bool Takes(Draft draft) => draft.Scope == AlertScope.Public || draft.Addresses.Contains(Address, StringComparer.OrdinalIgnoreCase)
        || draft.Readers([]).GroupSets.All(set => set.Intersect([.. Groups, .. UserGroups, .. User is null ? [] : new[] { Caller.Alone(User) }]).Any());
}

internal static class Subscribers
{
    private const string Table = "heimdall_records.alert_subscribers";

    /// <summary>All, or the one with that number or address.</summary>
    public static Task<List<Subscriber>> SelectAsync(NpgsqlConnection connection, string? key, CancellationToken cancellation)
    {
        var sql = new Sql($"SELECT s.id, s.name, s.address, s.language, s.user_name, s.groups, u.groups FROM {Table} AS s LEFT JOIN heimdall.users AS u ON u.name = s.user_name ");
        return connection.ListAsync(
            sql.Append(key is null ? "ORDER BY s.id" : long.TryParse(key, out var id) ? $"WHERE s.id = {sql.Bind(id)}" : $"WHERE lower(s.address) = lower({sql.Bind(key)})"),
            row => new Subscriber(row.GetInt64(0), row.Optional<string>(1), row.GetString(2), row.Optional<string>(3), row.Optional<string>(4), row.GetFieldValue<string[]>(5))
            {
                UserGroups = row.Optional<string[]>(6) ?? [],
            },
            cancellation);
    }

    /// <summary>One with no id is new.</summary>
    public static async Task<Subscriber> SaveAsync(NpgsqlConnection connection, Subscriber subscriber, CancellationToken cancellation)
    {
        object?[] values = [subscriber.Name, subscriber.Address, subscriber.Language, subscriber.User, subscriber.Groups.ToArray()];
        var sql = subscriber.Id == 0
            ? new Sql($"INSERT INTO {Table} (name, address, language, user_name, groups) VALUES ($1, $2, $3, $4, $5) RETURNING id", values)
            : new Sql($"UPDATE {Table} SET name = $1, address = $2, language = $3, user_name = $4, groups = $5 WHERE id = $6 RETURNING id", [.. values, subscriber.Id]);
        try
        {
            return subscriber with { Id = await connection.ScalarAsync<long?>(sql, cancellation) ?? throw new ConflictException("The subscriber has just been removed.") };
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw new ConflictException($"{Excerpt.Of(subscriber.Address)} is subscribed already.");
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.ForeignKeyViolation)
        {
            throw new InputException($"There is no user {Excerpt.Of(subscriber.User)}.") { Locator = "user" };
        }
    }

    public static Task RemoveAsync(NpgsqlConnection connection, Subscriber subscriber, CancellationToken cancellation) =>
        connection.ExecuteAsync(new Sql($"DELETE FROM {Table} WHERE id = $1", subscriber.Id), cancellation);
}
