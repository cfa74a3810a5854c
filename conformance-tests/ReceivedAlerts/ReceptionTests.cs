using System.Text;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Alerts;
using static System.Net.HttpStatusCode;
using static Heimdall.ConformanceTests.ReceivedAlerts.Message;

namespace Heimdall.ConformanceTests.ReceivedAlerts;

internal sealed class ReceptionTests
{
    private JsonApiClient api = null!;

    [OneTimeSetUp]
    public async Task Start() => api = await JsonApiClient.SharedAsync();

    [Test]
    public async Task Every_real_alert_is_read_and_given_back_as_it_came()
    {
        var files = Directory.GetFiles(Checkout.Reference("messages/cap")).Order(StringComparer.Ordinal).ToArray();
        var replies = new Dictionary<string, Reply>();
        foreach (var file in files)
        {
            var bytes = await File.ReadAllBytesAsync(file);
            var reply = replies[Path.GetFileName(file)] = await api.PostAsync("cap/alerts", bytes);
            if (!Path.GetFileName(file).StartsWith("feed-", StringComparison.Ordinal))
            {
                Assert.That((await api.FetchAsync($"{reply.Was(Created).Location}")).SequenceEqual(bytes), file);
                Assert.That((await api.PostAsync("cap/alerts", bytes)).Was(OK).Id, Is.EqualTo(reply.Id));
            }
        }

        Assert.That(files, Has.Length.GreaterThan(20));
        Assert.That($"{replies["feed-us-nws-index.atom.xml"].Was(OK).Document!["meta"]!["linked"]![0]}", Does.StartWith("http://www.weather.gov/alerts-beta/wwacapget.php"));
        Assert.That(replies["feed-ca-naad-embedded-alert.atom.xml"].Was(OK).Id, Is.EqualTo(replies["ca-ec-snowfall-update-signed.xml"].Id));
        Assert.That(replies["ch-alertswiss-landslide.xml"].Warnings, Does.Contain("refers to itself").And.Contain("no category"));
        Assert.That(replies["tw-wra-reservoir-release-geocode-only.xml"].Warnings, Does.Contain("not on the map"));
        Assert.That($"{replies["de-mowas-cancel-nine-languages.xml"].Attributes["state"]} {replies["gdacs-earthquake.xml"].Attributes["located"]}", Is.EqualTo("notice true"));
        var whole = (await api.GetAsync($"{replies["il-ims-flood-hebrew-english.xml"].Location}")).Attributes["message"]!;
        Assert.That(whole["infos"]!.AsArray(), Has.Count.EqualTo(2));
    }

