using System.Net;
using System.Net.Http.Headers;
using System.Xml.Linq;
using static Heimdall.ConformanceTests.Impact.Assess;

namespace Heimdall.ConformanceTests.Access;

internal sealed class SignInTests
{
    private const string Capabilities = "wfs?service=WFS&request=GetCapabilities";
    private const string Password = "pässword: with a colon";

    private static readonly string Square = File("square", (Box(0, 0, 1, 1), ""));

    [Test]
    public async Task Each_caller_is_shown_only_what_they_may_see_and_a_result_only_what_all_its_inputs_allow()
    {
        var server = await Shared.ServerAsync();
        await Task.WhenAll(server.Site.AddUserAsync("firefighter", "operator", Password, "Fire"), server.Site.AddUserAsync("liaison", "provider", Password, "fire", "police"));
        foreach (var options in new[] { "who_public --public", "who_default", "who_fire --group fire", "who_police --group police" })
        {
            (await Shared.RunAsync(["import", Square, "--name", .. options.Split(' ')])).Succeeded();
        }

        (await Shared.RunAsync("assess", "--name", "who_both", "--hazard", "who_fire", "--gois", "who_police")).Succeeded();
        (await Shared.RunAsync("assess", "--name", "who_open", "--hazard", "who_public")).Succeeded();

        Assert.That(await NamesAsync(server.Anonymous), Is.EqualTo("open_hazard public"));
        Assert.That(await NamesAsync(server.As("responder", Shared.Password)), Is.EqualTo("default open_hazard public"));
        Assert.That(await NamesAsync(server.As("FireFighter", Password)), Is.EqualTo("default fire open_hazard public"));
        Assert.That(await NamesAsync(server.As("liaison", Password)), Is.EqualTo("both_gois both_hazard default fire open_hazard police public"));
        Assert.That(await NamesAsync(server.As("admin", Shared.Password)), Is.EqualTo("both_gois both_hazard default fire open_hazard police public"));

        static async Task<string> NamesAsync(HttpClient client) => string.Join(' ', XElement.Parse(await client.GetStringAsync(Capabilities)).Descendants()
            .Where(element => element.Name.LocalName == "Name" && element.Value.StartsWith("heimdall:who_", StringComparison.Ordinal))
            .Select(element => element.Value["heimdall:who_".Length..]));
    }

    [Test]
    public async Task The_private_addresses_challenge_and_their_links_stay_private()
    {
        var server = await Shared.ServerAsync();

        var refused = await server.Anonymous.GetAsync("private/" + Capabilities);

        Assert.That((refused.StatusCode, refused.Headers.WwwAuthenticate.Single().Scheme), Is.EqualTo((HttpStatusCode.Unauthorized, "Basic")));
        Assert.That(await server.As("responder", Shared.Password).GetStringAsync("private/ows?service=WFS&request=GetCapabilities"), Does.Contain($"{server.Address}/private/wfs"));
    }

    [TestCase("Basic", "cmVzcG9uZGVyOndyb25n")]
    [TestCase("Basic", "bm9ib2R5Ondyb25n")]
    [TestCase("Basic", "%%%")]
    [TestCase("Bearer", "hmd_unknown")]
    [TestCase("Digest", "x")]
    public async Task Wrong_credentials_are_refused_rather_than_taken_as_anonymous(string scheme, string value) =>
        Assert.That(await StatusAsync((await Shared.ServerAsync()).Client(new(scheme, value)), Capabilities), Is.EqualTo(HttpStatusCode.Unauthorized));

    [Test]
    public async Task A_new_password_a_revoked_token_and_a_removed_user_take_effect_on_a_running_server()
    {
        var server = await Shared.ServerAsync();
        var first = (await Shared.RunAsync("user", "add", "leaver", "--role", "responder")).Succeeded().Output.Trim();
        var token = (await Shared.RunAsync("token", "add", "leaver", "--label", "portal")).Succeeded().Output.Trim();
        var expired = (await Shared.RunAsync("token", "add", "leaver", "--days", "0.000001")).Succeeded().Output.Trim();
        HttpClient Bearer(string secret) => server.Client(new AuthenticationHeaderValue("Bearer", secret));
        async Task<string> AdmittedAsync(params HttpClient[] clients) =>
            string.Concat(await Task.WhenAll(clients.Select(async client => await StatusAsync(client, "private/" + Capabilities) == HttpStatusCode.OK ? "y" : "n")));

        Assert.That(await AdmittedAsync(server.As("leaver", first), Bearer(token), server.As("leaver", token), server.As("admin", token), Bearer(expired)), Is.EqualTo("yyynn"));
        Assert.That(await server.Site.SqlAsync("SELECT u::text || t::text FROM heimdall.users u, heimdall.tokens t"), Does.Not.Contain(first).And.Not.Contain(token));

        var second = (await Shared.RunAsync("user", "password", "leaver")).Succeeded().Output.Trim();
        var number = (await Shared.RunAsync("token", "list")).Succeeded().Output.Split('\n').Single(line => line.Contains("portal", StringComparison.Ordinal)).Trim().Split(' ')[0];
        (await Shared.RunAsync("token", "remove", number)).Succeeded();
        Assert.That(await AdmittedAsync(server.As("leaver", first), server.As("leaver", second), Bearer(token)), Is.EqualTo("nyn"));

        (await Shared.RunAsync("user", "remove", "leaver")).Succeeded();
        Assert.That(await AdmittedAsync(server.As("leaver", second)), Is.EqualTo("n"));
    }

    [Test]
    public async Task The_anonymous_role_is_for_direct_local_requests_only()
    {
        var data = (await Shared.ServerAsync()).Site.DataDirectory;
        var exposed = new Site("""<server publicAddress="https://maps.example.org"/>""", data);
        Assert.That((await exposed.RunAsync("serve", "--port", "0", "--anonymous-role", "operator")).Refusal(), Does.Contain("loopback"));

        await using var server = await new Site(dataDirectory: data).ServeAsync("--anonymous-role", "operator");
        Assert.That(await StatusAsync(server.Anonymous, "private/" + Capabilities), Is.EqualTo(HttpStatusCode.OK));
        foreach (var (name, value) in new[] { ("X-Forwarded-For", "192.0.2.1"), ("Forwarded", "for=192.0.2.1"), ("Host", "maps.example.org"), ("Origin", "https://example.org") })
        {
            using var client = server.Client(null);
            client.DefaultRequestHeaders.Add(name, value);
            Assert.That(await StatusAsync(client, "private/" + Capabilities), Is.EqualTo(HttpStatusCode.Unauthorized), name);
        }
    }

    private static async Task<HttpStatusCode> StatusAsync(HttpClient client, string address) => (await client.GetAsync(address)).StatusCode;
}
