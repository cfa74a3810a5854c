using System.Net;
using System.Text;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Impact;
using Heimdall.ConformanceTests.Isas;
using static Heimdall.ConformanceTests.SitRep.Messages;

namespace Heimdall.ConformanceTests.SitRep;

internal sealed class IntakeTests
{
    [Test]
    public async Task Reports_on_one_incident_build_one_scenario_in_any_order_and_spare_the_operators_work()
    {
        var client = await JsonApiClient.SharedAsync();
        var scenario = (await client.PostAsync("sitrep", Injured("ter", 12, 5))).Was(HttpStatusCode.Created).Related("scenario");
        (await IsasClient.SendAsync("PATCH", scenario, IsasClient.Resource("scenarios", """ "impact": 5, "credibility": 70 """))).Was(HttpStatusCode.OK);
        (await IsasClient.SendAsync("POST", $"{scenario}/decisions", IsasClient.Resource("decisions", """ "description": "Close the bridge" """))).Was(HttpStatusCode.Created);
        Assert.That((await client.PostAsync("sitrep", Injured("ter", 11, 2))).Warnings, Does.Contain("later report"));
        await client.PostAsync("sitrep", Situation("ter", 10));
        foreach (var (hour, count) in new[] { (13, 2), (14, 6) })
        {
            var pumps = $"<resourceTotal><resource><agencyOrganization>Bombers</agencyOrganization><resourceName>Pump</resourceName><resourceDetail><resourceCommittedCount>{count}</resourceCommittedCount></resourceDetail></resource></resourceTotal>";
            Assert.That((await client.PostAsync("sitrep", Report("ter", hour, "ResponseResourcesTotals", pumps))).Related("scenario"), Is.EqualTo(scenario));
        }

        var now = await client.DataAsync(scenario);
        string[] paths = ["name", "type", "hazardtype", "injured", "casualties", "impact", "credibility", "hazardlocation.coordinates.0"];
        Assert.That(paths.Select(path => now.Text($"attributes.{path}")), Is.EqualTo(["Inundació del Ter", "real", "Flood", "5", null, "5", "70", "2.82"]));
        var latest = await client.DataAsync($"{scenario}/snapshots/latest");
        Assert.That((latest.Text("attributes.snapshot-id"), latest.Text("attributes.decisions.0.description")), Is.EqualTo(("3", "Close the bridge")));
        Assert.That((await client.DataAsync($"{scenario}/responseplans")).AsArray().Single()!.Text("attributes.agencies.0.resources.0.count"), Is.EqualTo("6"));

        var page = await IsasClient.GetAsync($"sitrep?filter[scenario]={now["id"]}&sort=-time&page[size]=2&page[number]=2");
        Assert.That(page.Each("identifier"), Is.EqualTo(["ter-12", "ter-11"]));
        Assert.That(page.Document!.Number("meta.pagination.count"), Is.EqualTo(5));
    }

