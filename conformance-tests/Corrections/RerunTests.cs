using System.Text.Json.Nodes;
using static Heimdall.ConformanceTests.Corrections.Corrected;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Corrections;

/// <summary>What becomes of corrections when their assessment runs again. The places lie in a row, and each hazard is a set of boxes over them.</summary>
internal sealed class RerunTests
{
    private static readonly string Places = PlacesNamed("a b c d e");

    [Test]
    public async Task A_correction_survives_a_run_but_gives_way_to_worse_news()
    {
        await RunAsync("fix", Places, (0, 12, 0.7), (1, 14, 0.7), (2, 14, 0.7), (3, 14, 0.7));
        await CorrectAsync("fix", "places", "a", """ "risk_level":"Very Low" """);
        await CorrectAsync("fix", "places", "b", """ "eta":"2024-07-01T18:00Z", "risk_level":"low" """);
        await CorrectAsync("fix", "places", "c", """ "eta":"2024-07-01T12:30Z" """);
        await CorrectAsync("fix", "places", "d", """ "intensity":3 """);
        await CorrectAsync("fix", "gois", "b", """ "at_risk":false """);
        await CorrectAsync("fix", "gois", "e", """ "eta":"2024-07-01T16:00Z" """);
        using var all = Assert.EnterMultipleScope();
        Assert.That(await ShownAsync("fix_places", "b", "eta_hours risk_level corrected to_review"), Is.EqualTo("6|low|eta, risk_level|"));
        Assert.That(await ShownAsync("fix_places", "d", "hazard_level risk_level"), Is.EqualTo("very high|very high"));
        Assert.That(await ShownAsync("fix_gois", "b", "at_risk eta risk_level"), Is.EqualTo("false||"));
        Assert.That(await ShownAsync("fix_gois", "e", "at_risk eta_hours risk_level"), Is.EqualTo("true|4|high"));

        // The rows come in another order, b and c are reached earlier, b is deeper, and d is clear.
        var summary = await RunAsync("fix", PlacesNamed("e d c b a"), (0, 12, 0.7), (1, 13, 2.5), (2, 13, 0.7));

        Assert.That(await ShownAsync("fix_places", "a", "risk_level corrected to_review"), Is.EqualTo("very low|risk_level|"));
        Assert.That(await ShownAsync("fix_places", "b", "eta_hours risk_level to_review"), Is.EqualTo("1|very high|eta, risk_level"));
        Assert.That(await ShownAsync("fix_places", "c", "eta_hours to_review"), Is.EqualTo("0.5|eta"));
        Assert.That(await ShownAsync("fix_gois", "b", "at_risk risk_level to_review"), Is.EqualTo("true|very high|at_risk"));
        Assert.That(Cells(summary["corrections"], "standing review dormant"), Is.EqualTo("2|4|1"));
        Assert.That(summary.Warnings(), Does.Contain("4 corrections need review").And.Contain("as computed").And.Contain("1 correction is dormant"));
        var listed = await ListAsync("fix");
        Assert.That(Cells(listed[2], "feature field value computed computed_now shown state author reason"), Is.EqualTo("b|risk_level|low|medium|very high|very high|review|operator|seen"));

        await CorrectAsync("fix", "places", "c", """ "eta":"2024-07-01T12:30Z" """);
        await CorrectAsync("fix", "places", "b", """ "eta":"2024-07-01T13:00Z" """);
        await SendAsync("DELETE", $"api/assessments/fix/corrections/{listed[0]!["id"]}");

        Assert.That(await ShownAsync("fix_places", "c", "eta_hours corrected to_review"), Is.EqualTo("0.5|eta|"), "confirmed");
        Assert.That(await ShownAsync("fix_places", "b", "corrected"), Is.EqualTo("risk_level"), "the computed value accepted");
        Assert.That(await ShownAsync("fix_places", "a", "risk_level corrected"), Is.EqualTo("medium|"), "withdrawn");
        Assert.That((await ListAsync("fix", "?all=true")).Count(each => each!.Text("ended_by") == "operator"), Is.EqualTo(3));
        Assert.That((await Shared.RunAsync("assessment", "show", "fix", "--json")).Json.Number("corrections.review"), Is.EqualTo(2));

        await RunAsync("fix", Places, (3, 14, 0.7));
        Assert.That(await ShownAsync("fix_places", "d", "intensity risk_level"), Is.EqualTo("3|very high"), "no longer dormant");
        Assert.That((await Shared.RunAsync("assessment", "corrections", "fix")).Succeeded().Output, Does.Match("fix_places +c +eta .* dormant +operator"));
    }

