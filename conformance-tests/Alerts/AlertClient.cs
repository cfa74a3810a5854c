using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Alerts;

internal sealed record GatewayReply(HttpStatusCode Status, JsonNode Body)
{
    public JsonNode Ok => Status == HttpStatusCode.OK ? Body : throw new AssertionException($"{Status}: {Body}");

    public string[] Missing => Ok["complete"].Deserialize<string[]>()!;

    public string Refusal(HttpStatusCode expected = HttpStatusCode.BadRequest) => Status == expected ? (string)Body["errormessage"]! : throw new AssertionException($"{expected} was expected, not {Status}: {Body}");
}

/// <summary>One person at the gateway, working on one message. Each new client has an incident of its own.</summary>
internal sealed record AlertClient(Server Server, string? User = "operator")
{
    /// <summary>A picture of one dot.</summary>
    public static byte[] Picture { get; } = Convert.FromBase64String("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==");

    public static XNamespace Cap { get; } = "urn:oasis:names:tc:emergency:cap:1.2";

    /// <summary>All that a public alert needs.</summary>
    public static IReadOnlyList<(string Item, object Value)> Fire { get; } =
    [
        ("msgType", "Standard"), ("event", "Forest Fire"), ("severity", "Extreme"), ("certainty", "Observed"), ("scope", "Public"), ("responseType", "Evacuate"), ("urgency", "Immediate"),
        ("onsetDate", "01:07:2024;14:30"), ("area", new { circleDesc = "Solsona", circle = "41.99,1.52 5" }), ("sender", "cecat@example.org"),
    ];

    public string Incident { get; init; } = $"INC{Guid.NewGuid():N}"[..15];

    public string Message { get; init; } = "1";

    public string Language { get; init; } = "en-GB";

    /// <summary>That of its CAP.</summary>
    public string Identifier => $"{Incident}.{Message}";

    public JsonApiClient Json => new(Server, User);

    /// <summary>Posts the gateway's one body.</summary>
    public Task<GatewayReply> PostAsync(string command, string? item = null, object? value = null) =>
        SendAsync(command, new StringContent(JsonSerializer.Serialize(new { incidentId = Incident, messageId = Message, selectedItem = item ?? "", itemValue = value ?? "", language = Language }), Encoding.UTF8, "application/json"));

    public Task<GatewayReply> SetAsync(string item, object? value) => PostAsync("set", item, value);

    /// <summary>The forest fire with these items changed, in one request; it is not sent.</summary>
    public async Task<AlertClient> ComposeAsync(params (string Item, object Value)[] changes)
    {
        var body = Fire.Concat(changes).GroupBy(each => each.Item).ToDictionary(same => same.Key, same => same.Last().Value);
        (body["incidentId"], body["messageId"]) = (Incident, Message);
        body.TryAdd("language", Language);
        _ = (await SendAsync("alert", new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"))).Ok;
        return this;
    }

    public async Task<JsonNode> DispatchAsync() => (await PostAsync("dispatch")).Ok;

    /// <summary>Composes and sends it.</summary>
    public async Task<AlertClient> IssueAsync(params (string Item, object Value)[] changes)
    {
        await (await ComposeAsync(changes)).DispatchAsync();
        return this;
    }

    public Task<GatewayReply> AddFileAsync(string name, byte[] content) =>
        SendAsync($"addFile/{Language}/{Incident}:{Message}", new MultipartFormDataContent { { new ByteArrayContent(content), "file", name } });

    public Task<GatewayReply> CheckAsync() => SendAsync($"checkMessage/{Language}/{Incident}:{Message}", null);

    /// <summary>The ids of the incident's messages that pass.</summary>
    public async Task<IEnumerable<string>> FilterAsync(string which) => (await SendAsync($"filter/{which}/{Language}/{Incident}", null)).Ok["message"]!.AsArray().Select(message => $"{message!["messageId"]}");

    public async Task<XElement> CapAsync()
    {
        using var client = Json.Http();
        return XElement.Parse(await client.GetStringAsync($"IG/getCap/{Language}/{Incident}:{Message}"));
    }

    /// <summary>With no content, a GET.</summary>
    public async Task<GatewayReply> SendAsync(string path, HttpContent? content)
    {
        using var client = Json.Http();
        using var response = await (content is null ? client.GetAsync($"IG/{path}") : client.PostAsync($"IG/{path}", content));
        return new(response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
    }
}
