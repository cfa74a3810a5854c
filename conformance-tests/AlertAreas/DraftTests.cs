using Heimdall.ConformanceTests.SensorRules;
using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.AlertAreas;

internal sealed class DraftTests : RuleFixture
{
    private const string Path = "api/alerts/from-assessment";

    private static readonly int[] People = [10, 200, 3000], Hours = [-2, 1, 5];

    private static string Houses => File("houses", [.. People.Select((people, i) => (Point(60.05 + (0.1 * i), 10.05), $"\"population\": {people}"))]);

    [Test]
    public async Task Footprints_give_the_ground_the_places_and_the_people_of_the_hours_asked()
    {
        var fire = File("fire", [.. Hours.Select((hours, i) => (Box(60.01 + (0.1 * i), 10.01, 60.09 + (0.1 * i), 10.09), $"\"time\": \"{Now.AddHours(hours):s}Z\""))]);
        var towns = File("towns", [.. Enumerable.Range(0, 3).Select(i => (Box(60 + (0.1 * i), 10, 60.1 + (0.1 * i), 10.1), $"\"code\": \"0{i}\", \"name\": \"Town {i}\""))]);
        await SummaryAsync("ad_fire", "--hazard", fire, "--hazard-type", "fire", "--assets", Houses, "--gois", towns);

        var draft = await DraftAsync("'assessment': 'ad_fire', 'hours': 2, 'sender': 'a@example.org'");
        var area = (await Api.CapAsync(draft)).Areas().Single();
        Assert.That(Values(draft, "state status event urgency people"), Is.EqualTo("draft Actual ForestFire Immediate 210"));
        Assert.That(draft.Attributes["complete"]!.AsArray().Select(item => $"{item}"), Is.EqualTo(["scope", "responseType"]));
        Assert.That((area.Description(), area.Holds(60.189, 10.089), area.Holds(60.25, 10.05)), Is.EqualTo(("Town 0, Town 1", true, false)));
        Assert.That(area.Geocodes(), Is.EqualTo(["ad_fire_gois=00", "ad_fire_gois=01"]));
        Assert.That(draft.Warnings, Does.Contain("2 h from now"));
        Assert.That((await Api.FetchAsync($"api/alerts/{draft.Id}/files/alert-area.png"))[1..4], Is.EqualTo("PNG"u8.ToArray()));

        var early = await DraftAsync("'assessment': 'ad_fire', 'hours': 2, 'from': 'reference', 'buffer': 2000, 'severity': 'Extreme'");
        Assert.That($"{Values(early, "people severity")} {early.Attributes["areaDesc"]![0]}", Is.EqualTo("10 Extreme Town 0, Town 1"));
        Assert.That((await Api.SendAsync("POST", Path, "{ 'assessment': 'ad_fire', 'dispatch': true }")).Refusal(), Does.Contain("only a draft"));
        Assert.That((await Api.SendAsync("POST", Path, "{ 'assessment': 'ad_fire', 'hours': -1 }")).Refusal(), Does.Contain("hours"));
        (await (Api with { User = "responder" }).SendAsync("POST", Path, "{ 'assessment': 'ad_fire' }")).Was(Forbidden);

        // The operator cannot see the exercise, and is held to it all the same.
        var admin = Api with { User = "admin" };
        await admin.CreateAsync("scenarios", "'name': 'Drill', 'type': 'simulated', 'hazardtype': 'fire', 'groups': ['ad-staff']", "'assessments': { 'data': [{ 'type': 'assessments', 'id': 'ad_fire' }] }");
        var drill = await DraftAsync("'assessment': 'ad_fire'");
        Assert.That(Values(drill, "status people scenario"), Is.EqualTo("Exercise 3210 "));
        Assert.That((await Api.SendAsync("PATCH", $"api/alerts/{drill.Id}", "{ 'status': 'Actual' }")).Refusal(), Does.Contain("exercise"));
    }

    [Test]
    public async Task A_draft_keeps_no_untrue_map_and_follows_all_its_scenarios()
    {
        await SummaryAsync("ad_shared", "--hazard", File("slide", (Box(60, 10, 60.1, 10.1), "\"name\": \"Slide\"")), "--assets", Houses);
        foreach (var (change, maps) in new[] { ("'severity': 'Minor'", 1), ("'area': { 'circle': '10,60 1' }", 0), ("'area': null", 0), ("'status': 'Test'", 0) })
        {
            var changed = (await Api.SendAsync("PATCH", $"api/alerts/{(await DraftAsync("'assessment': 'ad_shared'")).Id}", $"{{ {change} }}")).Was(OK);
            Assert.That((changed.Attributes["attachments"]!.AsArray().Count, changed.Warnings.Contains("alert-area.png was removed", StringComparison.Ordinal)), Is.EqualTo((maps, maps == 0)), change);
        }

        Task<Reply> ScenarioAsync() => Api.CreateAsync("scenarios", "'name': 'Slide', 'type': 'real', 'hazardtype': 'landslide'", "'assessments': { 'data': [{ 'type': 'assessments', 'id': 'ad_shared' }] }");
        var (_, second, draft) = (await ScenarioAsync(), await ScenarioAsync(), await DraftAsync("'assessment': 'ad_shared'"));
        Assert.That(Values(draft, "status scenario"), Is.EqualTo("Actual "));
        await Api.PatchAsync($"scenarios/{second.Id}", "'type': 'simulated'");
        Assert.That(Values(await Api.GetAsync($"api/alerts/{draft.Id}"), "status scenario"), Is.EqualTo("Exercise "));
    }

