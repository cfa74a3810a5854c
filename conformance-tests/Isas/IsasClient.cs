using System.Net;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Isas;

/// <summary>
/// A REST client, and a fire that spreads east from longitude 1: to 1.01 at 10:00, 1.02 at 12:00 and 1.03 at 15:00.
/// It reaches the mill, the school and the clinic in that order, and never the tower.
/// </summary>
internal static class IsasClient
{
    public const string MediaType = JsonApiClient.MediaType;

    public static string Perimeters { get; } = Collection(new[] { (1, 10), (2, 12), (3, 15) }.Select(front => $$"""
        { "type": "Feature", "properties": { "time": "2024-07-01T{{front.Item2}}:00:00Z" },
          "geometry": { "type": "Polygon", "coordinates": [[[1, 42], [1.0{{front.Item1}}, 42], [1.0{{front.Item1}}, 42.01], [1, 42.01], [1, 42]]] } }
        """));

    public static string Places { get; } = Collection(new[] { "Molí", "School", "Clinic", "Tower" }.Select((name, i) =>
        $$"""{ "type": "Feature", "geometry": {{Point(i)}}, "properties": { "CODE": "P{{i}}", "NAME": "{{name}}", "function": "{{(i == 2 ? "hospital" : "house")}}", "beds": {{i}} } }"""));

    public static string Point(int step) => $$"""{ "type": "Point", "coordinates": [1.0{{step}}5, 42.005] }""";

    public static string Resource(string type, string attributes) => $$"""{ "data": { "type": "{{type}}", "attributes": { {{attributes}} } } }""";

    public static async Task<Reply> SendAsync(string method, string path, string? body = null, string? user = "operator") =>
        await new JsonApiClient(await Shared.ServerAsync(), user).SendExactlyAsync(method, path, body);

    public static async Task<Reply> GetAsync(string path) => (await SendAsync("GET", path)).Was(HttpStatusCode.OK);

    /// <returns>The address of a new job with the places and the perimeters, in the singular.</returns>
    public static async Task<string> CreateAsync(string more = "")
    {
        var created = await SendAsync("POST", "isas/job/", Resource("jobs", $""" "name": "drill", "gois": {Places}, "fire_perimeters": {Perimeters} {more}"""));
        return $"isas/job/{created.Was(HttpStatusCode.Created).Data["id"]}";
    }

    /// <returns>Its GOIs afterwards.</returns>
    public static async Task<Reply> ProcessAsync(string job)
    {
        var reply = await SendAsync("POST", $"{job}/process");
        reply = reply.Status == HttpStatusCode.Accepted ? await OverAsync(job) : reply;
        Assert.That($"{reply.Data["attributes"]!["status"]}", Is.EqualTo("finished"), $"{reply.Document}");
        return await GetAsync($"{reply.Data["relationships"]!["gois"]!["links"]!["related"]}");
    }

    public static async Task<Reply> OverAsync(string job)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        Reply reply;
        while ($"{(reply = await GetAsync(job)).Data["attributes"]!["status"]}" is "pending" or "started")
        {
            await Task.Delay(200, patience.Token);
        }

        return reply;
    }

    private static string Collection(IEnumerable<string> features) => $$"""{ "type": "FeatureCollection", "name": "data", "features": [{{string.Join(',', features)}}] }""";
}
