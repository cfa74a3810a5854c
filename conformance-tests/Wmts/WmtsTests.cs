using System.Net;
using System.Xml.Linq;
using Heimdall.ConformanceTests.OgcApi;
using Heimdall.ConformanceTests.Wms;
using SkiaSharp;

namespace Heimdall.ConformanceTests.Wmts;

internal sealed class WmtsTests : ApiFixture
{
    private const string Capabilities = "wmts?SERVICE=WMTS&REQUEST=GetCapabilities";

    // A later parameter replaces one of these.
    private const string GetTile =
        "wmts?SERVICE=WMTS&VERSION=1.0.0&REQUEST=GetTile&LAYER=api_fire&STYLE=default&FORMAT=image/png&TILEMATRIXSET=WebMercatorQuad&TILEMATRIX=10&TILEROW=378&TILECOL=520";

    private static readonly XNamespace Wmts = "http://www.opengis.net/wmts/1.0";
    private static readonly XNamespace Ows = "http://www.opengis.net/ows/1.1";

    [TestCase(Capabilities, 4)]
    [TestCase("wmts/1.0.0/WMTSCapabilities.xml", 4)]
    [TestCase("ows?service=wmts&request=getcapabilities&sections=Contents", 2)]
    public async Task The_capabilities_are_valid_and_offer_what_the_caller_may_see(string address, int sections)
    {
        var text = await Server.Anonymous.GetStringAsync(address);
        await OfficialSchemas.ValidateAsync(text, "wmts-1.0");
        var root = XElement.Parse(text);
        Assert.That(root.Elements().Count(), Is.EqualTo(sections));
        Assert.That(
            root.Descendants(Wmts + "Layer").Elements(Ows + "Identifier").Select(name => name.Value).ToList(),
            Is.SupersetOf(new[] { "api_fire", "api_grid", "api_impact" }).And.None.AnyOf("api_secret", "api_table"));
    }

    [Test]
    public async Task The_matrix_sets_have_the_registered_scales()
    {
        var sets = XElement.Parse(await Server.Anonymous.GetStringAsync(Capabilities)).Element(Wmts + "Contents")!.Elements(Wmts + "TileMatrixSet").Select(set => set.Element(Wmts + "TileMatrix")!).ToList();
        Assert.That(sets.Select(first => (double)first.Element(Wmts + "ScaleDenominator")!), Is.EqualTo(new[] { 559082264.0287178, 279541132.0143589 }).Within(1e-6));
        Assert.That(sets.Select(first => (int)first.Element(Wmts + "MatrixWidth")!), Is.EqualTo(new[] { 1, 2 }));
    }

    [TestCase("api_fire", "red blue")]
    [TestCase("api_grid", "grid")]
    [TestCase("api_impact", "default")]
    public async Task Every_advertised_template_style_time_and_legend_gives_an_image(string name, string styles)
    {
        var layer = XElement.Parse(await Server.Anonymous.GetStringAsync(Capabilities)).Descendants(Wmts + "Layer").Single(known => known.Element(Ows + "Identifier")!.Value == name);
        Assert.That(layer.Elements(Wmts + "Style").Elements(Ows + "Identifier").Select(style => style.Value), Is.EqualTo(styles.Split(' ')));
        var tiles =
            from template in layer.Elements(Wmts + "ResourceURL")
            from style in styles.Split(' ')
            from time in layer.Descendants(Wmts + "Value").Select(value => value.Value).DefaultIfEmpty("")
            select (Element: template, Address: template.Attribute("template")!.Value.Replace("{Style}", style, StringComparison.Ordinal).Replace("{Time}", time, StringComparison.Ordinal)
                .Replace("{TileMatrixSet}/{TileMatrix}/{TileRow}/{TileCol}", FireTile, StringComparison.Ordinal));
        foreach (var (element, address) in tiles.Concat(layer.Descendants(Wmts + "LegendURL").Select(legend => (legend, legend.Attributes().Last().Value))))
        {
            using var response = await SendAsync(address);
            Assert.That(response.Content.Headers.ContentType?.MediaType, Is.EqualTo(element.Attribute("format")!.Value), address);
            using var image = SKBitmap.Decode(await response.Content.ReadAsByteArrayAsync());
            Assert.That(image.Pixels.Distinct().Count(), Is.GreaterThan(1), address);
        }
    }

