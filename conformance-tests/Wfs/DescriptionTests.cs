using System.Net;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class DescriptionTests : WfsFixture
{
    private const string Capabilities = "wfs?SERVICE=WFS&REQUEST=GetCapabilities";

    private static readonly XNamespace Xsd = "http://www.w3.org/2001/XMLSchema";

    [TestCase("", "2.0.0")]
    [TestCase("&VERSION=3.0.0", "2.0.0")]
    [TestCase("&VERSION=2.0.2", "2.0.2")]
    [TestCase("&acceptversions=3.0.0,2.0.2,2.0.0&unknown=1", "2.0.2")]
    public async Task Capabilities_are_valid_and_in_the_version_agreed(string wish, string version) =>
        Assert.That((string?)(await ValidAsync(Capabilities + wish)).Attribute("version"), Is.EqualTo(version));

    [Test]
    public async Task Capabilities_can_be_asked_for_in_sections_by_xml()
    {
        var answer = await ValidAsync($"<GetCapabilities xmlns='{Wfs}' service='WFS'><Sections xmlns='{Ows}'><Section>FeatureTypeList</Section></Sections></GetCapabilities>");
        Assert.That(answer.Elements().Select(section => section.Name.LocalName), Is.EqualTo(new[] { "FeatureTypeList" }));
    }

    [Test]
    public async Task Capabilities_offer_paging_and_geojson_where_clients_look_for_them()
    {
        var operations = (await XmlAsync(Capabilities)).Element(Ows + "OperationsMetadata")!;
        Assert.That(Named(operations, "ImplementsResultPaging").Value, Is.EqualTo("TRUE"));
        Assert.That(Named(operations, "CountDefault").Value, Is.EqualTo("100000"));
        Assert.That(Named(Named(operations, "GetFeature"), "outputFormat").Descendants(Ows + "Value").Select(value => value.Value), Has.Member("geojson"));
        foreach (var format in Named(Named(operations, "GetFeature"), "outputFormat").Descendants(Ows + "Value"))
        {
            // A zip shows only the names of its files.
            Assert.That(await TextAsync($"{Features}&{AllPlaces}&COUNT=1&OUTPUTFORMAT={format.Value}"), Does.Contain("Place 1").Or.Contain("wfs_places.shp"));
        }
    }

    [Test]
    public async Task Types_have_a_urn_and_a_finite_extent_even_when_empty()
    {
        var types = (await XmlAsync(Capabilities)).Descendants(Wfs + "FeatureType").ToDictionary(type => type.Element(Wfs + "Name")!.Value);
        Assert.That(types["heimdall:wfs_plots"].Element(Wfs + "DefaultCRS")!.Value, Is.EqualTo("urn:ogc:def:crs:EPSG::25831"));
        Assert.That(types["heimdall:wfs_plots"].Descendants(Ows + "LowerCorner").Single().Value, Does.Match(@"^2\.87\d+ 42\.41\d+$"));
        Assert.That(types["heimdall:wfs_empty"].Descendants(Ows + "UpperCorner").Single().Value, Is.EqualTo("180 90"));
        Assert.That(types["heimdall:wfs_table"].Element(Wfs + "NoCRS"), Is.Not.Null);
    }

    [TestCase("wfs_places", "geometry gml:PointPropertyType, name xsd:string, kind xsd:string, beds xsd:int, depth xsd:double, open xsd:boolean, day xsd:date, seen xsd:dateTime")]
    [TestCase("wfs_plots", "geometry gml:SurfacePropertyType, owner xsd:string")]
    [TestCase("wfs_mixed", "geometry gml:GeometryPropertyType, label xsd:string")]
    [TestCase("wfs_mixed_lines", "geometry gml:MultiCurvePropertyType, label xsd:string")]
    [TestCase("wfs_table", "code xsd:string, _2nd_name xsd:string, població xsd:int")]
    public async Task Schemas_are_flat_with_plain_and_concrete_types(string name, string properties)
    {
        var type = Named(await XmlAsync(Request("DescribeFeatureType", $"<wfs:TypeName>h:{name}</wfs:TypeName>")), $"{name}Type");
        Assert.That(string.Join(", ", type.Descendants(Xsd + "element").Select(element => $"{(string?)element.Attribute("name")} {(string?)element.Attribute("type")}")), Is.EqualTo(properties));
    }

    [Test]
    public async Task The_schema_of_all_types_compiles() =>
        await OfficialSchemas.ValidateAsync(await TextAsync($"{Features}&{AllPlaces}"), "wfs-2.0", await TextAsync(Root + "&REQUEST=DescribeFeatureType"));

    [TestCase("ListStoredQueries")]
    [TestCase("DescribeStoredQueries")]
    public async Task The_stored_query_is_described(string operation)
    {
        foreach (var request in new[] { $"{Root}&REQUEST={operation}", Request(operation, "") })
        {
            Assert.That((await ValidAsync(request)).Elements().Select(query => (string?)query.Attribute("id")), Has.Member("urn:ogc:def:query:OGC-WFS::GetFeatureById"));
        }
    }

    [TestCase("GetCapabilities")]
    [TestCase("DescribeFeatureType")]
    [TestCase("ListStoredQueries")]
    [TestCase("DescribeStoredQueries")]
    public async Task A_private_layer_is_listed_only_for_those_who_may_see_it(string operation)
    {
        using var responder = Server.As("responder", Shared.Password);
        Assert.That(await TextAsync($"{Root}&REQUEST={operation}"), Does.Contain("wfs_places").And.Not.Contain("wfs_secret"));
        Assert.That(await responder.GetStringAsync($"{Root}&REQUEST={operation}"), Does.Contain("wfs_secret"));
    }

    [TestCase("DescribeFeatureType&TYPENAMES=@")]
    [TestCase("GetFeature&TYPENAMES=@&PROPERTYNAME=x")]
    [TestCase("GetFeature&RESOURCEID=@.1")]
    [TestCase("GetFeature&RESOURCEID=@.1&TYPENAMES=wfs_places")]
    [TestCase("GetFeature&STOREDQUERY_ID=urn:ogc:def:query:OGC-WFS::GetFeatureById&ID=@.1")]
    public async Task A_private_layer_answers_exactly_as_a_missing_one(string request)
    {
        async Task<string> AnswerAsync(string name)
        {
            using var response = await Server.Anonymous.GetAsync($"{Root}&REQUEST={request.Replace("@", name, StringComparison.Ordinal)}");
            var document = XElement.Parse((await response.Content.ReadAsStringAsync()).Replace(name, "@", StringComparison.Ordinal));
            document.SetAttributeValue("timeStamp", null);
            return $"{response.StatusCode} {document}";
        }

        Assert.That(await AnswerAsync("wfs_secret"), Is.EqualTo(await AnswerAsync("wfs_absent")));
    }

    [Test]
    public async Task Links_from_the_private_address_stay_private()
    {
        using var responder = Server.As("responder", Shared.Password);
        await ValidAsync($"private/{Capabilities}", HttpStatusCode.Unauthorized);
        Assert.That(await responder.GetStringAsync($"private/{Capabilities}"), Does.Contain($"{Server.Address}/private/wfs?").And.Not.Contain($"{Server.Address}/wfs"));
    }

    [Test]
    public async Task A_raster_is_no_feature_type()
    {
        await ImportAsync("wfs_grid", "asc", "ncols 2\nnrows 1\nxllcorner 1\nyllcorner 1\ncellsize 1\n1 2\n", "--public", "--crs", "EPSG:4326");
        Assert.That((await RefusalAsync($"{Features}&TYPENAMES=wfs_grid")).Text, Does.Contain("raster"));
        Assert.That(await TextAsync(Capabilities), Does.Not.Contain("wfs_grid"));
    }

    private static XElement Named(XElement parent, string name) => parent.Elements().First(element => (string?)element.Attribute("name") == name);
}
