using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.ConformanceTests.Impact;
using static Heimdall.ConformanceTests.Isas.IsasClient;
using static Heimdall.ConformanceTests.Reports.ReportClient;

namespace Heimdall.ConformanceTests.Reports;

internal sealed class IncidentTests
{
    private const string Name = "Incendi d'Òrrius <script>alert(1)</script> & Пожар";
    private const string Order = "Evacuate l'Escola \"Ginesta\" <img src=x onerror=alert(1)>; DROP TABLE decisions";

    private const string Fire = """
        "type": "simulated", "hazardtype": "Forest fire", "hazardtime": "2024-07-01T09:30:00Z", "hazardlocation": { "type": "Point", "coordinates": [21.001, 38.005] },
        "hazardbehaviour": { "firetype": "Wind-driven", "rateofspread": 1.7 }
        """;

    private static readonly string Assets = Collection(new[] { ("Mill", "house", 3), ("Escola Ginesta", "school", 120), ("Κλινική Αγρινίου", "hospital", 45), ("Tower", "house", 7) }.Select((place, i) =>
        $$"""{ "type": "Feature", "geometry": {{Assess.Point(21.005 + (0.01 * i), 38.005)}}, "properties": { "name": "{{place.Item1}}", "type": "{{place.Item2}}", "people": {{place.Item3}} } }"""));

    [Test]
    public async Task One_incident_goes_from_its_first_report_to_the_commanders_handout()
    {
        var past = await AddAsync("scenarios", $$""" "name": "The fire of the year before", {{Fire}}, "conditions": [{ "windspeed": 58, "winddirection": 280 }] """);
        await AddAsync("lessonslearnt", """ "description": "Close the coast road early." """, past);

        var scenario = await AddAsync("scenarios", $$""" "name": {{Quoted(Name)}}, "phase": "PF", {{Fire}}, "conditions": [{ "windspeed": 40, "winddirection": 270 }, { "horizon": 3, "humidity": 18 }] """);
        await AssessAsync(scenario, fronts: 2);
        await AddAsync("decisions", $$""" "level": "Tactical", "description": {{Quoted(Order)}}, "location": {{Assess.Point(21.015, 38.005)}} """, scenario);
        var first = await SnapshotAsync(scenario);
        var (firstPdf, firstHtml) = (await ReportAsync(first, "pdf"), await HtmlAsync(first));

        await AssessAsync(scenario, fronts: 3);
        await AddAsync("measures", $$""" "type": "Fire break", "width": 12, "location": {{Assess.Line(21.032, 38, 21.032, 38.01)}} """, scenario);
        (await SendAsync("PATCH", $"scenarios/{scenario}", Resource("scenarios", """ "phase": "PE", "conditions": [{ "windspeed": 60, "winddirection": 280 }] """))).Was(HttpStatusCode.OK);
        var second = await SnapshotAsync(scenario);

        var matches = (await SendAsync("POST", "scenarios/match", $$"""{ "scenario": {{scenario}} }""")).Was(HttpStatusCode.OK);
        Assert.That(matches.Names.First(), Is.EqualTo("The fire of the year before"));

        var pages = await PagesAsync(await ReportAsync(second, "pdf"));
        var (text, before) = (string.Join(' ', pages), await TextAsync(firstPdf));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(pages, Has.Length.GreaterThan(1).And.All.StartWith("EXERCISE"));
            Assert.That(pages.Select((page, i) => page.Contains($"Page {i + 1} of {pages.Length}", StringComparison.Ordinal)), Has.All.True);
            Assert.That(pages[0], Does.Contain(Name).And.Contain("Snapshot 1").And.Contain("Time zone: UTC").And.Match(@"People at risk .*? 168 [\d.]+ 2 "));
            Assert.That(pages[0], Does.Contain("Reached 1 Jul 2024 12:00").And.Match(@" 0 \d+ k?m").And.Contain("Measure").And.Contain("D1"));
            Assert.That(text, Does.Match("1 1 Jul 2024 11:00 Escola Ginesta school .*? 2 1 Jul 2024 12:00 Κλινική Αγρινίου hospital").And.Not.Contain("Tower"));
            Assert.That(text, Does.Contain("Since snapshot 0").And.Match("What changed .*123.*168.* Critical places").And.Contain("Present unknown unknown 60 km/h W (280°) unknown"));
            Assert.That(text, Does.Contain(Order[..40]).And.Contain("12 m wide").And.Contain("The fire of the year before: mismatch 0.0").And.Contain("Close the coast road early."));
            Assert.That(before, Does.Match(@"People at risk .*? 123 [\d.]+ 1 ").And.Contain("In 3 h unknown 18 % unknown").And.Not.Contain("Κλινική").And.Not.Contain("12 m wide"));
            Assert.That(text, Does.Contain("The phase went from plan formation to plan execution.").And.Not.Contain("--"));
            Assert.That(firstHtml, Does.Contain("&lt;script&gt;").And.Not.Contain("<script").And.Not.Contain("<img src=x").And.Not.Match("(src|href)=\"(?!data:)"));
        }

