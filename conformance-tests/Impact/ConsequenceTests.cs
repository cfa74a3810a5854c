using System.Text.Json.Nodes;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>Damage and loss, classes, critical places, cascading effects, and people by day and by code.</summary>
internal sealed class ConsequenceTests
{
    private static readonly string Flood = File(
        "flood", (Box(0, 0, 0.01, 0.01), """ "depth":0.75,"at":"2024-07-01T14:00Z" """), (Box(0.01, 0, 0.02, 0.01), """ "depth":2,"at":"2024-07-01T12:00Z" """));

    private static readonly string Buildings = File(
        "buildings",
        (Point(0.005, 0.005), """ "type":"house","worth":200000,"pop_day":1,"pop_night":4 """),
        (Point(0.015, 0.005), """ "type":"Factory","pop_day":50,"pop_night":2 """),
        (Point(0.006, 0.005), """ "type":"hospital","name":"General","worth":9000000,"pop_day":300,"pop_night":100 """),
        (Point(0.016, 0.005), """ "type":"school","name":"Primary","pop_day":90,"pop_night":0 """),
        (Point(0.017, 0.005), """ "type":"fuel","name":"Pumps","pop_day":2,"pop_night":0 """));

    [Test]
    public async Task A_GOI_has_its_damage_loss_classes_critical_places_and_priority_and_what_has_no_curve_or_value_is_unknown()
    {
        var roads = File("roads", (Line(-0.01, 0.002, 0.005, 0.002), """ "highway":"primary" """), (Line(0.012, 0.003, 0.014, 0.003), """ "highway":"track" """));
        var zones = File("zones", (Box(0, 0, 0.02, 0.01), ""), (Box(1, 1, 2, 2), """ "priority":true """), (Box(0, 0.008, 0.005, 0.01), ""));
        var job = Scratch.Write("job.json", $$"""
            { "name": "costs", "public": true, "hazard_type": "flood", "period": "night", "gois": { "source": "{{zones}}" },
              "hazard": [{ "source": "{{Flood}}", "intensity_field": "depth" }],
              "assets": [{ "source": "{{Buildings}}", "value_field": "worth" }, { "source": "{{roads}}", "unit_value": 100 }] }
            """);

        var summary = (await Shared.RunAsync("assess", "--job", job, "--json")).Json;

        Assert.That((await RowsAsync("costs_buildings")).Select(row => $"{row["damage"]}/{row["loss"]}"), Is.EqualTo(new[] { "0.325/65000.0", "0.52/", "/", "/", "/" }));
        Assert.That(summary["assets"]!["buildings"]!["damage"]!.ToJsonString(), Is.EqualTo("""{"damaged":2,"damage_unknown":3,"min":0.325,"mean":0.4225,"max":0.52,"loss":65000,"loss_unknown":4}"""));
        Assert.That(summary.Number("assets.roads.damage.loss"), Is.EqualTo((556.6 * 100 * 0.335) + (222.64 * 100 * 0.65)).Within(0.01).Percent);
        Assert.That(summary["critical_infrastructure"]!.AsArray().Select(place => place!.Text("name")), Is.EqualTo(new[] { "Primary", "General", "Pumps" }));
        Assert.That((summary.Number("people_at_risk"), summary.Number("people_by_level.medium")), Is.EqualTo((106, 104)));
        Assert.That(summary.Warnings(), Does.Contain("buildings: the loss of 4 features at risk is unknown"));

        var gois = await RowsAsync("costs_gois");
        Assert.That(gois.Select(goi => goi.Text("priority")), Is.EqualTo(new[] { "true", "true", "false" }));
        Assert.That($"{gois[0]["buildings_damaged"]} {gois[0]["damage_min"]} {gois[0]["damage_max"]} {gois[0]["loss_unknown"]} {gois[0]["people_very_high"]}", Is.EqualTo("2 0.325 0.65 4 2.0"));
        Assert.That(gois[0].Text("roads_by_class"), Is.EqualTo("""{"primary":{"at_risk":1,"length_km":0.5566},"track":{"at_risk":1,"length_km":0.2226}}"""));
        Assert.That(JsonNode.Parse(gois[0].Text("critical_infrastructure")!)!.Text("1.name"), Is.EqualTo("General"));
        Assert.That((await RowsAsync("costs_cascades")).Select(row => $"{row["rule"]}: {row["cause"]}"), Is.EqualTo(new[] { "fuel-spill: Pumps (buildings 5)" }));
    }

