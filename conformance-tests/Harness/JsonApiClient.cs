using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Harness;

internal sealed record Reply(HttpStatusCode Status, JsonNode? Document, Uri? Location, string? Tag = null)
{
    public JsonNode Data => Document?["data"] ?? throw new AssertionException($"{Status}: {Document}");

    public string Id => $"{Data["id"]}";

    public JsonNode Attributes => Data["attributes"]!;

    public IEnumerable<string> Names => Data.AsArray().Select(resource => $"{resource!["attributes"]!["name"]}");

    public string Warnings => $"{Document!["meta"]?["warnings"]}";

    public JsonNode Named(string name) => Data.AsArray().Single(resource => $"{resource!["attributes"]!["name"]}" == name)!;

    public IEnumerable<string?> Each(string attribute) => Data.AsArray().Select(resource => resource!["attributes"]![attribute]?.ToString());

    /// <summary>The ids in a relationship.</summary>
    public List<string> Linked(string name) =>
        Data["relationships"]![name]?["data"] is var data && data is JsonArray list ? [.. list.Select(member => $"{member!["id"]}")] : data is null ? [] : [$"{data["id"]}"];

    public Reply Was(HttpStatusCode expected) => Status == expected ? this : throw new AssertionException($"{expected} was expected, not {Status}: {Document}");

    public string Refusal(HttpStatusCode expected = HttpStatusCode.BadRequest) => $"{Was(expected).Document!["errors"]![0]!["detail"]}";
}

/// <summary>One user of a server's JSON:API. Bodies may be written with single quotes.</summary>
internal sealed record JsonApiClient(Server Server, string? User = "operator")
{
    public const string MediaType = "application/vnd.api+json";

    public static string Resource(string type, string attributes, string relationships = "") =>
        $$"""{ 'data': { 'type': '{{type}}', 'attributes': { {{attributes}} }, 'relationships': { {{relationships}} } } }""";

    public static string Link(string name, string type, string id) => $$"""'{{name}}': { 'data': { 'type': '{{type}}', 'id': '{{id}}' } }""";

    /// <summary>A user of the server that the tests share.</summary>
    public static async Task<JsonApiClient> SharedAsync(string? user = "operator") => new(await Shared.ServerAsync(), user);

    public static async Task<byte[]> BytesAsync(HttpResponseMessage response) =>
        response.StatusCode is HttpStatusCode.OK or HttpStatusCode.Created ? await response.Content.ReadAsByteArrayAsync()
            : throw new AssertionException($"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");

    public HttpClient Http() => User is null ? Server.Client(null) : Server.As(User, Shared.Password);

    public Task<Reply> SendAsync(string method, string path, string? body = null, string? ifMatch = null) => SendExactlyAsync(method, path, body?.Replace('\'', '"'), ifMatch);

    public async Task<Reply> SendExactlyAsync(string method, string path, string? body, string? ifMatch = null) =>
        await ReplyAsync(await RespondAsync(method, path, body is null ? null : new StringContent(body, Encoding.UTF8, MediaType), MediaType, ifMatch));

    /// <summary>The answer as it came, for what is not JSON:API.</summary>
    public async Task<HttpResponseMessage> RespondAsync(string method, string path, HttpContent? content = null, string? accept = null, string? ifMatch = null)
    {
        using var client = Http();
        using var request = new HttpRequestMessage(new(method), path) { Content = content };
        _ = accept is not null && request.Headers.TryAddWithoutValidation("Accept", accept);
        _ = ifMatch is not null && request.Headers.TryAddWithoutValidation("If-Match", ifMatch);
        return await client.SendAsync(request);
    }

    /// <summary>As curl posts a file: with the media type of a form.</summary>
    public async Task<Reply> PostAsync(string path, byte[] body) =>
        await ReplyAsync(await RespondAsync("POST", path, new ByteArrayContent(body) { Headers = { ContentType = new("application/x-www-form-urlencoded") } }));

    public Task<Reply> PostAsync(string path, string body) => PostAsync(path, Encoding.UTF8.GetBytes(body));

    public async Task<byte[]> FetchAsync(string path, string? accept = null) => await BytesAsync(await RespondAsync("GET", path, accept: accept));

    public async Task<JsonNode> DataAsync(string path) => (await GetAsync(path)).Data;

    public async Task<Reply> GetAsync(string path) => (await SendAsync("GET", path)).Was(HttpStatusCode.OK);

    /// <summary>Posts a resource to the collection of its type.</summary>
    public async Task<Reply> CreateAsync(string type, string attributes, string relationships = "") =>
        (await SendAsync("POST", type, Resource(type, attributes, relationships))).Was(HttpStatusCode.Created);

    /// <summary>The path starts with the resource's type.</summary>
    public async Task<Reply> PatchAsync(string path, string attributes, string relationships = "") =>
        (await SendAsync("PATCH", path, Resource(path.Split('/')[0], attributes, relationships))).Was(HttpStatusCode.OK);

    private static async Task<Reply> ReplyAsync(HttpResponseMessage response)
    {
        using (response)
        {
            var text = await response.Content.ReadAsStringAsync();
            Assert.That(text.Length == 0 || response.Content.Headers.ContentType?.ToString() == MediaType, $"{response.StatusCode}: {text}");
            return new(response.StatusCode, text.Length == 0 ? null : JsonNode.Parse(text), response.Headers.Location, response.Headers.ETag?.ToString());
        }
    }
}
