using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class ProjectionTests
{
    [OneTimeSetUp]
    public Task Load()
    {
        var red = Sld("red", Filled("#ff0000"));
        return Task.WhenAll(
            LoadAsync("wms_utm", "n", [$"{Square(400_000, 4_600_000, 600_000, 4_800_000)};1"], "--crs", "EPSG:25831", "--style", red),
            LoadAsync("wms_world", "n", [$"{Square(-180, -90, 3, 90)};1"], "--style", red),
            LoadAsync("wms_fiji", "n", [$"{Square(700_000, 8_000_000, 950_000, 8_200_000)};1"], "--crs", "EPSG:32760", "--style", red),
            LoadAsync("wms_wedge", "n", ["POLYGON((0 0,40 40,0 40,0 0));1"], "--style", red));
    }

    // The square's centre is at 3° E, 42.452° N, which is 333958, 5228980 in Web Mercator and 3744000, 2172000 in EPSG:3035.
    [TestCase("BBOX=-180,-90,180,90&WIDTH=360&HEIGHT=180", 183, 47)]
    [TestCase("BBOX=-2000,-1000,2000,1000&WIDTH=4000&HEIGHT=2000", 2003, 957)]
    [TestCase("CRS=EPSG:3857&BBOX=-2e7,-2e7,2e7,2e7&WIDTH=400&HEIGHT=400", 203, 147)]
    [TestCase("CRS=EPSG:3035&BBOX=1172000,3244000,2672000,4744000", 33, 33)]
    [TestCase("CRS=EPSG:3035&BBOX=-2e7,-2e7,2e7,2e7&WIDTH=400&HEIGHT=400", 237, 178)]
    public async Task A_layer_in_one_zone_is_found_on_a_far_larger_map(string view, int x, int y)
    {
        var inked = (await DrawAsync($"LAYERS=wms_utm&{view}")).Inked();
        Assert.That(new[] { inked.MidX, inked.MidY }, Is.EqualTo(new[] { x, y }).Within(1));
    }

    [TestCase("CRS=EPSG:25831&BBOX=490000,4690000,510000,4710000")]
    [TestCase("CRS=EPSG:25831&BBOX=499999.5,4700000,500000.5,4700001")]
    [TestCase("CRS=EPSG:25831&BBOX=-1500000,2000000,2500000,6000000")]
    [TestCase("CRS=EPSG:3857&BBOX=-5666041.53,-15000000,6333958.47,15000000")]
    public async Task A_layer_of_the_whole_world_is_drawn_in_a_CRS_that_cannot_hold_it(string view)
    {
        using var map = await DrawAsync($"LAYERS=wms_world&{view}");
        Assert.That(map.Pixels.Select(pixel => pixel.Alpha > 127), Is.EqualTo(Enumerable.Range(0, 10_000).Select(i => i % 100 < 50)));
        Assert.That(await IdentifyAsync("wms_world", $"{view}&I=45&J=50"), Has.Count.EqualTo(1));
    }

    [Test]
    public async Task A_polar_map_shows_the_right_side_of_the_pole()
    {
        using var map = await DrawAsync("LAYERS=wms_world&CRS=EPSG:3995&BBOX=-1e6,-1e6,1e6,1e6");
        Assert.That((map.GetPixel(45, 50), map.GetPixel(2, 2), map.GetPixel(60, 50).Alpha), Is.EqualTo((SKColors.Red, SKColors.Red, 0)));
    }

    [Test]
    public async Task An_area_across_the_antimeridian_is_drawn_at_both_ends_of_the_world()
    {
        using var map = await DrawAsync("LAYERS=wms_fiji&BBOX=-180,-90,180,90&WIDTH=720&HEIGHT=360");
        Assert.That((map.GetPixel(0, 214), map.GetPixel(719, 214), map.GetPixel(360, 214).Alpha), Is.EqualTo((SKColors.Red, SKColors.Red, 0)));
    }

    [Test]
    public async Task An_edge_whose_ends_are_billions_of_pixels_away_stays_in_place()
    {
        using var map = await DrawAsync("LAYERS=wms_wedge&BBOX=17,17,17.0000001,17.0000001");
        Assert.That((map.GetPixel(48, 49), map.GetPixel(51, 50).Alpha, map.GetPixel(1, 96), map.GetPixel(98, 3).Alpha), Is.EqualTo((SKColors.Red, 0, SKColors.Red, 0)));
    }
}
