using System.Diagnostics;
using Heimdall.Data.Programs;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Postgres;

/// <summary>Runs PostgreSQL's own programs on a cluster, as an unprivileged user when Heimdall itself is root.</summary>
internal sealed class ClusterPrograms(string home)
{
    /// <summary>
    /// The cluster's home as those programs must name it. They inherit it as an open descriptor, because the
    /// unprivileged user may have no way through the folders above it (a checkout under /root, say).
    /// </summary>
    public const string Home = "/proc/self/fd/9";

    private const string DebianRoot = "/usr/lib/postgresql";

    public async Task RunAsync(string? version, string program, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        string[] command = [.. await DropPrivilegesAsync(cancellation), Path.Combine(Folder(version), program), .. arguments];
        var start = new ProcessStartInfo("sh", ["-c", "exec 9<\"$0\" && exec \"$@\"", home, .. command]) { WorkingDirectory = "/" };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        var result = await ChildProcess.RunAsync(start, cancellation);
        if (result.ExitCode != 0)
        {
            throw new SetupException($"PostgreSQL's {program} failed in {home}: {result.Errors.Trim()}{LogTail()}");
        }
    }

    private async Task<string[]> DropPrivilegesAsync(CancellationToken cancellation)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return [];
        }

        if (await OwnerAsync() is ["0", _])
        {
            var user = (await ChildProcess.RunAsync(new("id", ["postgres"]), cancellation)).ExitCode == 0 ? "postgres" : "nobody";
            await ChildProcess.RunAsync(new("chown", ["-R", user + ":", home]), cancellation);
        }

        var owner = await OwnerAsync();
        return ["setpriv", "--reuid", owner[0], "--regid", owner[1], "--clear-groups"];

        async Task<string[]> OwnerAsync() =>
            (await ChildProcess.RunAsync(new("stat", ["-L", "-c", "%u %g", home]), cancellation)).Output.Trim().Split(' ');
    }

    private string LogTail()
    {
        var log = Path.Combine(home, EmbeddedCluster.LogName);
        return File.Exists(log) ? "\n" + string.Join('\n', File.ReadLines(log).TakeLast(5)) : "";
    }

    /// <summary>An existing cluster needs the major version that made it; a new one gets the newest that has PostGIS.</summary>
    private static string Folder(string? version)
    {
        var debian = Directory.Exists(DebianRoot) ? Directory.GetDirectories(DebianRoot).Select(folder => Path.GetFileName(folder)) : [];
        return debian
            .Where(major => version is null ? File.Exists($"/usr/share/postgresql/{major}/extension/postgis.control") : major == version)
            .OrderByDescending(major => int.TryParse(major, out var number) ? number : 0)
            .Select(major => $"{DebianRoot}/{major}/bin")
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(':'))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
            ?? throw new SetupException(
                $"PostgreSQL{(version is null ? "" : " " + version)} with PostGIS is not installed. " +
                "Install it (initdb must be on the PATH), or set a connection string in the configuration.");
    }
}
