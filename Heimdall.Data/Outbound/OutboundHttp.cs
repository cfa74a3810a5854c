using System.Net;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Outbound;

internal sealed record Download(byte[] Content, string? MediaType, int Status = 200);

internal enum OutboundFault
{
    Unreachable,
    TooSlow,
    TooLarge,
    Broken,
}

internal sealed class OutboundException(OutboundFault fault, string message, Exception? cause = null) : InputException(message, cause)
{
    public OutboundFault Fault => fault;
}

/// <summary>The one way out for HTTP. Redirects are followed here and not by the library, so that each is held to the rules.</summary>
internal sealed partial class OutboundHttp(OutboundRules rules) : IDisposable
{
    private const int MaxRedirects = 5;

    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { "User-Agent", "Heimdall" } },
    };

    /// <summary>Messages name only the host, because the rest of an address may hold a key.</summary>
    public Task<Download> GetAsync(string address, CancellationToken cancellation) => GetAsync(address, null, rules.Megabytes, takesErrors: false, cancellation);

    /// <summary>Gives the answer whatever its status, since a service explains a refusal in its body. The credentials go to the address's own host and port alone.</summary>
    public Task<Download> AskAsync(string address, PeerCredentials? credentials, int megabytes, CancellationToken cancellation) =>
        GetAsync(address, credentials, Math.Min(megabytes, rules.Megabytes), takesErrors: true, cancellation);

    public void Dispose() => client.Dispose();

    private static bool IsSamePeer(Uri first, Uri next) => first.IdnHost == next.IdnHost
        && ((first.Scheme, first.Port) == (next.Scheme, next.Port) || (first.IsDefaultPort && next is { IsDefaultPort: true, Scheme: "https" }));

    private async Task<Download> GetAsync(string address, PeerCredentials? credentials, int megabytes, bool takesErrors, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(rules.Seconds));
        var first = rules.Allowed(address);
        var uri = first;
        try
        {
            for (var redirects = 0; redirects <= MaxRedirects; redirects++)
            {
                credentials = IsSamePeer(first, uri) ? credentials : null;
                using var request = new HttpRequestMessage(HttpMethod.Get, uri) { Headers = { Authorization = credentials?.Header } };
                using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
                if (response is { StatusCode: >= HttpStatusCode.Moved and < HttpStatusCode.BadRequest, Headers.Location: { } next })
                {
                    uri = rules.Allowed(new Uri(uri, next).AbsoluteUri);
                    continue;
                }

                if (response.StatusCode != HttpStatusCode.OK && !takesErrors)
                {
                    throw new InputException($"{uri.Authority} answered with status {(int)response.StatusCode}.");
                }

                await response.Content.LoadIntoBufferAsync(Math.Min((long)megabytes << 20, Array.MaxLength), deadline.Token);
                return new Download(await response.Content.ReadAsByteArrayAsync(deadline.Token), response.Content.Headers.ContentType?.MediaType, (int)response.StatusCode);
            }

            throw new InputException($"{uri.Authority} redirects more than {MaxRedirects} times.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new OutboundException(OutboundFault.TooSlow, $"{uri.Authority} did not finish its answer in {rules.Seconds} s, the limit of <outbound> in the configuration.");
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw new OutboundException(OutboundFault.TooLarge, $"The answer of {uri.Authority} is over {megabytes} MB{(megabytes == rules.Megabytes ? ", the limit of <outbound> in the configuration" : "")}.", failure);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or InvalidDataException or InvalidOperationException or UriFormatException)
        {
            var isUnreachable = failure is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError };
            throw new OutboundException(isUnreachable ? OutboundFault.Unreachable : OutboundFault.Broken, $"{uri.Authority} cannot be read: {failure.GetBaseException().Message}", failure);
        }
    }
}
