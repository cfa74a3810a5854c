using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Impact;

namespace Heimdall.ConformanceTests.Corrections;

/// <summary>Makes corrections on the shared server, and reads what shows.</summary>
internal static class Corrected
{
    /// <summary>A body that starts with &lt; is sent as XML.</summary>
    public static async Task<(HttpStatusCode Status, string Text)> SendAsync(string method, string path, string? body = null, string? user = "operator")
    {
        var server = await Shared.ServerAsync();
        using var client = user is null ? server.Client(null) : server.As(user, Shared.Password);
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, body.StartsWith('<') ? "text/xml" : "application/json");
        using var response = await client.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <returns>The feature's corrections.</returns>
    public static async Task<JsonArray> CorrectAsync(string assessment, string label, string feature, string values)
    {
        var (status, text) = await SendAsync("POST", $"api/assessments/{assessment}/corrections", $$"""{"layer":"{{label}}","feature":"{{feature}}","values":{ {{values}} },"reason":"seen"}""");
        Assert.That(status, Is.EqualTo(HttpStatusCode.OK), text);
        return JsonNode.Parse(text)!["corrections"]!.AsArray();
    }

    public static async Task<JsonArray> ListAsync(string assessment, string query = "") =>
        JsonNode.Parse((await SendAsync("GET", $"api/assessments/{assessment}/corrections{query}", user: "responder")).Text)!["corrections"]!.AsArray();

    /// <summary>Those fields of the feature with that name, with bars between.</summary>
    public static async Task<string> ShownAsync(string layer, string name, string fields) => Cells((await Assess.RowsAsync(layer, $"name = '{name}'")).Single(), fields);

    public static string Cells(JsonNode? row, string fields) => string.Join('|', fields.Split(' ').Select(field =>
        row![field] is JsonValue value && value.TryGetValue(out double number) ? number.ToString(CultureInfo.InvariantCulture) : row[field]?.ToString()));
}
