namespace Heimdall.Benchmarks;

/// <summary>A million invented building footprints in villages, in Web Mercator, the same in every run.</summary>
internal static class Villages
{
    public const int Buildings = 1_000_000;

    /// <summary>The side of a tile at zoom 15, which holds most of a village.</summary>
    public const double TileMetres = 2 * HalfWorld / (1 << Zoom);

    public const int Zoom = 15;

    private const double HalfWorld = 20_037_508.342789244;
    private const int Count = 300;
    private const int PlotsAcross = 64;
    private const double PlotMetres = 19.6;

    private static readonly string[] Uses = ["house", "house", "house", "flats", "shop", "barn"];

    /// <summary>Each village is centred on a tile of its own.</summary>
    public static IReadOnlyList<(int Column, int Row)> Tiles { get; } = PickTiles();

    public static (double X, double Y) CentreOf((int Column, int Row) tile) => (((tile.Column + 0.5) * TileMetres) - HalfWorld, HalfWorld - ((tile.Row + 0.5) * TileMetres));

    /// <summary>Rectangles at all angles, and one in four L-shaped.</summary>
    public static void WriteGeoJson(string path)
    {
        var random = new Random(2);
        using var file = new StreamWriter(path);
        file.Write("""{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:3857"}},"features":[""");
        for (var (village, written) = (0, 0); village < Count; village++)
        {
            var centre = CentreOf(Tiles[village]);
            var plots = Enumerable.Range(0, PlotsAcross * PlotsAcross).ToArray();
            random.Shuffle(plots);
            foreach (var plot in plots.Take((Buildings * (village + 1) / Count) - written))
            {
                var (x, y) = (centre.X + (((plot % PlotsAcross) - 31.5) * PlotMetres), centre.Y + (((plot / PlotsAcross) - 31.5) * PlotMetres));
                var (w, d, (sin, cos)) = (4 + (3 * random.NextDouble()), 4 + (3 * random.NextDouble()), Math.SinCos(random.NextDouble() * Math.PI));
                (double U, double V)[] corners = random.Next(4) == 0 ? [(-w, -d), (w, -d), (w, 0), (0, 0), (0, d), (-w, d), (-w, -d)] : [(-w, -d), (w, -d), (w, d), (-w, d), (-w, -d)];
                var ring = string.Join(',', corners.Select(c => $"[{x + (c.U * cos) - (c.V * sin):F2},{y + (c.U * sin) + (c.V * cos):F2}]"));
                file.Write(written++ == 0 ? "\n" : ",\n");
                file.Write($$$"""{"type":"Feature","properties":{"village":"Village {{{village}}}","use":"{{{Uses[random.Next(Uses.Length)]}}}","residents":{{{random.Next(7)}}}},"geometry":{"type":"Polygon","coordinates":[[{{{ring}}}]]}}""");
            }
        }

        file.Write("\n]}\n");
    }

    private static (int, int)[] PickTiles()
    {
        var tiles = Enumerable.Range(0, 50 * 50).Select(i => (16_500 + (i % 50 * 3), 12_050 + (i / 50 * 3))).ToArray();
        new Random(1).Shuffle(tiles);
        return tiles[..Count];
    }
}
