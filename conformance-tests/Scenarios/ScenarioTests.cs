using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Scenarios;

internal sealed class ScenarioTests : ScenarioFixture
{
    [Test]
    public async Task Other_spellings_and_quoted_values_are_taken_and_come_back_in_one_form()
    {
        var created = await Officer.CreateAsync("scenarios", """
            'type': 'Simulated', 'ongoing': 'false', 'name': 'Alternative <fire> & més', 'hazard_type': 'forest-fire', 'hazard_time': '2024-07-01T14:00:00+02:00',
            'hazardLocation': [1.5, 42], 'phase': 'plan formation', 'status': 'exercise', 'urgency': 'expected', 'impact': '4', 'risk-level': 'Very High', 'credibility': 80.5,
            'hazardbehavior': { 'fire_type': 'wind driven', 'ROS': '2.5', 'spotting': 300 },
            'conditions': [{ 'horizon': 3, 'windspeed': 55 }, { 'temperature': '34', 'wind_direction': 350 }]
            """);
        var expected = JsonNode.Parse("""
            { "name": "Alternative <fire> & més", "type": "simulated", "hazardtype": "Forest fire", "ongoing": false, "phase": "PF", "status": "Exercise", "urgency": "Expected",
              "hazardtime": "2024-07-01T12:00:00Z", "hazardlocation": { "type": "Point", "coordinates": [1.5, 42] }, "impact": 4, "risklevel": "very high", "credibility": 80.5,
              "hazardbehaviour": { "firetype": "Wind-driven", "rateofspread": 2.5, "spotting": true, "spottingdistance": 300 }, "casualties": null, "author": "operator",
              "conditions": [{ "horizon": 0, "temperature": 34, "winddirection": 350 }, { "horizon": 3, "windspeed": 55 }] }
            """)!.AsObject();
        var read = await Officer.GetAsync($"{created.Location}");
        Assert.That(expected.Where(member => !JsonNode.DeepEquals(member.Value, read.Attributes[member.Key])).Select(member => $"{member.Key}: {read.Attributes[member.Key]}"), Is.Empty);
        Assert.That(((string?)read.Data["links"]!["self"], read.Tag), Is.EqualTo(($"{created.Location}", created.Tag)));
        Assert.That((await Officer.GetAsync($"scenarios/{read.Id}/conditions")).Each("horizon"), Is.EqualTo(new[] { "0", "3" }));
    }

    [TestCase("'name': 'x', 'type': 'real'", "hazardtype is needed")]
    [TestCase("'name': ' ', 'type': 'real', 'hazardtype': 'flood'", "name is needed")]
    [TestCase("'name': 'x', 'type': 'real', 'hazardtype': 'volcano'", "Forest fire, Flood")]
    [TestCase(Fire + ", 'hazard_type': 'Flood'", "given twice")]
    [TestCase(Fire + ", 'casulties': 3", "no attribute 'casulties'")]
    [TestCase(Fire + ", 'impact': 6", "from 1 to 5")]
    [TestCase(Fire + ", 'injured': 1.5", "whole number")]
    [TestCase(Fire + ", 'ongoing': 'perhaps'", "true or false")]
    [TestCase(Fire + ", 'hazardtime': '01/02/2024'", "a time such as")]
    [TestCase(Fire + ", 'hazardbehaviour': { 'depth': 2 }", "has no depth")]
    [TestCase(Fire + ", 'conditions': [{ 'humidity': 120 }]", "conditions[0].humidity")]
    [TestCase(Fire + ", 'conditions': [{ 'temperature': 20 }, { 'horizon': 0, 'temperature': 21 }]", "horizon 0")]
    [TestCase(Fire + ", 'hazardlocation': [380000, 4650000]", "no longitude and latitude")]
    [TestCase(Fire + ", 'hazardlocation': 'LINESTRING(1 42, 2 42)'", "a point or an area")]
    [TestCase(Fire + ", 'hazardlocation': 'POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))'", "self-intersection")]
    [TestCase(Fire + ", 'hazardlocation': '42, 1.5'", "GeoJSON")]
    [TestCase(Fire + ", 'public': true, 'groups': ['police']", "cannot be for groups")]
    public async Task A_mistake_is_refused_with_its_cause(string attributes, string cause) =>
        Assert.That((await Officer.SendAsync("POST", "scenarios", Resource("scenarios", attributes))).Refusal(), Does.Contain(cause));

