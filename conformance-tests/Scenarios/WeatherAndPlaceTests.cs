using Heimdall.ConformanceTests.Harness;
using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.Harness.JsonApiClient;

namespace Heimdall.ConformanceTests.Scenarios;

internal sealed class WeatherAndPlaceTests : ScenarioFixture
{
    [Test]
    public async Task Weather_sent_as_included_resources_is_kept()
    {
        var made = (await Officer.SendAsync("POST", "scenarios", $$"""
            { 'data': { 'type': 'scenarios', 'attributes': { {{Fire}} }, 'relationships': { 'conditions': { 'data': [{ 'type': 'conditions', 'id': 'a' }, { 'type': 'conditions', 'id': 'b' }] } } },
              'included': [{ 'type': 'conditions', 'id': 'a', 'attributes': { 'windspeed': 40 } }, { 'type': 'conditions', 'id': 'b', 'attributes': { 'horizon': 3, 'wind_speed': '55 km/h' } }] }
            """)).Was(Created);
        Assert.That(Winds(made), Is.EqualTo("0:40 3:55"));

        var changed = await Officer.SendAsync("PATCH", $"scenarios/{made.Id}", "{ 'data': { 'type': 'scenarios' }, 'included': { 'conditions': [{ 'attributes': { 'horizon': 3, 'windspeed': 60 } }] } }");
        Assert.That(Winds(changed), Is.EqualTo("0:40 3:60"));
    }

    [TestCase(40, 40, "0:40")]
    [TestCase(50, 40, "0:50")]
    [TestCase(40, 60, "0:60")]
    [TestCase(50, 60, null)]
    public async Task In_a_fetched_document_the_weather_that_was_edited_counts(int inAttribute, int inIncluded, string? expected)
    {
        var path = $"scenarios/{(await FireAsync("'conditions': [{ 'windspeed': 40 }]")).Id}";
        var fetched = await Officer.GetAsync($"{path}?include=conditions");
        (fetched.Attributes["conditions"]![0]!["windspeed"], fetched.Document!["included"]![0]!["attributes"]!["windspeed"]) = (inAttribute, inIncluded);
        var saved = await Officer.SendExactlyAsync("PUT", path, fetched.Document.ToJsonString());
        Assert.That(expected is null ? saved.Refusal() : Winds(saved), expected is null ? Does.Contain("given twice") : Is.EqualTo(expected));
    }

    [TestCase("['1.5', '42']", "[1.5,42]")]
    [TestCase("[1.5, 42, 300]", "[1.5,42]")]
    [TestCase("[[[1, 42], [2, 42], [2, 43], [1, 42]]]", "[[[1,42],[2,42],[2,43],[1,42]]]")]
    [TestCase("{ 'type': 'Point', 'coordinates': [1, 42], 'crs': { 'type': 'name', 'properties': { 'name': 'urn:ogc:def:crs:OGC:1.3:CRS84' } } }", "[1,42]")]
    public async Task A_place_is_read_as_clients_write_it(string place, string coordinates) =>
        Assert.That((await FireAsync($"'hazardlocation': {place}")).Attributes["hazardlocation"]!["coordinates"]!.ToJsonString(), Is.EqualTo(coordinates));

    [TestCase("'hazardlocation': { 'type': 'Point', 'coordinates': [1, 42], 'buffer': 500 }", "hazardbuffer")]
    [TestCase("'hazardlocation': { 'type': 'Point', 'coordinates': [1, 42], 'crs': { 'type': 'name', 'properties': { 'name': 'EPSG:4230' } } }", "another crs")]
    [TestCase("'conditions': [{ 'windspeed': '12 m/s' }]", "km/h")]
    public async Task What_would_be_lost_or_misread_is_refused(string attribute, string reason) =>
        Assert.That((await Officer.SendAsync("POST", "scenarios", Resource("scenarios", $"{Fire}, {attribute}"))).Refusal(), Does.Contain(reason));

    private static string Winds(Reply scenario) => string.Join(' ', scenario.Attributes["conditions"]!.AsArray().Select(weather => $"{weather!["horizon"]}:{weather["windspeed"]}"));
}
