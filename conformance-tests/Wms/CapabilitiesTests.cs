using System.Net;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class CapabilitiesTests
{
    [OneTimeSetUp]
    public async Task Load()
    {
        await Task.WhenAll(
            LoadAsync("wms_estació", "name", ["POINT(489000 4696000);one"], "--crs", "EPSG:25831"),
            RunAsync("import", Scratch.Write("wms_secret.csv", "lon,lat\n2.85,42.45"), "--crs", "EPSG:4326", "--style", Sld("covert", "<Title>Informers</Title><PointSymbolizer/>")));
        await RunAsync("style", "set", "wms_estació", "places");
    }

    [TestCase("")]
    [TestCase("&VERSION=100.0.0")]
    [TestCase("&VERSION=1.3.0&FORMAT=unknown")]
    public async Task The_capabilities_are_valid(string parameters)
    {
        var capabilities = await TextAsync(GetCapabilities + parameters);
        await OfficialSchemas.ValidateAsync(capabilities, "wms-1.3");
        Assert.That(capabilities, Does.Contain("version=\"1.3.0\"").And.Contain("xsi:schemaLocation"));
    }

    [Test]
    public async Task Every_named_layer_is_queryable() => Assert.That(
        XElement.Parse(await TextAsync(GetCapabilities)).Descendants(Ns + "Layer").Where(layer => layer.Element(Ns + "Name") is not null).Select(layer => (int?)layer.Attribute("queryable")),
        Is.Not.Empty.And.All.EqualTo(1));

    [Test]
    public async Task A_single_point_has_a_box_in_each_CRS_and_the_root_lists_them()
    {
        var layer = LayerIn(await TextAsync(GetCapabilities), "wms_estació")!;
        var boxes = layer.Elements(Ns + "BoundingBox").ToDictionary(box => (string)box.Attribute("CRS")!, box => string.Join(',', box.Attributes().Skip(1).Select(corner => corner.Value)));
        Assert.That(boxes.Keys, Is.EquivalentTo(new[] { "CRS:84", "EPSG:4326", "EPSG:3857", "EPSG:25831" }).And.SubsetOf(layer.Parent!.Elements(Ns + "CRS").Select(crs => crs.Value)));
        foreach (var (crs, box) in boxes)
        {
            Assert.That((await DrawAsync($"LAYERS=wms_estació&CRS={crs}&BBOX={box}")).GetPixel(50, 50).Alpha, Is.EqualTo(255), crs);
        }
    }

    [Test]
    public async Task A_legend_link_gives_an_image_of_the_size_declared_whatever_a_client_adds()
    {
        var legend = LayerIn(await TextAsync(GetCapabilities), "wms_estació")!.Descendants(Ns + "LegendURL").Single();
        var link = legend.Element(Ns + "OnlineResource")!.Attributes().Single(attribute => attribute.Name.LocalName == "href").Value;
        foreach (var address in new[] { link, $"{link}&{Valley}", $"{link}&{Valley}&WIDTH=900&HEIGHT=200", "wms?REQUEST=GetLegendGraphic&LAYER=wms_estació" })
        {
            using var image = await ImageAsync(address);
            Assert.That((image.Width, image.Height), Is.EqualTo(((int)legend.Attribute("width")!, (int)legend.Attribute("height")!)), address);
        }

        using var swatch = await ImageAsync($"{link}&RULE=Place&WIDTH=30&HEIGHT=30");
        Assert.That((swatch.Width, swatch.GetPixel(15, 15).ToString()), Is.EqualTo((30, "#ff404040")));
    }

    [TestCase($"{GetMap}{Valley}&LAYERS=?")]
    [TestCase($"{GetMap}{Valley}&LAYERS=?&STYLES=wrong")]
    [TestCase($"{GetFeatureInfo}{Valley}&LAYERS=?&QUERY_LAYERS=?&I=50&J=50")]
    [TestCase("wms?REQUEST=GetLegendGraphic&LAYER=?&STYLE=covert")]
    public async Task A_private_layer_is_refused_exactly_as_a_missing_one(string request)
    {
        async Task<string> Refusal(string name) => (await RefusalAsync(request.Replace("=?", "=" + name, StringComparison.Ordinal))).ToString().Replace(name, "", StringComparison.Ordinal);
        Assert.That(await Refusal("wms_secret"), Is.EqualTo(await Refusal("wms_absent")));
    }

    [Test]
    public async Task A_private_layer_and_its_style_are_offered_only_to_those_signed_in()
    {
        Assert.That(await TextAsync(GetCapabilities), Does.Not.Contain("wms_secret").And.Not.Contain("covert"));
        Assert.That((await RefusalAsync($"{GetMap}{Valley}&LAYERS=wms_estació&STYLES=covert")).Attribute("code")!.Value, Is.EqualTo("StyleNotDefined"));
        Assert.That((await GetAsync("private/" + GetCapabilities)).StatusCode, Is.EqualTo(HttpStatusCode.Unauthorized));

        using var responder = (await Shared.ServerAsync()).As("responder", Shared.Password);
        var layer = LayerIn(await responder.GetStringAsync("private/" + GetCapabilities), "wms_secret");
        Assert.That(layer?.ToString(SaveOptions.DisableFormatting), Does.Contain("covert").And.Contain("/private/wms?"));
        Assert.That((await responder.GetAsync($"{GetMap}{Valley}&LAYERS=wms_secret")).StatusCode, Is.EqualTo(HttpStatusCode.OK));
    }
}
