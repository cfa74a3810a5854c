using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorData;

internal sealed class TableImportTests : SensorFixture
{
    [Test]
    public async Task TheWabashKeepsStandardTimeAllSummer()
    {
        var file = await RealAsync("usgs-03335500-wabash-discharge-2015.rdb.txt");
        Assert.That($"{(await UploadAsync(file, "prefix=rdb:")).Attributes["stored"]}", Is.EqualTo("16128"));
        var peak = (await ObservationsAsync("rdb:USGS-03335500")).MaxBy(each => (double)each["result"]!)!;
        Assert.That($"{peak["time"]} {peak["result"]} {peak["note"]}", Is.EqualTo("2015-06-19T01:45:00Z 69500 P"));
        Assert.That((double)peak["harmonised"]!, Is.EqualTo(69_500 * Math.Pow(0.3048, 3)).Within(1e-6));
        Assert.That($"{(await SensorAsync("rdb:USGS-03335500"))["name"]}", Is.EqualTo("WABASH RIVER AT LAFAYETTE, IN"));
    }

    [Test]
    public async Task ImportingTwiceIsHarmless()
    {
        var file = await RealAsync("usgs-02109500-waccamaw-discharge-2018-09.rdb.txt");
        var (first, second) = ((await UploadAsync(file, "prefix=twice:")).Attributes, (await UploadAsync(file, "prefix=twice:")).Attributes);
        Assert.That($"{first["stored"]} {first["series"]![0]!["first"]} {second["stored"]} {second["repeated"]}", Is.EqualTo("672 2018-09-25T04:00:00Z 0 672"));
    }

    [Test]
    public async Task UsgsJsonHasPlacesAndTwoProperties()
    {
        var report = (await UploadAsync(await RealAsync("usgs-maryland-two-gauges.json"), "prefix=json:")).Attributes;
        Assert.That($"{report["stored"]} {report["sensors"]} {report["questions"]!.AsArray().Count}", Is.EqualTo("20 2 0"));
        Assert.That((await SensorAsync("json:USGS-01491000"))["series"]!.AsArray().Select(series => $"{series!["phenomenon"]} {series["latest"]!["result"]}"), Is.EquivalentTo(["discharge 955", "water-level 6.43"]));
    }

    [Test]
    public async Task BouldersFloodAddsUpWithoutItsMarksForNoValue()
    {
        var reply = await UploadAsync(await RealAsync("noaa-boulder-hourly-precipitation-2003-2013.csv"), "prefix=noaa:&unit=in&time-zone=-07:00");
        Assert.That(reply.Warnings, Does.Contain("999.99 (94 times)").And.Contain("stored as missing"));
        var all = await ObservationsAsync("noaa:COOP:050843");
        Assert.That(all.Where(each => ((DateTime)each["time"]!).AddHours(-7) is { Year: 2013, Month: 9 }).Sum(each => (double?)each["harmonised"]), Is.EqualTo(17.7 * 25.4).Within(1e-6));
        Assert.That((all.Count, all.Max(each => (double?)each["result"]), all.Count(each => $"{each["flags"]}".Contains("suspect", StringComparison.Ordinal))), Is.EqualTo((1840, 2.2, 2)));
    }

    [Test]
    public async Task MelbournesColumnsAreSensorsAndUnmatchedNamesAreAskedAbout()
    {
        var outcome = await Shared.RunAsync(
            "sensor", "import", Checkout.Reference("messages/sensors/melbourne-pedestrian-counts-2025-04.csv"), "--property", "pedestrians", "--time-zone", "Australia/Melbourne", "--prefix", "mel:",
            "--locations", Checkout.Reference("messages/sensors/melbourne-pedestrian-sensor-locations.csv"), "--group", "melbourne", "--json");
        Assert.That($"{outcome.Json["sensors"]} {outcome.Json["stored"]} {outcome.Json["flags"]!["missing"]}", Is.EqualTo("106 76320 4320"));
        Assert.That(outcome.Errors, Does.Contain("2025-04-06 02:00 twice, but the file has it once"));
        Assert.That($"{outcome.Json["questions"]!.AsArray().Single(each => $"{each!["term"]}" == "mel:510 Elizabeth St")!["suggestions"]![0]!["reason"]}", Is.EqualTo("510 Elizabeth Street"));
        var admin = Api with { User = "admin" };
        var series = (await admin.GetAsync("api/sensors/mel:Melbourne Central")).Attributes["series"]![0]!;
        Assert.That((double)series["location"]!["coordinates"]![0]!, Is.EqualTo(144.96429485));
        Assert.That((await admin.GetAsync($"{series["observations"]}")).Attributes["observations"]!.AsArray().Sum(each => (double?)each!["result"]), Is.EqualTo(809_415));
        (await Api.SendAsync("GET", "api/sensors/mel:Melbourne Central")).Was(HttpStatusCode.NotFound);
    }

