using System.Diagnostics;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;

namespace Heimdall.ConformanceTests.Harness;

/// <summary>A running Heimdall on a free loopback port.</summary>
internal sealed partial class Server : IAsyncDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    private Server(Site site, Process process, Task<string> errors, string greeting, string address)
    {
        (Site, this.process, this.errors, Greeting, Address) = (site, process, errors, greeting, address);
        Anonymous = Client(null);
    }

    public Site Site { get; }

    /// <summary>Without a closing slash.</summary>
    public string Address { get; }

    /// <summary>What it printed as it started.</summary>
    public string Greeting { get; }

    public int ProcessId => process.Id;

    public HttpClient Anonymous { get; }

    /// <summary>The address is read from the greeting, unless a configured public address makes it another.</summary>
    public static async Task<Server> StartAsync(Site site, string[] arguments, string? address = null)
    {
        var process = Programs.Start(site.Command(arguments));
        var errors = process.StandardError.ReadToEndAsync();
        var greeting = new StringBuilder();
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3)) is { } line)
        {
            greeting.AppendLine(line);
            if (line.Contains("/private/wms", StringComparison.Ordinal))
            {
                return new Server(site, process, errors, greeting.ToString(), address ?? Announced().Match(greeting.ToString()).Groups[1].Value);
            }
        }

        throw new AssertionException($"The server did not start:\n{greeting}\n{await errors}");
    }

    public HttpClient As(string user, string password) => Client(new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"))));

    public HttpClient Client(AuthenticationHeaderValue? authorization) => new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(Address + "/"),
        DefaultRequestHeaders = { Authorization = authorization },
    };

    /// <summary>Sends a signal and waits for the end.</summary>
    public async Task<Outcome> StopAsync(string signal = "TERM")
    {
        if (!process.HasExited)
        {
            await Programs.RunAsync("sh", "-c", $"kill -s {signal} {process.Id}");
        }

        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return new Outcome(process.ExitCode, Greeting, await errors);
    }

    public async ValueTask DisposeAsync()
    {
        Anonymous.Dispose();
        await StopAsync();
        process.Dispose();
    }

    [GeneratedRegex(@"serving at (\S+)")]
    private static partial Regex Announced();
}
