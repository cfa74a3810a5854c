using System.Net;
using Heimdall.ConformanceTests.Alerts;

namespace Heimdall.ConformanceTests.AlertChannels;

internal sealed partial class ChannelTests
{
    [Test]
    public async Task A_feed_parser_reads_both_feeds_and_finds_the_cap_by_their_links()
    {
        var (exercise, cancelled) = (await IssueAsync("feed", ("status", "Exercise")), await IssueAsync("feed"));
        var cancellation = await CancelAsync(cancelled);
        var draft = await new AlertClient(server).ComposeAsync();

        var feeds = (await Programs.PythonAsync("read_alerts.py", "feeds", $"{server.Address}/cap/feed.atom?language=es", $"{server.Address}/cap/feed.rss?language=es-MX")).Json.AsArray();
        Assert.That(feeds.Select(feed => $"{feed!["version"]} {feed["byTag"]} {feed["fault"]}"), Is.EqualTo(new[] { "atom10 304 ", "rss20 304 " }));
        foreach (var entries in feeds.Select(feed => feed!["entries"]!.AsArray()))
        {
            Assert.That(entries.Take(2).Select(entry => $"{entry!["id"]}"), Is.EqualTo(new[] { cancellation, exercise }.Select(alert => $"{server.Address}/cap/alerts/{alert.Identifier}")));
            Assert.That($"{entries[1]!["title"]}", Does.Match("^SIMULACRO.*Incendio forestal"));
            Assert.That($"{entries[1]!["tags"]}", Does.Contain("Exercise"));
            Assert.That(await Anyone.FetchAsync($"{entries[1]!["link"]}", "text/html, */*; q=.2"), Is.EqualTo(await Operator.FetchAsync($"api/alerts/{exercise.Identifier}/cap")));
        }

        (await Operator.SendAsync("GET", $"cap/alerts/{draft.Identifier}")).Was(HttpStatusCode.NotFound);
    }

    [Test]
    public async Task Last_modified_hides_no_alert_that_is_sent_in_the_same_second()
    {
        async Task<(HttpStatusCode Status, DateTimeOffset? Modified)> PollAsync(DateTimeOffset? since)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "cap/feed.rss") { Headers = { IfModifiedSince = since } };
            using var response = await server.Anonymous.SendAsync(request);
            return (response.StatusCode, response.Content.Headers.LastModified);
        }

        var known = await PollAsync(null);
        for (var i = 0; i < 3; i++)
        {
            await IssueAsync("feed");
            Assert.That((known = await PollAsync(known.Modified!.Value)).Status, Is.EqualTo(HttpStatusCode.OK));
        }

        Assert.That((await PollAsync(DateTimeOffset.UtcNow.AddMinutes(5))).Status, Is.EqualTo(HttpStatusCode.NotModified));
    }

    [Test]
    public async Task A_browser_gets_a_page_in_its_language_that_says_when_the_alert_is_cancelled()
    {
        var alert = await IssueAsync("feed", ("instruction", "Take the <b>north</b> road"));
        using var browser = server.Client(null);
        browser.DefaultRequestHeaders.Add("Accept", "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8");
        browser.DefaultRequestHeaders.Add("Accept-Language", "ja,de-CH;q=0.9,en;q=0.8");
        var web = (await alert.CapAsync()).Descendants(AlertClient.Cap + "web").First().Value;

        Assert.That(await browser.GetStringAsync(web), Does.Contain("lang=\"de-DE\"").And.Contain("Waldbrand").And.Contain("&lt;b&gt;north").And.Not.Contain("<b>"));
        var cancellation = await CancelAsync(alert);
        Assert.That(await browser.GetStringAsync($"{web}?language=en"), Does.Contain("This alert has been cancelled.").And.Contain(cancellation.Identifier));
    }

    [Test]
    public async Task A_stream_is_resumed_with_all_that_was_missed_and_tells_of_no_cancelled_alert_as_standing()
    {
        string? last;
        using (var phone = await StreamReceiver.OpenAsync(Anyone))
        {
            await IssueAsync("stream");
            await phone.NextAsync();
            last = phone.LastId;
        }

        var (missed, cancelled) = (await IssueAsync("stream"), await IssueAsync("stream"));
        await IssueAsync("stream", ("scope", "Private"), ("addresses", "firefighters"));
        var cancellation = await CancelAsync(cancelled);
        using var resumed = await StreamReceiver.OpenAsync(Anyone, last);
        var live = await IssueAsync("stream");

        string[] heard = [await resumed.NextAsync(), await resumed.NextAsync(), await resumed.NextAsync(), await resumed.NextAsync()];
        Assert.That(heard, Is.EqualTo(new[] { $"alert {missed.Identifier}", $"superseded {cancelled.Identifier}", $"alert {cancellation.Identifier}", $"alert {live.Identifier}" }));
    }
}
