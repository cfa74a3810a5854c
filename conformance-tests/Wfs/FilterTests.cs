using System.Net;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class FilterTests : WfsFixture
{
    private const string Geometry = "<_ValueReference>geometry</_ValueReference>";
    private const string Envelope = "<gml:Envelope><gml:lowerCorner>42 2</gml:lowerCorner><gml:upperCorner>42.5 3</gml:upperCorner></gml:Envelope>";
    private const string Period = "<gml:TimePeriod><gml:beginPosition>2024-07-01T03:00:00Z</gml:beginPosition><gml:endPosition>2024-07-01T09:00:00+02:00</gml:endPosition></gml:TimePeriod>";

    private static IEnumerable<TestCaseData> CqlCases() =>
    [
        Case("kind = 'càmping'", p => p.Kind == "càmping"),
        Case("NOT kind = 'school'", p => p.Kind is not (null or "school")),
        Case("kind ILIKE 'CÀMP%' OR kind LIKE '50\\%\\_%'", p => p.Kind is "càmping" or "50%_(off)"),
        Case("kind NOT IN ('school', 'clinic') AND beds IS NOT NULL", p => p.Kind is not (null or "school" or "clinic") && p.Beds is not null),
        Case("(beds + 1) * 2 > 14 OR open = true AND depth < 1", p => p.Beds > 6 || (p.Open && p.Depth < 1)),
        Case("beds / 2 = 3.5 OR depth / 0 > 0", p => p.Beds == 7),
        Case("\"BEDS\" BETWEEN '3' AND 5.5", p => p.Beds is >= 3 and <= 5),
        Case("day = 2024-07-03 OR day > DATE('2024-07-08')", p => p.Day.Day is 3 or 9),
        Case("seen DURING 2024-07-01T03:00:00Z/2024-07-01T09:00:00+02:00", p => p.Id is > 3 and < 7),
        Case("T_INTERSECTS(seen, INTERVAL('2024-07-03T00:00:00Z', '..'))", p => p.Id >= 48),
        Case("strLength(name) = 7 AND strEndsWith(strToUpperCase(name), 'E 3')", p => p.Id == 3),
        Case("strSubstring(strConcat(name, '!'), 6, 1e300) = '12!' OR strReplace(strTrim(name), 'Place ', '') = '4'", p => p.Id is 4 or 12),
        Case("round(sqrt(beds - 2)) = max(2, min(floor(2.5), abs(ceil(-7.5))))", p => p.Beds is >= 5 and <= 8),
        Case("IN ('wfs_places.3', 5, 'wfs_plots.4')", p => p.Id is 3 or 5),
        Case("name = 'x''; DROP TABLE heimdall.layers; --'", _ => false),
        Case("BBOX(geometry, 2, 42, 3, 42.5)", InBox),
        Case("NOT S_INTERSECTS(geom, BBOX(2, 42, 3, 42.5))", p => !InBox(p)),
        Case("WITHIN(geometry, POLYGON((2.5 42, 3.5 42, 3.5 43, 2.5 42)))", p => p.X - 2.5 > p.Y - 42),
        Case("DWITHIN(geometry, POINT(3 42.5), 25, kilometers)", p => Kilometres(p) < 25),
        Case("BEYOND(geometry, SRID=25831;POINT(500000 4705291), 25000, meters) AND dimension(geometry) = 0", p => Kilometres(p) > 25),
    ];

    private static IEnumerable<TestCaseData> FesCases() =>
    [
        Case("<_PropertyIsEqualTo matchCase='false'><_Literal>SCHOOL</_Literal><_ValueReference>heimdall:wfs_places/heimdall:kind[1]</_ValueReference></_PropertyIsEqualTo>", p => p.Kind is "school" or "School"),
        Case("<_PropertyIsLike wildCard='*' singleChar='?' escapeChar='!'><_ValueReference>kind</_ValueReference><_Literal>?0%_*</_Literal></_PropertyIsLike>", p => p.Kind == "50%_(off)"),
        Case("<_PropertyIsBetween><_ValueReference>depth</_ValueReference><_LowerBoundary><_Literal>1</_Literal></_LowerBoundary><_UpperBoundary><_Literal>2</_Literal></_UpperBoundary></_PropertyIsBetween>", p => p.Depth is >= 1 and <= 2),
        Case("<_PropertyIsGreaterThan><_Mul><_ValueReference>beds</_ValueReference><_Literal>2</_Literal></_Mul><_Function name='abs'><_Literal>-15</_Literal></_Function></_PropertyIsGreaterThan>", p => p.Beds > 7),
        Case("<_And><_PropertyIsNull><_ValueReference>gml:name</_ValueReference></_PropertyIsNull><_PropertyIsNull><_ValueReference>beds</_ValueReference></_PropertyIsNull></_And>", p => p.Beds is null),
        Case("<_PropertyIsEqualTo><_ValueReference>gml:description</_ValueReference><_Literal>x</_Literal></_PropertyIsEqualTo>", _ => false),
        Case("<_PropertyIsLike><_ValueReference>gml:name</_ValueReference><_Literal>*</_Literal></_PropertyIsLike>", _ => false),
        Case("<_PropertyIsNil><_ValueReference>beds</_ValueReference></_PropertyIsNil>", _ => false),
        Case("<_ResourceId rid='wfs_places.2'/><_FeatureId fid='wfs_places.9'/><_ResourceId rid='wfs_plots.1'/>", p => p.Id is 2 or 9),
        Case("<_PropertyIsEqualTo><_ValueReference>@gml:id</_ValueReference><_Literal>wfs_places.8</_Literal></_PropertyIsEqualTo>", p => p.Id == 8),
        Case($"<_BBOX>{Envelope}</_BBOX>", InBox),
        Case($"<_BBOX><_ValueReference>gml:boundedBy</_ValueReference>{Envelope}</_BBOX>", InBox),
        Case($"<_Disjoint>{Geometry}{Envelope}</_Disjoint>", p => !InBox(p)),
        Case($"<_Contains><_Literal>{Envelope}</_Literal>{Geometry}</_Contains>", InBox),
        Case($"<_Or><_Touches>{Geometry}{Envelope}</_Touches><_Crosses>{Geometry}{Envelope}</_Crosses><_Overlaps>{Geometry}{Envelope}</_Overlaps><_Equals>{Geometry}{Envelope}</_Equals></_Or>", _ => false),
        Case($"<_DWithin>{Geometry}<gml:Point srsName='EPSG:4326'><gml:pos>3 42.5</gml:pos></gml:Point><_Distance uom='km'>25</_Distance></_DWithin>", p => Kilometres(p) < 25),
        Case($"<_During><_ValueReference>seen</_ValueReference>{Period}</_During>", p => p.Id is > 3 and < 7),
        Case($"<_Before>{Period}<_ValueReference>seen</_ValueReference></_Before>", p => p.Id > 7),
        Case($"<_Or><_Begins><_ValueReference>seen</_ValueReference>{Period}</_Begins><_Ends><_ValueReference>seen</_ValueReference>{Period}</_Ends></_Or>", p => p.Id is 3 or 7),
        Case("<_TEquals><_ValueReference>day</_ValueReference><gml:TimeInstant><gml:timePosition>2024-07-02</gml:timePosition></gml:TimeInstant></_TEquals>", p => p.Day.Day == 2),
    ];

    [TestCaseSource(nameof(CqlCases))]
    public async Task Cql_selects(string filter, Func<Place, bool> passes) => Assert.That(await SelectAsync(filter), Is.EqualTo(IdsOf(Places.Where(passes))));

    [TestCaseSource(nameof(FesCases))]
    public async Task Filter_encoding_selects_by_kvp_and_by_xml(string filter, Func<Place, bool> passes)
    {
        Assert.That(await IdsAsync($"{AllPlaces}&FILTER={Escape(Fes(filter))}"), Is.EqualTo(IdsOf(Places.Where(passes))));
        Assert.That(IdsIn(await XmlAsync(Request("GetFeature", $"<wfs:Query typeNames='h:wfs_places'>{Fes(filter)}</wfs:Query>"))), Is.EqualTo(IdsOf(Places.Where(passes))));
    }

    [TestCase("<ogc:PropertyIsEqualTo xmlns:ogc='http://www.opengis.net/ogc'><ogc:PropertyName>name</ogc:PropertyName><ogc:Literal>Place 4</ogc:Literal></ogc:PropertyIsEqualTo>")]
    [TestCase("<?xml version='1.0'?>\n<Filter><FeatureId fid='wfs_places.4'/></Filter>")]
    [TestCase("(<fes:Filter><fes:ResourceId rid='wfs_places.4'/></fes:Filter>)")]
    public async Task A_filter_is_taken_as_clients_send_it(string filter) =>
        Assert.That(await IdsAsync($"{AllPlaces}&FILTER={Escape(filter)}"), Is.EqualTo(new[] { "wfs_places.4" }));

    [TestCase("", "no operator")]
    [TestCase("<_And/>", "no operands")]
    [TestCase("<_PropertyIsSimilar/>", "not a filter operator")]
    [TestCase("<_ResourceId/>", "has no id")]
    [TestCase("<_PropertyIsNull><_ValueReference>bed</_ValueReference></_PropertyIsNull>", "Its fields are: name, kind, beds")]
    [TestCase($"<_BBOX><_ValueReference>gml:description</_ValueReference>{Envelope}</_BBOX>", "not a geometry")]
    [TestCase("<_PropertyIsLessThan><_ValueReference>gml:boundedBy</_ValueReference><_Literal>1</_Literal></_PropertyIsLessThan>", "spatial operator")]
    [TestCase("<_PropertyIsLessThan><_ValueReference>day</_ValueReference><_Sub><_Literal>2024</_Literal><_Literal>7</_Literal></_Sub></_PropertyIsLessThan>", "single quotes")]
    public async Task A_filter_that_is_not_understood_is_refused(string filter, string reason) =>
        Assert.That((await RefusalAsync($"{Features}&{AllPlaces}&FILTER={Escape(Fes(filter))}")).Text, Does.Contain(reason));

    [TestCase("kind = 5", "single quotes")]
    [TestCase("beds = NULL", "IS NULL")]
    [TestCase("beds > 3 beds", "character 10")]
    [TestCase("beds * 1e308 * 1e308 > 1", "overflow")]
    [TestCase("pg_sleep(5) = 1", "no function")]
    [TestCase("BBOX(geometry, 1, 2, 3, 4, 'EPSG:99999')", "not a known")]
    [TestCase("strReplace(strReplace(strReplace(name, 'a', name), 'a', name), 'a', name) = ''", "times as long")]
    public async Task Cql_that_is_not_understood_is_refused(string filter, string reason) =>
        Assert.That((await RefusalAsync($"{Features}&{AllPlaces}&CQL_FILTER={Escape(filter)}")).Text, Does.Contain(reason));

    [Test]
    public async Task Not_a_number_is_a_missing_value() =>
        Assert.That(await IdsAsync("TYPENAMES=wfs_odd&CQL_FILTER=level > 2"), Is.EqualTo(new[] { "wfs_odd.2", "wfs_odd.4" }));

    [Test]
    public async Task A_view_of_a_mixed_layer_is_filtered_by_what_it_shows()
    {
        Assert.That(await IdsAsync("TYPENAMES=wfs_mixed_points&BBOX=19,19,21,21"), Is.EqualTo(new[] { "wfs_mixed_points.7" }));
        Assert.That(await IdsAsync("TYPENAMES=wfs_mixed_lines&BBOX=19,19,21,21"), Is.Empty);
    }

    [Test]
    public async Task Random_conditions_select_what_three_valued_logic_says()
    {
        var random = new Random(5);
        (string Text, Func<Place, bool?> Passes) Condition(int depth)
        {
            var (n, choice) = (random.Next(12), random.Next(depth == 0 ? 4 : 8));
            var (a, b) = choice < 4 ? default : (Condition(depth - 1), Condition(depth - 1));
            return choice switch
            {
                0 => ($"beds >= {n}", p => p.Beds is null ? null : p.Beds >= n),
                1 => ($"(depth - -1) * 2 < beds - {n} / 4", p => p.Beds is null || p.Depth is null ? null : (p.Depth + 1) * 2 < p.Beds - (n / 4.0)),
                2 => ("kind < 'cz'", p => p.Kind is null ? null : string.CompareOrdinal(p.Kind, "cz") < 0),
                3 => ("depth IS NULL", p => p.Depth is null),
                4 => ($"NOT ({a.Text})", p => !a.Passes(p)),
                5 => ($"({a.Text}) AND ({b.Text})", p => a.Passes(p) & b.Passes(p)),
                _ => ($"{a.Text} OR {b.Text}", p => a.Passes(p) | b.Passes(p)),
            };
        }

        for (var i = 0; i < 150; i++)
        {
            var (text, passes) = Condition(4);
            Assert.That(await SelectAsync(text), Is.EqualTo(IdsOf(Places.Where(place => passes(place) == true))), text);
        }
    }

    [Test]
    public async Task Garbled_filters_are_answered_or_refused_and_never_fail_the_server()
    {
        var random = new Random(6);
        foreach (var (key, cases) in new[] { ("CQL_FILTER", CqlCases()), ("FILTER", FesCases()) })
        {
            // Words are swapped for words and elements for elements, so that many mutants get as far as the database.
            var pattern = key == "FILTER" ? @"(<_(?:ValueReference|Literal)>[^<]*</_\w+>|(?<=>)[^<]+)" : @"('[^']*'|[\w.]+)";
            var samples = cases.Select(sample => System.Text.RegularExpressions.Regex.Split((string)sample.Arguments[0]!, pattern)).Where(parts => parts.Length > 1).ToList();
            var words = samples.SelectMany(parts => parts.Where((_, i) => i % 2 == 1)).Concat(["", "1e308", "-1", "0", "9223372036854775807"]).Distinct().ToList();
            for (var i = 0; i < 400; i++)
            {
                var parts = samples[random.Next(samples.Count)].ToArray();
                parts[(random.Next(parts.Length / 2) * 2) + 1] = words[random.Next(words.Count)];
                var filter = key == "FILTER" ? Fes(string.Concat(parts)) : string.Concat(parts);
                using var response = await Server.Anonymous.GetAsync($"{Features}&{AllPlaces}&RESULTTYPE=hits&{key}={Escape(filter)}");
                Assert.That(response.StatusCode, Is.AnyOf(HttpStatusCode.OK, HttpStatusCode.BadRequest), filter);
            }
        }
    }

    private static TestCaseData Case(string filter, Func<Place, bool> passes) => new(filter, passes);

    private static bool InBox(Place place) => place is { X: <= 3, Y: <= 42.5 };

    private static double Kilometres(Place place) => double.Hypot((place.X - 3) * 82.2, (place.Y - 42.5) * 111.08);

    private Task<List<string>> SelectAsync(string cql) => IdsAsync($"{AllPlaces}&CQL_FILTER={Escape(cql)}");
}
