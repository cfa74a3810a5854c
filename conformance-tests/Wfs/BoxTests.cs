namespace Heimdall.ConformanceTests.Wfs;

/// <summary>A box in any CRS must select the points that lie in it when they are fetched in that CRS.</summary>
internal sealed class BoxTests : WfsFixture
{
    private const double HalfWorld = 20_037_508.342789244;

    private static readonly Dictionary<string, (int Crs, double West, double South, double East, double North)> Layers = new()
    {
        ["wfs_utm"] = (25831, 300e3, 4500e3, 700e3, 4900e3),
        ["wfs_fiji"] = (32760, 600e3, 7900e3, 1000e3, 8300e3),
        ["wfs_pole"] = (3413, -1500e3, -1500e3, 1500e3, 1500e3),
        ["wfs_europe"] = (3035, 2500e3, 1500e3, 6000e3, 5000e3),
        ["wfs_web"] = (3857, -20e6, -19e6, 20e6, 19e6),
        ["wfs_world"] = (4326, -180, -85, 180, 85),
    };

    [OneTimeSetUp]
    public static Task LoadPoints() => Task.WhenAll(Layers.Select(layer =>
    {
        var (random, (crs, west, south, east, north)) = (new Random(3), layer.Value);
        var rows = Enumerable.Range(0, 400).Select(_ => $"a,POINT ({west + (random.NextDouble() * (east - west))} {south + (random.NextDouble() * (north - south))})\n");
        return ImportAsync(layer.Key, "csv", "label,wkt\n" + string.Concat(rows), "--public", "--crs", $"EPSG:{crs}");
    }));

    [Test]
    public async Task Boxes_of_every_size_and_place([ValueSource(nameof(LayerNames))] string layer, [Values(4326, 3857)] int crs)
    {
        var (random, points) = (new Random(4), await PointsAsync(layer, crs));
        var (edge, top) = crs == 4326 ? (180, 90) : (HalfWorld, HalfWorld);
        List<double[]> boxes =
        [
            [-edge, -top, edge, top], [-edge * 3, -top * 2, edge * 3, top * 2], [edge * 0.995, -top, -edge * 0.995, top], [edge * 0.99, -top, edge * 1.005, top],
            [-edge * 0.98, -top * 0.7, -edge * 0.9, -top * 0.3], [edge * 0.45, -top * 0.1, edge * 0.6, top * 0.1], [-edge, top * 0.9, edge, top],
        ];
        for (var i = 0; i < 14; i++)
        {
            var (centre, size) = (points[random.Next(points.Count)], edge * Math.Pow(10, -3 * random.NextDouble()));
            boxes.Add([centre.X - (size * random.NextDouble()), centre.Y - (size * random.NextDouble()), centre.X + (size * random.NextDouble()), centre.Y + (size * random.NextDouble())]);
        }

        foreach (var box in boxes)
        {
            var east = box[2] < box[0] ? box[2] + (2 * edge) : box[2];
            var inside = points.Where(p => p.Y >= box[1] && p.Y <= box[3] && new[] { p.X - (2 * edge), p.X, p.X + (2 * edge) }.Any(x => x >= box[0] && x <= east));
            var query = $"TYPENAMES={layer}&BBOX={string.Join(',', box)},EPSG:{crs}";
            Assert.That(await IdsAsync(query), Is.EqualTo(inside.Select(point => point.Id)), query);
        }
    }

    [TestCase("wfs_world", 3413, -3e6, -3e6, 3e6, 3e6)]
    [TestCase("wfs_web", 3413, -3e6, -3e6, 3e6, 3e6)]
    [TestCase("wfs_world", 3832, 1e6, -5e6, 6e6, 5e6)]
    [TestCase("wfs_utm", 3035, -1e8, -1e8, 1e8, 1e8)]
    [TestCase("wfs_utm", 3035, -1.7e308, -1.7e308, 1.7e308, 1.7e308)]
    [TestCase("wfs_utm", 4326, -1.7e308, -1.7e308, 1.7e308, 1.7e308)]
    [TestCase("wfs_utm", 32631, -1e9, 4.7e6, 5e5, 1e9)]
    public async Task Projected_boxes_over_a_pole_the_antimeridian_or_their_own_edge(string layer, int crs, double west, double south, double east, double north)
    {
        var inside = (await PointsAsync(layer, crs)).Where(p => p.X >= west && p.X <= east && p.Y >= south && p.Y <= north).Select(point => point.Id).ToList();
        Assert.That(await IdsAsync($"TYPENAMES={layer}&BBOX={Escape($"{west},{south},{east},{north}")},EPSG:{crs}"), Is.Not.Empty.And.EqualTo(inside));
    }

    [Test]
    public async Task An_area_across_the_antimeridian_is_found_there_and_nowhere_else()
    {
        await ImportAsync("wfs_reef", "csv", "label,wkt\na,\"POLYGON ((700000 8000000,950000 8000000,950000 8200000,700000 8200000,700000 8000000))\"\n", "--public", "--crs", "EPSG:32760");
        Assert.That(await IdsAsync("TYPENAMES=wfs_reef&BBOX=-17.2,179.9,-17.1,-179.9," + LatLon), Has.Count.EqualTo(1));
        Assert.That(await IdsAsync("TYPENAMES=wfs_reef&BBOX=-90,-170,90,170," + LatLon), Is.Empty);
        Assert.That(await IdsAsync("TYPENAMES=wfs_reef&CQL_FILTER=WITHIN(geometry, BBOX(170, -30, -170, 0, 'EPSG:4326'))"), Has.Count.EqualTo(1));
    }

    [Test]
    public async Task A_box_tests_the_geometry_and_not_its_bounds()
    {
        Assert.That(await IdsAsync("TYPENAMES=wfs_plots&BBOX=490400,4696400,490500,4696500"), Is.Empty);
        Assert.That(await IdsAsync("TYPENAMES=wfs_plots&BBOX=490500,4695000,490600,4696000"), Is.EqualTo(new[] { "wfs_plots.1" }));
    }

    [Test]
    public async Task A_geometry_as_it_was_served_in_another_crs_finds_its_feature()
    {
        var polygon = (await XmlAsync($"{Features}&RESOURCEID=wfs_plots.2&SRSNAME={LatLon}")).Descendants(Gml + "Polygon").Single();
        var filter = Fes($"<_Equals><_ValueReference>geometry</_ValueReference>{polygon}</_Equals>");
        Assert.That(await IdsAsync($"TYPENAMES=wfs_plots&FILTER={Escape(filter)}"), Is.EqualTo(new[] { "wfs_plots.2" }));
        var (id, x, y) = (await PointsAsync("wfs_utm", 4326))[7];
        Assert.That(await IdsAsync($"TYPENAMES=wfs_utm&BBOX={x},{y},{x},{y},EPSG:4326"), Is.EqualTo(new[] { id }));
    }

    private static string[] LayerNames() => [.. Layers.Keys];

    private async Task<List<(string Id, double X, double Y)>> PointsAsync(string layer, int crs) =>
    [
        .. (await JsonAsync($"TYPENAMES={layer}&SRSNAME=EPSG:{crs}"))["features"]!.AsArray()
            .Select(feature => ((string)feature!["id"]!, (double)feature["geometry"]!["coordinates"]![0]!, (double)feature["geometry"]!["coordinates"]![1]!)),
    ];
}
