using System.Text.Json.Nodes;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.Sos;

internal sealed class ObservationTests
{
    private const string Level = "GetObservation&procedure=sos-gauge", Sampling = "http://www.opengis.net/req/omxml/2.0/data/samplingGeometry";

    private static readonly DateTime Day = new(2024, 10, 29, 0, 0, 0, DateTimeKind.Utc);
    private static readonly TestSensor Gauge = new("sos-gauge", "stage", "ft", -0.5, 39.4) { Range = "0 50", Minutes = 60 };

    private SosClient sos = null!;

    [OneTimeSetUp]
    public async Task LoadAsync()
    {
        sos = new(await Shared.ServerAsync());
        await sos.PushAsync(await sos.RegisterAsync(Gauge), (Day.AddHours(1), 10), (Day.AddHours(2), 20), (Day.AddHours(3), 99), (Day.AddHours(4), "noData"), (Day.AddDays(5), 30));

        // Each is named for how its times lie to the period from 10:00 to 14:00.
        var spans = await sos.RegisterAsync(new("sos-spans", "remark") { Type = "Text" });
        (string Name, int Begin, int End)[] periods =
        [
            ("Before", 1, 2), ("Meets", 9, 10), ("TOverlaps", 9, 11), ("Begins", 10, 12), ("During", 11, 13), ("TEquals", 10, 14), ("Ends", 12, 14), ("EndedBy", 8, 14),
            ("BegunBy", 10, 15), ("TContains", 9, 16), ("OverlappedBy", 13, 17), ("MetBy", 14, 18), ("After", 19, 20),
        ];
        (await sos.SendAsync("sos:InsertObservation", "<sos:offering>sos-spans</sos:offering>" + string.Concat(periods.Select(each => $"""
            <sos:observation><om:OM_Observation><om:phenomenonTime>{Period(each.Begin, each.End)}</om:phenomenonTime><om:resultTime>{Instant(SosClient.Iso(Day.AddHours(each.End + 24)))}</om:resultTime>
              <om:validTime>{Period(each.Begin + 48, each.End + 48)}</om:validTime><om:procedure xlink:href="sos-spans"/><om:observedProperty xlink:href="remark"/>
              <om:featureOfInterest xlink:href="{spans.Feature}"/><om:result xsi:type="xs:string">{each.Name}</om:result></om:OM_Observation></sos:observation>
            """)))).Succeeded();
    }

    [Test]
    public async Task EachAdvertisedTemporalOperatorFindsItsOwnPeriod()
    {
        var operators = (await sos.GetAsync("GetCapabilities&sections=FilterCapabilities")).All("TemporalOperator").Select(op => op.Attribute("name")!.Value).ToList();
        Assert.That(operators, Has.Count.EqualTo(13));
        foreach (var op in operators)
        {
            Assert.That((await FilteredAsync("sos-spans", Filter(op, "om:phenomenonTime", Period(10, 14)))).Results(), Is.EqualTo(op));
            Assert.That((await FilteredAsync("sos-spans", Filter(op, "validTime", Period(58, 62)))).Results(), Is.EqualTo(op));
        }
    }

    [Test]
    public async Task FiltersOnOneTimeAreAlternativesAndOnTwoMustBothHold()
    {
        var either = Filter("Before", "phenomenonTime", Period(10, 14)) + Filter("After", "phenomenonTime", Period(10, 14));
        Assert.That((await FilteredAsync("sos-spans", either)).Results(), Is.EqualTo("Before After"));
        Assert.That((await FilteredAsync("sos-spans", either + Filter("During", "resultTime", Period(40, 50)))).Results(), Is.EqualTo("After"));
        Assert.That((await FilteredAsync("sos-gauge", Filter("TEquals", "phenomenonTime", Instant("latest")) + Filter("Before", "phenomenonTime", Period(3, 4)))).Results(), Is.EqualTo("20"));
        Assert.That((await FilteredAsync("sos-gauge", Filter("TEquals", "phenomenonTime", Instant("latest")) + Filter("TEquals", "phenomenonTime", Instant("first")))).Results(), Is.EqualTo("10 30"));
    }

