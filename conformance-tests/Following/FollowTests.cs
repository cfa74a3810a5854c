using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Following;

/// <summary>Ten farms stand in a row, at longitudes 1.005, 1.015 and so on. A fire from 1.0 eastwards hits one more for each 0.01°.</summary>
internal sealed class FollowTests
{
    [Test]
    public async Task A_followed_assessment_keeps_up_says_when_it_cannot_and_stops_when_told()
    {
        var server = await Shared.ServerAsync();
        using var client = server.As("operator", Shared.Password);
        await LoadAsync(server.Site, "live");
        string[] assess = ["assess", "--name", "live", "--hazard", "live_fire", "--intensity-field", "level", "--assets", "farms=live_herds", "--follow", "--json"];
        var first = (await Shared.RunAsync(assess)).Json;
        Assert.That((DateTime)first["reference_time"]!, Is.EqualTo((DateTime)first["assessed_at"]!).Within(TimeSpan.FromMinutes(5)));

        for (var farms = 2; farms <= 7; farms++)
        {
            await EditAsync(client, $"<wfs:Insert><live_fire><geometry>{Gml(farms)}</geometry></live_fire></wfs:Insert>");
        }

        await UntilAsync(async () => await HitAsync(client, "live") == 7);
        Assert.That(await RunsAsync(server.Site, "live"), Is.LessThan(7), "six edits in a burst");

        await EditAsync(client, Rate("fierce"));
        await UntilAsync(async () => await server.Site.SqlAsync("SELECT failure FROM heimdall.followed_assessments WHERE name = 'live'") != "");
        Assert.That(await HitAsync(client, "live"), Is.EqualTo(7));
        Assert.That((await Shared.RunAsync("assessment", "list")).Output, Does.Match("live .*out of date.*fierce"));
        Assert.That((string?)(await Shared.RunAsync("assessment", "show", "live", "--json")).Json["warnings"]![0], Does.Contain("out of date").And.Contain("fierce"));

        (await Shared.RunAsync("import", Fire(3), "--name", "live_fire", "--replace")).Succeeded();
        await UntilAsync(async () => await HitAsync(client, "live") == 3);

        Assert.That((await Shared.RunAsync("assess", "--name", "live", "--hazard", "live_hazard", "--follow")).Refusal(), Does.Contain("its own result"));
        Assert.That((await Shared.RunAsync("assess", "--name", "live", "--hazard", Fire(1), "--follow")).Refusal(), Does.Contain("heimdall import"));
        (await Shared.RunAsync("assess", "--name", "echoing", "--hazard", "live_fire", "--assets", "farms=live_herds", "--gois", "live_farms", "--follow")).Succeeded();
        Assert.That((await Shared.RunAsync("assess", "--name", "live", "--hazard", "echoing_hazard", "--follow")).Refusal(), Does.Contain("through 'echoing'"));

        (await Shared.RunAsync("assessment", "unfollow", "live")).Succeeded();
        await EditAsync(client, $"<wfs:Insert><live_fire><geometry>{Gml(9)}</geometry></live_fire></wfs:Insert>");
        await UntilAsync(async () => await HitAsync(client, "echoing") == 9);
        Assert.That(await HitAsync(client, "live"), Is.EqualTo(3));
    }

    [Test]
    public async Task A_change_made_while_no_server_ran_is_caught_up_once_by_two_servers()
    {
        var site = new Site();
        await LoadAsync(site, "late");
        var job = """{ "name": "late", "hazard": [{ "source": "late_fire" }], "assets": [{ "source": "late_herds", "label": "farms" }], "follow": true, "public": true }""";
        (await site.RunAsync("assess", "--job", Scratch.Write("job.json", job))).Succeeded();
        (await site.RunAsync("import", Fire(4), "--name", "late_fire", "--append")).Succeeded();

        var starting = await Task.WhenAll(site.ServeAsync(), site.ServeAsync());
        await using Server one = starting[0], other = starting[1];
        await UntilAsync(async () => await HitAsync(one.Anonymous, "late") == 4 && await HitAsync(other.Anonymous, "late") == 4);
        await other.StopAsync();
        Assert.That(await RunsAsync(site, "late"), Is.EqualTo(2));
    }

    private static async Task LoadAsync(Site site, string name)
    {
        var farms = Scratch.Write("herds.csv", "name,lon,lat\n" + string.Concat(Enumerable.Range(0, 10).Select(i => $"farm {i},1.0{i}5,42.005\n")));
        (await site.RunAsync("import", farms, "--name", $"{name}_herds")).Succeeded();
        (await site.RunAsync("import", Fire(1), "--name", $"{name}_fire")).Succeeded();
    }

    private static string Fire(int farms) => Scratch.Write("fire.geojson", $$"""
        { "type": "Feature", "properties": { "level": "high", "seen": "2024-07-01T10:00:00Z" },
          "geometry": { "type": "Polygon", "coordinates": [[[1, 42], [1.0{{farms}}, 42], [1.0{{farms}}, 42.01], [1, 42.01], [1, 42]]] } }
        """);

    private static string Gml(int farms) =>
        $"""<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing><gml:posList>42 1 42 1.0{farms} 42.01 1.0{farms} 42.01 1 42 1</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>""";

    private static string Rate(string level) =>
        $"""<wfs:Update typeName="live_fire"><wfs:Property><wfs:ValueReference>level</wfs:ValueReference><wfs:Value>{level}</wfs:Value></wfs:Property></wfs:Update>""";

    private static async Task EditAsync(HttpClient client, string action)
    {
        using var body = new StringContent(
            $"""<wfs:Transaction service="WFS" version="2.0.0" xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2">{action}</wfs:Transaction>""", Encoding.UTF8, "text/xml");
        using var response = await client.PostAsync("wfs", body);
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("TransactionSummary"));
    }

    private static async Task<int> HitAsync(HttpClient client, string name) =>
        JsonNode.Parse(await client.GetStringAsync($"ogcapi/collections/{name}_farms/items?f=json&limit=100"))!["features"]!.AsArray().Count;

    private static async Task<int> RunsAsync(Site site, string name) =>
        int.Parse(await site.SqlAsync($"SELECT count(*) FROM heimdall.assessment_runs WHERE name = '{name}'"), System.Globalization.CultureInfo.InvariantCulture);

    private static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await holds())
        {
            await Task.Delay(200, patience.Token);
        }
    }
}
