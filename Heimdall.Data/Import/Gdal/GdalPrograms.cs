using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Heimdall.Data.Programs;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;

namespace Heimdall.Data.Import.Gdal;

/// <summary>
/// Runs GDAL's programs on files that anyone may have made. GDAL picks a driver by a file's content, and some drivers (VRT, WFS)
/// open whatever that content names, so each run has all its drivers switched off but those it needs.
/// </summary>
internal sealed partial class GdalPrograms(Limits limits)
{
    private const int MaxMessages = 5;

    private static readonly Lazy<string[]> Drivers = new(() =>
    {
        Task<ProgramResult> List(string program) => ChildProcess.RunAsync(new(program, ["--formats"]), CancellationToken.None);
        return [.. Task.WhenAll(List("ogrinfo"), List("gdalinfo")).GetAwaiter().GetResult()
            .SelectMany(list => DriverLine().Matches(list.Output) is { Count: > 0 } lines ? lines : throw new SetupException($"GDAL does not list its drivers: {list.Errors}"))
            .Select(line => line.Groups[1].Value).Distinct()];
    });

    public async Task<string> IdentifyCrsAsync(string wkt, CancellationToken cancellation) =>
        (await ChildProcess.RunAsync(Capped("gdalsrsinfo", ["-o", "epsg", wkt], []), cancellation)).Output;

    /// <summary>The program's output, line by line. Any error that it reports fails the reading, even if the program carries on.</summary>
    public IEnumerable<string> Lines(string program, IEnumerable<string> arguments, string[] drivers, List<string> warnings, CancellationToken cancellation)
    {
        using var process = ChildProcess.Start(Capped(program, arguments, drivers));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(limits.GdalSeconds));
        using var watchdog = deadline.Token.Register(process.Kill);
        var messages = ReadMessagesAsync(process.StandardError);
        try
        {
            // A line that the program's death cut short is held back, so that the death is what gets reported.
            var line = process.StandardOutput.ReadLine();
            while (process.StandardOutput.ReadLine() is { } next)
            {
                yield return line!;
                line = next;
            }

            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            var (errors, others) = messages.GetAwaiter().GetResult();
            if (process.ExitCode != 0 || errors.Count > 0)
            {
                throw Failure(program, process.ExitCode, errors.Count > 0 ? errors : others, deadline.IsCancellationRequested);
            }

            warnings.AddRange(others.Select(message => $"GDAL: {message}"));
            yield return line ?? "";
        }
        finally
        {
            process.Kill();
        }
    }

    private static async Task<(List<string> Errors, List<string> Others)> ReadMessagesAsync(StreamReader output)
    {
        var (errors, others) = (new List<string>(), new List<string>());
        while (await output.ReadLineAsync() is { } line)
        {
            var (list, message) = (line.StartsWith("ERROR", StringComparison.Ordinal) ? errors : others, Severity().Replace(line, "").Trim());
            if (list.Count < MaxMessages && message.Length > 0 && !list.Contains(message))
            {
                list.Add(message[..Math.Min(message.Length, 300)]);
            }
        }

        return (errors, others);
    }

    private Exception Failure(string program, int exitCode, List<string> messages, bool isLate) =>
        isLate ? new InputException($"GDAL did not finish reading it in {limits.GdalSeconds:N0} s, the limit gdalSeconds of the configuration.")
        : exitCode is 126 or 127 ? new SetupException($"The program {program} could not be run. Is GDAL installed, and is gdalMegabytes enough for it to start? {messages.FirstOrDefault()}")
        : new InputException(
            $"It is damaged, or not what its name says. GDAL reports: {messages.FirstOrDefault() ?? "that it cannot open it."}"
            + (exitCode > 128 ? $" It may need more than the {limits.GdalMegabytes:N0} MB that gdalMegabytes in the configuration allows." : ""));

    private ProcessStartInfo Capped(string program, IEnumerable<string> arguments, string[] drivers)
    {
        var start = new ProcessStartInfo("prlimit", [$"--data={(long)limits.GdalMegabytes << 20}", $"--cpu={limits.GdalSeconds + 1L}", "--core=0", "--", program, .. arguments])
        {
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["GDAL_SKIP"] = string.Join(',', Drivers.Value.Except(drivers));
        start.Environment["GDAL_CACHEMAX"] = $"{Math.Clamp(limits.GdalMegabytes / 4, 1, 1024)}";
        start.Environment["CPL_VSIL_CURL_ALLOWED_FILENAME"] = "none";
        start.Environment["PROJ_NETWORK"] = "OFF";
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        return start;
    }

    [GeneratedRegex(@"^  (\S.*?) -[a-z, ]+- \(", RegexOptions.Multiline)]
    private static partial Regex DriverLine();

    [GeneratedRegex("^(ERROR|Warning) [0-9]+:|^FAILURE:")]
    private static partial Regex Severity();
}
