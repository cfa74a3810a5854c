using System.Net;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Heimdall.ConformanceTests.Harness;
using Heimdall.ConformanceTests.Portals;

namespace Heimdall.ConformanceTests.SensorRules;

/// <summary>Webhooks on a web server of the test's own, which listens on one listed port and one other.</summary>
internal sealed class DeliveryTests : RuleFixture, IDisposable
{
    private readonly int listed = Ports.Free(), unlisted = Ports.Free();
    private readonly HttpListener web = new();
    private readonly Channel<HttpListenerContext> posts = Channel.CreateUnbounded<HttpListenerContext>();

    protected override string? User => null;

    [OneTimeTearDown]
    public async Task StopAsync() => await Server.DisposeAsync();

    public void Dispose() => web.Close();

    [Test]
    public async Task Events_reach_a_webhook_in_order_through_failures_and_a_restart_while_another_hangs()
    {
        const string Query = "'phenomenon': 'water-level', 'above': 2";
        var refused = await Api.SendAsync("POST", "api/sensor-rules", $"{{ 'name': 'Stray', 'query': {{ {Query} }}, 'webhook': 'http://127.0.0.1:{unlisted}/' }}");
        Assert.That(refused.Refusal(), Does.Contain("<outbound>"));
        await RuleAsync(Query, $"'webhook': 'http://127.0.0.1:{listed}/hanging',");
        (await Server.Site.RunAsync("sensor", "rule", "add", "High water", "--phenomenon", "water-level", "--above", "2", "--webhook", $"http://127.0.0.1:{listed}/hook")).Succeeded();
        var rule = (await Api.GetAsync("api/sensor-rules/High water")).Id;
        using var stream = await Listener.OpenAsync(Api, rule);
        var gauge = await AddAsync(Sensor("hooked", "water-level", 1, "m"), (25, 3), (20, 1), (15, 4));
        var failed = await ReceiveAsync(HttpStatusCode.ServiceUnavailable);
        Assert.That(await ReceiveAsync(HttpStatusCode.OK), Is.EqualTo(failed));
        Assert.That(new[] { failed, await ReceiveAsync(HttpStatusCode.OK), await ReceiveAsync(HttpStatusCode.BadGateway) }.Select(each => each.Told), Is.EqualTo(new[] { "raised 3", "cleared 3", "raised 4" }));

        var heard = new[] { await stream.NextAsync(), await stream.NextAsync(), await stream.NextAsync() };
        Assert.That((await Server.StopAsync()).Errors, Does.Not.Contain(" ERR "));
        Assert.That((await stream.NextAsync()).Name, Is.EqualTo("end"));
        while (posts.Reader.TryRead(out var unanswered))
        {
            unanswered.Response.Abort();
        }

        Server = await Server.Site.ServeAsync("--anonymous-role", "operator");
        await PushAsync(gauge, (10, 5));
        await PushAsync(gauge, (5, 1));
        await ExpectAsync(rule, "hooked 25-20 cleared", "hooked 15-5 cleared");
        Assert.That(new[] { await ReceiveAsync(HttpStatusCode.OK), await ReceiveAsync(HttpStatusCode.OK) }.Select(each => each.Told), Is.EqualTo(new[] { "raised 4", "cleared 4" }));
        using var resumed = await Listener.OpenAsync(Api, rule, heard[^1].Id);
        Assert.That((await resumed.NextAsync()).Name, Is.EqualTo("cleared"));
    }

    protected override Task<Server> ServeAsync()
    {
        web.Prefixes.Add($"http://127.0.0.1:{listed}/");
        web.Prefixes.Add($"http://127.0.0.1:{unlisted}/");
        web.Start();
        _ = Task.Run(async () =>
        {
            while (await web.GetContextAsync() is { } context)
            {
                _ = context.Request.RawUrl == "/hook" && posts.Writer.TryWrite(context);
            }
        });
        return new Site($"""<outbound hosts="127.0.0.1:{listed}"/>""").ServeAsync("--anonymous-role", "operator");
    }

    private async Task<(string Told, string? Key)> ReceiveAsync(HttpStatusCode answer)
    {
        var context = await posts.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
        var (body, key) = ((await JsonNode.ParseAsync(context.Request.InputStream))!, context.Request.Headers["Idempotency-Key"]);
        context.Response.StatusCode = (int)answer;
        context.Response.Close();
        return ($"{body["change"]} {body["value"]}", key);
    }
}
