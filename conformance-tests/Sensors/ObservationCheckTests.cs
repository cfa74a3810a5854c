using System.Net;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Sensors.SosClient;

namespace Heimdall.ConformanceTests.Sensors;

internal sealed class ObservationCheckTests : SensorFixture
{
    [Test]
    public async Task Faulty_values_are_kept_and_flagged_and_one_sent_twice_is_stored_once()
    {
        var gauge = await Sos.RegisterAsync(new("checks-gauge", "urn:test:GageHeight", "[ft_i]") { Minutes = 10, Range = "0 30" });
        (DateTime, object)[] first = [(Now.AddMinutes(-60), 10), (Now.AddMinutes(-50), 31), (Now.AddMinutes(-40), "noData"), (Now, 30)];
        Assert.That((await Sos.PushAsync(gauge, first)).Receipt, Is.EqualTo((4, 2, 0)));
        Assert.That((await Sos.PushAsync(gauge, first)).Receipt, Is.EqualTo((0, 0, 4)));
        await Sos.PushAsync(gauge, (Now.AddMinutes(-30), 5), (Now, 20), (Now.AddHours(3), 1));

        Assert.That(await StoredAsync(gauge.Id), Is.EqualTo(new[] { "10 3.048", "31 9.4488 out-of-range", "missing", "5 1.524 late", "30 9.144", "20 6.096 duplicate", "1 0.3048 future" }));
        var (sensor, checks) = (await SensorAsync(gauge.Id), (await ReportAsync(gauge.Id))["series"]![0]!);
        Assert.That(((string?)sensor["health"], (double?)sensor["series"]![0]!["latest"]!["result"]), Is.EqualTo(("ok", 30)));
        Assert.That(((int)checks["missed"]!, (string?)checks["gaps"]![0]!["after"], (int)checks["repeated"]!), Is.EqualTo((2, Iso(Now.AddMinutes(-30)), 4)));
    }

    [Test]
    public async Task A_later_result_time_revises_a_value_and_a_slow_one_is_late()
    {
        static string Issued(DateTime time) => $"<om:resultTime><gml:TimeInstant gml:id='issued'><gml:timePosition>{Iso(time)}</gml:timePosition></gml:TimeInstant></om:resultTime>";
        static string Metres(int value) => $"<om:result xsi:type='gml:MeasureType' uom='m'>{value}</om:result>";
        var gauge = await Sos.RegisterAsync(new("checks-revised", "stage", "m") { Minutes = 5 });
        await Sos.ObserveAsync(gauge, Now.AddMinutes(-40), Metres(1));
        await Sos.ObserveAsync(gauge, Now.AddMinutes(-40), Metres(2), Issued(Now));
        Assert.That((await Sos.ObserveAsync(gauge, Now.AddMinutes(-40), Metres(1))).Receipt, Is.EqualTo((0, 0, 1)));
        await Sos.ObserveAsync(gauge, Now.AddMinutes(-30), Metres(3), Issued(Now));
        Assert.That(await StoredAsync(gauge.Id), Is.EqualTo(new[] { "2 2", "1 1 duplicate", "3 3 late" }));
        Assert.That((string?)(await SensorAsync(gauge.Id))["health"], Is.EqualTo("silent"));
    }

    [Test]
    public async Task An_event_is_checked_against_its_code_list_and_expires_but_never_goes_silent()
    {
        static string Until(DateTime end) =>
            $"<om:validTime><gml:TimePeriod gml:id='valid'><gml:beginPosition>2024-01-01T00:00:00Z</gml:beginPosition><gml:endPosition>{Iso(end)}</gml:endPosition></gml:TimePeriod></om:validTime>";
        static string Word(string word) => $"<om:result xsi:type='gml:ReferenceType' xlink:href='{word}'/>";
        var crew = await Sos.RegisterAsync(new("checks-events", "road-status") { Type = "Category", Codes = ["open", "closed"], IsEvent = true });
        await Sos.ObserveAsync(crew, Now.AddDays(-9), Word("shut"));
        await Sos.ObserveAsync(crew, Now.AddDays(-8), Word("closed"), Until(Now.AddDays(-7)));
        Assert.That((string?)(await SensorAsync(crew.Id))["health"], Is.EqualTo("expired"));
        await Sos.ObserveAsync(crew, Now.AddDays(-6), Word("closed"), Until(Now.AddDays(1)));
        Assert.That(await StoredAsync(crew.Id), Is.EqualTo(new[] { "shut outside-code-list", "closed expired", "closed" }));
        Assert.That((string?)(await SensorAsync(crew.Id))["health"], Is.EqualTo("ok"));
    }

