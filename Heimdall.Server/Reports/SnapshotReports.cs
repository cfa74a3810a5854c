using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Reports;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Scenarios;

namespace Heimdall.Server.Reports;

/// <summary>Answers for a snapshot in the format that was asked for.</summary>
internal sealed class SnapshotReports(SnapshotResources snapshots, SituationReports reports, PublicAddress address)
{
    private const string Format = "format";

    public static (string Name, string Description) Parameter { get; } = (Format, $"Outranks the Accept header. One of: {ReportFormat.Choices(ReportFormat.All)}.");

    public static IReadOnlyList<string> MediaTypes { get; } = [.. ReportFormat.Reports.Select(format => format.MediaType)];

    public async Task<OwsResponse> GetAsync(JsonApiRequest request)
    {
        var format = request.Http.Kvp[Format] is { } name ? ReportFormat.Get(name, ReportFormat.All) : ReportFormat.Accepted(request.Http.Headers.Accept);
        var snapshot = await snapshots.FindAsync(request);
        if (format == ReportFormat.Json)
        {
            return SnapshotResources.Answer(snapshot, request);
        }

        var report = await reports.WriteAsync(snapshot, format, request.Caller, address.Root, request.Cancellation);
        var file = ("Content-Disposition", $"inline; filename=\"situation-report-{snapshot.Dossier.Scenario.Id}-{snapshot.Number}.{format.Extension}\"");
        return OwsResponse.Bytes(format == ReportFormat.Html ? "text/html; charset=utf-8" : format.MediaType, report) with { Headers = [file] };
    }
}
