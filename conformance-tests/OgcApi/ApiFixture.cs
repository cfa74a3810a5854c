using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using SkiaSharp;
using static Heimdall.ConformanceTests.Wms.Maps;

namespace Heimdall.ConformanceTests.OgcApi;

internal sealed record Spot(int Id, double? X, double? Y, string Name, int? Beds, DateTime? Seen);

/// <summary>The layers that the tests of OGC API, tiles and portals share, loaded once.</summary>
internal abstract class ApiFixture
{
    protected const string Collections = "ogcapi/collections";
    protected const string SpotItems = Collections + "/api_spots/items";
    protected const string Crs84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";
    protected const string Epsg = "http://www.opengis.net/def/crs/EPSG/0/";
    protected const string Hostile = "<script>alert(\"x\")</script> & 🔥";
    protected const string LongName = "a_field_whose_name_is_longer_than_any_column_of_postgresql_can_have";

    /// <summary>The zoom, row and column of the Web Mercator tile that holds both of api_fire's squares.</summary>
    protected const string FireTile = "WebMercatorQuad/10/378/520";

    protected const string FireMap = Collections + "/api_fire/map/tiles/" + FireTile;

    protected static readonly IReadOnlyList<Spot> Spots =
    [
        .. Enumerable.Range(1, 30).Select(id => new Spot(id, 2.8 + (id / 128.0), 42.5 - (id / 256.0), $"Spot {id}", id % 7 == 0 ? null : id % 4, new DateTime(2024, 7, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(3 * id))),
        new(31, 179, 66, "West of the line", 9, null),
        new(32, -179, 67, "East of the line", 9, null),
        new(33, 10, 90, "North pole", 9, null),
        new(34, 10, -90, "South pole", 9, null),
        new(35, null, null, Hostile, 9, null),
    ];

    private static readonly Lazy<Task<Server>> Loaded = new(LoadLayersAsync);

    protected Server Server { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task Load() => Server = await Loaded.Value;

    protected static string Escape(string text) => Uri.EscapeDataString(text);

    protected static List<int> IdsIn(JsonNode page) => [.. page["features"]!.AsArray().Select(feature => int.Parse(((string)feature!["id"]!).Split('.')[1], null))];

    protected static string? LinkIn(JsonNode document, string relation) =>
        (string?)document["links"]!.AsArray().FirstOrDefault(link => ((string)link!["rel"]!).Split('/')[^1] == relation)?["href"];

    protected static string? Header(HttpResponseMessage response, string name) =>
        response.Headers.NonValidated.TryGetValues(name, out var values) || response.Content.Headers.NonValidated.TryGetValues(name, out values) ? values.ToString() : null;

    /// <summary>The colours of <see cref="FireTile"/> in the middle of the first square and of the second.</summary>
    protected static (SKColor First, SKColor Second) SquaresIn(SKBitmap tile) => (tile.GetPixel(16, 77), tile.GetPixel(45, 126));

    /// <summary>The server hears of a command's change a moment after it is made.</summary>
    protected static async Task EventuallyAsync(Func<Task<bool>> holds)
    {
        for (var tries = 0; !await holds(); tries++)
        {
            Assert.That(tries, Is.LessThan(400), "The server did not follow a change.");
            await Task.Delay(50);
        }
    }

    protected async Task<HttpResponseMessage> SendAsync(string address, params (string Name, string Value)[] headers) => await SendAsync(new HttpRequestMessage(HttpMethod.Get, address), headers);

    protected async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, params (string Name, string Value)[] headers)
    {
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await Server.Anonymous.SendAsync(request);
    }

    protected async Task<JsonNode> JsonAsync(string address, HttpStatusCode status = HttpStatusCode.OK)
    {
        using var response = await SendAsync(address);
        var text = await response.Content.ReadAsStringAsync();
        Assert.That(response.StatusCode, Is.EqualTo(status), $"{address}\n{text}");
        return JsonNode.Parse(text)!;
    }

    protected async Task<SKBitmap> TileAsync(string address) => SKBitmap.Decode(await Server.Anonymous.GetByteArrayAsync(address));

    private static async Task<Server> LoadLayersAsync()
    {
        var spots = JsonSerializer.Serialize(
            new
            {
                type = "FeatureCollection",
                features = Spots.Select(spot => new
                {
                    type = "Feature",
                    geometry = spot.X is null ? null : new { type = "Point", coordinates = new[] { spot.X, spot.Y } },
                    properties = new { spot.Name, spot.Beds, spot.Seen },
                }),
            },
            JsonSerializerOptions.Web);
        string[] shapes =
        [
            "POLYGON((3730000 2180000,3730010 2180000,3730010 2180010,3730000 2180000));2024-07-01;1.5;7",
            "LINESTRING(3730100 2180000,3730105 2180005);2024-07-02;2.00000001;8",
            "GEOMETRYCOLLECTION(POINT(3731000 2181000),MULTIPOLYGON(((3732000 2180000,3735000 2180000,3735000 2183000,3732000 2180000))));2024-07-03;;9",
        ];
        await Task.WhenAll(
            ImportAsync(Scratch.Write("api_spots.geojson", spots), "--time-field", "seen"),
            LoadAsync("api_shapes", $"day;depth;{LongName}", shapes, "--crs", "EPSG:3035"),
            LoadAsync(
                "api_fire",
                "time",
                [$"{Square(2.82, 42.46, 2.85, 42.49)};2024-07-01T10:00:00Z", $"{Square(2.86, 42.41, 2.89, 42.44)};2024-07-02T10:00:00Z"],
                ["--time-field", "time", "--style", Sld("blue", Filled("#0000ff"))]),
            ImportAsync(Scratch.Write("api_grid.asc", "ncols 1\nnrows 1\nxllcorner 2.82\nyllcorner 42.46\ncellsize 0.03\n1.5\n")),
            RunAsync("import", Scratch.Write("api_table.csv", "code,people\n007,1\n008,2\n"), "--public"),
            RunAsync("import", Scratch.Write("api_secret.csv", "lon,lat,informant\n2.835,42.475,x\n")));
        await RunAsync("style", "set", "api_fire", Sld("red", Filled("#ff0000")));

        // An import makes times of a time field's dates. A table served in place keeps them, as this one now does.
        var server = await Shared.ServerAsync();
        await server.Site.SqlAsync("UPDATE heimdall.layers SET time_field = 'day', version = DEFAULT WHERE name = 'api_shapes'");
        await RunAsync("assess", "--name", "api_impact", "--hazard", "api_fire", "--assets", "spots=api_spots");
        await EventuallyAsync(async () => (await server.Anonymous.GetAsync($"{Collections}/api_impact")).IsSuccessStatusCode);
        return server;
    }
}
