using System.CommandLine;
using System.Text.Json;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Heimdall.Server.Assessments;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class AssessCommand
{
    private const int MaxJobBytes = 1 << 20;

    private static readonly Option<string> Job = new("--job") { Description = "A job document, in place of the options that describe one.", HelpName = "FILE.json" };

    private static readonly Option<long?> Scenario = new("--scenario") { Description = "The scenario that the assessment belongs to.", HelpName = "ID" };
    private static readonly Option<bool> Follow = new("--follow") { Description = "Have the server run it again whenever an input changes. All sources must be layers." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the summary as JSON." };

    public static Option<string> Out { get; } = new("--out") { Description = "Also write the results to a .gpkg, .geojson or .csv file.", HelpName = "FILE" };

    public static Command Create()
    {
        var command = new Command("assess", "Find what a hazard hits, when, and how many people. SRC is a file, FILE#LAYER, or a layer's name.");
        foreach (var option in JobOptions.All.Concat([Job, Scenario, Follow, Json, Out]))
        {
            command.Add(option);
        }

        return command.WithVisibility().Running(RunAsync);
    }

    /// <summary>Prints a summary, and writes the file, as --json and --out ask.</summary>
    public static async Task ReportAsync(
        ParseResult parsed, Installation installation, ImpactJob job, ImpactSummary summary, IReadOnlyList<Layer> layers, CancellationToken cancellation)
    {
        if (parsed.GetValue(Json))
        {
            Console.WriteLine(JsonSerializer.Serialize(summary, ImpactJson.Options));
        }
        else
        {
            new SummaryReport(summary, job.TimeZone is { } zone ? TimeZones.Named(zone) : installation.Settings.TimeZone).Print();
        }

        // Last, so that they are still on the screen.
        Output.Warnings(summary.Warnings);
        if (parsed.GetValue(Out) is { } path)
        {
            ResultFile.Check(path);
            (await installation.Get<ResultFile>().WriteAsync(summary, layers, path, cancellation)).ForEach(Console.Error.WriteLine);
        }
    }

    private static async Task RunAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        var jobFile = parsed.GetValue(Job);
        var job = jobFile is null ? JobOptions.Read(parsed) : await ReadJobAsync(parsed, jobFile, cancellation);
        job = job with { Follow = job.Follow || parsed.GetValue(Follow), Scenario = parsed.GetValue(Scenario) ?? job.Scenario };
        if (VisibilityOptions.Read(parsed) is { } visibility)
        {
            job = job with { Public = visibility.IsPublic, SignedIn = visibility is { IsPublic: false, GroupSets: [] }, Groups = visibility.GroupSets is [var groups] ? groups : [] };
        }

        var output = parsed.GetValue(Out);
        if (output is not null)
        {
            ResultFile.Check(output);
        }

        // A job's paths are relative to the job, or failing that to where the command is run.
        string[] folders = [.. jobFile is null ? [] : new[] { Path.GetDirectoryName(Path.GetFullPath(jobFile))! }, Environment.CurrentDirectory];
        string? Locate(string source)
        {
            var path = source.Length == 0 || source.Contains('\0', StringComparison.Ordinal) ? null : folders.Select(folder => Path.GetFullPath(source, folder)).FirstOrDefault(Path.Exists);
            return path is not null && output is not null && path == Path.GetFullPath(output) ? throw new InputException($"--out would overwrite the input {source}.") : path;
        }

        AssessmentResult result;
        using (var progress = new ProgressLine())
        {
            var environment = new RunEnvironment(installation.Settings.Rating, installation.Settings.TimeZone, Locate);
            result = await installation.Get<AssessmentRunner>().RunAsync(job, Caller.CommandLine, environment, progress, cancellation);
        }

        await ReportAsync(parsed, installation, job, result.Summary, result.Layers, cancellation);
        if (job.Follow)
        {
            await Console.Error.WriteLineAsync($"While 'heimdall serve' runs, {job.Name} follows its inputs. 'heimdall assessment unfollow {job.Name}' ends that.");
        }

        await installation.Get<LayerStore>().SweepAsync(cancellation);
    }

    private static async Task<ImpactJob> ReadJobAsync(ParseResult parsed, string path, CancellationToken cancellation)
    {
        if (JobOptions.All.FirstOrDefault(option => JobOptions.IsGiven(parsed, option)) is { } other)
        {
            throw new InputException($"--job takes the whole job from its file, so {other.Name} belongs in there.");
        }

        return new FileInfo(path) switch
        {
            { Exists: false } => throw new InputException($"There is no file {path}."),
            { Length: > MaxJobBytes } => throw new InputException($"{path} is over 1 MB, too large for a job."),
            _ => ImpactJson.ReadJob(await File.ReadAllTextAsync(path, cancellation)),
        };
    }
}