    [TestCase("forth", "01:30,1\n02:00,2\n02:30,3\n02:00,4\n02:30,5\n03:00,6")]
    [TestCase("back", "03:00,6\n02:30,5\n02:00,4\n02:30,3\n02:00,2\n01:30,1")]
    [TestCase("sorted", "01:30,1\n02:00,2\n02:00,4\n02:30,3\n02:30,5\n03:00,6")]
    public async Task TheOrderOfRowsTellsTheRepeatedHourApart(string name, string rows)
    {
        await UploadAsync("Date,Time,Water level (m)\n" + string.Join('\n', rows.Split('\n').Select(row => $"27/10/2024,{row}")), $"sensor=clock-{name}&time-zone=Europe/Madrid");
        Assert.That(
            (await ObservationsAsync($"clock-{name}")).Select(each => string.Create(CultureInfo.InvariantCulture, $"{(DateTime)each["time"]!:HH:mm} {each["result"]}")),
            Is.EqualTo(["23:30 1", "00:00 2", "00:30 3", "01:00 4", "01:30 5", "02:00 6"]));
    }

    [Test]
    public async Task AValueInTheSkippedHourIsKeptAndFlagged()
    {
        var reply = await UploadAsync("Date,Hour,rain_mm\n2024-03-31,1,5\n2024-03-31,2,6\n2024-03-31,3,7", "sensor=clock-skipped&time-zone=Europe/Madrid");
        Assert.That(reply.Warnings, Does.Contain("2024-03-31 02:00 does not exist"));
        Assert.That(await StoredAsync("clock-skipped"), Is.EqualTo(["5 5", "6 6 duplicate suspect", "7 7"]));
    }

    [Test]
    public async Task ALongTableNamesItsOwnPropertiesUnitsZonesAndPlaces()
    {
        await UploadAsync(
            """
            Station;Time;Time zone;Parameter;Unit;Value;Quality;Lat;Lon
            long-a;13.02.2024 10:00;+01:00;stage;ft;10,5;;42,1;1,5
            long-a;13.02.2024 11:00;UTC;stage;ft;Eqp;;42,1;1,5
            long-a;13.02.2024 13:00;Europe/Madrid;stage;ft;-9999;;42,1;1,5
            long-a;13.02.2024 14:00;CET;stage;ft;20;doubtful;42,1;1,5
            long-a;13.02.2024 14:00;CET;road status;;closed;;42,1;1,5
            """);
        Assert.That(await StoredAsync("long-a"), Is.EqualTo(["10.5 3.2004", "missing", "missing", "20 6.096 suspect"]));
        Assert.That((await ObservationsAsync("long-a")).Select(each => ((DateTime)each["time"]!).Hour), Is.EqualTo([9, 11, 12, 13]));
        Assert.That(await StoredAsync("long-a", 1), Is.EqualTo(["closed"]));
        Assert.That((await SensorAsync("long-a"))["location"]!["coordinates"]!.ToJsonString(), Is.EqualTo("[1.5,42.1]"));
    }

    [Test]
    public async Task ANumberThatWasTakenForAMarkCanBeRestored()
    {
        const string Table = "time,discharge (m3/s)\n2024-01-01T00:00Z,12\n2024-01-01T01:00Z,9999";
        await UploadAsync(Table, "sensor=nines");
        Assert.That(await StoredAsync("nines"), Is.EqualTo(["12 12", "missing"]));
        await UploadAsync(Table, "sensor=nines&not-missing=9999");
        Assert.That((await StoredAsync("nines"))[1], Is.EqualTo("9999 9999"));
    }

