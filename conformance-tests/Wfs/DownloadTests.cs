using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class DownloadTests : EditFixture
{
    [TestCase("gpkg", "wfs_places.gpkg")]
    [TestCase("SHAPE-ZIP", "wfs_places.zip")]
    public async Task Gdal_reads_back_the_values_and_the_crs(string format, string name)
    {
        var path = await DownloadAsync($"{AllPlaces}&SRSNAME=EPSG:25831&CQL_FILTER=beds>2&OUTPUTFORMAT={format}");
        var features = await ReadAsync(path, "wfs_places", "-t_srs", "EPSG:4326");
        var expected = Places.Where(p => p.Beds > 2).ToList();
        Assert.That(Path.GetFileName(path), Is.EqualTo(name));
        Assert.That(
            features.Select(feature => feature!["properties"]!).Select(p => ((string?)p["kind"], (int?)p["beds"], (double?)p["depth"], (string?)p["day"], (DateTime)p["seen"]!)),
            Is.EqualTo(expected.Select(p => (p.Kind, p.Beds, p.Depth, $"{p.Day:O}", p.Seen))));
        Assert.That(features.Select(feature => (double)feature!["geometry"]!["coordinates"]![1]!), Is.EqualTo(expected.Select(p => p.Y)).Within(1e-8));
    }

    [Test]
    public async Task A_shapefile_keeps_every_part_of_a_mix_and_the_holes()
    {
        var path = await DownloadAsync("TYPENAMES=wfs_mixed,wfs_table,wfs_empty&OUTPUTFORMAT=shapefile");
        async Task<string> ShapesAsync(string layer) =>
            string.Join("; ", (await ReadAsync(path, layer)).Select(feature => $"{feature!["properties"]!["fid"]} {feature["geometry"]?["coordinates"]!.ToJsonString().Replace(".0", "", StringComparison.Ordinal)}"));
        Assert.That(await ShapesAsync("wfs_mixed_points"), Is.EqualTo("1 [[1,2]]; 4 [[1,2],[3,4]]; 7 [[20,20]]; 8 "));
        Assert.That(await ShapesAsync("wfs_mixed_lines"), Is.EqualTo("2 [[0,0],[1.5,1]]; 5 [[[0,0],[1,1]],[[2,2],[3,3]]]; 7 [[30,30],[31,31]]"));
        Assert.That(await ShapesAsync("wfs_mixed_areas"), Is.EqualTo("3 [[[0,0],[0,9],[9,9],[9,0],[0,0]],[[1,1],[2,2],[1,2],[1,1]]]; 6 [[[[0,0],[1,1],[1,0],[0,0]]],[[[5,5],[6,6],[6,5],[5,5]]]]"));
        Assert.That((await ShapesAsync("wfs_table"), await ShapesAsync("wfs_empty")), Is.EqualTo(("1 ; 2 ", "")));
    }

    [Test]
    public async Task A_shapefile_says_what_it_had_to_change_and_loses_none_of_it()
    {
        var path = await DownloadAsync("TYPENAMES=edit_limits&OUTPUTFORMAT=SHAPE-ZIP");
        var values = (await ReadAsync(path, "edit_limits"))[0]!["properties"]!;
        Assert.That(((string?)values["població_"], (double?)values["poblaci_2"], (string?)values["fid_2"]), Is.EqualTo(("9007199254740993", 1.2345678901234567e-30, "own")));
        Assert.That((string?)values["notes"], Is.EqualTo(new string('é', 125) + "…"));

        var folder = Scratch.NewFolder();
        await ZipFile.ExtractToDirectoryAsync(path, folder);
        Assert.That(await File.ReadAllTextAsync(Path.Combine(folder, "README.txt")), Does.Contain("població_tota is called poblaci_2").And.Contain("notes is cut"));
        Assert.That(await File.ReadAllLinesAsync(Path.Combine(folder, "edit_limits_long_text.csv")), Is.EqualTo(new[] { "fid,field,text", "1,notes," + new string('é', 200) }));
    }

    [Test]
    public async Task Csv_holds_one_type_and_no_formulas()
    {
        Assert.That(await File.ReadAllLinesAsync(await DownloadAsync("RESOURCEID=edit_limits.2&PROPERTYNAME=notes,geometry&OUTPUTFORMAT=csv")), Is.EqualTo(new[] { "fid,notes,longitude,latitude", "2,'=1+1,1,2" }));
        Assert.That((await RefusalAsync($"{Features}&TYPENAMES=wfs_places,wfs_plots&OUTPUTFORMAT=csv")).Text, Does.Contain("one feature type"));
        Assert.That((int?)(await XmlAsync($"{Features}&{AllPlaces}&OUTPUTFORMAT=csv&RESULTTYPE=hits")).Attribute("numberMatched"), Is.EqualTo(60));
    }

    private static async Task<JsonArray> ReadAsync(string path, string layer, params string[] options) =>
        (await Programs.RunAsync("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", (path.EndsWith(".zip", StringComparison.Ordinal) ? "/vsizip/" : "") + path, layer, .. options])).Json["features"]!.AsArray();

    private async Task<string> DownloadAsync(string query)
    {
        using var response = await Client.GetAsync($"{Features}&{query}");
        Assert.That(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return Scratch.Write(response.Content.Headers.ContentDisposition!.FileName!, await response.Content.ReadAsByteArrayAsync());
    }
}
