using System.Net;
using Heimdall.ConformanceTests.Alerts;

namespace Heimdall.ConformanceTests.AlertChannels;

internal sealed partial class ChannelTests
{
    private static Task<int> Silence(Push push) => new TaskCompletionSource<int>().Task;

    [Test]
    public async Task A_server_that_is_killed_just_after_dispatch_still_delivers_to_every_channel()
    {
        await AddPointAsync("midway");
        await AddPointAsync("untouched");
        await SubscribeAsync("pau@example.org");
        string? before;
        using (var phone = await StreamReceiver.OpenAsync(Anyone))
        {
            await IssueAsync("stream");
            await phone.NextAsync();
            before = phone.LastId;
        }

        // Nothing is taken before the kill, and one attempt is under way at it.
        (points.Manners["midway"], points.Manners["untouched"], mail.IsDown) = (Silence, Silence, true);
        var earlier = await IssueAsync("midway");
        var first = await points.Tried.AwaitAsync(push => push.Is("midway", earlier));
        var alert = await IssueAsync("feed,stream,email,midway,untouched");
        await server.StopAsync("KILL");
        await server.DisposeAsync();
        points.Manners.Clear();
        mail.IsDown = false;
        server = await server.Site.ServeAsync();

        Assert.That((await points.Taken.AwaitAsync(push => push.Is("midway", earlier))).Headers["Idempotency-Key"], Is.EqualTo(first.Headers["Idempotency-Key"]).And.Not.Null);
        await Task.WhenAll(points.Taken.AwaitAsync(push => push.Is("midway", alert)), points.Taken.AwaitAsync(push => push.Is("untouched", alert)), mail.Taken.AwaitAsync(each => each.Is("pau@example.org", alert)));
        Assert.That(await ListedAsync(Anyone), Does.Contain(alert.Identifier));
        using var resumed = await StreamReceiver.OpenAsync(Anyone, before);
        Assert.That(await resumed.NextAsync(), Is.EqualTo($"alert {alert.Identifier}"));
    }

    [Test]
    public async Task A_dead_channel_and_a_refused_address_delay_no_other()
    {
        await AddPointAsync("dead");
        await AddPointAsync("living");
        await SubscribeAsync("nobody@example.org");
        await SubscribeAsync("laia@example.org");
        points.Manners["dead"] = Silence;
        var alert = await IssueAsync("dead,living,email");

        await TallyAsync(alert, "living", "successful", 1);
        await TallyAsync(alert, "email", "givenUp", 1);
        var letters = await TallyAsync(alert, "email", "successful", 1);
        Assert.That($"{letters["sent"]} {letters["waiting"]} {letters["lastFailure"]}", Does.StartWith("2 0 ").And.Contain("nobody@example.org: 550"));
        await TallyAsync(alert, "dead", "waiting", 1);

        (await Admin.SendAsync("DELETE", "api/alert-channels/dead")).Was(HttpStatusCode.NoContent);
        await TallyAsync(alert, "dead", "withdrawn", 1);
    }

    [Test]
    public async Task An_alert_that_is_refused_holds_back_no_later_one_and_is_given_up_when_it_expires()
    {
        await AddPointAsync("choosy");
        var refused = new AlertClient(server);
        points.Manners["choosy"] = push => Task.FromResult(push.Is("choosy", refused) ? 422 : 200);
        using var phone = await StreamReceiver.OpenAsync(Anyone);
        await IssueAsync("stream");
        await phone.NextAsync();
        await refused.ComposeAsync(("channels", new[] { "choosy", "feed", "stream" }));
        _ = (await refused.SetAsync("expirationDate", $"{DateTime.UtcNow.AddSeconds(6):s}Z")).Ok;
        await refused.DispatchAsync();
        var later = await IssueAsync("choosy");

        await TallyAsync(later, "choosy", "successful", 1);
        Assert.That($"{(await TallyAsync(refused, "choosy", "givenUp", 1))["lastFailure"]}", Does.Contain("422"));
        Assert.That($"{(await Operator.GetAsync("api/alert-channels/choosy")).Attributes["rating"]}", Is.EqualTo("low"));
        Assert.That(await ListedAsync(Anyone), Does.Not.Contain(refused.Identifier));
        using var resumed = await StreamReceiver.OpenAsync(Anyone, phone.LastId);
        Assert.That(await resumed.NextAsync(), Is.EqualTo($"expired {refused.Identifier}"));
    }

