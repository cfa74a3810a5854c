using System.Text.Json;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Isas;
using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Scenarios;

internal sealed class SnapshotTests : ScenarioFixture
{
    [Test]
    public async Task Snapshots_count_from_zero_in_each_scenario_and_cannot_be_changed()
    {
        var (scenario, other) = (await FireAsync(), await FireAsync());
        var taken = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => TakeAsync(scenario)));
        Assert.That(taken.Select(snapshot => (int)snapshot.Attributes["snapshot-id"]!).Order(), Is.EqualTo(Enumerable.Range(0, 5)));

        var first = (await Officer.SendExactlyAsync("POST", "scenarios/snapshots", other.Document!.ToJsonString())).Was(Created);
        var second = (await Officer.SendAsync("POST", "scenarios/snapshots", Resource("snapshots", "'description': 'Noon'", Of(other)))).Was(Created);
        Assert.That(((int)first.Attributes["snapshot-id"]!, first.Attributes["evolution"] is null, Sentences(second).Single()), Is.EqualTo((0, true, "Nothing changed.")));
        Assert.That((await Officer.GetAsync($"scenarios/{other.Id}/snapshots?sort=-snapshot-id")).Each("description"), Is.EqualTo(new[] { "Noon", null }));
        Assert.That((await Officer.GetAsync($"scenarios/{other.Id}/snapshots/1")).Id, Is.EqualTo(second.Id));
        foreach (var method in new[] { "PUT", "PATCH", "DELETE" })
        {
            (await Officer.SendAsync(method, $"{first.Location}", Resource("snapshots", ""))).Was(MethodNotAllowed);
        }

        other.Attributes["casualties"] = 5;
        Assert.That((await Officer.SendExactlyAsync("POST", "scenarios/snapshots", other.Document.ToJsonString())).Refusal(PreconditionFailed), Does.Contain("Save yours first"));
    }

    [Test]
    public async Task A_snapshot_keeps_the_records_and_the_next_tells_what_changed()
    {
        var scenario = await FireAsync("'conditions': [{ 'winddirection': 350, 'windspeed': 20 }, { 'horizon': 3, 'humidity': 30 }]");
        var decision = await Officer.CreateAsync("decisions", "'description': 'Confine'", Of(scenario));
        var first = await TakeAsync(scenario);

        await Officer.PatchAsync($"scenarios/{scenario.Id}", "'risklevel': 'high', 'conditions': [{ 'winddirection': 20, 'windspeed': 45 }, { 'horizon': 3, 'humidity': 12 }]");
        await Officer.PatchAsync($"decisions/{decision.Id}", "'description': 'Evacuate'");
        await Officer.CreateAsync("measures", "", Of(scenario));
        var second = await TakeAsync(scenario);
        Assert.That(Sentences(second), Is.EqualTo(new[]
        {
            "Weather: wind speed rose from 20 to 45 km/h; the wind turned 30° clockwise, from 350° to 20°.",
            "Forecast for +3 h: humidity fell from 30 to 12%.",
            "The risk level went from unknown to high.",
            "Decisions: 1 changed.",
            "Measures: 1 new.",
        }));
        Assert.That((double)second.Attributes["evolution"]!["weather"]![1]!["change"]!, Is.EqualTo(30));
        Assert.That((await Officer.GetAsync($"{first.Location}")).Data.ToJsonString(), Is.EqualTo(first.Data.ToJsonString()).And.Contain("Confine"));
    }

    [Test]
    public async Task An_assessment_stays_as_it_stood_whatever_becomes_of_it_and_keeps_its_own_readers()
    {
        var scenario = await FireAsync("'public': true");
        string[] assess =
        [
            "assess", "--name", "snapped", "--hazard", Scratch.Write("fire.geojson", IsasClient.Perimeters), "--assets", $"places={Scratch.Write("places.geojson", IsasClient.Places.Replace("function", "amenity", StringComparison.Ordinal))}", "--scenario", scenario.Id,
        ];
        (await Shared.RunAsync([.. assess, "--max-eta", "2"])).Succeeded();
        var first = await TakeAsync(scenario);
        (await Shared.RunAsync(assess)).Succeeded();
        var second = await TakeAsync(scenario);
        (await Shared.RunAsync("assessment", "remove", "snapped")).Succeeded();

        var (then, now) = ((await Officer.GetAsync($"{first.Location}")).Attributes["assessments"]![0]!, second.Attributes["assessments"]![0]!);
        Assert.That(((int)then["summary"]!["assets"]!["places"]!["at_risk"]!, (int)now["summary"]!["assets"]!["places"]!["at_risk"]!), Is.EqualTo((2, 3)));
        Assert.That((await Officer.GetAsync($"{then["layers"]!["places"]}")).Each("NAME"), Is.EqualTo(new[] { "Molí", "School" }));
        Assert.That((then["outlines"]!.AsArray().Count, now["outlines"]!.AsArray().Count), Is.EqualTo((2, 3)));
        Assert.That(now["criticalplaces"]!.AsArray().Select(place => $"{place!["name"]} {place["eta"]} {place["location"]!["coordinates"]![0]}"), Has.Member("Clinic 2024-07-01T15:00:00Z 1.025"));
        Assert.That(Sentences(second), Has.Member("places: 1 newly hit.").And.Some.Contain("hours ahead, which").And.None.Contain("--"));
        Assert.That((int)second.Attributes["evolution"]!["assessments"]!["snapped"]!["changes"]!["places"]!["newly_hit"]!, Is.EqualTo(1));

        var third = await TakeAsync(scenario);
        Assert.That(Sentences(third).Single(), Does.Contain("snapped: this assessment no longer belongs"));
        foreach (var snapshot in new[] { second, third })
        {
            Assert.That((await Anyone.GetAsync($"{snapshot.Location}")).Data.ToJsonString(), Does.Not.Contain("snapped").And.Not.Contain("places").And.Not.Contain("operator"));
        }

        (await Anyone.SendAsync("GET", $"{then["layers"]!["places"]}")).Was(NotFound);
    }

    private static string[] Sentences(Reply snapshot) => snapshot.Attributes["evolution"]!["sentences"].Deserialize<string[]>()!;

    private async Task<Reply> TakeAsync(Reply scenario) => (await Officer.SendAsync("POST", $"scenarios/{scenario.Id}/snapshots/")).Was(Created);
}