    [TestCase("", "10 20 99 NaN 30")]
    [TestCase("&observedProperty=water-level", "10 20 99 NaN 30")]
    [TestCase("&observedProperty=rainfall", "")]
    [TestCase("&offering=sos-spans", "")]
    [TestCase("&temporalFilter=om:phenomenonTime,latest", "30")]
    [TestCase("&temporalFilter=om:phenomenonTime,first", "10")]
    [TestCase("&temporalFilter=om:phenomenonTime,2024-10-29T03:00:00+01:00", "20")]
    [TestCase("&temporalFilter=phenomenonTime,2024-10-29T01:00:00Z/2024-10-29T03:00:00Z", "20")]
    [TestCase("&temporalFilter=phenomenonTime,AnyInteracts,2024-10-29T01:00:00Z/2024-10-29T03:00:00Z", "10 20 99")]
    [TestCase("&temporalFilter=om:resultTime,TM_After,2024-10-30", "30")]
    [TestCase("&temporalFilter=om:validTime,2000-01-01/2030-01-01", "")]
    [TestCase("&temporalFilter=phenomenonTime,40000-01-10T10:00:00Z/40000-01-10T11:00:00Z", "")]
    [TestCase("&spatialFilter=om:featureOfInterest/*/sams:shape,39,-1,40,0", "10 20 99 NaN 30")]
    [TestCase("&spatialFilter=om:featureOfInterest/*/sams:shape,39,-1,40,0,EPSG:4326", "10 20 99 NaN 30")]
    [TestCase("&spatialFilter=om:featureOfInterest/*/sams:shape,-1,39,0,40", "")]
    [TestCase("&spatialFilter=om:featureOfInterest/*/sams:shape,-1,39,0,40,CRS:84", "10 20 99 NaN 30")]
    [TestCase("&spatialFilter=sams:shape,700000,4350000,730000,4380000,EPSG:25830", "10 20 99 NaN 30")]
    [TestCase("&spatialFilter=sams:shape,179,90,179,90,urn:ogc:def:crs:EPSG::4326", "")]
    public async Task KvpSelects(string query, string results) => Assert.That((await sos.GetAsync(Level + query)).Results(), Is.EqualTo(results));

    [Test]
    public async Task AMovingSensorIsFoundWhereEachObservationWasMade()
    {
        var van = await sos.RegisterAsync(new("sos-van", "dose", "uSv/h"));
        foreach (var n in new[] { 1, 2 })
        {
            (await sos.ObserveAsync(van, Day.AddHours(n), $"<om:result uom='uSv/h'>{n}</om:result>", $"""
                <om:parameter><om:NamedValue><om:name xlink:href="http://www.opengis.net/def/param-name/OGC-OM/2.0/samplingGeometry"/>
                <om:value><gml:Point><gml:pos>5{n} 7</gml:pos></gml:Point></om:value></om:NamedValue></om:parameter>
                """)).Succeeded();
        }

        var found = await sos.GetAsync($"GetObservation&procedure=sos-van,sos-gauge&spatialFilter={Sampling},50.5,6,51.5,8");
        Assert.That((found.Results(), found.Texts("pos").Single()), Is.EqualTo(("1", "51 7")));
        var triangle = $"""
            <sos:spatialFilter><fes:Within><fes:ValueReference>{Sampling}</fes:ValueReference>
            <gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>50 9 53 9 53 5 50 9</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></fes:Within></sos:spatialFilter>
            """;
        Assert.That((await FilteredAsync("sos-van", triangle)).Results(), Is.EqualTo("2"));
        Assert.That(await sos.TextAsync("GetObservation&procedure=sos-van&responseFormat=text/csv"), Does.Contain(",7,51,").And.Contain(",7,52,"));
    }

