using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>A server to which alerts are pushed. It is a channel of its own, and <paramref name="Address"/> holds no credentials.</summary>
internal sealed record AccessPoint(long Id, string Name, string Address, string Format)
{
    private const int MaxName = 60;

    public string? Description { get; init; }

    /// <summary>Whether it is given every private alert that is sent on its channel.</summary>
    public bool IsTrusted { get; init; }

    public PeerCredentials? Credentials { get; init; }

    public static string CheckedName(string name) =>
        name.Length is 0 or > MaxName || !char.IsLetter(name[0]) || !name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')
            ? throw new InputException($"A channel's name starts with a letter, and has up to {MaxName} letters, digits and the signs - _ .") { Locator = "name" }
            : ChannelSettings.IsBuiltIn(name) ? throw new ConflictException($"The name {Excerpt.Of(name)} is that of a built-in channel.")
            : name;

    public static PeerCredentials? CheckedCredentials(string? user, string? password) =>
        (user ?? password) is null || (user is { Length: > 0 } && password is { Length: > 0 } && !user.Contains(':', StringComparison.Ordinal))
            ? PeerCredentials.Of(null, user, password)
            : throw new InputException("An access point takes both a user, with no colon in the name, and a password; or neither.") { Locator = "user" };

    /// <summary>Takes a user and password out of the address, and drops the pattern's last parts if they were copied with it. No message repeats the address.</summary>
    public AccessPoint At(string given, OutboundRules rules)
    {
        var text = given.Trim() is var whole && whole.IndexOf("/{reqType}", StringComparison.OrdinalIgnoreCase) is >= 0 and var end ? whole[..end] : whole;
        if (!Uri.TryCreate(text, UriKind.Absolute, out var uri) || uri is not { Scheme: "http" or "https", Fragment: "" } || uri.PathAndQuery.Contains('@', StringComparison.Ordinal) || text.Contains('{', StringComparison.Ordinal))
        {
            throw new InputException("The address must look like https://user:password@host/path. Write @ / ? # and { within its parts as %40 %2F %3F %23 and %7B.") { Locator = "address" };
        }

        var bare = rules.Allowed(uri.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));
        var isSamePeer = Uri.TryCreate(Address, UriKind.Absolute, out var former) && former.GetLeftPart(UriPartial.Authority) == bare.GetLeftPart(UriPartial.Authority);
        return this with
        {
            Address = bare.AbsoluteUri,
            Credentials = uri.UserInfo is "" or ":" ? (isSamePeer ? Credentials : null)
                : uri.UserInfo.Split(':', 2) is var parts ? CheckedCredentials(Uri.UnescapeDataString(parts[0]), Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? "")) : null,
        };
    }

    public bool Takes(Draft draft) => draft.Scope == AlertScope.Public || IsTrusted || draft.Addresses.Contains(Name, StringComparer.OrdinalIgnoreCase);

    public string AddressFor(Draft draft, string requestType, string gateway)
    {
        var uri = new Uri(Address);
        return $"{uri.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{requestType}/{Uri.EscapeDataString(gateway)}/{Uri.EscapeDataString(draft.Incident)}:{Uri.EscapeDataString(draft.Message)}{uri.Query}";
    }
}

internal static class AccessPoints
{
    public const string Table = "heimdall_records.access_points";

    public static Task<List<AccessPoint>> AllAsync(NpgsqlConnection connection, CancellationToken cancellation) => connection.ListAsync(
        new Sql($"SELECT id, name, address, format, description, is_trusted, user_name, password FROM {Table} ORDER BY name"),
        row => new AccessPoint(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetString(3))
        {
            Description = row.Optional<string>(4),
            IsTrusted = row.GetBoolean(5),
            Credentials = row.IsDBNull(6) ? null : new(row.GetString(6), row.GetString(7)),
        },
        cancellation);

    /// <summary>One with no id is new. What waits for another is tried again at once, since it may have been mended.</summary>
    public static async Task SaveAsync(NpgsqlConnection connection, AccessPoint point, CancellationToken cancellation)
    {
        object?[] values = [point.Name, point.Description, point.Address, point.Format, point.IsTrusted, point.Credentials?.User, point.Credentials?.Secret];
        var sql = point.Id == 0
            ? new Sql($"INSERT INTO {Table} (name, description, address, format, is_trusted, user_name, password) VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING", values)
            : new Sql(
                $"""
                WITH mended AS (UPDATE {AlertDeliveries.Table} SET due = now() WHERE channel = $1 AND state = 'waiting')
                UPDATE {Table} SET description = $2, address = $3, format = $4, is_trusted = $5, user_name = $6, password = $7 WHERE id = $8
                """,
                [.. values, point.Id]);
        if (await connection.ExecuteAsync(sql, cancellation) == 0)
        {
            throw new ConflictException(point.Id == 0 ? $"There is already a channel {Excerpt.Of(point.Name)}." : "The channel has just been removed.");
        }
    }

    public static Task RemoveAsync(NpgsqlConnection connection, AccessPoint point, CancellationToken cancellation) => connection.ExecuteAsync(
        new Sql($"WITH dropped AS (UPDATE {AlertDeliveries.Table} SET state = 'withdrawn' WHERE channel = $2 AND receiver = $1 AND state = 'waiting') DELETE FROM {Table} WHERE id = $1", point.Id, point.Name),
        cancellation);
}