    [Test]
    public async Task AFormBringsAWorkbookAndItsLocations()
    {
        var book = Scratch.PathFor("levels.xlsx");
        (await Programs.RunAsync("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", book, Scratch.Write("levels.csv", "When,Form weir (cm),Form mill (cm)\n2024-05-01 10:00:00,120,80.5\n2024-05-01 11:00:00,130,\n"))).Succeeded();
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(await File.ReadAllBytesAsync(book)), "file", "levels.xlsx" },
            { new StringContent("name,x,y\nFORM WEIR,500000,4650000\nForm mil,500100,4650000"), "locations", "places.csv" },
            { new StringContent("water-level"), "property" },
            { new StringContent("EPSG:25831"), "crs" },
        };
        var question = (await SendAsync(form, "public=true")).Attributes["questions"]!.AsArray().Single()!;
        Assert.That($"{question["term"]}: {question["suggestions"]![0]!["reason"]}", Is.EqualTo("Form mill: Form mil"));
        Assert.That(await StoredAsync("Form mill"), Is.EqualTo(["80.5 0.805", "missing"]));
        Assert.That((double)(await (Api with { User = null }).GetAsync("api/sensors/Form weir")).Attributes["location"]!["coordinates"]![0]!, Is.EqualTo(3).Within(1e-6));
    }

    [TestCase("time,stage\n2024-01-01,1\n2024-01-02,2\n2024-01-03,1O", "sensor=refused", "At row 4, under 'stage': '1O' is not a number")]
    [TestCase("time,stage\n01/02/2024,1\n01/03/2024,2", "sensor=refused", "day or the month first")]
    [TestCase("time,stage\n2024-01-01,1\n2024-01-02,1\nsoon,2", "sensor=refused", "At row 4")]
    [TestCase("time;stage\n2024-01-01;1,250\n2024-01-02;2", "sensor=refused", "fraction or thousands")]
    [TestCase("time,refused,other\n2024-01-01,1,2", "", "No column names the sensors")]
    [TestCase("time,stage (ft)\n2024-01-01,1", "sensor=refused&unit=m", "is in 'ft'")]
    [TestCase("time,tz,stage\n2024-01-01 10:00,IST,1", "sensor=refused", "'IST' is not a time zone")]
    [TestCase("time,stage\n2024-01-01,1", "sensor=refused&locations=places.csv", "is no option here")]
    [TestCase("time,stage\n2024-01-01,1", "sensor=refused&owner=nobody", "no user")]
    [TestCase("{}", "", "not that of USGS")]
    public async Task WhatIsUnclearIsRefusedAndNothingIsStored(string table, string options, string cause)
    {
        Assert.That((await UploadAsync(table, options)).Refusal(), Does.Contain(cause));
        (await Api.SendAsync("GET", "api/sensors/refused")).Was(HttpStatusCode.NotFound);
    }

    [Test]
    public async Task AProviderImportsOnlyItsOwnSensors()
    {
        const string Table = "time,stage (m)\n2024-01-01T00:00Z,1";
        await Sos.Server.Site.AddUserAsync("importer", "provider", Shared.Password);
        (await UploadAsync(Table, "sensor=operators-own")).Was(HttpStatusCode.OK);
        (await UploadAsync(Table, "sensor=providers-own", "importer")).Was(HttpStatusCode.OK);
        (await UploadAsync(Table, "sensor=operators-own", "importer")).Was(HttpStatusCode.Forbidden);
        (await UploadAsync(Table, "sensor=given-away&owner=operator", "importer")).Was(HttpStatusCode.Forbidden);
        (await UploadAsync(Table, "sensor=responders-own", "responder")).Was(HttpStatusCode.Forbidden);
    }

    private static Task<string> RealAsync(string name) => File.ReadAllTextAsync(Checkout.Reference($"messages/sensors/{name}"));

    private async Task<List<JsonNode>> ObservationsAsync(string id) =>
        [.. (await Api.GetAsync($"{(await SensorAsync(id))["series"]![0]!["observations"]}?limit=100000")).Attributes["observations"]!.AsArray().OfType<JsonNode>()];

    private Task<Reply> UploadAsync(string table, string options = "", string user = "operator") => SendAsync(new StringContent(table), options, user);

    private async Task<Reply> SendAsync(HttpContent content, string options, string user = "operator")
    {
        using var client = (Api with { User = user }).Http();
        using var response = await client.PostAsync($"api/sensor-imports?{options}", content);
        return new(response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync()), null);
    }
}
