using System.Net;
using System.Xml.Linq;
using Heimdall.ConformanceTests.Harness;
using static Heimdall.ConformanceTests.Alerts.AlertClient;

namespace Heimdall.ConformanceTests.Alerts;

internal sealed class GatewayTests
{
    [Test]
    public async Task TS_IG_02_an_alert_is_set_item_by_item_and_sent_only_when_complete()
    {
        var officer = await OfficerAsync();
        foreach (var (i, (item, value)) in Fire.Index())
        {
            Assert.That((await officer.SetAsync(item, value)).Missing, Is.EquivalentTo(Fire.Skip(i + 1).Select(each => each.Item)));
            if (i == Fire.Count - 2)
            {
                Assert.That((await officer.PostAsync("dispatch")).Refusal(), Does.Contain("still needs sender"));
            }
        }

        var message = (await officer.CheckAsync()).Ok;
        Assert.That(((bool)message["freeText"]!, $"{message["header"]}".Contains("Forest fire", StringComparison.Ordinal)), Is.EqualTo((false, true)));
        Assert.That($"{(await officer.DispatchAsync())["ack"]}", Does.Contain($"{message["header"]}"));

        var cap = await officer.CapAsync();
        await OfficialSchemas.ValidateAsync(cap.ToString(), "cap");
        Assert.That(Values(cap, "status", "msgType", "scope", "incidents", "sender"), Is.EqualTo($"Actual Alert Public {officer.Incident} cecat@example.org"));
        Assert.That(Values(cap, "category", "severity", "responseType", "onset", "circle", "areaDesc"), Is.EqualTo("Fire Extreme Evacuate 2024-07-01T14:30:00-00:00 41.99,1.52 5 Solsona"));
        Assert.That(cap.Descendants(Cap + "language").Select(language => language.Value[..2]), Is.EqualTo(new[] { "en", "es", "ca", "fr", "it", "de" }));
    }

    [TestCase("certainty", "Sure", "Observed, Likely")]
    [TestCase("scope", "Secret", "Public, Private")]
    [TestCase("msgType", "Ack", "Alert, Update")]
    [TestCase("onsetDate", "31:02:2024;10:00", "DD:MM:YYYY;hh:mm")]
    [TestCase("web", "javascript:alert(1)", "https://")]
    [TestCase("channels", "pigeon", "no channel 'pigeon'")]
    [TestCase("language", "ja", "a person's headline and content")]
    [TestCase("addresses", "\"fire service", "both quotes")]
    [TestCase("colour", "red", "selectedItem must be one of")]
    public async Task A_wrong_value_is_refused_with_its_cause_and_makes_no_draft(string item, string value, string cause)
    {
        var officer = await OfficerAsync();
        Assert.That((await officer.SetAsync(item, value)).Refusal(), Does.Contain(cause));
        Assert.That(await officer.FilterAsync("all"), Is.Empty);
    }

    [Test]
    public async Task An_id_may_be_anything_but_null()
    {
        var officer = await OfficerAsync();
        Assert.That((await (officer with { Message = "null" }).SetAsync("event", "Flood")).Refusal(), Does.Contain("messageId"));
        var odd = await (officer with { Incident = $"{officer.Incident}: a/b, <é>", Message = "x:1" }).IssueAsync();
        using var client = officer.Json.Http();
        await OfficialSchemas.ValidateAsync(await client.GetStringAsync($"IG/getCap/en/{Uri.EscapeDataString(odd.Incident)}:x:1"), "cap");
    }

