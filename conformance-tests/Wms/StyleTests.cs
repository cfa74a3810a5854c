using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class StyleTests
{
    private const string Hatched = """
        <PolygonSymbolizer><Fill><GraphicFill><Graphic><Mark><WellKnownName>shape://slash</WellKnownName><Stroke/></Mark><Size>9</Size></Graphic></GraphicFill></Fill></PolygonSymbolizer>
        <LineSymbolizer><Stroke><CssParameter name="stroke-width">3</CssParameter><CssParameter name="stroke-dasharray">7 6</CssParameter></Stroke></LineSymbolizer>
        <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName></Mark><Size>20</Size></Graphic></PointSymbolizer>
        <TextSymbolizer><Label><ogc:PropertyName>name</ogc:PropertyName></Label><Halo/><Fill><CssParameter name="fill">#ff0000</CssParameter></Fill></TextSymbolizer>
        """;

    [Test]
    public async Task Every_built_in_style_is_valid_SLD()
    {
        var files = Directory.GetFiles(Path.Combine(Checkout.Root, "styles"), "*.sld");
        Assert.That(files.Select(Path.GetFileNameWithoutExtension), Is.Not.Empty.And.SubsetOf((await RunAsync("style", "list")).Output.Split()));
        await Task.WhenAll(files.Select(file => OfficialSchemas.ValidateAsync(File.ReadAllText(file), "sld-1.0")));
    }

    [Test]
    public async Task The_earliest_perimeter_is_on_top_and_hours_and_days_have_their_own_colours()
    {
        double[] hours = [48, -0.5, 336, 2, 12, 1, 24, 6, 72, 3];
        await LoadAsync("wms_fire", "eta_hours", [.. hours.Select(eta => $"{Square(2.8, 42.4, 2.81 + (0.01 * hours.Count(other => other < eta)), 42.5)};{eta}")]);
        await RunAsync("style", "set", "wms_fire", "hazard-time");
        using var map = await DrawAsync($"LAYERS=wms_fire&{Valley}");
        var bands = Enumerable.Range(0, 10).Select(band => map.GetPixel(5 + (10 * band), 50)).ToList();
        Assert.That(bands, Is.Unique);
        Assert.That(bands.Take(7).Select(colour => colour.Green), Is.Ordered);
    }

    [Test]
    public async Task Tiles_join_up_through_marks_dashes_hatching_and_labels()
    {
        var random = new Random(7);
        string[] villages = [.. Enumerable.Range(0, 60).Select(i => $"POINT({2.8 + (random.Next(4000) / 1e4)} {42.4 + (random.Next(2000) / 1e4)});Village {i}")];
        await LoadAsync("wms_tiles", "name", [$"{Square(2.7, 42.4503, 3.1203, 42.5503)};Forest", .. villages], "--style", Sld("all", Hatched));
        await AssertTilesJoinAsync("LAYERS=wms_tiles");
    }

    [Test]
    public async Task Resolution_enlarges_symbols_and_scale_ranges_choose_rules()
    {
        static string Square(int size) => $"<PointSymbolizer><Graphic><Mark><Fill/></Mark><Size>{size}</Size></Graphic></PointSymbolizer>";
        await LoadAsync("wms_scales", "n", ["POINT(2.85 42.45);1"], "--style", Sld(
            "scales", $"<MaxScaleDenominator>100000</MaxScaleDenominator>{Square(30)}", $"<MinScaleDenominator>100000</MinScaleDenominator>{Square(10)}"));
        string[] views = [Valley, "BBOX=2.84,42.44,2.86,42.46", $"{Valley}&DPI=181", $"{Valley}&MAP_RESOLUTION=181", $"{Valley}&FORMAT_OPTIONS=dpi:181", "BBOX=2.84,42.44,2.86,42.46&DPI=181"];
        var widths = await Task.WhenAll(views.Select(async view => (await DrawAsync($"LAYERS=wms_scales&{view}")).Inked().Width));
        Assert.That(widths, Is.EqualTo(new[] { 10, 30, 20, 20, 20, 20 }).Within(2));
    }

    [Test]
    public async Task Each_member_of_a_collection_is_drawn_and_so_is_an_area_smaller_than_a_pixel()
    {
        await LoadAsync("wms_mixed", "n", [$"GEOMETRYCOLLECTION(POINT(2.81 42.49),{Square(2.85, 42.4, 2.9, 42.45)});1", $"{Square(2.8205, 42.4205, 2.82051, 42.42051)};2"]);
        using var map = await DrawAsync($"LAYERS=wms_mixed&{Valley}");
        Assert.That(new[] { map.GetPixel(10, 10), map.GetPixel(75, 75), map.GetPixel(20, 79) }.Select(pixel => pixel.Alpha), Is.All.GreaterThan(127));
        Assert.That((await DrawAsync($"LAYERS=wms_mixed_points&{Valley}")).Inked().Right, Is.LessThan(20));
    }

    [Test]
    public async Task A_style_is_set_shown_refused_and_removed_while_the_server_runs()
    {
        async Task<SKColor> Colour() => (await DrawAsync($"LAYERS=wms_restyled&{Valley}")).GetPixel(50, 50);
        await LoadAsync("wms_restyled", "n", [$"{Square(2.8, 42.4, 2.9, 42.5)};1"]);
        var (plain, file) = (await Colour(), Sld("green", Filled("#00ff00") + "<VendorOption name='glow'>1</VendorOption>"));
        Assert.That((await RunAsync("style", "set", "wms_restyled", file)).Errors, Does.Contain("Line 3 of the style: VendorOption 'glow' is ignored."));
        await Assert.ThatAsync(Colour, Is.EqualTo(SKColors.Lime));
        Assert.That((await RunAsync("style", "export", "green", "--layer", "wms_restyled")).Output, Is.EqualTo(File.ReadAllText(file)));

        Assert.That((await Shared.RunAsync("style", "set", "wms_restyled", "hazard-time")).Refusal(), Does.Contain("has no field 'eta_hours'"));
        Assert.That((await Shared.RunAsync("style", "set", "wms_restyled", Sld("green", Filled("verd")))).Refusal(), Does.Contain("'verd' is not a colour"));
        await Assert.ThatAsync(Colour, Is.EqualTo(SKColors.Lime));

        await RunAsync("style", "remove", "wms_restyled", "green");
        await Assert.ThatAsync(Colour, Is.EqualTo(plain));
        Assert.That((await Shared.RunAsync("style", "show", "green", "--layer", "wms_restyled")).Refusal(), Does.Contain("There is no style 'green'"));
    }
}
