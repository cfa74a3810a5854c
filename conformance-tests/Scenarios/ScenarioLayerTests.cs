using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Scenarios;

/// <summary>A server of its own, since what it lists depends on every scenario: a public fire that is ongoing, and a flood for one group.</summary>
internal sealed class ScenarioLayerTests
{
    private JsonApiClient officer = null!, admin = null!;
    private string fire = "", flood = "";

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        var server = await new Site().ServeAsync();
        await Task.WhenAll(new[] { "admin", "operator" }.Select(role => server.Site.AddUserAsync(role, role, Shared.Password)));
        (officer, admin) = (new(server), new(server, "admin"));
        flood = (await admin.CreateAsync("scenarios", "'name': 'Secret', 'type': 'real', 'hazardtype': 'flood', 'ongoing': true, 'hazardlocation': [-70.25, -33], 'groups': ['dams']")).Id;
        await admin.CreateAsync("measures", "'description': 'Secret', 'location': [-70.25, -33]", Link("scenario", "scenarios", flood));
        Assert.That(await TextAsync(officer, "wfs?request=GetCapabilities&service=WFS"), Does.Not.Contain("scenarios").And.Not.Contain("measures"));
        fire = (await officer.CreateAsync("scenarios", "'name': 'Open', 'type': 'real', 'hazardtype': 'fire', 'ongoing': true, 'hazardlocation': [1.5, 42], 'public': true")).Id;
    }

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        await using var server = officer.Server;
        Assert.That((await server.StopAsync()).Errors, Does.Not.Contain(" ERR "));
    }

    [Test]
    public async Task A_fire_break_drawn_in_qgis_is_a_measure_of_the_ongoing_scenario()
    {
        Assert.That((await Programs.PythonAsync("qgis_measure.py", $"{officer.Server.Address}/private/wfs", "operator", Shared.Password)).Json.AsArray(), Is.Empty);
        var measure = (await officer.GetAsync($"scenarios/{fire}/measures?filter[width]=12.5")).Data.AsArray().Single()!["attributes"]!;
        Assert.That(($"{measure["type"]}", $"{measure["author"]}", measure["location"]!.ToJsonString()), Is.EqualTo(("Fire break", "operator", """{"type":"LineString","coordinates":[[1.5,42],[1.52,42.01]]}""")));
    }

    [TestCase("wfs?service=WFS&request=GetCapabilities")]
    [TestCase("wms?service=WMS&request=GetCapabilities")]
    [TestCase("wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=scenarios")]
    [TestCase("wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=measures_points&outputFormat=csv")]
    [TestCase("ogcapi/collections/scenarios")]
    [TestCase("ogcapi/collections/measures/items")]
    public async Task No_service_shows_a_trace_of_a_hidden_scenario(string path)
    {
        Assert.That(await TextAsync(admin, path), Does.Contain("-70.25"));
        Assert.That(await TextAsync(officer, path), Does.Not.Contain("-70.25").And.Not.Contain("Secret"));
    }

    [TestCase("ogcapi/collections/scenarios/tiles/WebMercatorQuad/0/0/0")]
    [TestCase("wmts?service=WMTS&request=GetTile&version=1.0.0&layer=scenarios&style=default&format=image/png&tileMatrixSet=WebMercatorQuad&tileMatrix=0&tileRow=0&tileCol=0")]
    public async Task A_tile_that_was_drawn_for_one_caller_is_not_given_to_another_who_sees_less(string path)
    {
        var (all, some) = (await TextAsync(admin, path), await TextAsync(officer with { User = null }, path));
        Assert.That(some, Is.Not.EqualTo(all).And.Not.Contain("Secret"));
    }

    [Test]
    public async Task An_edit_of_a_layer_is_held_to_the_rules_of_its_records()
    {
        static string Update(string layer, string field, string value) =>
            $"<Update typeName='{layer}'><Property><ValueReference>{field}</ValueReference><Value>{value}</Value></Property></Update>";
        static string Decision(string fields) => $"<Insert><decisions xmlns=''>{fields}</decisions></Insert>";
        Assert.That(await EditAsync(officer, Update("scenarios", "impact", "9")), Does.Contain("from 1 to 5"));
        Assert.That(await EditAsync(officer, Update("scenarios", "depth", "1")), Does.Contain("has no depth"));
        Assert.That(await EditAsync(officer, Update("scenarios", "name", "")), Does.Contain("name is needed"));
        Assert.That(await EditAsync(officer, Decision($"<scenario>{flood}</scenario>")), Does.Contain($"There is no scenario {flood}"));
        Assert.That(await EditAsync(admin, Decision("<level>tactical</level>")), Does.Contain("These are ongoing").And.Contain("Open"));

        var before = await officer.GetAsync($"scenarios/{fire}");
        Assert.That(await EditAsync(officer, Update("scenarios", "urgency", "immediate")), Does.Contain("totalUpdated>1<"));
        Assert.That(((string?)(await officer.GetAsync($"scenarios/{fire}")).Attributes["urgency"], (string?)(await admin.GetAsync($"scenarios/{flood}")).Attributes["urgency"]), Is.EqualTo(("Immediate", (string?)null)));
        (await officer.SendAsync("PATCH", $"scenarios/{fire}", Resource("scenarios", ""), before.Tag)).Was(System.Net.HttpStatusCode.PreconditionFailed);

        var decision = await officer.CreateAsync("decisions", "'location': [1.6, 42]", Link("scenario", "scenarios", fire));
        Assert.That((int)JsonNode.Parse(await TextAsync(officer, "ogcapi/collections/decisions/items"))!["numberMatched"]!, Is.EqualTo(1));
        Assert.That(await EditAsync(officer, $"<Delete typeName='decisions'><Filter xmlns='http://www.opengis.net/fes/2.0'><ResourceId rid='decisions.{decision.Id}'/></Filter></Delete>"), Does.Contain("totalDeleted>1<"));
        Assert.That((await officer.GetAsync($"scenarios/{fire}")).Linked("decisions"), Is.Empty);
    }

    [Test]
    public async Task The_layers_cannot_be_replaced_removed_or_opened_to_all()
    {
        var site = officer.Server.Site;
        var outcomes = await Task.WhenAll(
            site.RunAsync("import", Scratch.Write("measures.csv", "lon,lat\n1,42\n"), "--replace"), site.RunAsync("layer", "remove", "scenarios"), site.RunAsync("layer", "set", "decisions", "--public"));
        Assert.That(outcomes.Select(outcome => outcome.Refusal()), Is.All.Contains("own"));
    }

    private static async Task<string> TextAsync(JsonApiClient user, string path)
    {
        using var client = user.Http();
        return Encoding.Latin1.GetString(await client.GetByteArrayAsync(path));
    }

    private static async Task<string> EditAsync(JsonApiClient user, string action)
    {
        using var client = user.Http();
        using var response = await client.PostAsync("wfs", new StringContent($"<Transaction service='WFS' version='2.0.0' xmlns='http://www.opengis.net/wfs/2.0'>{action}</Transaction>", Encoding.UTF8, "text/xml"));
        return await response.Content.ReadAsStringAsync();
    }
}
