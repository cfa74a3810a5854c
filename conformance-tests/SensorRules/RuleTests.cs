using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using static System.Net.HttpStatusCode;

namespace Heimdall.ConformanceTests.SensorRules;

internal sealed class RuleTests : RuleFixture
{
    [Test]
    public async Task A_sensor_that_fails_or_falls_silent_leaves_its_event_unconfirmed()
    {
        var rule = await RuleAsync($"'phenomenon': 'water-level', 'above': 2, {Around(10)}");
        var gauge = await AddAsync(Sensor("failing", "water-level", 10, "m"), (20, 3), (15, -9999));
        await ExpectAsync(rule, "failing 20- unconfirmed");
        await PushAsync(gauge, (10, 4));
        await ExpectAsync(rule, "failing 20- active");

        using var stream = await Listener.OpenAsync(Api, rule);
        await Sos.PushAsync(await AddAsync(Sensor("fading", "water-level", 10, "m")), (DateTime.UtcNow.AddMinutes(-30).AddSeconds(2), 3));
        var first = await stream.NextAsync();
        Assert.That(first.Name, Is.EqualTo("raised"));
        Assert.That($"{first.Data["state"]}" == "unconfirmed" ? "unconfirmed" : (await stream.NextAsync()).Name, Is.EqualTo("unconfirmed"));
    }

    [Test]
    public async Task A_changed_rule_and_a_persons_answer_are_heeded_at_once()
    {
        var gauge = await AddAsync(Sensor("unread", "urn:rules:pegel", 11, "m"), (10, 3));
        var rule = await RuleAsync($"'phenomenon': 'water-level', 'above': 2, {Around(11)}");
        async Task ChangeAsync(string attributes) => (await Api.SendAsync("PATCH", $"api/sensor-rules/{rule}", JsonApiClient.Resource("sensor-rules", attributes))).Was(OK);
        await ExpectAsync(rule);
        (await Api.SendAsync("POST", "api/sensor-answers", "{ 'data': [{ 'element': 'property', 'term': 'urn:rules:pegel', 'value': 'water-level' }] }")).Was(OK);
        await ExpectAsync(rule, "unread 10- active");
        await ChangeAsync($"'query': {{ 'phenomenon': 'water-level', 'above': 2.5, {Around(11)} }}");
        await ExpectAsync(rule, "unread 10- active");
        await ChangeAsync($"'query': {{ 'phenomenon': 'water-level', 'above': 4, {Around(11)} }}");
        await PushAsync(gauge, (5, 5));
        await ExpectAsync(rule, "unread 10- closed", "unread 5- active");
        (await Api.SendAsync("DELETE", $"api/sensor-rules/{rule}")).Was(NoContent);
        await PushAsync(gauge, (4, 1), (3, 6));
        await ExpectAsync(rule, "unread 10- closed", "unread 5- closed");
    }

    [Test]
    public async Task Writers_of_both_sides_at_once_raise_one_event_each_time()
    {
        var rule = await RuleAsync($"'phenomenon': 'pedestrians', 'above': 500, {Around(12)}, 'near': {{ 'within': 100, 'phenomenon': 'water-level', 'above': 2 }}");
        var (crowd, gauge) = (await AddAsync(Sensor("crowd", "pedestrians", 12), (25, 0)), await AddAsync(Sensor("quay", "water-level", 12, "m"), (25, 0)));
        for (var ago = 20; ago > 0; ago--)
        {
            await Task.WhenAll(PushAsync(crowd, (ago, ago % 2 == 0 ? 600 : 0)), PushAsync(gauge, (ago, ago % 2 == 0 ? 3 : 0)));
        }

        await ExpectAsync(rule, [.. Enumerable.Range(0, 10).Select(i => $"crowd {20 - (2 * i)}-{19 - (2 * i)} cleared")]);
    }

