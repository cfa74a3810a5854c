using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.SensorRules;

/// <summary>Hears one rule's events on the stream, through .NET's own parser.</summary>
internal sealed class Listener(HttpClient client, Stream stream, string rule) : IDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> items = SseParser.Create(stream).EnumerateAsync().GetAsyncEnumerator();

    public static async Task<Listener> OpenAsync(JsonApiClient user, string rule, string? after = null)
    {
        var client = user.Http();
        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");
        _ = after is not null && client.DefaultRequestHeaders.TryAddWithoutValidation("Last-Event-ID", after);
        return new(client, await client.GetStreamAsync("api/sensor-events/stream"), rule);
    }

    /// <summary>Its name is "end" when the server has ended the stream in good order.</summary>
    public async Task<(string Name, string Id, JsonNode Data)> NextAsync()
    {
        while (await items.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)))
        {
            if (JsonNode.Parse(items.Current.Data) is { } data && $"{data["rule"]}" == rule)
            {
                return (items.Current.EventType, items.Current.EventId!, data);
            }
        }

        return ("end", "", new JsonObject());
    }

    public void Dispose()
    {
        stream.Dispose();
        client.Dispose();
    }
}
