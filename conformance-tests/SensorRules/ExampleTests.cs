using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.SensorRules;

/// <summary>Each kind of condition, as a query and as a rule.</summary>
internal sealed class ExampleTests : RuleFixture
{
    [Test]
    public async Task Pedestrians_above_2000()
    {
        var query = $"'phenomenon': 'pedestrians', 'above': 2000, {Around(1)}";
        var rule = await RuleAsync(query);
        var square = await AddAsync(Sensor("square", "pedestrians", 1), (60, 100), (50, 2001), (40, 2500), (30, 2000), (20, 3000));
        await AddAsync(Sensor("lane", "PedestrianCount", 1.1), (0, 2000));
        await PushAsync(square, (10, 3100));
        await ExpectAsync(rule, "square 50-30 cleared", "square 20- active");
        Assert.That(Matches(await QueryAsync(query)), Is.EqualTo(new[] { "square" }));
        Assert.That(Matches(await QueryAsync($"'query': {{ {query} }}, 'time': '{Now.AddMinutes(-25):s}Z'")), Is.Empty);

        var process = await PostAsync("ogcapi/processes/sensor-query/execution", $"{{ 'inputs': {{ 'query': {{ 'value': {{ {query} }} }}, 'time': '{Now.AddMinutes(-35):s}Z' }} }}");
        Assert.That((double?)(process["result"]?["value"] ?? process)["features"]![0]!["properties"]!["value"], Is.EqualTo(2500));
        using var client = Api.Http();
        var inputs = "query=" + Uri.EscapeDataString($"{{ {query} }}".Replace('\'', '"'));
        Assert.That(Matches(JsonNode.Parse(await client.GetStringAsync($"wps?service=WPS&version=1.0.0&request=Execute&identifier=sensor-query&RawDataOutput=result&DataInputs={inputs}"))!), Is.EqualTo(new[] { "square" }));
        Assert.That(Matches((await Shared.RunAsync("sensor", "query", "--phenomenon", "pedestrians", "--above", "2000", "--sensor", square.Id, "--json")).Json), Is.EqualTo(new[] { "square" }));

        await PushAsync(square, (0, 5));
        await ExpectAsync(rule, "square 50-30 cleared", "square 20-0 cleared");
    }

    [Test]
    public async Task Density_above_200_and_flow_under_10_for_30_minutes_whichever_history_comes_first()
    {
        var query = $"'phenomenon': 'traffic-density', 'above': 200, {Around(2)}, 'located_on': {{ 'phenomenon': 'traffic-flow', 'below': 10 }}";
        var (rule, held) = (await RuleAsync(query), await RuleAsync(query + ", 'held_for': '30 min'"));
        (int, object)[] density = [(70, 50), (60, 210), (50, 220), (40, 230), (30, 240), (20, 250), (10, 260), (0, 270)], flow = [(70, 5), (60, 900), (50, 9), (40, 8), (30, 7), (20, 6), (10, 5), (0, 4)];
        await AddAsync(Sensor("density-a", "traffic-density", 2, "veh/km") with { Feature = "rules-road-a" }, density);
        var late = await AddAsync(Sensor("flow-a", "traffic-flow", 2.01, "veh/h") with { Feature = "rules-road-a" }, flow[..1]);

        // The flow's first value still speaks when the density rises, until its next shows otherwise.
        await ExpectAsync(rule, "density-a 60- unconfirmed");
        await PushAsync(late, flow[1..]);
        await AddAsync(Sensor("flow-b", "traffic-flow", 2.11, "veh/h") with { Feature = "rules-road-b" }, flow);
        await AddAsync(Sensor("density-b", "traffic-density", 2.1, "veh/km") with { Feature = "rules-road-b" }, density);
        await AddAsync(Sensor("density-c", "traffic-density", 2.2, "veh/km"), density);
        await ExpectAsync(rule, "density-a 50- active", "density-b 50- active");
        await ExpectAsync(held, "density-a 20- active", "density-b 20- active");
        Assert.That(Matches(await QueryAsync(query + ", 'held_for': 'PT50M'")), Is.EqualTo(new[] { "density-a", "density-b" }));
        Assert.That(Matches(await QueryAsync(query + ", 'held_for': 'PT51M'")), Is.Empty);

        await PushAsync(late, (-1, 500));
        await ExpectAsync(held, "density-a 20--1 cleared", "density-b 20- active");
    }

    [Test]
    public async Task A_car_park_over_90_per_cent_full_on_a_road_with_density_above_200()
    {
        var query = $"'phenomenon': 'car-park-occupancy', 'share_above': 90, {Around(3)}, 'located_on': {{ 'phenomenon': 'traffic-density', 'above': 200, {Around(3)} }}";
        await AddAsync(Sensor("street", "traffic-density", 3, "veh/mi"), (5, 330));
        await AddAsync(Sensor("full", "parked cars", 3.00005) with { Range = "0 400" }, (10, 361));
        await AddAsync(Sensor("ninety", "parked cars", 3) with { Range = "0 400" }, (10, 360));
        await AddAsync(Sensor("elsewhere", "parked cars", 3.001) with { Range = "0 400" }, (10, 400));
        await AddAsync(Sensor("unsized", "parked cars", 3), (10, 400));
        var answer = await QueryAsync(query);
        Assert.That(Matches(answer), Is.EqualTo(new[] { "full" }));
        Assert.That(answer["unjudged"]!.AsArray().Select(each => $"{each!["sensor"]} {each["reason"]}"), Is.EqualTo(new[] { "rules-unsized no range" }));
        await ExpectAsync(await RuleAsync(query), "full 5- active");
    }

