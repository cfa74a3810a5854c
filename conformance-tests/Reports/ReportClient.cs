using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Heimdall.ConformanceTests.Isas.IsasClient;

namespace Heimdall.ConformanceTests.Reports;

/// <summary>Makes scenarios on the shared server, and reads their reports as people and their programs would.</summary>
internal static class ReportClient
{
    public static async Task<string> AddAsync(string type, string attributes, string? scenario = null)
    {
        var links = scenario is null ? "" : $$""", "relationships": { "scenario": { "data": { "type": "scenarios", "id": "{{scenario}}" } } }""";
        return $"{(await SendAsync("POST", type, $$"""{ "data": { "type": "{{type}}", "attributes": { {{attributes}} } {{links}} } }""")).Was(HttpStatusCode.Created).Data["id"]}";
    }

    public static async Task<string> SnapshotAsync(string scenario) => $"{(await SendAsync("POST", $"scenarios/{scenario}/snapshots")).Was(HttpStatusCode.Created).Data["id"]}";

    public static async Task<HttpResponseMessage> FetchAsync(string path, string? accept = null, string? user = "operator")
    {
        var server = await Shared.ServerAsync();
        using var client = user is null ? server.Client(null) : server.As(user, Shared.Password);
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.TryAddWithoutValidation("Accept", accept);
        return await client.SendAsync(request);
    }

    public static async Task<byte[]> ReportAsync(string snapshot, string format, string? user = "operator") => await BytesAsync(await FetchAsync($"scenarios/snapshots/{snapshot}?format={format}", user: user));

    public static async Task<string> HtmlAsync(string snapshot, string? user = "operator") => Encoding.UTF8.GetString(await ReportAsync(snapshot, "html", user));

    public static async Task<HttpResponseMessage> PostAsync(string path, string body, string mediaType = "application/json")
    {
        using var client = (await Shared.ServerAsync()).As("operator", Shared.Password);
        return await client.PostAsync(path, new StringContent(body, Encoding.UTF8, mediaType));
    }

    public static async Task<byte[]> BytesAsync(HttpResponseMessage response) =>
        response.IsSuccessStatusCode ? await response.Content.ReadAsByteArrayAsync() : throw new AssertionException($"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");

    /// <summary>Each page's text as laid out, with every run of white space as one space.</summary>
    public static async Task<string[]> PagesAsync(byte[] pdf)
    {
        var read = (await Programs.RunAsync("pdftotext", "-layout", Scratch.Write("report.pdf", pdf), "-")).Succeeded();
        Assert.That(read.Errors, Is.Empty);
        return [.. read.Output.Split('\f').SkipLast(1).Select(page => Regex.Replace(page, @"\s+", " ").Trim())];
    }

    public static async Task<string> TextAsync(byte[] pdf) => string.Join(' ', await PagesAsync(pdf));

    public static string Quoted(string text) => JsonValue.Create(text).ToJsonString();
}
