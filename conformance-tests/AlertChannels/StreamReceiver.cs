using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.AlertChannels;

/// <summary>Hears the alerts' stream, through .NET's own parser.</summary>
internal sealed class StreamReceiver(HttpClient client, Stream stream) : IDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> items = SseParser.Create(stream).EnumerateAsync().GetAsyncEnumerator();

    public string? LastId { get; private set; }

    public JsonNode Last => JsonNode.Parse(items.Current.Data)!;

    public static async Task<StreamReceiver> OpenAsync(JsonApiClient user, string? after = null)
    {
        var client = user.Http();
        _ = after is not null && client.DefaultRequestHeaders.TryAddWithoutValidation("Last-Event-ID", after);
        return new(client, await client.GetStreamAsync("cap/stream"));
    }

    /// <summary>The event's name and the alert's identifier.</summary>
    public async Task<string> NextAsync()
    {
        Assert.That(await items.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)), "The stream has ended.");
        LastId = items.Current.EventId;
        return $"{items.Current.EventType} {Last["identifier"]}";
    }

    public void Dispose()
    {
        stream.Dispose();
        client.Dispose();
    }
}
