using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Impact;

/// <summary>Real incidents against results computed independently, with PostGIS, GDAL and InaSAFE.</summary>
internal sealed class RealDataTests
{
    private const double Percent = 0.1;

    [Test]
    public async Task Camp_Fire_within_24_hours()
    {
        var summary = await SummaryAsync(
            "camp_day", "--hazard", Data("fire-camp-2018/perimeters_daily.geojson"), "--assets", "structures=" + Data("fire-camp-2018/structures_dins.csv"), "--max-eta", "24");

        Assert.That(summary.Number("assets.structures.at_risk"), Is.EqualTo(18_766));
        Assert.That(summary.Warnings(), Does.Contain("6 footprints more than 24 h after 2018-11-08 00:00 UTC were left out"));
    }

    [Test]
    public async Task Camp_Fire_facilities()
    {
        var summary = await SummaryAsync("camp_sites", "--hazard", Data("fire-camp-2018/perimeters_daily.geojson"), "--assets", Data("fire-camp-2018/facilities.geojson"));

        Assert.That((summary.Number("assets.facilities.at_risk"), summary.Number("assets.facilities.total")), Is.EqualTo((25, 171)));
        var hospital = (await RowsAsync("camp_sites_facilities", "name = 'Adventist Health Feather River'")).Single();
        Assert.That((hospital.Text("eta"), hospital.Text("risk_level")), Is.EqualTo(("2018-11-08T00:00:00Z", "very high")));
    }

    [Test]
    public async Task Station_Fire_with_its_uneven_times()
    {
        var summary = await SummaryAsync("station", "--hazard", Data("fire-station-2009/perimeters.geojson"), "--assets", Data("fire-station-2009/facilities.geojson"));

        Assert.That((summary.Number("assets.facilities.at_risk"), summary.Number("assets.facilities.total")), Is.EqualTo((9, 565)));
        Assert.That((await RowsAsync("station_facilities")).Select(row => (row.Text("name"), row.Text("eta"))), Is.SupersetOf(new[]
        {
            ("Angeles Crest Station", "2009-08-29T02:48:00Z"), ("Big Tujunga Fire Station", "2009-08-29T14:55:00Z"), ("Gould Substation", "2009-09-01T23:46:00Z"),
        }));
        Assert.That(summary.Warnings(), Does.Contain("--time-zone"));
    }

    [Test]
    public async Task Catalan_fires_of_2012_with_their_invalid_polygons()
    {
        var summary = await SummaryAsync("fires12", "--hazard", Data("catalonia/incendis12.zip"), "--gois", Data("catalonia/municipis.geojson"));

        Assert.That((summary.Number("gois.at_risk"), summary.Number("gois.total")), Is.EqualTo((69, 947)));
        Assert.That(summary.Warnings(), Does.Contain("10 invalid polygons were repaired"));
    }

    [Test]
    public async Task La_Jonquera_fire_by_municipality()
    {
        var summary = await SummaryAsync("jonquera", "--hazard", Data("catalonia/incendis12.zip"), "--hazard-where", "CODI_FINAL = '2012170124'", "--gois", Data("catalonia/municipis.geojson"));

        Assert.That(summary.Number("gois.at_risk"), Is.EqualTo(16));
        Assert.That(summary.Text("hazard.first_eta"), Is.EqualTo("2012-07-22T00:00:00Z"));
        var hectares = (await RowsAsync("jonquera_gois", "at_risk = true")).ToDictionary(row => row.Text("NOMMUNI")!, row => row.Number("area_ha"));
        Assert.That(hectares["Capmany"], Is.EqualTo(1858.5).Within(Percent).Percent);
        Assert.That(hectares["la Jonquera"], Is.EqualTo(1845.4).Within(Percent).Percent);
        Assert.That(hectares["Cabanes"], Is.EqualTo(3.8).Within(0.05));
    }

    [Test]
    public async Task Copernicus_wildfire_and_an_empty_result_that_still_opens()
    {
        static string Product(string layer) => Data($"copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_{layer}.json");
        var summary = await SummaryAsync("emsr578", "--hazard", Product("observedEventA"), "--assets", "roads=" + Product("transportationL"), "--assets", "buildings=" + Product("builtUpP"));

        Assert.That((summary.Number("assets.roads.at_risk"), summary.Number("assets.roads.total")), Is.EqualTo((13, 372)));
        Assert.That(summary.Number("assets.roads.length_km"), Is.EqualTo(5.273).Within(Percent).Percent);
        Assert.That((summary.Number("assets.buildings.at_risk"), summary.Number("assets.buildings.total")), Is.EqualTo((0, 177)));
        var info = await Programs.RunAsync("ogrinfo", "-ro", "-so", $"WFS:{(await Shared.ServerAsync()).Address}/wfs", "heimdall:emsr578_buildings");
        Assert.That(info.Succeeded().Output, Does.Contain("Geometry: Point").And.Contain("Feature Count: 0").And.Contain("risk_level: String"));
    }

    [TestCase("flood_depth.tif")]
    [TestCase("current_flood_depth_jakarta.asc")]
    public async Task Jakarta_flood_by_depth(string grid)
    {
        foreach (var (least, schools, buildings) in new[] { (null, 206, 2833), ("0.5", 135, 1984), ("1", 76, 1036) })
        {
            var summary = await SummaryAsync(
                "jakarta_" + grid[^3..],
                [
                    "--hazard", Data("flood-jakarta/" + grid), "--assets", "schools=" + Data("flood-jakarta/Jakarta_sekolah.zip"), "--assets", Data("flood-jakarta/buildings.gpkg"),
                    .. least is null ? [] : new[] { "--min-intensity", least },
                ]);

            Assert.That((summary.Number("assets.schools.at_risk"), summary.Number("assets.schools.total")), Is.EqualTo((schools, 765)));
            Assert.That((summary.Number("assets.buildings.at_risk"), summary.Number("assets.buildings.total")), Is.EqualTo((buildings, 15_545)));
            Assert.That(summary.Number("assets.schools.worst_intensity"), Is.EqualTo(2.793).Within(0.001));
            Assert.That(summary.Number("assets.buildings.worst_intensity"), Is.EqualTo(7.581).Within(0.001));
        }
    }

    [Test]
    public async Task Jakarta_people_in_a_metre_of_water()
    {
        var summary = await SummaryAsync(
            "jakarta_people", "--hazard", Data("flood-jakarta/flood_jakarta_clip.tif"), "--min-intensity", "1",
            "--population", Data("flood-jakarta/people_jakarta_clip.tif"), "--population-scale", "0.000117678");

        Assert.That(summary.Number("people_at_risk"), Is.EqualTo(63_358).Within(Percent).Percent);
    }

    [Test]
    public async Task InaSAFE_flood_and_buildings()
    {
        var summary = await SummaryAsync(
            "inasafe", "--hazard", Data("flood-jakarta/test_flood_building_impact_hazard.zip"), "--assets", "buildings=" + Data("flood-jakarta/test_flood_building_impact_exposure.zip"));

        Assert.That((summary.Number("assets.buildings.at_risk"), summary.Number("assets.buildings.total")), Is.EqualTo((41, 67)));
    }
}
