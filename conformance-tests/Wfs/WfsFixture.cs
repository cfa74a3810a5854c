using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed record Place(int Id, double X, double Y, string Name, string? Kind, int? Beds, double? Depth, bool Open, DateOnly Day, DateTime Seen);

/// <summary>The layers that the WFS tests share, loaded once, and the ways to ask for them.</summary>
internal abstract class WfsFixture
{
    protected const string Root = "wfs?SERVICE=WFS&VERSION=2.0.0";
    protected const string Features = Root + "&REQUEST=GetFeature";
    protected const string AllPlaces = "TYPENAMES=heimdall:wfs_places";
    protected const string LatLon = "urn:ogc:def:crs:EPSG::4326";
    protected const string OddText = "a<b>&\"c\" ]]> \\ \r\n\t\u0001\uFFFF 🔥";

    protected static readonly XNamespace Wfs = "http://www.opengis.net/wfs/2.0";
    protected static readonly XNamespace Ows = "http://www.opengis.net/ows/1.1";
    protected static readonly XNamespace Gml = "http://www.opengis.net/gml/3.2";
    protected static readonly XNamespace Own = "urn:heimdall:features";

    protected static readonly IReadOnlyList<Place> Places = MakePlaces();

    protected static readonly string[] MixedShapes =
    [
        "POINT (1 2)", "LINESTRING (0 0,1.5 1)", "POLYGON ((0 0,9 0,9 9,0 9,0 0),(1 1,1 2,2 2,1 1))", "MULTIPOINT ((1 2),(3 4))",
        "MULTILINESTRING ((0 0,1 1),(2 2,3 3))", "MULTIPOLYGON (((0 0,1 0,1 1,0 0)),((5 5,6 5,6 6,5 5)))",
        "GEOMETRYCOLLECTION (POINT (20 20),LINESTRING (30 30,31 31))",
    ];

    private static readonly Lazy<Task<Server>> Loaded = new(LoadAsync);

    protected Server Server { get; private set; } = null!;

    /// <summary>Who asks, unless a test says otherwise.</summary>
    protected virtual HttpClient Client => Server.Anonymous;

    [OneTimeSetUp]
    public async Task Load() => Server = await Loaded.Value;

    protected static string Escape(string text) => Uri.EscapeDataString(text);

    protected static string Fes(string inside) =>
        $"<fes:Filter xmlns:fes='http://www.opengis.net/fes/2.0' xmlns:gml='{Gml}'>{inside.Replace("<_", "<fes:", StringComparison.Ordinal).Replace("</_", "</fes:", StringComparison.Ordinal)}</fes:Filter>";

    protected static string Request(string operation, string inside, string attributes = "") =>
        $"<wfs:{operation} xmlns:wfs='{Wfs}' xmlns:fes='http://www.opengis.net/fes/2.0' xmlns:h='{Own}' service='WFS' version='2.0.0' {attributes}>{inside}</wfs:{operation}>";

    /// <summary>In any version's namespace.</summary>
    protected static IEnumerable<XElement> All(XElement root, string name) => root.Descendants().Where(element => element.Name.LocalName == name);

    protected static List<string> IdsIn(XElement collection) =>
        [.. collection.Descendants(Wfs + "member").Elements().Attributes(Gml + "id").Select(id => id.Value)];

    protected static List<string> IdsIn(JsonNode collection) => [.. collection["features"]!.AsArray().Select(feature => (string)feature!["id"]!)];

    protected static List<string> IdsOf(IEnumerable<Place> places) => [.. places.Select(place => $"wfs_places.{place.Id}")];

    protected static async Task ImportAsync(string name, string extension, string content, params string[] options) =>
        await ImportFileAsync(name, Scratch.Write($"{name}.{extension}", content), options);

    protected static async Task ImportFileAsync(string name, string path, params string[] options)
    {
        (await Shared.RunAsync(["import", path, .. options])).Succeeded();
        using var admin = (await Shared.ServerAsync()).As("admin", Shared.Password);

        // The server hears of a command's change a moment after it is made.
        async Task<string> AskAsync() => await (await admin.GetAsync($"{Root}&REQUEST=DescribeFeatureType&TYPENAMES={name}")).Content.ReadAsStringAsync();
        for (var tries = 0; tries < 200 && (await AskAsync()).Contains("There is no layer", StringComparison.Ordinal); tries++)
        {
            await Task.Delay(50);
        }
    }

    /// <summary>Runs a statement in which {0} is a layer's table, for contents that no file gives.</summary>
    protected static async Task AlterAsync(string layer, string statement)
    {
        var site = (await Shared.ServerAsync()).Site;
        var table = "heimdall_layers." + await site.SqlAsync($"SELECT table_name FROM heimdall.layers WHERE name = '{layer}'");
        await site.SqlAsync(string.Format(CultureInfo.InvariantCulture, statement, table) +
            $"; UPDATE heimdall.layers SET version = DEFAULT, feature_count = (SELECT count(*) FROM {table}) WHERE name = '{layer}'");
    }

