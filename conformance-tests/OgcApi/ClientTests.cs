using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.OgcApi;

internal sealed class ClientTests : ApiFixture
{
    [TestCase(35)]
    [TestCase(2, "-spat", "2.8", "42.48", "2.82", "42.5")]
    [TestCase(5, "-where", "beds = 9")]
    public async Task Gdal_reads_all_the_pages_and_filters(int count, params string[] options)
    {
        var read = await Programs.RunAsync("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", $"OAPIF:{Server.Address}/ogcapi", "api_spots", .. options]);
        Assert.That(read.Json["features"]!.AsArray().Count(feature => options is not ["-spat", ..] || feature!["geometry"] is not null), Is.EqualTo(count));
        Assert.That(read.Errors, Is.Empty);
    }

    [Test]
    public async Task OwsLib_reads_features_and_tiles()
    {
        var png = Scratch.PathFor("tile.png");
        var report = (await Programs.PythonAsync("owslib_api.py", Server.Address, "api_spots", "beds = 9", "api_fire", FireTile, png)).Json;
        Assert.That(((string?)report["title"], (int?)report["matched"], (string?)report["first"]), Is.EqualTo(("api_spots", 5, "West of the line")));
        Assert.That(report["queryables"]!.ToJsonString(), Is.EqualTo("""["geometry","name","beds","seen"]"""));
        Assert.That(report["styles"]!.ToJsonString(), Is.EqualTo("""["red","blue"]"""));
        using var tile = SkiaSharp.SKBitmap.Decode(png);
        Assert.That(SquaresIn(tile), Is.EqualTo((SkiaSharp.SKColors.Red, SkiaSharp.SKColors.Red)));
    }

    [Test]
    public async Task Qgis_reads_features_and_draws_them_and_every_kind_of_tile_in_the_same_place()
    {
        var report = (await Programs.PythonAsync("qgis_api.py", Server.Address, "api_fire")).Json;
        Assert.That(report["times"]!.ToJsonString(), Is.EqualTo("""["2024-07-01T10:00:00Z","2024-07-02T10:00:00Z"]"""));
        Assert.That(report["inked"]!.AsObject(), Has.Count.EqualTo(5));
        foreach (var (source, edges) in report["inked"]!.AsObject())
        {
            Assert.That((edges as JsonArray)?.Select(edge => (double)edge!), Is.EqualTo(new[] { 2.82, 42.41, 2.89, 42.49 }).Within(0.002), source);
        }
    }
}
