using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Jobs;
using static Heimdall.ConformanceTests.Matching.MatchSite;

namespace Heimdall.ConformanceTests.Matching;

/// <summary>The tests in this folder run side by side, so each asks for all matches and looks only at its own.</summary>
internal sealed class MatchTests
{
    private const string Weather = """
        "hazardtime": "2012-07-22T11:00:00Z", "hazardlocation": {"type": "Polygon", "coordinates": [[[2.8, 42.3], [2.9, 42.3], [2.87, 42.42], [2.8, 42.3]]]},
        "conditions": [{"temperature": 30, "windspeed": 60, "winddirection": 350}, {"horizon": 3, "windspeed": 70}]
        """;

    private const string Fire = $$""" "hazardtype": "Forest fire", "hazardbehaviour": {"firetype": "Wind-driven"}, {{Weather}} """;

    private string own = "", twin = "";

    [OneTimeSetUp]
    public async Task AddScenariosAsync()
    {
        await AddAsync("m empty", """ "hazardtype": "Forest fire" """);
        await AddAsync("m flood", $$""" "hazardtype": "Flood", {{Weather}} """);
        await AddAsync("m opposite", Fire.Replace("350", "170", StringComparison.Ordinal));
        await AddAsync("m veered", Fire.Replace("350", "10", StringComparison.Ordinal));
        (own, twin) = (await AddAsync("m own", Fire), await AddAsync("m twin", Fire));
        await Operator.CreateAsync("lessonslearnt", "'description': 'Close the motorway early'", JsonApiClient.Link("scenario", "scenarios", twin));
    }

    [Test]
    public async Task Scenarios_come_best_first_and_each_says_why()
    {
        var answer = await MatchAsync($$"""{"scenario": {{own}}, "limit": 1000}""");

        Assert.That(Names(answer).Where(name => name.StartsWith("m ", StringComparison.Ordinal)), Is.EqualTo(new[] { "m twin", "m veered", "m opposite", "m empty", "m flood" }));
        Assert.That((double)answer["data"]![0]!["meta"]!["mismatch"]!, Is.Zero);

        // The weights: hazard 10, fire type 4, weather 2 + 1.5 + 1.5, distance 1.5, season 1, time 0.5, and the wind's part of the forecast's 3.
        var weight = 1.5 / (22 + (3 * 1.5 / 6.5));
        var wind = Criterion(Named(answer, "m veered"), "winddirection");
        Assert.That(new[] { "query", "candidate", "mismatch", "weight", "share" }.Select(name => (double)wind[name]!), Is.EqualTo(new[] { 350, 10, 1 / 9.0, weight, weight / 9 }).Within(1e-12));
        Assert.That((double)Named(answer, "m veered")["meta"]!["mismatch"]!, Is.EqualTo(weight / 9).Within(1e-12));
        var absent = Criterion(Named(answer, "m empty"), "windspeed+3h");
        Assert.That(((bool)absent["missing"]!, (double)absent["mismatch"]!, absent["candidate"]), Is.EqualTo((true, 1.0, (JsonNode?)null)));
        Assert.That(((double)answer["meta"]!["weights"]!["temperature"]!, (double)answer["meta"]!["scales"]!["temperature"]!), Is.EqualTo((2.0, 10.0)));
    }

    [TestCase("""{"hazardtype": "Forest fire", "conditions": [{"winddirection": 165}]}""")]
    [TestCase("""{"parameters": {"hazard_type": "wildfire", "windDirection": "165"}}""")]
    [TestCase("""{"data": {"type": "scenarios", "attributes": {"hazardtype": "Forest fire", "conditions": {"winddirection": 165}}}}""")]
    public async Task Bare_parameters_are_compared_by_what_they_give(string body)
    {
        var best = (await MatchAsync(body))["data"]![0]!;
        Assert.That($"{best["attributes"]!["name"]}", Is.EqualTo("m opposite"));
        Assert.That(best["meta"]!["criteria"]!.AsArray().Select(criterion => $"{criterion!["name"]}"), Is.EqualTo(new[] { "hazardtype", "winddirection" }));
    }

