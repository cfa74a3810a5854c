using System.Net;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Outbound;

internal sealed record Download(byte[] Content, string? MediaType);

/// <summary>The one way out for HTTP. Redirects are followed here and not by the library, so that each is held to the rules.</summary>
internal sealed class OutboundHttp(OutboundRules rules) : IDisposable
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
    public async Task<Download> GetAsync(string address, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(rules.Seconds));
        var uri = rules.Allowed(address);
        try
        {
            for (var redirects = 0; redirects <= MaxRedirects; redirects++)
            {
                using var response = await client.GetAsync(uri, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
                if (response is { StatusCode: >= HttpStatusCode.Moved and < HttpStatusCode.BadRequest, Headers.Location: { } next })
                {
                    uri = rules.Allowed(new Uri(uri, next).AbsoluteUri);
                    continue;
                }

                if (response.StatusCode != HttpStatusCode.OK)
                {
                    throw new InputException($"{uri.Authority} answered with status {(int)response.StatusCode}.");
                }

                await response.Content.LoadIntoBufferAsync(Math.Min((long)rules.Megabytes << 20, Array.MaxLength), deadline.Token);
                return new Download(await response.Content.ReadAsByteArrayAsync(deadline.Token), response.Content.Headers.ContentType?.MediaType);
            }

            throw new InputException($"{uri.Authority} redirects more than {MaxRedirects} times.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException($"{uri.Authority} did not finish its answer in {rules.Seconds} s, the limit of <outbound> in the configuration.");
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw new InputException($"The answer of {uri.Authority} is over {rules.Megabytes} MB, the limit of <outbound> in the configuration.", failure);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or InvalidDataException or InvalidOperationException or UriFormatException)
        {
            throw new InputException($"{uri.Authority} cannot be read: {failure.GetBaseException().Message}", failure);
        }
    }

    public void Dispose() => client.Dispose();
}
