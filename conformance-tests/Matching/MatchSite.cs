using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Matching;

/// <summary>A server of its own for this folder, since every scenario on a server is a candidate in every match.</summary>
[SetUpFixture]
internal sealed class MatchSite
{
    public static Server Server { get; private set; } = null!;

    public static JsonApiClient Operator => new(Server);

    public static async Task<JsonNode> MatchAsync(string body, JsonApiClient? client = null, string query = "") =>
        (await (client ?? Operator).SendExactlyAsync("POST", $"scenarios/match{query}", body)).Was(HttpStatusCode.OK).Document!;

    public static List<string> Names(JsonNode answer) => [.. answer["data"]!.AsArray().Select(match => $"{match!["attributes"]!["name"]}")];

    public static JsonNode Named(JsonNode answer, string name) => answer["data"]!.AsArray().Single(match => $"{match!["attributes"]!["name"]}" == name)!;

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        Server = await new Site("<matching><criterion name='temperature' weight='2' scale='10'/></matching>").ServeAsync();
        await Server.Site.AddUserAsync("operator", "operator", Shared.Password);
    }

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        await using var server = Server;
        Assert.That((await server.StopAsync()).Errors, Does.Not.Contain(" ERR "));
    }
}
