using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using Heimdall.ConformanceTests.OgcApi;

namespace Heimdall.ConformanceTests.Portals;

/// <summary>A second server on the shared database, with a small tile cache, behind a caching nginx under /maps/gis.</summary>
internal sealed partial class ProxyTests : ApiFixture
{
    private Server behind = null!;
    private Process nginx = null!;
    private string stripping = null!;
    private string passing = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        var (own, first, second, folder) = (Ports.Free(), Ports.Free(), Ports.Free(), Scratch.NewFolder());
        (stripping, passing) = ($"http://127.0.0.1:{first}/maps/gis/", $"http://127.0.0.1:{second}/maps/gis/");
        var site = new Site($"""<server publicAddress="{stripping}"/><limits tileCacheMegabytes="1"/>""", Server.Site.DataDirectory);
        behind = await Server.StartAsync(site, ["serve", "--port", $"{own}"], $"http://127.0.0.1:{own}");
        var configuration = Scratch.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid; events {}
            {{(Environment.IsPrivilegedProcess ? "user root;" : "")}}
            http {
              access_log off;
              {{string.Concat(new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(kind => $"{kind}_temp_path {kind};"))}}
              proxy_cache_path cache keys_zone=tiles:1m;
              proxy_cache tiles;
              add_header X-Proxy $upstream_cache_status always;
              server { listen 127.0.0.1:{{first}}; location /maps/gis/ { proxy_pass http://127.0.0.1:{{own}}/; } }
              server { listen 127.0.0.1:{{second}}; location /maps/gis/ { proxy_pass http://127.0.0.1:{{own}}; } }
            }
            """);
        nginx = Programs.Start(new(File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx", ["-p", folder, "-e", "error.log", "-c", configuration]));
        await EventuallyAsync(async () => nginx.HasExited ? throw new AssertionException(await nginx.StandardError.ReadToEndAsync()) : File.Exists(Path.Combine(folder, "nginx.pid")));
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        nginx?.Kill();
        nginx?.Dispose();
        await behind.DisposeAsync();
    }

    [TestCase("ogcapi")]
    [TestCase("ogcapi?f=html")]
    [TestCase("openapi.json")]
    [TestCase(SpotItems + "?limit=1")]
    [TestCase(Collections + "/api_fire?f=html")]
    [TestCase(Collections + "/api_fire/tiles/WebMercatorQuad?f=tilejson")]
    [TestCase("wmts/1.0.0/WMTSCapabilities.xml")]
    [TestCase("wms?SERVICE=WMS&REQUEST=GetCapabilities")]
    [TestCase("wfs?SERVICE=WFS&REQUEST=GetCapabilities")]
    public async Task Every_link_starts_with_the_public_address_whether_the_proxy_strips_the_prefix_or_not(string path)
    {
        using var responder = Server.As("responder", Shared.Password);
        foreach (var (root, door) in new[] { (stripping, ""), (passing, ""), (stripping, "private/"), (passing, "private/") })
        {
            var links = OwnAddress().Matches(await responder.GetStringAsync(root + door + path)).Select(link => link.Value + "/").ToList();
            Assert.That(links, Is.Not.Empty.And.All.StartWith(stripping + door));
        }
    }

    [Test]
    public async Task Gdal_pages_through_the_proxy_with_a_password()
    {
        var read = await Programs.RunAsync("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", "-oo", $"USERPWD=responder:{Shared.Password}", $"OAPIF:{stripping}private/ogcapi", "api_spots");
        Assert.That(read.Json["features"]!.AsArray(), Has.Count.EqualTo(Spots.Count));
    }

    [Test]
    public async Task The_proxy_keeps_public_tiles_and_never_private_ones()
    {
        using var responder = Server.As("responder", Shared.Password);
        var secret = $"{stripping}{Collections}/api_secret/map/tiles/{FireTile}";
        await EventuallyAsync(async () => Header(await SendAsync(stripping + FireMap), "X-Proxy") == "HIT");
        await responder.GetByteArrayAsync(secret);
        Assert.That(Header(await responder.GetAsync(secret), "X-Proxy"), Is.EqualTo("MISS"));
        Assert.That((await SendAsync(secret)).StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public async Task The_configured_size_bounds_the_tile_cache()
    {
        async Task<string?> StatusAsync(int column) => Header(await behind.Anonymous.GetAsync($"{Collections}/api_fire/tiles/WebMercatorQuad/11/0/{column}"), "Cache-Status");
        for (var column = 0; column < 1100; column++)
        {
            await StatusAsync(column);
        }

        Assert.That((await StatusAsync(1099), await StatusAsync(0)), Is.EqualTo(("Heimdall; hit", "Heimdall; fwd=miss")));
    }

    [GeneratedRegex("""http://127\.0\.0\.1[^"<\s]*|(?<=(href|src|action)=")/[^"]*""")]
    private static partial Regex OwnAddress();
}