    [Test]
    public async Task A_cancellation_never_overtakes_its_alert_and_withdraws_one_that_has_not_arrived()
    {
        await AddPointAsync("slow");
        await AddPointAsync("down");
        var (alert, answer) = (new AlertClient(server), new TaskCompletionSource<int>());
        points.Manners["slow"] = push => push.Is("slow", alert) ? answer.Task : Task.FromResult(200);
        points.Manners["down"] = _ => Task.FromResult(503);
        await alert.IssueAsync(("channels", new[] { "slow", "down" }));
        await points.Tried.AwaitAsync(push => push.Is("slow", alert));
        var cancellation = await CancelAsync(alert);

        await points.Tried.AwaitAsync(push => push.Is("down", cancellation));
        points.Manners.TryRemove("down", out _);
        await points.Taken.AwaitAsync(push => push.Is("down", cancellation));
        await TallyAsync(alert, "down", "withdrawn", 1);
        Assert.That(points.Taken.Where(push => push.Is("down", alert)), Is.Empty);

        Assert.That(points.Tried.Where(push => push.Is("slow", cancellation)), Is.Empty);
        answer.SetResult(200);
        await points.Taken.AwaitAsync(push => push.Is("slow", cancellation));
    }

    [Test]
    public async Task A_private_alert_reaches_only_its_readers_and_the_commander_sees_who_has_read_it()
    {
        await AddPointAsync("trusted", "'trusted': true");
        await AddPointAsync("named");
        await AddPointAsync("stranger");
        (await server.Site.RunAsync("alert", "subscriber", "add", "crew@example.org", "--user", "responder")).Succeeded();
        await SubscribeAsync("station@example.org", "'groups': ['Firefighters']");
        await SubscribeAsync("public@example.org", "'user': 'admin'");
        using var crew = await StreamReceiver.OpenAsync(Responder);
        using var phone = await StreamReceiver.OpenAsync(Anyone);
        var alert = await new AlertClient(server).ComposeAsync(("scope", "Private"), ("addresses", "firefighters named"), ("channels", "feed,stream,email,trusted,named,stranger".Split(',')));
        Assert.That($"{(await alert.DispatchAsync())["warnings"]}", Does.Contain("does not go to stranger"));
        var open = await IssueAsync("stream");

        Assert.That((await crew.NextAsync(), await crew.NextAsync(), await phone.NextAsync()), Is.EqualTo(($"alert {alert.Identifier}", $"alert {open.Identifier}", $"alert {open.Identifier}")));
        await Task.WhenAll(TallyAsync(alert, "trusted", "successful", 1), TallyAsync(alert, "named", "successful", 1), TallyAsync(alert, "stranger", "sent", 0), TallyAsync(alert, "email", "sent", 2), TallyAsync(alert, "email", "successful", 2));
        Assert.That(mail.Taken.Where(each => each.Text.Contains(alert.Identifier, StringComparison.Ordinal)).SelectMany(each => each.Recipients), Is.EquivalentTo(new[] { "crew@example.org", "station@example.org" }));
        Assert.That((await ListedAsync(Responder)).Contains(alert.Identifier, StringComparison.Ordinal) && !(await ListedAsync(Anyone)).Contains(alert.Identifier, StringComparison.Ordinal));
        Assert.That((await Anyone.SendAsync("GET", $"cap/alerts/{alert.Identifier}")).Refusal(HttpStatusCode.Unauthorized), Is.EqualTo((await Anyone.SendAsync("GET", "cap/alerts/none")).Refusal(HttpStatusCode.Unauthorized)));

        async Task<string> ReadersAsync() => string.Join(", ", (await Operator.DataAsync($"api/alerts/{alert.Identifier}/readers")).AsArray().Select(each => $"{each!["id"]} {each["attributes"]!["state"]} {each["attributes"]!["addressed"]}"));
        Assert.That(await ReadersAsync(), Is.EqualTo("admin unread false, operator unread false, responder read true"));
        await Admin.FetchAsync($"cap/alerts/{alert.Identifier}");
        (await Responder.SendAsync("POST", $"cap/alerts/{alert.Identifier}/acknowledge")).Was(HttpStatusCode.OK);
        (await Anyone.SendAsync("POST", $"cap/alerts/{open.Identifier}/acknowledge")).Was(HttpStatusCode.Unauthorized);
        Assert.That(await ReadersAsync(), Is.EqualTo("admin read false, operator unread false, responder acknowledged true"));
        (await Responder.SendAsync("GET", $"api/alerts/{alert.Identifier}/readers")).Was(HttpStatusCode.Forbidden);
    }
}
