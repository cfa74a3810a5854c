using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Heimdall.Benchmarks;

internal static partial class FeatureBenchmarks
{
    private const string Gml = "";
    private const string GeoJson = "&OUTPUTFORMAT=geojson";

    public static async Task GetFeatureAsync(Arena arena)
    {
        const int Count = 100_000;
        foreach (var (name, format, target) in new[] { ("GML 3.2", Gml, 3), ("GeoJSON", GeoJson, 4) })
        {
            var bytes = new Dictionary<string, long>();
            async Task<double> RateAsync(string address)
            {
                var clock = Stopwatch.StartNew();
                bytes[address] = await DownloadAsync(arena, GetFeature(address, $"{format}&COUNT={Count}"), Count);
                return Count / clock.Elapsed.TotalSeconds;
            }

            var rates = await Contest.MediansAsync(5, () => RateAsync(arena.Heimdall), () => RateAsync(arena.MapServer));
            Contest.Report($"GetFeature, {Count:N0} features as {name} ({bytes[arena.Heimdall] / 1e6:F0} and {bytes[arena.MapServer] / 1e6:F0} MB)", "features/s", rates, target);
        }
    }

    public static async Task PagingAsync(Arena arena)
    {
        const int PageSize = 1000;
        var first = GetFeature(arena.Heimdall, $"&COUNT={PageSize}");
        var (last, pages) = (first, 1);
        for (; NextLink().Match(await arena.Http.GetStringAsync(last)) is { Success: true } next; pages++)
        {
            last = WebUtility.HtmlDecode(next.Groups[1].Value);
        }

        async Task<double> MillisecondsAsync(string page)
        {
            var clock = Stopwatch.StartNew();
            await DownloadAsync(arena, page, PageSize);
            return clock.Elapsed.TotalMilliseconds;
        }

        var (atStart, atEnd) = await Contest.MediansAsync(101, () => MillisecondsAsync(first), () => MillisecondsAsync(last));
        Contest.Report(
            $"Paging by next links, {pages:N0} pages of {PageSize:N0}",
            $"first page {atStart:F1} ms, last page {atEnd:F1} ms",
            $"{atEnd / atStart:F1} times; the target is at most 2",
            atEnd <= 2 * atStart && pages * PageSize == Villages.Buildings);
    }

    /// <summary>On a server of its own, whose memory no earlier benchmark has grown.</summary>
    public static async Task StreamingAsync(Arena arena)
    {
        var (address, server) = await arena.ServeAsync();
        double Megabytes(string field) => double.Parse(
            File.ReadLines($"/proc/{server.Id}/status").First(line => line.StartsWith(field, StringComparison.Ordinal)).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)[1],
            System.Globalization.CultureInfo.InvariantCulture) / 1024;

        await DownloadAsync(arena, GetFeature(address, "&COUNT=10"), 10);
        var before = Megabytes("VmRSS");
        var bytes = await DownloadAsync(arena, GetFeature(address, Gml), Villages.Buildings) + await DownloadAsync(arena, GetFeature(address, GeoJson), Villages.Buildings);
        var rise = Megabytes("VmHWM") - before;
        Contest.Report($"Streaming all {Villages.Buildings:N0} features as GML, then as GeoJSON ({bytes / 1e6:N0} MB)", $"resident memory from {before:F0} MB to a peak of {before + rise:F0} MB", $"{rise:F0} MB more; the target is under 100", rise < 100);

        const string Busy = "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'heimdall' AND state <> 'idle'";
        string whileReading;
        await using (var stream = await arena.Http.GetStreamAsync(GetFeature(address, Gml)))
        {
            await stream.ReadExactlyAsync(new byte[1 << 20]);
            whileReading = await Arena.SqlAsync(Busy);
        }

        var clock = Stopwatch.StartNew();
        while (await Arena.SqlAsync(Busy) != "0" && clock.Elapsed.TotalSeconds < 10)
        {
            await Task.Delay(10);
        }

        Contest.Report("A client that hangs up after 1 MB", $"{whileReading} query running before, none after {clock.ElapsedMilliseconds} ms", "the query is freed", whileReading != "0" && clock.Elapsed.TotalSeconds < 10);
    }

    private static string GetFeature(string address, string more) => $"{address}/wfs?SERVICE=WFS&VERSION=2.0.0&REQUEST=GetFeature&TYPENAMES=buildings{more}";

    /// <summary>Reads a whole answer, and checks that it holds that many features: each names its village once.</summary>
    private static async Task<long> DownloadAsync(Arena arena, string address, int features)
    {
        var mark = Encoding.UTF8.GetBytes("Village ");
        var (buffer, kept, bytes, found) = (new byte[1 << 17], 0, 0L, 0);
        await using var stream = await arena.Http.GetStreamAsync(address);
        while (await stream.ReadAsync(buffer.AsMemory(kept)) is > 0 and var read)
        {
            var filled = buffer.AsMemory(0, kept + read);
            (bytes, found) = (bytes + read, found + filled.Span.Count(mark));
            kept = Math.Min(mark.Length - 1, filled.Length);
            filled[^kept..].CopyTo(buffer);
        }

        return found == features ? bytes : throw new InvalidOperationException($"{address} gave {found} features, not {features}.");
    }

    [GeneratedRegex(" next=\"([^\"]+)\"")]
    private static partial Regex NextLink();
}
