using System.Net;
using System.Text;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorPicture;

internal sealed class AggregateTests
{
    private const string Root = "api/sensor-aggregates", Square = "POLYGON((-101 -41,-100 -41,-100 -40,-101 -40,-101 -41))", Figure = "value sensors of_sensors completeness observations flagged";
    private const string Rain = $"{Root}?phenomenon=rain&from=2024-03-01T00:00:00Z&to=2024-03-01T03:00:00Z&interval=1h";

    private static readonly DateTime Start = new(2024, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    private SosClient client = null!;

    [OneTimeSetUp]
    public async Task AddAsync()
    {
        client = await Agency.ClientAsync();
        var basins = Scratch.Write("basins.geojson", """
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "properties": { "name": "=Wet" }, "geometry": { "type": "Polygon", "coordinates": [[[-101, -41], [-100, -41], [-100, -40], [-101, -40], [-101, -41]]] } },
              { "type": "Feature", "properties": { "name": "Dry" }, "geometry": { "type": "Polygon", "coordinates": [[[-103, -41], [-102, -41], [-102, -40], [-103, -40], [-103, -41]]] } }] }
            """);
        (await Shared.RunAsync("import", basins, "--name", "pic_basins", "--public")).Succeeded();
        await client.AddAsync(new("pic-rain-mm", "precipitation", "mm", -100.2, -40.5) { Minutes = 30, Range = "0 50" }, Every(30, 7, 1, 3, 2, 999));
        await client.AddAsync(new("pic-rain-in", "Rain", "in", -100.4, -40.5) { Minutes = 60 }, Every(60, 9, 1));
        await client.AddAsync(new("pic-rain-mute", "rain", "mm", -100.5, -40.5) { Minutes = 30 }, (Start.AddDays(-1), 1));
        await client.AddAsync(new("pic-rain-odd", "rain", "pic-buckets", -100.6, -40.5) { Minutes = 30 }, Every(30, 1, 1));
        await client.AddAsync(new("pic-rain-daily", "rain", "mm", -100.7, -40.5) { Minutes = 1440 }, (Start.AddHours(1), 80));
        await client.AddAsync(new("pic-rain-far", "rain", "mm", -99.9, -40.5) { Minutes = 30 }, Every(30, 40, 40));
        await client.AddAsync(new("pic-people-1", "pedestrians", null, -100.2, -40.2) { Minutes = 30 }, Every(30, 100, 300));
        await client.AddAsync(new("pic-people-2", "pedestrians", null, -100.8, -40.2) { Minutes = 30 }, Every(30, 40, 60));
        await client.AddAsync(new("pic-weathercock", "wind direction", "deg", -100.8, -40.8) { Minutes = 30 }, Every(30, 350, 20));
    }

    [Test]
    public async Task Rain_is_the_mean_over_gauges_of_each_ones_sum()
    {
        var reply = await client.Json.GetAsync($"{Rain}&areas=pic_basins");
        Assert.That(reply.Attributes.Say("phenomenon unit over_time across_sensors"), Is.EqualTo("rainfall|mm|sum|mean"));
        Assert.That(reply.Attributes["figures"]!.AsArray().Select(figure => figure.Say($"area {Figure}")), Is.EqualTo([
            "=Wet|14.7|2|3|100|3|0", "=Wet|2|1|3|50|1|1", "=Wet||0|3||0|0", "Dry||0|0||0|0", "Dry||0|0||0|0", "Dry||0|0||0|0",
        ]));
        Assert.That(reply.Attributes["unused"]!.AsArray().Select(sensor => sensor.Say("sensor reason")).Where(text => text.StartsWith("pic-", StringComparison.Ordinal)), Is.EquivalentTo([
            "pic-rain-odd|Its unit 'pic-buckets' cannot be converted to mm.", "pic-rain-mute|It has no observation there in the period.",
            "pic-rain-daily|It reports every 86400 s, which is too seldom for a sum over such an interval.",
        ]));
        Assert.That(reply.Warnings, Does.Contain("sums with gaps"));

        var strict = await client.Json.GetAsync($"{Rain}&areas=pic_basins&where=name<>'Dry'&across-sensors=max&min-completeness=90");
        Assert.That(strict.Attributes["figures"]!.AsArray().Select(figure => figure.Say("value")), Is.EqualTo(["25.4", "", ""]));
        Assert.That(Encoding.UTF8.GetString(await client.BytesAsync($"{Rain}&areas=pic_basins&format=csv")), Does.Contain("'=Wet,2024-03-01T00:00:00+00:00,2024-03-01T01:00:00+00:00,rainfall,14.7,mm,sum,mean,2,3,100,3,0"));

        var stranger = await (await Agency.ClientAsync(null)).Json.GetAsync($"{Rain}&areas=pic_basins");
        Assert.That(stranger.Attributes["figures"]![0].Say(Figure), Is.EqualTo("|0|0||0|0"));
        Assert.That(stranger.Document!.ToJsonString(), Does.Not.Contain("pic-rain"));
    }

    [Test]
    public async Task A_running_total_draws_a_warning_also_in_CSV()
    {
        await client.AddAsync(new("pic-total", "rain", "mm", -107, -40) { Minutes = 30 }, Every(30, 12, 12, 13, 17, 17, 18, 0, 1));
        await client.AddAsync(new("pic-shower", "rain", "mm", -107, -40) { Minutes = 30 }, Every(30, 1, 2, 2, 5, 9, 9, 3, 1));
        const string Question = $"{Root}?phenomenon=rain&geometry=POINT(-107 -40)&buffer=10&from=2024-03-01T03:00:00Z&to=2024-03-01T04:00:00Z";
        Assert.That((await client.Json.GetAsync(Question)).Warnings, Does.Contain("The rain of pic-total hardly ever falls"));
        Assert.That(Encoding.UTF8.GetString(await client.BytesAsync($"{Question}&format=csv")), Does.Contain("flagged,warnings").And.Contain("like a running total"));
        Assert.That((await client.Json.GetAsync($"{Question}&over-time=last")).Warnings, Does.Not.Contain("running total"));
    }

    [Test]
    public async Task People_are_summed_over_counters_and_directions_go_round()
    {
        async Task<string> ValueAsync(string members) => (await client.Json.SendAsync("POST", Root, $"{{ 'from': '2024-03-01T00:00:00Z', 'to': '2024-03-01T01:00:00Z', {members} }}"))
            .Was(HttpStatusCode.OK).Attributes["figures"]![0].Say("value");
        Assert.That(await ValueAsync($"'phenomenon': 'pedestrians', 'geometry': '{Square}'"), Is.EqualTo("250"));
        Assert.That(await ValueAsync($"'phenomenon': 'pedestrians', 'geometry': '{Square}', 'over_time': 'last'"), Is.EqualTo("360"));
        Assert.That(await ValueAsync("'phenomenon': 'pedestrians', 'geometry': [-100.21, -40.2], 'buffer': 1000"), Is.EqualTo("200"));
        Assert.That(await ValueAsync($"'phenomenon': 'wind-direction', 'geometry': '{Square}'"), Is.EqualTo("5"));
    }

    [Test]
    public async Task An_assessments_grid_is_an_area_where_it_is_wet()
    {
        var grid = Scratch.Write("pic_depth.asc", "ncols 2\nnrows 1\nxllcorner -101\nyllcorner -40.5\ncellsize 0.5\nNODATA_value -9\n0.1 1.5\n");
        (await Shared.RunAsync("import", grid, "--name", "pic_depth", "--crs", "EPSG:4326")).Succeeded();
        (await Shared.RunAsync("assess", "--name", "pic_flood", "--hazard", "pic_depth", "--measure", "depth", "--min-intensity", "0.3", "--assets", "pic_basins")).Succeeded();
        var printed = (await Shared.RunAsync("sensor", "aggregate", "pedestrians", "--assessment", "pic_flood", "--from", "2024-03-01T00:00:00Z", "--to", "2024-03-01T01:00:00Z", "--json")).Json;
        Assert.That(printed["figures"]![0].Say($"area {Figure}"), Is.EqualTo("pic_flood|200|1|1|100|2|0"));
    }

    [Test]
    public async Task A_day_is_the_zones_even_when_its_clocks_change()
    {
        var evening = new DateTime(2024, 3, 29, 23, 0, 0, DateTimeKind.Utc);
        await client.AddAsync(new("pic-days", "rain", "mm", -105, -40) { Minutes = 60 }, Enumerable.Range(0, 80).Select(hour => (evening.AddHours(hour), (object)1)));
        var reply = await client.Json.GetAsync($"{Root}?phenomenon=rainfall&geometry=POINT(-105 -40)&buffer=10&from=2024-03-30&to=2024-04-02&interval=1d&time-zone=Europe/Madrid");
        Assert.That(reply.Attributes["figures"]!.AsArray().Select(figure => figure.Say("from value completeness")), Is.EqualTo(["2024-03-29T23:00:00Z|24|100", "2024-03-30T23:00:00Z|23|100", "2024-03-31T22:00:00Z|24|100"]));
    }

    [TestCase("phenomenon=rain", "Give one of")]
    [TestCase("phenomenon=fog&areas=pic_basins", "There is no phenomenon")]
    [TestCase("phenomenon=rain&areas=pic_basins&intervall=1h", "intervall")]
    [TestCase("phenomenon=rain&areas=pic_basins&interval=7min", "a part of a day")]
    [TestCase("phenomenon=rain&areas=pic_basins&interval=1s", "over 10,000 intervals")]
    [TestCase("phenomenon=rain&areas=pic_basins&where=name='None'", "passes the filter")]
    [TestCase("phenomenon=rain&areas=pic_basins&from=2024-01-02&to=2024-01-01", "before")]
    [TestCase("phenomenon=rain&geometry=POINT(1 2)", "Give a buffer")]
    [TestCase("phenomenon=rain&geometry={broken", "geometry")]
    [TestCase("phenomenon=wind-direction&areas=pic_basins&over-time=max", "is a direction")]
    public async Task A_question_that_has_no_answer_is_refused(string query, string cause) => Assert.That((await client.Json.SendAsync("GET", $"{Root}?{query}")).Refusal(), Does.Contain(cause));

    private static IEnumerable<(DateTime, object)> Every(int minutes, params double[] values) => values.Select((value, i) => (Start.AddMinutes(minutes * i), (object)value));
}