    /// <summary>An address is fetched; a document is posted.</summary>
    protected async Task<string> TextAsync(string request, HttpStatusCode status = HttpStatusCode.OK, HttpClient? client = null)
    {
        using var response = await (request.StartsWith('<')
            ? (client ?? Client).PostAsync("wfs", new StringContent(request, Encoding.UTF8, "application/xml"))
            : (client ?? Client).GetAsync(request));
        var text = await response.Content.ReadAsStringAsync();
        Assert.That(response.StatusCode, Is.EqualTo(status), $"{request}\n{text}");
        return text;
    }

    protected async Task<XElement> XmlAsync(string request) => XElement.Parse(await TextAsync(request));

    protected async Task<JsonNode> JsonAsync(string query) => JsonNode.Parse(await TextAsync($"{Features}&OUTPUTFORMAT=geojson&{query}"))!;

    protected async Task<List<string>> IdsAsync(string query) => IdsIn(await XmlAsync($"{Features}&{query}"));

    /// <summary>Fetches a document, and validates it against the official schemas and the server's own for its features.</summary>
    protected async Task<XElement> ValidAsync(string request, HttpStatusCode status = HttpStatusCode.OK, string entry = "wfs-2.0")
    {
        var text = await TextAsync(request, status);
        var root = XElement.Parse(text);
        var schema = root.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "schemaLocation")?.Value.Split(' ').SkipWhile(part => part != Own).ElementAtOrDefault(1);
        await OfficialSchemas.ValidateAsync(text, entry, schema is null ? null : await TextAsync(schema));
        return root;
    }

    protected async Task<(string Code, string? Locator, string Text)> RefusalAsync(string request, HttpStatusCode status = HttpStatusCode.BadRequest, HttpClient? client = null)
    {
        var failure = All(XElement.Parse(await TextAsync(request, status, client)), "Exception").Single();
        return ((string)failure.Attribute("exceptionCode")!, (string?)failure.Attribute("locator"), failure.Value.Trim());
    }

    private static List<Place> MakePlaces()
    {
        var random = new Random(2);
        string?[] kinds = ["school", "School", "clinic", "càmping", "50%_(off)", null];
        var start = new DateTime(2024, 7, 1, 0, 0, 0, DateTimeKind.Utc);
        return [.. Enumerable.Range(1, 60).Select(id => new Place(
            id, 2.5 + random.NextDouble(), Math.Round(42 + random.NextDouble(), 6), $"Place {id}", kinds[id % kinds.Length], id % 7 == 0 ? null : random.Next(12),
            id % 5 == 0 ? null : random.Next(40) / 10.0, id % 2 == 0, new DateOnly(2024, 7, 1 + (id % 9)), start.AddHours(id)))];
    }

    private static async Task<Server> LoadAsync()
    {
        static string Collection(IEnumerable<(double X, double Y, object Values)> points) => JsonSerializer.Serialize(
            new { type = "FeatureCollection", features = points.Select(p => new { type = "Feature", geometry = new { type = "Point", coordinates = new[] { p.X, p.Y } }, properties = p.Values }) },
            JsonSerializerOptions.Web);
        var places = Collection(Places.Select(p => (p.X, p.Y, (object)new { p.Name, p.Kind, p.Beds, p.Depth, p.Open, p.Day, p.Seen })));
        var plots = Enumerable.Range(0, 5).Select(i => 490_000 + (i * 1000)).Select(x => $"p{x},\"POLYGON (({x} 4696000,{x + 500} 4696000,{x} 4696500,{x} 4696000))\"\n");
        var server = await Shared.ServerAsync();
        await Task.WhenAll(
            ImportAsync("wfs_places", "geojson", places, "--public"),
            ImportAsync("wfs_empty", "geojson", places, "--public", "--where", "EXCLUDE"),
            ImportAsync("wfs_secret", "csv", "lon,lat,informant\n1,2,x\n"),
            ImportAsync("wfs_plots", "csv", "owner,wkt\n" + string.Concat(plots), "--public", "--crs", "EPSG:25831"),
            ImportAsync("wfs_mixed", "csv", "label,wkt\n" + string.Concat(MixedShapes.Select(shape => $"x,\"{shape}\"\n")) + "none,\n", "--public", "--crs", "EPSG:4326"),
            ImportAsync("wfs_table", "csv", "code,2nd name,població\n007,a,1\n008,b,2\n", "--public"),
            ImportAsync("wfs_odd", "geojson", Collection(Enumerable.Range(0, 4).Select(i => (1e-7, -0.1 - 0.2, (object)new { text = OddText, level = 1.5 + i }))), "--public"));
        await AlterAsync("wfs_odd", "UPDATE {0} SET f2 = (ARRAY['NaN', 'Infinity', '-Infinity'])[fid]::float8 WHERE fid < 4; UPDATE {0} SET f1 = '', geom = 'SRID=4326;POINT EMPTY' WHERE fid = 4");
        return server;
    }
}
