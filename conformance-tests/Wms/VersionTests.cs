using System.Net;
using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

/// <summary>WMS 1.1.1, the formats of images, and the styles of exceptions.</summary>
internal sealed class VersionTests
{
    private const string Leaflet = "wms?service=WMS&request=GetMap&layers=wms_old&styles=&format=image%2Fjpeg&transparent=false&version=1.1.1&width=100&height=100";
    private const string Older = $"{Leaflet}&srs=EPSG:4326&{Valley}";

    [OneTimeSetUp]
    public Task Load() => LoadAsync("wms_old", "name", [$"{Square(2.81, 42.46, 2.85, 42.49)};Requesens"], "--style", Sld("red", Filled("#ff0000")));

    [TestCase("0.0.0", "1.1.1", "application/vnd.ogc.wms_xml")]
    [TestCase("1.2.0", "1.1.1", "application/vnd.ogc.wms_xml")]
    [TestCase("2.0.0", "1.3.0", "text/xml")]
    public async Task The_version_is_negotiated(string asked, string given, string mediaType)
    {
        using var response = await GetAsync($"{GetCapabilities}&VERSION={asked}");
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain($"Capabilities version=\"{given}\""));
        Assert.That(response.Content.Headers.ContentType?.MediaType, Is.EqualTo(mediaType));
    }

    [TestCase(Older)]
    [TestCase($"{Older}&version=1.1.0")]
    [TestCase($"{Leaflet}&srs=EPSG%3A3857&bbox=311695,5221100,322827,5236174")]
    public async Task Leaflets_defaults_give_a_map_with_east_first(string address)
    {
        using var map = await ImageAsync(address);
        Assert.That(new[] { map.GetPixel(30, 25).Green, map.GetPixel(70, 70).Green }, Is.EqualTo(new[] { 0, 255 }).Within(5));
    }

    [Test]
    public async Task A_pixel_is_named_by_x_and_y() => Assert.That(await TextAsync($"{Older}&request=GetFeatureInfo&query_layers=wms_old&x=30&y=25"), Does.Contain("Requesens"));

    [TestCase("srs=EPSG:1", "InvalidSRS")]
    [TestCase("layers=nothing&exceptions=unknown", "LayerNotDefined")]
    [TestCase("format=image/bmp&exceptions=application/vnd.ogc.se_inimage", "InvalidFormat")]
    public async Task A_report_has_the_form_of_its_version(string mistake, string code)
    {
        using var response = await GetAsync($"{Older}&{mistake}");
        var report = await response.Content.ReadAsStringAsync();
        await OfficialSchemas.ValidateByDoctypeAsync(report);
        Assert.That((response.StatusCode, response.Content.Headers.ContentType?.MediaType), Is.EqualTo((HttpStatusCode.BadRequest, "application/vnd.ogc.se_xml")));
        Assert.That(report, Does.Contain($"code=\"{code}\""));
    }

    [TestCase($"{GetMap}{Valley}&EXCEPTIONS=BLANK", "#00000000", false)]
    [TestCase($"{GetMap}{Valley}&EXCEPTIONS=BLANK&TRANSPARENT=FALSE&BGCOLOR=0x0000FF", "#ff0000ff", false)]
    [TestCase($"{GetMap}BBOX=1,1,0,0&EXCEPTIONS=INIMAGE", "#00000000", true)]
    [TestCase($"{Older}&format=image/png&exceptions=application/vnd.ogc.se_blank", "#ffffffff", false)]
    [TestCase($"{Older}&format=image/png&exceptions=application/vnd.ogc.se_inimage", "#ffffffff", true)]
    public async Task A_mistake_can_be_an_image_with_the_background_asked_for(string request, string background, bool hasMessage)
    {
        using var image = await ImageAsync($"{request}&LAYERS=nothing&WIDTH=300");
        Assert.That((image.Width, image.Height, image.GetPixel(299, 99).ToString(), image.Pixels.Distinct().Count() > 1), Is.EqualTo((300, 100, background, hasMessage)));
    }

    [TestCase("image/png; mode=8bit")]
    [TestCase("image/png8")]
    public async Task An_8_bit_map_has_a_palette_and_the_same_picture(string format)
    {
        using var response = await GetAsync($"{GetMap}LAYERS=wms_old&{Valley}&FORMAT={Uri.EscapeDataString(format)}");
        var png = await response.Content.ReadAsByteArrayAsync();
        Assert.That((response.Content.Headers.ContentType?.ToString(), png[24], png[25]), Is.EqualTo((format, 8, 3)));
        Assert.That(SKBitmap.Decode(png).Bytes, Is.EqualTo((await DrawAsync($"LAYERS=wms_old&{Valley}")).Bytes));
    }

    [TestCase("1.1.1")]
    [TestCase("1.3.0")]
    public async Task Gdal_finds_the_layer_in_the_capabilities_and_reads_it(string version)
    {
        var listing = (await Programs.RunAsync("gdalinfo", $"WMS:{(await Shared.ServerAsync()).Address}/wms?SERVICE=WMS&VERSION={version}&REQUEST=GetCapabilities")).Succeeded().Output;
        var (source, png) = (listing.Split('\n').Single(line => line.Contains("LAYERS=wms_old&", StringComparison.Ordinal)).Split('=', 2)[1], Scratch.PathFor("map.png"));
        (await Programs.RunAsync("gdal_translate", "-q", "-of", "PNG", "-outsize", "40", "30", source + "&FORMAT=image/png", png)).Succeeded();
        Assert.That(source, Does.Contain($"VERSION={version}"));
        Assert.That(SKBitmap.Decode(png).Pixels.Count(pixel => pixel == SKColors.Red), Is.GreaterThan(1100));
    }
}