    [Test]
    public async Task Patch_keeps_what_it_does_not_name_and_put_clears_it_but_never_the_readers()
    {
        var path = $"scenarios/{(await FireAsync("'injured': 2, 'public': true, 'hazardbehaviour': { 'intensity': 4000, 'spotting': true }")).Id}";
        var patched = await Officer.PatchAsync(path, "'phase': 'PE', 'hazardbehaviour': { 'spotting': null, 'rateofspread': 1 }");
        Assert.That(((int?)patched.Attributes["injured"], patched.Attributes["hazardbehaviour"]!.ToJsonString()), Is.EqualTo((2, """{"intensity":4000,"rateofspread":1}""")));

        var same = await Officer.SendExactlyAsync("PUT", path, patched.Document!.ToJsonString(), patched.Tag);
        Assert.That(same.Was(OK).Tag, Is.EqualTo(patched.Tag));

        var put = (await Officer.SendAsync("PUT", path, Resource("scenarios", Fire))).Was(OK);
        Assert.That((put.Attributes["injured"], put.Attributes["phase"], (bool?)put.Attributes["public"]), Is.EqualTo(((JsonNode?)null, (JsonNode?)null, true)));
        (await Officer.SendAsync("DELETE", path)).Was(NoContent);
        (await Officer.SendAsync("GET", path)).Was(NotFound);
    }

    [Test]
    public async Task Of_officers_who_read_the_same_state_only_one_can_save()
    {
        var path = $"scenarios/{(await FireAsync()).Id}";
        var tag = (await Officer.GetAsync($"{path}?include=decisions")).Tag;
        var saves = await Task.WhenAll(Enumerable.Range(1, 6).Select(n => Officer.SendAsync("PATCH", path, Resource("scenarios", $"'casualties': {n}"), tag)));
        Assert.That(saves.Select(save => save.Status).Order(), Is.EqualTo(Enumerable.Repeat(PreconditionFailed, 5).Prepend(OK)));
        Assert.That($"{(await Officer.GetAsync(path)).Attributes["casualties"]}", Is.EqualTo($"{saves.Single(save => save.Status == OK).Attributes["casualties"]}"));
        Assert.That((await Officer.SendAsync("DELETE", path, ifMatch: tag)).Refusal(PreconditionFailed), Does.Contain("changed since"));
    }

    [Test]
    public async Task Lists_are_filtered_sorted_by_level_and_paged()
    {
        foreach (var (name, hazard, risk) in new[] { ("a", "Flood", "low"), ("b", "Flash flood", "very high"), ("c", "Flood", "medium"), ("d", "Flood", "high") })
        {
            await Officer.CreateAsync("scenarios", $"'name': '{name}', 'type': 'real', 'hazardtype': '{hazard}', 'risklevel': '{risk}', 'origin': 'listed', 'depth': 0.5");
        }

        const string Mine = "scenarios?filter[origin]=listed";
        Assert.That((await Officer.GetAsync($"{Mine}&sort=-risk_level")).Names, Is.EqualTo(new[] { "b", "d", "c", "a" }));
        Assert.That((await Officer.GetAsync($"{Mine}&filter[hazard_type]=flash-flood")).Names, Is.EqualTo(new[] { "b" }));
        Assert.That((await Officer.GetAsync($"{Mine}&filter=risklevel > 'medium' AND depth < 1")).Names, Is.EqualTo(new[] { "b", "d" }));
        var page = await Officer.GetAsync($"{Mine}&sort=-name&page[size]=3");
        Assert.That(((int)page.Document!["meta"]!["pagination"]!["count"]!, (await Officer.GetAsync($"{page.Document["links"]!["next"]}")).Names.Single()), Is.EqualTo((4, "a")));
        Assert.That((await Officer.SendAsync("GET", "scenarios?filter[hazardtype]=volcano")).Refusal(), Does.Contain("Forest fire"));
        Assert.That((await Officer.SendAsync("GET", "scenarios?include=friends")).Refusal(), Does.Contain("decisions"));
    }

