using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using SkiaSharp;

namespace Heimdall.ConformanceTests.Wms;

/// <summary>Loads layers into the shared server and asks it for maps.</summary>
internal static class Maps
{
    public const string GetMap = "wms?VERSION=1.3.0&REQUEST=GetMap&FORMAT=image/png&TRANSPARENT=TRUE&WIDTH=100&HEIGHT=100&CRS=CRS:84&";
    public const string GetFeatureInfo = "wms?VERSION=1.3.0&REQUEST=GetFeatureInfo&WIDTH=100&HEIGHT=100&CRS=CRS:84&";
    public const string GetCapabilities = "wms?SERVICE=WMS&REQUEST=GetCapabilities";

    /// <summary>A tenth of a degree each way: a pixel is 0.001°.</summary>
    public const string Valley = "BBOX=2.8,42.4,2.9,42.5";

    public static XNamespace Ns { get; } = "http://www.opengis.net/wms";

    /// <summary>Each row is a WKT geometry and its values, with semicolons between.</summary>
    public static Task LoadAsync(string name, string fields, string[] rows, params string[] options) =>
        ImportAsync(Scratch.Write($"{name}.csv", string.Join('\n', rows.Prepend($"WKT;{fields}"))), options);

    public static Task ImportAsync(string path, params string[] options) =>
        RunAsync(["import", path, "--public", .. options.Contains("--crs") ? [] : new[] { "--crs", "EPSG:4326" }, .. options]);

    public static async Task<Outcome> RunAsync(params string[] arguments) => (await Shared.RunAsync(arguments)).Succeeded();

    public static string Square(double west, double south, double east, double north) =>
        $"POLYGON(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))";

    public static string Sld(string name, params string[] rules) => Scratch.Write($"{name}.sld", Document(rules));

    /// <summary>The parameter that sends a style with a request.</summary>
    public static string Sent(params string[] rules) => "SLD_BODY=" + Uri.EscapeDataString(Document(rules));

    public static string Document(string[] rules) => $"""
        <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
        <NamedLayer><Name>any</Name><UserStyle><FeatureTypeStyle>
        {string.Concat(rules.Select(rule => $"<Rule>{rule}</Rule>\n"))}
        </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>
        """;

    public static string Filled(string colour) => $"<PolygonSymbolizer><Fill><CssParameter name='fill'>{colour}</CssParameter></Fill></PolygonSymbolizer>";

    public static async Task<HttpResponseMessage> GetAsync(string address) => await (await Shared.ServerAsync()).Anonymous.GetAsync(address);

    public static async Task<string> TextAsync(string address) => await (await SucceededAsync(address)).ReadAsStringAsync();

    public static async Task<SKBitmap> ImageAsync(string address) => SKBitmap.Decode(await (await SucceededAsync(address)).ReadAsByteArrayAsync());

    /// <summary>A later parameter replaces one of the defaults.</summary>
    public static Task<SKBitmap> DrawAsync(string parameters) => ImageAsync(GetMap + parameters);

    public static async Task<List<JsonNode>> IdentifyAsync(string layer, string parameters) =>
        [.. JsonNode.Parse(await TextAsync($"{GetFeatureInfo}INFO_FORMAT=application/json&LAYERS={layer}&QUERY_LAYERS={layer}&{parameters}"))!["features"]!.AsArray().Select(feature => feature!["properties"]!)];

    /// <summary>The names of all that is in the middle of the valley, in alphabetical order.</summary>
    public static async Task<string> NamesAtAsync(string layer, string parameters) =>
        string.Join(' ', (await IdentifyAsync(layer, $"{Valley}&I=50&J=50&FEATURE_COUNT=100&{parameters}")).Select(feature => (string?)feature["name"]).Order());

    public static async Task<string> WarningAsync(string address)
    {
        using var response = (await GetAsync(address)).EnsureSuccessStatusCode();
        return response.Headers.NonValidated.TryGetValues("Warning", out var warning) ? warning.ToString() : "";
    }

    /// <summary>Eight tiles must make the map of their whole, which must have red labels.</summary>
    public static async Task AssertTilesJoinAsync(string layers)
    {
        using var whole = await DrawAsync($"{layers}&BBOX=2.8,42.4,3.2,42.6&WIDTH=400&HEIGHT=200");
        Assert.That(whole.Pixels.Count(pixel => pixel is { Red: > 200, Green: < 100 }), Is.GreaterThan(300), "labels");
        for (var i = 0; i < 8; i++)
        {
            var (column, row) = (i % 4, i / 4);
            using var tile = await DrawAsync($"{layers}&BBOX={2.8 + (column / 10.0)},{42.5 - (row / 10.0)},{2.9 + (column / 10.0)},{42.6 - (row / 10.0)}");
            var unlike = tile.Pixels.Index().Count(pixel => whole.GetPixel((100 * column) + (pixel.Index % 100), (100 * row) + (pixel.Index / 100)) is var same
                && Math.Abs(same.Alpha - pixel.Item.Alpha) + (Math.Abs((same.Red * same.Alpha) - (pixel.Item.Red * pixel.Item.Alpha)) / 255) > 128);
            Assert.That(unlike, Is.LessThan(4), $"tile {i}");
        }
    }

    /// <summary>The exception in a valid report, sent with the status 400.</summary>
    public static async Task<XElement> RefusalAsync(string address)
    {
        using var response = await GetAsync(address);
        var report = await response.Content.ReadAsStringAsync();
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest), report);
        await OfficialSchemas.ValidateAsync(report, "wms-1.3-exceptions");
        return XElement.Parse(report).Elements().Single();
    }

    public static XElement? LayerIn(string capabilities, string name) =>
        XElement.Parse(capabilities).Descendants(Ns + "Layer").SingleOrDefault(layer => layer.Element(Ns + "Name")?.Value == name);

    /// <summary>The smallest rectangle around all that is not transparent.</summary>
    public static SKRectI Inked(this SKBitmap image)
    {
        var inked = image.Pixels.Index().Where(pixel => pixel.Item.Alpha > 0).Select(pixel => (X: pixel.Index % image.Width, Y: pixel.Index / image.Width)).ToList();
        return inked.Count == 0 ? SKRectI.Empty : new(inked.Min(pixel => pixel.X), inked[0].Y, inked.Max(pixel => pixel.X) + 1, inked[^1].Y + 1);
    }

    private static async Task<HttpContent> SucceededAsync(string address)
    {
        var response = await GetAsync(address);
        return response.IsSuccessStatusCode ? response.Content : throw new AssertionException($"{address}\n{await response.Content.ReadAsStringAsync()}");
    }
}
