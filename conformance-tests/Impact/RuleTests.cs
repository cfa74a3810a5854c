using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>The rules of an impact summary on footprints, with shapes small enough to work out by hand.</summary>
internal sealed class RuleTests
{
    // Two squares that overlap by half; the later one comes first.
    private static readonly string Fire = File(
        "fire",
        (Box(0.01, 0, 0.03, 0.02), """ "seen":"2024-07-01T14:00Z","flame":3.5 """),
        (Box(0, 0, 0.02, 0.02), """ "seen":"2024-07-01T12:00Z","flame":0.6 """));

    private static readonly string Houses = File(
        "houses",
        (Point(0.005, 0.01), """ "name":"early","residents":2,"eta":"own" """),
        (Point(0.015, 0.01), """ "name":"both","residents":3,"type":"Schools" """),
        (Point(0.03, 0.02), """ "name":"corner","residents":5 """),
        (Point(0.031, 0.02), """ "name":"safe","residents":7 """),
        ("null", """ "name":"nowhere","residents":11 """));

    [Test]
    public async Task A_feature_takes_the_earliest_time_and_the_worst_intensity_and_touching_counts()
    {
        var summary = await SummaryAsync("rule_reach", "--hazard", Fire, "--intensity-field", "flame", "--measure", "flame-length", "--assets", Houses);

        var rows = await RowsAsync("rule_reach_houses");
        Assert.That(rows.Select(row => $"{row["name"]} {row["eta"]} {row["eta_hours"]} {row["intensity"]} {row["hazard_level"]}/{row["criticality"]}/{row["risk_level"]}"), Is.EqualTo(new[]
        {
            "early 2024-07-01T12:00:00Z 0.0 0.6 low/medium/low",
            "both 2024-07-01T12:00:00Z 0.0 3.5 very high/very high/very high",
            "corner 2024-07-01T14:00:00Z 2.0 3.5 very high/medium/very high",
        }));
        Assert.That(rows[0].Text("source_eta"), Is.EqualTo("own"));
        Assert.That(summary["timeline"]!.AsArray().Select(entry => (entry!.Number("people"), entry!.Number("assets.houses"))), Is.EqualTo(new[] { (5, 2), (5, 1) }));
        Assert.That((summary.Number("people_at_risk"), summary.Number("people_not_assessed"), summary.Number("assets.houses.not_assessed")), Is.EqualTo((10, 11, 1)));
        Assert.That(summary.Warnings(), Does.Contain("houses: 1 feature has no geometry and was not assessed."));
    }

