using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Data.SitReps;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Edxl;

namespace Heimdall.Server.SitReps;

internal sealed record Intake(FiledReport Report, bool IsNew, IReadOnlyList<string> Warnings)
{
    public bool IsNewScenario { get; init; }
}

/// <summary>Files a situation report, and makes or updates its scenario in the same transaction.</summary>
internal sealed class SitRepIntake(RecordStore records, SnapshotStore snapshots)
{
    public async Task<Intake> ReceiveAsync(PostedMessage message, Caller caller, CancellationToken cancellation)
    {
        var report = ReceivedReport.Read(message.Root);
        var (warnings, needsSnapshot, isNewScenario) = (report.Warnings.ToList(), false, false);
        var intake = await records.ChangeAsync(caller, async transaction =>
        {
            var scenario = (await RecordRows.SelectAsync(transaction.Connection, RecordKinds.Scenarios, "uid = $1", [report.ScenarioUid], cancellation)).SingleOrDefault();
            isNewScenario = scenario is null;
            if (scenario is not null && !transaction.Reader.Seen.ContainsKey(scenario.Audience))
            {
                throw new ConflictException("The report's identifiers cannot be used on this server.");
            }

            if (scenario is not null && await SitRepRows.SameAsync(transaction.Reader, scenario.Id, message.Original) is { } same)
            {
                return new Intake(same, false, ["This report has been received before. Nothing was changed."]);
            }

            if (scenario is not null && message.Visibility.GroupSets.Count > 0 && $"{transaction.Reader.Seen[scenario.Audience]}" != $"{message.Visibility}")
            {
                throw new ConflictException($"The report belongs to scenario {scenario.Id}, which has other readers than those groups. Change its readers, or leave groups out.");
            }

            if (report.Snapshot is { } whole)
            {
                var reception = await SnapshotReception.ReceiveAsync(transaction, whole, message.Visibility);
                return new(await SitRepRows.AddAsync(transaction, Filed(report, reception.Scenario, reception.Snapshot), message.Original), true, [.. warnings, .. reception.Warnings]);
            }

            var id = scenario?.Id ?? (await new DossierWriter(transaction).AddAsync([new ReportedIncident([report]).Dossier(warnings)], message.Visibility))[0];
            needsSnapshot = scenario is null || await UpdateAsync(transaction, scenario, report, warnings);
            return new(await SitRepRows.AddAsync(transaction, Filed(report, id, null), message.Original), true, warnings);
        }, cancellation);
        intake = intake with { IsNewScenario = isNewScenario };
        if (!needsSnapshot || !caller.Sees(message.Visibility))
        {
            return intake;
        }

        // It is taken like any other, so that it has the records and assessments that were added here. The report is filed already, so a caller who hangs up does not stop it.
        var snapshot = await snapshots.TakeAsync(intake.Report.Scenario, MessageText.Name($"After the report {report.Id} from {report.Sender}"), caller, CancellationToken.None);
        await records.ChangeAsync(caller, transaction => SitRepRows.LinkAsync(transaction, intake.Report.Id, snapshot.Id), CancellationToken.None);
        return intake with { Report = intake.Report with { Snapshot = snapshot.Id } };
    }

    /// <returns>Whether the report said anything new.</returns>
    private static async Task<bool> UpdateAsync(RecordTransaction transaction, StoredRecord scenario, ReceivedReport report, List<string> warnings)
    {
        var earlier = (await SitRepRows.ForeignAsync(transaction.Reader, scenario.Id)).ConvertAll(original => ReceivedReport.Read(PostedMessage.Parse(original)));
        var (before, after) = (earlier.Count == 0 ? null : new ReportedIncident(earlier).Dossier([]), new ReportedIncident([.. earlier, report]).Dossier(warnings));
        if (earlier.Exists(other => other.Time > report.Time))
        {
            warnings.Add("A later report has come already. This one adds only what the later ones do not say.");
        }

        if (JsonNode.DeepEquals(ScenarioJson.Node(before), ScenarioJson.Node(after)))
        {
            return false;
        }

        var updated = ReportedIncident.Updated(await DossierStore.ReadAsync(transaction.Reader, scenario.Id), before, after);
        await new DossierWriter(transaction).UpdateAsync(scenario, updated, new HashSet<Guid>());
        return true;
    }

    private static FiledReport Filed(ReceivedReport report, long scenario, long? snapshot) => new(
        scenario,
        snapshot,
        MessageText.Name(report.Id),
        MessageText.Name(report.Sender),
        MessageText.Name(report.IncidentId),
        report.Messages.Select(message => message.Title ?? message.IncidentName).Append(report.Snapshot?.Dossier.Scenario.Name).OfType<string>().Select(MessageText.Name).FirstOrDefault(),
        $"{report.Status}",
        [.. report.Messages.Select(message => message.Kind).OfType<string>().Distinct()],
        report.Time,
        report.Snapshot is not null);
}