    [Test]
    public async Task The_bytes_are_kept_and_the_same_report_twice_is_one()
    {
        var client = await JsonApiClient.SharedAsync();
        var bytes = Encoding.Latin1.GetBytes("\r\n<?xml version='1.0' encoding='ISO-8859-1'?>\r\n" + Situation("twice", 10));
        var replies = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => client.PostAsync("sitrep", bytes)));
        Assert.That(replies.Select(reply => (int)reply.Status), Is.EquivalentTo([201, 200, 200]));
        var (address, scenario) = ($"{replies.Single(reply => reply.Location is not null).Location}", replies[0].Related("scenario"));
        Assert.That(await client.FetchAsync(address, "*/*"), Is.EqualTo(bytes));
        Assert.That((await client.DataAsync(address)).Text("attributes.sender"), Is.EqualTo("Núria"));

        (await IsasClient.SendAsync("DELETE", address, user: "responder")).Was(HttpStatusCode.Forbidden);
        (await IsasClient.SendAsync("DELETE", address)).Was(HttpStatusCode.NoContent);
        (await IsasClient.SendAsync("GET", address)).Was(HttpStatusCode.NotFound);
        var again = (await client.PostAsync("sitrep", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Situation("twice", 10))])).Was(HttpStatusCode.Created);
        Assert.That(again.Related("scenario"), Is.EqualTo(scenario));
        (await IsasClient.SendAsync("DELETE", scenario)).Was(HttpStatusCode.NoContent);
        (await IsasClient.SendAsync("GET", $"{again.Location}")).Was(HttpStatusCode.NotFound);
    }

    [Test]
    public async Task Another_sender_and_an_exercise_have_scenarios_of_their_own()
    {
        var client = await JsonApiClient.SharedAsync();
        var report = Situation("apart", 10);
        var replies = await Task.WhenAll(new[] { Enveloped(report), Enveloped(report, "other@example.org"), Enveloped(report, status: "Exercise") }.Select(body => client.PostAsync("scenarios", body)));
        Assert.That(replies.Select(reply => $"{reply.Was(HttpStatusCode.Created).Location}"), Is.Unique);
        Assert.That(replies.Select(reply => reply.Data.Text("attributes.type")), Is.EqualTo(["real", "real", "simulated"]));
        Assert.That((await client.PostAsync("scenarios", Enveloped(Injured("apart", 11, 1)))).Was(HttpStatusCode.OK).Data.Text("id"), Is.EqualTo(replies[0].Data.Text("id")));
    }

    [Test]
    public async Task A_report_is_seen_only_with_its_scenario()
    {
        JsonApiClient admin = await JsonApiClient.SharedAsync("admin"), client = await JsonApiClient.SharedAsync(), responder = await JsonApiClient.SharedAsync("responder"), nobody = await JsonApiClient.SharedAsync(null);
        (await responder.PostAsync("sitrep", Situation("hidden", 10))).Was(HttpStatusCode.Forbidden);
        (await nobody.PostAsync("scenarios", Situation("hidden", 10))).Was(HttpStatusCode.Unauthorized);
        Assert.That((await admin.PostAsync("sitrep?group=police", Situation("hidden", 10))).Refusal(), Does.Contain("groups"));
        var filed = (await admin.PostAsync("sitrep?groups=police", Situation("hidden", 10))).Was(HttpStatusCode.Created);
        Assert.That((await admin.DataAsync("sitrep?filter[incident]=hidden")).AsArray(), Has.Count.EqualTo(1));
        Assert.That((await client.DataAsync("sitrep?filter[incident]=hidden")).AsArray(), Is.Empty);
        (await IsasClient.SendAsync("GET", $"{filed.Location}?format=xml")).Was(HttpStatusCode.NotFound);
        (await IsasClient.SendAsync("DELETE", $"{filed.Location}")).Was(HttpStatusCode.NotFound);
        (await client.PostAsync("sitrep", Injured("hidden", 11, 1))).Was(HttpStatusCode.Conflict);

        (await IsasClient.SendAsync("PATCH", filed.Related("scenario"), IsasClient.Resource("scenarios", """ "public": true, "groups": [] """), "admin")).Was(HttpStatusCode.OK);
        Assert.That((await nobody.DataAsync($"{filed.Location}")).Text("attributes.author"), Is.Null);
        (await IsasClient.SendAsync("GET", $"{filed.Location}?format=xml", user: null)).Was(HttpStatusCode.Unauthorized);
    }

    [Test]
    public async Task What_is_no_usable_report_is_refused_with_its_cause()
    {
        static string Snapshot(string dossier, string more = "") => Enveloped(
            $$"""<snapshot xmlns="urn:heimdall:scenario:1">{ "uid": "{{Guid.NewGuid()}}", "time": "2024-07-01T10:00:00Z", "dossier": { {{dossier}} } {{more}} }</snapshot>""");
        var scenario = $$""" "scenario": { "uid": "{{Guid.NewGuid()}}", "name": "Refused", "type": "real", "hazardtype": "Flood" """;
        (string Body, string Cause)[] cases =
        [
            ("", "XML"),
            ("{}", "XML"),
            ("<sitRep>", "well-formed"),
            ("<!DOCTYPE a []><a/>", "DOCTYPE"),
            ("<html/>", "neither"),
            ("<alert/>", "/scenarios"),
            (Situation("", 10), "incidentID"),
            (Situation("refused", 99), "no time"),
            (Enveloped(Situation("refused", 10), status: "Maybe"), "distributionStatus"),
            (Enveloped(Situation("refused", 10), type: "Cancel"), "Cancel"),
            (Enveloped(Situation("refused", 10) + Situation("other", 10)), "several incidents"),
            (Snapshot("]"), "cannot be read"),
            (Snapshot(""), "scenario' is missing"),
            (Snapshot(scenario + "}", """, "assessments": [{}]"""), "summary' is missing"),
            (Snapshot(scenario + """, "impact": 9 }"""), "impact"),
            (Snapshot(scenario + """, "hazardlocation": { "type": "Polygon", "coordinates": [[[1, 2]]] } }"""), "cannot be read"),
            (Snapshot(scenario + """}, "decisions": [null]"""), "decisions[0]"),
            (Snapshot(scenario + """}, "decisions": [{ "id": 1, "responseplan": 7 }]"""), "not there"),
            (Snapshot(scenario + """}, "decisions": [{ "id": 1 }, { "id": 1 }]"""), "same id"),
            (Snapshot(scenario + "}").Replace("Actual", "Exercise", StringComparison.Ordinal), "say the same"),
        ];
        var client = await JsonApiClient.SharedAsync();
        foreach (var (body, cause) in cases)
        {
            Assert.That((await client.PostAsync("sitrep", body)).Refusal(), Does.Contain(cause), body);
        }

        Assert.That((await client.DataAsync("scenarios?filter[name]=Refused")).AsArray(), Is.Empty);
    }

    [Test]
    public async Task Every_real_alert_that_tells_of_an_incident_makes_a_scenario()
    {
        var client = await JsonApiClient.SharedAsync("admin");
        var replies = new Dictionary<string, Reply>();
        foreach (var file in Directory.GetFiles(Checkout.Reference("messages/cap")))
        {
            // Hidden from the tests that list or match scenarios.
            replies[Path.GetFileName(file)] = await client.PostAsync("scenarios?groups=alerts", await File.ReadAllBytesAsync(file));
        }

        Assert.That(
            replies.Where(reply => reply.Value.Status != HttpStatusCode.Created).Select(reply => $"{reply.Key}: {reply.Value.Refusal()}").Order(),
            Has.Exactly(2).Items.And.One.Match("^feed-us.*only links").And.One.Match("^us-ipaws-cancel.*no info"));
        var (slide, fire) = (replies["ch-alertswiss-landslide.xml"], replies["au-nsw-rfs-fire-circle-resource.xml"].Data["attributes"]!);
        Assert.That((slide.Data.Text("attributes.hazardtype"), slide.Data.Text("attributes.hazardtime")), Is.EqualTo(("Landslide", "2025-05-20T10:41:00Z")));
        Assert.That(slide.Warnings, Does.Contain("certainty"));
        Assert.That((fire.Number("hazardlocation.coordinates.0"), fire.Number("hazardlocation.coordinates.1"), fire.Number("hazardbuffer")), Is.EqualTo((147.0598, -35.3888, 25_000.0)));
        Assert.That(replies["gdacs-tropical-cyclone.xml"].Data.Text("attributes.hazardlocation.type"), Is.EqualTo("MultiPolygon"));
        Assert.That(replies["de-mowas-cancel-nine-languages.xml"].Data.Text("attributes.ongoing"), Is.EqualTo("false"));
    }
}
