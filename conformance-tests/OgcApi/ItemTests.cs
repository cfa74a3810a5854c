using System.Net;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.OgcApi;

internal sealed class ItemTests : ApiFixture
{
    private static IEnumerable<TestCaseData> Selections()
    {
        static TestCaseData Case(string query, Func<Spot, bool> selects) => new TestCaseData(query, Spots.Where(selects).Select(spot => spot.Id).ToArray()).SetArgDisplayNames(query);
        static TestCaseData Box(string query, params int[] ids) => Case("bbox=" + query, spot => ids.Contains(spot.Id) || spot.X is null);
        static TestCaseData Time(string query, params int[] ids) => Case("datetime=" + query, spot => ids.Contains(spot.Id) || spot.Seen is null);
        return
        [
            Box("2.8,42.48,2.82,42.5", 1, 2),
            Box("2.8,42.48,0,2.82,42.5,100", 1, 2),
            Box("177,65,-177,70", 31, 32),
            Box("-180,85,180,90", 33),
            Box("-180,-90,180,-85", 34),
            Box($"42.48,2.8,42.5,2.82&bbox-crs={Epsg}4326", 1, 2),
            Box($"311700,5230000,313900,5240000&bbox-crs={Epsg}3857", 1, 2),
            Time("2024-07-01T06:00:00Z", 2),
            Time("2024-07-01T08:00:00+02:00", 2),
            Time("2024-07-01", 1, 2, 3, 4, 5, 6, 7),
            Time("../2024-07-01T06:00:00Z", 1, 2),
            Time("2024-07-04T15:00:00Z/", 29, 30),
            Time("2024-07-01T06:00:00Z/PT3H", 2, 3),
            Case("filter=beds > 1 AND name LIKE 'Spot 1%25'", spot => spot.Beds > 1 && spot.Name.StartsWith("Spot 1", StringComparison.Ordinal)),
            Case("filter=beds IS NULL OR \"beds\" IN (0, 9)&filter-lang=cql2-text", spot => spot.Beds is null or 0 or 9),
            Case("filter=NOT (beds BETWEEN 1 AND 3)", spot => spot.Beds is 0 or 9),
            Case("filter=seen < TIMESTAMP('2024-07-01T09:00:00Z') AND true", spot => spot.Id < 3),
            Case("filter=S_INTERSECTS(geometry, BBOX(177,65,-177,70))", spot => spot.Id is 31 or 32),
            Case("filter=S_INTERSECTS(geometry, POINT(179 66))", spot => spot.Id == 31),
            Case($"filter=S_INTERSECTS(geometry, POINT(66 179))&filter-crs={Epsg}4326", spot => spot.Id == 31),
            Case("filter=beds = 1&bbox=2.8,42.4,2.9,42.5&datetime=2024-07-01", spot => spot.Id is 1 or 5),
        ];
    }

    [TestCaseSource(nameof(Selections))]
    public async Task The_pages_reached_through_next_hold_the_matching_features_and_agree_with_the_counts(string query, int[] expected) =>
        Assert.That(await FollowAsync($"{SpotItems}?limit=4&{query}"), Is.EqualTo(expected));

    [Test]
    public async Task Sorted_pages_follow_each_other_through_ties_and_missing_values() => Assert.That(
        await FollowAsync($"{SpotItems}?limit=3&sortby=-beds,+name"),
        Is.EqualTo(Spots.OrderBy(spot => spot.Beds is null).ThenByDescending(spot => spot.Beds).ThenBy(spot => spot.Name, StringComparer.Ordinal).Select(spot => spot.Id)));

    [Test]
    public async Task A_next_link_that_was_edited_goes_by_its_offset()
    {
        var next = LinkIn(await JsonAsync($"{SpotItems}?limit=2"), "next")!;
        Assert.That(next, Does.Contain("cursor="));
        Assert.That(IdsIn(await JsonAsync(next.Replace("offset=2", "offset=10", StringComparison.Ordinal))), Is.EqualTo(new[] { 11, 12 }));
        var filtered = await JsonAsync(next + "&filter=beds=9");
        Assert.That(((int?)filtered["numberMatched"], IdsIn(filtered)), Is.EqualTo((5, new[] { 33, 34 })));
    }

    [Test]
    public async Task A_limit_above_the_maximum_is_no_mistake_and_an_offset_past_the_end_gives_an_empty_page()
    {
        Assert.That(IdsIn(await JsonAsync($"{SpotItems}?limit=99999999999")), Has.Count.EqualTo(Spots.Count));
        Assert.That(IdsIn(await JsonAsync($"{SpotItems}?offset=1000")), Is.Empty);
    }

