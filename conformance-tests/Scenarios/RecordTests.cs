using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Scenarios;

internal sealed class RecordTests : ScenarioFixture
{
    [TestCase("responseplans", "strategy")]
    [TestCase("decisions", "description")]
    [TestCase("measures", "evaluation")]
    [TestCase("lessonslearnt", "description")]
    public async Task A_record_is_made_read_changed_and_deleted(string type, string attribute)
    {
        var scenario = await FireAsync();
        var created = await Officer.CreateAsync(type, $"'{attribute}': 'first'", Link("scenario", "scenario", scenario.Id));
        var path = $"{type}/{created.Id}";
        var whole = await Officer.GetAsync($"scenarios/{scenario.Id}?include={type}");
        Assert.That((whole.Linked(type).Single(), (string?)whole.Document!["included"]![0]!["attributes"]![attribute]), Is.EqualTo((created.Id, "first")));
        Assert.That((await Officer.GetAsync($"{type}?filter[scenario]={scenario.Id}")).Each(attribute), Is.EqualTo(new[] { "first" }));

        var saved = (await Officer.SendAsync("PUT", path, Resource(type, $"'{attribute}': 'second'"), created.Tag)).Was(OK);
        Assert.That(((string?)saved.Attributes[attribute], (string?)saved.Attributes["time"], saved.Linked("scenario").Single()), Is.EqualTo(("second", (string?)created.Attributes["time"], scenario.Id)));
        (await Officer.SendAsync("PATCH", path, Resource(type, ""), created.Tag)).Was(PreconditionFailed);
        (await Officer.SendAsync("DELETE", path)).Was(NoContent);
        Assert.That((await Officer.GetAsync($"scenarios/{scenario.Id}/{type}")).Data.AsArray(), Is.Empty);
    }

    [Test]
    public async Task A_plan_starts_from_the_situation_and_has_a_part_for_each_agency()
    {
        var scenario = await FireAsync("'injured': 3, 'conditions': [{ 'windspeed': 45 }]");
        var plan = await Officer.CreateAsync(
            "responseplans", "'objectives': 'Protect the village', 'agencies': [{ 'agency': 'Police', 'tactics': 'Close the road', 'resources': ['patrol', { 'name': 'van', 'count': 2 }] }]", Of(scenario));
        Assert.That((string?)plan.Attributes["situation"], Does.Contain("Fire in Solsona").And.Contain("3 injured").And.Contain("wind 45 km/h"));
        Assert.That(plan.Attributes["agencies"]!.ToJsonString(), Is.EqualTo("""[{"agency":"Police","tactics":"Close the road","resources":[{"name":"patrol"},{"name":"van","count":2}]}]"""));
    }

    [Test]
    public async Task Records_link_only_within_their_scenario_and_go_with_it()
    {
        var (scenario, other) = (await FireAsync(), await FireAsync());
        var plan = await Officer.CreateAsync("responseplans", "", Of(scenario));
        var decision = await Officer.CreateAsync("decisions", "'level_of_command': 'tactical', 'location': 'POINT(1.5 42)'", Link("responseplan", "responseplans", plan.Id));
        var measure = await Officer.CreateAsync("measures", "'type': 'sandbag', 'dimensions': { 'height': 0.8 }", $"{Of(scenario)}, {Link("decision", "decisions", decision.Id)}");
        var rated = await Officer.PatchAsync($"measures/{measure.Id}", "'usefulness': 4");
        Assert.That(((string?)rated.Attributes["type"], (double?)rated.Attributes["height"], (int?)rated.Attributes["usefulness"]), Is.EqualTo(("Sand bag", 0.8, 4)));
        Assert.That((await Officer.GetAsync($"responseplans/{plan.Id}?include=decisions.measures")).Document!["included"]!.AsArray().Select(each => $"{each!["type"]}"), Is.EqualTo(new[] { "decisions", "measures" }));

        Assert.That((await Officer.SendAsync("POST", "measures", Resource("measures", "", $"{Of(other)}, {Link("decision", "decisions", decision.Id)}"))).Refusal(Conflict), Does.Contain("another scenario"));
        Assert.That((await Officer.SendAsync("PATCH", $"responseplans/{plan.Id}", Resource("responseplans", "", Of(other)))).Refusal(Conflict), Does.Contain("cannot move"));
        Assert.That((await Officer.SendAsync("POST", "decisions", Resource("decisions", ""))).Refusal(), Does.Contain("needs its scenario"));

        (await Officer.SendAsync("DELETE", $"decisions/{decision.Id}")).Was(NoContent);
        Assert.That((await Officer.GetAsync($"measures/{measure.Id}")).Linked("decision"), Is.Empty);
        (await Officer.SendAsync("DELETE", $"scenarios/{scenario.Id}")).Was(NoContent);
        (await Officer.SendAsync("GET", $"measures/{measure.Id}")).Was(NotFound);
    }

