using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class GetMapTests
{
    private const string Red = $"LAYERS=wms_red&{Valley}";

    [OneTimeSetUp]
    public Task Load() => Task.WhenAll(
        LoadAsync("wms_red", "n", ["POLYGON((2.81 42.46,2.85 42.46,2.85 42.49,2.81 42.49,2.81 42.46),(2.82 42.47,2.83 42.47,2.83 42.48,2.82 42.48,2.82 42.47));1"], "--style", Sld("red", Filled("#ff0000"))),
        LoadAsync("wms_blue", "n", [$"{Square(2.8, 42.4, 2.9, 42.5)};1"], "--style", Sld("blue", Filled("#0000ff"))));

    [TestCase(Valley)]
    [TestCase("CRS=EPSG:4326&BBOX=42.4,2.8,42.5,2.9")]
    [TestCase("crs=epsg:4326&bbox=42.4,2.8,42.5,2.9&styles=")]
    [TestCase("CRS=EPSG:4258&BBOX=42.4,2.8,42.5,2.9")]
    [TestCase("BBOX=0.28E+1,424e-1,0.29E%2B1,4.25E1&UNKNOWN=1&TILED=true")]
    public async Task The_box_bounds_the_outer_edges_of_the_pixels(string view)
    {
        using var map = await DrawAsync($"LAYERS=wms_red&{view}");
        var solid = map.Pixels.Count(pixel => pixel.Alpha > 127);
        Assert.That((solid, map.GetPixel(10, 10), map.GetPixel(49, 39).Red, map.GetPixel(25, 25).Alpha), Is.EqualTo((1100, SKColors.Red, 255, 0)));
    }

    [Test]
    public async Task A_map_stretches_to_any_size()
    {
        using var map = await DrawAsync("LAYERS=wms_red&BBOX=2.83,42.46,2.87,42.49&WIDTH=8&HEIGHT=5");
        Assert.That((map.Width, map.Height, map.Inked()), Is.EqualTo((8, 5, new SKRectI(0, 0, 4, 5))));
    }

    [TestCase("wms_blue,wms_red", "", "#ffff0000")]
    [TestCase("wms_red,wms_blue", ",", "#ff0000ff")]
    [TestCase("wms_blue,heimdall:wms_red", "blue,", "#ffff0000")]
    [TestCase("wms_blue,wms_red", "default,red", "#ffff0000")]
    public async Task The_first_layer_is_the_lowest(string layers, string styles, string colour) =>
        Assert.That((await DrawAsync($"LAYERS={layers}&STYLES={styles}&{Valley}")).GetPixel(40, 20).ToString(), Is.EqualTo(colour));

    [TestCase("TRANSPARENT=FALSE", "#ffffffff")]
    [TestCase("TRANSPARENT=false&BGCOLOR=0x00FF00", "#ff00ff00")]
    [TestCase("FORMAT=image/jpeg", "#ffffffff")]
    public async Task The_background_is_as_asked(string parameters, string colour) =>
        Assert.That((await DrawAsync($"{Red}&{parameters}")).GetPixel(90, 90).ToString(), Is.EqualTo(colour));

    [TestCase("BBOX=10,10,11,11")]
    [TestCase("BBOX=400,100,500,200")]
    [TestCase("CRS=EPSG:3857&BBOX=3e7,3e7,4e7,4e7")]
    [TestCase("CRS=EPSG:25831&BBOX=9e9,9e9,9.1e9,9.1e9")]
    public async Task A_box_beyond_the_data_or_the_CRS_is_blank(string view) => Assert.That((await DrawAsync($"LAYERS=wms_blue&{view}")).Inked().IsEmpty);

    [TestCase("ows?")]
    [TestCase("wms?")]
    public async Task A_map_is_not_kept_by_clients_and_needs_no_service(string path)
    {
        using var response = await GetAsync(GetMap.Replace("wms?", path, StringComparison.Ordinal) + Red);
        Assert.That((response.Content.Headers.ContentType?.MediaType, response.Headers.CacheControl?.NoCache), Is.EqualTo(("image/png", true)));
    }

    [TestCase("VERSION=", "MissingParameterValue")]
    [TestCase("VERSION=9.9.9", "InvalidParameterValue")]
    [TestCase("REQUEST=GetCoffee", "OperationNotSupported")]
    [TestCase("LAYERS=wms_red,nothing%00%3C", "LayerNotDefined")]
    [TestCase("STYLES=blue", "StyleNotDefined")]
    [TestCase("STYLES=red,red", "InvalidParameterValue")]
    [TestCase("CRS=EPSG:99999", "InvalidCRS")]
    [TestCase("CRS=Mars", "InvalidCRS")]
    [TestCase("FORMAT=image/bmp", "InvalidFormat")]
    [TestCase("BBOX=3,42,2,43", "InvalidParameterValue")]
    [TestCase("BBOX=2,42,2,43", "InvalidParameterValue")]
    [TestCase("BBOX=2,42,NaN,43", "InvalidParameterValue")]
    [TestCase("BBOX=-1e308,-1e308,1e308,1e308", "InvalidParameterValue")]
    [TestCase("WIDTH=0", "InvalidParameterValue")]
    [TestCase("HEIGHT=8193", "InvalidParameterValue")]
    [TestCase("BGCOLOR=red", "InvalidParameterValue")]
    [TestCase("DPI=1000000", "InvalidParameterValue")]
    [TestCase("SLD=style.sld", "OperationNotSupported")]
    public async Task A_mistake_gets_its_code(string mistake, string code) =>
        Assert.That((string?)(await RefusalAsync($"{GetMap}{Red}&{mistake}")).Attribute("code"), Is.EqualTo(code));
}