    [TestCase("api_shapes", "datetime=2024-07-02T15:00:00Z", new[] { 2 })]
    [TestCase("api_shapes", "bbox=-180,-90,180,90", new[] { 1, 2, 3 })]
    [TestCase("api_shapes", "bbox=177,65,-177,70", new int[0])]
    [TestCase("api_shapes", "bbox=-180,-90,180,-85", new int[0])]
    [TestCase("api_shapes", "bbox=2179990,3730050,2180020,3730200&bbox-crs=" + Epsg + "3035", new[] { 2 })]
    [TestCase("api_shapes_areas", "bbox=2,42,4,43", new[] { 1, 3 })]
    [TestCase("api_table", "bbox=0,0,1,1&datetime=2020-01-01", new[] { 1, 2 })]
    public async Task Boxes_and_times_suit_projected_layers_dates_and_tables(string layer, string query, int[] expected) =>
        Assert.That(await FollowAsync($"{Collections}/{layer}/items?{query}"), Is.EqualTo(expected));

    [TestCase("", Crs84, 179, 66)]
    [TestCase("?crs=" + Crs84, Crs84, 179, 66)]
    [TestCase("?crs=" + Epsg + "4326", Epsg + "4326", 66, 179)]
    [TestCase("?crs=EPSG:4326", Crs84, 179, 66)]
    [TestCase("?crs=" + Epsg + "3857", Epsg + "3857", 19_926_188.85, 9_876_845.90)]
    public async Task Coordinates_follow_the_axes_of_the_crs_that_the_header_names(string query, string crs, double first, double second)
    {
        foreach (var address in new[] { $"{SpotItems}/31{query}", $"{SpotItems}{query}{(query.Length == 0 ? '?' : '&')}offset=30&limit=1" })
        {
            using var response = await SendAsync(address);
            var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
            Assert.That(Header(response, "Content-Crs"), Is.EqualTo($"<{crs}>"));
            Assert.That((answer["features"]?[0] ?? answer)["geometry"]!["coordinates"]!.AsArray().Select(ordinate => (double)ordinate!), Is.EqualTo(new[] { first, second }).Within(0.01));
        }
    }

    [Test]
    public async Task Every_kind_of_geometry_is_turned_for_a_crs_that_puts_north_first() => Assert.That(
        (await JsonAsync($"{Collections}/api_shapes/items?crs={Epsg}3035"))["features"]!.AsArray().Select(feature => feature!["geometry"]!.ToJsonString()),
        Is.EqualTo(new[]
        {
            """{"type":"Polygon","coordinates":[[[2180000,3730000],[2180000,3730010],[2180010,3730010],[2180000,3730000]]]}""",
            """{"type":"LineString","coordinates":[[2180000,3730100],[2180005,3730105]]}""",
            """{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[2181000,3731000]},"""
                + """{"type":"MultiPolygon","coordinates":[[[[2180000,3732000],[2180000,3735000],[2183000,3735000],[2180000,3732000]]]]}]}""",
        }));

    [TestCase("fliter=beds=1", "'fliter'")]
    [TestCase("limit=unlimited", "limit")]
    [TestCase("limit=0", "limit")]
    [TestCase("offset=-1", "offset")]
    [TestCase("bbox=1,2,3", "four numbers")]
    [TestCase("bbox=1,2,3,NaN", "four numbers")]
    [TestCase("bbox=0,50,1,40", "least corner")]
    [TestCase("bbox=311700,5230000,313900,5240000", "beyond a pole")]
    [TestCase("bbox=0,0,1,1&bbox=0,0,2,2", "twice")]
    [TestCase("datetime=yesterday", "not a time")]
    [TestCase("datetime=2024-07-02/2024-07-01", "ends before")]
    [TestCase("crs=http://www.opengis.net/def/crs/0/unsupported", "is offered in")]
    [TestCase("crs=" + Epsg + "25831", "is offered in")]
    [TestCase("bbox=0,0,1,1&bbox-crs=" + Epsg + "999999", "bbox-crs")]
    [TestCase("filter=colour='red'", "no field 'colour'")]
    [TestCase("filter=beds >", "The filter ends")]
    [TestCase("filter=beds=1&filter-lang=cql2-json", "cql2-text")]
    [TestCase("sortby=colour", "no field 'colour'")]
    [TestCase("cursor=***", "damaged")]
    [TestCase("f=xml", "json, html")]
    public async Task A_mistake_gives_400_and_names_its_cause(string query, string cause) =>
        Assert.That((string?)(await JsonAsync($"{SpotItems}?{query}", HttpStatusCode.BadRequest))["description"], Does.Contain(cause));

    [TestCase("api_spots/items/99")]
    [TestCase("api_spots/items/api_fire.1")]
    [TestCase("api_spots/items/first")]
    [TestCase("api_grid/items")]
    [TestCase("api_impact/items")]
    public async Task What_is_no_feature_gives_404(string path) =>
        Assert.That((string?)(await JsonAsync($"{Collections}/{path}", HttpStatusCode.NotFound))["detail"], Does.Contain("has no feature"));

    private async Task<List<int>> FollowAsync(string? address)
    {
        (List<int> ids, HashSet<int> matched) = ([], []);
        while (address is not null)
        {
            var page = await JsonAsync(address);
            Assert.That((int?)page["numberReturned"], Is.EqualTo(IdsIn(page).Count));
            ids.AddRange(IdsIn(page));
            matched.Add((int)page["numberMatched"]!);
            address = LinkIn(page, "next");
        }

        Assert.That(matched, Is.EquivalentTo(new[] { ids.Count }));
        return ids;
    }
}
