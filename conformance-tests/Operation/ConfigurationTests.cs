using System.Net;
using System.Net.Sockets;

namespace Heimdall.ConformanceTests.Operation;

internal sealed class ConfigurationTests
{
    [Test]
    public async Task The_commented_file_fits_its_schema() => Assert.That(
        (await Programs.RunAsync("xmllint", "--noout", "--schema", Path.Combine(Checkout.Root, "schemas/server.config.xsd"), Path.Combine(Checkout.Root, "server.config.xml"))).Errors,
        Does.EndWith("validates\n"));

    [TestCase("\n<server\n  port='eighty'/>", "line 4: .*'port'")]
    [TestCase("<server prot='80'/>", "line 2: .*'prot'")]
    [TestCase("<log/>\n<sever/>", "line 3: .*'sever'")]
    [TestCase("\n\n<time zone='Mars/Olympus'/>", "line 4: 'Mars/Olympus' is not a time zone")]
    [TestCase("<server address='0.0.0.0'/>", "line 2: .*publicAddress")]
    [TestCase("<impact><hazardLevels>\n<measure name='x' low='2' medium='1' high='3' veryHigh='4'/></hazardLevels></impact>", "line 3: The thresholds must rise")]
    [TestCase("<server>", "Line 3")]
    public async Task A_mistake_is_reported_with_its_line(string configuration, string expected) =>
        Assert.That((await new Site(configuration).RunAsync("layer", "list")).Refusal(), Does.Match("server.config.xml.*" + expected));

    [Test]
    public async Task A_connection_string_replaces_the_embedded_cluster_and_a_newer_database_is_refused()
    {
        var host = (await Shared.ServerAsync()).Site;
        await host.SqlAsync("CREATE DATABASE agency");
        var site = new Site($"""<storage connectionString="Host={host.SocketFolder};Username=heimdall;Database=agency"/>""");

        await site.AddUserAsync("outsider", "responder", "a long password");

        Assert.That((await site.RunAsync("user", "list")).Succeeded().Output, Does.Contain("outsider").And.Not.Contain("operator"));
        Assert.That(Directory.Exists(site.DataDirectory), Is.False);

        var future = "INSERT INTO heimdall.migrations (scriptname, applied) VALUES ('9999_future.sql', now())";
        (await Programs.RunAsync("psql", "-X", "-h", host.SocketFolder, "-U", "heimdall", "-d", "agency", "-c", future)).Succeeded();
        Assert.That((await site.RunAsync("user", "list")).Refusal(), Does.Contain("newer Heimdall"));
    }

    [TestCase("Host=/nonexistent;Password=hunter2", "Cannot use the database")]
    [TestCase("postgres://me:hunter2@localhost/db", "connection string is not valid")]
    public async Task A_bad_connection_string_is_explained_without_its_password(string connection, string expected) => Assert.That(
        (await new Site($"""<storage connectionString="{connection}"/>""").RunAsync("layer", "list")).Refusal(), Does.Contain(expected).And.Not.Contain("hunter2"));

    [Test]
    public async Task Links_come_from_the_public_address_and_a_port_in_use_is_explained()
    {
        var site = new Site("""<server publicAddress="https://maps.example.org/gis/"/><limits requestMegabytes="1"/>""", (await Shared.ServerAsync()).Site.DataDirectory);
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var port = $"{((IPEndPoint)holder.LocalEndpoint).Port}";
        Assert.That((await site.RunAsync("serve", "--port", port)).Refusal(), Does.Contain("--port"));
        holder.Stop();

        await using var server = await Server.StartAsync(site, ["serve", "--port", port], $"http://127.0.0.1:{port}");

        foreach (var path in new[] { "wms", "gis/wms" })
        {
            Assert.That(await server.Anonymous.GetStringAsync(path + "?service=WMS&request=GetCapabilities"), Does.Contain("https://maps.example.org/gis/wms").And.Not.Contain(port + "/"));
        }

        using var large = new HttpRequestMessage(HttpMethod.Post, "wfs") { Content = new ByteArrayContent(new byte[2 << 20]), Headers = { ExpectContinue = true } };
        Assert.That((await server.Anonymous.SendAsync(large)).StatusCode, Is.EqualTo(HttpStatusCode.RequestEntityTooLarge));
    }
}