    [Test]
    public async Task The_stream_resumes_where_it_was_left_and_tells_of_what_is_withdrawn()
    {
        var rule = await RuleAsync($"'phenomenon': 'pedestrians', 'above': 500, {Around(13)}, 'near': {{ 'within': 100, 'phenomenon': 'water-level', 'above': 2 }}");
        var gauge = await AddAsync(Sensor("weir", "water-level", 13, "m"), (25, 3));
        using var live = await Listener.OpenAsync(Api, rule);
        var crowd = await AddAsync(Sensor("fair", "pedestrians", 13), (15, 600));
        var raised = await live.NextAsync();
        Assert.That((raised.Name, (double?)raised.Data["value"], $"{raised.Data["joined"]![0]}"), Is.EqualTo(("raised", 600, gauge.Id)));

        await PushAsync(gauge, (20, 1));
        await ExpectAsync(rule);
        await PushAsync(gauge, (10, 3));
        await PushAsync(crowd, (5, 0));
        using var resumed = await Listener.OpenAsync(Api, rule, raised.Id);
        foreach (var stream in new[] { live, resumed })
        {
            Assert.That(new[] { await stream.NextAsync(), await stream.NextAsync(), await stream.NextAsync() }.Select(each => each.Name), Is.EqualTo(new[] { "withdrawn", "raised", "cleared" }));
        }
    }

    [Test]
    public async Task An_archives_events_are_kept_and_not_sent_out()
    {
        var rule = await RuleAsync($"'phenomenon': 'water-level', 'above': 2, {Around(16)}");
        using var stream = await Listener.OpenAsync(Api, rule);
        var rows = new[] { (600, 1), (590, 3), (580, 1), (10, 4) }.Select(row => $"rules-archive,100,16,{Now.AddMinutes(-row.Item1):s}Z,{row.Item2}\n");
        (await Shared.RunAsync("sensor", "import", Scratch.Write("levels.csv", "sensor,lon,lat,time,value\n" + string.Concat(rows)), "--property", "water-level", "--unit", "m", "--frequency", "10 min")).Succeeded();
        await ExpectAsync(rule, "archive 590-580 cleared", "archive 10- active");
        await AddAsync(Sensor("present", "water-level", 16, "m"), (0, 3));
        Assert.That($"{(await stream.NextAsync()).Data["sensor"]}", Is.EqualTo("rules-present"));
    }

    [Test]
    public async Task A_moving_sensor_is_judged_where_it_was()
    {
        var rule = await RuleAsync($"'phenomenon': 'pedestrians', 'above': 500, {Around(17)}, 'near': {{ 'within': 200, 'phenomenon': 'water-level', 'above': 2 }}");
        await AddAsync(Sensor("ford", "water-level", 17, "m"), (25, 3));
        var drone = await AddAsync(Sensor("drone", "pedestrians", 17.3));
        foreach (var (ago, latitude) in new[] { (20, "17.2"), (15, "17.001"), (10, "17.1") })
        {
            (await Sos.ObserveAsync(drone, Now.AddMinutes(-ago), "<om:result xsi:type='xs:integer'>600</om:result>", $"""
                <om:resultTime xlink:href='#time'/><om:parameter><om:NamedValue><om:name xlink:href='http://www.opengis.net/def/param-name/OGC-OM/2.0/samplingGeometry'/>
                <om:value><gml:Point gml:id='at' srsName='http://www.opengis.net/def/crs/EPSG/0/4326'><gml:pos>{latitude} 100</gml:pos></gml:Point></om:value></om:NamedValue></om:parameter>
                """)).Succeeded();
        }

        await ExpectAsync(rule, "drone 15-10 cleared");
    }

