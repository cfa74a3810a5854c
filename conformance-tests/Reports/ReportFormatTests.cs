using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Reports.ReportClient;

namespace Heimdall.ConformanceTests.Reports;

internal sealed class ReportFormatTests
{
    private const string Json = "application/vnd.api+json", Edxl = "application/vnd.api+xml";

    private string scenario = "", snapshot = "";

    [OneTimeSetUp]
    public async Task TakeASnapshotOfABareScenario()
    {
        scenario = await AddAsync("scenarios", """ "name": "Bare slope", "type": "real", "hazardtype": "Landslide" """);
        snapshot = await SnapshotAsync(scenario);
    }

    [TestCase(null, Json)]
    [TestCase("*/*", Json)]
    [TestCase("application/json, text/plain, */*", Json)]
    [TestCase("text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8", "text/html")]
    [TestCase("application/vnd.api+xml;", Edxl)]
    [TestCase("TEXT/XML", Edxl)]
    [TestCase("application/cap+xml", "application/cap+xml")]
    [TestCase("text/html;q=0.2, application/pdf;q=0.7", "application/pdf")]
    [TestCase("*/*, application/pdf", "application/pdf")]
    [TestCase("application/vnd.api+json;q=0, */*", "text/html")]
    public async Task The_accept_header_chooses_the_format(string? accept, string expected)
    {
        foreach (var path in new[] { $"scenarios/snapshots/{snapshot}", $"scenarios/{scenario}/snapshots/0" })
        {
            var response = await FetchAsync(path, accept);
            Assert.That((response.StatusCode, response.Content.Headers.ContentType?.MediaType), Is.EqualTo((HttpStatusCode.OK, expected)));
            Assert.That(response.Headers.Vary, Does.Contain("Accept"));
        }
    }

    [TestCase("json", Json)]
    [TestCase("PDF", "application/pdf")]
    [TestCase("sitrep", Edxl)]
    [TestCase("application/cap+xml", "application/cap+xml")]
    public async Task The_format_parameter_outranks_it(string format, string expected) =>
        Assert.That((await FetchAsync($"scenarios/snapshots/{snapshot}?format={format}", "text/html")).Content.Headers.ContentType?.MediaType, Is.EqualTo(expected));