    [Test]
    public async Task Styles_and_times_each_have_their_own_tiles()
    {
        using SKBitmap whole = await TileAsync(GetTile), blue = await TileAsync(GetTile + "&STYLE=blue"), early = await TileAsync(GetTile + "&TIME=2024-07-01T10:00:00Z");
        Assert.That(SquaresIn(whole), Is.EqualTo((SKColors.Red, SKColors.Red)));
        Assert.That(SquaresIn(blue), Is.EqualTo((SKColors.Blue, SKColors.Blue)));
        Assert.That((SquaresIn(early).First, SquaresIn(early).Second.Alpha), Is.EqualTo((SKColors.Red, 0)));
        foreach (var same in new[] { $"wmts/1.0.0/api_fire/blue/2024-07-01/{FireTile}.png", FireMap + "?style=blue&time=2024-07-01&refresh=17" })
        {
            Assert.That(await Server.Anonymous.GetByteArrayAsync(same), Is.EqualTo(await Server.Anonymous.GetByteArrayAsync(GetTile + "&STYLE=blue&TIME=2024-07-01")));
        }
    }

    [TestCase(GetTile + "&LAYER=api_secret", 400, "InvalidParameterValue", "LAYER")]
    [TestCase(GetTile + "&STYLE=green", 400, "InvalidParameterValue", "STYLE")]
    [TestCase(GetTile + "&FORMAT=image/gif", 400, "InvalidParameterValue", "FORMAT")]
    [TestCase(GetTile + "&TIME=soon", 400, "InvalidParameterValue", "TIME")]
    [TestCase(GetTile + "&VERSION=2.0.0", 400, "InvalidParameterValue", "VERSION")]
    [TestCase(GetTile + "&TILEMATRIXSET=UTM", 400, "InvalidParameterValue", "TILEMATRIXSET")]
    [TestCase(GetTile + "&TILEMATRIX=23", 400, "InvalidParameterValue", "TILEMATRIX")]
    [TestCase(GetTile + "&TILEROW=1024", 400, "TileOutOfRange", "TILEROW")]
    [TestCase(GetTile + "&TILECOL=-1", 400, "TileOutOfRange", "TILECOL")]
    [TestCase(GetTile + "&TILECOL=x", 400, "InvalidParameterValue", "TILECOL")]
    [TestCase(GetTile + "&TILEROW=", 400, "MissingParameterValue", "TILEROW")]
    [TestCase(GetTile + "&REQUEST=GetFeatureInfo", 400, "OperationNotSupported", "GetFeatureInfo")]
    [TestCase(Capabilities + "&AcceptVersions=2.0.0", 400, "VersionNegotiationFailed", null)]
    [TestCase("wmts/1.0.0/api_fire/default/WorldCRS84Quad/0/0/2.png", 404, "TileOutOfRange", "TILECOL")]
    [TestCase("private/wmts/1.0.0/api_fire/default/WorldCRS84Quad/0/0/1.png", 401, "NoApplicableCode", null)]
    public async Task A_mistake_gets_a_valid_report_with_its_code_and_locator(string address, HttpStatusCode status, string code, string? locator)
    {
        using var response = await SendAsync(address);
        var text = await response.Content.ReadAsStringAsync();
        var failure = XElement.Parse(text).Element(Ows + "Exception")!;
        Assert.That((response.StatusCode, (string?)failure.Attribute("exceptionCode"), (string?)failure.Attribute("locator")), Is.EqualTo((status, code, locator)));
        if (status != HttpStatusCode.BadRequest)
        {
            await OfficialSchemas.ValidateAsync(text, "wmts-1.0");
        }
    }

    [TestCase("WebMercatorQuad")]
    [TestCase("WorldCRS84Quad")]
    public async Task Gdal_puts_the_tiles_in_their_place(string set)
    {
        var (warped, png) = (Scratch.PathFor("map.tif"), Scratch.PathFor("map.png"));
        (await Programs.RunAsync(
            "gdalwarp",
            ["--config", "GDAL_ENABLE_WMS_CACHE", "NO", "-t_srs", "EPSG:4326", "-te", "2.8", "42.4", "2.9", "42.5", "-ts", "100", "100",
                $"WMTS:{Server.Address}/wmts/1.0.0/WMTSCapabilities.xml,layer=api_fire,tilematrixset={set},zoom_level=11", warped])).Succeeded();
        (await Programs.RunAsync("gdal_translate", warped, png)).Succeeded();
        using var map = SKBitmap.Decode(png);
        var inked = map.Inked();
        Assert.That(new[] { inked.Left, inked.Top, inked.Right, inked.Bottom }, Is.EqualTo(new[] { 20, 10, 90, 90 }).Within(1));
        Assert.That((map.GetPixel(35, 25), map.GetPixel(75, 75), map.GetPixel(75, 25).Alpha), Is.EqualTo((SKColors.Red, SKColors.Red, 0)));
    }
}