    [Test]
    public async Task Records_sent_with_their_scenario_are_stored_together_or_not_at_all()
    {
        var path = $"scenarios/{(await FireAsync()).Id}";
        string With(string level) => $$"""
            { 'data': { 'type': 'scenarios', 'attributes': { {{Fire}}, 'injured': 9 }, 'relationships': { 'lessons_learnt': [900012, 900013] } },
              'included': { 'lessons_learnt': [{ 'id': '900012', 'attributes': { 'level_of_command': 'Strategic', 'description': 'one' } }, { 'id': '900013', 'attributes': { 'level_of_command': '{{level}}' } }] } }
            """;
        (await Officer.SendAsync("PUT", path, With("Cosmic"))).Was(BadRequest);
        Assert.That((await Officer.GetAsync(path)).Attributes["injured"], Is.Null);

        (await Officer.SendAsync("PUT", path, With("Tactical"))).Was(OK);
        var again = await Officer.SendExactlyAsync("PUT", path, (await Officer.GetAsync($"{path}?include=lessonslearnt")).Document!.ToJsonString());
        Assert.That(again.Was(OK).Linked("lessonslearnt"), Has.Count.EqualTo(2));
        var stale = await Officer.PatchAsync(path, "", "'lessonslearnt': { 'data': [] }");
        Assert.That(stale.Warnings, Does.Contain("were kept"));
        Assert.That((await Officer.GetAsync($"{path}/lessonslearnt")).Each("level"), Is.EqualTo(new[] { "Strategic", "Tactical" }));
    }

    [Test]
    public async Task A_lesson_is_exported_imported_once_and_attached_to_a_plan_that_keeps_it()
    {
        var past = await FireAsync("'hazardtime': '2012-07-22T11:00:00Z'");
        var own = await Officer.CreateAsync("lessonslearnt", "'level': 'operational', 'description': 'Close the motorway early'", Of(past));
        var export = (await Officer.GetAsync($"lessonslearnt/export?filter[scenario]={past.Id}")).Document!.ToJsonString();
        Assert.That(export, Does.Contain("Fire in Solsona (forest fire, 2012-07-22)").And.Not.Contain(Officer.Server.Address));
        Assert.That((int)(await Officer.SendExactlyAsync("POST", "lessonslearnt/import", export)).Was(OK).Document!["meta"]!["known"]!, Is.EqualTo(1));

        var foreign = export.Replace($"{own.Attributes["uid"]}", $"{Guid.NewGuid()}", StringComparison.Ordinal);
        var imported = $"{(await Officer.SendExactlyAsync("POST", "lessonslearnt/import", foreign)).Was(Created).Data[0]!["id"]}";
        Assert.That($"{(await Officer.SendExactlyAsync("POST", "lessonslearnt/import", foreign)).Was(OK).Data[0]!["id"]}", Is.EqualTo(imported));

        var plan = $"responseplans/{(await Officer.CreateAsync("responseplans", "", Of(await FireAsync()))).Id}";
        (await Officer.SendAsync("POST", $"{plan}/relationships/lessonslearnt", $"{{ 'data': [{{ 'type': 'lessonslearnt', 'id': '{imported}' }}, {{ 'type': 'lessonslearnt', 'id': '{own.Id}' }}] }}")).Was(OK);
        (await Officer.SendAsync("DELETE", $"scenarios/{past.Id}")).Was(NoContent);
        Assert.That((await Officer.GetAsync($"{plan}/lessonslearnt")).Each("origin"), Has.Exactly(2).StartsWith("Fire in Solsona"));
    }
}
