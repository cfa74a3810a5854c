using System.Net;
using Heimdall.ConformanceTests.Alerts;

namespace Heimdall.ConformanceTests.AlertChannels;

internal sealed partial class ChannelTests
{
    [Test]
    public async Task A_channels_counts_leave_out_the_alerts_that_the_caller_may_not_read()
    {
        await AddPointAsync("counted", "'trusted': true");
        await IssueAsync("counted");
        await new AlertClient(server) { User = "admin" }.IssueAsync(("scope", "Private"), ("addresses", "firefighters"), ("channels", new[] { "counted" }));
        async Task<int> SentAsync(JsonApiClient user) => (int)(await user.GetAsync("api/alert-channels/counted")).Attributes["sent"]!;
        Assert.That((await SentAsync(Operator), await SentAsync(Admin)), Is.EqualTo((1, 2)));
    }

    [Test]
    public async Task A_change_applies_to_what_is_waiting_and_never_to_another_than_its_body_names()
    {
        await AddPointAsync("moved", "'user': 'ig', 'password': 's3cret'");
        await SubscribeAsync("pere@example.org");
        points.Manners["moved"] = _ => Task.FromResult(404);
        var alert = await IssueAsync("moved");
        await TallyAsync(alert, "moved", "lastFailure");
        Task<Reply> ChangeAsync(string type, string key, string id, string attributes) =>
            Admin.SendAsync("PATCH", $"api/{type}/{key}", $"{{'data': {{'type': '{type}', 'id': '{id}', 'attributes': {{{attributes}}}}}}}");

        (await ChangeAsync("alert-channels", "moved", "other", "'trusted': true")).Was(HttpStatusCode.Conflict);
        (await ChangeAsync("alert-subscribers", "pere@example.org", "0", "'language': 'ca'")).Was(HttpStatusCode.Conflict);
        Assert.That((await ChangeAsync("alert-channels", "moved", "moved", "'user': 'other'")).Refusal(), Does.Contain("or neither"));
        Assert.That($"{(await ChangeAsync("alert-subscribers", "pere@example.org", "pere@example.org", "'language': 'ca'")).Was(HttpStatusCode.OK).Attributes["language"]}", Is.EqualTo("ca"));
        (await ChangeAsync("alert-channels", "MOVED", "moved", $"'address': 'http://{points.Host}/there', 'format': 'json'")).Was(HttpStatusCode.OK);
        var push = await points.Taken.AwaitAsync(each => each.Is("there", alert));
        Assert.That($"{push.Headers["Content-Type"]} {push.Headers["Authorization"]}", Is.EqualTo($"application/json Basic {Convert.ToBase64String("ig:s3cret"u8)}"));
    }

    [Test]
    public async Task An_old_alerts_page_links_to_the_last_message_of_its_line()
    {
        var alert = await IssueAsync("feed");
        await (alert with { Message = "2" }).IssueAsync(("msgType", "Update"), ("channels", new[] { "feed" }));
        var last = await CancelAsync(alert with { Message = "2" });
        Assert.That(System.Text.Encoding.UTF8.GetString(await Anyone.FetchAsync($"cap/alerts/{alert.Identifier}?format=html")), Does.Contain($"/cap/alerts/{last.Identifier}?"));
    }
}
