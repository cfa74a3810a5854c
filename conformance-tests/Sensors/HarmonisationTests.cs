using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Sensors;

internal sealed class HarmonisationTests : SensorFixture
{
    [TestCase("http://usgs.example/00065", "ft", 10, "water-level", 3.048)]
    [TestCase("Discharge", "ft³/s", 69500, "discharge", 1968.02083814)]
    [TestCase("urn:test:precipitation", "[in_i]", 2, "rainfall", 50.8)]
    [TestCase("air_temperature", "[degF]", 32, "air-temperature", 0)]
    [TestCase("WindSpeed", "knots", 10, "wind-speed", 18.52)]
    [TestCase("Wasserstand", "cm", 86, "water-level", 0.86)]
    public async Task Properties_and_units_are_matched_and_converted_and_the_original_is_kept(string property, string unit, double value, string phenomenon, double expected)
    {
        var sensor = await Sos.RegisterAsync(new($"units-{Guid.NewGuid()}", property, unit, Longitude: -150));
        await Sos.PushAsync(sensor, (Now, value));
        var series = (await SensorAsync(sensor.Id))["series"]![0]!;
        Assert.That(((string?)series["phenomenon"], (string?)series["unit"], (double)series["latest"]!["result"]!, (double)series["latest"]!["harmonised"]!), Is.EqualTo((phenomenon, unit, value, expected)));
        Assert.That((string?)Element(await ReportAsync(sensor.Id), "unit")["flag"], Is.EqualTo("converted"));
    }

    [Test]
    public async Task An_NDBC_buoy_keeps_its_identifier_and_its_position()
    {
        var buoy = System.Xml.Linq.XElement.Load(Checkout.Reference("messages/sos/responses/us-ndbc-station-SensorML101.xml"));
        (await Sos.SendAsync(
            "swes:InsertSensor",
            $"<swes:procedureDescriptionFormat>http://www.opengis.net/sensorML/1.0.1</swes:procedureDescriptionFormat><swes:procedureDescription>{buoy}</swes:procedureDescription>")).Succeeded();
        Assert.That((string?)Element(await ReportAsync("urn:ioos:station:wmo:41012"), "position")["harmonised"], Is.EqualTo("POINT (-80.55 30.04)"));
    }

    [Test]
    public async Task What_does_not_match_is_only_suggested_and_an_answer_holds_for_stored_data_and_later_sensors()
    {
        var gauge = await Sos.RegisterAsync(new("answers-first", "riverhight", "feeet", Longitude: -150));
        await Sos.PushAsync(gauge, (Now.AddMinutes(-1), 10), (Now, 90_000));
        var report = await ReportAsync(gauge.Id);
        Assert.That(await StoredAsync(gauge.Id), Is.EqualTo(new[] { "10", "90000" }));
        Assert.That(new[] { "property", "unit" }.Select(name => Element(report, name)).Select(each => $"{each["flag"]} {each["critical"]} {each["suggestions"]![0]!["value"]}"),
            Is.EqualTo(new[] { "unmatched true water-level", "unmatched true ft" }));
        Assert.That(($"{Element(report, "keywords")["flag"]} {Element(report, "keywords")["critical"]}", (bool)report["compliant"]!), Is.EqualTo(("missing false", false)));

        await AnswerAsync("{ 'element': 'property', 'term': 'riverhight', 'value': 'water-level' }, { 'sensor': 'answers-first', 'element': 'unit', 'value': 'ft' }");
        Assert.That(await StoredAsync(gauge.Id), Is.EqualTo(new[] { "10 3.048", "90000 27432 out-of-range" }));

        var later = await Sos.RegisterAsync(gauge with { Id = "answers-later" });
        await Sos.PushAsync(later, (Now, 20));
        await AnswerAsync("{ 'sensor': 'answers-later', 'element': 'range', 'value': [0, 15] }");
        Assert.That((await StoredAsync(later.Id), (string?)(await SensorAsync(later.Id))["health"]), Is.EqualTo((new[] { "20 6.096 out-of-range" }, "flagged")));

        await AnswerAsync("{ 'element': 'property', 'term': 'riverhight', 'value': null }");
        Assert.That(await StoredAsync(gauge.Id), Is.EqualTo(new[] { "10", "90000" }));
    }

    [Test]
    public async Task A_unit_of_another_quantity_is_not_converted()
    {
        var gauge = await Sos.RegisterAsync(new("units-wrong", "discharge", "ft", Longitude: -150));
        await Sos.PushAsync(gauge, (Now, 3));
        Assert.That((await StoredAsync(gauge.Id), (string?)Element(await ReportAsync(gauge.Id), "unit")["message"]), Is.EqualTo((new[] { "3" }, "ft is a unit of length, and discharge is in m3/s.")));
    }

