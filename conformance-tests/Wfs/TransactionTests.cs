using System.Net;
using System.Text;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class TransactionTests : EditFixture
{
    private const string Untouched = "1 a 1 2.1,42; 2 b 2 2.2,42; 3 c 3 2.3,42";
    private const string Set = "<Update typeName='edit_refused'><Property><Name>beds</Name><Value>0</Value></Property>";

    [TestCase("2.0.0", "edit_v200", "wfs-2.0", "42.5 2.4", "2 2 0 1")]
    [TestCase("1.1.0", "edit_v110", "wfs-1.1", "42.5 2.4", "2 2 1")]
    [TestCase("1.0.0", "edit_v100", "wfs-1.0", "2.4 42.5", "")]
    public async Task Each_version_edits_alike_and_answers_in_its_own_form(string version, string layer, string schema, string position, string totals)
    {
        var inserts = Insert(layer, Point(position, LatLon), "<h:beds>7</h:beds><h:name>d</h:name>") + $"<Insert><h:{layer}/></Insert>";
        var answer = await ValidAsync(Transaction(inserts + Update(layer, 1, "h:beds", null) + Update(layer, 2, "h:name[1]", "B") + Delete(layer, 3), version), entry: schema);
        Assert.That((string?)answer.Attribute("version"), Is.EqualTo(version));
        Assert.That(string.Join(' ', All(answer, "TransactionSummary").Elements().Select(total => total.Value)), Is.EqualTo(totals));
        Assert.That(IdsUnder(answer, totals == "" ? "InsertResult" : "InsertResults"), Is.EqualTo(new[] { $"{layer}.4", $"{layer}.5" }));
        Assert.That(await ContentsAsync(layer), Is.EqualTo("1 a  2.1,42; 2 B 2 2.2,42; 4 d 7 2.4,42.5; 5   "));
    }

    [TestCase("<Delete typeName='edit_refused'/>", "MissingParameterValue", "needs a Filter")]
    [TestCase("<Delete typeName='edit_refused'><f:Filter/></Delete>", "InvalidParameterValue", "no operator")]
    [TestCase("<Delete typeName='edit_refused'><f:Filter><f:Not><f:ResourceId rid='refused.1'/></f:Not></f:Filter></Delete>", "InvalidParameterValue", "spare no feature")]
    [TestCase(Set + "<f:Filter><f:And/></f:Filter></Update>", "InvalidParameterValue", "no operands")]
    [TestCase(Set + "<f:Filtre><f:FeatureId fid='edit_refused.1'/></f:Filtre></Update>", "InvalidParameterValue", "Filtre")]
    [TestCase(Set + "name = 'a'</Update>", "InvalidParameterValue", "Filter Encoding")]
    [TestCase(Set + "</Update><f:Filter><f:FeatureId fid='edit_refused.1'/></f:Filter>", "OperationParsingFailed", "Filter")]
    [TestCase("<Update typeName='edit_refused'><Property><Name>beds</Name><f:Filter/></Property></Update>", "OperationParsingFailed", "at most one Value")]
    [TestCase("<Update typeName='edit_refused'><Property><Name>fid</Name><Value>9</Value></Property></Update>", "InvalidValue", "cannot be set")]
    [TestCase("<Update typeName='edit_refused'><Property><Name>gml:boundedBy</Name><Value><Point/></Value></Property></Update>", "InvalidValue", "boundedBy")]
    [TestCase("<Insert><h:edit_refused><h:beds>2.5</h:beds></h:edit_refused></Insert>", "InvalidValue", "whole number")]
    [TestCase("<Insert><h:edit_refused><h:beds>3000000000</h:beds></h:edit_refused></Insert>", "InvalidValue", "whole number")]
    [TestCase("<Insert><h:edit_refused><h:seen>01/02/2024</h:seen></h:edit_refused></Insert>", "InvalidValue", "a time")]
    [TestCase("<Insert><h:edit_refused><h:bed>2</h:bed></h:edit_refused></Insert>", "InvalidValue", "has no field")]
    [TestCase("<Insert><h:edit_refused><h:beds>1</h:beds><h:beds>2</h:beds></h:edit_refused></Insert>", "InvalidValue", "twice")]
    [TestCase("<Insert><Airport xmlns='http://example.org'/></Insert>", "InvalidValue", "no feature type")]
    [TestCase("<Native vendorId='x' safeToIgnore='false'/>", "InvalidParameterValue", "native")]
    public async Task A_mistake_undoes_the_whole_transaction(string action, string code, string cause)
    {
        var refusal = await RefusalAsync(Transaction(Delete("edit_refused", 2) + action));
        Assert.That(refusal.Code, Is.EqualTo(code));
        Assert.That(refusal.Text, Does.Contain(cause));
        Assert.That(await ContentsAsync("edit_refused"), Is.EqualTo(Untouched));
    }

    [TestCase("edit_refused", "42 120", "EPSG:4326", "order of the axes")]
    [TestCase("edit_refused", "42 2.2", "EPSG:4326", "swapped")]
    [TestCase("edit_refused", "490000 4696000", "EPSG:4326", "no place")]
    [TestCase("edit_refused", "2 42", "EPSG:99999", "not a known")]
    [TestCase("edit_refused_utm", "4696000 490000", "EPSG:25831", "order of the axes")]
    [TestCase("edit_refused_utm", "2.9 42.4", "EPSG:25831", "like degrees")]
    [TestCase("edit_refused", "2.9 42.4", "EPSG:3857", "like degrees")]
    [TestCase("edit_refused_utm", "2.9 42.4", LatLon, "axes")]
    [TestCase("edit_heights", "1 2", "EPSG:4326", "holds the type LineString")]
    public async Task A_geometry_must_fit_the_layer(string layer, string position, string crs, string cause) =>
        Assert.That((await RefusalAsync(Transaction(Insert(layer, Point(position, crs))))).Text, Does.Contain(cause));

    [Test]
    public async Task Wfs_1_0_reports_a_refusal_and_a_vanished_feature_as_failed()
    {
        var answer = await ValidAsync(Transaction(Delete("edit_refused", 1) + Update("edit_refused", 77, "name", "x"), "1.0.0"), entry: "wfs-1.0");
        Assert.That((All(answer, "Status").Elements().Single().Name.LocalName, await ContentsAsync("edit_refused")), Is.EqualTo(("FAILED", Untouched)));
    }

    [Test]
    public async Task Actions_see_those_before_them_and_a_replacement_clears_what_it_omits()
    {
        const string Near = "<f:Filter><f:BBOX><gml:Envelope srsName='EPSG:3857'><gml:lowerCorner>500000 0</gml:lowerCorner><gml:upperCorner>900000 9000000</gml:upperCorner></gml:Envelope></f:BBOX></f:Filter>";
        var answer = await XmlAsync(Transaction(
            Insert("edit_order", Point("556597.453966 5160979.444050", "EPSG:3857")) + "<Native vendorId='x' safeToIgnore='true'/>"
            + $"<Update typeName='edit_order'><Property><ValueReference>name</ValueReference><Value>far</Value></Property>{Near}</Update>"
            + "<Replace><h:edit_order><h:name>r</h:name><h:beds xsi:nil='true'/></h:edit_order><f:Filter><f:ResourceId rid='edit_order.1'/></f:Filter></Replace>"));
        Assert.That(IdsUnder(answer, "ReplaceResults"), Is.EqualTo(new[] { "edit_order.1" }));
        Assert.That(await ContentsAsync("edit_order"), Is.EqualTo("1 r  ; 2 b 2 2.2,42; 3 c 3 2.3,42; 4 far  5,42"));
    }

    [Test]
    public async Task The_count_and_extent_follow_any_run_of_edits()
    {
        var (random, next) = (new Random(5), 4);
        var points = new Dictionary<int, (double X, double Y)> { [1] = (2.1, 42), [2] = (2.2, 42), [3] = (2.3, 42) };
        for (var step = 0; step < 40; step++)
        {
            var (choice, at) = (points.Count == 0 ? 0 : step > 30 ? 2 : random.Next(3), (X: 2 + random.NextDouble(), Y: 42 + random.NextDouble()));
            var id = choice == 0 ? next++ : points.Keys.ElementAt(random.Next(points.Count));
            var geometry = Point($"{at.X} {at.Y}");
            await TextAsync(Transaction(choice switch { 0 => Insert("edit_extent", geometry), 1 => Update("edit_extent", id, "geometry", geometry), _ => Delete("edit_extent", id) }));
            points[id] = at;
            points.Remove(choice == 2 ? id : 0);

            var type = All(await XmlAsync($"{Root}&REQUEST=GetCapabilities&SECTIONS=FeatureTypeList"), "FeatureType").Single(type => type.Elements().First().Value == "heimdall:edit_extent");
            Assert.That(
                string.Join(' ', All(type, "WGS84BoundingBox").Elements().Select(corner => corner.Value)),
                Is.EqualTo(points.Count == 0 ? "-180 -90 180 90" : $"{points.Values.Min(p => p.X)} {points.Values.Min(p => p.Y)} {points.Values.Max(p => p.X)} {points.Values.Max(p => p.Y)}"));
            Assert.That((int?)(await XmlAsync($"{Features}&TYPENAMES=edit_extent&RESULTTYPE=hits")).Attribute("numberMatched"), Is.EqualTo(points.Count));
        }
    }

    [Test]
    public async Task Heights_stay_unless_the_geometry_changes()
    {
        static string Line(string positions) => $"<gml:LineString srsName='EPSG:4326'><gml:posList>{positions}</gml:posList></gml:LineString>";
        await TextAsync(Transaction(Update("edit_heights", 1, "name", "y") + Update("edit_heights", 1, "geometry", Line("0 0 1 1")) + Insert("edit_heights", Line("0 0 2 2"))));
        Assert.That(await StoredAsync("edit_heights", "ST_AsText(geom)"), Is.EqualTo("LINESTRING Z (0 0 10,1 1 20)\nLINESTRING(0 0,2 2)"));
    }

    [Test]
    public async Task A_view_changes_only_its_own_part_of_a_collection()
    {
        var answer = await XmlAsync(Transaction(Update("edit_mixed_points", 1, "geometry", Point("3 3")) + Delete("edit_mixed_points", 2, 3) + Insert("edit_mixed_points", Point("4 4"))));
        Assert.That(All(answer, "totalDeleted").Single().Value, Is.EqualTo("2"));
        Assert.That(
            await StoredAsync("edit_mixed", "fid, ST_AsText(geom)"),
            Is.EqualTo("1|GEOMETRYCOLLECTION Z (LINESTRING Z (0 0 10,1 1 20),POINT Z (3 3 0))\n2|GEOMETRYCOLLECTION Z (LINESTRING Z (0 0 10,1 1 20))\n4|POINT(4 4)"));
        Assert.That((await RefusalAsync(Transaction(Insert("edit_mixed_lines", Point("1 1"))))).Text, Does.Contain("MultiLineString"));
    }

    [Test]
    public async Task A_table_takes_every_type_of_value()
    {
        await TextAsync(Transaction("<Insert><h:edit_table><h:day>2024-02-29+01:00</h:day><h:open>0</h:open><h:depth>-1e-3</h:depth><h:name> '; -- </h:name><h:beds/></h:edit_table></Insert>" + Delete("edit_table", 1)));
        Assert.That(await StoredAsync("edit_table", "fid, f1, f2, f3, f4, f5"), Is.EqualTo("2| '; -- ||-0.001|f|2024-02-29"));
    }

    [Test]
    public async Task Idgen_keeps_an_id_only_if_no_feature_has_had_it()
    {
        static string Given(string idgen, params int[] ids) => Transaction($"<Insert idgen='{idgen}'>{string.Concat(ids.Select(id => $"<h:edit_ids gml:id='edit_ids.{id}'/>"))}</Insert>", "1.1.0");
        Assert.That(IdsUnder(await XmlAsync(Given("UseExisting", 20, 10)), "InsertResults"), Is.EqualTo(new[] { "edit_ids.20", "edit_ids.10" }));
        await TextAsync(Transaction(Delete("edit_ids", 20)));
        Assert.That((await RefusalAsync(Given("UseExisting", 20))).Locator, Is.EqualTo("idgen"));
        Assert.That(IdsUnder(await XmlAsync(Given("ReplaceDuplicate", 1, 30, 30)), "InsertResults"), Is.EqualTo(new[] { "edit_ids.21", "edit_ids.30", "edit_ids.31" }));
    }

    [Test]
    public async Task The_properties_of_gml_are_kept_served_and_filtered()
    {
        await TextAsync(Transaction(
            Update("edit_named", 1, "gml:name[1]", "A &amp; a")
            + $"<Replace><h:edit_named><gml:description>d</gml:description><gml:identifier codeSpace='urn:x'>i</gml:identifier><h:name>b</h:name></h:edit_named>{ById("edit_named", 2)}</Replace>"));
        var features = await ValidAsync($"{Features}&TYPENAMES=edit_named");
        Assert.That(features.Elements().Elements().Elements().Where(property => property.Name.Namespace == Gml).Select(property => property.Value), Is.EqualTo(new[] { "A & a", "d", "i" }));
        await ValidAsync("wfs?SERVICE=WFS&VERSION=1.1.0&REQUEST=GetFeature&TYPENAME=edit_named", entry: "wfs-1.1");
        Assert.That(await IdsAsync($"TYPENAMES=edit_named&FILTER={Escape(Fes("<_PropertyIsLike><_ValueReference>gml:name</_ValueReference><_Literal>A*</_Literal></_PropertyIsLike>"))}"), Is.EqualTo(new[] { "edit_named.1" }));
        Assert.That((await XmlAsync($"{Root}&REQUEST=GetPropertyValue&TYPENAMES=edit_named&VALUEREFERENCE=gml:identifier")).Elements().Select(member => member.Value), Is.EqualTo(new[] { "i" }));
    }

    [Test]
    public async Task Editors_at_once_lose_nothing()
    {
        await Task.WhenAll(Enumerable.Range(0, 60).Select(i => TextAsync(Transaction(Insert("edit_crowd", Point($"2.{i} 42"))))));
        var all = await XmlAsync($"{Features}&TYPENAMES=edit_crowd");
        Assert.That(((int?)all.Attribute("numberMatched"), IdsIn(all).Distinct().Count()), Is.EqualTo((63, 63)));
    }

    [TestCase("2.0.0", "wfs-2.0")]
    [TestCase("1.1.0", "wfs-1.1")]
    [TestCase("1.0.0", "wfs-1.0-capabilities")]
    public async Task Only_operators_are_offered_editing_and_only_they_may(string version, string schema)
    {
        using var responder = Server.As("responder", Shared.Password);
        var capabilities = $"wfs?SERVICE=WFS&REQUEST=GetCapabilities&VERSION={version}";
        Assert.That((await ValidAsync(capabilities, entry: schema)).ToString(), Does.Match(@"\bTransaction\b"));
        Assert.That(await TextAsync(capabilities, client: responder), Does.Not.Match(@"\bTransaction\b|\bDelete\b"));
        foreach (var request in new[] { Transaction(Delete("wfs_places", 1), version), Transaction(Delete("edit_refused", 1), version), $"wfs?SERVICE=WFS&VERSION={version}&REQUEST=LockFeature&TYPENAME=wfs_places" })
        {
            await TextAsync(request, HttpStatusCode.Unauthorized, Server.Anonymous);
            await TextAsync(request, HttpStatusCode.Forbidden, responder);
        }
    }

    [Test]
    public async Task A_form_on_another_site_cannot_edit()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "wfs") { Content = new StringContent(Transaction(Delete("edit_refused", 1)), Encoding.UTF8, "text/plain") };
        request.Headers.Add("Origin", "https://example.org");
        using var response = await Client.SendAsync(request);
        Assert.That((response.StatusCode, await ContentsAsync("edit_refused")), Is.EqualTo((HttpStatusCode.Forbidden, Untouched)));
    }

    [Test]
    public async Task An_id_field_stays_unique_and_an_assessment_read_only()
    {
        await ImportAsync("edit_keyed", "geojson", Points(), "--id-field", "name");
        Assert.That((await RefusalAsync(Transaction(Update("edit_keyed", 1, "name", "b")))).Text, Does.Contain("two would have 'b'"));
        Assert.That((await RefusalAsync(Transaction(Insert("edit_keyed", Point("2 42"))))).Text, Does.Contain("one would have none"));
        Assert.That((await RefusalAsync(Transaction(Update("edit_keyed", 1, "name", null), "1.1.0"))).Locator, Is.EqualTo("name"));
        await TextAsync(Transaction(Update("edit_keyed", 1, "name", "b") + Update("edit_keyed", 2, "name", "a")));
        await Server.Site.SqlAsync("UPDATE heimdall.layers SET assessment = 'edit_drill' WHERE name = 'edit_keyed'");
        Assert.That((await RefusalAsync(Transaction(Delete("edit_keyed", 1)))).Text, Does.Contain("read-only"));
        await Server.Site.SqlAsync("UPDATE heimdall.layers SET assessment = NULL WHERE name = 'edit_keyed'");
    }
}