    [Test]
    public async Task Nobody_is_counted_twice_however_footprints_and_GOIs_overlap()
    {
        var districts = File("districts", (Box(0, 0, 0.04, 0.02), """ "population":400,"households":9 """), (Box(1, 1, 2, 2), """ "population":50 """));
        var zones = File("zones", (Box(0, 0, 0.02, 0.01), """ "name":"a" """), (Box(0, 0, 0.05, 0.02), """ "name":"b" """), (Box(1, 1, 2, 2), """ "name":"c" """));
        var roads = File("roads", (Line(-0.01, 0.005, 0.05, 0.005), ""));

        var summary = await SummaryAsync("rule_people", "--hazard", Fire, "--population", districts, "--gois", zones, "--assets", roads, "--assets", Houses);

        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(300));
        Assert.That(summary["timeline"]!.AsArray().Select(entry => entry!.Number("people")), Is.EqualTo(new[] { 200, 100 }));
        Assert.That(summary.Number("assets.roads.length_km"), Is.EqualTo(3.340));
        Assert.That(
            (await RowsAsync("rule_people_gois")).Select(row => $"{row["at_risk"]} {row["people_at_risk"]} {row["houses_at_risk"]} {row["roads_length_km"]} {row["area_ha"]}"),
            Is.EqualTo(new[] { "true 100.0 2 2.226 246.18", "true 300.0 3 3.34 738.54", "false 0.0 0 0.0 0.0" }));
    }

    [TestCase("rule_eta_2", "2", null, 3)]
    [TestCase("rule_eta_1", "1.99", null, 2)]
    [TestCase("rule_eta_ref", "1", "2024-07-01T15:00+02:00", 3)]
    [TestCase("rule_eta_none", "1", "2024-07-01T10:00Z", 0)]
    public async Task The_maximum_eta_is_inclusive_and_counts_from_the_reference_time(string name, string hours, string? reference, int atRisk)
    {
        var summary = await SummaryAsync(name, ["--hazard", Fire, "--assets", Houses, "--max-eta", hours, .. reference is null ? [] : new[] { "--reference-time", reference }]);

        Assert.That(summary.Number("assets.houses.at_risk"), Is.EqualTo(atRisk));
        Assert.That(summary.Warnings().Contains("left out", StringComparison.Ordinal), Is.EqualTo(atRisk < 3));
    }

    [Test]
    public async Task Without_a_time_a_feature_is_still_at_risk_and_without_a_population_people_are_unknown()
    {
        var summary = await SummaryAsync("rule_untimed", "--hazard", File("area", (Box(0, 0, 1, 1), "")), "--assets", File("masts", (Point(0.5, 0.5), "")));

        Assert.That((summary.Number("assets.masts.at_risk"), summary.At("people_at_risk"), summary["timeline"]!.AsArray().Count), Is.EqualTo((1, (object?)null, 0)));
        Assert.That((await RowsAsync("rule_untimed_masts")).Single().At("eta"), Is.Null);
    }

    [Test]
    public async Task A_time_without_a_zone_is_read_in_the_zone_given_and_the_whole_column_settles_day_and_month()
    {
        var fires = File("fires", (Box(0, 0, 1, 1), """ "id":1,"day":"01/07/2024" """), (Box(5, 5, 6, 6), """ "id":2,"day":"22/07/2024" """));

        var summary = await SummaryAsync("rule_zone", "--hazard", fires, "--hazard-where", "id = 1", "--time-zone", "Europe/Madrid");

        Assert.That(summary.Text("hazard.first_eta"), Is.EqualTo("2024-06-30T22:00:00Z"));
        Assert.That(summary.Warnings(), Does.Contain("Europe/Madrid"));
    }

    [Test]
    public async Task A_filter_compares_written_dates_as_dates_and_a_date_is_joined_with_its_time_of_day()
    {
        var fires = File(
            "fires",
            (Box(0, 0, 1, 1), """ "day":"22/07/2024","time":"1200" """), (Box(0, 0, 1, 1), """ "day":"01/08/2024","time":"2330" """), (Box(0, 0, 2, 2), """ "day":"02/08/2024","time":"0030" """));

        var summary = await SummaryAsync("rule_clock", "--hazard", fires, "--hazard-where", "day >= '2024-08-01'", "--max-eta", "1", "--time-zone", "+02:00");

        Assert.That(summary["timeline"]!.AsArray().Select(entry => entry!.Text("eta")), Is.EqualTo(new[] { "2024-08-01T21:30:00Z", "2024-08-01T22:30:00Z" }));
    }

    [Test]
    public async Task Intensities_are_scaled_to_their_unit_and_a_negative_one_is_missing()
    {
        var flood = File("flood", (Box(0, 0, 0.01, 0.02), """ "depth_cm":50 """), (Box(0.01, 0, 0.02, 0.02), """ "depth_cm":-9999 """));

        var summary = await SummaryAsync("rule_units", "--hazard", flood, "--intensity-field", "depth_cm", "--intensity-scale", "0.01", "--assets", Houses);

        Assert.That((await RowsAsync("rule_units_houses")).Select(row => $"{row["intensity"]}/{row["hazard_level"]}"), Is.EqualTo(new[] { "0.5/medium", "/high" }));
        Assert.That(summary.Warnings(), Does.Contain("no intensity (or a negative one)"));
    }

    [Test]
    public async Task Where_the_population_says_nothing_people_are_unknown_and_what_is_doubled_or_too_dense_is_pointed_out()
    {
        (string, string) district = (Box(0, 0, 0.01, 0.02), """ "population":900000 """);
        var zones = File(
            "zones",
            (Box(0, 0, 0.01, 0.02), """ "county_name":"C","zone_name":"known" """), (Box(0.01, 0, 0.015, 0.02), """ "county_name":"C","zone_name":"blank" """),
            (Box(0.025, 0, 0.03, 0.02), """ "county_name":"C","zone_name":"beyond" """), (Box(0, 0, 0.03, 0.02), """ "county_name":"C","zone_name":"all" """));

        var summary = await SummaryAsync("rule_unknown", "--hazard", Fire, "--gois", zones, "--population", File("districts", district, district, (Box(0.01, 0, 0.02, 0.02), """ "population":null """)));

        Assert.That((await RowsAsync("rule_unknown_gois")).Select(row => $"{row["people_at_risk"]}/{row["people_counted"]}"), Is.EqualTo(new[] { "1800000.0/wholly", "/no", "/no", "1800000.0/partly" }));
        Assert.That(summary["gois"]!["worst"]!.AsArray().Select(goi => goi!.Text("name")), Is.EquivalentTo(new[] { "known", "blank", "beyond", "all" }));
        Assert.That(summary.Warnings(), Does.Contain("2 areas at risk lie over another").And.Contain("--population-scale"));
    }

    [Test]
    public async Task Buffers_are_metres_on_the_ground_and_several_sources_make_one_hazard()
    {
        // At 60° north, 0.01° of longitude is 558 m.
        var (west, east) = (File("west", (Point(10, 60), """ "a":1 """)), File("east", (Point(11, 60), """ "a":"x" """)));
        var masts = File("masts", (Point(10.01, 60), ""), (Point(11.0101, 60), ""), (Point(11, 60.005), ""));

        var summary = await SummaryAsync("rule_buffer", "--hazard", west, east, "--hazard-buffer", "560", "--assets", masts, "--gois", masts, "--goi-buffer", "5");

        Assert.That((summary.Number("assets.masts.at_risk"), summary.Number("gois.at_risk")), Is.EqualTo((2, 3)));
        Assert.That(summary.Number("hazard.area_ha"), Is.EqualTo(2 * Math.PI * 5.6 * 5.6).Within(0.15).Percent);
        Assert.That((await RowsAsync("rule_buffer_hazard")).Select(row => row.Text("a")), Is.EqualTo(new[] { "1", "x" }));
    }

    [TestCase(4326)]
    [TestCase(3460)]
    public async Task A_hazard_across_the_antimeridian_hits_both_sides_and_nothing_else(int srid)
    {
        var cyclone = File("cyclone", (Box(179.9, -17, -179.9, -16.8), ""));
        if (srid != 4326)
        {
            var projected = Scratch.PathFor("cyclone.gpkg");
            (await Programs.RunAsync("ogr2ogr", "-t_srs", $"EPSG:{srid}", projected, cyclone)).Succeeded();
            cyclone = projected;
        }

        var places = File("places", (Point(179.95, -16.9), ""), (Point(-179.95, -16.9), ""), (Point(0, -16.9), ""), (Line(179.8, -16.9, -179.8, -16.9), ""));

        var summary = await SummaryAsync($"rule_fiji_{srid}", "--hazard", cyclone, "--assets", places, "--gois", places);

        Assert.That((summary.Number("assets.places.at_risk"), summary.Number("gois.at_risk")), Is.EqualTo((3, 3)));
        Assert.That(summary.Number("assets.places.length_km"), Is.EqualTo(21.308).Within(0.05).Percent);
        Assert.That(summary.Number("hazard.area_ha"), Is.EqualTo(47_164).Within(0.05).Percent);
        Assert.That(await RowsAsync($"rule_fiji_{srid}_places_points"), Has.Count.EqualTo(2));
    }

    [TestCase(3857)]
    [TestCase(3035)]
    [TestCase(32633)]
    public async Task Areas_and_lengths_are_those_of_PostGIS_on_the_ellipsoid_in_any_CRS(int srid)
    {
        var (source, roads) = (File("burn", (Box(14, 62, 14.3, 62.2), "")), File("roads", (Line(14.1, 62.05, 14.2, 62.1), "")));
        var burn = Scratch.PathFor("burn.gpkg");
        (await Programs.RunAsync("ogr2ogr", "-segmentize", "0.005", "-t_srs", $"EPSG:{srid}", burn, source)).Succeeded();

        var summary = await SummaryAsync($"rule_ground_{srid}", "--hazard", burn, "--assets", roads, "--population", File("county", (Box(13, 61, 16, 63), """ "pop":100000 """)));

        var expected = (await (await Shared.ServerAsync()).Site.SqlAsync("""
            SELECT ST_Area(ST_Segmentize(ST_MakeEnvelope(14, 62, 14.3, 62.2), 0.005)::geography), ST_Length('LINESTRING(14.1 62.05, 14.2 62.1)'::geography),
                   ST_Area(ST_Segmentize(ST_MakeEnvelope(13, 61, 16, 63), 0.005)::geography)
            """)).Split('|').Select(double.Parse).ToList();
        Assert.That(summary.Number("hazard.area_ha"), Is.EqualTo(expected[0] / 10_000).Within(0.01).Percent);
        Assert.That(summary.Number("assets.roads.length_km"), Is.EqualTo(expected[1] / 1000).Within(0.02).Percent);
        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(100_000 * expected[0] / expected[2]).Within(0.02).Percent);
    }

    private static IEnumerable<TestCaseData> Mistakes()
    {
        static TestCaseData Case(string name, string expected, params string[] options) => new TestCaseData(expected, options).SetName($"Refused: {name}");
        var square = Box(0, 0, 1, 1);
        yield return Case("two time fields", "start, end. Choose with --time-field", "--hazard", File("h", (square, """ "start":"2024-07-01","end":"2024-07-02" """)));
        yield return Case("unclear day and month", "--date-order", "--hazard", File("h", (square, """ "day":"01/07/2024" """)));
        yield return Case("unclear population", "pop_2012, pop_2020", "--hazard", Fire, "--population", File("p", (square, """ "pop_2012":1,"pop_2020":2 """)));
        yield return Case("a population in words", "'1.200'", "--hazard", Fire, "--population", File("p", (square, """ "population":"1.200" """)));
        yield return Case("another unit", "--intensity-scale", "--hazard", File("h", (square, """ "depth_ft":3 """)), "--intensity-field", "depth_ft");
        yield return Case("an unknown option", "no option '--folow'", "--hazard", Fire, "--folow");
        yield return Case("a reserved label", "'gois' is reserved", "--hazard", Fire, "--assets", "gois=" + Houses);
        yield return Case("one label twice", "Two asset sources", "--hazard", Fire, "--assets", Houses, "--assets", Houses);
        yield return Case("points without a buffer", "--hazard-buffer", "--hazard", File("h", (Point(0, 0), "")));
        yield return Case("a filter that leaves no hazard", "passes the filter", "--hazard", Fire, "--hazard-where", "flame > 9");
        yield return Case("a missing source", "no file or layer 'absent.geojson'", "--hazard", "absent.geojson");
        yield return Case("a decimal comma", "--max-eta needs a plain number", "--hazard", Fire, "--max-eta", "0,5");
        yield return Case("an unknown measure", "depth, velocity", "--hazard", Fire, "--intensity-field", "flame", "--measure", "heat");
        yield return Case("a table as assets", "without geometry", "--hazard", Fire, "--assets", Scratch.Write("list.csv", "name,beds\nA,1\n"));
        yield return Case("a misspelt job setting", "line 2 ($.max_etta): there is no such setting", "--job", Scratch.Write("job.json", "{\"name\":\"x\",\n\"max_etta\":1}"));
    }

    [TestCaseSource(nameof(Mistakes))]
    public async Task A_mistake_is_refused_with_its_remedy(string expected, string[] options) => Assert.That(
        options[0] == "--job" ? (await Shared.RunAsync(["assess", .. options])).Refusal() : await RefusalAsync(options), Does.Contain(expected));
}