    [Test]
    public async Task A_job_overrides_the_rules_and_a_table_replaces_the_curves()
    {
        var job = Scratch.Write("job.json", $$"""
            { "name": "own_rules", "public": true, "period": "day", "hazard": [{ "source": "{{Flood}}", "intensity_field": "depth" }], "assets": [{ "source": "{{Buildings}}" }],
              "damage_curves": { "source": "{{Scratch.Write("curves.csv", "m;hospital;Industry\n1,0;0,5;0,1\n3,0;0,9;0,3\n")}}" },
              "earlier": [{ "source": "{{File("scars", (Box(0.012, 0, 0.03, 0.01), ""), (Box(5, 5, 6, 6), ""))}}", "hazard_type": "fire" }],
              "rules": { "measures": [{ "name": "depth", "unit": "m", "thresholds": [1, 2, 3, 4] }],
                         "cascades": [{ "name": "closure", "places": ["school", "hospital"], "level": "medium", "effect": "It closes." }] } }
            """);

        var summary = (await Shared.RunAsync("assess", "--job", job, "--json")).Json;

        Assert.That((await RowsAsync("own_rules_buildings")).Take(3).Select(row => $"{row["hazard_level"]}/{row["damage"]}"), Is.EqualTo(new[] { "very low/", "medium/0.2", "very low/0.375" }));
        Assert.That(summary["cascading_effects"]!.AsArray().Select(effect => effect!.Text("key")), Is.EquivalentTo(new[] { "closure:buildings:4", "burn-scar:scars:1" }));
        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(443));
        Assert.That((await Shared.RunAsync("assessment", "job", "own_rules")).Json.Text("rules.cascades.0.name"), Is.EqualTo("closure"));
    }

    [Test]
    public async Task The_default_curves_are_the_JRC_figures()
    {
        var kinds = new[] { "house", "shop", "factory", "orchard", "airport", "street" };
        var depths = new[] { 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 7 };
        var flood = File("flood", [.. depths.Select((depth, i) => (Box(i, 0, i + 0.9, 1), $""" "depth":{depth} """))]);
        var assets = File("things", [.. kinds.SelectMany(kind => depths.Select((_, i) => (Point(i + 0.5, 0.5), $""" "type":"{kind}" """)))]);

        await SummaryAsync("jrc_default", "--hazard", flood, "--intensity-field", "depth", "--assets", assets);
        await SummaryAsync("jrc_file", "--hazard", flood, "--intensity-field", "depth", "--assets", assets, "--damage-curves", Data("depth-damage/JRC_damage_curves.csv"));

        Assert.That((await RowsAsync("jrc_default_things")).Select(row => row.Number("damage")), Is.EqualTo((await RowsAsync("jrc_file_things")).Select(row => row.Number("damage"))));
    }

    [Test]
    public async Task A_table_of_population_is_joined_to_its_areas_by_code()
    {
        var summary = await SummaryAsync(
            "joined", "--hazard", File("all", (Box(2.7, 42.3, 3.1, 42.6), "")), "--population", Data("catalonia/municipis.geojson"), "--population-where", "NOMMUNI = 'la Jonquera'",
            "--population-table", Data("catalonia/poblacio_municipis.csv"), "--population-field", "population_2012");

        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(3203));
        Assert.That($"{summary["notes"]}", Does.Contain("CODIMUNI"));
    }

    [Test]
    public async Task Codes_match_without_their_leading_zeros_and_a_repeated_one_is_refused()
    {
        var areas = File("areas", (Box(0, 0, 0.01, 0.01), """ "code":"007" """), (Box(0.01, 0, 0.02, 0.01), """ "code":"008" """));
        string[] Options(string rows) => ["--hazard", Flood, "--population", areas, "--population-key", "code=id", "--population-table", Scratch.Write("census.csv", "id,population\n" + rows)];

        var summary = await SummaryAsync("coded", Options("7,40\n9,500\n"));

        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(40));
        Assert.That(summary.Warnings(), Does.Contain("1 row of the table matches no area").And.Contain("1 place at risk has no number of people"));
        Assert.That(await RefusalAsync(Options("7,40\n7,50\n")), Does.Contain("'7' more than once"));
    }
}
