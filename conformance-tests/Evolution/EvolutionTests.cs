using System.Net;
using System.Text.Json.Nodes;
using static Heimdall.ConformanceTests.Corrections.Corrected;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Evolution;

/// <summary>The places lie in a row, each under one box or cell of the hazard.</summary>
internal sealed class EvolutionTests
{
    private const string Counts = "newly_hit worse better no_longer_hit not_assessed eta_earlier eta_later";

    private static readonly string Earlier = Flood(('a', "12:00", 0.7), ('b', "14:00", 0.7), ('c', "14:00", 0.7), ('d', "14:00", 0.7), ('e', "14:00", 0.7), ('g', "14:00", 0.7));
    private static readonly string Later = Flood(('a', "12:30", 0.84), ('b', "13:00", 0.7), ('c', "16:00", 0.7), ('d', "16:00", 2.5), ('f', "14:00", 0.7), ('g', "14:00", 0.7), ('h', "14:00", 0.7));

    [Test]
    public async Task A_run_is_compared_with_the_one_before_it()
    {
        var first = await RunAsync("moving", Earlier, Places("abcdefgh"));

        // The hazard still covers g, which has left the source. Of a, both changes are just at their thresholds.
        var evolution = (await RunAsync("moving", Later, Places("hfedcba")))["evolution"]!;

        using var all = Assert.EnterMultipleScope();
        Assert.That(first["evolution"], Is.Null);
        Assert.That(await ChangesAsync("moving_evolution", "places"), Is.EquivalentTo(new[]
        {
            "b|worse|eta earlier|1", "c|better|eta later|-2", "d|worse|risk up, intensity up, eta later|-2", "e|no longer hit||", "f|newly hit||", "g|not assessed||", "h|newly hit||",
        }));
        Assert.That(await ChangesAsync("moving_evolution", "gois"), Is.EquivalentTo(await ChangesAsync("moving_evolution", "places")));
        Assert.That(Cells(evolution.At("changes.places"), Counts), Is.EqualTo("2|2|1|1|1|1|2"));
        Assert.That(Sentences(evolution), Does.Contain("The area hit rose from").And.Contain("The worst depth at an asset rose from 0.7 to 2.5")
            .And.Contain("GOIs: 2 newly hit (").And.Contain("places: 2 newly hit; 2 worse (1 reached earlier); 1 hit before and not known to be clear now; 1 better; 1 no longer hit."));
        Assert.That(JsonNode.DeepEquals(JsonNode.Parse((await SendAsync("GET", "api/assessments/moving/evolution", user: null)).Text), evolution));

        await CorrectAsync("moving", "evolution", "places:b", """ "change":"newly hit", "eta":"2024-07-01T11:00Z" """);
        Assert.That(await ChangesAsync("moving_evolution", "places"), Does.Contain("b|newly hit|eta earlier|3"));

        var lenient = (await RunAsync("moving", Earlier, Places("hfedcba"), """ "evolution": { "eta_minutes": 180 }, """))["evolution"]!;
        Assert.That(Cells(lenient["thresholds"], "eta_minutes area_percent"), Is.EqualTo("180|10"));
        Assert.That(Cells(lenient.At("changes.places"), Counts), Is.EqualTo("1|0|1|2|0|0|0"));

        Assert.That((await RunAsync("moving", Later, Places("a"), """ "evolution": { "enabled": false }, """))["evolution"], Is.Null);
        Assert.That((await SendAsync("GET", "ogcapi/collections/moving_evolution")).Status, Is.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public async Task What_a_grid_no_longer_covers_is_not_called_clear()
    {
        var (places, road) = (Places("abc"), File("road", (Line(0.5, 0.5, 1.5, 0.5), "")));
        async Task<JsonNode> AssessAsync(string cells) => await SummaryAsync(
            "receding", "--hazard", Scratch.Write("depth.asc", $"ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9\n{cells}\n"),
            "--hazard-crs", "EPSG:4326", "--assets", places, "--assets", road, "--gois", places);
        await AssessAsync("1.5 1.5 1.5");

        Assert.That(Cells((await AssessAsync("1.5 1.5 0")).At("evolution.changes.places"), Counts), Is.EqualTo("0|0|0|1|0|0|0"));

        var evolution = (await AssessAsync("0 -9 0.0"))["evolution"]!;

        Assert.That(await ChangesAsync("receding_evolution", "gois"), Is.EquivalentTo(new[] { "a|no longer hit||", "b|not assessed||" }));
        Assert.That(Cells(evolution.At("changes.places"), Counts), Is.EqualTo("0|0|0|0|2|0|0"));
        Assert.That(Cells(evolution.At("changes.road"), Counts), Is.EqualTo("0|0|0|0|1|0|0"), "dry in one cell, and unknown in the other");
        Assert.That(Sentences(evolution), Does.Contain("more people than before were not assessed"));
    }

    [Test]
    public async Task A_comparison_is_no_more_visible_than_either_side()
    {
        var places = Places("abcdefgh");
        (await Shared.RunAsync("assess", "--name", "hushed", "--signed-in", "--hazard", Earlier, "--assets", places, "--assets", "gone=" + Later)).Succeeded();
        await SummaryAsync("spoken", "--hazard", Later, "--assets", places);

        var evolution = (await Shared.RunAsync("assessment", "compare", "hushed", "spoken", "--layer", "hushed_to_spoken", "--json")).Json;

        using var all = Assert.EnterMultipleScope();
        Assert.That(Cells(evolution.At("changes.places"), Counts), Is.EqualTo("2|1|2|1|0|1|2"));
        Assert.That(Sentences(evolution), Does.Contain("People at risk rose from 60 to 70 (+16.7%).").And.Contain("gone: assessed before, but not now."));
        foreach (var address in new[] { "api/assessments/spoken/evolution?since=hushed", "ogcapi/collections/hushed_to_spoken" })
        {
            Assert.That((await SendAsync("GET", address, user: "responder")).Status, Is.EqualTo(HttpStatusCode.OK), address);
            Assert.That((await SendAsync("GET", address, user: null)).Status, Is.EqualTo(HttpStatusCode.NotFound).Or.EqualTo(HttpStatusCode.Unauthorized), address);
        }

        var opened = await SummaryAsync("hushed", "--hazard", Later, "--assets", places);
        Assert.That(opened["evolution"], Is.Null);
        Assert.That(opened.Warnings(), Does.Contain("not compared"));
    }

    [Test]
    public async Task The_thresholds_come_from_the_configuration()
    {
        var (site, places) = (new Site("""<evolution etaMinutes="10"/>""", (await Shared.ServerAsync()).Site.DataDirectory), Places("a"));
        await SummaryAsync("tuned", "--hazard", Earlier, "--assets", places);

        var printed = (await site.RunAsync("assess", "--name", "tuned", "--public", "--hazard", Later, "--assets", places)).Succeeded().Output;

        Assert.That(printed, Does.Contain("places: 1 better."));
    }

    [Test]
    public async Task The_label_evolution_is_reserved() => Assert.That(await RefusalAsync("--hazard", Earlier, "--assets", "evolution=" + Earlier), Does.Contain("reserved"));

    private static string Places(string names) => File("places", [.. names.Select(name => (Point(name - 'a' + 0.5, 0.5), $""" "name":"{name}","population":10 """))]);

    private static string Flood(params (char Place, string Time, double Depth)[] boxes) =>
        File("flood", [.. boxes.Select(box => (Box(box.Place - 'a', 0, box.Place - 'a' + 1, 1), $""" "time":"2024-07-01T{box.Time}Z","depth":{box.Depth} """))]);

    private static string Sentences(JsonNode evolution) => string.Join('\n', evolution["sentences"]!.AsArray());

    private static async Task<List<string>> ChangesAsync(string layer, string label) => (await RowsAsync(layer, $"layer = '{label}'")).ConvertAll(row => Cells(row, "name change detail hours_earlier"));

    private static async Task<JsonNode> RunAsync(string name, string hazard, string places, string settings = "") => (await Shared.RunAsync("assess", "--json", "--job", Scratch.Write("job.json", $$"""
        { "name": "{{name}}", "public": true, {{settings}} "hazard": [{ "source": "{{hazard}}", "intensity_field": "depth" }],
          "assets": [{ "source": "{{places}}", "id_field": "name" }], "gois": { "source": "{{places}}", "id_field": "name" } }
        """))).Json;
}
