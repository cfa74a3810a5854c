using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Heimdall.Benchmarks;

/// <summary>Heimdall and MapServer, serving one table of one PostGIS on loopback. Disposing stops every process that it started.</summary>
internal sealed partial class Arena : IAsyncDisposable
{
    public const int Clients = 4;

    private static readonly DirectoryInfo Output = new(AppContext.BaseDirectory);
    private static readonly string Program = Path.Combine(Output.Parent!.Parent!.FullName, "Heimdall.Server", Output.Name, "Heimdall.Server.dll");

    // The data is kept between runs, since making it takes longer than most benchmarks.
    private static readonly string Data = Path.Combine(Output.Parent!.Parent!.Parent!.FullName, "bench-data");

    private readonly string folder = Directory.CreateTempSubdirectory("heimdall-bench-").FullName;
    private readonly Stack<Process> running = new();

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 }) { Timeout = TimeSpan.FromMinutes(10) };

    public string Heimdall { get; private set; } = "";

    public string MapServer { get; private set; } = "";

    public string Table { get; private set; } = "";

    /// <summary>Where benchmarks leave samples to look at.</summary>
    public static string Samples => Data;

    public static string ConnectionString => $"Host={Socket};Username=heimdall;Database=postgres";

    private static string Socket => Path.Combine(Data, "postgresql");

    /// <summary>Without its peer there are no buildings either.</summary>
    public async Task StartAsync(bool withMapServer)
    {
        await File.WriteAllTextAsync(Path.Combine(folder, "server.config.xml"), "<heimdall><log level='warning'/></heimdall>");
        (Heimdall, _) = await ServeAsync();
        if (!withMapServer)
        {
            return;
        }

        if (await SqlAsync("SELECT feature_count FROM heimdall.layers WHERE name = 'buildings'") != $"{Villages.Buildings}")
        {
            Console.Error.WriteLine("Making and importing a million buildings…");
            Villages.WriteGeoJson(Path.Combine(folder, "buildings.geojson"));
            await RunAsync(HeimdallCommand("import", Path.Combine(folder, "buildings.geojson"), "--public", "--replace", "--style", Copy("buildings.sld")));
            await SqlAsync("VACUUM");
        }

        Table = await SqlAsync("SELECT table_schema || '.' || table_name FROM heimdall.layers WHERE name = 'buildings'");
        await StartMapServerAsync();
        var cpu = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
        Console.WriteLine($"{Environment.ProcessorCount} cores ({cpu}), load {File.ReadAllText("/proc/loadavg").Split(' ')[0]} at the start");
        Console.WriteLine($"{string.Join(' ', (await RunAsync(new("mapserv", "-v"))).Split(' ')[..3])}, {await SqlAsync("SELECT 'PostgreSQL ' || split_part(version(), ' ', 2) || ', PostGIS ' || postgis_lib_version()")}\n");
    }

    /// <summary>Starts a further Heimdall on the same database.</summary>
    public async Task<(string Address, Process Process)> ServeAsync(params string[] options)
    {
        var server = Keep(HeimdallCommand(["serve", "--port", "0", .. options]));
        return Announced().Match(await server.StandardOutput.ReadLineAsync() ?? "") is { Success: true } match
            ? (match.Groups[1].Value, server)
            : throw new InvalidOperationException("Heimdall did not start.");
    }

    /// <summary>Runs a command to its end, and gives what it printed, its seconds, and its greatest resident memory in megabytes.</summary>
    public async Task<(string Output, double Seconds, double Megabytes)> CommandAsync(params string[] arguments)
    {
        var (start, clock, peak) = (HeimdallCommand(arguments), Stopwatch.StartNew(), 0L);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var (output, errors, exit) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), process.WaitForExitAsync());
        while (await Task.WhenAny(exit, Task.Delay(50)) != exit)
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two looks.
            }
        }

        return process.ExitCode == 0 ? (await output, clock.Elapsed.TotalSeconds, peak / 1048576.0) : throw new InvalidOperationException(await errors);
    }

    public string PathFor(string name) => Path.Combine(folder, name);

    public static Task<string> SqlAsync(params string[] statements) =>
        RunAsync(new("psql", ["-X", "-At", "-h", Socket, "-U", "heimdall", "-d", "postgres", .. statements.SelectMany(statement => new[] { "-c", statement })]));

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        while (running.TryPop(out var process))
        {
            // Heimdall is asked to stop, so that it stops its database too.
            if (!process.HasExited && process.ProcessName == "dotnet")
            {
                await RunAsync(new("sh", ["-c", $"kill {process.Id}"]));
                await process.WaitForExitAsync();
            }
            else
            {
                process.Kill();
            }

            process.Dispose();
        }

        Directory.Delete(folder, recursive: true);
    }

    private async Task StartMapServerAsync()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var port = ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();

        var extent = await SqlAsync("SELECT array_to_string(extent, ' ') FROM heimdall.layers WHERE name = 'buildings'");
        Copy("buildings.map", ("EXTENT", extent), ("SOCKET", Socket), ("TABLE", Table));
        var settings = Path.Combine(folder, "mapserver.conf");
        await File.WriteAllTextAsync(settings, $"CONFIG\n ENV\n  MS_MAP_PATTERN \"^{folder}/\"\n END\nEND\n");

        // One process for each client. spawn-fcgi leaves them running, and says their ids.
        var pids = Path.Combine(folder, "mapserver.pid");
        var spawn = new ProcessStartInfo("spawn-fcgi", ["-s", Path.Combine(folder, "mapserver.sock"), "-F", $"{Clients}", "-P", pids, "--", "/usr/bin/mapserv"]);
        spawn.Environment["MAPSERVER_CONFIG_FILE"] = settings;
        await RunAsync(spawn);
        foreach (var pid in await File.ReadAllLinesAsync(pids))
        {
            running.Push(Process.GetProcessById(int.Parse(pid, CultureInfo.InvariantCulture)));
        }

        Keep(new("/usr/sbin/nginx", ["-e", "stderr", "-c", Copy("nginx.conf", ("FOLDER", folder), ("PORT", $"{port}"))]));
        MapServer = $"http://127.0.0.1:{port}";
        for (var waited = 0; !File.Exists(Path.Combine(folder, "nginx.pid")) && waited < 100; waited++)
        {
            await Task.Delay(100);
        }
    }

    private string Copy(string resource, params (string Name, string Value)[] values)
    {
        using var reader = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(resource)!);
        var path = Path.Combine(folder, resource);
        File.WriteAllText(path, values.Aggregate(reader.ReadToEnd(), (text, value) => text.Replace($"@{value.Name}@", value.Value, StringComparison.Ordinal)));
        return path;
    }

    private ProcessStartInfo HeimdallCommand(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Program, .. arguments, "--data", Data, "--config", Path.Combine(folder, "server.config.xml")]);
        start.Environment.Remove("HEIMDALL_CONNECTION_STRING");
        return start;
    }

    private Process Keep(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        running.Push(Process.Start(start)!);
        return running.Peek();
    }

    public static async Task<string> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output.Trim() : throw new InvalidOperationException($"{start.FileName} failed: {output}");
    }

    [GeneratedRegex(@"serving at (\S+)")]
    private static partial Regex Announced();
}