    [Test]
    public async Task Free_text_is_flagged_and_never_translated_but_a_person_can_translate_it()
    {
        var officer = await (await OfficerAsync()).ComposeAsync(("urgency", "None"), ("severity", "Very <bad>"));
        Assert.That((bool)(await officer.SetAsync("instruction", "Use the north road & stay calm")).Ok["freeText"]!);
        await officer.SetAsync("language", new { language = "ca", headline = "Foc a Solsona", content = "Sortiu per la carretera nord" });
        await officer.SetAsync("language", """{ "language": "ja", "headline": "山火事", "content": "避難してください" }""");
        Assert.That((string?)(await (officer with { Language = "ca-ES" }).CheckAsync()).Ok["header"], Is.EqualTo("Foc a Solsona"));
        Assert.That((string?)(await (officer with { Language = "de" }).CheckAsync()).Ok["content"], Does.Contain("Use the north road & stay calm").And.Contain("Waldbrand"));
        Assert.That((string?)(await (officer with { Language = "tlh" }).CheckAsync()).Ok["header"], Is.EqualTo((string?)(await officer.CheckAsync()).Ok["header"]));

        Assert.That((string?)(await officer.PostAsync("reset", "removeLanguage", "ca-ES")).Ok["ack"], Does.Contain("ca"));
        (await officer.PostAsync("reset", "removeLanguage", "ca")).Refusal();
        var cap = await officer.CapAsync();
        Assert.That(cap.Descendants(Cap + "language").Select(language => language.Value[..2]), Is.EquivalentTo(new[] { "en", "ja", "es", "fr", "it", "de" }));
        Assert.That(Values(cap, "urgency", "severity"), Is.EqualTo("Unknown Unknown"));
    }

    [Test]
    public async Task A_persons_words_do_not_outlive_the_advice_that_they_gave_without_a_warning()
    {
        var first = await (await OfficerAsync()).ComposeAsync(("responseType", "Shelter"), ("instruction", "Use the hall"));
        await first.SetAsync("language", new { language = "ja", headline = "山火事", content = "屋内退避" });
        Assert.That($"{(await first.SetAsync("responseType", "Evacuate")).Ok["warnings"]}", Does.Contain("in ja were written before"));
        await first.SetAsync("language", new { language = "ca", headline = "Foc a Solsona", instruction = "Aneu al pavello" });
        await first.DispatchAsync();

        var update = first with { Message = "2", Language = "ca" };
        await update.SetAsync("msgType", "Update");
        Assert.That((await update.CapAsync()).ToString(), Does.Contain("Aneu al pavello").And.Not.Contain("Foc a Solsona"));
        await update.SetAsync("responseType", "Shelter");
        Assert.That((await update.CapAsync()).ToString(), Does.Not.Contain("Aneu al pavello").And.Not.Contain("Use the hall"));
        Assert.That($"{(await update.DispatchAsync())["warnings"]}", Does.Contain("also in ja"));
    }

    [Test]
    public async Task Resources_are_added_and_removed_and_a_reset_keeps_only_what_identifies_the_alert()
    {
        var officer = await (await OfficerAsync()).ComposeAsync(("uri", "https://example.org/map"), ("status", "Test"));
        Assert.That((string?)(await officer.AddFileAsync("../mapa d'àrea.png", Picture)).Ok["ack"], Is.EqualTo("mapa d_àrea.png"));
        Assert.That((await officer.AddFileAsync("page.png", "<script/>"u8.ToArray())).Refusal(), Does.Contain("PNG"));
        Assert.That(Convert.FromBase64String((await officer.CapAsync()).Descendants(Cap + "derefUri").Single().Value), Is.EqualTo(Picture));
        _ = (await officer.PostAsync("reset", "removeResource", "mapa d_àrea.png")).Ok;
        Assert.That((await officer.CapAsync()).Element(Cap + "info")!.Elements(Cap + "resource").Select(resource => Values(resource, "uri")), Is.EqualTo(new[] { "https://example.org/map" }));

        Assert.That((await officer.PostAsync("reset", "reset")).Missing, Is.EquivalentTo(Fire.Skip(1).Select(each => each.Item)));
        var cap = await officer.CapAsync();
        Assert.That((Values(cap, "identifier", "status", "areaDesc"), cap.Descendants(Cap + "resource").Any()), Is.EqualTo(($"{officer.Identifier} Test Solsona", false)));
    }