    [Test]
    public async Task An_event_is_in_its_scenario_and_the_snapshots()
    {
        var scenario = await Api.CreateAsync("scenarios", "'name': 'Rules flood', 'type': 'simulated', 'hazardtype': 'flood'");
        await RuleAsync($"'phenomenon': 'water-level', 'above': 2, {Around(14)}", $"'scenario': {scenario.Id},");
        var gauge = await AddAsync(Sensor("bridge", "water-level", 14, "m"), (10, 3));
        var snapshot = (await Api.SendAsync("POST", "scenarios/snapshots", JsonApiClient.Resource("snapshots", "", JsonApiClient.Link("scenario", "scenarios", scenario.Id)))).Was(Created);
        await PushAsync(gauge, (0, 1));
        var linked = await Api.GetAsync($"scenarios/{scenario.Id}");
        Assert.That($"{(await Api.GetAsync(linked.Linked("sensor-events").Single())).Attributes["state"]}", Is.EqualTo("cleared"));
        Assert.That($"{linked.Data["relationships"]!["sensor-events"]}", Does.Contain("3 m at").And.Contain("; cleared"));
        Assert.That($"{(await Api.GetAsync($"{snapshot.Location}")).Document}", Does.Contain("3 m at").And.Contain("; active"));

        (await Api.SendAsync("PATCH", $"api/sensors/{gauge.Id}", "{ 'groups': ['bridge-keepers'] }")).Was(OK);
        Assert.That($"{(await Api.GetAsync($"scenarios/{scenario.Id}")).Document}", Does.Not.Contain("3 m at"));
    }

    [Test]
    public async Task An_event_is_no_more_visible_than_its_rule_and_both_its_sensors()
    {
        var (responder, admin) = (Api with { User = "responder" }, Api with { User = "admin" });
        var rule = await RuleAsync($"'phenomenon': 'pedestrians', 'above': 500, {Around(15)}, 'near': {{ 'within': 100, 'phenomenon': 'water-level', 'above': 2 }}", "'public': true,");
        using var before = await Listener.OpenAsync(responder, rule);
        await AddAsync(Sensor("seen", "pedestrians", 15), (10, 600));
        var gauge = await AddAsync(Sensor("hidden", "water-level", 15, "m"), (10, 3));
        async Task<int> InLayerAsync(JsonApiClient asker)
        {
            using var client = asker.Http();
            return JsonNode.Parse(await client.GetStringAsync("ogcapi/collections/sensor_events/items?bbox=99,14.6,101,15.4"))!["features"]!.AsArray().Count;
        }

        Assert.That(((await EventsAsync(rule, responder)).Count, await InLayerAsync(responder), (await EventsAsync(rule, Api with { User = null })).Count), Is.EqualTo((1, 1, 0)));
        var raised = await before.NextAsync();
        (await admin.SendAsync("PATCH", $"api/sensors/{gauge.Id}", "{ 'groups': ['dam-keepers'] }")).Was(OK);
        Assert.That(((await EventsAsync(rule, responder)).Count, await InLayerAsync(responder), await InLayerAsync(admin)), Is.EqualTo((0, 0, 1)));
        (await responder.SendAsync("GET", $"api/sensor-events/{raised.Data["id"]}")).Was(NotFound);

        using var replay = await Listener.OpenAsync(responder, rule, $"{long.Parse(raised.Id, null) - 1}");
        await AddAsync(Sensor("open", "water-level", 15, "m"), (5, 3));
        Assert.That((await replay.NextAsync()).Data["joined"]!.AsArray().Select(each => $"{each}"), Is.EqualTo(new[] { "rules-open" }));
        (await responder.SendAsync("DELETE", $"api/sensor-rules/{rule}")).Was(Forbidden);
    }

    [TestCase("'query': { 'phenomenon': 'tide', 'above': 1 }", "no phenomenon 'tide'")]
    [TestCase("'query': { 'phenomenon': 'water-level' }", "needs above")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'abov': 1 }", "no attribute")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1, 'unit': 'kn' }", "no unit of water-level")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1, 'held_for': 30 }", "30 min")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'share_above': 0.9 }", "per cent")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1, 'sensors': ['rules-none'] }", "no sensor")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1, 'near': { 'phenomenon': 'rain', 'above': 1 } }", "within is needed")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1, 'located_on': {} }", "empty")]
    [TestCase("'query': { 'phenomenon': 'road-status', 'above': 1 }", "not numbers")]
    [TestCase("'query': { 'phenomenon': 'water-level', 'above': 1 }, 'scenario': 999999", "no scenario")]
    [TestCase("'query': 7", "an object")]
    public async Task A_mistake_is_named(string attributes, string cause) =>
        Assert.That((await Api.SendAsync("POST", "api/sensor-rules", $"{{ 'name': 'Wrong', {attributes} }}")).Refusal(), Does.Contain(cause));
}