    [Test]
    public async Task A_change_to_the_dictionary_holds_for_stored_data()
    {
        var stake = await Sos.RegisterAsync(new("dictionary-stake", "gruix de neu", "pam", Longitude: -150));
        await Sos.PushAsync(stake, (Now, 5));
        (await Api.SendAsync("PUT", "api/sensor-dictionary/units/pam", "{ 'quantity': 'length', 'factor': 0.194 }")).Was(HttpStatusCode.OK);
        (await Api.SendAsync("PUT", "api/sensor-dictionary/phenomena/snow-depth", "{ 'unit': 'cm', 'aliases': ['Gruix de neu'] }")).Was(HttpStatusCode.OK);
        Assert.That(await StoredAsync(stake.Id), Is.EqualTo(new[] { "5 97" }));
        Assert.That((await Api.SendAsync("PATCH", "api/sensor-dictionary/phenomena/snow-depth", "{ 'aliases': ['stage'] }")).Refusal(), Does.Contain("a name of water-level"));
        Assert.That((await Api.SendAsync("DELETE", "api/sensor-dictionary/units/cm")).Refusal(), Does.Contain("snow-depth is in that unit"));
        Assert.That((string?)(await Api.GetAsync("api/sensor-dictionary/units/m3%2Fs")).Attributes["quantity"], Is.EqualTo("flow"));
    }

    [Test]
    public async Task A_feature_is_bound_by_its_name_and_nearness_only_suggests_through_the_process()
    {
        var (named, near) = (
            await Sos.RegisterAsync(new("bound-named", "stage", "m", -140, -20) { Feature = "http://river.example/Pont_Vell", Minutes = 10, Range = "0 9" }),
            await Sos.RegisterAsync(new("bound-near", "stage", "m", -140, -20) { Feature = "mill weir gauge" }));
        (await Shared.RunAsync("import", Scratch.Write("bound_places.csv", """
            code,name,wkt
            A1,Pont Vell,POINT(-140.001 -20)
            A2,Mill weir,POINT(-140.002 -20)
            A3,From pole to pole,"LINESTRING(-141 -90, -141 90)"
            """), "--id-field", "code", "--crs", "EPSG:4326")).Succeeded();
        async Task<JsonNode> HarmoniseAsync(string more)
        {
            using var client = Api.Http();
            using var response = await client.PostAsync("ogcapi/processes/sensor-harmonise/execution", new StringContent(
                $$"""{ "inputs": { "sensor": ["{{named.Id}}", "{{near.Id}}"] {{more}} } }""", Encoding.UTF8, "application/json"));
            var document = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
            return document["report"]?["value"]?["sensors"] ?? throw new AssertionException($"{document}");
        }

        var reports = await HarmoniseAsync("");
        Assert.That(((string?)Element(reports[0]!, "featureOfInterest")["harmonised"], (bool)reports[0]!["compliant"]!), Is.EqualTo(("bound_places.A1", true)));
        var suggested = Element(reports[1]!, "featureOfInterest")["suggestions"]!.AsArray().Select(each => (string?)each!["value"]).ToList();
        Assert.That((suggested[0], suggested.Contains("bound_places.A3")), Is.EqualTo(("bound_places.A2", false)));

        reports = await HarmoniseAsync(""", "answers": { "value": [{ "sensor": "bound-near", "element": "feature", "value": "bound_places.A2" }] }""");
        Assert.That($"{Element(reports[1]!, "featureOfInterest")["flag"]} {Element(reports[1]!, "featureOfInterest")["message"]}", Is.EqualTo("answered Mill weir"));
    }

    [TestCase("urn:ogc:def:crs:EPSG::25831", "500000 4649776.22", "converted")]
    [TestCase("EPSG:4326", "42 3", "valid")]
    [TestCase("urn:ogc:def:crs:OGC:1.3:CRS84", "3 42", "valid")]
    [TestCase("EPSG:4326", "500000 4649776", "invalid")]
    [TestCase("EPSG:25831", "3 42", "invalid")]
    [TestCase("local grid", "3 42", "invalid")]
    public async Task A_position_is_brought_to_longitude_and_latitude_or_flagged(string crs, string position, string flag)
    {
        var sensor = new TestSensor($"position-{Guid.NewGuid()}", "position-count", Longitude: 7, Latitude: 7);
        (await Sos.InsertSensorAsync(sensor.Description.Replace("http://www.opengis.net/def/crs/EPSG/0/4326\"><gml:pos>7 7", $"{crs}\"><gml:pos>{position}", StringComparison.Ordinal))).Succeeded();
        Assert.That((string?)Element(await ReportAsync(sensor.Id), "position")["flag"], Is.EqualTo(flag));
        Assert.That((await SensorAsync(sensor.Id))["location"]?["coordinates"]!.AsArray().Select(ordinate => (double)ordinate!), flag == "invalid" ? Is.Null : Is.EqualTo(new[] { 3.0, 42 }).Within(1e-6));
    }

    [TestCase("{ 'element': 'frequency', 'value': '10 min' }", "a sensor")]
    [TestCase("{ 'element': 'property', 'term': 'x', 'value': 'wetness' }", "one of")]
    [TestCase("{ 'element': 'feature', 'term': 'x', 'value': 'nowhere.1' }", "no feature")]
    [TestCase("{ 'element': 'colour', 'term': 'x', 'value': 'red' }", "one of")]
    public async Task An_answer_that_could_not_work_is_refused(string answer, string cause) =>
        Assert.That((await Api.SendAsync("POST", "api/sensor-answers", answer)).Refusal(), Does.Contain(cause));

    private async Task AnswerAsync(string answers) => (await Api.SendAsync("POST", "api/sensor-answers", $"{{ 'data': [{answers}] }}")).Was(HttpStatusCode.OK);
}