    [Test]
    public async Task FlagsAndHarmonisedValuesGoWithResultsInEveryForm()
    {
        var plain = await sos.GetAsync(Level);
        Assert.That(plain.All("OM_Observation").Select(each => string.Join('|', each.All("value").Select(value => value.Value))), Is.EqualTo(
            ["water-level|3.048", "water-level|6.096", "water-level|out-of-range|30.1752", "water-level|missing", "water-level|9.144"]));
        Assert.That(plain.All("result").Select(result => result.Attribute("uom")!.Value), Is.All.EqualTo("ft"));

        var merged = await sos.GetAsync(Level + "&MergeObservationsIntoDataArray=true");
        Assert.That(merged.Texts("values"), Is.EqualTo(["2024-10-29T01:00:00Z,10@@2024-10-29T02:00:00Z,20@@2024-11-03T00:00:00Z,30"]));
        Assert.That(merged.Texts("value"), Is.SupersetOf(["out-of-range", "missing"]));

        var bare = await sos.GetAsync("GetResult&offering=sos-gauge&observedProperty=stage&temporalFilter=phenomenonTime,2024-10-29T01:30Z/2024-10-30");
        Assert.That(bare.Xml.Value, Is.EqualTo("2024-10-29T02:00:00Z#20#good@2024-10-29T03:00:00Z#99#out-of-range@2024-10-29T04:00:00Z#noData#missing"));

        Assert.That((await sos.TextAsync(Level + "&responseFormat=text/csv")).Split("\r\n")[3], Is.EqualTo("sos-gauge,stage,sos-gauge-site,2024-10-29T03:00:00Z,99,ft,out-of-range,water-level,30.1752,m,-0.5,39.4,,,,,,"));
        var series = JsonNode.Parse(await sos.TextAsync(Level + ",sos-spans&responseFormat=application/json"))!["series"]!.AsArray();
        Assert.That((series.Count, $"{series[0]!["unit"]}", $"{series[0]!["harmonised_unit"]}"), Is.EqualTo((2, "ft", "m")));
        Assert.That(series[0]!["observations"]![2]!.ToJsonString(), Is.EqualTo("""{"time":"2024-10-29T03:00:00Z","result":99,"harmonised":30.1752,"flags":["out-of-range"]}"""));
        await SosAnswers.ValidateAsync([plain.Xml, merged.Xml, bare.Xml, (await sos.GetAsync("GetObservation&procedure=sos-spans")).Xml]);
    }

    [Test]
    public async Task EveryObservationIsFoundByTheIdentifierThatItIsShownWith()
    {
        var all = await sos.GetAsync(Level + ",sos-spans");
        Assert.That((await sos.GetAsync($"GetObservationById&observation={string.Join(',', all.Texts("identifier"))},none")).Results(), Is.EqualTo(all.Results()));
        Assert.That((await (sos with { User = null }).GetAsync($"GetObservationById&observation={all.Texts("identifier")[0]}")).Results(), Is.Empty);
    }

    [Test]
    public async Task NamesWithCommasAndTextsWithMarkupStayWhatTheyAre()
    {
        var sensor = await sos.RegisterAsync(new("sos Wabash at Lafayette, IN", "remark") { Type = "Text" });
        (await sos.ObserveAsync(sensor, Day, "<om:result xsi:type='xs:string'>=1+1, &lt;b&gt; @ \"x\"</om:result>")).Succeeded();
        var request = $"GetObservation&offering={Uri.EscapeDataString(sensor.Id)},sos-gauge&observedProperty=remark";
        Assert.That((await sos.GetAsync(request + "&MergeObservationsIntoDataArray=true")).Results(), Is.EqualTo("=1+1, <b> @ \"x\""));
        Assert.That(await sos.TextAsync(request + "&responseFormat=csv"), Does.Contain(",\"'=1+1, <b> @ \"\"x\"\"\","));
        Assert.That((await sos.GetAsync($"GetResult&offering={sensor.Id}&observedProperty=remark")).Xml.Value, Is.EqualTo("2024-10-29T00:00:00Z#=1+1, <b> %40 \"x\"#good"));
    }

