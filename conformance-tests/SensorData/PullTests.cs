using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Sensors;

namespace Heimdall.ConformanceTests.SensorData;

/// <summary>A server of its own pulls from the shared one, and from mocks. The tests take turns, since one of them restarts it.</summary>
[Parallelizable(ParallelScope.Self)]
internal sealed class PullTests : IDisposable
{
    private static readonly DateTime Now = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).UtcDateTime;

    private readonly MockSos mock = new(), elsewhere = new();
    private Server server = null!;
    private SosClient peer = null!;

    private JsonApiClient Api => new(server, null);

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        peer = new(await Shared.ServerAsync());
        server = await new Site($"<outbound hosts='{mock.Host} {elsewhere.Host} {new Uri(peer.Server.Address).Authority}' seconds='600'/>").ServeAsync("--anonymous-role", "operator");
    }

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        var log = (await server.StopAsync()).Errors;
        await server.DisposeAsync();
        Assert.That(log, Does.Not.Contain(" ERR ").And.Not.Contain("sesame"));
    }

    public void Dispose()
    {
        mock.Dispose();
        elsewhere.Dispose();
    }

    [Test]
    public async Task AnotherHeimdallIsFollowedByAreaWithItsFlags()
    {
        var inside = await peer.RegisterAsync(new("pulled-inside", "stage", "ft", -70.5, -33.5) { Minutes = 10, Range = "0 20" });
        var outside = await peer.RegisterAsync(new("pulled-outside", "stage", "ft", -70.5, -35.5));
        await peer.PushAsync(inside, (Now.AddMinutes(-40), 10), (Now.AddMinutes(-30), 25), (Now.AddMinutes(-10), 5));
        await peer.PushAsync(outside, (Now.AddMinutes(-10), 1));
        var source = await AddAsync("heimdall", $"{peer.Server.Address}/sos", $"'bbox': [-71, -34, -70, -33], 'user': 'responder', 'password': '{Shared.Password}'");
        var pull = (await UntilAsync("heimdall", state => $"{state["state"]}" == "ok"))["pulls"]!.AsArray().Single(each => each!["newest"] is not null)!;
        Assert.That($"{pull["procedure"]} {pull["every"]}", Is.EqualTo("pulled-inside 600"));
        Assert.That($"{source.Document}", Does.Not.Contain(Shared.Password));

        await peer.PushAsync(inside, (Now.AddMinutes(-20), 15));
        (await Api.SendAsync("PATCH", "api/sensor-sources/heimdall", "{ 'every': '1 s' }")).Was(HttpStatusCode.OK);
        await UntilAsync("heimdall", state => (int)state["stored"]! == 4);
        Assert.That(await StoredAsync("pulled-inside"), Is.EqualTo(["10", "25 out-of-range suspect", "15 late suspect", "5"]));
        (await Api.SendAsync("GET", "api/sensors/pulled-outside")).Was(HttpStatusCode.NotFound);
        (await Api.SendAsync("DELETE", "api/sensor-sources/heimdall")).Was(HttpStatusCode.NoContent);
    }

    [Test]
    public async Task TheWuppersLatin1IsRead()
    {
        var url = Replay("wupper", "Einzelwert", "de-wupper-gauges-GetObservation.xml");
        var outcome = (await server.Site.RunAsync("sensor", "pull", url, "--from", "2013-06-01T00:00Z", "--to", "2016-02-16T00:00Z")).Succeeded();
        Assert.That(outcome.Errors, Does.Contain("read as Latin-1"));
        var series = (await Api.GetAsync("api/sensors/Einzelwert")).Attributes["series"]!.AsArray();
        Assert.That(series.Sum(each => (int)each!["count"]!), Is.EqualTo(120));
        Assert.That(series.Select(each => $"{each!["feature"]} {each["latest"]!["result"]} {each["unit"]} {each["phenomenon"]}"), Does.Contain("Manfort 3.3684056 m³/s discharge"));
    }

    [TestCase("stage", "Hydrometric_Station", "nz-niwa-river-stage-GetObservation.xml", 26)]
    [TestCase("om", "Hydrometric_Station", "nz-niwa-discharge-GetObservation-om.xml", 1)]
    [TestCase("waterml", "Hydrometric_Station", "nz-niwa-discharge-GetObservation-waterml2.xml", 1)]
    [TestCase("array", "C", "nz-niwa-climate-GetObservation-dataarray.xml", 26)]
    public async Task NiwasAnswersAreRead(string name, string procedure, string file, int count)
    {
        await AddAsync(name, Replay(name, procedure, file, name == "array" ? "nz-niwa-climate-Capabilities.xml" : null), $"'prefix': '{name}:', 'procedure': '{procedure}', 'from': '1998-06-01T00:00Z', 'to': '2020-01-01T00:00Z'");
        var state = await UntilAsync(name, state => $"{state["state"]}" is "done" or "failing");
        Assert.That($"{state["state"]} {state["stored"]} {state["last_failure"]}", Is.EqualTo($"done {count} "));
    }

    [Test]
    public async Task AnswersThatAreTooLargeOrBrokenAreAskedForInParts()
    {
        var start = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        var mishaps = new Queue<MockAnswer>([MockAnswer.Of("<!DOCTYPE html><html><body>Down for repairs<br></html>"), MockAnswer.Of("<GetObservationResponse><observationData><OM_Obs"), MockAnswer.Of("<Get") with { IsCut = true }]);
        var fussy = new MockPeer("fussy") { MostValues = 10, Instead = request => Task.FromResult(request == "GetObservation" && mishaps.TryDequeue(out var answer) ? answer : null) };
        Enumerable.Range(0, 257).ToList().ForEach(i => fussy.Values[start.AddHours(i)] = i);
        await AddAsync("fussy", mock.Add("fussy", fussy), $"'from': '{SosClient.Iso(start)}', 'to': '{SosClient.Iso(start.AddHours(256))}'");
        await UntilAsync("fussy", state => $"{state["state"]}" == "done");
        Assert.That(await StoredAsync("fussy"), Is.EqualTo(Enumerable.Range(0, 257).Select(i => $"{i}")));
    }

    [Test]
    public async Task AnOutageAndARestartLeaveNoGapAndAHangingPeerDelaysNobody()
    {
        var (steady, release) = (new MockPeer("steady") { Values = { [Now.AddHours(-5)] = 1 } }, new TaskCompletionSource<MockAnswer?>());
        var hanging = new MockPeer("hanging") { Instead = _ => release.Task };
        await AddAsync("hanging", mock.Add("hanging", hanging), "");
        await AddAsync("steady", mock.Add("steady", steady), "'every': 1");
        await UntilAsync("steady", state => (int)state["stored"]! == 1);

        steady.Instead = _ => Task.FromResult<MockAnswer?>(MockAnswer.Of("Go away", 403));
        Assert.That($"{(await UntilAsync("steady", state => $"{state["state"]}" == "failing"))["last_failure"]}", Does.Contain("status 403"));
        await using (var first = server)
        {
            server = await first.Site.ServeAsync("--anonymous-role", "operator");
            Assert.That(hanging.Authorizations, Has.Count.EqualTo(1), "The second server must leave alone what the first is pulling.");
            Assert.That((await first.StopAsync()).Errors, Does.Not.Contain(" ERR "));
        }

        (steady.Values[Now.AddHours(-4)], steady.Values[Now.AddHours(-2)], steady.Values[Now]) = (2, 3, 4);
        steady.Instead = _ => Task.FromResult<MockAnswer?>(null);
        release.SetResult(null);
        await UntilAsync("steady", state => $"{state["state"]} {state["stored"]}" == "ok 4");
        await UntilAsync("hanging", state => $"{state["state"]}" == "ok");
        Assert.That(await StoredAsync("steady"), Is.EqualTo(["1", "2", "3", "4"]));
    }

    [Test]
    public async Task AnAlarmThatStandsAtTheFirstPullIsLiveAndAPastOneIsNot()
    {
        var rule = (await Api.SendAsync(
            "POST", "api/sensor-rules", JsonApiClient.Resource("sensor-rules", "'name': 'Standing', 'query': { 'phenomenon': 'water-level', 'above': 3 }"))).Was(HttpStatusCode.Created);
        var gauge = new MockPeer("standing") { Values = { [Now.AddMinutes(-35)] = 4, [Now.AddMinutes(-25)] = 1, [Now.AddMinutes(-15)] = 5, [Now.AddMinutes(-5)] = 6 } };
        await AddAsync("standing", mock.Add("standing", gauge), "");
        await UntilAsync("standing", state => $"{state["state"]}" == "ok");
        var events = (await Api.GetAsync($"api/sensor-events?filter[rule]={rule.Id}&filter[sensor]=standing&sort=raised")).Document!["data"]!.AsArray().Select(each => each!["attributes"]!);
        Assert.That(events.Select(each => $"{each["value"]} {each["state"]} {each["live"]}"), Is.EqualTo(["4 cleared false", "5 active true"]));
        (await Api.SendAsync("DELETE", $"api/sensor-rules/{rule.Id}")).Was(HttpStatusCode.NoContent);
    }

    [Test]
    public async Task APeerCannotWriteASensorThatIsPushedHere()
    {
        var own = new SosClient(server, null);
        await own.PushAsync(await own.RegisterAsync(new("ours", "stage", "m")), (Now.AddMinutes(-9), 1));
        await AddAsync("namesake", mock.Add("namesake", new("ours") { Values = { [Now.AddMinutes(-5)] = 9 } }), "");
        Assert.That($"{(await UntilAsync("namesake", state => $"{state["state"]}" == "failing"))["last_failure"]}", Does.Contain("Give the source a prefix"));
        Assert.That((await Api.GetAsync("api/sensors/ours")).Attributes["series"]!.AsArray().Select(series => (int)series!["count"]!), Is.EqualTo([1]));
    }

    [Test]
    public async Task CredentialsReachOnlyTheirPeer()
    {
        var target = new MockPeer("moved") { Instead = _ => Task.FromResult<MockAnswer?>(MockAnswer.Exception("InvalidRequest", "Bad token open-sesame, bad key sesame-key")) };
        var moved = new MockPeer("moved") { Instead = _ => Task.FromResult<MockAnswer?>(new([], 302, Location: elsewhere.Add("moved", target))) };
        await AddAsync("moved", mock.Add("moved", moved) + "?key=sesame-key", "'token': 'open-sesame'");
        Assert.That($"{await UntilAsync("moved", state => $"{state["state"]}" == "failing")}", Does.Contain("Bad token").And.Not.Contain("sesame"));
        Assert.That(moved.Authorizations.Distinct(), Is.EqualTo(["Bearer open-sesame"]));
        Assert.That(target.Authorizations.Distinct(), Is.EqualTo(new string?[] { null }));
    }

    [Test]
    public async Task OnlyOperatorsAddSourcesAndOnlyOfListedHosts()
    {
        var body = JsonApiClient.Resource("sensor-sources", $"'url': 'http://{mock.Host}/unlisted'");
        Assert.That((await peer.Json.SendAsync("POST", "api/sensor-sources", body)).Refusal(), Does.Contain("does not fetch from"));
        (await (peer.Json with { User = "responder" }).SendAsync("GET", "api/sensor-sources")).Was(HttpStatusCode.Forbidden);
        Assert.That((await Api.SendAsync("POST", "api/sensor-sources", $"{{ 'url': 'http://{mock.Host}/sos', 'bbox': '5,50,4,51' }}")).Refusal(), Does.Contain("west, south, east and north"));
    }

    private string Replay(string name, string procedure, string observations, string? capabilities = null)
    {
        static MockAnswer? Real(string? file) => file is null ? null : new(File.ReadAllBytes(Checkout.Reference($"messages/sos/responses/{file}")));
        var answers = new Dictionary<string, MockAnswer?>
        {
            ["GetObservation"] = Real(observations),
            ["GetCapabilities"] = Real(capabilities),
            ["GetFeatureOfInterest"] = Real("nz-niwa-GetFeatureOfInterest.xml"),
            ["DescribeSensor"] = Real(capabilities is null ? null : "52n-ws2500-DescribeSensor.xml"),
        };
        return mock.Add(name, new(procedure) { Instead = request => Task.FromResult(answers[request]) });
    }

    private async Task<Reply> AddAsync(string name, string url, string more) =>
        (await Api.SendAsync("POST", "api/sensor-sources", JsonApiClient.Resource("sensor-sources", $"'name': '{name}', 'url': '{url}'{(more is "" ? "" : ", ")}{more}"))).Was(HttpStatusCode.Created);

    private async Task<JsonNode> UntilAsync(string name, Func<JsonNode, bool> holds)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        for (var deadline = DateTime.UtcNow.AddSeconds(60); ; await timer.WaitForNextTickAsync())
        {
            var state = (await Api.GetAsync($"api/sensor-sources/{name}")).Attributes;
            if (holds(state))
            {
                return state;
            }

            Assert.That(DateTime.UtcNow, Is.LessThan(deadline), $"{state}");
        }
    }

    private async Task<List<string>> StoredAsync(string id) =>
        [.. (await Api.GetAsync($"{(await Api.GetAsync($"api/sensors/{id}")).Attributes["series"]![0]!["observations"]}")).Attributes["observations"]!.AsArray()
            .Select(each => string.Join(' ', each!["flags"]!.AsArray().Prepend(each["result"])))];
}
