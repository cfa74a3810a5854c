using System.Net;
using System.Text;
using Heimdall.ConformanceTests.OgcApi;

namespace Heimdall.ConformanceTests.Portals;

internal sealed class CrossSiteTests : ApiFixture
{
    private const string Wfs = "wfs?SERVICE=WFS&VERSION=1.1.0&TYPENAME=api_absent&REQUEST=";
    private const string Transaction = "<Transaction xmlns='http://www.opengis.net/wfs' service='WFS' version='1.1.0'><Delete typeName='api_absent'/></Transaction>";
    private const string Refusal = "A page of another site";

    private static readonly string Operator = "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"operator:{Shared.Password}"));

    [TestCase("text/plain", "Origin", "https://elsewhere.example", true)]
    [TestCase("application/x-www-form-urlencoded", "Origin", "null", true)]
    [TestCase("multipart/form-data; boundary=x", "Sec-Fetch-Site", "same-site", true)]
    [TestCase(null, "Sec-Fetch-Site", "cross-site", true)]
    [TestCase("text/xml", "Origin", "https://elsewhere.example", false)]
    [TestCase("text/plain", "Sec-Fetch-Site", "same-origin", false)]
    [TestCase("text/plain", "Origin", "OWN", false)]
    [TestCase("application/x-www-form-urlencoded", "User-Agent", "curl", false)]
    public async Task A_post_that_a_form_on_another_site_could_have_sent_cannot_edit(string? type, string header, string value, bool isRefused)
    {
        var body = new ByteArrayContent(Encoding.UTF8.GetBytes(Transaction)) { Headers = { ContentType = type is null ? null : System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type) } };
        using var response = await SendAsync(new HttpRequestMessage(HttpMethod.Post, "wfs") { Content = body }, ("Authorization", Operator), (header, value == "OWN" ? Server.Address : value));
        Assert.That((response.StatusCode == HttpStatusCode.Forbidden, (await response.Content.ReadAsStringAsync()).Contains(Refusal, StringComparison.Ordinal)), Is.EqualTo((isRefused, isRefused)));
    }

    [TestCase("LockFeature", true)]
    [TestCase("GetFeatureWithLock", true)]
    [TestCase("DropStoredQuery", true)]
    [TestCase("GetFeature", false)]
    public async Task A_link_on_another_site_can_only_read(string operation, bool isRefused)
    {
        using var response = await SendAsync(Wfs + operation, ("Authorization", Operator), ("Referer", "http://elsewhere.example/page"));
        Assert.That((await response.Content.ReadAsStringAsync()).Contains(Refusal, StringComparison.Ordinal), Is.EqualTo(isRefused));
    }

    [Test]
    public async Task A_page_of_another_origin_reads_public_layers_and_signs_in_only_with_a_header_of_its_own()
    {
        var page = $$"""
            <!DOCTYPE html><body><script type="module">
            const api = '{{Server.Address}}/{{Collections}}', signedIn = { headers: { Authorization: '{{Operator}}' } };
            const picture = async response => (await createImageBitmap(await response.blob())).width;
            const features = await fetch(`${api}/api_spots/items`);
            const found = [
              (await features.json()).features.length,
              features.headers.get('Content-Crs').slice(-6, -1),
              await picture(await fetch(`${api}/api_fire/map/tiles/{{FireTile}}`)),
              (await fetch(`${api}/api_secret/items`)).status,
              await picture(await fetch(`${api}/api_secret/map/tiles/{{FireTile}}`, signedIn)),
              await fetch(`${api}/api_spots/items`, { credentials: 'include' }).then(() => 'read', () => 'withheld'),
            ];
            await fetch('/found/' + found.join('-'));
            </script>
            """;
        using var portal = new HttpListener { Prefixes = { $"http://127.0.0.1:{Ports.Free()}/" } };
        portal.Start();
        using var chromium = Programs.Start(new("chromium", [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
            $"--user-data-dir={Scratch.NewFolder()}", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), portal.Prefixes.Single()]));
        chromium.BeginErrorReadLine();
        try
        {
            for (var path = ""; !path.StartsWith("/found/", StringComparison.Ordinal);)
            {
                var visit = await portal.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(2));
                (path, visit.Response.ContentType) = (visit.Request.RawUrl!, "text/html");
                visit.Response.Close(Encoding.UTF8.GetBytes(page), willBlock: true);
                Assert.That(path, Does.Not.StartWith("/found/").Or.EqualTo("/found/35-CRS84-256-404-256-withheld"));
            }
        }
        finally
        {
            chromium.Kill(entireProcessTree: true);
            await chromium.WaitForExitAsync();
        }
    }

    [Test]
    public async Task What_a_signed_in_caller_is_given_cannot_be_embedded_elsewhere()
    {
        using var own = await SendAsync(FireMap, ("Authorization", Operator));
        Assert.That((Header(own, "Cross-Origin-Resource-Policy"), Header(own, "X-Frame-Options"), Header(own, "Access-Control-Allow-Credentials")), Is.EqualTo(("same-origin", "SAMEORIGIN", (string?)null)));
        Assert.That(Header(await SendAsync(FireMap), "Cross-Origin-Resource-Policy"), Is.Null);
    }
}
