using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Jobs;
using SkiaSharp;
using static Heimdall.ConformanceTests.ReceivedAlerts.Message;

namespace Heimdall.ConformanceTests.ReceivedAlerts;

internal sealed class AlertLayerTests
{
    private JsonApiClient api = null!;

    [OneTimeSetUp]
    public async Task Start() => api = await JsonApiClient.SharedAsync();

    [Test]
    public async Task A_map_shows_what_is_in_force_at_its_time_and_an_exercise_is_not_filled()
    {
        var first = new Message(-6) { Infos = Info(Square(-30, -30), "Minor") };
        await api.TakeAsync(first);
        await api.TakeAsync(new(-3, "Update", first) { Infos = Info(Square(-30, -30), "Extreme", times: $"<effective>{Time(-6)}</effective>") });
        await api.TakeAsync(new(-8) { Status = "Exercise", Infos = Info(Square(-30, -30), "Extreme", expires: 9) });
        async Task<string> ColourAsync(string time)
        {
            using var map = SKBitmap.Decode(await api.FetchAsync($"wms?service=WMS&version=1.3.0&request=GetMap&layers=alerts&styles=&crs=CRS:84&bbox=-30,-30,-29,-29&width=200&height=200&format=image/png&transparent=true{time}"));
            return map.GetPixel(40, 40) switch { { Alpha: 0 } => "none", { Red: > 150, Green: < 10 } => "red", { Blue: > 180, Red: < 80 } => "blue", var other => $"{other}" };
        }

        string[] times = ["", "&time=current", $"&time={Time(-7)}", $"&time={Time(-4)}", $"&time={Time(-2)}", $"&time={Time(6)}"];
        Assert.That(string.Join(' ', await Task.WhenAll(times.Select(ColourAsync))), Is.EqualTo("red red none blue red none"));
        string[] periods = ["", $"datetime={Time(-4)}", $"datetime={Time(-4)}/..", $"datetime={Time(-2)}/.."];
        Assert.That((await Task.WhenAll(periods.Select(period => api.RowsAsync(first.Identifier, period)))).Select(rows => rows.Count), Is.EqualTo([0, 1, 1, 0]));
    }

    [Test]
    public async Task A_tile_loses_an_alert_by_the_clock_alone()
    {
        async Task<byte> InkAsync()
        {
            using var tile = SKBitmap.Decode(await api.FetchAsync("ogcapi/collections/alerts/map/tiles/WebMercatorQuad/10/599/339"));
            return tile.GetPixel(128, 128).Alpha;
        }

        await api.TakeAsync(new());
        var before = await InkAsync();
        var brief = Info(Square(-61, -30)).Replace(Time(5), $"{DateTime.UtcNow.AddSeconds(5):s}Z", StringComparison.Ordinal);
        await api.TakeAsync(new() { Infos = brief });
        Assert.That((before, await InkAsync() > 0), Is.EqualTo((0, true)));
        await Assert.ThatAsync(InkAsync, Is.Zero.After(15_000, 250));
    }

    [Test]
    public async Task Info_blocks_are_joined_only_where_they_are_translations()
    {
        var (west, east) = (Square(-50, -50), Square(-48, -50));
        var alert = new Message
        {
            Infos = Info(west, "Extreme") + Info(west, "Extreme", language: "fr", name: "Crue") + Info(west, "Extreme", name: "Wind") + Info(east, "Minor") + Info(east, expires: -1)
                + Info("<circle>-45,-45 0</circle>", name: "Quake") + Info("<geocode><valueName>NOWHERE</valueName><value>7</value></geocode>", name: "Snow")
                + Info(east, name: "Over").Replace("<urgency>", "<responseType>AllClear</responseType><urgency>", StringComparison.Ordinal),
        };
        Assert.That((await api.TakeAsync(alert)).Warnings, Does.Contain("NOWHERE 7"));
        Assert.That(
            string.Join(", ", (await api.RowsAsync(alert.Identifier)).Select(row => $"{row["properties"]!["event"]} {row["properties"]!["severity"]} {row["geometry"]?["type"]}")),
            Is.EqualTo("Flood Extreme Polygon, Wind Extreme Polygon, Flood Minor Polygon, Quake Severe Point, Snow Severe "));
        var hits = await api.FetchAsync($"wfs?service=WFS&version=2.0.0&request=GetFeature&typeNames=alerts&resultType=hits&cql_filter=identifier='{alert.Identifier}'");
        Assert.That(System.Text.Encoding.UTF8.GetString(hits), Does.Contain("numberMatched=\"5\""));
    }

