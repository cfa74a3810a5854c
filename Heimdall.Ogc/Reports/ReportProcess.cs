using System.Globalization;
using Heimdall.Data.Processes;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Reports;

/// <summary>A snapshot's report, as a process. It takes no snapshot itself, and so changes nothing.</summary>
internal sealed class ReportProcess(SnapshotStore snapshots, SituationReports reports) : IProcess
{
    private static readonly Parameter Snapshot = new("snapshot", "The id of a snapshot");
    private static readonly Parameter Scenario = new("scenario", "The id of a scenario, for its latest snapshot");
    private static readonly Parameter Format = new("format", "pdf (the default), html, edxl or cap");
    private static readonly Parameter Output = new("report", "The report", ParameterKind.Data) { MediaTypes = [.. ReportFormat.Reports.Select(format => format.MediaType)], ChosenBy = Format.Id };

    public ProcessDescription Description { get; } = new(
        "situation-report", "Situation report", "Writes the report of a snapshot as PDF, HTML, EDXL-SitRep or CAP. It needs a snapshot or a scenario.", [Snapshot, Scenario, Format], [Output]);

    public void Check(IReadOnlyList<ProcessValue> inputs)
    {
        FormatOf(inputs);
        if (IdOf(Snapshot, inputs) is null == IdOf(Scenario, inputs) is null && inputs.All(value => value.Href is null))
        {
            throw new InputException("Give either snapshot or scenario.") { Locator = Snapshot.Id };
        }
    }

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation)
    {
        Check(run.Inputs);
        var snapshot = IdOf(Snapshot, run.Inputs) is { } id
            ? await snapshots.GetAsync(id, run.Caller, cancellation)
            : await snapshots.OfScenarioAsync(IdOf(Scenario, run.Inputs)!.Value, null, run.Caller, cancellation);
        var (format, root) = (FormatOf(run.Inputs), run.Address.EndsWith(OwsDispatcher.PrivatePath, StringComparison.Ordinal) ? run.Address[..^OwsDispatcher.PrivatePath.Length] : run.Address);
        return [new(Output.Id, await reports.WriteAsync(snapshot, format, run.Caller, root, cancellation), format.MediaType)];
    }

    /// <summary>A value that is yet to be fetched counts as absent.</summary>
    private static string? TextOf(Parameter input, IReadOnlyList<ProcessValue> inputs) => inputs.FirstOrDefault(value => value.Id == input.Id && value.Content.Length > 0)?.Text.Trim();

    private static ReportFormat FormatOf(IReadOnlyList<ProcessValue> inputs) => TextOf(Format, inputs) is { } name ? ReportFormat.Get(name, ReportFormat.Reports) : ReportFormat.Pdf;

    private static long? IdOf(Parameter input, IReadOnlyList<ProcessValue> inputs) => TextOf(input, inputs) is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id
        : throw input.Mistake($"must be an id such as 12, and is {Excerpt.Of(text)}");
}
