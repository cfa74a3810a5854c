using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Heimdall.ConformanceTests.Alerts;
using Heimdall.ConformanceTests.Portals;

namespace Heimdall.ConformanceTests.ReceivedAlerts;

internal sealed class FeedTests : IDisposable
{
    private readonly string host = $"127.0.0.1:{Ports.Free()}", unlisted = $"127.0.0.1:{Ports.Free()}";
    private readonly ConcurrentDictionary<string, string> documents = new();
    private readonly ConcurrentQueue<string> asked = new();
    private readonly HttpListener web = new();
    private Server server = null!, second = null!, peer = null!;
    private JsonApiClient api = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        web.Prefixes.Add($"http://{host}/");
        web.Prefixes.Add($"http://{unlisted}/");
        web.Start();
        _ = ServeAsync();
        peer = await Shared.ServerAsync();
        server = await new Site($"<outbound hosts='{host} {new Uri(peer.Address).Authority}'/>").ServeAsync("--anonymous-role", "operator");
        (api, second) = (new(server, null), await server.Site.ServeAsync());
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        var logs = (await second.StopAsync()).Errors + (await server.StopAsync()).Errors;
        await second.DisposeAsync();
        await server.DisposeAsync();
        Assert.That(logs, Does.Not.Contain(" ERR "));
    }

    public void Dispose() => web.Close();

    [Test]
    public async Task Two_servers_fetch_each_document_once_and_nothing_broken_delays_the_rest()
    {
        Message[] all = [new(), new(), new(), new(), new(), new()];
        string Entry(string link) => $"<entry><id>{link}</id><link href='/page.html' type='text/html'/><link href='{link}' type='application/cap+xml'/></entry>";
        (documents["/good"], documents["/item"], documents["/bare"], documents["/late"], documents["/away"]) = ($"{all[0]}", $"{all[1]}", $"{all[2]}", "<alert", $"{all[5]}");
        documents["/atom"] = $"<feed>{Entry("hangs")}{Entry("late")}{Entry($"http://{unlisted}/away")}<entry><alert><sender/></alert></entry>{Entry("good")}<entry><content>{all[3]}</content></entry></feed>";
        documents["/rss"] = $"<rss><channel><item><link>http://{host}/item</link></item></channel></rss>";
        foreach (var name in "hangs dead atom rss bare".Split(' '))
        {
            await AddAsync(name, $"http://{host}/{name}?key=secret");
        }

        await Assert.ThatAsync(() => api.StatesAsync(all), Is.EqualTo("active active active active - -").After(20_000, 100));
        await Assert.ThatAsync(async () => string.Join(' ', (await api.GetAsync("api/alert-feeds?filter[name]=hangs,dead,atom,rss")).Each("state")), Is.EqualTo("waiting failing incomplete ok").After(20_000, 100));
        Assert.That($"{(await api.GetAsync("api/alert-feeds/dead")).Data}", Does.Contain("status 503").And.Not.Contain("secret"));

        (documents["/late"], documents["/dead"]) = ($"{all[4]}", $"{new Message(-1, "Cancel", all[0])}");
        await Assert.ThatAsync(() => api.StatesAsync(all), Is.EqualTo("cancelled active active active active -").After(30_000, 100));
        Assert.That("/good /item /away /page.html".Split(' ').Select(path => asked.Count(each => each == path)), Is.EqualTo([1, 1, 0, 0]));
        (await api.SendAsync("DELETE", "api/alert-feeds/atom")).Was(HttpStatusCode.NoContent);
        Assert.That(await api.StatesAsync(all[3]), Is.EqualTo("active"));
    }

    [Test]
    public async Task Another_Heimdall_is_followed_and_its_alerts_stay_out_of_our_feed()
    {
        var theirs = await new AlertClient(peer).IssueAsync();
        var listed = new Message { Identifier = theirs.Identifier };
        (await server.Site.RunAsync("alert", "feed", "add", $"{peer.Address}/cap/feed.atom", "--name", "neighbour", "--every", "1 s", "--public")).Succeeded();
        await Assert.ThatAsync(() => new JsonApiClient(second, null).StatesAsync(listed), Is.EqualTo("active").After(30_000, 100));
        Assert.That(Encoding.UTF8.GetString(await api.FetchAsync("cap/feed.atom")), Does.Not.Contain(theirs.Identifier));
        await (theirs with { Message = "2" }).IssueAsync(("msgType", "Cancel"), ("references", "1"));
        await Assert.ThatAsync(() => api.StatesAsync(listed), Is.EqualTo("cancelled").After(30_000, 100));
        Assert.That((await server.Site.RunAsync("alert", "feed", "list")).Output, Does.Contain("neighbour"));
    }

    [Test]
    public async Task Only_operators_keep_feeds_and_only_of_listed_hosts()
    {
        Assert.That((await api.SendAsync("POST", "api/alert-feeds", $"{{ 'url': 'http://{unlisted}/away' }}")).Refusal(), Does.Contain("<outbound>"));
        (await new JsonApiClient(second, null).SendAsync("GET", "api/alert-feeds")).Was(HttpStatusCode.Unauthorized);
    }

    private async Task AddAsync(string name, string url) => (await api.SendAsync("POST", "api/alert-feeds", $"{{ 'name': '{name}', 'url': '{url}', 'every': 1 }}")).Was(HttpStatusCode.Created);

    private async Task ServeAsync()
    {
        while (web.IsListening)
        {
            var context = await web.GetContextAsync();
            var path = context.Request.Url!.AbsolutePath;
            asked.Enqueue(path);
            if (path != "/hangs")
            {
                (context.Response.StatusCode, context.Response.KeepAlive) = (documents.TryGetValue(path, out var text) ? 200 : 503, false);
                context.Response.Close(Encoding.UTF8.GetBytes(text ?? ""), willBlock: false);
            }
        }
    }
}
