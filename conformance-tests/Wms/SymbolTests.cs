using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.Wms;

internal sealed class SymbolTests
{
    private const string Flag = """<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10" fill="param(fill) #00f"/></svg>""";
    private const string Wide = "BBOX=2.8,42.4,3.2,42.6&WIDTH=400&HEIGHT=200";

    [OneTimeSetUp]
    public Task Load()
    {
        static string Wave(int row) => $"LINESTRING({string.Join(',', Enumerable.Range(0, 200).Select(i => $"{2.65 + (row * 0.03) + (i * 0.003)} {42.43 + (row * 0.045) + (0.015 * Math.Sin((i / 10.0) + row))}"))})";
        return LoadAsync("wms_symbols", "kind;name", [
            "POINT(2.85 42.45);point;Hostal", "LINESTRING(2.82 42.45,2.88 42.45);line;", $"{Square(2.83, 42.43, 2.87, 42.47)};area;",
            .. Enumerable.Range(0, 4).Select(row => $"{Wave(row)};wave;Carretera de Requesens {row}"),
            .. Enumerable.Range(0, 3).Select(i => $"LINESTRING({2.85 + (i * 0.06)} 42.5,{2.91 + (i * 0.06)} 42.5);street;Major"),
            "POINT(2.85 42.45);crowd;Weak", "POINT(2.86 42.452);crowd;Strongest"]);
    }

    private static IEnumerable<TestCaseData> Graphics()
    {
        using var bitmap = new SKBitmap(20, 10);
        bitmap.Erase(SKColors.Blue);
        var png = Convert.ToBase64String(bitmap.Encode(SKEncodedImageFormat.Png, 100).ToArray());
        yield return new($"<InlineContent encoding='xml'>{Flag}</InlineContent><Format>image/svg+xml</Format>") { TestName = "An_inline_SVG_is_drawn" };
        yield return new($"<InlineContent encoding='base64'>{png}</InlineContent>") { TestName = "An_inline_PNG_is_drawn" };
        yield return new(Link($"data:image/png;base64,{png}")) { TestName = "A_PNG_in_a_data_URI_is_drawn" };
        yield return new(Link($"data:image/svg+xml,{Uri.EscapeDataString(Flag)}")) { TestName = "An_SVG_in_a_data_URI_is_drawn" };
    }

    [TestCaseSource(nameof(Graphics))]
    public async Task A_graphic_is_drawn(string content)
    {
        using var own = await DrawKindAsync("point", Marked(content, ""));
        using var sized = await DrawKindAsync("point", Marked(content, "<Size>20</Size><Rotation>90</Rotation>"));
        using var filled = await DrawKindAsync("area", $"<PolygonSymbolizer><Fill><GraphicFill><Graphic><ExternalGraphic>{content}</ExternalGraphic></Graphic></GraphicFill></Fill></PolygonSymbolizer>");
        Assert.That(Edges(own).Concat(Edges(sized)), Is.EqualTo(new[] { 40, 45, 60, 55, 40, 30, 60, 70 }).Within(1));
        Assert.That(new[] { own.GetPixel(50, 50), sized.GetPixel(50, 50), filled.GetPixel(35, 65) }, Is.All.EqualTo(SKColors.Blue));
    }

    [Test]
    public async Task Graphics_beside_a_style_are_stored_with_it_and_others_are_reported()
    {
        var outside = Scratch.Write("outside.svg", Flag);
        var sld = Sld("flags", Marked(Link("/usr/share/icons/flag.svg?fill=%23ff0000"), ""), Marked(Link(outside), "<Size>2</Size>"));
        var flag = Path.Combine(Path.GetDirectoryName(sld)!, "flag.svg");
        await File.WriteAllTextAsync(flag, "<!DOCTYPE svg PUBLIC \"-//W3C//DTD SVG 1.1//EN\" \"svg11.dtd\">" + Flag);
        var outcome = await RunAsync("style", "set", "wms_symbols", sld);
        File.Delete(flag);
        Assert.That(outcome.Errors.Trim(), Does.Match("^Warning: Line 4 of the style: The graphic .* is not in the style[^\n]*$"));
        Assert.That((await DrawAsync($"LAYERS=wms_symbols&{Valley}&CQL_FILTER=kind='point'")).GetPixel(43, 50), Is.EqualTo(SKColors.Red));
    }