    [Test]
    public async Task Without_an_id_field_a_correction_does_not_calm_the_feature_that_takes_its_number()
    {
        string[] options = ["--hazard", File("hazard", (Box(0, 0, 9, 1), "")), "--assets"];
        await SummaryAsync("shifted", [.. options, Places]);
        await CorrectAsync("shifted", "places", "1", """ "risk_level":"low" """);

        await SummaryAsync("shifted", [.. options, PlacesNamed("e d c b a")]);

        Assert.That(await ShownAsync("shifted_places", "e", "risk_level to_review"), Is.EqualTo("high|risk_level"));
    }

    [Test]
    public async Task A_correction_made_while_a_run_is_under_way_is_kept()
    {
        var site = (await Shared.ServerAsync()).Site;
        (await Shared.RunAsync("import", Places, "--name", "midway_source")).Succeeded();
        string[] options = ["--hazard", File("hazard", (Box(0, 0, 9, 1), "")), "--assets", "places=midway_source"];
        await SummaryAsync("midway", options);

        // The run stalls on its source's table until the correction is there.
        var table = await site.SqlAsync("SELECT 'heimdall_layers.' || table_name FROM heimdall.layers WHERE name = 'midway_source'");
        static string Until(string query) => $"DO $$ BEGIN FOR i IN 1..2400 LOOP EXIT WHEN EXISTS ({query}); PERFORM pg_sleep(0.05); END LOOP; END $$";
        var stall = site.SqlAsync($"LOCK {table}; {Until("SELECT FROM heimdall.corrections WHERE assessment = 'midway'")}");
        await site.SqlAsync(Until($"SELECT FROM pg_locks WHERE relation = '{table}'::regclass AND granted AND mode = 'AccessExclusiveLock'"));
        var run = SummaryAsync("midway", options);
        await site.SqlAsync(Until($"SELECT FROM pg_locks WHERE relation = '{table}'::regclass AND NOT granted"));
        await CorrectAsync("midway", "places", "1", """ "risk_level":"very high" """);
        await stall;

        Assert.That((await run).Number("corrections.standing"), Is.EqualTo(1));
        Assert.That(await ShownAsync("midway_places", "a", "risk_level"), Is.EqualTo("very high"));
    }

    private static string PlacesNamed(string names) => File("places", [.. names.Split(' ').Select(name => (Point(name[0] - 'a' + 0.5, 0.5), $""" "name":"{name}" """))]);

    private static async Task<JsonNode> RunAsync(string name, string places, params (int Place, int Hour, double Depth)[] boxes)
    {
        var hazard = File("flood", [.. boxes.Select(box => (Box(box.Place, 0, box.Place + 1, 1), $""" "time":"2024-07-01T{box.Hour}:00Z","depth":{box.Depth} """))]);
        var job = Scratch.Write("job.json", $$"""
            { "name": "{{name}}", "public": true, "hazard": [{ "source": "{{hazard}}", "intensity_field": "depth" }],
              "assets": [{ "source": "{{places}}", "id_field": "name" }], "gois": { "source": "{{places}}", "id_field": "name" } }
            """);
        return (await Shared.RunAsync("assess", "--job", job, "--json")).Json;
    }
}
