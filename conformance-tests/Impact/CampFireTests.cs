using System.Text.Json.Nodes;
using SkiaSharp;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>The main job from end to end: the Camp Fire's files in, and its layers out in QGIS and GDAL.</summary>
internal sealed class CampFireTests
{
    private const double Percent = 0.1;

    private Server server = null!;
    private string table = "";
    private JsonNode summary = null!;

    [OneTimeSetUp]
    public async Task AssessTheFire()
    {
        static string Camp(string file) => Data("fire-camp-2018/" + file);
        server = await Shared.ServerAsync();
        table = (await Shared.RunAsync(
            "assess", "--name", "camp", "--public", "--hazard", Camp("perimeters_daily.geojson"), "--assets", "structures=" + Camp("structures_dins.csv"),
            "--assets", Camp("roads.geojson"), "--population", Camp("census_tracts.geojson"), "--gois", Camp("census_tracts.geojson"))).Succeeded().Output;
        summary = (await Shared.RunAsync("assessment", "show", "camp", "--json")).Json;
    }

    [Test]
    public void The_table_tells_a_duty_officer_the_headline() =>
        Assert.That(table, Does.Match("People at risk +36,094").And.Match("structures +22,755 +23,203").And.Match("roads +2,907 +2,971 +560.1").And.Contain("field 'population'"));

    [Test]
    public async Task The_figures_are_those_of_PostGIS()
    {
        Assert.That(summary.Number("hazard.area_ha"), Is.EqualTo(60_901.9).Within(Percent).Percent);
        Assert.That((summary.Number("assets.structures.at_risk"), summary.Number("assets.structures.total")), Is.EqualTo((22_755, 23_203)));
        Assert.That(summary["timeline"]!.AsArray().Select(entry => (entry!.Text("eta"), entry!.Number("assets.structures"))), Is.EqualTo(
            new[] { 18_223, 543, 3_737, 86, 127, 34, 5, 0 }.Select((count, day) => ($"2018-11-{8 + day:00}T00:00:00Z", count))));
        Assert.That((summary.Number("assets.roads.at_risk"), summary.Number("assets.roads.total")), Is.EqualTo((2907, 2971)));
        Assert.That(summary.Number("assets.roads.length_km"), Is.EqualTo(560.09).Within(Percent).Percent);
        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(36_093.9).Within(Percent).Percent);
        Assert.That(summary.Number("timeline.0.people"), Is.EqualTo(23_769.2).Within(Percent).Percent);
        Assert.That((summary.Number("gois.at_risk"), summary.Number("gois.total")), Is.EqualTo((15, 51)));

        var tracts = await RowsAsync("camp_gois");
        Assert.That(tracts.Single(tract => tract.Text("GEOID") == "06007001800").Number("structures_at_risk"), Is.EqualTo(3706));
        Assert.That(tracts.Sum(tract => tract.Number("people_at_risk")), Is.EqualTo(36_093.9).Within(Percent).Percent);
    }

    [Test]
    public async Task QGIS_reads_the_structures_whole_and_in_Butte_County()
    {
        var layer = (await Programs.PythonAsync("qgis_wfs.py", server.Address + "/wfs", "heimdall:camp_structures")).Json;

        Assert.That((layer.Number("count"), layer.Number("read")), Is.EqualTo((22_755, 22_755)));
        Assert.That(layer["bounds"]!.AsArray().Select(ordinate => (double)ordinate!), Is.EqualTo(await BoundsAsync()).Within(1e-6));
    }

    [Test]
    public async Task Ogrinfo_reads_the_structures_whole_and_in_Butte_County()
    {
        var info = (await Programs.RunAsync("ogrinfo", "-ro", "-q", $"WFS:{server.Address}/wfs", "heimdall:camp_structures")).Succeeded().Output;

        // Each structure keeps the file's own coordinates as fields, so each point can be held against them.
        var points = System.Text.RegularExpressions.Regex.Matches(info, @"(?s)LATITUDE \(Real\) = (\S+)\s+LONGITUDE \(Real\) = (\S+).*?POINT \((\S+) (\S+)\)")
            .Select(match => match.Groups.Values.Skip(1).Select(group => double.Parse(group.Value, System.Globalization.CultureInfo.InvariantCulture)).ToArray()).ToList();
        Assert.That(points, Has.Count.EqualTo(22_755));
        Assert.That(points.Max(point => Math.Abs(point[1] - point[2]) + Math.Abs(point[0] - point[3])), Is.LessThan(1e-9));
    }

    [Test]
    public async Task QGIS_draws_the_hazard_over_Paradise_and_not_over_Chico()
    {
        var picture = Scratch.PathFor("camp.png");
        (await Programs.PythonAsync("qgis_wms.py", server.Address + "/wms", "camp_hazard", picture, "--box=-121.9,39.5,-121.3,40.0", "--crs", "EPSG:4326", "--size", "600", "500")).Succeeded();

        using var map = SKBitmap.Decode(picture);
        SKColor At(double longitude, double latitude) => map.GetPixel((int)((longitude + 121.9) * 1000), (int)((40 - latitude) * 1000));
        Assert.That(At(-121.62, 39.76).Alpha, Is.GreaterThan(100));
        Assert.That(At(-121.84, 39.73).Alpha, Is.Zero);
        Assert.That(map.Pixels.Where(pixel => pixel.Alpha > 100).CountBy(pixel => pixel).Count(colour => colour.Value > 1000), Is.GreaterThanOrEqualTo(4), "the days have colours of their own");
    }

    private static async Task<double[]> BoundsAsync()
    {
        var rows = await RowsAsync("camp_structures");
        double[] bounds = [rows.Min(row => row.Number("LONGITUDE")), rows.Min(row => row.Number("LATITUDE")), rows.Max(row => row.Number("LONGITUDE")), rows.Max(row => row.Number("LATITUDE"))];
        Assert.That(bounds, Is.EqualTo(new[] { -121.78, 39.6, -121.4, 39.9 }).Within(0.1));
        return bounds;
    }
}