    [Test]
    public async Task Over_500_pedestrians_within_1_km_of_high_water()
    {
        var query = $"'phenomenon': 'pedestrians', 'above': 500, {Around(0)}, 'near': {{ 'within': 1000, 'phenomenon': 'water-level', 'above': 10, 'unit': 'feet' }}";
        var rule = await RuleAsync(query);

        // A degree of latitude has 110,574 m at the equator, so these are at 999.6 m and 1,000.7 m. On a sphere both would be outside.
        await AddAsync(Sensor("near", "pedestrians", 0.00904), (20, 600));
        await AddAsync(Sensor("far", "pedestrians", 0.00905), (20, 600));
        var gauge = await AddAsync(Sensor("river", "water-level", 0, "cm"), (20, 304.8));
        await ExpectAsync(rule);
        await PushAsync(gauge, (10, 305));
        await ExpectAsync(rule, "near 10- active");
        Assert.That($"{(await QueryAsync(query))["features"]!.AsArray().Single()!["properties"]!["joined"]![0]!["sensor"]}", Is.EqualTo(gauge.Id));
    }

    [Test]
    public async Task A_time_to_be_held_needs_evidence_throughout()
    {
        var rule = await RuleAsync($"'phenomenon': 'water-level', 'above': 2, 'held_for': '30 min', {Around(4)}");
        var gauge = await AddAsync(Sensor("gappy", "water-level", 4, "m"), (120, 3), (80, 3), (70, 3), (60, 99_999), (50, 3), (40, 3), (25, 3));
        await ExpectAsync(rule);
        await PushAsync(gauge, (15, 3));
        await ExpectAsync(rule, "gappy 15- active");
    }

    [Test]
    public async Task A_rate_is_taken_since_the_last_value_or_over_a_time()
    {
        var query = $"'phenomenon': 'water-level', 'rising': 60, 'unit': 'cm', {Around(5)}";
        var (rule, slow) = (await RuleAsync(query), await RuleAsync(query + ", 'over': '20 min'"));
        var gauge = await AddAsync(Sensor("rising", "water-level", 5, "m"), (50, 1), (40, 1));
        foreach (var result in new (int, object)[] { (30, 1.1), (20, 1.3), (10, 1.35) })
        {
            await PushAsync(gauge, result);
        }

        await ExpectAsync(rule, "rising 30-10 cleared");
        await ExpectAsync(slow, "rising 20- active");
        Assert.That((double?)(await QueryAsync(query + ", 'over': '20 min'"))["features"]![0]!["properties"]!["rate"], Is.EqualTo(75));
    }

    [Test]
    public async Task Categories_and_truths_are_compared_by_equal()
    {
        await AddAsync(Sensor("closure", "road-status", 6) with { Type = "Category", IsEvent = true, Minutes = null }, (900, "open"), (600, "Closed"));
        await AddAsync(Sensor("bay", "urn:rules:bay", 6) with { Type = "Boolean" }, (0, "true"));
        await ExpectAsync(await RuleAsync($"'phenomenon': 'road-status', 'equal': 'closed', 'held_for': '2 h', {Around(6)}"), "closure 480- active");
        Assert.That(Matches(await QueryAsync("'property': 'urn:rules:bay', 'equal': true")), Is.EqualTo(new[] { "bay" }));
        Assert.That(Matches(await QueryAsync("'property': 'urn:rules:bay', 'equal': false")), Is.Empty);
    }

    [Test]
    public async Task What_cannot_be_judged_is_listed()
    {
        await AddAsync(Sensor("silent", "water-level", 7, "m"), (31, 5));
        await AddAsync(Sensor("wild", "water-level", 7, "m"), (10, 1), (0, 99_999));
        await AddAsync(Sensor("cubits", "water-level", 7, "cubits"), (0, 5));
        await AddAsync(Sensor("mute", "water-level", 7, "m"));
        var query = $"'phenomenon': 'water-level', 'above': 2, {Around(7)}";
        var answer = await QueryAsync(query);
        Assert.That(Matches(answer), Is.Empty);

        // Other tests' sensors that have no position could be in any area.
        Assert.That(
            answer["unjudged"]!.AsArray().Where(each => each!["location"] is not null).Select(each => $"{each!["sensor"]} {each["reason"]}"),
            Is.EqualTo(new[] { "rules-silent silent", "rules-wild flagged", "rules-cubits unit not convertible", "rules-mute no data" }));
        Assert.That(Matches(await QueryAsync(query + ", 'include_flagged': true")), Is.EqualTo(new[] { "wild" }));
    }
}
