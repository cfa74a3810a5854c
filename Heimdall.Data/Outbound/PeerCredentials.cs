using System.Net.Http.Headers;
using System.Text;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Outbound;

/// <summary>A token, or a user's password, for another server. It is no record, which would print its secret.</summary>
internal sealed class PeerCredentials(string? user, string secret)
{
    public string? User => user;

    public string Secret => secret;

    public AuthenticationHeaderValue Header => user is null ? new("Bearer", secret) : new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{secret}")));

    /// <summary>Null if none of them is given.</summary>
    public static PeerCredentials? Of(string? token, string? user, string? password) => (token, user, password) switch
    {
        (null, null, null) => null,
        ({ Length: > 0 }, null, null) when token.All(c => c is > ' ' and <= '~') => new(null, token),
        (not null, null, null) => throw new InputException("A token is made of ASCII letters, digits and signs, with no spaces."),
        (null, { Length: > 0 }, { Length: > 0 }) when !user.Contains(':', StringComparison.Ordinal) => new(user, password),
        _ => throw new InputException("Give either a token, or a user with no colon in the name and a password."),
    };
}
