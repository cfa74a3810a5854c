using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>The rules of an impact summary on a grid: four cells of 0.01° in a row, at the equator.</summary>
internal sealed class GridRuleTests
{
    private static readonly string Places = File(
        "places",
        (Point(0.005, 0.005), """ "name":"first" """), (Point(0.015, 0.005), """ "name":"second" """), (Point(0.025, 0.005), """ "name":"third" """),
        (Point(0.035, 0.005), """ "name":"no data" """), (Point(5, 5), """ "name":"outside" """), (Line(0.005, 0.005, 0.06, 0.005), """ "name":"road" """));

    [Test]
    public async Task Dry_is_safe_but_no_data_and_outside_are_not_assessed()
    {
        var people = File("people", (Box(0, 0, 0.05, 0.01), """ "people":500 """), (Box(5, 5, 6, 6), """ "people":30 """));

        var summary = await SummaryAsync("grid_depth", "--hazard", Grid("depth", "0 0.7 2.5 -9"), "--hazard-crs", "EPSG:4326", "--assets", Places, "--gois", Places, "--population", people);

        Assert.That((await RowsAsync("grid_depth_places")).Select(row => $"{row["name"]} {row["intensity"]} {row["hazard_level"]}"), Is.EqualTo(new[] { "second 0.7 medium", "third 2.5 very high", "road 2.5 very high" }));
        Assert.That((await RowsAsync("grid_depth_gois")).Select(row => $"{row["at_risk"]}/{row["assessed"]}"), Is.EqualTo(new[] { "false/wholly", "true/wholly", "true/wholly", "/no", "/no", "true/partly" }));
        Assert.That((summary.Number("assets.places.not_assessed"), summary.Number("assets.places.length_km")), Is.EqualTo((2, 2.226)));
        Assert.That((summary.Number("people_at_risk"), summary.Number("people_not_assessed")), Is.EqualTo((200, 230)));
        Assert.That(summary.Warnings(), Does.Contain("places: 1 feature lies outside the hazard grid").And.Contain("places: 1 feature lies on cells with no data"));
    }

    [Test]
    public async Task On_an_arrival_grid_zero_is_hit_and_the_least_is_the_worst()
    {
        var summary = await SummaryAsync(
            "grid_arrival", "--hazard", Grid("spread", "0 90 91 -9"), "--hazard-crs", "EPSG:4326", "--measure", "arrival-time", "--time-unit", "minutes",
            "--time", "2024-07-01T12:00Z", "--max-eta", "1.5", "--assets", Places);

        Assert.That(
            (await RowsAsync("grid_arrival_places")).Select(row => $"{row["name"]} {row["eta"]}"),
            Is.EqualTo(new[] { "first 2024-07-01T12:00:00Z", "second 2024-07-01T13:30:00Z", "road 2024-07-01T12:00:00Z" }));
        Assert.That(summary["timeline"]!.AsArray().Select(entry => entry!.Number("assets.places")), Is.EqualTo(new[] { 2, 1 }));
        Assert.That(summary.Warnings(), Does.Contain("left out"));
    }

    [Test]
    public async Task Population_cells_count_by_the_share_that_is_hit_in_whatever_CRS_the_hazard_is()
    {
        var flood = Scratch.PathFor("flood.gpkg");
        (await Programs.RunAsync("ogr2ogr", "-t_srs", "EPSG:32631", flood, File("flood", (Box(0.005, -1, 0.0225, 0.005), "")))).Succeeded();

        var summary = await SummaryAsync("grid_people", "--hazard", flood, "--population", Grid("census", "1000 2000 4000 -9"), "--population-crs", "EPSG:4326");

        Assert.That(summary.Number("people_at_risk"), Is.EqualTo((500 + 2000 + 1000) / 2).Within(0.5).Percent);
    }

    [Test]
    public async Task A_grid_in_a_CRS_without_a_code_is_overlaid_where_it_is()
    {
        var grid = Scratch.PathFor("depth.tif");
        var cells = Scratch.Write("cells.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner -500\ncellsize 1000\n0 1.5\n");
        (await Programs.RunAsync("gdal_translate", "-a_srs", "+proj=tmerc +lat_0=0.005 +lon_0=0.001 +datum=WGS84", cells, grid)).Succeeded();

        var summary = await SummaryAsync("grid_local", "--hazard", grid, "--assets", Places, "--gois", Places);

        Assert.That((await RowsAsync("grid_local_places")).Select(row => row.Text("name")), Is.EqualTo(new[] { "second", "road" }));
        Assert.That((summary.Number("hazard.area_ha"), summary.Number("assets.places.length_km"), summary.Number("gois.at_risk")), Is.EqualTo((100, 1, 2)));
    }

    private static string Grid(string name, string cells) =>
        Scratch.Write(name + ".asc", $"ncols 4\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 0.01\nNODATA_value -9\n{cells}\n");
}