    [TestCase("?format=docx", null, HttpStatusCode.BadRequest)]
    [TestCase("", "image/png", HttpStatusCode.NotAcceptable)]
    public async Task A_refusal_names_the_choices(string query, string? accept, HttpStatusCode expected)
    {
        var response = await FetchAsync($"scenarios/snapshots/{snapshot}{query}", accept);
        Assert.That(response.StatusCode, Is.EqualTo(expected));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("pdf (application/pdf)").And.Contain("edxl"));
    }

    [TestCase("pdf")]
    [TestCase("html")]
    [TestCase("edxl")]
    [TestCase("cap")]
    public async Task A_hidden_snapshot_has_no_report(string format) =>
        Assert.That((await FetchAsync($"scenarios/snapshots/{snapshot}?format={format}", user: null)).StatusCode, Is.AnyOf(HttpStatusCode.NotFound, HttpStatusCode.Unauthorized));

    [Test]
    public async Task What_is_unknown_is_not_zero_and_the_fonts_are_subset()
    {
        await AddAsync("scenarios", """ "name": "Another slope", "type": "real", "hazardtype": "Landslide" """);
        var pdf = await ReportAsync(snapshot, "pdf");
        Assert.That(await TextAsync(pdf), Does.Not.Contain("mismatch"), "Its twin in type alone is no similar scenario.");
        Assert.That(await TextAsync(pdf), Does.Contain("Injured unknown unknown unknown unknown").And.Contain("There is no map").And.Contain("The weather is unknown").And.Not.Contain("EXERCISE"));
        Assert.That(pdf, Has.Length.LessThan(150_000));
    }

    [Test]
    public async Task Long_texts_go_on_over_the_page_and_lose_nothing()
    {
        var words = Enumerable.Range(0, 1400).Select(i => $"mot{i}é").ToList();
        var wordy = await AddAsync("scenarios", $$""" "name": "{{new string('W', 190)}}", "type": "real", "status": "Test", "hazardtype": "Other", "hazardlocation": { "type": "Point", "coordinates": [180, -17] } """);
        await AddAsync("decisions", $""" "description": "{string.Join(' ', words)}", "location": {Impact.Assess.Point(-179.99, -17)} """, wordy);

        var pages = await PagesAsync(await ReportAsync(await SnapshotAsync(wordy), "pdf"));
        Assert.That(pages, Has.Length.GreaterThan(2).And.All.StartWith("TEST"));
        Assert.That(pages.SelectMany(page => page.Split(' ')).Where(word => word.StartsWith("mot", StringComparison.Ordinal)), Is.EqualTo(words));
        Assert.That(pages[0], Does.Contain("0 500 m").Or.Contain("0 1 km"), "The map spans the antimeridian, not the world.");
    }

    [Test]
    public async Task OWSLib_gets_the_report_inline_and_by_reference()
    {
        var (inline, referenced) = (Scratch.PathFor("inline.pdf"), Scratch.PathFor("referenced.pdf"));
        var seen = (await Programs.PythonAsync("owslib_report.py", $"{(await Shared.ServerAsync()).Address}/wps", "operator", Shared.Password, snapshot, inline, referenced)).Json;

        Assert.That(seen["formats"]!.AsArray().GetValues<string>(), Is.EquivalentTo(new[] { "application/pdf", "text/html", Edxl, "application/cap+xml" }));
        Assert.That((string)seen["html"]!, Does.Contain("<h1>Bare slope</h1>"));
        Assert.That(await TextAsync(await File.ReadAllBytesAsync(inline)), Does.Contain("Bare slope"));
        Assert.That(await TextAsync(await File.ReadAllBytesAsync(referenced)), Does.Contain("Bare slope"));
    }

    [TestCase("raw", "")]
    [TestCase("document", "")]
    [TestCase("document", "mimeType='application/cap+xml'")]
    public async Task WPS_2_gives_the_report(string response, string type)
    {
        var answer = await JsonApiClient.BytesAsync(await PostAsync("wps2", $"""
            <Execute xmlns="http://www.opengis.net/wps/2.0" xmlns:ows="http://www.opengis.net/ows/2.0" service="WPS" version="2.0.0" mode="sync" response="{response}">
              <ows:Identifier>situation-report</ows:Identifier><Input id="scenario"><Data>{scenario}</Data></Input><Output id="report" {type}/>
            </Execute>
            """, "text/xml"));
        var data = response == "raw" ? null : XElement.Parse(Encoding.UTF8.GetString(answer)).Descendants().Single(element => element.Name.LocalName == "Data");
        var text = data?.Element("{urn:oasis:names:tc:emergency:cap:1.2}alert")?.Value ?? await TextAsync(data is null ? answer : Convert.FromBase64String(data.Value));
        Assert.That((text.Contains("Bare slope", StringComparison.Ordinal), data?.HasElements ?? false), Is.EqualTo((true, type.Length > 0)));
    }

    [Test]
    public async Task OGC_API_gives_the_report_and_says_what_is_wrong()
    {
        static Task<HttpResponseMessage> RunAsync(string inputs, string response = "raw") =>
            PostAsync("ogcapi/processes/situation-report/execution", $$"""{ "inputs": { {{inputs}} }, "response": "{{response}}" }""");

        Assert.That(await TextAsync(await JsonApiClient.BytesAsync(await RunAsync($""" "snapshot": {snapshot} """))), Does.Contain("Bare slope"));
        var document = JsonNode.Parse(await JsonApiClient.BytesAsync(await RunAsync($""" "snapshot": "{snapshot}", "format": "pdf" """, "document")))!;
        Assert.That(await TextAsync(Convert.FromBase64String((string)document["report"]!["value"]!)), Does.Contain("Bare slope"));
        foreach (var (inputs, expected) in new[] { ("", "either snapshot or scenario"), ("\"snapshot\": \"x\"", "must be an id"), ("\"snapshot\": 987654321", "no snapshot"), ("\"scenario\": 1, \"format\": \"doc\"", "The formats are") })
        {
            var refusal = await RunAsync(inputs);
            Assert.That(refusal.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
            Assert.That(await refusal.Content.ReadAsStringAsync(), Does.Contain(expected));
        }
    }

    [Test]
    public async Task The_command_writes_the_format_that_the_file_is_named_for()
    {
        var file = Scratch.PathFor("report.PDF");
        (await Shared.RunAsync("report", snapshot, "--out", file)).Succeeded();
        Assert.That(await TextAsync(await File.ReadAllBytesAsync(file)), Does.Contain("Bare slope"));
        Assert.That((await Shared.RunAsync("report", snapshot, "--out", file + ".docx")).Refusal(), Does.Contain(".pdf, .html"));
    }
}
