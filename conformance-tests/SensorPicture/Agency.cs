using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorPicture;

/// <summary>Puts sensors on the shared server. Each test has a part of the South Pacific to itself.</summary>
internal static class Agency
{
    public static DateTime Minute => new(DateTime.UtcNow.Ticks / TimeSpan.TicksPerMinute * TimeSpan.TicksPerMinute, DateTimeKind.Utc);

    public static async Task<SosClient> ClientAsync(string? user = "operator") => new(await Shared.ServerAsync(), user);

    public static async Task<TestSensor> AddAsync(this SosClient client, TestSensor sensor, params IEnumerable<(DateTime Time, object Value)> results)
    {
        await client.RegisterAsync(sensor);
        await (results.Any() ? client.PushAsync(sensor, results) : Task.CompletedTask);
        return sensor;
    }

    public static async Task SetAsync(this SosClient client, TestSensor sensor, string attributes) =>
        (await client.Json.SendAsync("PATCH", $"api/sensors/{sensor.Id}", $"{{ {attributes} }}")).Was(System.Net.HttpStatusCode.OK);

    public static async Task<byte[]> BytesAsync(this SosClient client, string path)
    {
        using var http = client.Json.Http();
        using var response = await http.GetAsync(path);
        return response.IsSuccessStatusCode ? await response.Content.ReadAsByteArrayAsync() : throw new AssertionException($"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
    }

    /// <summary>The features of an answer in GeoJSON.</summary>
    public static async Task<List<JsonNode>> FeaturesAsync(this SosClient client, string path) => [.. JsonNode.Parse(await client.BytesAsync(path))!["features"]!.AsArray().OfType<JsonNode>()];

    /// <summary>Through WFS, those of the sensors whose identifiers begin so.</summary>
    public static Task<List<JsonNode>> RowsAsync(this SosClient client, string layer, string start) =>
        client.FeaturesAsync($"wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames={layer}&outputFormat=application/json&cql_filter=sensor LIKE '{start}%25'");

    /// <summary>Members of a figure, or of a feature's properties, with bars between them.</summary>
    public static string Say(this JsonNode? node, string names) => string.Join('|', names.Split(' ').Select(name => (node!["properties"] ?? node)[name])
        .Select(value => value?.GetValueKind() == System.Text.Json.JsonValueKind.Number ? FormattableString.Invariant($"{(double)value}") : $"{value}"));
}
