using System.Net;
using SkiaSharp;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Publishing;

/// <summary>The one download that gives QGIS an assessment's layers, styled.</summary>
internal sealed class LayerDefinitionTests
{
    private static readonly string Fire = File(
        "fire", (Box(10.1, 0.1, 10.5, 0.5), """ "time":"2024-07-01T12:00Z" """), (Box(10.1, 0.1, 10.9, 0.9), """ "time":"2024-07-01T18:00Z" """));

    private static readonly string Places = File("places", (Point(10.305, 0.405), ""), (Line(10.6, 0.705, 10.8, 0.705), ""), (Box(10.6, 0.2, 10.8, 0.3), ""));

    private Server server = null!;

    [OneTimeSetUp]
    public async Task AssessAFire()
    {
        server = await Shared.ServerAsync();
        await SummaryAsync("défini", "--hazard", Fire, "--assets", Places, "--gois", File("zones", (Box(10.02, 0.6, 10.4, 0.98), "")));
    }

    [TestCase("features", "places at risk (points) WFS", "places at risk (lines) WFS", "places at risk (areas) WFS", "places of interest WFS", "hazard WFS")]
    [TestCase("maps", "places at risk wms", "places of interest wms", "hazard wms")]
    public async Task QGIS_opens_it_and_draws_the_colours_that_the_server_does(string form, params string[] expected)
    {
        var (definition, picture) = (Scratch.Write("fire.qlr", await server.Anonymous.GetByteArrayAsync($"qgis/défini.qlr?as={form}")), Scratch.PathFor("fire.png"));

        var layers = (await Programs.PythonAsync("qgis_definition.py", definition, picture, "10,0,11,1", "100")).Json;

        Assert.That(layers.AsArray().Select(layer => $"{layer}"), Is.EqualTo(expected.Select(layer => $"défini: {layer} True")));
        using var inQgis = SKBitmap.Decode(picture);
        using var onServer = SKBitmap.Decode(await server.Anonymous.GetByteArrayAsync(
            "wms?version=1.3.0&request=GetMap&layers=défini_hazard,défini_gois,défini_places&styles=&crs=CRS:84&bbox=10,0,11,1&width=100&height=100&format=image/png"));
        (int X, int Y)[] spots = [(20, 80), (70, 50), (30, 59), (70, 29), (70, 75), (25, 25), (95, 95)];
        Assert.That(spots.Select(spot => onServer.GetPixel(spot.X, spot.Y)).Distinct().Count(), Is.GreaterThanOrEqualTo(5));
        foreach (var (x, y) in spots)
        {
            var (seen, meant) = (inQgis.GetPixel(x, y), onServer.GetPixel(x, y));
            Assert.That(new int[] { seen.Red, seen.Green, seen.Blue }, Is.EqualTo(new int[] { meant.Red, meant.Green, meant.Blue }).Within(12), $"at {x}, {y}");
        }
    }

    [Test]
    public async Task That_of_a_private_assessment_is_hidden_and_points_to_the_private_addresses()
    {
        (await Shared.RunAsync("assess", "--name", "undisclosed", "--hazard", Fire)).Succeeded();

        Assert.That((await server.Anonymous.GetAsync("qgis/undisclosed.qlr")).StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
        Assert.That(await server.As("responder", Shared.Password).GetStringAsync("qgis/undisclosed.qlr"), Does.Contain($"url='{server.Address}/private/wfs'").And.Not.Contain(Shared.Password));
    }
}