    [Test]
    public async Task Geocodes_get_the_outlines_that_the_alerts_readers_may_see()
    {
        var file = Scratch.Write("shires.csv", "code,name,wkt\nS1,Upper,\"POLYGON((-80 -50,-79 -50,-79 -49,-80 -50))\"\n");
        (await Shared.RunAsync("import", file, "--name", "received_shires", "--crs", "EPSG:4326")).Succeeded();
        (await Shared.RunAsync("alert", "boundaries", "add", "received_shires", "--code-field", "code", "--name-field", "name", "--scheme", "SHIRE")).Succeeded();
        async Task<string> PlacedAsync(string query, params string[] codes)
        {
            var alert = new Message { Infos = Info(string.Concat(codes.Select(code => $"<geocode><valueName>SHIRE</valueName><value>{code}</value></geocode>"))) };
            return $"{(await api.TakeAsync(alert, query)).Attributes["located"]} {string.Join('+', (await api.RowsAsync(alert.Identifier)).Select(row => row["geometry"]?["coordinates"]![0]!.AsArray().Count))}";
        }

        Assert.That((await PlacedAsync("", "S1"), await PlacedAsync("", "S1", "S2"), await PlacedAsync("public=true", "S1")), Is.EqualTo(("true 4", "false 4+", "false ")));
    }

    [Test]
    public async Task An_alert_is_the_hazard_of_an_assessment_from_its_onset()
    {
        const string Homes = "lon,lat,people\n-69.5,-49.5,2\n-69.4,-49.4,3\n-67.5,-49.5,7\n-60,-49.5,100\n";
        var live = new Message { Infos = Info(Square(-70, -50), times: $"<onset>{Time(2)}</onset>") + Info(Square(-70, -50), language: "fr", times: $"<onset>{Time(2)}</onset>") };
        var past = new Message(-50) { Status = "Exercise", Infos = Info(Square(-68, -50), expires: -40) };
        var imported = await Shared.RunAsync("alert", "import", Scratch.Write("live.xml", $"{live}"), Scratch.Write("past.xml", $"{past}"));
        Assert.That(imported.Succeeded().Output, Does.Contain($"active    {live.Identifier}").And.Contain($"expired   {past.Identifier}"));
        var summary = (await Shared.RunAsync(
            "assess", "--name", "alerted", "--json", "--hazard", "alerts", "--hazard-where", $"identifier = '{live.Identifier}'", "--assets", Scratch.Write("homes.csv", Homes), "--population-field", "people")).Json;
        Assert.That(((double)summary["people_at_risk"]!, $"{summary["reference_time"]}"), Is.EqualTo((5, Time(2))));

        using var client = api.Http();
        async Task<(HttpStatusCode Status, string Body)> RunAsync(string layer)
        {
            var inputs = new JsonObject { ["name"] = "alerted_past", ["hazard"] = layer, ["hazard-where"] = $"identifier = '{past.Identifier}'", ["assets-data"] = Homes, ["population-field"] = "people" };
            using var response = await client.ExecuteAsync("impact-summary", $"{new JsonObject { ["inputs"] = inputs }}");
            return (response.StatusCode, await response.Content.ReadAsStringAsync());
        }

        Assert.That((await RunAsync("alerts")).Body, Does.Contain("alert_history has them all"));
        Assert.That((await RunAsync("alert_history")).Body, Does.Match("\"people_at_risk\": ?7[,.]").And.Contain(Time(-50)).And.Contain("status is Exercise"));
    }
}
