using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>Grids together and in series, with footprints, and products as they are downloaded. A cell of 0.01° at the equator has 123.09 ha.</summary>
internal sealed class SeveralHazardsTests
{
    private static readonly string Places = File("places", (Point(0.005, 0.005), ""), (Point(0.015, 0.005), ""), (Point(0.025, 0.005), ""), (Line(-1, 0.005, 1, 0.005), ""));

    [Test]
    public async Task A_series_of_grids_gives_the_first_time_and_the_worst_depth_and_counts_ground_once()
    {
        var summary = await SummaryAsync(
            "several_series", "--hazard", Grid("depth_2", "1.5 0.3 0") + "@2024-07-01T13:00Z", Grid("depth_1", "0.2 0 0") + "@2024-07-01T12:00Z", Grid("depth_3", "9 9 9") + "@2024-07-02T12:00Z",
            "--hazard-crs", "EPSG:4326", "--max-eta", "6", "--assets", Places, "--population", File("people", (Box(0, 0, 0.03, 0.01), """ "people":300 """)));

        Assert.That((await RowsAsync("several_series_places")).Select(row => $"{row["eta_hours"]}/{row["intensity"]}"), Is.EqualTo(new[] { "0.0/1.5", "1.0/0.3", "0.0/1.5" }));
        Assert.That((summary.Number("hazard.area_ha"), summary.Number("assets.places.length_km")), Is.EqualTo((246.18, 2.226)));
        Assert.That((summary.Number("people_by_level.high"), summary.Number("people_by_level.low"), summary.Number("timeline.1.people")), Is.EqualTo((100, 100, 100)));
        Assert.That((await RowsAsync("several_series_people")).Single().Number("people_at_risk"), Is.EqualTo(200));
        Assert.That(summary.Warnings(), Does.Contain("depth_3.asc: the grid is more than 6 h"));
    }

    [Test]
    public async Task Arrival_times_say_when_and_flame_lengths_how_hard()
    {
        await SummaryAsync(
            "several_fire", "--hazard", Grid("arrival", "0 60 600"), Grid("flame_length", "0.6 1.3 4"), "--hazard-crs", "EPSG:4326",
            "--time", "2024-07-01T12:00Z", "--time-unit", "minutes", "--max-eta", "2", "--assets", Places, "--assets-where", "dimension(geometry) = 0");

        Assert.That((await RowsAsync("several_fire_places")).Select(row => $"{row["eta_hours"]}/{row["intensity"]}/{row["hazard_level"]}"), Is.EqualTo(new[] { "0.0/0.6/low", "1.0/1.3/medium" }));
    }

    [Test]
    public async Task A_fire_and_a_flood_on_grids_that_do_not_line_up_make_one_picture_and_the_scar_prepares_the_flood()
    {
        var job = Scratch.Write("job.json", $$"""
            { "name": "several_kinds", "public": true, "assets": [{ "source": "{{Places}}" }], "hazard": [
              { "source": "{{File("scar", (Box(0.02, 0, 0.04, 0.01), ""))}}", "hazard_type": "fire" },
              { "source": "{{Grid("depth", "0.2 0 0.6")}}", "crs": "EPSG:4326", "hazard_type": "flood" },
              { "source": "{{Grid("velocity", "3 0 0", left: 0.004)}}", "crs": "EPSG:4326", "hazard_type": "flood" }] }
            """);

        var summary = (await Shared.RunAsync("assess", "--job", job, "--json")).Json;

        Assert.That(
            (await RowsAsync("several_kinds_places_points")).Select(row => $"{row["max_depth"]}/{row["max_velocity"]}/{row["hazard_level"]}/{row["hazards"]}"),
            Is.EqualTo(new[] { "0.2/3.0/very high/flood", "0.6//high/forest-fire, flood" }));
        Assert.That(summary.Number("hazard.area_ha"), Is.EqualTo(3.4 * 123.09).Within(0.02));
        Assert.That(summary.Number("assets.places.length_km"), Is.EqualTo(3.785));
        Assert.That((summary.Text("cascading_effects.0.rule"), summary.Text("cascading_effects.0.cause")), Is.EqualTo(("burn-scar", "ground struck by forest fire (scar 1)")));
        Assert.That(summary["layers"]!.AsArray().Select(layer => $"{layer}"), Is.SupersetOf(new[] { "several_kinds_hazard", "several_kinds_hazard_3", "several_kinds_cascades" }));
    }