    [TestCase("line", 10, new[] { 20, 39, 80, 41 })]
    [TestCase("line", -10, new[] { 20, 59, 80, 61 })]
    [TestCase("area", 10, new[] { 19, 19, 81, 81 })]
    [TestCase("area", -10, new[] { 39, 39, 61, 61 })]
    public async Task An_offset_is_to_the_left_of_a_line_and_out_of_an_area(string kind, int offset, int[] edges) =>
        Assert.That(Edges(await DrawKindAsync(kind, Offset(offset, ""))), Is.EqualTo(edges).Within(1));

    [Test]
    public async Task Curved_labels_and_dashed_offset_lines_run_on_from_tile_to_tile()
    {
        var style = Sent(Offset(-9, "<CssParameter name='stroke-dasharray'>7 6</CssParameter>") + Label("<VendorOption name='followLine'>true</VendorOption><VendorOption name='repeat'>40</VendorOption>"));
        await AssertTilesJoinAsync($"LAYERS=wms_symbols&CQL_FILTER=kind='wave'&{style}");
    }

    [Test]
    public async Task The_pieces_of_a_street_share_one_label_when_grouped()
    {
        Assert.That((await DrawKindAsync("street", Label(""), Wide)).Inked().Width, Is.GreaterThan(120));
        Assert.That((await DrawKindAsync("street", Label("<VendorOption name='group'>yes</VendorOption>"), Wide)).Inked().Width, Is.InRange(20, 40));
    }

    [Test]
    public async Task Of_two_labels_that_overlap_only_the_stronger_is_drawn()
    {
        var label = Label("<Priority><ogc:Function name='strLength'><ogc:PropertyName>name</ogc:PropertyName></ogc:Function></Priority>");
        using var alone = await DrawAsync($"LAYERS=wms_symbols&{Valley}&CQL_FILTER=name='Strongest'&{Sent(label)}");
        Assert.That(alone.Inked().IsEmpty, Is.False);
        Assert.That((await DrawKindAsync("crowd", label)).Bytes, Is.EqualTo(alone.Bytes));
    }

    private static Task<SKBitmap> DrawKindAsync(string kind, string rule, string view = Valley) => DrawAsync($"LAYERS=wms_symbols&{view}&CQL_FILTER=kind='{kind}'&{Sent(rule)}");

    private static int[] Edges(SKBitmap map) => map.Inked() is var inked ? [inked.Left, inked.Top, inked.Right, inked.Bottom] : [];

    private static string Link(string address) => $"<OnlineResource xmlns:xlink='http://www.w3.org/1999/xlink' xlink:href='{address}'/>";

    private static string Marked(string content, string settings) => $"<PointSymbolizer><Graphic><ExternalGraphic>{content}</ExternalGraphic>{settings}</Graphic></PointSymbolizer>";

    private static string Offset(int pixels, string dashes) =>
        $"<LineSymbolizer><Stroke><CssParameter name='stroke-width'>2</CssParameter>{dashes}</Stroke><PerpendicularOffset>{pixels}</PerpendicularOffset></LineSymbolizer>";

    private static string Label(string options) => $"""
        <TextSymbolizer><Label><ogc:PropertyName>name</ogc:PropertyName></Label><LabelPlacement><LinePlacement/></LabelPlacement>
        <Fill><CssParameter name='fill'>#ff0000</CssParameter></Fill>{options}</TextSymbolizer>
        """;
}
