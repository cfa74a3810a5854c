using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Jobs;

namespace Heimdall.ConformanceTests.Matching;

/// <summary>A server of its own for this folder, since every scenario on a server is a candidate in every match.</summary>
[SetUpFixture]
internal sealed class MatchSite
{
    public static Server Server { get; private set; } = null!;

    public static HttpClient Operator { get; private set; } = null!;

    public static Task<JsonNode> PostAsync(HttpClient client, string path, string body, HttpStatusCode expected = HttpStatusCode.OK) =>
        client.PostAsync(path, new StringContent(body, null, "application/json")).JsonAsync(expected);

    public static Task<JsonNode> MatchAsync(string body, HttpClient? client = null) => PostAsync(client ?? Operator, "scenarios/match", body);

    public static List<string> Names(JsonNode answer) => [.. answer["data"]!.AsArray().Select(match => $"{match!["attributes"]!["name"]}")];

    public static JsonNode Named(JsonNode answer, string name) => answer["data"]!.AsArray().Single(match => $"{match!["attributes"]!["name"]}" == name)!;

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        Server = await new Site("<matching><criterion name='temperature' weight='2' scale='10'/></matching>").ServeAsync();
        await Server.Site.AddUserAsync("operator", "operator", Shared.Password);
        Operator = Server.As("operator", Shared.Password);
    }

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        Operator.Dispose();
        await using var server = Server;
        Assert.That((await server.StopAsync()).Errors, Does.Not.Contain(" ERR "));
    }
}
