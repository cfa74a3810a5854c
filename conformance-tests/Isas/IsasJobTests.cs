using System.Net;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Isas.IsasClient;

namespace Heimdall.ConformanceTests.Isas;

internal sealed class IsasJobTests
{
    private const string Ten = "2024-07-01T10:00:00Z", Noon = "2024-07-01T12:00:00Z", Three = "2024-07-01T15:00:00Z";

    private static readonly Lazy<Task<string>> Finished = new(async () =>
    {
        var homes = Scratch.Write("homes.csv", "name,type,lon,lat,population\nnear,petrol station,1.005,42.005,4\nfar,house,1.025,42.005,60\nsafe,house,1.05,42.005,7\n");
        (await Shared.RunAsync("import", homes, "--name", "drill_homes")).Succeeded();
        var job = await CreateAsync(""", "configuration": { "assets": [{ "source": "drill_homes", "label": "homes" }] }""");
        await ProcessAsync(job);
        return job;
    });

    [Test]
    public async Task Each_GOI_inside_the_perimeters_gets_its_eta()
    {
        var gois = await GetAsync($"{await Finished.Value}/gois");
        Assert.That(gois.Names, Is.EqualTo(new[] { "Molí", "School", "Clinic", "Tower" }));
        Assert.That(gois.Each("eta"), Is.EqualTo(new[] { Ten, Noon, Three, null }));
        Assert.That($"{gois.Named("Clinic")["relationships"]!["risklevel"]!["data"]!["id"]}", Is.EqualTo("very high"));
        Assert.That((double)gois.Named("School")["attributes"]!["location"]!["coordinates"]![0]!, Is.EqualTo(1.015));
    }

    [Test]
    public async Task A_greatest_eta_in_the_configuration_leaves_later_GOIs_without_one()
    {
        var job = await CreateAsync();
        Assert.That((await GetAsync($"{job}/configuration")).Data["attributes"]!.ToJsonString(), Is.EqualTo("""{"max_eta":null}"""));
        (await SendAsync("PUT", $"{job}/configuration", Resource("job_configuration", "\"max_eta\": 2"))).Was(HttpStatusCode.OK);
        Assert.That((await ProcessAsync(job)).Each("eta"), Is.EqualTo(new[] { Ten, Noon, null, null }));
        Assert.That((await GetAsync($"{job}/gois")).Warnings, Does.Not.Contain("out of date"));

        var patched = await SendAsync("PATCH", $"{job}/configuration", Resource("job_configuration", """ "gois": { "buffer": 500 } """));
        Assert.That((int)patched.Data["attributes"]!["max_eta"]!, Is.EqualTo(2));
        Assert.That((await GetAsync($"{job}/gois")).Warnings, Does.Contain("out of date"));
        Assert.That((await ProcessAsync(job)).Each("eta"), Is.EqualTo(new[] { Ten, Ten, Noon, null }));
        Assert.That((int)(await GetAsync($"{job}/evolution")).Data["attributes"]!["evolution"]!["changes"]!["gois"]!["newly_hit"]!, Is.EqualTo(1));
    }

    [TestCase("filter=eta+not+isnull", "Molí School Clinic")]
    [TestCase("filter=eta+isnull", "Tower")]
    [TestCase("filter=eta+not+isnull+and+eta_hours+%3E=+2&sort=-eta", "Clinic School")]
    [TestCase("filter=name+=+'eta+isnull'", "")]
    [TestCase("filter=risklevel+%3E+'High'", "Clinic")]
    [TestCase("filter=bbox(location,1.01,42,1.02,43)", "School")]
    [TestCase("filter[type]=hospital,airport", "Clinic")]
    [TestCase("sort=-risklevel,-name", "Clinic School Molí Tower")]
    [TestCase("sort=-risklevel&page[size]=3&page[number]=2", "Tower")]
    public async Task The_query_picks_and_orders_the_GOIs(string query, string names) =>
        Assert.That(string.Join(' ', (await GetAsync($"{await Finished.Value}/gois?{query}")).Names), Is.EqualTo(names));

    [TestCase("filtre=eta+isnull", "filtre")]
    [TestCase("filter=arrival+isnull", "arrival")]
    [TestCase("filter=risklevel='grave'", "grave")]
    [TestCase("page[size]=0", "page[size]")]
    public async Task A_query_that_cannot_be_followed_is_refused(string query, string cause) =>
        Assert.That((await SendAsync("GET", $"{await Finished.Value}/gois?{query}")).Refusal(), Does.Contain(cause));