    [Test]
    public async Task A_sent_alert_never_changes_and_goes_out_once()
    {
        var officer = await (await OfficerAsync()).ComposeAsync();
        var replies = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => officer.PostAsync("dispatch")));
        Assert.That(replies.Count(reply => reply.Status == HttpStatusCode.OK), Is.EqualTo(1));
        var sent = (await officer.CapAsync()).ToString();
        foreach (var change in new[] { officer.SetAsync("severity", "Minor"), officer.PostAsync("reset", "reset"), officer.AddFileAsync("a.png", Picture), officer.PostAsync("reset", "removeResource") })
        {
            Assert.That((await change).Refusal(), Does.Contain("never changes"));
        }

        (await officer.Json.SendAsync("DELETE", $"api/alerts/{officer.Identifier}")).Was(HttpStatusCode.Conflict);
        Assert.That((await (officer with { Language = "fr" }).CapAsync()).ToString(), Is.EqualTo(sent));
    }

    [Test]
    public async Task Updates_and_cancellations_refer_to_all_that_went_before_and_the_filters_follow()
    {
        var first = await (await OfficerAsync()).IssueAsync();
        var (second, third, stored) = (first with { Message = "2" }, first with { Message = "3" }, first with { Message = "4" });
        Assert.That((await second.SetAsync("msgType", "Update")).Missing, Is.Empty);
        await second.SetAsync("severity", "Severe");
        await second.DispatchAsync();
        await stored.ComposeAsync(("msgType", "Update"), ("references", "1"));
        Assert.That((await stored.PostAsync("dispatch")).Refusal(), Does.Contain("has been updated by '2'"));
        Assert.That((string?)(await third.PostAsync("reset", "cancelmessageID", "2")).Ok["ack"], Is.EqualTo("Cancelled: 2."));

        var (alert, update, cancel) = (await first.CapAsync(), await second.CapAsync(), await third.CapAsync());
        static string Reference(XElement cap) => Values(cap, "sender", "identifier", "sent").Replace(' ', ',');
        Assert.That(Values(update, "msgType", "severity", "responseType", "references"), Is.EqualTo($"Update Severe Evacuate {Reference(alert)}"));
        Assert.That(Values(cancel, "msgType", "responseType", "circle", "references"), Is.EqualTo($"Cancel None 41.99,1.52 5 {Reference(alert)} {Reference(update)}"));
        await OfficialSchemas.ValidateAsync(cancel.ToString(), "cap");
        var lists = await Task.WhenAll("all sent stored cancelled notCancelled".Split(' ').Select(first.FilterAsync));
        Assert.That(lists.Select(ids => string.Concat(ids.Order())), Is.EqualTo(new[] { "1234", "123", "4", "2", "134" }));
    }

    [Test]
    public async Task A_release_is_an_all_clear_and_among_several_alerts_none_is_guessed()
    {
        var north = await (await OfficerAsync()).IssueAsync();
        await (north with { Message = "south" }).IssueAsync();
        var release = await (north with { Message = "clear" }).ComposeAsync(("msgType", "Release"));
        Assert.That((await release.PostAsync("dispatch")).Refusal(), Does.Contain("several standing messages"));
        Assert.That((await (north with { Message = "off" }).SetAsync("msgType", "Cancellation")).Missing, Has.Member("references"));

        await release.SetAsync("references", "south");
        await release.DispatchAsync();
        Assert.That(Values(await release.CapAsync(), "msgType", "responseType", "references"), Does.StartWith($"Update AllClear cecat@example.org,{north.Incident}.south,"));
    }

    [Test]
    public async Task Nobody_drops_out_of_an_alert_unnoticed()
    {
        var first = await (await OfficerAsync()).IssueAsync(("instruction", "Go to the river"));
        var (next, centre) = (first with { Message = "2" }, new { circle = "41.99,1.52 2.5" });
        await next.SetAsync("area", centre);
        foreach (var end in "Release Cancellation".Split(' '))
        {
            Assert.That($"{(await next.SetAsync("msgType", end)).Ok["warnings"]}", Does.Contain("cannot be sent"));
            Assert.That((await next.PostAsync("dispatch")).Refusal(), Does.Contain("leaves out 75 %"));
        }

        await next.SetAsync("msgType", "Update");
        Assert.That($"{(await next.CheckAsync()).Ok["warnings"]}", Does.Contain("leaves out 75 %"));
        Assert.That((await next.Json.GetAsync($"api/alerts/{next.Identifier}")).Warnings, Does.Contain("leaves out 75 %"));
        Assert.That($"{(await next.SetAsync("event", "Flood")).Ok["content"]}", Does.Not.Contain("Go to the river"));
        await next.DispatchAsync();
        await (first with { Message = "3" }).IssueAsync(("msgType", "Release"), ("area", centre));
    }

    [TestCase("severity", "Extrem", "severity is Unknown")]
    [TestCase("event", "Incendi", "free text")]
    [TestCase("addresses", "mayors", "for anyone")]
    public async Task What_may_not_be_meant_is_warned_of(string item, string value, string warning) =>
        Assert.That($"{(await (await (await OfficerAsync()).ComposeAsync()).SetAsync(item, value)).Ok["warnings"]}", Does.Contain(warning));

    [Test]
    public async Task No_command_and_no_member_is_passed_over()
    {
        var officer = await (await OfficerAsync()).ComposeAsync(("language", new { language = "ca", headline = "Foc" }));
        Assert.That((string?)(await (officer with { Language = "ca" }).CheckAsync()).Ok["header"], Is.EqualTo("Foc"));
        StringContent Body() => new($$"""{ "incidentId": "{{officer.Incident}}", "messageId": "1", "status": "Exercise" }""");
        Assert.That((await officer.SendAsync("dispatch", Body())).Refusal(), Does.Contain("not 'status'"));
        Assert.That((await officer.SendAsync("send", Body())).Refusal(), Does.Contain("no such command"));
        Assert.That((await officer.SendAsync("set", null)).Refusal(), Does.Contain("POST /IG/set"));
    }

    [TestCase("expirationDate", "01:07:2024;15:00", "expired already")]
    [TestCase("status", "Draft", "status is Draft")]
    [TestCase("scope", "Private", "still needs addresses")]
    public async Task What_must_not_go_out_is_not_sent(string item, string value, string cause) =>
        Assert.That((await (await (await OfficerAsync()).ComposeAsync((item, value))).PostAsync("dispatch")).Refusal(), Does.Contain(cause));

    [Test]
    public async Task TS_IG_03_to_06_and_09_each_reader_gets_what_is_addressed_to_them_and_no_draft()
    {
        var open = await (await OfficerAsync()).IssueAsync();
        await open.Server.Site.AddUserAsync("gateway-crew", "responder", Shared.Password, "gateway-brigade");
        var forCrew = await (open with { Message = "crew" }).ComposeAsync(("scope", "Private"), ("addresses", "gateway-brigade \"Town hall\""));
        Assert.That($"{(await forCrew.DispatchAsync())["warnings"]}", Does.Contain("Town hall").And.Not.Contain("gateway-brigade"));
        await (open with { Message = "one" }).IssueAsync(("scope", "Private"), ("addresses", "user:responder"));
        await (open with { Message = "draft" }).ComposeAsync();
        Assert.That(Values(await forCrew.CapAsync(), "scope", "addresses"), Is.EqualTo("Private gateway-brigade \"Town hall\""));

        var seen = await Task.WhenAll(new[] { "admin", "gateway-crew", "responder", null }.Select(user => (open with { User = user }).FilterAsync("all")));
        Assert.That(seen.Select(ids => string.Join(' ', ids)), Is.EqualTo(new[] { "1 crew one draft", "1 crew", "1 one", "1" }));
        Assert.That((await (forCrew with { User = "responder" }).CheckAsync()).Refusal(), Does.StartWith("There is no message"));
        (await (forCrew with { User = null }).CheckAsync()).Refusal(HttpStatusCode.Unauthorized);
        (await (open with { User = "responder", Message = "new" }).SetAsync("event", "Flood")).Refusal(HttpStatusCode.Forbidden);

        var cancelled = (await (open with { Message = "end" }).PostAsync("reset", "cancelmessageID", "1,crew")).Ok;
        Assert.That(cancelled["messageIds"]!.AsArray().Select(id => $"{id}"), Is.EqualTo(new[] { "end", "crew-cancel" }));
        Assert.That(await (open with { User = null }).FilterAsync("sent"), Is.EqualTo(new[] { "1", "end" }));
    }

    [Test]
    public async Task An_approval_is_a_second_persons_and_any_change_takes_it_back()
    {
        var officer = await (await OfficerAsync()).ComposeAsync(("approval", true));
        var chief = officer with { User = "admin" };
        Assert.That((await officer.PostAsync("dispatch")).Refusal(), Does.Contain("second person"));
        Assert.That((await officer.PostAsync("approve")).Refusal(), Does.Contain("another person"));
        (await officer.SetAsync("approval", false)).Refusal();
        var read = await chief.Json.GetAsync($"api/alerts/{officer.Identifier}");
        _ = (await chief.PostAsync("approve")).Ok;
        await officer.AddFileAsync("late.png", Picture);
        Assert.That((await officer.PostAsync("dispatch")).Refusal(), Does.Contain("second person"));
        (await chief.Json.SendAsync("POST", $"api/alerts/{read.Id}/approve", ifMatch: read.Tag)).Was(HttpStatusCode.PreconditionFailed);
        _ = (await chief.PostAsync("approve")).Ok;
        await officer.DispatchAsync();
        Assert.That((string?)(await (officer with { Message = "2" }).PostAsync("reset", "cancelmessageID", "1")).Ok["ack"], Does.StartWith("NOT yet cancelled: 1."));
    }

    [Test]
    public async Task An_alert_of_an_exercise_cannot_go_out_as_actual_by_any_way()
    {
        var officer = await OfficerAsync();
        var scenario = await officer.Json.CreateAsync("scenarios", "'name': 'Drill', 'type': 'real', 'hazardtype': 'fire'");
        await officer.ComposeAsync(("scenario", scenario.Id));
        await officer.Json.PatchAsync($"scenarios/{scenario.Id}", "'type': 'simulated'");
        Assert.That((string?)(await officer.CheckAsync()).Ok["status"], Is.EqualTo("Exercise"));

        await officer.SetAsync("scenario", scenario.Id);
        await officer.SetAsync("scenario", "");
        await officer.PostAsync("reset", "reset");
        Assert.That((await officer.SetAsync("status", "Actual")).Refusal(), Does.Contain("cannot be Actual"));
        var update = await ((await officer.IssueAsync()) with { Message = "2" }).IssueAsync(("references", "1"), ("status", "Actual"));
        foreach (var cap in new[] { await officer.CapAsync(), await update.CapAsync() })
        {
            Assert.That(Values(cap, "status", "headline").ToUpperInvariant(), Does.StartWith("EXERCISE EXERCISE"));
        }
    }

    [Test]
    public async Task A_whole_alert_is_posted_and_sent_at_once_or_nothing_is_kept()
    {
        var officer = await OfficerAsync();
        string Alert(string more) => JsonApiClient.Resource("alerts", $$"""
            'incidentId': '{{officer.Incident}}', 'language': 'ca', 'event': 'Flood', 'severity': 'Severe', 'certainty': 'Likely', 'scope': 'Public', 'responseType': 'Prepare', 'urgency': 'Expected',
            'onset': '2024-07-01T14:00:00+02:00', 'area': { 'polygon': '42,1 42,1.1 42.1,1.1 42,1', 'polyDesc': 'Ribera' }, 'dispatch': true {{more}}
            """);
        Assert.That((await officer.Json.SendAsync("POST", "api/alerts", Alert(""))).Refusal(), Does.Contain("still needs sender"));
        Assert.That(await officer.FilterAsync("all"), Is.Empty);

        var sent = (await officer.Json.SendAsync("POST", "api/alerts", Alert(", 'sender': 'aca'"))).Was(HttpStatusCode.Created);
        Assert.That(($"{sent.Attributes["state"]}", $"{sent.Attributes["identifier"]}", $"{sent.Attributes["words"]![0]!["language"]}"), Is.EqualTo(("sent", officer.Identifier, "ca-ES")));
        Assert.That($"{(await officer.Json.SendAsync("POST", $"api/alerts/{sent.Id}/cancel")).Was(HttpStatusCode.OK).Attributes["msgType"]}", Is.EqualTo("Cancel"));
        Assert.That((await officer.Json.GetAsync($"api/alerts?filter[incidentId]={officer.Incident}")).Each("state"), Is.EqualTo(new[] { "sent", "cancelled" }));
    }

    private static async Task<AlertClient> OfficerAsync() => new(await Shared.ServerAsync());

    /// <summary>The first of each, with spaces between.</summary>
    private static string Values(XElement cap, params string[] names) => string.Join(' ', names.Select(name => cap.Descendants(Cap + name).First().Value));
}
