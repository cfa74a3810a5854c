using System.Globalization;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Import;

internal sealed class RealFileTests
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<Task<Imported>>> Loaded = new();

    // The counts that the files' publishers give; a grid's is of cells.
    private static readonly Dictionary<string, int[]> Counts = new()
    {
        ["awkward/OSM_subset_google_mercator.zip"] = [79],
        ["awkward/estacions_meteorològiques.csv"] = [245],
        ["awkward/incendis86.zip"] = [42],
        ["catalonia/comarques.geojson"] = [43],
        ["catalonia/incendis12.zip"] = [30],
        ["catalonia/municipis.geojson"] = [947],
        ["catalonia/poblacio_municipis.csv"] = [947],
        ["copernicus-ems/EMSR332_09VENEZIA_DEL_MONIT01_v1_observed_event.zip"] = [2],
        ["copernicus-ems/EMSR332_09VENEZIA_DEL_MONIT01_v1_observed_event_a.kmz"] = [1, 1],
        ["copernicus-ems/EMSR332_09VENEZIA_DEL_v1_vector.zip"] = [1, 18, 229, 4267],
        ["copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_areaOfInterestA.json"] = [1],
        ["copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_builtUpP.json"] = [177],
        ["copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_facilitiesA.json"] = [1],
        ["copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_observedEventA.json"] = [2],
        ["copernicus-ems/EMSR578_AOI02_DEL_PRODUCT_transportationL.json"] = [372],
        ["depth-damage/JRC_base_damage_values.csv"] = [248],
        ["depth-damage/JRC_damage_curves.csv"] = [9],
        ["depth-damage/JRC_damage_functions.csv"] = [35],
        ["fire-camp-2018/census_tracts.geojson"] = [51],
        ["fire-camp-2018/facilities.geojson"] = [171],
        ["fire-camp-2018/fire_reports.zip"] = [1590],
        ["fire-camp-2018/perimeter_final.geojson"] = [1],
        ["fire-camp-2018/perimeters_daily.geojson"] = [8],
        ["fire-camp-2018/roads.geojson"] = [2971],
        ["fire-camp-2018/structures_dins.csv"] = [23203],
        ["fire-station-2009/facilities.geojson"] = [565],
        ["fire-station-2009/perimeters.geojson"] = [20],
        ["firms/MODIS_C6_1_Europe_24h.csv"] = [203],
        ["firms/SUOMI_VIIRS_C2_Europe_7d.csv"] = [5968],
        ["flood-jakarta/Jakarta_RW_2007flood.zip"] = [1009],
        ["flood-jakarta/Jakarta_sekolah.zip"] = [765],
        ["flood-jakarta/buildings.gpkg"] = [15545],
        ["flood-jakarta/current_flood_depth_jakarta.asc"] = [638 * 649],
        ["flood-jakarta/flood_depth.tif"] = [638 * 649],
        ["flood-jakarta/flood_depth_utm48s.tif"] = [641 * 652],
        ["flood-jakarta/flood_jakarta_clip.tif"] = [101 * 91],
        ["flood-jakarta/jakarta_roads.zip"] = [18574],
        ["flood-jakarta/kecamatan_jakarta.zip"] = [42],
        ["flood-jakarta/kelurahan_jakarta.zip"] = [261],
        ["flood-jakarta/people_jakarta_clip.tif"] = [101 * 91],
        ["flood-jakarta/pop_clip_flood_test.tif"] = [24 * 17],
        ["flood-jakarta/test_flood_building_impact_exposure.zip"] = [67],
        ["flood-jakarta/test_flood_building_impact_hazard.zip"] = [9],
        ["osm-andorra/andorra.gpkg"] = [7, 22, 64, 85, 3239, 4914],
    };

    private static IEnumerable<string> Files => Counts.Keys;

    [TestCaseSource(nameof(Files))]
    public async Task A_real_file_loads_with_the_values_that_GDAL_and_Python_read(string file)
    {
        var layers = (await LoadAsync(file)).Outcome.Output.Trim().Split('\n').Select(line => line.Split(':')[0]);
        var counts = await Programs.PythonAsync("compare_import.py", [(await Shared.ServerAsync()).Site.SocketFolder, Checkout.Reference("data/" + file), .. layers]);
        Assert.That(counts.Json.AsArray().GetValues<int>(), Is.SupersetOf(Counts[file]));
    }

    [Test]
    public async Task An_old_definition_of_Web_Mercator_is_read_as_spherical()
    {
        var buildings = await LoadAsync("awkward/OSM_subset_google_mercator.zip");
        var latitudes = await buildings.RowsAsync("ST_Y(ST_PointN(ST_ExteriorRing(ST_Transform(geom, 4326)), 1))", $"{await buildings.EntryAsync("table_name")}::text LIKE '%Senayan City Mall%'");
        Assert.That(double.Parse(latitudes.Single(), CultureInfo.InvariantCulture), Is.EqualTo(-6.2272).Within(0.00005));
    }

    [Test]
    public async Task An_unmarked_Windows_table_keeps_its_accents()
    {
        var fires = await LoadAsync("awkward/incendis86.zip");
        Assert.That(await fires.EntryAsync("srid, feature_count"), Is.EqualTo("25831|42"));
        Assert.That(await fires.RowsAsync("fid", $"{await fires.EntryAsync("table_name")}::text LIKE '%Castellolí%'"), Has.Length.EqualTo(1));
        Assert.That(fires.Outcome.Errors, Does.Contain("windows-1252").And.Contain("Invalid geometries, which are stored as given: 19"));
    }

    [Test]
    public async Task The_weather_stations_all_lie_in_Catalonia_at_their_altitudes()
    {
        var stations = await LoadAsync("awkward/estacions_meteorològiques.csv");
        Assert.That(await stations.RowsAsync("fid", "geom @ ST_MakeEnvelope(0.15, 40.5, 3.35, 42.9, 4326)"), Has.Length.EqualTo(245));
        Assert.That(await stations.RowsAsync("f4, f8", "f1 = 'Z1'"), Is.EqualTo(new[] { "42.64691|2266" }));
    }

    [TestCase("catalonia/municipis.geojson")]
    [TestCase("catalonia/poblacio_municipis.csv")]
    public async Task Municipal_codes_keep_their_leading_zero(string file)
    {
        var municipalities = await LoadAsync(file);
        Assert.That(await municipalities.FieldsAsync(), Does.StartWith("CODIMUNI:text"));
        Assert.That(await municipalities.RowsAsync("f1", "f2 = 'Abrera'"), Is.EqualTo(new[] { "080018" }));
    }

    [Test]
    public async Task US_feet_are_put_in_the_right_place() => Assert.That(
        await (await LoadAsync("fire-camp-2018/fire_reports.zip")).RowsAsync("ST_AsText(ST_Transform(geom, 4326), 5)", "fid = 1"), Is.EqualTo(new[] { "POINT(-121.43397 39.81462)" }));

    [Test]
    public async Task A_structure_with_a_mistyped_latitude_is_pointed_out() =>
        Assert.That((await LoadAsync("fire-camp-2018/structures_dins.csv")).Outcome.Errors, Does.Contain("Check row 21098"));

    [Test]
    public async Task The_GML_of_the_OGC_test_suite_loads()
    {
        var folder = Scratch.NewFolder();
        foreach (var file in Directory.GetFiles(Checkout.Reference("messages/cite/wms13/gml"), "*.xml"))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileNameWithoutExtension(file) + ".gml"));
        }

        var all = await Imported.FileAsync(folder);
        Assert.That(await Imported.SqlAsync($"SELECT count(*), sum(feature_count) FROM heimdall.layers WHERE name LIKE '{all.Name}%'"), Is.EqualTo("13|42"));
        var autos = await Imported.FileAsync(Checkout.Reference("messages/cite/wms13/gml/Autos.xml"));
        Assert.That(await autos.RowsAsync("ST_AsEWKT(geom), f1, f2, f3", "fid = 2"), Is.EqualTo(new[] { "SRID=4326;POINT(-0.0022 0)|Auto-1.2|1|2000-01-01 00:00:05+00" }));
    }

    private static Task<Imported> LoadAsync(string file)
    {
        var path = Checkout.Reference("data/" + file);
        return Loaded.GetOrAdd(file, _ => new(() => Imported.FileAsync(path))).Value;
    }
}