    [Test]
    public async Task The_links_between_pages_keep_the_filter()
    {
        var first = await GetAsync($"{await Finished.Value}/gois?filter=eta+not+isnull&page%5Bsize%5D=2");
        var second = await GetAsync($"{first.Document!["links"]!["next"]}");
        Assert.That(first.Names.Concat(second.Names), Is.EqualTo(new[] { "Molí", "School", "Clinic" }));
        Assert.That((first.Document["links"]!["prev"], second.Document!["links"]!["next"]), Is.EqualTo(((object?)null, (object?)null)));
    }

    [Test]
    public async Task People_and_assets_are_products_and_a_drawn_area_gets_its_own_figures()
    {
        var job = await Finished.Value;
        Assert.That((double)(await GetAsync($"{job}/people")).Data["attributes"]!["people_at_risk"]!, Is.EqualTo(64));
        Assert.That((await GetAsync($"{job}/layers/homes?filter=population%3E=50")).Names, Is.EqualTo(new[] { "far" }));
        Assert.That((await GetAsync($"{job}/multi-hazard")).Each("rule"), Is.EqualTo(new[] { "fuel-fire" }));

        var assessment = $"{(await GetAsync(job)).Data["attributes"]!["assessment"]}";
        var drawn = await SendAsync("POST", $"isas/assessments/{assessment}/impact?buffer=200", Point(2));
        Assert.That((drawn.Each("eta").Single(), (double)drawn.Data[0]!["attributes"]!["people_at_risk"]!), Is.EqualTo((Three, 60.0)));
        Assert.That((await GetAsync($"{job}/gois")).Names.Count(), Is.EqualTo(4));
    }

    [Test]
    public async Task A_job_is_put_together_over_several_requests_and_removed_with_its_layers()
    {
        var created = (await SendAsync("POST", "isas/jobs", Resource("jobs", """ "name": "stepwise", "ISATypes": ["gois", "people"] """))).Was(HttpStatusCode.Created);
        var job = $"{created.Location}";
        Assert.That(($"{created.Data["links"]!["self"]}", $"{created.Data["attributes"]!["status"]}"), Is.EqualTo((job, "pending")));
        Assert.That((await SendAsync("POST", $"{job}/process")).Refusal(), Does.Contain("no hazard"));

        (await SendAsync("POST", $"{created.Data["relationships"]!["gois"]!["data"]!["links"]!["related"]}", Places)).Was(HttpStatusCode.Created);
        (await SendAsync("POST", $"{job}/gois", """
            { "data": [{ "type": "goi", "attributes": { "name": "Lane", "beds": 0.5, "priority_action_point": true, "location": { "type": "LineString", "coordinates": [[1.015, 41], [1.015, 43]] } },
              "relationships": { "type": { "data": { "type": "InfrastructureFunction", "id": "12" } }, "criticality": { "data": null } } }] }
            """)).Was(HttpStatusCode.Created);
        (await SendAsync("POST", $"{job}/fire_perimeters", Perimeters)).Was(HttpStatusCode.Created);
        Assert.That((await SendAsync("GET", $"{job}/gois?filter=eta+not+isnull")).Refusal(HttpStatusCode.Conflict), Does.Contain("no result"));

        var lane = (await ProcessAsync(job)).Named("Lane");
        Assert.That(($"{lane["attributes"]!["eta"]}", (bool)lane["attributes"]!["priority_action_point"]!, $"{lane["relationships"]!["type"]!["data"]!["id"]}"), Is.EqualTo((Noon, true, "12")));

        var read = (await GetAsync(job)).Document!;
        read["data"]!["attributes"]!["name"] = "renamed";
        (await SendAsync("PUT", job, read.ToJsonString())).Was(HttpStatusCode.NoContent);
        Assert.That((await GetAsync("isas/jobs?filter=name='renamed'+and+finishtime+not+isnull&sort=-createtime")).Each("out_of_date"), Is.EqualTo(new string?[] { null }));

        (await SendAsync("DELETE", job)).Was(HttpStatusCode.NoContent);
        (await SendAsync("GET", job)).Was(HttpStatusCode.NotFound);
        Assert.That(await (await Shared.ServerAsync()).Site.SqlAsync($"SELECT count(*) FROM heimdall.layers WHERE starts_with(name, 'isas_{created.Data["id"]}_')"), Is.EqualTo("0"));
    }

