using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class ClientTests
{
    [OneTimeSetUp]
    public Task Load() => LoadAsync("wms_client", "name", [$"{Square(2.81, 42.46, 2.85, 42.49)};Requesens"], "--style", Sld("red", Filled("#ff0000")));

    [TestCase("EPSG:4326", "2.8,42.4,2.9,42.5", "2.83,42.47", new[] { 40, 40, 200, 160 })]
    [TestCase("EPSG:3857", "310000,5220000,330000,5240000", "315000,5232000", new[] { 56, 107, 145, 198 })]
    public async Task Qgis_draws_a_layer_in_its_place_and_identifies_it(string crs, string box, string click, int[] edges)
    {
        var png = Scratch.PathFor("map.png");
        var report = (await Programs.PythonAsync("qgis_wms.py", await AddressAsync(), "wms_client", png, "--crs", crs, $"--box={box}", $"--identify={click}")).Json;
        using var map = SKBitmap.Decode(png);
        var inked = map.Inked();
        Assert.That(new[] { inked.Left, inked.Top, inked.Right, inked.Bottom }, Is.EqualTo(edges).Within(1));
        Assert.That((string?)report["html"], Does.Contain("Requesens"));
        Assert.That((string?)report["features"]![0]!["name"], Is.EqualTo("Requesens"));
    }

    [TestCase("1.1.1")]
    [TestCase("1.3.0")]
    public async Task OwsLib_reads_the_capabilities_a_map_a_feature_and_a_refusal(string version)
    {
        var png = Scratch.PathFor("map.png");
        var report = (await Programs.PythonAsync("owslib_wms.py", await AddressAsync(), "wms_client", png, version)).Json;
        using var map = SKBitmap.Decode(png);
        Assert.That(report["bounds"]!.AsArray().Select(edge => (double)edge!), Is.EqualTo(new[] { 2.81, 42.46, 2.85, 42.49 }));
        Assert.That(map.Pixels, Is.All.EqualTo(SKColors.Red));
        Assert.That(((string?)report["styles"]![0], (string?)report["info"]!["features"]![0]!["properties"]!["name"]), Is.EqualTo(("red", "Requesens")));
        Assert.That((string?)report["refusal"], Does.Contain("There is no layer 'no_such_layer'"));
    }

    private static async Task<string> AddressAsync() => (await Shared.ServerAsync()).Address + "/wms";
}
