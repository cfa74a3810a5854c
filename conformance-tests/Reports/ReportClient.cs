using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Reports;

/// <summary>Makes scenarios on the shared server, and reads their reports as people and their programs would.</summary>
internal static class ReportClient
{
    public static async Task<string> AddAsync(string type, string attributes, string? scenario = null)
    {
        var links = scenario is null ? "" : Link("scenario", "scenarios", scenario).Replace('\'', '"');
        var body = $$"""{ "data": { "type": "{{type}}", "attributes": { {{attributes}} }, "relationships": { {{links}} } } }""";
        return (await (await SharedAsync()).SendExactlyAsync("POST", type, body)).Was(HttpStatusCode.Created).Id;
    }

    public static async Task<string> SnapshotAsync(string scenario) => (await (await SharedAsync()).SendAsync("POST", $"scenarios/{scenario}/snapshots")).Was(HttpStatusCode.Created).Id;

    public static async Task<HttpResponseMessage> FetchAsync(string path, string? accept = null, string? user = "operator") =>
        await (await SharedAsync(user)).RespondAsync("GET", path, accept: accept);

    public static async Task<byte[]> ReportAsync(string snapshot, string format, string? user = "operator") => await BytesAsync(await FetchAsync($"scenarios/snapshots/{snapshot}?format={format}", user: user));

    public static async Task<string> HtmlAsync(string snapshot, string? user = "operator") => Encoding.UTF8.GetString(await ReportAsync(snapshot, "html", user));

    public static async Task<HttpResponseMessage> PostAsync(string path, string body, string mediaType = "application/json") =>
        await (await SharedAsync()).RespondAsync("POST", path, new StringContent(body, Encoding.UTF8, mediaType));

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
