using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class GridTests
{
    private const string Cells = "CRS=EPSG:25831&BBOX=500000,4700000,500400,4700200&WIDTH=40&HEIGHT=20";

    [OneTimeSetUp]
    public async Task Load()
    {
        static string Grid(string name, int columns, int rows, string cells) =>
            Scratch.Write($"{name}.asc", $"ncols {columns}\nnrows {rows}\nxllcorner 500000\nyllcorner 4700000\ncellsize 100\nNODATA_value -9999\n{cells}\n");
        var quarters = string.Join('\n', Enumerable.Range(0, 600).Select(row => string.Join(' ', Enumerable.Range(0, 600).Select(column => row < 300 && column >= 300 ? 1 : 0))));
        await Task.WhenAll(
            ImportAsync(Grid("wms_cells", 4, 2, "0 0.001 0.7 9\n-1 -9999 0.69 2"), "--crs", "EPSG:25831", "--style", Sld("classes", """
                <RasterSymbolizer><ColorMap type="intervals"><ColorMapEntry color="#00ff00" quantity="0.7"/><ColorMapEntry color="#ff0000" quantity="5"/></ColorMap></RasterSymbolizer>
                """)),
            ImportAsync(Grid("wms_quarters", 600, 600, quarters), "--crs", "EPSG:25831"));
        await RunAsync("style", "set", "wms_cells", "depth");
    }

    [Test]
    public async Task Depth_is_clear_where_it_is_dry_or_unknown_and_darker_where_deeper()
    {
        using var map = await DrawAsync($"LAYERS=wms_cells&{Cells}");
        Assert.That(new[] { map.GetPixel(9, 9), map.GetPixel(5, 15), map.GetPixel(19, 10) }.Select(pixel => pixel.Alpha), Is.All.Zero);
        Assert.That(map.GetPixel(10, 9).Alpha, Is.EqualTo(255));
        Assert.That(new[] { map.GetPixel(15, 5), map.GetPixel(25, 5), map.GetPixel(35, 15), map.GetPixel(35, 5) }.Select(pixel => pixel.Red), Is.Ordered.Descending.And.Unique);
    }

    [Test]
    public async Task A_cell_on_a_class_boundary_belongs_to_the_class_above()
    {
        using var map = await DrawAsync($"LAYERS=wms_cells&STYLES=classes&{Cells}");
        Assert.That((map.GetPixel(25, 5), map.GetPixel(25, 15), map.GetPixel(35, 5).Alpha), Is.EqualTo((SKColors.Red, SKColors.Lime, 0)));
    }

    [Test]
    public async Task A_cell_is_identified_as_its_author_wrote_it_and_no_data_is_not_zero()
    {
        async Task<IEnumerable<double>> At(string pixel) => (await IdentifyAsync("wms_cells", $"{Cells}&{pixel}")).Select(cell => (double)cell["value"]!);
        Assert.That(new[] { await At("I=25&J=5"), await At("I=5&J=5"), await At("I=15&J=15") }, Is.EqualTo(new double[][] { [0.7], [0], [] }));
    }

    [TestCase(100)]
    [TestCase(1500)]
    public async Task A_reprojected_grid_is_where_an_area_with_the_same_corners_is(int side)
    {
        await LoadAsync($"wms_corner{side}", "n", [$"{Square(530_000, 4_730_000, 560_000, 4_760_000)};1"], "--crs", "EPSG:25831", "--style", Sld("red", Filled("#ff0000")));
        var view = $"CRS=EPSG:3857&BBOX=320000,5220000,430000,5330000&WIDTH={side}&HEIGHT={side}";
        var (grid, area) = ((await DrawAsync($"LAYERS=wms_quarters&{view}")).Pixels, (await DrawAsync($"LAYERS=wms_corner{side}&{view}")).Pixels);
        var greatest = SKColor.Parse("#fde725");
        Assert.That(grid.Count(pixel => pixel == greatest), Is.GreaterThan(side * side / 10));

        // Zoomed out, the greater value may take a pixel more along its two inner edges.
        Assert.That(grid.Zip(area).Count(pair => pair.Second.Alpha is 0 or 255 && (pair.First == greatest) != (pair.Second.Alpha == 255)), Is.LessThan(Math.Max(80, side / 4)));
    }

    [Test]
    public async Task A_single_wet_cell_shows_at_every_scale_and_so_does_the_earliest_arrival()
    {
        // One cell is the greatest and another the least, at places that no skipping would land on.
        var cells = Enumerable.Range(0, 701).Select(row => string.Join(' ', Enumerable.Range(0, 703).Select(column => (column, row) switch { (333, 271) => 9, (123, 555) => 0, _ => 1 })));
        await ImportAsync(Scratch.Write("wms_street.asc", $"ncols 703\nnrows 701\nxllcorner 0\nyllcorner 0\ncellsize 1\n{string.Join('\n', cells)}\n"), "--crs", "EPSG:3857");
        await RunAsync("assess", "--name", "wms_front", "--public", "--hazard", "wms_street", "--measure", "arrival-time", "--time", "2024-07-01T00:00:00Z");
        foreach (var (layer, worst) in new[] { ("wms_street", "#fde725"), ("wms_front_hazard", "#8a1119") })
        {
            foreach (var side in new[] { 5, 23, 47, 100, 177, 351, 500, 699, 900 })
            {
                using var map = await DrawAsync($"LAYERS={layer}&CRS=EPSG:3857&BBOX=-7,-3,720,710&WIDTH={side}&HEIGHT={side}");
                Assert.That(map.Pixels.Count(pixel => pixel == SKColor.Parse(worst)), Is.InRange(1, 4), $"{layer} at {side}");
            }
        }
    }

    [Test]
    public async Task A_grid_has_no_features_to_filter() => Assert.That((await RefusalAsync($"{GetMap}LAYERS=wms_cells&{Cells}&CQL_FILTER=value>1")).Value, Does.Contain("is a grid"));

    [Test]
    public async Task A_small_grid_is_found_on_a_map_of_the_world()
    {
        var inked = (await DrawAsync("LAYERS=wms_quarters&BBOX=-180,-90,180,90&WIDTH=3600&HEIGHT=1800")).Inked();
        Assert.That(new[] { inked.Left, inked.Top, inked.Right, inked.Bottom }, Is.EqualTo(new[] { 1830, 470, 1837, 475 }).Within(1));
    }
}
