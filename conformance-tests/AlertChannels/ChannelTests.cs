using System.Net;
using System.Security;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Alerts;

namespace Heimdall.ConformanceTests.AlertChannels;

/// <summary>One server and its receivers. The tests take turns, because they hear one stream and one of them kills the server.</summary>
[SingleThreaded]
internal sealed partial class ChannelTests
{
    private AccessPointServer points = null!;
    private MailServer mail = null!;
    private Server server = null!;

    private JsonApiClient Admin => new(server, "admin");

    private JsonApiClient Operator => new(server);

    private JsonApiClient Responder => new(server, "responder");

    private JsonApiClient Anyone => new(server, null);

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        (points, mail) = (new(), new());
        server = await new Site($"""
            <outbound hosts="{points.Host}"/><alerts gatewayId="ig-7"/>
            <mail host="127.0.0.1" port="{mail.Port}" security="none" from="alerts@example.org" user="{MailServer.User}" password="{SecurityElement.Escape(MailServer.Password)}"/>
            """).ServeAsync();
        await Task.WhenAll(
            server.Site.AddUserAsync("admin", "admin", Shared.Password), server.Site.AddUserAsync("operator", "operator", Shared.Password), server.Site.AddUserAsync("responder", "responder", Shared.Password, "firefighters"));
    }

    [TearDown]
    public async Task UnsubscribeAsync()
    {
        mail.IsDown = false;
        foreach (var subscriber in (await Admin.DataAsync("api/alert-subscribers")).AsArray())
        {
            (await Admin.SendAsync("DELETE", $"api/alert-subscribers/{subscriber!["id"]}")).Was(HttpStatusCode.NoContent);
        }
    }

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        var log = (await server.StopAsync()).Errors;
        await server.DisposeAsync();
        points.Dispose();
        mail.Dispose();
        Assert.That(log, Does.Not.Contain(" ERR ").And.Not.Contain("s3cret"));
    }

    [Test]
    public async Task TS_IG_01_a_dispatched_alert_reaches_the_population_on_every_channel()
    {
        await AddPointAsync("sirens");
        await SubscribeAsync("anna@example.org", "'language': 'ca', 'name': 'Anna Pérez\\r\\nBcc: other@example.org'");
        using var phone = await StreamReceiver.OpenAsync(Anyone);
        var alert = await IssueAsync("feed,stream,email,sirens");
        var cap = await Anyone.FetchAsync($"cap/alerts/{alert.Identifier}");

        Assert.That(await phone.NextAsync(), Is.EqualTo($"alert {alert.Identifier}"));
        Assert.That($"{phone.Last["info"]![0]!["headline"]}", Does.Contain("Forest fire"));
        Assert.That((await points.Taken.AwaitAsync(push => push.Is("sirens", alert))).Body, Is.EqualTo(cap));
        Assert.That(await ListedAsync(Anyone), Does.Contain(alert.Identifier));
        await OfficialSchemas.ValidateAsync(System.Text.Encoding.UTF8.GetString(cap), "cap");

        var letter = await mail.Taken.AwaitAsync(each => each.Is("anna@example.org", alert));
        var parsed = await letter.ParsedAsync();
        Assert.That($"{parsed["headers"]!["Subject"]}", Does.Contain("Incendi forestal"));
        Assert.That((letter.Recipients.Count, parsed["to"]!.AsArray().Count, parsed["headers"]!["Bcc"]), Is.EqualTo((1, 1, (JsonNode?)null)));
        Assert.That(Convert.FromBase64String($"{parsed["files"]![$"{alert.Identifier}.xml"]}"), Is.EqualTo(cap));
        await TallyAsync(alert, "email", "successful", 1);
    }

    [Test]
    public async Task TS_IG_09_an_alert_goes_to_the_chosen_channels_and_to_no_other()
    {
        await AddPointAsync("radio", "'format': 'json'");
        await AddPointAsync("satellite", "'format': 'compact'");
        await AddPointAsync("television");
        await SubscribeAsync("joan@example.org");
        using var phone = await StreamReceiver.OpenAsync(Anyone);
        var (alert, next) = (await IssueAsync("radio,satellite"), await IssueAsync("television,email,stream"));

        Assert.That($"{JsonNode.Parse((await points.Taken.AwaitAsync(push => push.Is("radio", alert))).Body)!["identifier"]}", Is.EqualTo(alert.Identifier));
        Assert.That((await points.Taken.AwaitAsync(push => push.Is("satellite", alert))).Body, Has.Length.InRange(10, 100).And.EqualTo(await Anyone.FetchAsync($"cap/alerts/{alert.Identifier}?format=compact")));
        await points.Taken.AwaitAsync(push => push.Is("television", next));
        await mail.Taken.AwaitAsync(each => each.Is("joan@example.org", next));
        Assert.That(await phone.NextAsync(), Is.EqualTo($"alert {next.Identifier}"));
        Assert.That(points.Tried.Where(push => push.Is("television", alert)).Count + mail.Taken.Where(each => each.Is("joan@example.org", alert)).Count, Is.Zero);
        Assert.That(await ListedAsync(Anyone), Does.Not.Contain(alert.Identifier));

        await TallyAsync(alert, "radio", "successful", 1);
        var radio = (await Operator.GetAsync("api/alert-channels/radio")).Attributes;
        Assert.That($"{radio["sent"]} {radio["successful"]} {radio["rating"]} {radio["address"]}", Is.EqualTo("1 1 good "));
    }

    [Test]
    public async Task TS_IG_10_the_gateway_signs_in_to_an_access_point_at_the_pattern_and_keeps_the_password_to_itself()
    {
        (await server.Site.RunAsync("alert", "channel", "add", "network", $"http://ig:s3cret%40x@{points.Host}/network/in/", "--format", "edxl")).Succeeded();
        var alert = await IssueAsync("network");

        var push = await points.Taken.AwaitAsync(each => each.Is("network", alert));
        Assert.That(push.Path, Is.EqualTo($"/network/in/edxl/ig-7/{alert.Incident}:1"));
        Assert.That(push.Headers["Authorization"], Is.EqualTo($"Basic {Convert.ToBase64String("ig:s3cret@x"u8)}"));
        Assert.That(push.Body, Is.EqualTo(await Anyone.FetchAsync($"cap/alerts/{alert.Identifier}", push.Headers["Content-Type"])));
        Assert.That($"{await Admin.DataAsync("api/alert-channels")}{(await server.Site.RunAsync("alert", "channel", "list")).Succeeded().Output}", Does.Contain("/network/in").And.Not.Contain("s3cret"));
    }

    [Test]
    public async Task TS_IG_11_a_picture_is_forwarded_with_the_alert()
    {
        await AddPointAsync("screens");
        await SubscribeAsync("small@example.org");
        await SubscribeAsync("marta@example.org");
        using var phone = await StreamReceiver.OpenAsync(Anyone);
        var alert = await new AlertClient(server).ComposeAsync(("channels", new[] { "screens", "email", "stream" }));
        _ = (await alert.AddFileAsync("the map.png", AlertClient.Picture)).Ok;
        await alert.DispatchAsync();

        var (picture, link) = (Convert.ToBase64String(AlertClient.Picture), $"cap/alerts/{alert.Identifier}/files/the%20map.png");
        Assert.That(System.Text.Encoding.UTF8.GetString((await points.Taken.AwaitAsync(push => push.Is("screens", alert))).Body), Does.Contain(picture));
        Assert.That($"{(await (await mail.Taken.AwaitAsync(each => each.Is("marta@example.org", alert))).ParsedAsync())["files"]!["the map.png"]}", Is.EqualTo(picture));
        Assert.That((await mail.Taken.AwaitAsync(each => each.Recipients.Contains("small@example.org"))).Text, Does.Contain("Forest fire").And.Not.Contain("the map.png"));
        await phone.NextAsync();
        Assert.That($"{phone.Last}", Does.Contain(link).And.Not.Contain(picture[..20]));
        Assert.That(await Anyone.FetchAsync(link), Is.EqualTo(AlertClient.Picture));
    }

    [TestCase("alert-channels", "'name': 'Feed', 'address': 'http://HOST/a'", "built-in", HttpStatusCode.Conflict)]
    [TestCase("alert-channels", "'name': 'a b', 'address': 'http://HOST/a'", "starts with a letter", HttpStatusCode.BadRequest)]
    [TestCase("alert-channels", "'name': 'a', 'address': 'http://ig:s3cret@unlisted.invalid/a'", "<outbound>", HttpStatusCode.BadRequest)]
    [TestCase("alert-channels", "'name': 'a', 'address': 'http://ig:1/s3cret@HOST/a'", "%2F", HttpStatusCode.BadRequest)]
    [TestCase("alert-channels", "'name': 'a', 'address': ['http://ig:s3cret@HOST/a']", "one line", HttpStatusCode.BadRequest)]
    [TestCase("alert-channels", "'name': 'a', 'address': 'http://HOST/a', 'format': 'fax'", "cap, json", HttpStatusCode.BadRequest)]
    [TestCase("alert-subscribers", "'address': 'a@example.org, b@example.org'", "not an e-mail address", HttpStatusCode.BadRequest)]
    [TestCase("alert-subscribers", "'address': 'a@example.org', 'language': 'Catalan'", "code of a language", HttpStatusCode.BadRequest)]
    [TestCase("alert-subscribers", "'address': 'a@example.org', 'user': 'ghost'", "no user 'ghost'", HttpStatusCode.BadRequest)]
    public async Task A_mistake_is_refused_with_its_cause_and_only_administrators_get_that_far(string type, string attributes, string cause, HttpStatusCode status)
    {
        var body = JsonApiClient.Resource(type, attributes.Replace("HOST", points.Host, StringComparison.Ordinal));
        Assert.That((await Admin.SendAsync("POST", $"api/{type}", body)).Refusal(status), Does.Contain(cause).And.Not.Contain("s3cret"));
        (await Operator.SendAsync("POST", $"api/{type}", body)).Was(HttpStatusCode.Forbidden);
        (await Responder.SendAsync("GET", $"api/{type}")).Was(HttpStatusCode.Forbidden);
    }

    [Test]
    public async Task Without_a_mail_server_there_is_no_email_channel() =>
        Assert.That((await (await JsonApiClient.SharedAsync()).GetAsync("api/alert-channels")).Names, Does.Contain("feed").And.Not.Contain("email"));

    private static async Task<string> ListedAsync(JsonApiClient user) => System.Text.Encoding.UTF8.GetString(await user.FetchAsync("cap/feed.atom"));

    private static async Task<AlertClient> CancelAsync(AlertClient alert) => alert with { Message = $"{(await alert.PostAsync("reset", "cancelmessageID", alert.Message)).Ok["messageIds"]![0]}" };

    private Task<AlertClient> IssueAsync(string channels, params (string, object)[] changes) => new AlertClient(server).IssueAsync([("channels", channels.Split(',')), .. changes]);

    private Task<Reply> AddPointAsync(string name, string more = "'trusted': false") => AddAsync("alert-channels", $"'name': '{name}', 'address': 'http://{points.Host}/{name}', {more}");

    private Task<Reply> SubscribeAsync(string address, string more = "'groups': []") => AddAsync("alert-subscribers", $"'address': '{address}', {more}");

    private async Task<Reply> AddAsync(string type, string attributes) => (await Admin.SendAsync("POST", $"api/{type}", JsonApiClient.Resource(type, attributes))).Was(HttpStatusCode.Created);

    /// <summary>Waits until a channel's count is that, or with no count until it has the attribute.</summary>
    private async Task<JsonNode> TallyAsync(AlertClient alert, string channel, string attribute, int? count = null)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(1); ; await Task.Delay(50))
        {
            var tally = (await Operator.GetAsync($"api/alerts/{alert.Identifier}/deliveries")).Named(channel)["attributes"]!;
            if (tally[attribute] is { } value && (count is null || (int)value == count))
            {
                return tally;
            }

            Assert.That(DateTime.UtcNow, Is.LessThan(deadline), $"{tally}");
        }
    }
}