    [Test]
    public async Task Every_encoding_and_envelope_is_the_same_message_and_another_text_is_kept_beside_it()
    {
        var message = new Message();
        var first = await api.TakeAsync(message);
        string Declared(string encoding) => $"<?xml version='1.0' encoding='{encoding}'?>\r\n{message}";
        byte[][] forms =
        [
            Encoding.Latin1.GetBytes(Declared("ISO-8859-1")), Encoding.Latin1.GetBytes(Declared("UTF-8")), Encoding.UTF8.GetBytes(Declared("UTF-16")), Encoding.UTF8.GetBytes(Declared("ISO-8859-1")),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Declared("UTF-8"))], Encoding.BigEndianUnicode.GetBytes(Declared("UTF-16")), Encoding.UTF8.GetBytes("\n\n" + Declared("UTF-8")),
            Encoding.UTF8.GetBytes($"<rss><channel><item><description><![CDATA[{message}]]></description></item></channel></rss>"),
        ];
        foreach (var form in forms)
        {
            Assert.That((await api.PostAsync("cap/alerts", form)).Was(OK).Id, Is.EqualTo(first.Id));
        }

        Assert.That((await api.TakeAsync(message with { Infos = Info(Square(-40, -40), "Extreme") })).Warnings, Does.Contain("Both are kept"));
        Assert.That((await api.GetAsync($"cap/alerts?filter[identifier]={message.Identifier}&filter=state='active'&sort=-severity&page[size]=1")).Each("severity").Single(), Is.EqualTo("Extreme"));
    }

    [TestCase("", "", "is needed")]
    [TestCase("", "{}", "is JSON")]
    [TestCase("", "<alert>", "not well-formed")]
    [TestCase("", "<html/>", "not a CAP alert")]
    [TestCase("", "<feed/>", "holds no alert")]
    [TestCase("", "<alert><identifier>1</identifier></alert>", "no sender")]
    [TestCase("", "<!DOCTYPE alert []><alert/>", "DOCTYPE")]
    [TestCase("group=a", "<alert/>", "no parameter")]
    [TestCase("public=maybe", "<alert/>", "true or false")]
    public async Task A_mistake_is_named(string query, string body, string cause) => Assert.That((await api.PostAsync($"cap/alerts?{query}", body)).Refusal(), Does.Contain(cause));

    [Test]
    public async Task Each_alert_is_for_its_own_readers()
    {
        var (admin, responder, anyone) = (api with { User = "admin" }, api with { User = "responder" }, api with { User = null });
        Message[] all = [new(), new(), new() { Scope = "Restricted" }, new()];
        (await responder.PostAsync("cap/alerts", $"{all[0]}")).Was(Forbidden);
        await api.TakeAsync(all[0]);
        var both = (await api.PostAsync("cap/alerts?public=true", $"<feed><entry>{all[1]}</entry><entry>{all[2]}</entry></feed>")).Was(Created);
        var secret = await admin.TakeAsync(all[3], "groups=police");
        Assert.That(both.Warnings, Does.Contain("not public"));
        Assert.That((await anyone.StatesAsync(all), await responder.StatesAsync(all)), Is.EqualTo(("- active - -", "active active active -")));
        Assert.That((await Task.WhenAll(all.Select(each => anyone.RowsAsync(each.Identifier)))).Select(rows => rows.Count), Is.EqualTo([0, 1, 0, 0]));
        (await api.SendAsync("GET", $"{secret.Location}")).Was(NotFound);
        (await anyone.SendAsync("GET", $"{both.Data[0]!["links"]!["cap"]}")).Was(Unauthorized);
    }

    [Test]
    public async Task Updates_and_cancels_give_the_same_states_in_any_order([Range(1, 4)] int seed)
    {
        var (first, lost, other, spent) = (new Message(-9), new Message(-7), new Message(-9), new Message(-9));
        var second = new Message(-8, "Update", first) { Sender = "mailto:MET@example.org" };
        var third = new Message(-6, "Update", second with { Sender = "MET" }, lost);
        Message[] all =
        [
            first, second, third, new(-5, "Cancel", third),
            other, new(-5, "Cancel", other) { Sender = "else@example.org" }, new(-5, "Cancel", other) { Status = "Exercise" },
            spent, new(-8, "Update", spent) { Infos = Info(Square(-40, -40), expires: -1) }, new() { Infos = Info(Square(-40, -40), times: $"<effective>{Time(1)}</effective>") },
        ];
        var mixed = all.ToArray();
        new Random(seed).Shuffle(mixed);
        foreach (var some in mixed.Chunk(seed))
        {
            await Task.WhenAll(some.Select(message => api.TakeAsync(message)));
        }

        Assert.That(await api.StatesAsync(all), Is.EqualTo("updated updated cancelled notice active notice notice updated expired future"));
    }

    [Test]
    public async Task A_cancel_that_names_only_the_first_alert_leaves_its_update_standing_and_says_so([Values] bool isCancelFirst)
    {
        var first = new Message(-9);
        var second = new Message(-8, "Update", first);
        var (third, cancel) = (new Message(-7, "Update", second), new Message(-6, "Cancel", first));
        Message[] all = isCancelFirst ? [cancel, first, second, third] : [third, second, first, cancel];
        var replies = new List<Reply>();
        foreach (var message in all)
        {
            replies.Add(await api.TakeAsync(message));
        }

        async Task<string> WarningsAsync(Message message) => $"{(await api.GetAsync($"cap/alerts?filter[identifier]={message.Identifier}")).Data[0]!["attributes"]!["warnings"]}";
        Assert.That(await api.StatesAsync(first, second, third), Is.EqualTo("updated updated active"));
        Assert.That(new[] { replies[^1].Warnings, await WarningsAsync(third), await WarningsAsync(cancel) }, Has.All.Contain("still stands").And.All.Contain(third.Identifier).And.All.Contain(cancel.Identifier));
        await api.TakeAsync(new(-5, "Cancel", third));
        Assert.That(await WarningsAsync(third) + await WarningsAsync(cancel), Does.Not.Contain("still stands"));
    }

    [Test]
    public async Task A_wrong_time_is_warned_of_and_a_hidden_cancel_is_not()
    {
        var (alert, admin) = (new Message(), api with { User = "admin" });
        var kept = await api.TakeAsync(alert);
        Assert.That((await admin.TakeAsync(new(-1, "Cancel", alert with { Hour = -6 }), "groups=police")).Warnings, Does.Contain("another time"));
        Assert.That($"{(await api.GetAsync($"{kept.Location}")).Attributes["warnings"]}", Does.Not.Contain("still stands"));
        Assert.That((await api.TakeAsync(new(2))).Warnings, Does.Contain("still to come"));
    }

    [Test]
    public async Task Another_gateway_can_push_to_the_address_pattern()
    {
        var alert = new Message();
        (await (api with { User = null }).PostAsync("cap/alerts/cap/ig-7/fire:1", $"{alert}")).Was(Unauthorized);
        (await api.PostAsync("cap/alerts/cap/ig-7/fire%2F2:1?public=true", $"{alert}")).Was(Created);
        Assert.That(await (api with { User = null }).StatesAsync(alert), Is.EqualTo("active"));
    }

    [Test]
    public async Task A_misspelt_state_is_not_an_empty_list() => Assert.That((await api.SendAsync("GET", "cap/alerts?filter[state]=canceled")).Refusal(), Does.Contain("cancelled"));

    [Test]
    public async Task Deleting_a_mistaken_cancel_takes_its_effect_back()
    {
        var alert = new Message();
        var (kept, cancel) = (await api.TakeAsync(alert), await api.TakeAsync(new(-1, "Cancel", alert)));
        Assert.That((await api.GetAsync($"{kept.Location}")).Linked("ended_by").Single(), Is.EqualTo(cancel.Id));
        (await api.SendAsync("DELETE", $"{cancel.Location}")).Was(NoContent);
        Assert.That(await api.StatesAsync(alert), Is.EqualTo("active"));
    }

    [Test]
    public async Task Our_own_alert_is_known_again_and_only_we_can_end_it()
    {
        var ours = await new AlertClient(api.Server).IssueAsync();
        var (cap, listed) = (await ours.CapAsync(), new Message { Identifier = ours.Identifier });
        var back = (await api.PostAsync("cap/alerts", $"{cap}")).Was(OK);
        Assert.That($"{back.Attributes["origin"]} {back.Warnings}", Does.StartWith("own").And.Contain("our own alert"));
        var cancel = $"{new Message(0, "Cancel") { Sender = "cecat@example.org" }}"
            .Replace("<references>", $"<references>cecat@example.org,{ours.Identifier},{cap.Element(AlertClient.Cap + "sent")!.Value}", StringComparison.Ordinal);
        (await api.PostAsync("cap/alerts", cancel)).Was(Created);
        Assert.That((await api.RowsAsync(ours.Identifier)).Select(row => $"{row["properties"]!["origin"]} {row["properties"]!["severity"]}").Single(), Is.EqualTo("own Extreme"));
        await (ours with { Message = "2" }).IssueAsync(("msgType", "Cancel"), ("references", new JsonArray("1")));
        Assert.That((await api.StatesAsync(listed), (await api.RowsAsync(ours.Identifier)).Count), Is.EqualTo(("cancelled", 0)));
    }
}
