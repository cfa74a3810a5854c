using System.Net;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Isas.IsasClient;

namespace Heimdall.ConformanceTests.Isas;

internal sealed class IsasGoiTests
{
    [Test]
    public async Task Standing_GOIs_are_a_layer_with_history_and_serve_a_job_that_has_none()
    {
        var depot = await SendAsync("POST", "isas/gois", Resource("gois", $""" "name": "Depot", "function": "fuel", "criticality": "CI", "location": {Point(1)} """));
        var address = $"{depot.Was(HttpStatusCode.Created).Location}";
        var others = (await SendAsync("POST", "isas/gois", Places)).Was(HttpStatusCode.Created);

        var read = (await GetAsync(address)).Document!;
        (read["data"]!["attributes"]!["priority_action_point"], read["data"]!["attributes"]!["keys held by"]) = (true, "the warden");
        (await SendAsync("PUT", address, read.ToJsonString())).Was(HttpStatusCode.NoContent);
        (await SendAsync("DELETE", $"{others.Named("Tower")["links"]!["self"]}")).Was(HttpStatusCode.NoContent);
        Assert.That((await SendAsync("POST", "isas/gois", Resource("gois", $""" "beds": "many", "location": {Point(1)} """))).Refusal(), Does.Contain("beds"));

        Assert.That((await GetAsync("isas/gois?filter=priority_action_point=true")).Each("keys_held_by"), Is.EqualTo(new[] { "the warden" }));
        Assert.That((await Shared.RunAsync("layer", "history", "gois")).Succeeded().Output, Does.Contain("the warden").And.Contain("delete"));
        using var client = (await Shared.ServerAsync()).As("responder", Shared.Password);
        Assert.That(await client.GetStringAsync("wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=gois"), Does.Contain("Depot").And.Not.Contain("Tower"));

        var job = (await SendAsync("POST", "isas/jobs", Resource("jobs", $"\"fire_perimeters\": {Perimeters}"))).Location;
        var assessed = await ProcessAsync($"{job}");
        Assert.That(assessed.Names, Is.EqualTo(new[] { "Depot", "Molí", "School", "Clinic" }));
        (await SendAsync("DELETE", $"{assessed.Named("Depot")["links"]!["self"]}")).Was(HttpStatusCode.Conflict);
    }

    [Test]
    public async Task A_changed_risk_level_is_a_correction_and_a_changed_name_an_edit_of_the_input()
    {
        var job = await CreateAsync();
        var address = $"{(await ProcessAsync(job)).Named("Molí")["links"]!["self"]}";
        var read = (await GetAsync(address)).Document!;
        read["data"]!["attributes"]!["risklevel"] = "Very high";
        (await SendAsync("PUT", address, read.ToJsonString())).Was(HttpStatusCode.NoContent);
        (await SendAsync("PATCH", address, Resource("goi", "\"name\": \"Old mill\""))).Was(HttpStatusCode.NoContent);
        Assert.That((await GetAsync(address)).Warnings, Does.Contain("out of date"));

        var again = (await ProcessAsync(job)).Named("Old mill")["attributes"]!;
        Assert.That(($"{again["risklevel"]}", $"{again["corrected"]}"), Is.EqualTo(("very high", "risk_level")));
    }
}