        // Other tests add scenarios meanwhile, so the similar ones may differ. The map is among what is compared.
        static string Fixed(string report) => report[..report.IndexOf("Similar scenarios", StringComparison.Ordinal)];
        Assert.That(Fixed(await HtmlAsync(first)), Is.EqualTo(Fixed(firstHtml)));

        var (saved, printed) = (Scratch.Write("report.html", await HtmlAsync(second)), Scratch.PathFor("printed.pdf"));
        (await Programs.RunAsync("chromium", [
            "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server", "--no-pdf-header-footer",
            $"--user-data-dir={Scratch.NewFolder()}", $"--print-to-pdf={printed}", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), saved])).Succeeded();
        Assert.That((await PagesAsync(await File.ReadAllBytesAsync(printed))).Select(page => page.Replace(" ", "", StringComparison.Ordinal)).ToList(), Has.Count.GreaterThan(1).And.All.StartWith("EXERCISE"));
    }

    [Test]
    public async Task Assessments_are_never_added_up_and_a_reader_gets_only_those_that_they_may_see()
    {
        var scenario = await AddAsync("scenarios", """ "name": "Two forecasts", "type": "real", "hazardtype": "Other", "public": true """);
        await AssessAsync(scenario, fronts: 2, "report_open", isPublic: true);
        await AssessAsync(scenario, fronts: 3, "report_closed");
        var snapshot = await SnapshotAsync(scenario);

        var (inside, outside) = (await TextAsync(await ReportAsync(snapshot, "pdf")), await TextAsync(await ReportAsync(snapshot, "pdf", user: null)));
        Assert.That(inside, Does.Contain(" 123 ").And.Contain(" 168 ").And.Contain("Do not add their figures").And.Not.Contain(" 291 ").And.Not.Contain("EXERCISE"));
        Assert.That(outside, Does.Contain(" 123 ").And.Not.Contain(" 168 ").And.Not.Contain("report_closed").And.Not.Contain("Κλινική").And.Not.Contain("operator"));
    }

    [Test]
    public async Task A_grid_is_on_the_map_where_it_was_assessed_and_is_missed_aloud_where_it_was_sent()
    {
        var scenario = await AddAsync("scenarios", """ "name": "Flood and fire", "type": "real", "hazardtype": "Flood" """);
        var grid = Scratch.Write("depth.asc", "ncols 2\nnrows 1\nxllcorner 21\nyllcorner 38\ncellsize 0.01\n0.4 2.5\n");
        var job = $$"""{ "name": "report_grid", "scenario": {{scenario}}, "hazard": [{ "source": {{Quoted(grid)}}, "crs": "EPSG:4326", "measure": "depth" }] }""";
        (await Shared.RunAsync("assess", "--job", Scratch.Write("job.json", job))).Succeeded();
        await AssessAsync(scenario, fronts: 3, "report_sent");
        var snapshot = await SnapshotAsync(scenario);
        Assert.That(await TextAsync(await ReportAsync(snapshot, "pdf")), Does.Contain("report_grid: Depth: 2 m").And.Contain("Assets at risk").And.Not.Contain("does not show"));

        // With other uids and another name, it is as if from another server.
        var sent = Regex.Replace(Encoding.UTF8.GetString(await ReportAsync(snapshot, "edxl")), "[0-9a-f]{8}(?=(-[0-9a-f]{4}){3}-)", "5e475e47").Replace("Flood and fire", "Sent flood", StringComparison.Ordinal);
        await JsonApiClient.BytesAsync(await PostAsync("sitrep", sent, "application/vnd.api+xml"));
        var received = (await GetAsync($"scenarios?filter={Uri.EscapeDataString("name='Sent flood'")}")).Named("Sent flood")["id"];
        Assert.That(
            await TextAsync(await JsonApiClient.BytesAsync(await FetchAsync($"scenarios/{received}/snapshots/latest?format=pdf"))),
            Does.Contain(" 168 ").And.Contain("report_sent: Reached").And.Contain("Κλινική Αγρινίου").And.Contain("The map does not show the hazard of report_grid").And.Not.Contain("Assets at risk"));
    }

    private static string Collection(IEnumerable<string> features) => $$"""{ "type": "FeatureCollection", "features": [{{string.Join(',', features)}}] }""";

    /// <summary>The fire takes in one more of the places each hour from 10:00.</summary>
    private static async Task AssessAsync(string scenario, int fronts, string name = "report_walk", bool isPublic = false)
    {
        var perimeters = Collection(Enumerable.Range(0, fronts).Select(i =>
            $$"""{ "type": "Feature", "geometry": {{Assess.Box(21, 38, 21.01 + (0.01 * i), 38.01)}}, "properties": { "time": "2024-07-01T{{10 + i}}:00:00Z" } }"""));
        static JsonObject Data(string json) => new() { ["mediaType"] = "application/geo+json", ["value"] = JsonNode.Parse(json) };
        var inputs = new JsonObject
        {
            ["name"] = name,
            ["scenario"] = scenario,
            ["hazard-data"] = Data(perimeters),
            ["assets-data"] = Data(Assets),
            ["population-field"] = "people",
            ["public"] = isPublic,
        };
        await JsonApiClient.BytesAsync(await PostAsync("ogcapi/processes/impact-summary/execution", new JsonObject { ["inputs"] = inputs }.ToJsonString()));
    }
}
