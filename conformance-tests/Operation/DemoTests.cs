using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Operation;

internal sealed class DemoTests
{
    [Test]
    public async Task The_demo_serves_the_same_labelled_fiction_each_time_and_shows_its_password_once()
    {
        var site = new Site();
        await using var first = await Server.StartAsync(site, ["demo", "--port", "0"]);
        var password = Regex.Match(first.Greeting, @"with the password (\S+)").Groups[1].Value;

        Assert.That(first.Greeting, Does.Contain("This is fiction").And.Contain($"{first.Address}/wms").And.Contain($"{first.Address}/wfs"));
        Assert.That((await first.As("admin", password).GetAsync("private/wms?request=GetCapabilities&service=WMS")).StatusCode, Is.EqualTo(HttpStatusCode.OK));
        var types = XElement.Parse(await first.Anonymous.GetStringAsync("wfs?service=WFS&request=GetCapabilities")).Descendants().Where(element => element.Name.LocalName == "FeatureType")
            .Where(type => type.Element(type.Name.Namespace + "Name")!.Value.StartsWith("heimdall:demo_", StringComparison.Ordinal)).ToList();
        Assert.That(types, Has.Count.GreaterThanOrEqualTo(12));
        Assert.That(types.Select(type => type.Element(type.Name.Namespace + "Title")!.Value), Has.All.StartWith("EXERCISE (fiction)"));
        Assert.That((await site.RunAsync("layer", "show", "demo_perimeters")).Succeeded().Output, Does.Match(@"longitude 2\.8\d+ to 2\.\d+, latitude 42\.\d+ to 42\.42"));

        var summary = (await site.RunAsync("assessment", "show", "demo_fire", "--json")).Json;
        Assert.That(summary["timeline"]!.AsArray(), Has.Count.EqualTo(12));
        Assert.That(summary["assets"]!.AsObject().Select(layer => layer.Value!.Number("at_risk")), Has.All.GreaterThan(0));
        Assert.That(summary.Warnings(), Is.Empty);

        var report = Regex.Match(first.Greeting, @"/(scenarios/snapshots/\d+\?format=pdf)").Groups[1].Value;
        var pages = await Reports.ReportClient.PagesAsync(await first.Anonymous.GetByteArrayAsync(report));
        Assert.That(pages, Has.All.StartWith("EXERCISE"));
        Assert.That(string.Join(' ', pages), Does.Match($"People at risk .*? {summary.Number("people_at_risk"):N0} ").And.Contain("Since snapshot 0").And.Contain("(fiction): mismatch").And.Contain("Lessons"));
        const string Counts = "SELECT (SELECT count(*) FROM heimdall_records.scenarios), (SELECT count(*) FROM heimdall_records.snapshots), (SELECT count(*) FROM heimdall_records.decisions)";

        var visitor = new JsonApiClient(first, null);
        var gauges = await visitor.GetAsync("api/sensors");
        Assert.That(gauges.Names, Has.Exactly(11).Items.And.All.StartWith("EXERCISE"));
        Assert.That(gauges.Data.AsArray().SelectMany(gauge => gauge!["attributes"]!["series"]!.AsArray()).Where(series => series!["phenomenon"] is null).Select(series => $"{series!["property"]}"), Is.EqualTo(["riverStageLvl"]));
        var levels = (await visitor.GetAsync("api/sensor-aggregates?phenomenon=water-level&areas=demo_flood_zone&over-time=max&across-sensors=max")).Attributes["figures"]![0]!;
        Assert.That((double)levels["value"]!, Is.EqualTo(3.7).Within(0.1));
        Assert.That((int)levels["flagged"]!, Is.GreaterThan(70));

        await using var second = await Server.StartAsync(site, ["demo", "--port", "0"]);
        Assert.That(second.Greeting, Does.Not.Contain("with the password").And.Match($"People at risk +{summary.Number("people_at_risk"):N0}\n"));
        Assert.That(second.Greeting, Does.Contain(report));
        var alerts = await site.SqlAsync("SELECT sent IS NOT NULL, draft ->> 'status', draft #>> '{areas,0,geocodes,0,name}' FROM heimdall_records.own_alerts ORDER BY id");
        Assert.That(alerts.Split(), Is.EqualTo(["t|Exercise|EXERCISE", "f|Exercise|EXERCISE"]));
        Assert.That(second.Greeting, Does.Contain("/cap/feed.atom"));
        Assert.That((await site.SqlAsync(Counts)).Trim(), Is.EqualTo("38|2|4"));
        Assert.That(await site.SqlAsync("SELECT count(*), (SELECT count(*) FROM heimdall_sensors.observations WHERE copy > 0) FROM heimdall_sensors.series"), Is.EqualTo("15|0"));
        Assert.That((await visitor.GetAsync("api/sensor-rules")).Names, Has.Exactly(3).Items.And.All.StartWith("EXERCISE"));
    }
}
