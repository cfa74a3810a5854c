using System.Net;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Jobs;

/// <summary>Jobs through OGC API Processes, and a small incident: the fire reaches two of the three homes, and 5 of the 12 people.</summary>
internal static class JobApi
{
    public const string Fire = """
        {"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":[[[2,42],[2.1,42],[2.1,42.1],[2,42.1],[2,42]]]}}]}
        """;

    public const string Homes = "lon,lat,people\n2.01,42.01,2\n2.05,42.05,3\n2.5,42.5,7\n";

    public static string Assessment(string name) =>
        $$$"""{"inputs":{"name":"{{{name}}}","hazard-data":{{{Fire}}},"assets-data":{{{JsonValue.Create(Homes).ToJsonString()}}},"population-field":"people"}}""";

    public static async Task<HttpResponseMessage> ExecuteAsync(this HttpClient client, string process, string body, bool inBackground = false)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"ogcapi/processes/{process}/execution") { Content = new StringContent(body, null, "application/json") };
        request.Headers.Add("Prefer", inBackground ? "respond-async" : "wait=60");
        return await client.SendAsync(request);
    }

    /// <returns>The address of the job's status.</returns>
    public static async Task<string> SubmitAsync(this HttpClient client, string process, string body)
    {
        using var response = await client.ExecuteAsync(process, body, inBackground: true);
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Created), await response.Content.ReadAsStringAsync());
        return response.Headers.Location!.PathAndQuery;
    }

    public static async Task<JsonNode> JsonAsync(this Task<HttpResponseMessage> answer, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await answer;
        var text = await response.Content.ReadAsStringAsync();
        Assert.That(response.StatusCode, Is.EqualTo(expected), text);
        return JsonNode.Parse(text)!;
    }

    public static async Task<string?> RefusalAsync(this Task<HttpResponseMessage> answer) => (string?)(await answer.JsonAsync(HttpStatusCode.BadRequest))["detail"];

    /// <summary>The job's status, once it is as wanted; by default, over. An outage of the database is waited out.</summary>
    public static async Task<JsonNode> UntilAsync(this HttpClient client, string job, Func<JsonNode, bool>? isWanted = null)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (true)
        {
            using var response = await client.GetAsync(job, deadline.Token);
            if (response.StatusCode != HttpStatusCode.ServiceUnavailable && await Task.FromResult(response).JsonAsync() is var status && (status["finished"] is not null || isWanted?.Invoke(status) == true))
            {
                return status;
            }

            await Task.Delay(100, deadline.Token);
        }
    }
}
