using System.IO.Compression;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Import;

internal sealed class FormatTests
{
    private const string Places = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"Codi": "08001", "nom": "Àger \"de\" l'Alt\\Pla", "beds": 12, "depth": 0.75}, "geometry": {"type": "Point", "coordinates": [2.875, 42.5]}},
          {"type": "Feature", "properties": {"Codi": "17086", "nom": "Pau", "beds": null, "depth": 2.5}, "geometry": {"type": "Point", "coordinates": [3, 42.25]}}]}
        """;

    private const string Grid = "ncols 3\nnrows 2\nxllcorner 480000\nyllcorner 4690000\ncellsize 10\nNODATA_value -9999\n0 0.5 -9999\n1.25 2 0\n";

    [TestCase("places.gpkg")]
    [TestCase("places.shp", "-lco", "ENCODING=UTF-8")]
    [TestCase("places.shp")]
    [TestCase("places.fgb", "-lco", "SPATIAL_INDEX=NO")]
    [TestCase("places.gdb", "-f", "OpenFileGDB")]
    [TestCase("places.kmz", "-f", "LIBKML")]
    [TestCase("places.gml", "-dsco", "FORMAT=GML2")]
    [TestCase("places.gml", "-dsco", "FORMAT=GML3.2")]
    [TestCase("places.geojsonl")]
    public async Task Each_format_keeps_types_zeros_accents_and_case(string file, params string[] options)
    {
        var places = await Imported.FileAsync(await Imported.ConvertAsync(Places, file, options));
        var first = file.EndsWith(".gml", StringComparison.Ordinal) ? 2 : 1;
        Assert.That(await places.FieldsAsync(), Does.EndWith("Codi:text nom:text beds:integer depth:real"));
        Assert.That(
            await places.RowsAsync($"fid, ST_AsEWKT(geom, 6), f{first}, f{first + 1}, f{first + 2}, f{first + 3}"),
            Is.EqualTo(new[] { "1|SRID=4326;POINT(2.875 42.5)|08001|Àger \"de\" l'Alt\\Pla|12|0.75", "2|SRID=4326;POINT(3 42.25)|17086|Pau||2.5" }));
    }

    [TestCase("odd.geojson")]
    [TestCase("odd.gpkg")]
    public async Task Heights_times_odd_names_and_features_without_geometry_survive(string file)
    {
        var odd = await Imported.FileAsync(await Imported.ConvertAsync(
            """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"2nd \"note\"": "a\tb\nc\\", "big": 9007199254740993, "ok": true, "day": "2012-07-22", "at": "2012-07-22T12:54:00+02:00"},
               "geometry": {"type": "LineString", "coordinates": [[1, 2, 30], [3, 4, 50]]}},
              {"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [5, 6]}},
              {"type": "Feature", "properties": {"2nd \"note\"": "\\N"}, "geometry": null}]}
            """,
            file));
        Assert.That(await odd.FieldsAsync(), Is.EqualTo("_2nd_note:text big:long ok:boolean day:date at:datetime"));
        Assert.That(
            await odd.RowsAsync("ST_AsText(geom), to_json(f1), f2, f3, f4, f5"),
            Is.EqualTo(new[] { """LINESTRING Z (1 2 30,3 4 50)|"a\tb\nc\\"|9007199254740993|t|2012-07-22|2012-07-22 10:54:00+00""", "POINT(5 6)|||||", """|"\\N"||||""" }));
        Assert.That(odd.Outcome.Errors, Does.Contain("is _2nd_note").And.Contain("no geometry, which are kept but lie nowhere: 1, the first at feature 3"));
    }

    [Test]
    public async Task Curves_become_lines_and_measures_are_dropped()
    {
        var path = Scratch.PathFor("curves.gpkg");
        var wkt = Scratch.Write("curves.csv", "id,WKT\n7,\"CIRCULARSTRING M (0 10 1,1 11 2,2 10 3)\"\n");
        (await Programs.RunAsync("ogr2ogr", "-a_srs", "EPSG:4326", "-nlt", "CIRCULARSTRINGM", "-oo", "AUTODETECT_TYPE=YES", "-lco", "FID=id", path, wkt)).Succeeded();
        Assert.That(await (await Imported.FileAsync(path)).RowsAsync("GeometryType(geom), ST_NDims(geom), round(ST_Length(geom)::numeric, 3), f1"), Is.EqualTo(new[] { "LINESTRING|2|3.142|7" }));
    }

    [Test]
    public async Task An_open_ring_is_closed_with_a_warning()
    {
        var area = await Imported.TextAsync("area.json", """{"type": "Polygon", "coordinates": [[[1, 1], [2, 1], [2, 2]]]}""");
        Assert.That(await area.RowsAsync("ST_AsText(geom)"), Is.EqualTo(new[] { "POLYGON((1 1,2 1,2 2,1 1))" }));
        Assert.That(area.Outcome.Errors, Does.Contain("were closed: 1"));
    }

    [Test]
    public async Task An_archive_gives_a_layer_for_each_member_or_the_one_asked_for()
    {
        var (shapes, database) = (await Imported.ConvertAsync(Places, "v1_schools.shp"), await Imported.ConvertAsync(Places, "city.gdb", "-f", "OpenFileGDB", "-nln", "clinics"));
        var zip = Imported.Zip(Path.GetDirectoryName(shapes)!, Path.GetDirectoryName(database)!);
        var both = await Imported.FileAsync(zip);
        Assert.That(new[] { await both.Part("v1_schools").EntryAsync("feature_count"), await both.Part("clinics").EntryAsync("feature_count") }, Is.All.EqualTo("2"));
        Assert.That(await (await Imported.FileAsync(zip, "--layer", "schools")).EntryAsync("feature_count"), Is.EqualTo("2"));
        Assert.That(await Imported.RefusalAsync(zip, "--layer", "roads"), Does.Contain("--layer one of: clinics, v1_schools"));
    }

    [TestCase("shp")]
    [TestCase("shx")]
    [TestCase("dbf")]
    public async Task A_shapefile_cut_short_fails_and_takes_its_archive_with_it(string part)
    {
        var (good, bad) = (await Imported.ConvertAsync(Places, "a.shp"), await Imported.ConvertAsync(Places, "b.shp"));
        File.WriteAllBytes(Path.ChangeExtension(bad, part), File.ReadAllBytes(Path.ChangeExtension(bad, part))[..^8]);
        Assert.That(await Imported.RefusalAsync(Imported.Zip(Path.GetDirectoryName(good)!, Path.GetDirectoryName(bad)!)), Does.Contain("damaged"));
    }

    [TestCase("places.fgb")]
    [TestCase("places.geojson")]
    [TestCase("places.gml")]
    [TestCase("places.kml")]
    [TestCase("places.xlsx")]
    public async Task A_file_cut_short_is_refused(string file)
    {
        var path = await Imported.ConvertAsync(Places, file);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^30]);
        Assert.That(await Imported.RefusalAsync(path), Does.Match("damaged|not valid JSON|not well-formed"));
    }

    [TestCase("disguised.gpkg")]
    [TestCase("disguised.fgb")]
    [TestCase("disguised.kml")]
    public async Task A_file_cannot_make_GDAL_open_another(string file)
    {
        var other = await Imported.ConvertAsync(Places, "other.gpkg");
        var path = Scratch.Write(file, $"<OGRVRTDataSource><OGRVRTLayer name=\"places\"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
        Assert.That((await Programs.RunAsync("ogrinfo", "-al", Scratch.Write("plain.vrt", File.ReadAllText(path)))).Output, Does.Contain("08001"));
        Assert.That(await Imported.RefusalAsync(path), Does.Contain("not what its name says"));
    }

    [Test]
    public async Task An_archive_may_not_write_outside_its_folder()
    {
        var path = Scratch.PathFor("climbing.zip");
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Scratch.Write("places.geojson", Places), "../places.geojson");
        }

        Assert.That(await Imported.RefusalAsync(path), Does.Contain("lies outside it"));
    }

    [Test]
    public async Task Vectors_in_a_CRS_without_a_code_are_transformed()
    {
        var places = await Imported.FileAsync(await Imported.ConvertAsync(Places, "local.shp", "-t_srs", "+proj=tmerc +lon_0=2.5 +lat_0=42 +x_0=1000 +datum=WGS84"));
        Assert.That(await places.RowsAsync("ST_AsEWKT(geom, 7)"), Is.EqualTo(new[] { "SRID=4326;POINT(2.875 42.5)", "SRID=4326;POINT(3 42.25)" }));
        Assert.That(places.Outcome.Errors, Does.Contain("no EPSG code"));
    }

    [Test]
    public async Task A_shapefile_without_a_CRS_needs_the_option()
    {
        var path = await Imported.ConvertAsync(Places, "bare.shp", "-t_srs", "EPSG:25831");
        File.Delete(Path.ChangeExtension(path, "prj"));
        Assert.That(await Imported.RefusalAsync(path), Does.Contain("does not say which CRS").And.Contain("--crs"));
        Assert.That(await (await Imported.FileAsync(path, "--crs", "EPSG:25831")).RowsAsync("ST_AsText(ST_Transform(geom, 4326), 6)"), Does.Contain("POINT(2.875 42.5)"));
    }

    [Test]
    public async Task A_depth_grid_needs_a_CRS_and_gets_the_depth_style()
    {
        var path = Scratch.Write("flood_depth.asc", Grid);
        Assert.That(await Imported.RefusalAsync(path), Does.Contain("--crs"));
        var grid = await Imported.FileAsync(path, "--crs", "25831");
        Assert.That(await grid.EntryAsync("srid, styles, extent"), Is.EqualTo("25831|{depth}|{480000,4690000,480030,4690020}"));
        Assert.That((await Shared.RunAsync("layer", "show", grid.Name)).Output, Does.Contain("0 to 2"));
        Assert.That(await Imported.RefusalAsync(Scratch.Write("short.asc", Grid[..^9]), "--crs", "25831"), Does.Contain("damaged"));
    }

    [Test]
    public async Task Each_band_is_a_layer_with_its_scale_applied_in_a_CRS_of_its_own()
    {
        var path = Scratch.PathFor("bands.tif");
        (await Programs.RunAsync(
            "gdal_translate", "-b", "1", "-b", "1", "-a_scale", "0.5", "-a_srs", "+proj=tmerc +lon_0=2.5 +x_0=480000 +datum=WGS84", Scratch.Write("cells.asc", Grid), path)).Succeeded();
        var bands = await Imported.FileAsync(path);
        Assert.That((await Shared.RunAsync("layer", "show", bands.Part("band2").Name)).Output, Does.Contain("0 to 1\n").And.Contain("its own").And.Contain("longitude 2.50000"));
    }
}
