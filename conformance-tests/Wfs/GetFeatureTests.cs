using System.Globalization;
using System.Net;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class GetFeatureTests : WfsFixture
{
    [TestCase("wfs_places", 60)]
    [TestCase("wfs_plots", 5)]
    [TestCase("wfs_mixed", 8)]
    [TestCase("wfs_mixed_points", 3)]
    [TestCase("wfs_mixed_lines", 3)]
    [TestCase("wfs_mixed_areas", 2)]
    [TestCase("wfs_table", 2)]
    [TestCase("wfs_odd", 4)]
    [TestCase("wfs_empty", 0)]
    public async Task Every_kind_of_layer_is_valid_gml_and_the_same_in_geojson(string name, int count)
    {
        var (gml, json) = (await ValidAsync($"{Features}&TYPENAMES={name}"), await JsonAsync($"TYPENAMES={name}"));
        Assert.That(IdsIn(gml), Has.Count.EqualTo(count).And.EqualTo(IdsIn(json)));
        Assert.That(new[] { (int)gml.Attribute("numberMatched")!, (int)gml.Attribute("numberReturned")!, (int)json["numberMatched"]!, (int)json["numberReturned"]! }, Has.All.EqualTo(count));
    }

    [Test]
    public async Task Values_and_coordinates_come_back_exactly()
    {
        var fromGml = (await XmlAsync($"{Features}&{AllPlaces}")).Descendants(Own + "wfs_places").Select((feature, i) =>
        {
            XElement? Value(string name) => feature.Element(Own + name);
            var position = Position(feature);
            return new Place(
                i + 1, position[1], position[0], Value("name")!.Value, (string?)Value("kind"), (int?)Value("beds"), (double?)Value("depth"), (bool)Value("open")!,
                DateOnly.Parse(Value("day")!.Value, CultureInfo.InvariantCulture), ((DateTimeOffset)Value("seen")!).UtcDateTime);
        });
        var fromJson = (await JsonAsync(AllPlaces))["features"]!.AsArray().Select((feature, i) =>
        {
            var (position, values) = (feature!["geometry"]!["coordinates"]!, feature["properties"]!);
            return new Place(
                i + 1, (double)position[0]!, (double)position[1]!, (string)values["name"]!, (string?)values["kind"], (int?)values["beds"], (double?)values["depth"], (bool)values["open"]!,
                DateOnly.Parse((string)values["day"]!, CultureInfo.InvariantCulture), (DateTime)values["seen"]!);
        });
        Assert.That(fromGml, Is.EqualTo(Places));
        Assert.That(fromJson, Is.EqualTo(Places));
    }

    [Test]
    public async Task Awkward_text_and_numbers_break_no_document()
    {
        var gml = await XmlAsync($"{Features}&TYPENAMES=wfs_odd");
        Assert.That(gml.Descendants(Own + "text").First().Value, Is.EqualTo(OddText.Replace('\u0001', '\uFFFD').Replace('\uFFFF', '\uFFFD')));
        Assert.That(gml.Descendants(Own + "level").Select(level => level.Value), Is.EqualTo(new[] { "NaN", "INF", "-INF", "4.5" }));
        var json = (await JsonAsync("TYPENAMES=wfs_odd"))["features"]!.AsArray();
        Assert.That(json.Select(feature => (string?)feature!["properties"]!["text"]), Is.EqualTo(new[] { OddText, OddText, OddText, "" }));
        Assert.That(json.Select(feature => (double?)feature!["properties"]!["level"]), Is.EqualTo(new double?[] { null, null, null, 4.5 }));
        Assert.That(json[3]!["geometry"], Is.Null);
    }

    [TestCase(LatLon, true)]
    [TestCase("http://www.opengis.net/def/crs/EPSG/0/4326", true)]
    [TestCase("urn:ogc:def:crs:EPSG::4258", true)]
    [TestCase("EPSG:4326", false)]
    [TestCase("http://www.opengis.net/gml/srs/epsg.xml#4326", false)]
    [TestCase("urn:ogc:def:crs:OGC:1.3:CRS84", false)]
    public async Task The_spelling_of_a_crs_settles_the_axis_order_of_gml_and_boxes(string crs, bool isNorthFirst)
    {
        var query = $"TYPENAMES=wfs_plots&SRSNAME={Escape(crs)}&BBOX={(isNorthFirst ? "42.41,2.87,42.43,2.885" : "2.87,42.41,2.885,42.43")},{Escape(crs)}";
        var polygon = (await XmlAsync($"{Features}&{query}")).Descendants(Gml + "Polygon").Single();
        Assert.That((string?)polygon.Attribute("srsName"), Is.EqualTo(crs));
        Assert.That(Position(polygon)[..2], Is.EqualTo(isNorthFirst ? new[] { 42.4163, 2.8785 } : [2.8785, 42.4163]).Within(0.001));
        Assert.That((double)(await JsonAsync(query))["features"]![0]!["geometry"]!["coordinates"]![0]![0]![0]!, Is.EqualTo(2.8785).Within(0.001));
    }

    [Test]
    public async Task A_projection_can_be_north_first_too() =>
        Assert.That(Position(await XmlAsync($"{Features}&TYPENAMES=wfs_plots&SRSNAME=urn:ogc:def:crs:EPSG::3035"))[..2], Is.EqualTo(new[] { 2.17e6, 3.73e6 }).Within(2e4));

    [Test]
    public async Task Geojson_names_any_crs_but_its_own()
    {
        Assert.That((string?)(await JsonAsync("TYPENAMES=wfs_plots"))["crs"]!["properties"]!["name"], Is.EqualTo("urn:ogc:def:crs:EPSG::25831"));
        Assert.That((await JsonAsync(AllPlaces))["crs"], Is.Null);
    }

    [TestCase("TYPENAME=wfs_places")]
    [TestCase("typenames=(heimdall:wfs_places)&propertyname=*")]
    [TestCase("TYPENAMES=ns1:wfs_places&NAMESPACES=xmlns(xml,http://www.w3.org/XML/1998/namespace),xmlns(ns1,urn:heimdall:features)")]
    [TestCase("TYPENAME=x:wfs_places&NAMESPACE=xmlns(x=urn:heimdall:features)")]
    public async Task A_type_can_be_named_as_any_client_names_it(string name) => Assert.That(await IdsAsync(name), Is.EqualTo(IdsOf(Places)));

    [TestCase("beds,heimdall:name", "name beds")]
    [TestCase("geometry,gml:name", "geometry")]
    public async Task Only_the_properties_asked_for_are_given_in_the_schemas_order(string asked, string given)
    {
        var feature = (await ValidAsync($"{Features}&{AllPlaces}&PROPERTYNAME={asked}")).Descendants(Own + "wfs_places").First();
        Assert.That(string.Join(' ', feature.Elements().Select(property => property.Name.LocalName)), Is.EqualTo(given));
    }

    [Test]
    public async Task Several_queries_get_a_collection_each_and_no_id_twice()
    {
        var answer = await ValidAsync($"{Features}&TYPENAMES=(wfs_places)(wfs_plots)(wfs_places)&CQL_FILTER=IN (1,2);INCLUDE;IN (2,3)&PROPERTYNAME=(name)(owner)()");
        Assert.That(answer.Descendants(Wfs + "FeatureCollection").Select(inner => (int)inner.Attribute("numberReturned")!), Is.EqualTo(new[] { 2, 5, 2 }));
        Assert.That(IdsIn(answer), Is.Unique.And.Count.EqualTo(8));
    }

    [Test]
    public async Task Ids_need_no_type_name_and_unknown_ones_select_nothing()
    {
        Assert.That(IdsIn(await ValidAsync($"{Features}&RESOURCEID=wfs_places.3,wfs_plots.2,wfs_places.999,what")), Is.EqualTo(new[] { "wfs_places.3", "wfs_plots.2" }));
        Assert.That(await IdsAsync($"{AllPlaces}&RESOURCEID=what"), Is.Empty);
    }

    [TestCase("urn:ogc:def:query:OGC-WFS::GetFeatureById")]
    [TestCase("http://www.opengis.net/def/query/OGC-WFS/0/GetFeatureById")]
    public async Task GetFeatureById_gives_the_bare_feature(string query)
    {
        var byId = $"STOREDQUERY_ID={query}&ID=wfs_plots";
        foreach (var request in new[] { $"{Features}&{byId}.2", Request("GetFeature", $"<wfs:StoredQuery id='{query}'><wfs:Parameter name='id'>wfs_plots.2</wfs:Parameter></wfs:StoredQuery>") })
        {
            Assert.That((string?)(await ValidAsync(request)).Attribute(Gml + "id"), Is.EqualTo("wfs_plots.2"));
        }

        Assert.That((string?)(await JsonAsync($"{byId}.2"))["id"], Is.EqualTo("wfs_plots.2"));
        await ValidAsync($"{Features}&{byId}.99", HttpStatusCode.NotFound);
    }

    [TestCase("wfs?REQUEST=GetCapabilities", "MissingParameterValue", "service")]
    [TestCase("wfs?SERVICE=WFS", "MissingParameterValue", "request")]
    [TestCase("wfs?SERVICE=WFS&REQUEST=GetFeature&TYPENAMES=wfs_places", "MissingParameterValue", "version")]
    [TestCase("wfs?SERVICE=WFS&REQUEST=GetCapabilities&ACCEPTVERSIONS=9.0.0", "VersionNegotiationFailed", "AcceptVersions")]
    [TestCase(Root + "&REQUEST=Dance", "OperationNotSupported", "Dance")]
    [TestCase(Features, "MissingParameterValue", "typeNames")]
    [TestCase(Features + "&TYPENAMES=x:wfs_places&NAMESPACES=xmlns(x,urn:other)", "InvalidParameterValue", "typeNames")]
    [TestCase(Features + "&TYPENAMES=wfs_places&RESOURCEID=wfs_plots.1", "InvalidParameterValue", "RESOURCEID")]
    [TestCase(Features + "&TYPENAMES=wfs_places&COUNT=-1", "InvalidParameterValue", "count")]
    [TestCase(Features + "&TYPENAMES=wfs_places&BBOX=1,2,3", "InvalidParameterValue", "bbox")]
    [TestCase(Features + "&TYPENAMES=wfs_places&BBOX=4,2,3,NaN", "InvalidParameterValue", "bbox")]
    [TestCase(Features + "&TYPENAMES=wfs_places&BBOX=43,2,42,3", "InvalidParameterValue", "bbox")]
    [TestCase(Features + "&TYPENAMES=wfs_table&BBOX=1,2,3,4", "InvalidParameterValue", "bbox")]
    [TestCase(Features + "&TYPENAMES=wfs_places&SRSNAME=EPSG:99999", "InvalidParameterValue", "srsName")]
    [TestCase(Features + "&TYPENAMES=wfs_places&SORTBY=geometry", "InvalidParameterValue", "sortBy")]
    [TestCase(Features + "&TYPENAMES=wfs_places&PROPERTYNAME=%00", "InvalidParameterValue", "propertyName")]
    [TestCase(Features + "&TYPENAMES=wfs_places&OUTPUTFORMAT=pdf", "InvalidParameterValue", "outputFormat")]
    [TestCase(Features + "&TYPENAMES=wfs_places&FILTER=beds>3", "InvalidParameterValue", "filter")]
    [TestCase(Features + "&TYPENAMES=wfs_places,wfs_plots&OUTPUTFORMAT=json", "InvalidParameterValue", "srsName")]
    [TestCase(Features + "&STOREDQUERY_ID=other", "InvalidParameterValue", "STOREDQUERY_ID")]
    [TestCase("<GetFeature service='WFS' version='2.0.0'><Query typeNames='wfs_places'><Filtre/></Query></GetFeature>", "InvalidParameterValue", "filter")]
    [TestCase("<GetFeature service='WFS' version='2.0.0'><Query typeNames='wfs_places'/><Filter/></GetFeature>", "OperationParsingFailed", "GetFeature")]
    [TestCase("<GetFeature service='WFS' version='2.0.0'><Query typeNames='wfs_places wfs_plots'/></GetFeature>", "OptionNotSupported", "typeNames")]
    public async Task A_mistake_is_reported_with_its_place(string request, string code, string locator)
    {
        var refusal = await RefusalAsync(request);
        Assert.That((refusal.Code, refusal.Locator), Is.EqualTo((code, locator)));
    }

    private static double[] Position(XElement around) =>
        [.. around.Descendants().First(element => element.Name.LocalName is "pos" or "posList").Value.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
}
