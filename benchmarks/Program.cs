using Heimdall.Benchmarks;

Dictionary<string, Func<Arena, Task>> benchmarks = new()
{
    ["maps"] = MapBenchmarks.GetMapAsync,
    ["tiles"] = MapBenchmarks.CachedTileAsync,
    ["features"] = FeatureBenchmarks.GetFeatureAsync,
    ["paging"] = FeatureBenchmarks.PagingAsync,
    ["streaming"] = FeatureBenchmarks.StreamingAsync,
    ["impact"] = ImpactBenchmarks.AgainstPostGisAsync,
    ["scaling"] = ImpactBenchmarks.ScalingAsync,
    ["grid"] = ImpactBenchmarks.LargeGridAsync,
    ["match"] = MatchBenchmarks.AgainstSqlAsync,
    ["sensors"] = SensorBenchmarks.AllAsync,
    ["alerts"] = AlertBenchmarks.BroadcastAsync,
};

if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Usage: heimdall bench [{string.Join(" | ", benchmarks.Keys)}]...");
    return 1;
}

await using var arena = new Arena();
await arena.StartAsync(withMapServer: args.Length == 0 || args.Except(["match", "sensors", "alerts"]).Any());
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    await benchmarks[name](arena);
}

return 0;