    [Test]
    public async Task Weights_and_scales_are_set_for_one_request_and_come_back()
    {
        var answer = await MatchAsync("""{"hazardtype": "Flood", "winddirection": 20, "weights": {"hazardtype": 0}, "scales": {"winddirection": 40}, "limit": 1}""");
        Assert.That(Names(answer), Is.EqualTo(new[] { "m veered" }));
        Assert.That(new[] { answer["data"]![0]!["meta"]!["mismatch"], answer["meta"]!["weights"]!["hazardtype"], answer["meta"]!["scales"]!["winddirection"] }.Select(value => (double)value!), Is.EqualTo(new[] { 0.25, 0, 40 }));
    }

    [Test]
    public async Task Records_come_on_request_and_as_empty_lists_where_there_are_none()
    {
        var answer = await MatchAsync($$"""{"scenario": "{{own}}"}""", query: "?include=lessons,plans&limit=2");
        Assert.That(answer["included"]!.AsArray().Select(record => $"{record!["attributes"]!["description"]}"), Is.EqualTo(new[] { "Close the motorway early" }));
        Assert.That(answer["data"]!.AsArray().Select(match => match!["relationships"]!["lessonslearnt"]!["data"]!.AsArray().Count), Is.EqualTo(new[] { 1, 0 }));
        Assert.That(answer["data"]![0]!["relationships"]!["responseplans"]!["data"]!.AsArray(), Is.Empty);
    }

    [Test]
    public async Task A_snapshot_and_the_process_give_the_same_matches()
    {
        static IEnumerable<string> Matches(JsonNode answer) => answer["data"]!.AsArray().Select(match => $"{match!["id"]} {match["meta"]!.ToJsonString()}");
        var expected = Matches(await MatchAsync($$"""{"scenario": {{own}}, "limit": 3, "weights": {"season": 2} }"""));
        var snapshot = (await Operator.SendAsync("POST", $"scenarios/{own}/snapshots", "{}")).Was(HttpStatusCode.Created).Id;
        Assert.That(Matches(await MatchAsync($$"""{"snapshot": {{snapshot}}, "limit": 3, "weights": {"season": 2} }""")), Is.EqualTo(expected));

        using var http = Operator.Http();
        var output = await http.ExecuteAsync("scenario-match", $$"""{"inputs": {"scenario": {{own}}, "limit": 3, "weights": {"season": 2} }, "response": "raw"}""").JsonAsync();
        Assert.That(Matches(output), Is.EqualTo(expected));
        var inputs = Uri.EscapeDataString("""{"season":2}""");
        Assert.That(
            Matches(await http.GetAsync($"wps?service=WPS&version=1.0.0&request=Execute&identifier=scenario-match&DataInputs=scenario={own};limit=3;weights={inputs}&RawDataOutput=matches").JsonAsync()),
            Is.EqualTo(expected));
        using var execute = new StringContent($$"""
            <Execute xmlns="http://www.opengis.net/wps/2.0" xmlns:ows="http://www.opengis.net/ows/2.0" service="WPS" version="2.0.0" mode="sync" response="raw">
              <ows:Identifier>scenario-match</ows:Identifier>
              <Input id="scenario"><Data>{{own}}</Data></Input><Input id="limit"><Data>3</Data></Input><Input id="weights"><Data>{"season": 2}</Data></Input>
              <Output id="matches"/>
            </Execute>
            """, null, "text/xml");
        Assert.That(Matches(await http.PostAsync("wps2", execute).JsonAsync()), Is.EqualTo(expected));
    }

    [Test]
    public async Task Hidden_scenarios_are_in_no_list_count_or_error()
    {
        var answer = await MatchAsync("""{"hazardtype": "Forest fire"}""", Operator with { User = null });
        Assert.That((Names(answer).Count, (int)answer["meta"]!["compared"]!, $"{answer["meta"]!["status"]}"), Is.EqualTo((0, 0, "Not found")));

        async Task<string> RefusalAsync(string id) =>
            (await (Operator with { User = null }).SendAsync("POST", "scenarios/match", $$"""{"scenario": {{id}} }""")).Was(HttpStatusCode.NotFound).Document!.ToJsonString().Replace($" {id}", "", StringComparison.Ordinal);
        Assert.That(await RefusalAsync(own), Is.EqualTo(await RefusalAsync("987654")));
    }

