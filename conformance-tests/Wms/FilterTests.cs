using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class FilterTests
{
    private const string Layer = "wms_zones";
    private const string IsB = "<Filter><PropertyIsEqualTo><PropertyName>name</PropertyName><Literal>b</Literal></PropertyIsEqualTo></Filter>";
    private const string InTheEast = """
        <ogc:Filter><ogc:BBOX><ogc:PropertyName>geometry</ogc:PropertyName>
        <gml:Box srsName='EPSG:3857'><gml:coordinates>321600,5228000 322000,5229000</gml:coordinates></gml:Box></ogc:BBOX></ogc:Filter>
        """;

    [OneTimeSetUp]
    public Task Load() => LoadAsync(Layer, "name;depth", [$"{Square(2.8, 42.4, 2.86, 42.5)};a;1", $"{Square(2.82, 42.4, 2.88, 42.5)};b;2", $"{Square(2.84, 42.4, 2.9, 42.5)};c;3"]);

    [TestCase("CQL_FILTER", "depth < 3", "a b", 0, 80)]
    [TestCase("CQL_FILTER", "INCLUDE", "a b c", 0, 100)]
    [TestCase("CQL_FILTER", "name = 'x;y'", "", 0, 0)]
    [TestCase("FILTER", IsB, "b", 20, 80)]
    [TestCase("FILTER", InTheEast, "c", 40, 100)]
    [TestCase("FEATUREID", $"{Layer}.2,{Layer}.3", "b c", 20, 100)]
    public async Task A_filter_limits_what_is_drawn_and_what_a_click_finds(string key, string filter, string names, int left, int right)
    {
        var inked = (await DrawAsync($"LAYERS={Layer}&{Valley}&{key}={Uri.EscapeDataString(filter)}")).Inked();
        Assert.That(new[] { inked.Left, inked.Right }, Is.EqualTo(new[] { left, right }).Within(1));
        Assert.That(await NamesAtAsync(Layer, $"{key}={Uri.EscapeDataString(filter)}"), Is.EqualTo(names));
    }

    [TestCase("CQL_FILTER=name='a';name='c'", "a c")]
    [TestCase($"FILTER=({IsB})()&CQL_FILTER=depth>1", "b c")]
    public async Task Each_layer_may_have_its_own_filter(string filters, string names) => Assert.That(await NamesAtAsync($"{Layer},{Layer}", filters), Is.EqualTo(names));

    [TestCase("CQL_FILTER=height>1", "no field 'height'")]
    [TestCase("CQL_FILTER=depth>", "")]
    [TestCase("CQL_FILTER=depth>1;depth>2", "2 filters for 1 layer")]
    [TestCase("FILTER=depth>1", "use CQL_FILTER")]
    [TestCase("FILTER=<Filter><Maybe/></Filter>", "Maybe")]
    [TestCase("FEATUREID=roads.1", "not in LAYERS")]
    [TestCase("FEATUREID=first", "ids such as")]
    [TestCase("SLD_BODY=<StyledLayerDescriptor>", "not well-formed")]
    [TestCase("SLD_BODY=<StyledLayerDescriptor><UserLayer/></StyledLayerDescriptor>", "UserLayer")]
    public async Task What_is_not_understood_is_refused_and_never_ignored(string mistake, string message) =>
        Assert.That((await RefusalAsync($"{GetMap}LAYERS={Layer}&{Valley}&{mistake}")).Value, Does.Contain(message));

    [TestCase("", "#ff0000ff")]
    [TestCase($"LAYERS={Layer}", "#ffff0000")]
    [TestCase($"LAYERS=heimdall:{Layer}&STYLES=blue", "#ff0000ff")]
    public async Task A_style_that_comes_with_the_request_is_the_map_or_a_library_for_it(string layers, string colour)
    {
        static string Style(string name, string fill) => $"<UserStyle><Name>{name}</Name><FeatureTypeStyle><Rule>{Filled(fill)}</Rule></FeatureTypeStyle></UserStyle>";
        var sld = $"""
            <StyledLayerDescriptor><NamedLayer><Name>{Layer}</Name><LayerFeatureConstraints><FeatureTypeConstraint>{IsB}</FeatureTypeConstraint></LayerFeatureConstraints>
            {Style("red", "#ff0000")}{Style("blue", "#0000ff")}</NamedLayer></StyledLayerDescriptor>
            """;
        using var map = await DrawAsync($"{layers}&{Valley}&SLD_BODY={Uri.EscapeDataString(sld)}");
        Assert.That((map.GetPixel(50, 50).ToString(), map.GetPixel(10, 50).Alpha), Is.EqualTo((colour, 0)));
    }

    [Test]
    public async Task Areas_are_filled_by_default_and_their_legend_shows_a_line_as_an_outline()
    {
        Assert.That((await DrawAsync($"LAYERS={Layer}&{Valley}&TRANSPARENT=FALSE")).GetPixel(10, 50), Is.Not.EqualTo(SKColors.White));
        using var swatch = await ImageAsync($"wms?REQUEST=GetLegendGraphic&LAYER={Layer}&TRANSPARENT=TRUE&RULE=edge&{Sent("<Name>edge</Name><LineSymbolizer><Stroke/></LineSymbolizer>")}");
        Assert.That((swatch.Inked().Height, swatch.GetPixel(12, 10).Alpha), Is.EqualTo((16, 0)));
    }

    [Test]
    public async Task A_sent_style_has_a_legend_and_is_told_what_it_does_not_get()
    {
        var style = Sent(Filled("#00ff00") + "<VendorOption name='glòw&#10;'/>");
        Assert.That(await WarningAsync($"{GetMap}LAYERS={Layer}&{Valley}&{style}"), Does.StartWith("199 - \"Line 3 of the style: VendorOption 'gl?w"));
        Assert.That((await ImageAsync($"wms?REQUEST=GetLegendGraphic&LAYER={Layer}&{style}")).GetPixel(16, 14), Is.EqualTo(SKColors.Lime));
    }
}
