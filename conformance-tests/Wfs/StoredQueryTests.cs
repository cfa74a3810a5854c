using System.Net;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class StoredQueryTests : EditFixture
{
    private const string Language = "urn:ogc:def:queryLanguage:OGC-WFS::WFSQueryExpression";
    private const string Values = Root + "&REQUEST=GetPropertyValue&" + AllPlaces;
    private const string ByKind = "<f:PropertyIsEqualTo><f:ValueReference>h:kind</f:ValueReference><f:Literal>${kind}</f:Literal></f:PropertyIsEqualTo>";

    [Test]
    public async Task A_stored_query_takes_text_and_geometry_and_pages_without_showing_itself()
    {
        var query = $"<Query typeNames='h:wfs_places'><f:Filter><f:And>{ByKind}<f:BBOX><f:ValueReference>geometry</f:ValueReference>${{area}}</f:BBOX></f:And></f:Filter></Query>";
        await ValidAsync(Create("urn:test:near", query, "<Parameter name='kind' type='xsd:string'/><Parameter name='area' type='gml:EnvelopeType'/>", isPrivate: true));
        const string Area = "<gml:Envelope srsName='EPSG:4326'><gml:lowerCorner>2 42</gml:lowerCorner><gml:upperCorner>3.3 43</gml:upperCorner></gml:Envelope>";
        var expected = IdsOf(Places.Where(p => p is { Kind: "clinic", X: <= 3.3 }));

        var first = await ValidAsync(Document("GetFeature", $"<StoredQuery id='urn:test:near'><Parameter name='kind'>clinic</Parameter><Parameter name='area'>{Area}</Parameter></StoredQuery>", attributes: "count='5'"));
        var next = (string)first.Attribute("next")!;
        Assert.That(IdsIn(first).Concat(IdsIn(await XmlAsync(next))), Is.EqualTo(expected));
        Assert.That(next + await ValidAsync($"{Root}&REQUEST=DescribeStoredQueries&STOREDQUERY_ID=urn:test:near"), Does.Not.Contain("PropertyIsEqualTo"));
        Assert.That(await IdsAsync($"STOREDQUERY_ID=urn:test:near&AREA={Escape(Area)}&KIND={Escape("clinic</f:Literal>${area}")}"), Is.Empty);
        Assert.That((await RefusalAsync($"{Features}&STOREDQUERY_ID=urn:test:near&KIND=clinic")).Locator, Is.EqualTo("area"));
        Assert.That((await RefusalAsync(Create("urn:test:near", "<Query typeNames='wfs_places'/>"))).Code, Is.EqualTo("DuplicateStoredQueryIdValue"));

        await TextAsync($"{Root}&REQUEST=DropStoredQuery&STOREDQUERY_ID=urn:test:near", HttpStatusCode.Unauthorized, Server.Anonymous);
        await ValidAsync(Document("DropStoredQuery", "", attributes: "id='urn:test:near'"));
        Assert.That((await RefusalAsync(next)).Text, Does.Contain("no stored query"));
    }

    [Test]
    public async Task A_stored_query_shows_nobody_a_hidden_layer()
    {
        await TextAsync(Create("urn:test:hidden", "<Query typeNames='h:edit_stored'/>"));
        await TextAsync(Create("urn:test:any", "<Query typeNames='${typeName}'/>", "<Parameter name='typeName' type='xsd:QName'/>"));
        foreach (var list in new[] { $"{Root}&REQUEST=ListStoredQueries", $"{Root}&REQUEST=DescribeStoredQueries" })
        {
            Assert.That((await ValidAsync(list)).ToString(), Does.Contain("urn:test:hidden"));
            Assert.That(await TextAsync(list, client: Server.Anonymous), Does.Contain("urn:test:any").And.Not.Contain("urn:test:hidden").And.Not.Contain("edit_stored"));
        }

        const string Any = Features + "&STOREDQUERY_ID=urn:test:any&NAMESPACES=xmlns(p,urn:heimdall:features)&TYPENAME=p:edit_stored";
        Assert.That(IdsIn(await XmlAsync(Any)), Has.Count.EqualTo(3));
        Assert.That((await RefusalAsync(Any + "%01")).Text, Does.Contain("control characters"));
        Assert.That((await RefusalAsync(Any, client: Server.Anonymous)).Text, Does.Contain("no layer"));
        Assert.That((await RefusalAsync($"{Features}&STOREDQUERY_ID=urn:test:hidden", client: Server.Anonymous)).Text, Does.Contain("no stored query"));
    }

    [TestCase("<Query typeNames='wfs_places'/>", "sql", "language")]
    [TestCase("<Query typeNames='absent'/>", Language, "typeNames")]
    [TestCase("<Query typeNames='wfs_places'><f:Filter/></Query>", Language, "filter")]
    [TestCase($"<Query typeNames='wfs_places'><f:Filter>{ByKind}</f:Filter></Query>", Language, "QueryExpressionText")]
    public async Task A_faulty_definition_is_refused(string query, string language, string locator) =>
        Assert.That((await RefusalAsync(Create("urn:test:faulty", query).Replace(Language, language, StringComparison.Ordinal))).Locator, Is.EqualTo(locator));

    [Test]
    public async Task Values_come_for_the_features_that_have_one_and_in_pages()
    {
        var first = await ValidAsync($"{Values}&VALUEREFERENCE=heimdall:beds&COUNT=30");
        var beds = first.Elements().Concat((await XmlAsync((string)first.Attribute("next")!)).Elements()).Select(member => (int?)member);
        Assert.That(beds, Is.EqualTo(Places.Select(p => p.Beds).Where(count => count is not null)));
        Assert.That((int?)first.Attribute("numberMatched"), Is.EqualTo(Places.Count(p => p.Beds is not null)));
    }

    [TestCase("@gml:id", "wfs_plots.2")]
    [TestCase("h:owner", "p491000")]
    [TestCase("geometry", "491000 4696000 491500 4696000 491000 4696500 491000 4696000")]
    public async Task A_value_can_be_an_id_a_text_or_a_geometry(string path, string value) => Assert.That(
        (await ValidAsync(Document("GetPropertyValue", $"<Query typeNames='h:wfs_plots'>{ById("wfs_plots", 2)}</Query>", attributes: $"valueReference='{path}'"))).Elements().Single().Value,
        Is.EqualTo(value));

    [Test]
    public async Task A_field_called_fid_is_not_the_id() =>
        Assert.That((await XmlAsync($"{Root}&REQUEST=GetPropertyValue&TYPENAMES=edit_limits&VALUEREFERENCE=@gml:id")).Elements().Select(member => member.Value), Is.EqualTo(new[] { "edit_limits.1", "edit_limits.2" }));

    [TestCase("", "MissingParameterValue")]
    [TestCase("&VALUEREFERENCE=", "InvalidParameterValue")]
    [TestCase("&VALUEREFERENCE=absent", "InvalidParameterValue")]
    public async Task A_value_needs_a_reference(string given, string code)
    {
        var refusal = await RefusalAsync(Values + given);
        Assert.That((refusal.Code, refusal.Locator), Is.EqualTo((code, "valueReference")));
    }

    private static string Create(string id, string query, string parameters = "", bool isPrivate = false) => Document(
        "CreateStoredQuery",
        $"<StoredQueryDefinition id='{id}'><Title>t</Title>{parameters}<QueryExpressionText returnFeatureTypes='' language='{Language}' isPrivate='{(isPrivate ? 1 : 0)}'>{query}</QueryExpressionText></StoredQueryDefinition>");
}
