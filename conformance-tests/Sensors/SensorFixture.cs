using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Sensors;

/// <summary>Sensors on the shared server, where each test has identifiers and terms that no other uses.</summary>
internal abstract class SensorFixture
{
    protected static DateTime Now { get; } = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).UtcDateTime;

    protected SosClient Sos { get; private set; } = null!;

    protected JsonApiClient Api => Sos.Json;

    [OneTimeSetUp]
    public async Task ConnectAsync() => Sos = new(await Shared.ServerAsync());

    protected async Task<JsonNode> SensorAsync(string id) => (await Api.GetAsync($"api/sensors/{Uri.EscapeDataString(id)}")).Attributes;

    protected async Task<JsonNode> ReportAsync(string id) => (await Api.GetAsync($"api/sensors/{Uri.EscapeDataString(id)}/report")).Attributes;

    protected static JsonNode Element(JsonNode report, string name) => report["elements"]!.AsArray().First(element => (string?)element!["element"] == name)!;

    /// <summary>Each observation of a series as its result, its harmonised value and its flags.</summary>
    protected async Task<List<string>> StoredAsync(string id, int series = 0) =>
        [.. (await Api.GetAsync($"{(await SensorAsync(id))["series"]![series]!["observations"]}")).Attributes["observations"]!.AsArray()
            .Select(each => string.Join(' ', new[] { each!["result"], each["harmonised"] }.Concat(each["flags"]!.AsArray()).OfType<JsonNode>()))];
}
