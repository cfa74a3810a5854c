using System.Text.Json.Nodes;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class GetFeatureInfoTests
{
    private const string Markup = "<script>alert(1)</script> & Cantallops";
    private const string Ask = $"{GetFeatureInfo}LAYERS=wms_info&QUERY_LAYERS=wms_info&{Valley}&I=80&J=20&";

    [OneTimeSetUp]
    public async Task Load()
    {
        await LoadAsync("wms_info", "name;eta_hours", [
            $"{Square(2.81, 42.41, 2.85, 42.45)};second;2", $"{Square(2.82, 42.42, 2.83, 42.43)};first;0", $"{Square(2.81, 42.41, 2.87, 42.47)};third;30",
            $"POINT(2.8805 42.4795);{Markup};1", "LINESTRING(2.8 42.49,2.9 42.49);road;1"]);
        await RunAsync("style", "set", "wms_info", "hazard-time");
    }

    [TestCase("I=25&J=75", "first")]
    [TestCase("I=25&J=75&FEATURE_COUNT=10", "first second third")]
    [TestCase("I=25&J=75&FEATURE_COUNT=2", "first second")]
    [TestCase("I=25&J=75&FEATURE_COUNT=nonsense", "first")]
    [TestCase("I=31&J=75&FEATURE_COUNT=10", "second third")]
    [TestCase("I=72&J=60", "")]
    [TestCase("I=40&J=13", "road")]
    [TestCase("I=40&J=19", "")]
    public async Task A_click_finds_what_is_drawn_there_from_the_top_down(string click, string names) =>
        Assert.That(string.Join(' ', (await IdentifyAsync("wms_info", $"{Valley}&{click}")).Select(feature => (string?)feature["name"])), Is.EqualTo(names));

    [Test]
    public async Task Text_stays_text_in_every_format()
    {
        Assert.That(await TextAsync(Ask + "INFO_FORMAT=text/html"), Does.Contain("&lt;script&gt;").And.Not.Contain("<script>"));
        Assert.That(await TextAsync(Ask), Does.Contain($"name = {Markup}"));
        Assert.That((string?)JsonNode.Parse(await TextAsync(Ask + "INFO_FORMAT=application/geo+json"))!["features"]![0]!["properties"]!["name"], Is.EqualTo(Markup));
        Assert.That(XElement.Parse(await TextAsync(Ask + "INFO_FORMAT=application/vnd.ogc.gml")).Value, Does.Contain(Markup));
    }

    [Test]
    public async Task Every_advertised_format_answers_in_its_own_media_type()
    {
        var formats = XElement.Parse(await TextAsync(GetCapabilities)).Descendants(Ns + "GetFeatureInfo").Elements(Ns + "Format").Select(format => format.Value).ToList();
        Assert.That(formats, Is.SupersetOf(new[] { "text/html", "text/plain", "application/json", "application/vnd.ogc.gml" }));
        foreach (var format in formats)
        {
            using var response = await GetAsync($"{Ask}INFO_FORMAT={Uri.EscapeDataString(format)}");
            Assert.That(response.Content.Headers.ContentType?.ToString(), Does.StartWith(format));
            Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("Cantallops"));
        }
    }

    [TestCase("application/vnd.ogc.gml", "1.0.0", "wfs-1.0", "2.8805,42.4795")]
    [TestCase("application/gml%2Bxml;version=3.2", "2.0.0", "wfs-2.0", "42.4795 2.8805")]
    public async Task Gml_is_valid_and_has_the_axis_order_of_its_CRS_name(string format, string version, string schemas, string position)
    {
        var gml = await TextAsync($"{Ask}INFO_FORMAT={format}");
        Assert.That(gml, Does.Contain(position));

        // The feature type is the one that WFS describes, with the GML of this version in place of 3.2.
        var schema = await TextAsync("wfs?SERVICE=WFS&VERSION=2.0.0&REQUEST=DescribeFeatureType&TYPENAMES=wms_info");
        await OfficialSchemas.ValidateAsync(gml, schemas, version == "2.0.0" ? schema : schema
            .Replace("gml/3.2.1/gml.xsd", "gml/2.1.2/feature.xsd", StringComparison.Ordinal)
            .Replace("gml/3.2", "gml", StringComparison.Ordinal)
            .Replace("gml:AbstractFeature\"", "gml:_Feature\"", StringComparison.Ordinal));
    }

    [Test]
    public async Task Json_names_a_CRS_that_is_not_its_own()
    {
        var json = JsonNode.Parse(await TextAsync(Ask + "INFO_FORMAT=application/json&CRS=EPSG:3857&BBOX=311695,5221100,322827,5236174"))!;
        Assert.That((string?)json["crs"]!["properties"]!["name"], Does.EndWith("3857"));
        Assert.That((double)json["features"]![0]!["geometry"]!["coordinates"]![0]!, Is.EqualTo(320_655.8).Within(0.1));
    }

    [TestCase("I=100", "InvalidPoint")]
    [TestCase("J=-1", "InvalidPoint")]
    [TestCase("I=A", "InvalidPoint")]
    [TestCase("QUERY_LAYERS=other", "LayerNotDefined")]
    [TestCase("QUERY_LAYERS=", "MissingParameterValue")]
    [TestCase("INFO_FORMAT=text/rtf", "InvalidFormat")]
    public async Task A_mistake_gets_its_code(string mistake, string code) => Assert.That((string?)(await RefusalAsync(Ask + mistake)).Attribute("code"), Is.EqualTo(code));
}
