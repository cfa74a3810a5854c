using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class ClientTests : WfsFixture
{
    private string Address => $"{Server.Address}/wfs";

    [Test]
    public async Task Qgis_pages_through_a_layer_and_has_its_values_in_the_right_place()
    {
        var layer = await QgisAsync("wfs_places", "--page-size", "7", "--features", "1");
        Assert.That(((int)layer["count"]!, (int)layer["read"]!, (string?)layer["crs"], (string?)layer["geometryType"]), Is.EqualTo((60, 60, "EPSG:4326", "Point")));
        Assert.That(layer["bounds"].Deserialize<double[]>(), Is.EqualTo(new[] { Places.Min(p => p.X), Places.Min(p => p.Y), Places.Max(p => p.X), Places.Max(p => p.Y) }).Within(1e-12));
        var values = layer["features"]![0]!["values"]!;
        Assert.That(((string?)values["name"], (int?)values["beds"], (double?)values["depth"], (string?)values["seen"]), Is.EqualTo(("Place 1", Places[0].Beds, Places[0].Depth, "2024-07-01T01:00:00Z")));
    }

    [Test]
    public async Task Qgis_has_the_server_filter_by_expression_and_box()
    {
        var layer = await QgisAsync("wfs_places", "--filter", "beds * 2 > 7 AND kind ILIKE 'sch%' AND day > '2024-07-01'", "--box", "2,42,3.2,43", "--features", "60");
        Assert.That(
            layer["features"]!.AsArray().Select(feature => (string?)feature!["values"]!["name"]),
            Is.Not.Empty.And.EquivalentTo(Places.Where(p => p is { Beds: > 3, Kind: "school" or "School", Day.Day: > 1, X: <= 3.2 }).Select(p => p.Name)));
    }

    [Test]
    public async Task Qgis_reads_polygons_in_another_crs() =>
        Assert.That((await QgisAsync("wfs_plots", "--crs", "EPSG:4326"))["bounds"].Deserialize<double[]>(), Is.EqualTo(new[] { 2.8785, 42.4163, 2.9332, 42.4208 }).Within(0.001));

    [TestCase("1.0.0")]
    [TestCase("1.1.0")]
    public async Task Qgis_filters_in_the_older_versions(string version)
    {
        var layer = await QgisAsync("wfs_places", "--version", version, "--filter", "beds > 3", "--box", "2,42,3.2,43");
        var expected = Places.Where(p => p is { Beds: > 3, X: <= 3.2 }).ToList();
        Assert.That((int)layer["read"]!, Is.EqualTo(expected.Count));
        Assert.That(layer["bounds"].Deserialize<double[]>()![..2], Is.EqualTo(new[] { expected.Min(p => p.X), expected.Min(p => p.Y) }).Within(1e-12));
    }

    [Test]
    public async Task Owslib_reads_the_older_versions()
    {
        var answers = (await Programs.PythonAsync("owslib_wfs1.py", Address, "heimdall:wfs_places", "kind", "clinic")).Json;
        foreach (var answer in new[] { answers["1.0.0"]!, answers["1.1.0"]! })
        {
            Assert.That(answer["all"].Deserialize<string[]>(), Is.EqualTo(IdsOf(Places)));
            Assert.That(answer["western"].Deserialize<string[]>(), Is.EqualTo(IdsOf(Places.Where(p => p.X <= 3))));
            Assert.That(answer["filtered"].Deserialize<string[]>(), Is.EqualTo(IdsOf(Places.Where(p => p.Kind == "clinic"))));
        }
    }

    [TestCase("wfs_empty", 0)]
    [TestCase("wfs_table", 2)]
    [TestCase("wfs_mixed_areas", 2)]
    [TestCase("wfs_secret", 1, "--user", "responder", "--password", Shared.Password)]
    public async Task Qgis_opens(string name, int count, params string[] options) => Assert.That((int)(await QgisAsync(name, options))["read"]!, Is.EqualTo(count));

    [TestCase("wfs_places", "Point", 60)]
    [TestCase("wfs_plots", "Polygon", 5)]
    [TestCase("wfs_mixed_lines", "Multi Line String", 3)]
    [TestCase("wfs_table", "None", 2)]
    [TestCase("wfs_empty", ".*", 0)]
    public async Task Ogrinfo_knows_the_type_and_count(string name, string type, int count)
    {
        var outcome = (await Programs.RunAsync("ogrinfo", "-ro", "-so", $"WFS:{Address}", $"heimdall:{name}")).Succeeded();
        Assert.That(outcome.Output, Does.Match($"Geometry: {type}\nFeature Count: {count}\n"));
        Assert.That(outcome.Errors, Is.Empty);
    }

    [TestCase("2.0.0")]
    [TestCase("1.1.0")]
    [TestCase("1.0.0")]
    public async Task Ogr2ogr_pages_and_filters_by_attribute_and_box(string version)
    {
        var copy = (await Programs.RunAsync(
            "ogr2ogr", "-f", "GeoJSON", "/vsistdout/", $"WFS:{Address}?VERSION={version}", "heimdall:wfs_places", "--config", "OGR_WFS_PAGE_SIZE", "4", "-where", "beds > 2 AND kind <> 'clinic'", "-spat", "2", "42.2", "3.3", "43")).Json;
        var expected = Places.Where(p => p is { Beds: > 2, Kind: not (null or "clinic"), X: <= 3.3, Y: >= 42.2 }).ToList();
        Assert.That(copy["features"]!.AsArray().Select(feature => (string?)feature!["properties"]!["name"]), Is.EqualTo(expected.Select(p => p.Name)));
        Assert.That(copy["features"]![0]!["geometry"]!["coordinates"].Deserialize<double[]>(), Is.EqualTo(new[] { expected[0].X, expected[0].Y }).Within(1e-12));
    }

    [TestCase("gml32")]
    [TestCase("geojson&SRSNAME=EPSG:4326")]
    public async Task Gdal_reads_back_every_type_of_geometry(string format)
    {
        var csv = await Programs.RunAsync("ogr2ogr", "-f", "CSV", "/vsistdout/", $"WFS:{Address}?OUTPUTFORMAT={format}", "heimdall:wfs_mixed", "-lco", "GEOMETRY=AS_WKT");
        Assert.That(csv.Succeeded().Output.Split('\n').Where(line => line.StartsWith('"')).Select(line => line.Split('"')[1].Replace(".0", "", StringComparison.Ordinal)), Is.EqualTo(MixedShapes));
    }

    [Test]
    public async Task Owslib_describes_pages_filters_and_shows_refusals()
    {
        var answer = (await Programs.PythonAsync("owslib_wfs.py", Address, "heimdall:wfs_places", "kind", "clinic")).Json;
        string[]? Ids(string name) => answer[name].Deserialize<string[]>();
        var middle = (Places.Min(p => p.X) + Places.Max(p => p.X)) / 2;
        Assert.That((string?)answer["schema"]!["properties"]!["depth"], Is.EqualTo("double"));
        Assert.That(Ids("all"), Is.EqualTo(IdsOf(Places)));
        Assert.That(Ids("page"), Is.EqualTo(IdsOf(Places.Skip(2).Take(3))));
        Assert.That(Ids("western"), Is.EqualTo(IdsOf(Places.Where(p => p.X <= middle))));
        Assert.That(Ids("filtered"), Is.EqualTo(IdsOf(Places.Where(p => p.Kind == "clinic"))));
        Assert.That(Ids("posted"), Is.EqualTo(IdsOf(Places.Where(p => p.Kind == "clinic").Skip(1))));
        Assert.That((string?)answer["refusal"], Does.Contain("has no field"));
    }

    private async Task<JsonNode> QgisAsync(string name, params string[] options)
    {
        var layer = (await Programs.PythonAsync("qgis_wfs.py", [Address, $"heimdall:{name}", .. options])).Json;
        Assert.That((bool)layer["valid"]!, layer.ToString());
        Assert.That(layer["messages"].Deserialize<string[]>(), Has.None.StartWith("WFS"));
        return layer;
    }
}
