using System.Text;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorPicture;

internal sealed class SensorLayerTests
{
    [Test]
    public async Task Values_and_health_are_layers_now_and_as_they_were()
    {
        var (client, now) = (await Agency.ClientAsync(), Agency.Minute);
        var gauge = await client.AddAsync(
            new("pic-then-gauge", "stage", "ft", -120, -40) { Minutes = 10, Range = "0 20" }, (now.AddMinutes(-180), 5), (now.AddMinutes(-170), 99), (now.AddMinutes(-1), 10));
        await client.AddAsync(new("pic-then-mute", "AirTemperature", "degF", -120.1, -40) { Minutes = 10 }, (now.AddHours(-1), 32));
        await client.AddAsync(new("pic-then-new", "stage", "m", -120.2, -40));
        await client.AddAsync(new("pic-then-odd", "urn:x:pic-wobble", "wb", -120.3, -40), (now, 1e308));
        await client.AddAsync(new("pic-then-huge", "rain", "in", -120.4, -40) { Range = "0 1" }, (now, 1e308));

        var latest = await client.RowsAsync("sensor_latest", "pic-then");
        Assert.That(latest.Select(row => row.Say("phenomenon value unit original_unit label health percent_of_range")), Is.EqualTo([
            "water-level|3.048|m|ft|water level 3.05 m|ok|50", "air-temperature|0|Cel|degF|air temperature 0 °C (silent)|silent|",
            "|||wb|pic-wobble 1.0e+308 wb|ok|", "rainfall||mm|in|rainfall 1.0e+308 in (out-of-range)|flagged|",
        ]));
        Assert.That((await client.RowsAsync("sensor_health", "pic-then")).Select(row => row.Say("health series")), Is.EqualTo(["ok|1", "silent|1", "no data|0", "ok|1", "flagged|1"]));

        async Task<string> ThenAsync(string layer, int minutes, string fields) => string.Join(';', (await client.FeaturesAsync(
            $"wms?service=WMS&version=1.1.1&request=GetFeatureInfo&layers={layer}&query_layers={layer}&styles=&srs=EPSG:4326&bbox=-120.01,-40.01,-119.99,-39.99&width=101&height=101&x=50&y=50"
            + $"&info_format=application/json&time={SosClient.Iso(now.AddMinutes(minutes))}")).Select(row => row.Say(fields)));
        Assert.That(await ThenAsync("sensor_latest", -181, "value"), Is.Empty);
        Assert.That(await ThenAsync("sensor_health", -181, "health"), Is.EqualTo("no data"));
        Assert.That(await ThenAsync("sensor_latest", -180, "value health"), Is.EqualTo("1.524|ok"));
        Assert.That(await ThenAsync("sensor_latest", -165, "original_value flags health age_seconds"), Is.EqualTo("99|out-of-range|flagged|300"));
        Assert.That(await ThenAsync("sensor_health", -100, "health"), Is.EqualTo("silent"));
        Assert.That(await ThenAsync("sensor_latest", 1000, "value health"), Is.EqualTo("3.048|ok"));
        Assert.That(
            (await client.FeaturesAsync($"ogcapi/collections/sensor_latest/items?f=json&filter=sensor='{gauge.Id}'&datetime={SosClient.Iso(now.AddMinutes(-175))}")).Single().Say("value"), Is.EqualTo("1.524"));

        var capabilities = XElement.Parse(Encoding.UTF8.GetString(await client.BytesAsync("wms?service=WMS&request=GetCapabilities")));
        var dimension = capabilities.Descendants().Single(element => element.Name.LocalName == "Name" && element.Value == "sensor_latest").Parent!.Elements().Single(element => element.Name.LocalName == "Dimension");
        Assert.That(((string?)dimension.Attribute("default"), dimension.Value.Split('/')[2]), Is.EqualTo(("current", "PT1M")));

        await client.SetAsync(gauge, "'public': true");
        var qgis = (await Programs.PythonAsync("qgis_sensors.py", client.Server.Address, gauge.Id, "-120.01,-40.01,-119.99,-39.99", SosClient.Iso(now.AddMinutes(-165)))).Json;
        Assert.That(qgis.ToJsonString(), Is.EqualTo("""{"latest":[3.048],"history":[30.1752],"temporal":true,"now":"#1d4ed8","then":"#f59e0b"}"""));
    }

