namespace Heimdall.Benchmarks;

/// <summary>Measures two things turn about, so that whatever else the machine does falls on both alike.</summary>
internal static class Contest
{
    /// <summary>The medians of several rounds, after one that warms both up and does not count.</summary>
    public static async Task<(double First, double Second)> MediansAsync(int rounds, Func<Task<double>> first, Func<Task<double>> second)
    {
        var results = new List<(double First, double Second)>();
        for (var round = 0; round <= rounds; round++)
        {
            results.Add((await first(), await second()));
        }

        return (Median(results[1..].ConvertAll(result => result.First)), Median(results[1..].ConvertAll(result => result.Second)));
    }

    public static void Report(string what, string figures, string verdict, bool isMet) => Console.WriteLine($"{what}\n  {figures}\n  {verdict}: {(isMet ? "met" : "MISSED")}\n");

    public static void Report(string what, string unit, (double Heimdall, double MapServer) rates, double target) => Report(
        what,
        $"Heimdall {rates.Heimdall:N0} {unit}, MapServer {rates.MapServer:N0} {unit}",
        $"{rates.Heimdall / rates.MapServer:F1} times; the target is {target}",
        rates.Heimdall >= target * rates.MapServer);

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