    [Test]
    public async Task Products_are_linked_changed_and_removed()
    {
        static string Related(string name, string address) => $"'{name}': {{ 'links': {{ 'related': '{address}' }} }}";
        var created = await FireAsync(relationships: $"{Related("eo_products", "http://eo.example/34")}, {Related("crowd-products", "https://crowd.example/1")}");
        var path = $"scenarios/{created.Id}";
        Assert.That((string?)created.Data["relationships"]!["eo-products"]!["links"]!["related"], Is.EqualTo("http://eo.example/34"));

        created.Data["relationships"]!["eo-products"]!["links"]!["related"] = "http://eo.example/35";
        created.Data["relationships"]!.AsObject().Remove("crowd-products");
        var saved = (await Officer.SendExactlyAsync("PUT", path, created.Document!.ToJsonString())).Was(OK);
        Assert.That((saved.Linked("eo-products").Single(), saved.Linked("crowd-products").Count), Is.EqualTo(("http://eo.example/35", 0)));

        (await Officer.SendAsync("POST", $"{path}/relationships/eo-products", "{ 'data': [{ 'type': 'products', 'id': 'http://eo.example/36', 'meta': { 'title': 'Burn scar' } }] }")).Was(OK);
        var left = await Officer.SendAsync("DELETE", $"{path}/relationships/eo-products", "{ 'data': [{ 'type': 'products', 'id': 'http://eo.example/35' }] }");
        Assert.That((string?)left.Data.AsArray().Single()!["meta"]!["title"], Is.EqualTo("Burn scar"));
        Assert.That((await Officer.PatchAsync(path, "", "'eo-products': { 'data': [] }")).Linked("eo-products"), Is.Empty);
        Assert.That((await Officer.SendAsync("PATCH", path, Resource("scenarios", "", Related("des", "javascript:alert(1)")))).Refusal(), Does.Contain("https://"));
    }

    [Test]
    public async Task A_copy_has_records_of_its_own_that_link_to_each_other([Values] bool byPostingTheOriginal)
    {
        var original = await FireAsync("'casualties': 1");
        var decision = await Officer.CreateAsync("decisions", "'description': 'Hold the ridge'", Of(original));
        await Officer.CreateAsync("measures", "'type': 'fire break'", Link("decision", "decisions", decision.Id));
        var fetched = (await Officer.GetAsync($"scenarios/{original.Id}")).Document!;
        fetched["data"]!["attributes"]!["name"] = $"What if {original.Id}";
        var copy = (byPostingTheOriginal
            ? await Officer.SendExactlyAsync("POST", "scenarios", fetched.ToJsonString())
            : await Officer.SendAsync("POST", $"scenarios/{original.Id}/copy", Resource("scenarios", $"'name': 'What if {original.Id}', 'type': 'simulated'"))).Was(Created);

        var measure = await Officer.GetAsync($"measures/{copy.Linked("measures").Single()}");
        Assert.That(((string?)copy.Attributes["name"], (int?)copy.Attributes["casualties"]), Is.EqualTo(($"What if {original.Id}", 1)));
        Assert.That(measure.Linked("decision"), Is.EqualTo(copy.Linked("decisions")).And.Not.Contains(decision.Id));
        Assert.That((await Officer.GetAsync($"scenarios/{original.Id}")).Linked("decisions"), Is.EqualTo(new[] { decision.Id }));
        (await Officer.SendAsync("POST", $"scenarios/{original.Id}/copy", $"{{ 'name': 'What if {original.Id}' }}")).Was(Conflict);
    }

    [Test]
    public async Task A_hidden_scenario_and_its_records_are_missing_ones()
    {
        var secret = await Admin.CreateAsync("scenarios", $"{Fire}, 'groups': ['arson-unit'], 'origin': 'hidden'");
        var lesson = await Admin.CreateAsync("lessonslearnt", "'description': 'Secret'", Of(secret));
        var open = await Admin.CreateAsync("scenarios", $"{Fire}, 'public': true", $"'scenarios': {{ 'data': [{{ 'type': 'scenarios', 'id': '{secret.Id}' }}] }}");
        var snapshot = (await Admin.SendAsync("POST", $"scenarios/{secret.Id}/snapshots")).Was(Created);
        foreach (var path in new[] { $"scenarios/{secret.Id}", $"lessonslearnt/{lesson.Id}", $"scenarios/{secret.Id}/decisions", $"scenarios/snapshots/{snapshot.Id}", $"scenarios/{secret.Id}/snapshots" })
        {
            Assert.That((await Officer.SendAsync("GET", path)).Refusal(NotFound), Does.StartWith("There is no"), path);
        }

        (await Officer.SendAsync("POST", "decisions", Resource("decisions", "", Of(secret)))).Was(NotFound);
        Assert.That((int)(await Officer.GetAsync("scenarios?filter[origin]=hidden")).Document!["meta"]!["pagination"]!["count"]!, Is.Zero);
        var seen = await Anyone.GetAsync($"scenarios/{open.Id}?include=scenarios");
        Assert.That((seen.Linked("scenarios").Count, seen.Document!["included"]!.AsArray().Count, (string?)seen.Attributes["author"]), Is.EqualTo((0, 0, (string?)null)));

        await Officer.PatchAsync($"scenarios/{open.Id}", "", "'scenarios': { 'data': [] }");
        Assert.That((await Admin.GetAsync($"scenarios/{open.Id}")).Linked("scenarios"), Is.EqualTo(new[] { secret.Id }));
        await Admin.PatchAsync($"scenarios/{secret.Id}", "'groups': []");
        await Officer.GetAsync($"lessonslearnt/{lesson.Id}");
        (await Anyone.SendAsync("GET", $"lessonslearnt/{lesson.Id}")).Was(NotFound);
    }

    [TestCase(null, Unauthorized)]
    [TestCase("responder", Forbidden)]
    public async Task Only_operators_change_anything(string? user, HttpStatusCode expected)
    {
        var path = $"scenarios/{(await FireAsync("'public': true")).Id}";
        (string Method, string Path)[] changes =
            [("POST", "scenarios"), ("PATCH", path), ("PUT", path), ("DELETE", path), ("POST", $"{path}/copy"), ("POST", $"{path}/snapshots"), ("POST", $"{path}/relationships/des"), ("POST", "lessonslearnt/import")];
        var replies = await Task.WhenAll(changes.Select(change => (Officer with { User = user }).SendAsync(change.Method, change.Path, Resource("scenarios", Fire))));
        Assert.That(replies.Select(reply => reply.Status), Is.All.EqualTo(expected));
    }
}