    [Test]
    public async Task A_tile_shows_each_new_value_and_only_the_callers_sensors()
    {
        var (client, anyone, now) = (await Agency.ClientAsync(), await Agency.ClientAsync(null), Agency.Minute);
        var open = await client.AddAsync(new("pic-tile-open", "stage", "m", -130, -40), (now.AddMinutes(-2), 1));
        var closed = await client.AddAsync(new("pic-tile-closed", "stage", "m", -130.01, -84), (now.AddMinutes(-2), 1));
        await client.SetAsync(open, "'public': true");
        Assert.That((await anyone.RowsAsync("sensor_latest", "pic-tile")).Concat(await anyone.RowsAsync("sensor_health", "pic-tile")).Concat(await anyone.RowsAsync("sensor_history", "pic-tile"))
            .Select(row => row.Say("sensor")), Is.EqualTo([open.Id, open.Id, open.Id]));
        async Task<double> SouthAsync(SosClient caller) => (double)System.Text.Json.Nodes.JsonNode.Parse(await caller.BytesAsync("ogcapi/collections/sensor_health?f=json"))!["extent"]!["spatial"]!["bbox"]![0]![1]!;
        Assert.That((await SouthAsync(client) <= closed.Latitude, await SouthAsync(anyone) <= closed.Latitude), Is.EqualTo((true, false)));

        string[] tiles =
        [
            "wmts?service=WMTS&request=GetTile&version=1.0.0&layer=sensor_latest&style=default&format=image/png&tileMatrixSet=WebMercatorQuad&tileMatrix=8&tileRow=159&tileCol=35",
            "ogcapi/collections/sensor_latest/tiles/WebMercatorQuad/8/159/35",
        ];
        var before = await Task.WhenAll(tiles.Select(anyone.BytesAsync));
        await client.PushAsync(open, (now.AddMinutes(-1), 2.5));
        var after = await Task.WhenAll(tiles.Select(anyone.BytesAsync));
        Assert.That(after[0], Is.Not.EqualTo(before[0]));
        Assert.That(Encoding.UTF8.GetString(after[1]), Does.Contain("water level 2.5 m"));

        var insert = await client.Json.Http().PostAsync("wfs", new StringContent(
            """<Transaction xmlns="http://www.opengis.net/wfs" service="WFS" version="1.1.0"><Delete typeName="sensor_latest"><Filter xmlns="http://www.opengis.net/ogc"><FeatureId fid="sensor_latest.1"/></Filter></Delete></Transaction>""",
            Encoding.UTF8,
            "text/xml"));
        Assert.That(await insert.Content.ReadAsStringAsync(), Does.Contain("read-only"));
    }

    [Test]
    public async Task A_moving_sensor_shows_once_where_it_last_was()
    {
        var (client, now) = (await Agency.ClientAsync(), Agency.Minute);
        var van = new TestSensor("pic-van", "AirTemperature", "Cel", -140, -40) { Minutes = 10 };
        (await client.InsertSensorAsync(van.Description.Replace(
            "<sml:capability name=\"status\">", "<sml:capability name='mobile'><swe:Boolean definition='mobile'><swe:value>true</swe:value></swe:Boolean></sml:capability><sml:capability name=\"status\">", StringComparison.Ordinal))).Succeeded();
        foreach (var stop in new[] { 1, 2, 3 })
        {
            (await client.ObserveAsync(van with { Feature = $"pic-van-{stop}", Longitude = -140 - stop }, now.AddMinutes((10 * stop) - 30), $"<om:result xsi:type='gml:MeasureType' uom='Cel'>{10 * stop}</om:result>")).Succeeded();
        }

        foreach (var layer in new[] { "sensor_latest", "sensor_health" })
        {
            Assert.That((await client.RowsAsync(layer, van.Id)).Select(row => (double)row["geometry"]!["coordinates"]![0]!), Is.EqualTo([-143.0]));
        }

        var then = (await client.FeaturesAsync($"ogcapi/collections/sensor_latest/items?f=json&filter=sensor='{van.Id}'&datetime={SosClient.Iso(now.AddMinutes(-5))}")).Single();
        Assert.That((then.Say("value"), (double)then["geometry"]!["coordinates"]![0]!), Is.EqualTo(("20", -142.0)));
        var passed = await client.Json.GetAsync("api/sensor-aggregates?phenomenon=air-temperature&geometry=POLYGON((-142.5 -41,-140.5 -41,-140.5 -39,-142.5 -39,-142.5 -41))");
        Assert.That(passed.Attributes["figures"]![0].Say("value sensors of_sensors observations"), Is.EqualTo("15|1|1|2"));
    }
}
