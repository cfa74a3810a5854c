using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;

namespace Heimdall.Ogc.Edxl;

/// <summary>A snapshot as EDXL-SitRep messages in an EDXL-DE 1.0 envelope, with the snapshot itself for another Heimdall.</summary>
internal static class SitRepEnvelope
{
    public const string MediaType = "application/vnd.api+xml";

    /// <param name="snapshot">As its reader may see it.</param>
    /// <param name="sender">The server's identity, such as its public host.</param>
    /// <param name="address">The snapshot's URL.</param>
    public static XDocument Write(Snapshot snapshot, string sender, string address)
    {
        var scenario = snapshot.Dossier.Scenario;

        // The standard asks for actor@domain.
        var actor = sender.Contains('@', StringComparison.Ordinal) ? sender : $"heimdall@{sender}";
        var contents = new SitRepWriter(snapshot, sender).Messages().Append((Title: "The whole snapshot, for Heimdall", Xml: SnapshotContent.Write(snapshot, address)))
            .Select(content => new DistributionContent(content.Xml)
            {
                Description = ScenarioCodes.Marked(scenario, content.Title),
                IncidentId = $"{scenario.Uid}",
                IncidentDescription = ScenarioCodes.Marked(scenario, scenario.Name),
            });
        var (id, type) = (SnapshotAlert.Identifier(scenario, snapshot.Number), snapshot.Evolution is null ? "Report" : "Update");
        return new(DistributionWriter.Write(new(id, actor, SnapshotAlert.Utc(snapshot.Time), ScenarioCodes.StatusOf(scenario), type, [.. contents])
        {
            Confidentiality = "FOR EMERGENCY AGENCIES",
            Language = "en",
            References = SnapshotAlert.Earlier(snapshot, actor),
        }));
    }
}
