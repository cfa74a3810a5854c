using Heimdall.Data.Matching;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Edxl;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Reports;

/// <summary>Writes a snapshot's report in any format, for the route, the process and the command alike.</summary>
internal sealed class SituationReports(ReportMap map, ScenarioMatcher matcher, DossierStore dossiers, ServiceIdentity identity, TimeZoneInfo zone)
{
    private const int MaxSimilar = 3;
    private const string HazardType = "hazardtype";

    /// <summary>The snapshot must have been read for this caller. <paramref name="root"/> is the server's public address.</summary>
    public async Task<byte[]> WriteAsync(Snapshot snapshot, ReportFormat format, Caller caller, string root, CancellationToken cancellation)
    {
        if (format == ReportFormat.Edxl || format == ReportFormat.Cap)
        {
            var (sender, address) = (new Uri(root).Host, $"{root}/scenarios/snapshots/{snapshot.Id}");
            return OwsResponse.Utf8(format == ReportFormat.Cap ? SnapshotAlert.Write(snapshot, sender, address) : SitRepEnvelope.Write(snapshot, sender, address));
        }

        var (listings, words) = (new Listings(snapshot), new Wording(zone, snapshot.Time));
        var report = new ReportContent(snapshot, listings, words).Of(
            await map.DrawAsync(snapshot, listings, words, cancellation), await SimilarAsync(snapshot.Dossier.Scenario, caller, cancellation), identity.Organisation);
        return format == ReportFormat.Pdf ? PdfReport.Write(report, cancellation) : HtmlReport.Write(report);
    }

    /// <summary>A flood is no lesson for a fire, however few fires are on record; and two fires are not twins just because nothing else is known of one.</summary>
    private async Task<List<SimilarScenario>> SimilarAsync(Scenario scenario, Caller caller, CancellationToken cancellation)
    {
        List<SimilarScenario> similar = [];
        var found = await matcher.MatchAsync(scenario, new MatchOptions(), caller, cancellation);
        var alike = found.Matches.Where(match => match.Criteria.Any(criterion => criterion.Name != HazardType) && !match.Criteria.Any(criterion => criterion is { Name: HazardType, Mismatch: >= 1 }));
        foreach (var match in alike.Take(MaxSimilar))
        {
            try
            {
                similar.Add(new(await dossiers.ReadAsync(match.Scenario.Id, caller, cancellation), match.Mismatch, match.Criteria.Count));
            }
            catch (NotFoundException)
            {
                // It has just been deleted or hidden.
            }
        }

        return similar;
    }
}
