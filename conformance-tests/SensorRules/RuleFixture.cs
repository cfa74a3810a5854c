using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorRules;

/// <summary>Times are minutes before the start of the tests. Sensors send every ten, so a value speaks for thirty. Each test keeps to a degree of latitude of its own.</summary>
internal abstract class RuleFixture
{
    protected static DateTime Now { get; } = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).UtcDateTime;

    protected Server Server { get; set; } = null!;

    protected virtual string? User => "operator";

    protected SosClient Sos => new(Server, User);

    protected JsonApiClient Api => Sos.Json;

    [OneTimeSetUp]
    public async Task StartAsync() => Server = await ServeAsync();

    protected virtual Task<Server> ServeAsync() => Shared.ServerAsync();

    protected static string Around(int latitude) => $"'area': 'POLYGON((99 {latitude - 0.4}, 101 {latitude - 0.4}, 101 {latitude + 0.4}, 99 {latitude + 0.4}, 99 {latitude - 0.4}))'";

    protected static TestSensor Sensor(string id, string property, double latitude, string? unit = null) => new($"rules-{id}", property, unit, 100, latitude) { Minutes = 10 };

    protected static IEnumerable<string> Matches(JsonNode answer) => answer["features"]!.AsArray().Select(feature => $"{feature!["properties"]!["sensor"]}"["rules-".Length..]);

    protected async Task<TestSensor> AddAsync(TestSensor sensor, params (int Ago, object Value)[] results)
    {
        await Sos.RegisterAsync(sensor);
        await (results.Length > 0 ? PushAsync(sensor, results) : Task.CompletedTask);
        return sensor;
    }

    protected Task PushAsync(TestSensor sensor, params (int Ago, object Value)[] results) => Sos.PushAsync(sensor, results.Select(result => (Now.AddMinutes(-result.Ago), result.Value)));

    protected async Task<string> RuleAsync(string query, string more = "") =>
        (await Api.SendAsync("POST", "api/sensor-rules", JsonApiClient.Resource("sensor-rules", $"'name': 'Watch', {more} 'query': {{ {query} }}"))).Was(HttpStatusCode.Created).Id;

    /// <summary>Each as its sensor, its start, its end and its state.</summary>
    protected async Task<List<string>> EventsAsync(string rule, JsonApiClient? asker = null)
    {
        static string Ago(JsonNode? time) => time is null ? "" : $"{(Now - ((DateTime)time).ToUniversalTime()).TotalMinutes:0}";
        return [.. (await (asker ?? Api).GetAsync($"api/sensor-events?filter[rule]={rule}&sort=raised,sensor")).Data.AsArray().Select(each => each!["attributes"]!)
            .Select(each => $"{$"{each["sensor"]}"["rules-".Length..]} {Ago(each["raised"])}-{($"{each["state"]}" == "closed" ? "" : Ago(each["cleared"]))} {each["state"]}")];
    }

    protected async Task ExpectAsync(string rule, params string[] events) => Assert.That(await EventsAsync(rule), Is.EqualTo(events));

    protected Task<JsonNode> QueryAsync(string query) => PostAsync("api/sensor-queries", $"{{ {query} }}");

    protected async Task<JsonNode> PostAsync(string path, string body)
    {
        using var client = Api.Http();
        using var response = await client.PostAsync(path, new StringContent(body.Replace('\'', '"'), Encoding.UTF8, "application/json"));
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new AssertionException(text);
    }
}
