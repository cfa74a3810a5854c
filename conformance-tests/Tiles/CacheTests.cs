using System.Net;
using Heimdall.ConformanceTests.OgcApi;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Tiles;

internal sealed class CacheTests : ApiFixture
{
    [Test]
    public async Task Many_requests_for_one_missing_tile_draw_it_once()
    {
        var responses = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => SendAsync($"{Collections}/api_impact/map/tiles/WebMercatorQuad/9/189/260")));
        Assert.That(responses.Count(response => Header(response, "Cache-Status") == "Heimdall; fwd=miss"), Is.EqualTo(1));
        Assert.That(responses.Select(response => (response.StatusCode, response.Headers.ETag?.Tag)).Distinct().Single().StatusCode, Is.EqualTo(HttpStatusCode.OK));
    }

    [TestCase(Collections + "/api_secret/map/tiles/" + FireTile)]
    [TestCase(Collections + "/api_secret/tiles/" + FireTile)]
    [TestCase("wmts/1.0.0/api_secret/default/" + FireTile + ".png")]
    public async Task A_cached_tile_is_not_given_to_a_caller_who_may_not_see_it(string address)
    {
        using var responder = Server.As("responder", Shared.Password);
        await responder.GetByteArrayAsync(address);
        using var cached = await responder.GetAsync(address);
        Assert.That((Header(cached, "Cache-Status"), cached.Headers.CacheControl!.Private), Is.EqualTo(("Heimdall; hit", true)));
        Assert.That((await SendAsync(address, ("If-None-Match", cached.Headers.ETag!.Tag))).StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
    }

    [Test]
    public async Task An_edit_shows_in_the_next_tile_and_so_does_a_change_of_visibility()
    {
        const string Map = Collections + "/tiles_edited/map/tiles/" + FireTile, Vector = Collections + "/tiles_edited/tiles/" + FireTile;
        await LoadAsync("tiles_edited", "name", [$"{Square(2.82, 42.46, 2.85, 42.49)};first", $"{Square(2.86, 42.41, 2.89, 42.44)};second"]);
        await EventuallyAsync(async () => (await SendAsync(Map)).IsSuccessStatusCode);
        var tag = (await SendAsync(Map)).Headers.ETag!.Tag;
        Assert.That(await Server.Anonymous.GetStringAsync(Vector), Does.Contain("second"));

        using var editor = Server.As("operator", Shared.Password);
        (await editor.PostAsync("wfs", new StringContent("""
            <Transaction xmlns="http://www.opengis.net/wfs/2.0" service="WFS" version="2.0.0">
              <Delete typeName="tiles_edited"><Filter xmlns="http://www.opengis.net/fes/2.0"><ResourceId rid="tiles_edited.2"/></Filter></Delete>
            </Transaction>
            """))).EnsureSuccessStatusCode();
        Assert.That((await SendAsync(Map, ("If-None-Match", tag))).StatusCode, Is.EqualTo(HttpStatusCode.OK));
        using var tile = await TileAsync(Map);
        Assert.That((SquaresIn(tile).First.Alpha > 0, SquaresIn(tile).Second.Alpha > 0), Is.EqualTo((true, false)));
        Assert.That(await Server.Anonymous.GetStringAsync(Vector), Does.Contain("first").And.Not.Contain("second"));

        await RunAsync("layer", "set", "tiles_edited", "--group", "police");
        await EventuallyAsync(async () => (await SendAsync(Map)).StatusCode == HttpStatusCode.NotFound);
    }

    [Test]
    public async Task A_table_served_in_place_has_tiles_beyond_its_first_bounds_which_proxies_may_not_keep()
    {
        await Server.Site.SqlAsync(
            "CREATE TABLE public.engines (id integer PRIMARY KEY, name text, place geometry(Point, 25831)); INSERT INTO public.engines VALUES (1, 'first', 'SRID=25831;POINT(300000 4600000)')");
        await RunAsync("publish", "public.engines", "--name", "tiles_live", "--public");
        await EventuallyAsync(async () => (await SendAsync($"{Collections}/tiles_live")).IsSuccessStatusCode);
        await Server.Site.SqlAsync("INSERT INTO public.engines VALUES (2, 'second', 'SRID=25831;POINT(489000 4696000)')");

        using var tile = await SendAsync($"{Collections}/tiles_live/tiles/{FireTile}");
        Assert.That(await tile.Content.ReadAsStringAsync(), Does.Contain("second").And.Not.Contain("first"));
        Assert.That(tile.Headers.CacheControl!.Private);
        Assert.That(IdsIn(await JsonAsync($"{Collections}/tiles_live/items")), Is.EqualTo(new[] { 1, 2 }));
    }
}
