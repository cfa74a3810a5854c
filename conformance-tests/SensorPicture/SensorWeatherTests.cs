using System.Net;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorPicture;

internal sealed class SensorWeatherTests
{
    private const string Elements = "horizon temperature humidity windspeed winddirection precipitation";

    [Test]
    public async Task A_scenario_takes_each_element_from_the_nearest_sensor_that_is_healthy_and_that_its_readers_see()
    {
        var (client, now) = (await Agency.ClientAsync(), Agency.Minute);
        async Task AddAsync(string name, string property, string unit, double north, double value, int age = 1, bool isPublic = true) => await client.SetAsync(
            await client.AddAsync(new($"pic-{name}", property, unit, -110, -40 + north) { Minutes = 10 }, (now.AddMinutes(-age), value)), $"'public': {(isPublic ? "true" : "false")}");
        await AddAsync("spiking", "air temperature", "Cel", 0.001, 400);
        await AddAsync("silent", "air temperature", "Cel", 0.002, 10, age: 45);
        await AddAsync("hidden", "air temperature", "Cel", 0.003, 11, isPublic: false);
        await AddAsync("nearest", "air temperature", "degF", 0.01, 86);
        await AddAsync("further", "air temperature", "Cel", 0.02, 12);
        await AddAsync("anemometer", "wind speed", "kn", 0.1, 10, age: 20);
        await AddAsync("bucket", "rain", "in", 0.1, 0.1);
        await AddAsync("hygrometer", "humidity", "%", 0.5, 70);
        var made = await client.Json.CreateAsync("scenarios", """
            'name': 'pic-weather', 'type': 'simulated', 'hazardtype': 'Other', 'public': true, 'hazardlocation': [-110, -40],
            'conditions': [{ 'temperature': 5, 'humidity': 40, 'source': 'The lookout' }, { 'horizon': 3, 'temperature': 7 }]
            """);
        var path = $"scenarios/{made.Id}/conditions/from-sensors";

        var taken = (await client.Json.SendAsync("POST", path, ifMatch: made.Tag)).Was(HttpStatusCode.OK);
        Assert.That(taken.Attributes["conditions"]!.AsArray().Select(entry => entry.Say(Elements)), Is.EqualTo(["0|30|40|18.5||15.2", "3|7||||"]));
        Assert.That(taken.Attributes["conditions"]![0].Say("source"), Does.StartWith($"temperature: pic-nearest, 1.1 km away, at {SosClient.Iso(now.AddMinutes(-1))}; humidity: The lookout; windspeed: pic-anemometer, 11.1 km"));
        Assert.That(taken.Warnings, Does.Contain("good humidity").And.Contain("good winddirection").And.Contain("forecasts stay").And.Not.Contain("good temperature"));

        var again = (await client.Json.SendAsync("POST", $"{path}?max-age=10")).Was(HttpStatusCode.OK);
        Assert.That(again.Attributes["conditions"]!.ToJsonString(), Is.EqualTo(taken.Attributes["conditions"]!.ToJsonString()));
        Assert.That(again.Warnings, Does.Contain("good windspeed"));
        (await client.Json.SendAsync("POST", path, ifMatch: made.Tag)).Was(HttpStatusCode.PreconditionFailed);
        (await (client.Json with { User = "responder" }).SendAsync("POST", path)).Was(HttpStatusCode.Forbidden);
        Assert.That((await client.Json.SendAsync("POST", path, "{ 'within': -1 }")).Refusal(), Does.Contain("within"));

        await client.Json.PatchAsync($"scenarios/{made.Id}", "'public': false");
        Assert.That((await Shared.RunAsync("sensor", "weather", made.Id, "--within", "60000")).Succeeded().Output, Does.Match(@"0 +11 +70 +18\.5 +15\.2 +temperature: pic-hidden"));
    }
}
