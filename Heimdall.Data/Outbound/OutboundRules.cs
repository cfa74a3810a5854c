using Heimdall.Domain.Faults;

namespace Heimdall.Data.Outbound;

/// <summary>Where the server may fetch from, for how long, and how much. A host without a port stands for its ports 80 and 443.</summary>
internal sealed record OutboundRules(IReadOnlyList<string> Hosts, int Seconds, int Megabytes)
{
    /// <summary>Reads a list with spaces between its hosts.</summary>
    public static string[] ReadHosts(string list) =>
    [
        .. list.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(host =>
            host.IndexOfAny(['/', '@', '?', '#', '*', ',']) < 0 && Uri.TryCreate($"host://{host}", UriKind.Absolute, out var uri)
                ? uri.Port < 0 ? uri.IdnHost : $"{uri.IdnHost}:{uri.Port}"
                : throw new InputException($"{Excerpt.Of(host)} is not a host, such as data.example.org or data.example.org:8443.")),
    ];

    public Uri Allowed(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw new InputException("A reference must be an http or https address, without a user name or password.");
        }

        return IsListed($"{uri.IdnHost}:{uri.Port}") || (uri.IsDefaultPort && IsListed(uri.IdnHost))
            ? uri
            : throw new InputException($"The server does not fetch from {Excerpt.Of(uri.Authority)}. Send the data itself, or have an administrator add the host to <outbound> in the configuration.");
    }

    private bool IsListed(string host) => Hosts.Contains(host, StringComparer.OrdinalIgnoreCase);
}