    [Test]
    public async Task ARecordsPropertyFindsItsFields()
    {
        var station = new TestSensor("sos-station", "weather");
        (await sos.InsertSensorAsync(station.Description)).Succeeded();
        (await sos.InsertTemplateAsync(station, station.Id, """
            <swe:field name="a"><swe:Quantity definition="sos-warmth"><swe:uom code="Cel"/></swe:Quantity></swe:field><swe:field name="b"><swe:Count definition="sos-strikes"/></swe:field>
            """)).Succeeded();
        (await sos.InsertResultAsync(station.Id, "2024-10-29T00:00:00Z#21.5#3")).Succeeded();
        Assert.That((await sos.GetAsync("GetObservation&procedure=sos-station&observedProperty=weather")).Results(), Is.EqualTo("21.5 3"));
        Assert.That((await sos.GetAsync("GetResult&offering=sos-station&observedProperty=weather")).Xml.Value, Does.StartWith("2024-10-29T00:00:00Z#21.5#good#sos-station-site#sos-warmth#Cel@"));

        var mast = new TestSensor("sos-mast", "weather");
        (await sos.InsertSensorAsync(mast.Description)).Succeeded();
        (await sos.ObserveAsync(mast, Day, """
            <om:result><swe:DataRecord><swe:field name="a"><swe:Count definition="sos-strikes"><swe:value>7</swe:value></swe:Count></swe:field>
            <swe:field name="b"><swe:Count><swe:value>8</swe:value></swe:Count></swe:field></swe:DataRecord></om:result>
            """)).Succeeded();
        Assert.That((await sos.GetAsync("GetObservation&procedure=sos-mast&observedProperty=weather")).Results().Split(' '), Is.EquivalentTo(["7", "8"]));
    }

    [Test]
    public async Task ALongAnswerIsStreamedWholeAndInOrder()
    {
        var counter = await sos.RegisterAsync(new("sos-counter", "pedestrians"));
        await sos.PushAsync(counter, Enumerable.Range(0, 3000).Select(i => (Day.AddHours(i), (object)i)));
        using var http = sos.Json.Http();
        using var response = await http.GetAsync("sos?service=SOS&version=2.0.0&request=GetObservation&procedure=sos-counter", HttpCompletionOption.ResponseHeadersRead);
        Assert.That(response.Headers.TransferEncodingChunked, Is.True);
        Assert.That(XElement.Parse(await response.Content.ReadAsStringAsync()).All("result").Select(result => (int)result), Is.EqualTo(Enumerable.Range(0, 3000)));
    }

    [TestCase("", "5 2024-10-29T01:00:00Z 2024-11-03T00:00:00Z")]
    [TestCase("&temporalFilter=phenomenonTime,2024-10-29/2024-10-30", "4 2024-10-29T01:00:00Z 2024-10-29T04:00:00Z")]
    public async Task AvailabilityGivesTheCountAndThePeriod(string query, string expected)
    {
        var reply = await sos.GetAsync($"GetDataAvailability&procedure=sos-gauge&ShowCount=true{query}");
        Assert.That($"{reply.Texts("count").Single()} {reply.Texts("beginPosition").Single()} {reply.Texts("endPosition").Single()}", Is.EqualTo(expected));
    }

    [Test]
    public async Task OwsLibReadsTheService()
    {
        var read = (await Programs.PythonAsync("owslib_sos.py", $"{sos.Server.Address}/sos", "responder", Shared.Password, Gauge.Id, "2024-10-29T01:30:00Z/2024-10-30T00:00:00Z")).Json;
        Assert.That(($"{read["bbox"]}", $"{read["begin"]}", $"{read["identifier"]}"), Is.EqualTo(("-0.5 39.4 -0.5 39.4", "2024-10-29T01:00:00+00:00", Gauge.Id)));
        Assert.That(read["results"]!.AsArray().Select(result => $"{result}"), Is.EqualTo(["02:00 20.0(ft)", "03:00 99.0(ft)", "04:00 nan(ft)"]));
    }

    private static string Instant(string time) => $"<gml:TimeInstant><gml:timePosition>{time}</gml:timePosition></gml:TimeInstant>";

    private static string Period(int begin, int end) =>
        $"<gml:TimePeriod><gml:beginPosition>{SosClient.Iso(Day.AddHours(begin))}</gml:beginPosition><gml:endPosition>{SosClient.Iso(Day.AddHours(end))}</gml:endPosition></gml:TimePeriod>";

    private static string Filter(string op, string time, string operand) => $"<sos:temporalFilter><fes:{op}><fes:ValueReference>{time}</fes:ValueReference>{operand}</fes:{op}></sos:temporalFilter>";

    private Task<SosReply> FilteredAsync(string procedure, string filters) => sos.SendAsync("sos:GetObservation", $"<sos:procedure>{procedure}</sos:procedure>{filters}");
}
