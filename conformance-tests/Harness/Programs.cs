using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Heimdall.ConformanceTests.Harness;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public Outcome Succeeded() => ExitCode == 0 ? this : throw new AssertionException($"The program ended with {ExitCode}:\n{Output}\n{Errors}");

    /// <summary>The message of a clean refusal; a success or a crash fails the test.</summary>
    public string Refusal() => ExitCode == 1 && Errors.Contains("Error: ", StringComparison.Ordinal) && !Errors.Contains("   at ", StringComparison.Ordinal)
        ? Errors
        : throw new AssertionException($"A clean refusal was expected, but the program ended with {ExitCode}:\n{Output}\n{Errors}");
}

/// <summary>Runs Heimdall and the real clients as processes.</summary>
internal static class Programs
{
    public static Task<Outcome> RunAsync(string program, params string[] arguments) => RunAsync(new ProcessStartInfo(program, arguments));

    /// <summary>A script from <c>Clients/</c> under the system's Python, which has QGIS, GDAL and OWSLib.</summary>
    public static Task<Outcome> PythonAsync(string script, params string[] arguments)
    {
        var start = new ProcessStartInfo("/usr/bin/python3", ["-B", Path.Combine(Checkout.Root, "conformance-tests", "Clients", script), .. arguments]);
        start.Environment["QT_QPA_PLATFORM"] = "offscreen";

        // QGIS must neither read nor write the settings and caches of whoever runs the tests.
        start.Environment["HOME"] = start.Environment["XDG_RUNTIME_DIR"] = Scratch.NewFolder();
        return RunAsync(start);
    }

    public static async Task<Outcome> RunAsync(ProcessStartInfo start, string input = "")
    {
        using var process = Start(start);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var watchdog = deadline.Token.Register(() => process.Kill());
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, await output, await errors);
    }

    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start)!;
    }
}
