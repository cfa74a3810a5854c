using System.CommandLine;
using System.Net;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Reports;
using Heimdall.Server.Hosting;

namespace Heimdall.Server.Commands;

internal static class ReportCommand
{
    private static readonly Argument<long?> Snapshot = new("SNAPSHOT") { Description = "The id of the snapshot.", Arity = ArgumentArity.ZeroOrOne };
    private static readonly Option<long?> Scenario = new("--scenario") { Description = "Report this scenario's latest snapshot instead.", HelpName = "ID" };
    private static readonly Option<string> Out = new("--out") { Description = "The file to write: .pdf, .html, .xml (EDXL-SitRep) or .cap.", HelpName = "FILE", Required = true };

    public static Command Create() => new Command("report", "Write the situation report of a snapshot.") { Snapshot, Scenario, Out }.Running(RunAsync);

    private static async Task RunAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        var path = parsed.GetValue(Out)!;
        var format = path.EndsWith(".cap.xml", StringComparison.OrdinalIgnoreCase) ? ReportFormat.Cap : ReportFormat.Find(Path.GetExtension(path).TrimStart('.'), ReportFormat.Reports)
            ?? throw new InputException($"--out writes .pdf, .html, .xml (EDXL-SitRep) and .cap files, and {Excerpt.Of(Path.GetFileName(path))} is none of them.");
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--out {path} must name a file in a folder that exists.");
        }

        var (snapshots, settings) = (installation.Get<SnapshotStore>(), installation.Settings);
        var snapshot = (parsed.GetValue(Snapshot), parsed.GetValue(Scenario)) switch
        {
            ({ } id, null) => await snapshots.GetAsync(id, Caller.CommandLine, cancellation),
            (null, { } scenario) => await snapshots.OfScenarioAsync(scenario, null, Caller.CommandLine, cancellation),
            _ => throw new InputException("Give either the id of a snapshot or --scenario."),
        };
        var root = settings.PublicAddress?.AbsoluteUri.TrimEnd('/') ?? $"http://{new IPEndPoint(settings.ListenAddress, settings.Port)}";
        await File.WriteAllBytesAsync(path, await installation.Get<SituationReports>().WriteAsync(snapshot, format, Caller.CommandLine, root, cancellation), cancellation);
        Console.WriteLine($"Wrote {path}: snapshot {snapshot.Number} of {Excerpt.Of(snapshot.Dossier.Scenario.Name)}.");
    }
}
