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

    public static string Sld(string name, params string[] rules) => Scratch.Write($"{name}.sld", $"""
        <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
        <NamedLayer><Name>any</Name><UserStyle><FeatureTypeStyle>
        {string.Concat(rules.Select(rule => $"<Rule>{rule}</Rule>\n"))}
        </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>
        """);

    public static string Filled(string colour) => $"<PolygonSymbolizer><Fill><CssParameter name='fill'>{colour}</CssParameter></Fill></PolygonSymbolizer>";

    public static async Task<HttpResponseMessage> GetAsync(string address) => await (await Shared.ServerAsync()).Anonymous.GetAsync(address);

    public static async Task<string> TextAsync(string address) => await (await SucceededAsync(address)).ReadAsStringAsync();

    public static async Task<SKBitmap> ImageAsync(string address) => SKBitmap.Decode(await (await SucceededAsync(address)).ReadAsByteArrayAsync());

    /// <summary>A later parameter replaces one of the defaults.</summary>
    public static Task<SKBitmap> DrawAsync(string parameters) => ImageAsync(GetMap + parameters);

    public static async Task<List<JsonNode>> IdentifyAsync(string layer, string parameters) =>
        [.. JsonNode.Parse(await TextAsync($"{GetFeatureInfo}INFO_FORMAT=application/json&LAYERS={layer}&QUERY_LAYERS={layer}&{parameters}"))!["features"]!.AsArray().Select(feature => feature!["properties"]!)];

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