    [Test]
    public async Task A_landslide_grid_is_rated_by_susceptibility_and_may_block_a_river()
    {
        var summary = await SummaryAsync(
            "several_slide", "--hazard", Grid("slopes", "0.1 0.5 0.9"), "--hazard-crs", "EPSG:4326", "--hazard-type", "landslide", "--min-intensity", "0.2",
            "--assets", Places, "--assets", File("rivers", (Line(0.025, -1, 0.025, 1), "")));

        Assert.That((await RowsAsync("several_slide_places_points")).Select(row => row.Text("hazard_level")), Is.EqualTo(new[] { "medium", "very high" }));
        Assert.That((summary.Text("hazard.measure"), summary.Text("cascading_effects.0.rule")), Is.EqualTo(("susceptibility", "river-blocked")));
    }

    [Test]
    public async Task A_road_loses_to_the_flood_only_what_is_flooded_and_not_what_burns()
    {
        var job = Scratch.Write("job.json", $$"""
            { "name": "several_loss", "assets": [{ "source": "{{File("roads", (Line(0, 0.005, 0.04, 0.005), ""))}}", "unit_value": 100 }], "hazard": [
              { "source": "{{File("fire", (Box(0.005, 0, 0.04, 0.01), ""))}}", "hazard_type": "fire" }, { "source": "{{Grid("depth", "0.5 0 0")}}", "crs": "EPSG:4326", "hazard_type": "flood" }] }
            """);

        var summary = (await Shared.RunAsync("assess", "--job", job, "--json")).Json;

        Assert.That(summary.Number("assets.roads.length_km"), Is.EqualTo(4.453));
        Assert.That(summary.Number("assets.roads.damage.loss"), Is.EqualTo(1113.2 * 100 * 0.25).Within(1));
    }

    [Test]
    public async Task A_package_of_several_layers_is_not_appended_to_one_without_saying_which()
    {
        string[] import = ["import", Data("copernicus-ems/EMSR332_09VENEZIA_DEL_MONIT01_v1_observed_event.zip"), "--name", "several_event"];
        (await Shared.RunAsync([.. import, "--layer", "observed_event_a"])).Succeeded();

        Assert.That((await Shared.RunAsync([.. import, "--append"])).Refusal(), Does.Contain("Say which goes into it with --layer"));
    }

    [Test]
    public async Task Copernicus_packages_take_their_times_from_their_source_tables()
    {
        var first = Data("copernicus-ems/EMSR332_09VENEZIA_DEL_v1_vector.zip");

        var summary = await SummaryAsync(
            "several_ems", "--hazard", first, Data("copernicus-ems/EMSR332_09VENEZIA_DEL_MONIT01_v1_observed_event.zip"), "--hazard-type", "flood", "--assets", $"roads={first}#transportation_l");

        Assert.That(summary["timeline"]!.AsArray().Select(entry => entry!.Text("eta")), Is.EqualTo(new[] { "2018-11-02T05:18:00Z", "2018-11-03T17:06:00Z" }));
        Assert.That((summary.Number("hazard.footprints"), summary.Number("assets.roads.total")), Is.EqualTo((3, 4267)));
    }

    [Test]
    public async Task FIRMS_hot_spots_have_their_time_of_day_in_UTC_whatever_the_local_zone()
    {
        var summary = await SummaryAsync(
            "several_firms", "--hazard", Data("firms/MODIS_C6_1_Europe_24h.csv"), "--hazard-buffer", "500", "--reference-time", "2022-08-31T00:00Z", "--max-eta", "6", "--time-zone", "Asia/Tokyo");

        Assert.That((summary.Number("hazard.footprints"), summary.Text("hazard.first_eta")), Is.EqualTo((10, "2022-08-31T00:03:00Z")));
    }

    private static string Grid(string name, string cells, double left = 0) =>
        Scratch.Write(name + ".asc", $"ncols 3\nnrows 1\nxllcorner {left}\nyllcorner 0\ncellsize 0.01\nNODATA_value -9\n{cells}\n");
}
