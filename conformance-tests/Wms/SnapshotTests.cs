using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class SnapshotTests
{
    [OneTimeSetUp]
    public Task Load()
    {
        // Every position is the same, so one click lists all that a time shows.
        static Task Track(string name, int count) => LoadAsync(
            name, "name;seen", ["POINT(2.85 42.45);depot;", .. Enumerable.Range(0, count).Select(i => $"POINT(2.85 42.45);p{i};{new DateTime(2024, 7, 1).AddSeconds(5 * i):s}Z")], "--time-field", "seen", "--time-shows", "snapshot");
        return Task.WhenAll(Track("wms_engine", 4), Track("wms_aircraft", 2000));
    }

    [TestCase("2024-07-01T00:00:05Z", "depot p1", "")]
    [TestCase("2024-07-01T00:00:09Z", "depot p2", "99 Nearest value used: time=2024-07-01T00:00:10Z ISO8601")]
    [TestCase("2024-07-01T00:00:05Z/2024-07-01T00:00:10Z", "depot p1 p2", "")]
    [TestCase("2024-07-01T00:00:00Z,2024-07-01T00:00:10Z/2024-07-01T00:00:15Z/PT5S", "depot p0 p2 p3", "")]
    [TestCase("2024-06-30", "depot", "")]
    public async Task A_time_shows_its_own_features_and_those_that_have_none(string time, string names, string warning)
    {
        foreach (var layer in new[] { "wms_engine", "wms_aircraft" })
        {
            Assert.That(await NamesAsync(layer, time), Is.EqualTo(names));
            Assert.That(await WarningAsync($"{GetMap}LAYERS={layer}&{Valley}&TIME={time}"), Is.EqualTo(warning));
        }
    }

    [TestCase("wms_engine", "2024-07-01T00:00:00Z/2024-07-01T00:00:15Z", "PT5S")]
    [TestCase("wms_aircraft", "2024-07-01T00:00:00Z/2024-07-01T02:47:00Z", "PT1M")]
    public async Task Even_times_are_an_interval_and_too_many_are_rounded(string layer, string range, string period)
    {
        var times = LayerIn(await TextAsync(GetCapabilities), layer)!.Element(Ns + "Dimension")!;
        Assert.That((times.Value, (string?)times.Attribute("default"), (int?)times.Attribute("nearestValue"), (int?)times.Attribute("multipleValues")), Is.EqualTo(($"{range}/{period}", range, 1, 1)));
        Assert.That(await WarningAsync($"{GetMap}LAYERS={layer}&{Valley}"), Is.EqualTo($"99 Default value used: time={range} ISO8601"));
    }

    [Test]
    public async Task A_layers_times_and_their_meaning_change_while_the_server_runs()
    {
        await LoadAsync("wms_reports", "name;seen", ["POINT(2.85 42.45);a;2024-07-01", "POINT(2.85 42.45);b;2024-07-02", "POINT(2.85 42.45);undated;"], "--time-field", "seen");
        Assert.That((await NamesAsync("wms_reports", "2024-07-01"), await NamesAsync("wms_reports", "2024-07-02")), Is.EqualTo(("a undated", "a b undated")));
        await RunAsync("style", "time", "wms_reports", "--shows", "snapshot");
        await Assert.ThatAsync(() => NamesAsync("wms_reports", "2024-07-02"), Is.EqualTo("b undated"));
        await Assert.ThatAsync(() => NamesAsync("wms_reports", ""), Is.EqualTo("a b undated"));
    }

    private static Task<string> NamesAsync(string layer, string time) => NamesAtAsync(layer, $"TIME={time}");
}
