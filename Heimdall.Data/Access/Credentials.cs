using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;

namespace Heimdall.Data.Access;

/// <summary>
/// Turns a password or a token into a caller. Map clients send the password with every tile, so the slow hash is
/// paid once: its verdict is remembered under a keyed digest of the password and the stored hash. A new password
/// has a new stored hash, and so finds no verdict.
/// </summary>
internal sealed class Credentials(AccountStore store, ChangeFeed changes) : IDisposable
{
    private const int MaxVerdicts = 10_000;

    private readonly byte[] key = RandomNumberGenerator.GetBytes(32);
    private readonly ConcurrentDictionary<string, Lazy<Task<bool>>> verdicts = new();

    // Guessing passwords must leave cores for everyone else.
    private readonly SemaphoreSlim hashing = new(Math.Max(1, Environment.ProcessorCount / 2));

    private readonly Cached<Accounts> accounts = new(changes, AccountStore.Subject, async () => new(
        (await store.UsersAsync(CancellationToken.None)).ToDictionary(account => account.Caller.Name),
        (await store.TokensAsync(CancellationToken.None)).ToDictionary(token => token.Digest)));

    public async Task<Caller?> ByTokenAsync(string secret, CancellationToken cancellation)
    {
        var known = await accounts.GetAsync(cancellation);
        return known.Tokens.TryGetValue(AccountStore.DigestOf(secret), out var token) && !(token.Expires <= DateTime.UtcNow)
            ? known.Users.GetValueOrDefault(token.User)?.Caller
            : null;
    }

    /// <summary>A user's token serves as their password too, for clients that know only Basic sign-in.</summary>
    public async Task<Caller?> ByPasswordAsync(string name, string password, CancellationToken cancellation)
    {
        name = name.ToLowerInvariant();
        if (await ByTokenAsync(password, cancellation) is { } holder)
        {
            return holder.Name == name ? holder : null;
        }

        var account = (await accounts.GetAsync(cancellation)).Users.GetValueOrDefault(name);
        var hash = account?.PasswordHash ?? Password.Decoy;
        if (verdicts.Count > MaxVerdicts)
        {
            verdicts.Clear();
        }

        var digest = Convert.ToHexString(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{hash}:{name}:{password}")));
        var verdict = verdicts.GetOrAdd(digest, _ => new(() => Task.Run(() => CheckAsync(password, hash), CancellationToken.None)));
        return await verdict.Value.WaitAsync(cancellation) ? account?.Caller : null;
    }

    public void Dispose() => hashing.Dispose();

    private async Task<bool> CheckAsync(string password, string hash)
    {
        await hashing.WaitAsync();
        try
        {
            return Password.Matches(password, hash);
        }
        finally
        {
            hashing.Release();
        }
    }

    private sealed record Accounts(Dictionary<string, Account> Users, Dictionary<string, Token> Tokens);
}
