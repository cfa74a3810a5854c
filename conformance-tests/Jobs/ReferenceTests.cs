using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Heimdall.ConformanceTests.Portals;

namespace Heimdall.ConformanceTests.Jobs;

/// <summary>Inputs by reference, from a web server of the test's own that listens on one listed port and one other.</summary>
internal sealed class ReferenceTests : IDisposable
{
    private readonly ConcurrentBag<int> visitedPorts = [];
    private readonly int listed = Ports.Free();
    private readonly int unlisted = Ports.Free();
    private readonly HttpListener web = new();
    private Server server = null!;

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        web.Prefixes.Add($"http://127.0.0.1:{listed}/");
        web.Prefixes.Add($"http://127.0.0.1:{unlisted}/");
        web.Start();
        _ = Task.Run(AnswerAsync);
        server = await new Site($"""<outbound hosts="127.0.0.1:{listed}" seconds="5" megabytes="1"/>""").ServeAsync("--anonymous-role", "operator");
    }

    [OneTimeTearDown]
    public async Task StopAsync() => await server.DisposeAsync();

    public void Dispose() => web.Close();

    [Test]
    public async Task Data_is_fetched_from_a_listed_host_through_a_redirect()
    {
        var body = JobApi.Assessment("fetched").Replace(JobApi.Fire, $$"""{"href":"http://127.0.0.1:{{listed}}/moved"}""", StringComparison.Ordinal);
        Assert.That((double?)(await server.Anonymous.ExecuteAsync("impact-summary", body).JsonAsync())["summary"]!["value"]!["people_at_risk"], Is.EqualTo(5));
    }

    [Test]
    public async Task Wps_takes_a_literal_by_reference() => Assert.That(
        await server.Anonymous.GetStringAsync($"wps?service=WPS&version=1.0.0&request=Execute&identifier=echo&RawDataOutput=literal&DataInputs=literal=@xlink:href=http://127.0.0.1:{listed}/fire"),
        Is.EqualTo(JobApi.Fire));

    [TestCase("http://127.0.0.1:UNLISTED/fire", "does not fetch from")]
    [TestCase("http://127.0.0.1:LISTED/away", "does not fetch from")]
    [TestCase("http://127.0.0.1:LISTED@127.0.0.1:UNLISTED/fire", "without a user name")]
    [TestCase("ftp://127.0.0.1:LISTED/fire", "http or https")]
    [TestCase("http://127.0.0.1:LISTED/circle", "more than 5 times")]
    [TestCase("http://127.0.0.1:LISTED/large", "over 1 MB")]
    [TestCase("http://127.0.0.1:LISTED/silent", "in 5 s")]
    [TestCase("http://127.0.0.1:LISTED/absent", "status 404")]
    public async Task A_reference_is_refused_with_the_reason(string address, string reason)
    {
        address = address.Replace("UNLISTED", $"{unlisted}", StringComparison.Ordinal).Replace("LISTED", $"{listed}", StringComparison.Ordinal);
        Assert.That(await server.Anonymous.ExecuteAsync("echo", $$"""{"inputs":{"complex":{"href":"{{address}}"} } }""").RefusalAsync(), Does.Contain(reason));
        Assert.That(visitedPorts, Has.None.EqualTo(unlisted));
    }

    [Test]
    public async Task No_host_is_listed_by_default()
    {
        using var client = (await Shared.ServerAsync()).As("operator", Shared.Password);
        Assert.That(await client.ExecuteAsync("echo", $$"""{"inputs":{"complex":{"href":"http://127.0.0.1:{{listed}}/fire"} } }""").RefusalAsync(), Does.Contain("<outbound>"));
    }

    private async Task AnswerAsync()
    {
        while (web.IsListening)
        {
            var context = await web.GetContextAsync();
            var (path, response) = (context.Request.Url!.AbsolutePath, context.Response);
            visitedPorts.Add(context.Request.LocalEndPoint.Port);
            response.RedirectLocation = path switch { "/moved" => "/fire", "/away" => $"http://127.0.0.1:{unlisted}/fire", "/circle" => "/circle", _ => null };
            response.StatusCode = response.RedirectLocation is not null ? 302 : path == "/absent" ? 404 : 200;
            if (path != "/silent")
            {
                response.Close(path == "/large" ? new byte[(1 << 20) + 1] : Encoding.UTF8.GetBytes(JobApi.Fire), willBlock: false);
            }
        }
    }
}
