using System.Net;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.OgcApi;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Tiles;

/// <summary>The tiles are decoded by GDAL.</summary>
internal sealed class VectorTileTests : ApiFixture
{
    [TestCase("0/0/0")]
    [TestCase("7/47/65")]
    public async Task No_feature_and_no_part_of_a_collection_is_dropped_however_small(string place) => Assert.That(
        (await DecodeAsync("api_shapes", place)).Select(feature => $"{feature["properties"]!["mvt_id"]} {feature["geometry"]!["type"]}".Replace("Multi", "", StringComparison.Ordinal)),
        Is.EqualTo(new[] { "1 Polygon", "2 LineString", "3 Point", "3 Polygon" }));

    [Test]
    public async Task Values_keep_their_names_and_their_digits()
    {
        var values = (await DecodeAsync("api_shapes", "0/0/0"))[1]["properties"]!;
        Assert.That(((string?)values["day"], (double?)values["depth"], (int?)values[LongName]), Is.EqualTo(("2024-07-02", 2.00000001, 8)));
    }

    [Test]
    public async Task Features_lie_where_they_are_and_the_poles_are_left_off_a_mercator_map()
    {
        var first = (await DecodeAsync("api_spots", "12/1512/2079"))[0];
        Assert.That(first["geometry"]!["coordinates"]!.AsArray().Select(ordinate => (double)ordinate!), Is.EqualTo(new[] { Spots[0].X, Spots[0].Y }).Within(3e-5));
        Assert.That((string?)first["properties"]!["seen"], Is.EqualTo("2024-07-01T03:00:00Z"));
        Assert.That(await DecodeAsync("api_spots", "0/0/0"), Has.Count.EqualTo(32));
    }

    [Test]
    public async Task A_group_has_a_layer_for_each_member_which_its_TileJSON_names()
    {
        var description = await JsonAsync($"{Collections}/api_impact/tiles/WebMercatorQuad?f=tilejson");
        Assert.That(description["vector_layers"]!.AsArray().Select(layer => (string?)layer!["id"]), Is.EqualTo(new[] { "api_impact_hazard", "api_impact_spots" }));
        Assert.That(((int?)description["minzoom"], (string?)description["tiles"]![0]), Is.EqualTo((0, $"{Server.Address}/{Collections}/api_impact/tiles/WebMercatorQuad/{{z}}/{{y}}/{{x}}")));
        Assert.That(await DecodeAsync("api_impact", "10/378/520", "api_impact_hazard"), Has.Count.EqualTo(2));
        Assert.That(await DecodeAsync("api_impact", "10/378/520", "api_impact_spots"), Is.Not.Empty);
    }

    [Test]
    public async Task A_tile_in_degrees_holds_its_half_of_the_world_and_an_empty_one_has_no_bytes()
    {
        Assert.That(await Server.Anonymous.GetStringAsync($"{Collections}/api_spots/tiles/WorldCRS84Quad/0/0/0"), Does.Contain("East of the line").And.Not.Contain("West of the line"));
        Assert.That(await Server.Anonymous.GetByteArrayAsync($"{Collections}/api_fire/tiles/WebMercatorQuad/5/3/3"), Is.Empty);
    }

    [Test]
    public async Task A_crowded_tile_is_refused_rather_than_thinned_and_TileJSON_starts_where_none_is()
    {
        // Zoom 2 parts the two halves at longitude 90.
        await LoadAsync("tiles_crowd", "n", [.. Enumerable.Range(0, 50_001).Select(i => $"POINT({(i % 2 == 0 ? 40 : 140)} {20 + (i / 10_000.0)});1")]);
        await EventuallyAsync(async () => (await SendAsync($"{Collections}/tiles_crowd")).IsSuccessStatusCode);
        Assert.That((string?)(await JsonAsync($"{Collections}/tiles_crowd/tiles/WebMercatorQuad/1/0/1", HttpStatusCode.BadRequest))["detail"], Does.Contain("more than 50,000 features"));
        Assert.That((int?)(await JsonAsync($"{Collections}/tiles_crowd/tiles/WebMercatorQuad?f=tilejson"))["minzoom"], Is.EqualTo(2));
    }

    [TestCase("api_grid/tiles/" + FireTile, HttpStatusCode.NotFound, "no vector tiles")]
    [TestCase("api_table/tiles/" + FireTile, HttpStatusCode.NotFound, "without geometry")]
    [TestCase("api_fire/tiles/WebMercatorQuad/1/2/0", HttpStatusCode.NotFound, "from 0 to 1")]
    [TestCase("api_fire/tiles/UTM/0/0/0", HttpStatusCode.NotFound, "WorldCRS84Quad")]
    [TestCase("api_fire/tiles/WorldCRS84Quad?f=tilejson", HttpStatusCode.BadRequest, "only WebMercatorQuad")]
    [TestCase("api_fire/map/tiles/WebMercatorQuad?f=tilejson&style=green", HttpStatusCode.BadRequest, "red, blue")]
    public async Task A_tile_that_cannot_be_says_why(string path, HttpStatusCode status, string cause) =>
        Assert.That((string?)(await JsonAsync($"{Collections}/{path}", status))["detail"], Does.Contain(cause));

    private async Task<List<JsonNode>> DecodeAsync(string name, string place, string? layer = null)
    {
        var file = Scratch.Write("tile.pbf", await Server.Anonymous.GetByteArrayAsync($"{Collections}/{name}/tiles/WebMercatorQuad/{place}"));
        var position = "ZYX".Zip(place.Split('/'), (axis, number) => new[] { "-oo", $"{axis}={number}" }).SelectMany(option => option);
        var decoded = await Programs.RunAsync("ogr2ogr", ["-f", "GeoJSON", "-t_srs", "EPSG:4326", "-oo", "CLIP=NO", .. position, "/vsistdout/", file, layer ?? name]);
        return [.. decoded.Json["features"]!.AsArray().Select(feature => feature!)];
    }
}
