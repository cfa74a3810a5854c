using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>What becomes of an assessment's results: layers, records and files.</summary>
internal sealed class PublishingTests
{
    private static readonly string Small = File("small", (Box(0, 0, 1, 1), """ "time":"2024-07-01T12:00Z" """));
    private static readonly string Large = File("large", (Box(0, 0, 3, 3), """ "time":"2024-07-01T12:00Z" """));
    private static readonly string Sites = File("sites", (Point(0.5, 0.5), """ "code":"007","note":"=1+1, é" """), (Point(2, 2), """ "code":"008" """));

    [Test]
    public async Task A_finished_assessment_ignores_changes_to_its_inputs_until_it_is_run_again()
    {
        (await Shared.RunAsync("import", Small, "--name", "kept_fire")).Succeeded();
        var first = await SummaryAsync("kept", "--hazard", "kept_fire", "--assets", Sites, "--assets", "old=" + Sites);
        (await Shared.RunAsync("import", Large, "--name", "kept_fire", "--replace")).Succeeded();

        Assert.That(await RowsAsync("kept_sites"), Has.Count.EqualTo(1));
        Assert.That((await Shared.RunAsync("assessment", "show", "kept", "--json")).Json.ToJsonString(), Is.EqualTo(first.ToJsonString()));

        var second = await SummaryAsync("kept", "--hazard", "kept_fire", "--assets", Sites);

        Assert.That(await RowsAsync("kept_sites"), Has.Count.EqualTo(2));
        Assert.That(second.Number("inputs.0.version"), Is.GreaterThan(first.Number("inputs.0.version")));
        Assert.That((await Shared.RunAsync("layer", "show", "kept_old")).Refusal(), Does.Contain("no layer"));
    }

    [Test]
    public async Task A_run_that_fails_leaves_the_last_one_whole()
    {
        await SummaryAsync("steady", "--hazard", Small, "--assets", Sites);

        (await Shared.RunAsync("assess", "--name", "steady", "--hazard", Large, "--assets", Sites, "--population-field", "note")).Refusal();

        Assert.That(await RowsAsync("steady_sites"), Has.Count.EqualTo(1));
    }

    [Test]
    public async Task An_assessment_never_replaces_a_layer_that_is_not_its_own()
    {
        (await Shared.RunAsync("import", Sites, "--name", "mine_sites")).Succeeded();

        Assert.That((await Shared.RunAsync("assess", "--name", "mine", "--hazard", Small, "--assets", Sites)).Refusal(), Does.Contain("'mine_sites'"));
    }

    [Test]
    public async Task A_job_document_gives_each_source_its_own_filter_and_paths_beside_it()
    {
        var job = Path.Combine(Path.GetDirectoryName(Sites)!, "job.json");
        await System.IO.File.WriteAllTextAsync(job, $$"""
            { "name": "by_job", "public": true, "hazard": [{ "source": "{{Large}}" }],
              "assets": [{ "source": "sites.geojson", "label": "late", "where": "code = '008'", "id_field": "code", "criticality": "very low" }] }
            """, System.Text.Encoding.Unicode);

        var summary = (await Shared.RunAsync("assess", "--job", job, "--json")).Json;

        Assert.That(summary.Number("assets.late.total"), Is.EqualTo(1));
        Assert.That((await RowsAsync("by_job_late")).Select(row => $"{row["code"]} {row["risk_level"]}"), Is.EqualTo(new[] { "008 low" }));
        Assert.That((await Shared.RunAsync("assessment", "job", "by_job")).Json.Text("assets.0.where"), Is.EqualTo("code = '008'"));

        (await Shared.RunAsync("assessment", "remove", "by_job")).Succeeded();
        Assert.That((await Shared.RunAsync("layer", "list")).Succeeded().Output, Does.Not.Contain("by_job"));
    }

    [Test]
    public async Task A_GeoPackage_holds_every_layer_with_its_types_and_passes_the_validator()
    {
        var path = Scratch.PathFor("out.gpkg");
        await SummaryAsync("packed", "--hazard", Small, "--assets", Sites, "--assets", File("far", (Line(5, 5, 6, 6), """ "fid":1 """)), "--gois", Sites, "--out", path);

        var info = (await Programs.RunAsync("ogrinfo", "-ro", "-al", path)).Succeeded();

        Assert.That(info.Errors, Is.Empty);
        Assert.That(info.Output, Does.Match(@"(?s)packed_hazard.*sites at risk\nGeometry: Point\nFeature Count: 1.*far at risk\nGeometry: Line String\nFeature Count: 0.*packed_gois"));
        Assert.That(info.Output, Does.Contain("code (String) = 007").And.Contain("eta (DateTime) = 2024/07/01 12:00:00+00").And.Contain("at_risk (Integer(Boolean)) = 0").And.Contain("POINT (0.5 0.5)"));
        (await Programs.RunAsync("/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg", path)).Succeeded();
    }

    [Test]
    public async Task CSV_and_GeoJSON_hold_the_assets_with_the_GOIs_beside_them()
    {
        var (csv, json) = (Scratch.PathFor("out.csv"), Scratch.PathFor("out.geojson"));
        await SummaryAsync("tabled", "--hazard", Small, "--assets", Sites, "--assets", "again=" + Sites, "--gois", Sites, "--out", csv);
        (await Shared.RunAsync("assessment", "show", "tabled", "--out", json)).Succeeded();

        Assert.That(System.IO.File.ReadAllLines(csv)[..2], Is.EqualTo(new[]
        {
            "fid,layer,layer_fid,code,note,eta,eta_hours,intensity,hazard_level,criticality,risk_level,corrected,to_review,longitude,latitude",
            "1,tabled_sites,1,007,\"'=1+1, é\",2024-07-01T12:00:00Z,0,,high,medium,high,,,0.5,0.5",
        }));
        Assert.That(System.IO.File.ReadAllLines(csv.Replace("out.csv", "out_gois.csv", StringComparison.Ordinal)), Has.Length.EqualTo(3));
        Assert.That((await Programs.RunAsync("ogrinfo", "-ro", "-al", json)).Succeeded().Output, Does.Contain("Feature Count: 2").And.Contain("note (String) = =1+1, é"));
    }

    [Test]
    public async Task The_thresholds_and_the_matrix_come_from_the_configuration()
    {
        var rows = string.Concat(new[] { "very low", "low", "medium", "high", "very high" }.Select(level =>
            $"""<row criticality="{level}" veryLow="very low" low="high" medium="very high" high="very high" veryHigh="very high"/>"""));
        var site = new Site(
            $"""<impact><hazardLevels><measure name="ash" unit="cm" low="1" medium="5" high="10" veryHigh="30"/></hazardLevels><riskMatrix>{rows}</riskMatrix></impact>""",
            (await Shared.ServerAsync()).Site.DataDirectory);

        (await site.RunAsync("assess", "--name", "ashfall", "--public", "--hazard", File("ash", (Box(0, 0, 1, 1), """ "ash_cm":1 """)), "--intensity-field", "ash_cm", "--assets", Sites)).Succeeded();

        Assert.That((await RowsAsync("ashfall_sites")).Select(row => $"{row["hazard_level"]}/{row["risk_level"]}"), Is.EqualTo(new[] { "low/high" }));
    }
}
