using System.Diagnostics;

namespace Heimdall.ConformanceTests.Harness;

/// <summary>An installation: a data directory and perhaps a configuration, on which commands and servers run.</summary>
internal sealed class Site(string? configuration = null, string? dataDirectory = null)
{
    public string DataDirectory { get; } = dataDirectory ?? Scratch.PathFor("data");

    /// <summary>The configuration is given as the elements inside its root.</summary>
    public string ConfigurationFile { get; } =
        Scratch.Write("server.config.xml", $"<heimdall xmlns=\"urn:heimdall:configuration:1\">\n{configuration}\n</heimdall>");

    /// <summary>For psql and for a second site that uses this one's database. Good while a server runs.</summary>
    public string SocketFolder => Path.Combine(DataDirectory, "postgresql");

    public Task<Outcome> RunAsync(params string[] arguments) => Programs.RunAsync(Command(arguments));

    public Task<Server> ServeAsync(params string[] arguments) => Server.StartAsync(this, ["serve", "--port", "0", .. arguments]);

    public async Task AddUserAsync(string name, string role, string password, params string[] groups) =>
        (await Programs.RunAsync(Command(["user", "add", name, "--role", role, "--password-stdin", .. groups.SelectMany(group => new[] { "--group", group })]), password)).Succeeded();

    /// <summary>Asks the database directly, for what no interface shows.</summary>
    public async Task<string> SqlAsync(string statement) =>
        (await Programs.RunAsync("psql", "-X", "-At", "-v", "ON_ERROR_STOP=1", "-h", SocketFolder, "-U", "heimdall", "-d", "postgres", "-c", statement)).Succeeded().Output.Trim();

    public ProcessStartInfo Command(IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Checkout.Program, .. arguments, "--config", ConfigurationFile, "--data", DataDirectory]);
        start.Environment.Remove("HEIMDALL_CONNECTION_STRING");
        return start;
    }
}