    [Test]
    public async Task An_arrival_grid_is_cut_at_the_hour_and_a_restricted_draft_stays_so()
    {
        var grid = Scratch.Write("spread.asc", "ncols 4\nnrows 1\nxllcorner 60\nyllcorner 10\ncellsize 0.1\nNODATA_value -9\n0 90 91 -9\n");
        (await Shared.RunAsync(
            "assess", "--name", "ad_grid", "--hazard", grid, "--hazard-crs", "EPSG:4326", "--measure", "arrival-time", "--time-unit", "minutes", "--time", $"{Now.AddHours(3):s}Z", "--assets", Houses, "--group", "ad-staff")).Succeeded();
        var admin = Api with { User = "admin" };
        var draft = (await admin.SendAsync("POST", Path, "{ 'assessment': 'ad_grid', 'hours': 1.5 }")).Was(Created);
        var area = (await admin.CapAsync(draft)).Areas().Single();
        Assert.That((Values(draft, "people urgency"), area.Holds(60.199, 10.099), area.Holds(60.21, 10.05)), Is.EqualTo(("210 Expected", true, false)));
        (await Api.SendAsync("GET", $"api/alerts/{draft.Id}")).Was(NotFound);
        (await Api.SendAsync("POST", Path, "{ 'assessment': 'ad_grid' }")).Was(NotFound);
    }

    [Test]
    public async Task A_sensor_event_gives_a_circle_and_its_scenarios_status()
    {
        var scenario = await Api.CreateAsync("scenarios", "'name': 'River drill', 'type': 'simulated', 'hazardtype': 'flood'");
        var rule = await RuleAsync($"'phenomenon': 'water-level', 'above': 2, {Around(-47)}", $"'scenario': {scenario.Id},");
        await AddAsync(Sensor("drafted", "water-level", -47, "m"), (5, 3));
        var id = (await Api.DataAsync($"api/sensor-events?filter[rule]={rule}"))[0]!["id"];
        var draft = (await Api.SendAsync("POST", "api/alerts/from-sensor-event", $"{{ 'event': '{id}', 'radius': 2 }}")).Was(Created);
        Assert.That(Values(draft, "status event certainty people scenario"), Is.EqualTo($"Exercise Flood Observed  {scenario.Id}"));
        Assert.That((await Api.CapAsync(draft)).Areas().Single().Elements().Last().Value, Is.EqualTo("-47,100 2"));

        (await Api.SendAsync("DELETE", $"api/sensor-rules/{rule}")).Was(NoContent);
        Assert.That((await Shared.RunAsync("alert", "draft", "--event", $"{id}", "--radius", "500m", "--set", "scope=Public", "--set", "channels=feed")).Succeeded().Output, Does.Contain("status Exercise").And.Not.Contain("scope"));
        Assert.That($"{(await Api.GetAsync($"api/alerts/sensor-event-{id}.2")).Attributes["channels"]!.AsArray().Single()}", Is.EqualTo("feed"));
    }

    [Test]
    public async Task The_Camp_Fires_first_two_days_are_covered_and_their_people_are_the_timelines()
    {
        var summary = await SummaryAsync("ad_camp", "--hazard", Data("fire-camp-2018/perimeters_daily.geojson"), "--hazard-type", "fire", "--population", Data("fire-camp-2018/census_tracts.geojson"));
        var draft = await DraftAsync("'assessment': 'ad_camp', 'hours': 24, 'from': 'reference'");
        var area = (await Api.CapAsync(draft)).Areas().Single();
        Assert.That((double)draft.Attributes["people"]!, Is.EqualTo(summary["timeline"]!.AsArray().Take(2).Sum(entry => entry!.Number("people"))).Within(0.5));
        Assert.That(area.Rings().Sum(ring => ring.Length), Is.LessThanOrEqualTo(500));
        Assert.That(await Server.Site.AskAsync("ad_camp_hazard", [("", area)], "array_agg(fid ORDER BY fid)", "ST_Covers(shape, geom)"), Is.EqualTo("{1,2}"));
    }

    [Test]
    public async Task Jakartas_deep_water_holds_every_school_in_it_and_people_are_unknown()
    {
        var summary = await SummaryAsync("ad_jakarta", "--hazard", Data("flood-jakarta/flood_depth_utm48s.tif"), "--hazard-type", "flood", "--min-intensity", "0.5", "--assets", "schools=" + Data("flood-jakarta/Jakarta_sekolah.zip"));
        var draft = await DraftAsync("'assessment': 'ad_jakarta', 'hours': 6");
        Assert.That(Values(draft, "event severity people"), Is.EqualTo("Flood Extreme "));
        Assert.That(await Server.Site.AskAsync("ad_jakarta_schools", [("", (await Api.CapAsync(draft)).Areas().Single())], "count(*)", "ST_Covers(shape, geom)"), Is.EqualTo(summary.Text("assets.schools.at_risk")));
    }

    private static string Values(Reply alert, string names) => string.Join(' ', names.Split(' ').Select(name => $"{alert.Attributes[name]}"));

    private async Task<Reply> DraftAsync(string attributes) => (await Api.SendAsync("POST", Path, $"{{ {attributes} }}")).Was(Created);
}
