namespace Heimdall.ConformanceTests.Jobs;

internal sealed class UploadTests
{
    // One cell of 0.1 degrees, where the fire is.
    private const string Grid = "ncols 1\nnrows 1\nxllcorner 2\nyllcorner 42\ncellsize 0.1\n1.5\n";

    [TestCase("gpkg")]
    [TestCase("fgb")]
    [TestCase("kml")]
    [TestCase("gml")]
    [TestCase("asc")]
    [TestCase("tif")]
    public async Task A_format_is_recognised_by_its_content(string extension)
    {
        var file = extension == "asc" ? Scratch.Write("fire.asc", Grid) : Scratch.PathFor($"fire.{extension}");
        if (extension != "asc")
        {
            (await (extension == "tif"
                ? Programs.RunAsync("gdal_translate", Scratch.Write("fire.asc", Grid), file)
                : Programs.RunAsync("ogr2ogr", file, Scratch.Write("fire.geojson", JobApi.Fire)))).Succeeded();
        }

        var data = $$"""{"encoding":"base64","value":"{{Convert.ToBase64String(File.ReadAllBytes(file))}}"}""" + (extension is "asc" or "tif" ? ""","hazard-crs":"EPSG:4326","measure":"depth" """ : "");
        using var client = (await Shared.ServerAsync()).As("operator", Shared.Password);
        var results = await client.ExecuteAsync("impact-summary", JobApi.Assessment($"upload_{extension}").Replace(JobApi.Fire, data, StringComparison.Ordinal)).JsonAsync();
        Assert.That((double?)results["summary"]!["value"]!["people_at_risk"], Is.EqualTo(5));
    }
}
