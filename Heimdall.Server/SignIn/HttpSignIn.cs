using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;
using Heimdall.Data.Access;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Hosting;

namespace Heimdall.Server.SignIn;

/// <summary>Reads the Authorization header: Basic with a password or a token, or Bearer with a token.</summary>
internal sealed class HttpSignIn(Credentials credentials, ServeOptions options) : ISignIn
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP", "Via"];

    public async Task<Caller> IdentifyAsync(HttpContext context)
    {
        if (context.Request.Headers.Authorization.ToString() is not { Length: > 0 } header)
        {
            return options.AnonymousRole is { } role && IsDirect(context.Request) ? Caller.Anonymous with { Role = role } : Caller.Anonymous;
        }

        var caller = (AuthenticationHeaderValue.TryParse(header, out var given) ? given.Scheme.ToUpperInvariant() : null, given?.Parameter) switch
        {
            ("BEARER", { } token) => await credentials.ByTokenAsync(token, context.RequestAborted),
            ("BASIC", { } pair) when Decode(pair)?.Split(':', 2) is [var name, var password] => await credentials.ByPasswordAsync(name, password, context.RequestAborted),
            _ => null,
        };
        return caller ?? throw new AccessDeniedException("The user name, password or token is wrong.");
    }

    /// <summary>Not through a proxy, and not from a page of another site that happens to be open on this machine.</summary>
    private static bool IsDirect(HttpRequest request) =>
        !ProxyHeaders.Any(request.Headers.ContainsKey)
        && IsLoopback($"http://{request.Headers.Host}")
        && (request.Headers.Origin.Count == 0 || IsLoopback(request.Headers.Origin.ToString()));

    private static bool IsLoopback(string address) => Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.IsLoopback;

    // The challenge asks for UTF-8, but older clients send Latin-1 regardless.
    private static string? Decode(string base64)
    {
        var bytes = new byte[base64.Length];
        return Convert.TryFromBase64String(base64, bytes, out var length)
            ? (Utf8.IsValid(bytes.AsSpan(0, length)) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, 0, length)
            : null;
    }
}