    [Test]
    public async Task A_run_that_fails_says_why()
    {
        var job = await CreateAsync(""", "configuration": { "hazard": { "time_field": "arrival" } }""");
        Assert.That((await SendAsync("POST", $"{job}/process")).Status, Is.AnyOf(HttpStatusCode.UnprocessableEntity, HttpStatusCode.Accepted));
        var ended = (await OverAsync(job)).Data["attributes"]!;
        Assert.That($"{ended["status"]}: {ended["error"]}", Does.StartWith("failed").And.Contain("arrival"));
        Assert.That((await GetAsync($"{job}/gois")).Warnings, Does.Contain("failed").And.Contain("arrival"));
    }

    [Test]
    public async Task A_followed_job_takes_in_a_posted_perimeter_by_itself_as_the_user_who_processed_it()
    {
        var job = await CreateAsync(""", "configuration": { "follow": true }""");
        await ProcessAsync(job);
        (await SendAsync("POST", $"{job}/fire_perimeters", Perimeters.Replace("1.03", "1.04", StringComparison.Ordinal), user: "admin")).Was(HttpStatusCode.Created);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while ((await GetAsync(job)).Data["attributes"]!["out_of_date"] is not null)
        {
            await Task.Delay(200, patience.Token);
        }

        Assert.That((await GetAsync($"{job}/gois")).Each("eta"), Is.EqualTo(new[] { Ten, Noon, Three, Three }));
        var authors = $"SELECT string_agg(author, ' ') FROM heimdall.assessment_runs WHERE name = 'isas_{Path.GetFileName(job)}'";
        Assert.That(await (await Shared.ServerAsync()).Site.SqlAsync(authors), Is.EqualTo("operator operator"));
    }

    [TestCase(""" "configuration": { "max_eat": 2 } """, "max_eat")]
    [TestCase(""" "configuration": { "hazard": [{ "source": "perimeters.geojson" }] } """, "no layer")]
    [TestCase(""" "configuration": { "groups": ["others"] } """, "groups")]
    [TestCase(""" "gois": [{ "type": "goi", "attributes": { "title": "nowhere" } }] """, "no location")]
    [TestCase(""" "gois": [{ "type": "Point", "coordinates": [430000, 4600000] }] """, "GOI 1")]
    [TestCase(""" "fire_perimeters": [{ "type": "Polygon", "coordinates": 7 }] """, "coordinates")]
    [TestCase(""" "gois": [{ "type": "Point", "coordinates": [1e999, 42] }] """, "GOI 1")]
    [TestCase(""" "gois": [{ "type": "Feature", "geometry": 5, "properties": {} }] """, "geometry")]
    [TestCase(""" "configuration": { "gois": "villages", "hazard": [null] } """, "gois")]
    [TestCase(""" "isatypes": "weather" """, "weather")]
    [TestCase(""" "isatypes": "\ud800" """, "JSON")]
    [TestCase(""" "name": "twice" """, "JSON")]
    public async Task A_job_with_a_mistake_is_not_made(string attribute, string cause)
    {
        Assert.That((await SendAsync("POST", "isas/jobs", Resource("jobs", $"\"name\": \"mistaken\", {attribute}"))).Refusal(), Does.Contain(cause));
        Assert.That((await GetAsync("isas/jobs?filter[name]=mistaken")).Names, Is.Empty);
    }

    [Test]
    public async Task A_responder_reads_and_a_stranger_does_not()
    {
        var job = await Finished.Value;
        Assert.That((await SendAsync("GET", $"{job}/gois", user: "responder")).Names.Count(), Is.EqualTo(4));
        (await SendAsync("POST", $"{job}/process", user: "responder")).Was(HttpStatusCode.Forbidden);
        (await SendAsync("DELETE", job, user: "responder")).Was(HttpStatusCode.Forbidden);
        (await SendAsync("GET", $"{job}/gois", user: null)).Was(HttpStatusCode.Unauthorized);
        (await SendAsync("DELETE", $"{job}/people")).Was(HttpStatusCode.MethodNotAllowed);
    }
}
