using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Access;

internal sealed record Account(Caller Caller, string PasswordHash);

internal sealed record Token(long Id, string User, string Label, string Digest, DateTime Created, DateTime? Expires);

/// <summary>Users and their tokens.</summary>
internal sealed class AccountStore(Database database)
{
    public const string Subject = "accounts";
    public const string TokenPrefix = "hmd_";

    public static string DigestOf(string token) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    public async Task<List<Account>> UsersAsync(CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(
            new Sql("SELECT name, role, groups, password_hash FROM heimdall.users ORDER BY name"),
            row => new Account(new Caller(row.GetString(0), Enum.Parse<Role>(row.GetString(1), ignoreCase: true), row.GetFieldValue<string[]>(2)), row.GetString(3)),
            cancellation);
    }

    public async Task AddUserAsync(string name, Role role, IEnumerable<string> groups, string password, CancellationToken cancellation)
    {
        var sql = new Sql(
            "INSERT INTO heimdall.users (name, role, groups, password_hash) VALUES ($1, lower($2), $3, $4) ON CONFLICT DO NOTHING",
            AccountName.Checked(name), role.ToString(), Checked(groups), Password.Hash(password));
        if (await ExecuteAsync(sql, cancellation) == 0)
        {
            throw new InputException($"There is already a user '{name}'.");
        }
    }

    /// <summary>What is null stays as it is.</summary>
    public Task ChangeUserAsync(string name, Role? role, IEnumerable<string>? groups, string? password, CancellationToken cancellation) => OnUserAsync(
        name,
        new Sql(
            """
            UPDATE heimdall.users SET role = coalesce(lower($2::text), role), groups = coalesce($3::text[], groups),
                password_hash = coalesce($4::text, password_hash) WHERE name = $1
            """,
            AccountName.Checked(name), role?.ToString(), groups is null ? null : Checked(groups), password is null ? null : Password.Hash(password)),
        cancellation);

    public Task RemoveUserAsync(string name, CancellationToken cancellation) =>
        OnUserAsync(name, new Sql("DELETE FROM heimdall.users WHERE name = $1", AccountName.Checked(name)), cancellation);

    public async Task<List<Token>> TokensAsync(CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(
            new Sql("SELECT id, user_name, label, upper(encode(sha256, 'hex')), created, expires FROM heimdall.tokens ORDER BY id"),
            row => new Token(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetDateTime(4), row.Optional<DateTime?>(5)),
            cancellation);
    }

    /// <returns>The token itself, which is not kept.</returns>
    public async Task<string> AddTokenAsync(string user, string label, DateTime? expires, CancellationToken cancellation)
    {
        var token = TokenPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        var sql = new Sql(
            "INSERT INTO heimdall.tokens (user_name, label, sha256, expires) SELECT name, $2, decode($3, 'hex'), $4::timestamptz FROM heimdall.users WHERE name = $1",
            AccountName.Checked(user), label, DigestOf(token), expires);
        await OnUserAsync(user, sql, cancellation);
        return token;
    }

    public async Task RemoveTokenAsync(long id, CancellationToken cancellation)
    {
        if (await ExecuteAsync(new Sql("DELETE FROM heimdall.tokens WHERE id = $1", id), cancellation) == 0)
        {
            throw new NotFoundException($"There is no token number {id}.");
        }
    }

    private static string[] Checked(IEnumerable<string> groups) => [.. groups.Select(AccountName.Checked).Distinct()];

    private async Task OnUserAsync(string name, Sql sql, CancellationToken cancellation)
    {
        if (await ExecuteAsync(sql, cancellation) == 0)
        {
            throw new NotFoundException($"There is no user '{name}'.");
        }
    }

    private async Task<int> ExecuteAsync(Sql sql, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ExecuteAsync(sql, cancellation);
    }
}
