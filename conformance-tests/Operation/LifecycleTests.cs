using System.Net;

namespace Heimdall.ConformanceTests.Operation;

internal sealed class LifecycleTests
{
    [TestCase("TERM")]
    [TestCase("INT")]
    public async Task A_signal_stops_the_server_and_its_database_cleanly(string signal)
    {
        var site = new Site();
        await using var server = await site.ServeAsync();
        Assert.That(await server.Anonymous.GetStringAsync("health"), Is.EqualTo("""{"status":"ok"}"""));

        var outcome = await server.StopAsync(signal);

        Assert.That(outcome.ExitCode, Is.Zero, outcome.Errors);
        Assert.That(outcome.Errors, Does.Contain("INF Stopping"));
        Assert.That(File.ReadAllText(Path.Combine(site.SocketFolder, "postgresql.log")), Does.Contain("database system is shut down"));
    }

    [Test]
    public async Task Commands_that_start_at_once_share_one_new_cluster()
    {
        var site = new Site(dataDirectory: Scratch.PathFor("a folder, with: 'odd' $igns and é " + new string('x', 100)));

        // As /root is to the user that the database runs as.
        (await Programs.RunAsync("chmod", "700", Path.GetDirectoryName(site.DataDirectory)!)).Succeeded();

        await Task.WhenAll(Enumerable.Range(1, 3).Select(n => site.AddUserAsync($"user{n}", "responder", "a long password")));

        Assert.That((await site.RunAsync("user", "list")).Succeeded().Output, Does.Contain("user1").And.Contain("user2").And.Contain("user3"));
    }

    [Test]
    public async Task Nothing_is_lost_when_the_server_and_the_database_are_killed()
    {
        var site = new Site();
        await using var server = await site.ServeAsync();
        await site.AddUserAsync("survivor", "operator", "a long password");
        var postmaster = Postmaster(site);

        await server.StopAsync("KILL");
        await Programs.RunAsync("sh", "-c", $"kill -s KILL {postmaster}");

        Assert.That((await site.RunAsync("user", "list")).Succeeded().Output, Does.Contain("survivor"));
    }

    [Test]
    public async Task The_server_starts_its_database_again_when_that_dies()
    {
        var site = new Site();
        await using var server = await site.ServeAsync();
        var first = Postmaster(site);

        await Programs.RunAsync("sh", "-c", $"kill -s KILL {first}");

        Assert.That(() => File.Exists(PidFile(site)) ? Postmaster(site) : first, Is.Not.EqualTo(first).After(60_000, 200));
        await Assert.ThatAsync(async () => (await server.Anonymous.GetAsync("health")).StatusCode, Is.EqualTo(HttpStatusCode.OK).After(60_000, 200));
    }

    private static string PidFile(Site site) => Path.Combine(site.SocketFolder, "cluster", "postmaster.pid");

    private static string Postmaster(Site site) => File.ReadLines(PidFile(site)).First();
}