    [TestCase("3@2024-01-01T00:00:00Z#1@2024-01-01T00:01:00Z#2", "announce '3' blocks")]
    [TestCase("2024-01-01T00:00:00Z#1@2024-01-01T00:01:00Z#high", "not a number")]
    [TestCase("2024-01-01T00:00:00Z#1@2024-01-01T00:01:00Z#2#3", "has 3 values")]
    [TestCase("2024-01-01T00:00:00Z#1@yesterday#2", "not a time")]
    [TestCase("2024-01-01T00:00:00Z#1@2024-01-01T00:01:00Z#2.5", "no whole number")]
    [TestCase("2024-01-01T00:00:00Z#1@9024-01-01T00:01:00Z#2", "over a year from now")]
    public async Task A_batch_with_a_mistake_is_refused_whole(string values, string cause)
    {
        var counter = await Sos.RegisterAsync(new($"checks-{Guid.NewGuid()}", "checks-count"));
        Assert.That((await Sos.InsertResultAsync(counter.Id, values)).Refusal(), Does.Contain(cause));
        Assert.That(await StoredAsync(counter.Id), Is.Empty);
    }

    [Test]
    public async Task Writers_of_one_series_at_once_lose_and_double_nothing()
    {
        var counter = await Sos.RegisterAsync(new("checks-crowd", "checks-count"));
        var start = new DateTime(2021, 1, 31, 23, 0, 0, DateTimeKind.Utc);
        var receipts = await Task.WhenAll(Enumerable.Range(0, 12).Select(writer => Sos.PushAsync(counter, Enumerable.Range(writer * 10, 20).Select(i => (start.AddMinutes(i), (object)i)))));
        Assert.That((receipts.Sum(reply => reply.Receipt.Item1), (await StoredAsync(counter.Id)).Count, (int)(await SensorAsync(counter.Id))["series"]![0]!["count"]!), Is.EqualTo((130, 130, 130)));
    }

    [Test]
    public async Task A_moving_sensor_sends_its_positions_with_its_results()
    {
        var probe = new TestSensor("checks-moving", "checks-depth", "m");
        (await Sos.InsertSensorAsync(probe.Description)).Succeeded();
        (await Sos.InsertTemplateAsync(probe, probe.Id, $"""
            <swe:field name="where"><swe:Vector referenceFrame="urn:ogc:def:crs:EPSG::25831"><swe:coordinate name="northing"><swe:Quantity/></swe:coordinate>
            <swe:coordinate name="easting"><swe:Quantity/></swe:coordinate></swe:Vector></swe:field><swe:field name="result">{probe.Component}</swe:field>
            """)).Succeeded();
        (await Sos.InsertResultAsync(probe.Id, $"{Iso(Now.AddMinutes(-1))}###1@{Iso(Now)}#4649776.22#500000#2")).Succeeded();
        Assert.That((await SensorAsync(probe.Id))["series"]![0]!["location"]!["coordinates"]!.AsArray().Select(ordinate => (double)ordinate!), Is.EqualTo(new[] { 3.0, 42 }).Within(1e-6));
    }

    [Test]
    public async Task A_provider_writes_only_its_own_sensors_and_a_hidden_one_is_a_missing_one()
    {
        await Task.WhenAll(new[] { "checks-ours", "checks-theirs" }.Select(name => Sos.Server.Site.AddUserAsync(name, "provider", Shared.Password)));
        var (ours, theirs) = (Sos with { User = "checks-ours" }, Sos with { User = "checks-theirs" });
        var gauge = await ours.RegisterAsync(new("checks-owned", "checks-count"));
        await ours.PushAsync(gauge, (Now, 1));
        Func<SosClient, Task<SosReply>>[] writes =
        [
            client => client.InsertResultAsync(gauge.Id, $"{Iso(Now)}#2"),
            client => client.ObserveAsync(gauge, Now, "<om:result xsi:type='xs:integer'>2</om:result>"),
            client => client.InsertTemplateAsync(gauge, "checks-other", $"<swe:field name='result'>{gauge.Component}</swe:field>"),
            client => client.SendAsync("swes:DeleteSensor", $"<swes:procedure>{gauge.Id}</swes:procedure>"),
            client => client.SendAsync("swes:UpdateSensorDescription", $"<swes:procedure>{gauge.Id}</swes:procedure><swes:description/>"),
        ];
        foreach (var write in writes)
        {
            Assert.That((await write(theirs)).Refusal(HttpStatusCode.Forbidden), Does.Contain("only its own"));
            (await write(Sos with { User = "responder" })).Refusal(HttpStatusCode.Forbidden);
            (await write(Sos with { User = null })).Refusal(HttpStatusCode.Unauthorized);
        }

        (await ours.Json.SendAsync("PATCH", $"api/sensors/{gauge.Id}", "{ 'owner': 'checks-theirs' }")).Was(HttpStatusCode.Forbidden);
        (await ours.Json.SendAsync("PATCH", $"api/sensors/{gauge.Id}", "{ 'groups': ['dams'] }")).Was(HttpStatusCode.OK);
        foreach (var write in writes)
        {
            Assert.That((await write(Sos)).Refusal(), Does.StartWith("There is no"));
        }

        (await Api.SendAsync("GET", $"api/sensors/{gauge.Id}/report")).Was(HttpStatusCode.NotFound);
        Assert.That((await Api.GetAsync($"api/sensors?filter[procedure]={gauge.Id}")).Data.AsArray(), Is.Empty);
        await ours.PushAsync(gauge, (Now.AddSeconds(1), 2));
    }
}
