using System.Net;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class VersionTests : WfsFixture
{
    private const string V11 = "wfs?SERVICE=WFS&VERSION=1.1.0", V10 = "wfs?SERVICE=WFS&VERSION=1.0.0";
    private const string Namespaces = "xmlns='http://www.opengis.net/wfs' xmlns:ogc='http://www.opengis.net/ogc' xmlns:p='urn:heimdall:features'";

    [TestCase("&VERSION=1.1.0", "1.1.0", "wfs-1.1")]
    [TestCase("&VERSION=1.1.5&SECTIONS=FeatureTypeList", "1.1.0", "wfs-1.1")]
    [TestCase("&ACCEPTVERSIONS=1.0.0,2.0.0", "1.0.0", "wfs-1.0-capabilities")]
    [TestCase("&VERSION=0.9.0", "1.0.0", "wfs-1.0-capabilities")]
    public async Task Capabilities_are_valid_in_the_version_agreed(string wish, string version, string schema) =>
        Assert.That((string?)(await ValidAsync("wfs?SERVICE=WFS&REQUEST=GetCapabilities" + wish, entry: schema)).Attribute("version"), Is.EqualTo(version));

    [TestCase(V11, "wfs-1.1", "text/xml; subtype=gml/3.1.1")]
    [TestCase(V10, "wfs-1.0", "text/xml; subtype=gml/2.1.2")]
    [TestCase(Root + "&OUTPUTFORMAT=GML2", "wfs-1.0", "text/xml; subtype=gml/2.1.2")]
    [TestCase(V10 + "&OUTPUTFORMAT=GML3", "wfs-1.1", "text/xml; subtype=gml/3.1.1")]
    public async Task Every_kind_of_layer_is_valid_in_the_older_gml(string root, string schema, string mediaType)
    {
        var request = root + "&REQUEST=GetFeature&TYPENAME=wfs_places,wfs_plots,wfs_mixed,wfs_mixed_points,wfs_mixed_lines,wfs_mixed_areas,wfs_table,wfs_odd,wfs_empty,wfs_plots";
        Assert.That(All(await ValidAsync(request, entry: schema), "featureMember").Count(), Is.EqualTo(60 + 5 + 8 + 3 + 3 + 2 + 2 + 4 + 5));
        using var response = await Client.GetAsync(request);
        Assert.That(response.Content.Headers.NonValidated["Content-Type"].ToString(), Is.EqualTo(mediaType));
    }

    [TestCase(V11, "42,2,43,3", true)]
    [TestCase(V11 + "&SRSNAME=EPSG:4326", "2,42,3,43,EPSG:4326", false)]
    [TestCase(V10, "2,42,3,43", false)]
    public async Task Only_wfs_1_0_is_east_first_by_default(string root, string box, bool isNorthFirst)
    {
        var points = All(await XmlAsync($"{root}&REQUEST=GetFeature&TYPENAME=wfs_places&BBOX={box}"), "Point");
        Assert.That(points.Select(point => point.Value.Replace(',', ' ')), Is.EqualTo(Places.Where(p => p.X <= 3).Select(p => isNorthFirst ? $"{p.Y} {p.X}" : $"{p.X} {p.Y}")));
    }

    [Test]
    public async Task Hits_are_empty_and_uncapped()
    {
        var hits = await ValidAsync($"{V11}&REQUEST=GetFeature&TYPENAME=wfs_places&RESULTTYPE=hits&MAXFEATURES=3", entry: "wfs-1.1");
        Assert.That((hits.HasElements, (int?)hits.Attribute("numberOfFeatures"), hits.Attribute("timeStamp") is null), Is.EqualTo((false, 60, false)));
    }

    [Test]
    public async Task Xml_has_defaults_and_takes_any_name_and_a_position()
    {
        const string Filter = "<ogc:Filter><ogc:PropertyIsEqualTo><ogc:PropertyName>p:wfs_table/p:població[1]</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>";
        var answer = await ValidAsync($"<GetFeature {Namespaces}><Query typeName='p:wfs_table'><PropertyName>p:code</PropertyName>{Filter}</Query></GetFeature>", entry: "wfs-1.1");
        Assert.That(answer.Value.Trim(), Is.EqualTo("008"));
        Assert.That((string?)(await XmlAsync($"<GetCapabilities {Namespaces}/>")).Attribute("version"), Is.EqualTo("1.1.0"));
    }

    [TestCase("wfs?VERSION=1.1.0&REQUEST=GetFeature&TYPENAME=wfs_places", "service")]
    [TestCase(V11 + "&TYPENAME=wfs_places", "request")]
    [TestCase(V11 + "&REQUEST=GetPropertyValue&TYPENAME=wfs_places", "GetPropertyValue")]
    [TestCase(V11 + "&REQUEST=Transaction&OPERATION=Delete&FEATUREID=wfs_places.1", "Transaction")]
    [TestCase(V11 + "&REQUEST=GetFeature&TYPENAME=wfs_places&FILTER=", "filter")]
    [TestCase(V11 + "&REQUEST=GetFeature&TYPENAME=wfs_places&FEATUREID=", "featureId")]
    public async Task Wfs_1_1_refuses_in_its_own_form(string request, string locator) =>
        Assert.That((string?)(await ValidAsync(request, HttpStatusCode.BadRequest, "wfs-1.1")).Elements().Single().Attribute("locator"), Is.EqualTo(locator));

    [Test]
    public async Task Wfs_1_0_refuses_in_its_own_form()
    {
        var report = await TextAsync($"{V10}&REQUEST=GetFeature&TYPENAME=absent", HttpStatusCode.BadRequest);
        await OfficialSchemas.ValidateAsync(report, "../schemas.opengis.net/wfs/1.0.0/OGC-exception");
        Assert.That(XElement.Parse(report).Value, Does.Contain("no layer"));
    }

    [Test]
    public async Task Wfs_2_0_declares_the_basic_class_as_its_suite_reads_it()
    {
        var capabilities = await XmlAsync($"{Root}&REQUEST=GetCapabilities");
        var constraints = All(capabilities, "Constraint").ToDictionary(constraint => (string)constraint.Attribute("name")!, constraint => constraint.Value);
        Assert.That("BasicWFS Sorting MinimumXPath SpatialJoins".Split(' ').Select(name => constraints[$"Implements{name}"]), Is.EqualTo(new[] { "TRUE", "TRUE", "TRUE", "FALSE" }));
        Assert.That(All(capabilities, "Parameter").Where(parameter => (string?)parameter.Attribute("name") == "resolve").Select(parameter => parameter.Value), Is.Not.Empty.And.All.Contain("local"));
        Assert.That(capabilities.GetNamespaceOfPrefix("heimdall")!.NamespaceName, Does.Not.Contain("opengis.net"));
    }

    [Test]
    public async Task Ordering_two_geometries_fails_in_processing()
    {
        var filter = Fes("<_PropertyIsLessThan><_ValueReference>gml:boundedBy</_ValueReference><_Literal><gml:Point><gml:pos>42 2</gml:pos></gml:Point></_Literal></_PropertyIsLessThan>");
        Assert.That((await RefusalAsync($"{Features}&{AllPlaces}&FILTER={Escape(filter)}")).Code, Is.EqualTo("OperationProcessingFailed"));
    }

    [Test]
    public async Task A_feature_with_no_place_in_the_crs_is_named_before_anything_is_sent()
    {
        await ImportAsync("wfs_far", "csv", "lon,lat\n" + string.Concat(Enumerable.Repeat("3,42\n", 2000)) + "93,0\n", "--public");
        const string Request = Features + "&TYPENAMES=wfs_far&SRSNAME=EPSG:25831";
        Assert.That((await RefusalAsync(Request)).Text, Does.Contain("wfs_far.2001 has no place"));
        Assert.That(IdsIn(await XmlAsync(Request + "&COUNT=2000")), Has.Count.EqualTo(2000));
    }

    [Test]
    public async Task Distances_select_what_the_ellipsoid_alone_would()
    {
        var random = new Random(3);
        var table = await Server.Site.SqlAsync("SELECT table_name FROM heimdall.layers WHERE name = 'wfs_plots'");
        var cases = Enumerable.Range(0, 30).Select(_ => (Metres: Math.Round(Math.Pow(10, 2 + (random.NextDouble() * 5))), Angle: random.NextDouble() * Math.Tau)).Select(trial =>
            (trial.Metres, Point: $"SRID=4326;POINT({2.9 + (trial.Metres / 82_000 * Math.Cos(trial.Angle))} {Math.Clamp(42.418 + (trial.Metres / 111_000 * Math.Sin(trial.Angle)), -89, 89)})")).ToList();
        var expected = await Server.Site.SqlAsync(string.Join(" UNION ALL ", cases.Select((trial, i) =>
            $"SELECT {i}, count(*) FROM heimdall_layers.{table} WHERE ST_DWithin(ST_Transform(geom, 4326)::geography, '{trial.Point}'::geography, {trial.Metres})")) + " ORDER BY 1");
        List<string> found = [];
        foreach (var (metres, point) in cases)
        {
            found.Add($"{(await IdsAsync($"TYPENAMES=wfs_plots&CQL_FILTER={Escape($"DWITHIN(geometry, {point}, {metres}, meters)")}")).Count}");
        }

        Assert.That(found, Is.EqualTo(expected.Split('\n').Select(row => row.Split('|')[1])).And.Contain("0").And.Contain("5"));
    }
}