    [Test]
    public async Task The_next_match_sees_what_another_process_committed_in_whatever_order()
    {
        var (early, late) = (await AddAsync("early", """ "hazardtype": "Landslide" """), await AddAsync("late", """ "hazardtype": "Landslide" """));
        async Task<string> BestAsync(int volume) => Names(await MatchAsync($$"""{"hazardtype": "Landslide", "volume": {{volume}}, "limit": 1}"""))[0];
        using var slow = Programs.Start(new ProcessStartInfo("psql", ["-X", "-At", "-h", MatchSite.Server.Site.SocketFolder, "-U", "heimdall", "-d", "postgres"]));
        async Task SayAsync(string statement)
        {
            await slow.StandardInput.WriteLineAsync(statement);
            await slow.StandardInput.FlushAsync();
            await slow.StandardOutput.ReadLineAsync();
        }

        await SayAsync("BEGIN;");
        await SayAsync($"UPDATE heimdall_records.scenarios SET volume = 500 WHERE fid = {early};");
        await MatchSite.Server.Site.SqlAsync($"UPDATE heimdall_records.scenarios SET volume = 900 WHERE fid = {late}");
        Assert.That(await BestAsync(500), Is.EqualTo("late"));
        await SayAsync("COMMIT;");
        Assert.That(await BestAsync(500), Is.EqualTo("early"));
        await SayAsync($"DELETE FROM heimdall_records.scenarios WHERE fid = {early};");
        Assert.That(await BestAsync(500), Is.EqualTo("late"));
        slow.StandardInput.Close();
        await slow.WaitForExitAsync();
    }

    [TestCase("{}", "nothing to compare")]
    [TestCase("[1]", "JSON object")]
    [TestCase("""{"scenario": "last"}""", "whole number")]
    [TestCase("""{"scenario": 1, "snapshot": 1}""", "only one")]
    [TestCase("""{"windsped": 3}""", "windsped")]
    [TestCase("""{"humidity": 300}""", "humidity")]
    [TestCase("""{"impact": 3, "weights": {"luck": 1}}""", "not a criterion")]
    [TestCase("""{"impact": 3, "weights": {"impact": -1}}""", "from 0")]
    [TestCase("""{"impact": 3, "weights": {"impact": "NaN"}}""", "from 0")]
    [TestCase("""{"impact": 3, "weights": {"impact": 0}}""", "weighted 0")]
    [TestCase("""{"impact": 3, "scales": {"impact": 0}}""", "above 0")]
    [TestCase("""{"impact": 3, "limit": 0}""", "limit")]
    [TestCase("""{"impact": 3, "include": ["weather"]}""", "cannot be included")]
    public async Task A_mistake_is_named(string body, string reason) =>
        Assert.That((await Operator.SendExactlyAsync("POST", "scenarios/match", body)).Refusal(), Does.Contain(reason));

    private static JsonNode Criterion(JsonNode match, string name) => match["meta"]!["criteria"]!.AsArray().Single(criterion => $"{criterion!["name"]}" == name)!;

    [Test]
    public async Task The_scenario_may_be_named_by_a_relationship()
    {
        var asked = JsonApiClient.Resource("scenarios", "'impact': 3", JsonApiClient.Link("scenario", "scenarios", own)).Replace('\'', '"');
        Assert.That($"{(await MatchAsync(asked))["data"]}", Is.EqualTo($"{(await MatchAsync($$"""{"scenario": {{own}}, "impact": 3}"""))["data"]}"));
    }

    private static async Task<string> AddAsync(string name, string attributes) =>
        (await Operator.CreateAsync("scenarios", $"'name': '{name}', 'type': 'real', {attributes}")).Id;
}
