using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class PagingTests : WfsFixture
{
    [TestCase(AllPlaces)]
    [TestCase(AllPlaces + "&SORTBY=kind DESC,depth")]
    [TestCase(AllPlaces + "&SORTBY=open,beds D,day&CQL_FILTER=depth > 0.5&BBOX=42,2,43,3.3")]
    [TestCase(AllPlaces + "&SORTBY=seen DESC&PROPERTYNAME=name&SRSNAME=EPSG:3857")]
    [TestCase("TYPENAMES=(wfs_plots)(wfs_empty)(wfs_places)(wfs_table)&SORTBY=()()(kind)(code DESC)")]
    [TestCase("RESOURCEID=wfs_plots.1,wfs_plots.2,wfs_plots.3,wfs_plots.4,wfs_plots.5,wfs_places.7")]
    [TestCase("TYPENAMES=wfs_odd,wfs_odd&SORTBY=level DESC&CQL_FILTER=IN (1,3);IN (2,4)", 1)]
    public async Task Following_links_either_way_gives_every_feature_once(string query, int size = 5)
    {
        var whole = await IdsAsync(query);
        var forward = await FollowAsync($"{Features}&{query}&COUNT={size}", "next");
        Assert.That(forward, Has.Count.GreaterThan(1));
        Assert.That(forward.SelectMany(IdsIn), Is.EqualTo(whole));
        Assert.That(forward.Select(page => (int)page.Attribute("numberMatched")!), Has.All.EqualTo(whole.Count));
        Assert.That(forward.Select(page => (int)page.Attribute("numberReturned")!), Is.EqualTo(whole.Chunk(size).Select(page => page.Length)));
        var backward = await FollowAsync((string)forward[^1].Attribute("previous")!, "previous");
        Assert.That(backward.Select(IdsIn).Reverse(), Is.EqualTo(forward[..^1].Select(IdsIn)));
    }

    [Test]
    public async Task Sorting_is_by_code_point_with_missing_values_last_and_ties_by_id() => Assert.That(
        await IdsAsync($"{AllPlaces}&SORTBY=kind+ASC,beds+DESC"),
        Is.EqualTo(IdsOf(Places.OrderBy(place => place.Kind is null).ThenBy(place => place.Kind, StringComparer.Ordinal).ThenByDescending(place => place.Beds))));

    [Test]
    public async Task A_posted_query_goes_on_by_links()
    {
        var filter = Fes("<_PropertyIsLike wildCard='*' singleChar='.' escapeChar='!'><_ValueReference>h:kind</_ValueReference><_Literal>*(off)</_Literal></_PropertyIsLike>");
        var sort = "<fes:SortBy><fes:SortProperty><fes:ValueReference>h:seen</fes:ValueReference><fes:SortOrder>DESC</fes:SortOrder></fes:SortProperty></fes:SortBy>";
        var queries = $"<wfs:Query typeNames='h:wfs_table'/><wfs:Query typeNames='h:wfs_places'><wfs:PropertyName>h:kind</wfs:PropertyName>{filter}{sort}</wfs:Query>";
        var pages = await FollowAsync(Request("GetFeature", queries, "count='3' startIndex='1'"), "next");
        Assert.That(pages.SelectMany(IdsIn), Is.EqualTo(IdsOf(Places.Where(place => place.Kind == "50%_(off)").Reverse()).Prepend("wfs_table.2")));
        Assert.That(pages.Descendants(Own + "name"), Is.Empty);
        Assert.That((string?)pages[1].Attribute("next"), Does.Contain("&PAGE="));
    }

    [Test]
    public async Task Hits_count_everything_and_link_to_the_first_page()
    {
        var hits = await ValidAsync(Request("GetFeature", "<wfs:Query typeNames='wfs_places'/>", "count='2' resultType='hits'"));
        Assert.That(((int)hits.Attribute("numberMatched")!, (int)hits.Attribute("numberReturned")!, hits.HasElements, hits.Attribute("previous")), Is.EqualTo((60, 0, false, (XAttribute?)null)));
        Assert.That(IdsIn(await ValidAsync((string)hits.Attribute("next")!)), Is.EqualTo(IdsOf(Places.Take(2))));
    }

    [Test]
    public async Task Geojson_says_that_it_is_cut_short_and_where_the_rest_is()
    {
        var next = (await JsonAsync($"{AllPlaces}&MAXFEATURES=50"))["links"]!.AsArray().Single(link => (string?)link!["rel"] == "next")!;
        Assert.That(IdsIn(JsonNode.Parse(await TextAsync((string)next["href"]!))!), Is.EqualTo(IdsOf(Places.Skip(50))));
    }

    [Test]
    public async Task An_edited_link_means_what_it_now_says()
    {
        var next = (string)(await XmlAsync($"{Features}&{AllPlaces}&COUNT=5")).Attribute("next")!;
        Assert.That(IdsIn(await XmlAsync(next.Replace("STARTINDEX=5", "STARTINDEX=58", StringComparison.Ordinal))), Is.EqualTo(IdsOf(Places.Skip(58))));
        Assert.That(IdsIn(await XmlAsync(next + "&CQL_FILTER=open=true")), Is.EqualTo(IdsOf(Places.Where(place => place.Open).Skip(5).Take(5))));
        Assert.That(IdsIn(await XmlAsync(next[..^20])), Is.EqualTo(IdsOf(Places.Skip(5).Take(5))));
        Assert.That(await IdsAsync($"{AllPlaces}&STARTINDEX={long.MaxValue}&COUNT={long.MaxValue}"), Is.Empty);
    }

    [Test]
    public async Task A_change_between_pages_skips_nothing_and_is_counted()
    {
        await ImportAsync("wfs_changing", "csv", "n\n1\n2\n3\n4\n5\n", "--public");
        var first = await XmlAsync($"{Features}&TYPENAMES=wfs_changing&CQL_FILTER=n>0&COUNT=3");
        await AlterAsync("wfs_changing", "DELETE FROM {0} WHERE fid = 1");
        var second = await XmlAsync((string)first.Attribute("next")!);
        Assert.That(IdsIn(second), Is.EqualTo(new[] { "wfs_changing.4", "wfs_changing.5" }));
        Assert.That(((int)second.Attribute("numberMatched")!, (int)second.Attribute("numberReturned")!), Is.EqualTo((4, 2)));
    }

    [Test]
    public async Task Nothing_caps_an_answer_and_hanging_up_cancels_its_query()
    {
        await ImportAsync("wfs_large", "csv", "lon,lat,n\n1,2,3\n", "--public");
        await AlterAsync("wfs_large", "INSERT INTO {0} (geom) SELECT 'SRID=4326;POINT(1 2)' FROM generate_series(1, 100001)");
        Assert.That(IdsIn(await JsonAsync("TYPENAMES=wfs_large")), Has.Count.EqualTo(100_002));

        // Far more than the sockets hold, so that the query is still running when the client leaves.
        await AlterAsync("wfs_large", "UPDATE {0} SET geom = (SELECT ST_Segmentize('SRID=4326;LINESTRING(0 0,50 50)'::geometry, 0.01)) WHERE fid <= 300");
        using (var client = Server.Client(null))
        using (var response = await client.GetAsync($"{Features}&TYPENAMES=wfs_large", HttpCompletionOption.ResponseHeadersRead))
        {
            await (await response.Content.ReadAsStreamAsync()).ReadExactlyAsync(new byte[100]);
        }

        var table = await Server.Site.SqlAsync("SELECT table_name FROM heimdall.layers WHERE name = 'wfs_large'");
        var log = Directory.EnumerateFiles(Server.Site.SocketFolder, "*.log").Single();
        Assert.That(() => File.ReadAllText(log), Does.Match($"canceling statement due to user request\n.*{table}").After(20_000, 100));
    }

    private async Task<List<XElement>> FollowAsync(string? request, string link)
    {
        List<XElement> pages = [];
        for (; request is not null && pages.Count < 100; request = (string?)pages[^1].Attribute(link))
        {
            pages.Add(await XmlAsync(request));
        }

        return pages;
    }
}
