using Heimdall.Domain.Faults;

namespace Heimdall.Data.Outbound;

internal sealed partial class OutboundHttp
{
    /// <summary>Posts a message, whose <paramref name="key"/> is the same in every attempt. A redirect is a failure, and the answer's body is not read.</summary>
    public async Task DeliverAsync(string address, HttpContent body, PeerCredentials? credentials, string key, int seconds, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
        var uri = rules.Allowed(address);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, uri) { Content = body, Headers = { Authorization = credentials?.Header } };
            request.Headers.Add("Idempotency-Key", key);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            if (!response.IsSuccessStatusCode)
            {
                throw new InputException($"{uri.Authority} answered with status {(int)response.StatusCode}.");
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException($"{uri.Authority} did not answer in {seconds} s.");
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException)
        {
            throw new InputException($"{uri.Authority} cannot be reached: {failure.GetBaseException().Message}", failure);
        }
    }
}
