using System.Diagnostics;

namespace Heimdall.Benchmarks;

internal static class MapBenchmarks
{
    private const int Rounds = 5;
    private const int LeastMapBytes = 20_000;
    private static readonly TimeSpan RoundTime = TimeSpan.FromSeconds(4);

    public static async Task GetMapAsync(Arena arena)
    {
        var boxes = string.Join(',', Enumerable.Range(0, 100).Select(n => $"(ST_MakeEnvelope({BoxOf(n)}, 3857))"));
        var buildings = await Arena.SqlAsync($"SELECT count(*) / 100 FROM {arena.Table}, (VALUES {boxes}) AS map (box) WHERE geom && box");
        var sizes = new List<int>();
        foreach (var (name, address) in new[] { ("heimdall", arena.Heimdall), ("mapserver", arena.MapServer) })
        {
            var sample = await arena.Http.GetByteArrayAsync(GetMap(address, BoxOf(-1)));
            await File.WriteAllBytesAsync(Path.Combine(Arena.Samples, name + ".png"), sample);
            sizes.Add(sample.Length / 1000);
        }

        var (ours, theirs) = (0, 0);
        var rates = await Contest.MediansAsync(
            Rounds,
            () => RateAsync(arena, () => GetMap(arena.Heimdall, BoxOf(Interlocked.Increment(ref ours)))),
            () => RateAsync(arena, () => GetMap(arena.MapServer, BoxOf(Interlocked.Increment(ref theirs)))));
        Contest.Report($"GetMap, 256 px, {buildings} buildings filled and outlined, {Arena.Clients} clients, no box repeated ({sizes[0]} and {sizes[1]} kB)", "maps/s", rates, 2.5);
    }

    public static async Task CachedTileAsync(Arena arena)
    {
        var next = 0;
        (int Column, int Row) Tile() => Villages.Tiles[Interlocked.Increment(ref next) % 100];
        var rates = await Contest.MediansAsync(
            Rounds,
            () => RateAsync(arena, () => GetTile(arena.Heimdall, Tile())),
            () => RateAsync(arena, () => GetMap(arena.MapServer, Around(Villages.CentreOf(Tile())))));
        Contest.Report($"100 cached WMTS tiles against MapServer drawing them, {Arena.Clients} clients", "tiles/s", rates, 50);
    }

    /// <summary>The nth box lies over a village, up to 100 m off its centre.</summary>
    private static string BoxOf(int n)
    {
        var random = new Random(n + 2);
        var (x, y) = Villages.CentreOf(Villages.Tiles[(n + 1) % Villages.Tiles.Count]);
        return Around((x + (200 * (random.NextDouble() - 0.5)), y + (200 * (random.NextDouble() - 0.5))));
    }

    private static string Around((double X, double Y) centre)
    {
        const double Half = Villages.TileMetres / 2;
        return $"{centre.X - Half},{centre.Y - Half},{centre.X + Half},{centre.Y + Half}";
    }

    private static string GetMap(string address, string box) =>
        $"{address}/wms?SERVICE=WMS&VERSION=1.3.0&REQUEST=GetMap&LAYERS=buildings&STYLES=&CRS=EPSG:3857&BBOX={box}&WIDTH=256&HEIGHT=256&FORMAT=image/png&TRANSPARENT=TRUE";

    private static string GetTile(string address, (int Column, int Row) tile) =>
        $"{address}/wmts?SERVICE=WMTS&VERSION=1.0.0&REQUEST=GetTile&LAYER=buildings&STYLE=buildings&FORMAT=image/png"
        + $"&TILEMATRIXSET=WebMercatorQuad&TILEMATRIX={Villages.Zoom}&TILEROW={tile.Row}&TILECOL={tile.Column}";

    /// <summary>Images a second. One that is blank or an error ends the benchmark.</summary>
    private static async Task<double> RateAsync(Arena arena, Func<string> nextAddress)
    {
        var (clock, done) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(Enumerable.Range(0, Arena.Clients).Select(async _ =>
        {
            var buffer = new byte[1 << 18];
            while (clock.Elapsed < RoundTime)
            {
                var address = nextAddress();
                await using var image = await arena.Http.GetStreamAsync(address);
                var length = await image.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
                if (length < LeastMapBytes || !buffer.AsSpan(1).StartsWith("PNG"u8))
                {
                    throw new InvalidOperationException($"{address} gave no map of buildings.");
                }

                Interlocked.Increment(ref done);
            }
        }));
        return done / clock.Elapsed.TotalSeconds;
    }
}
