using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Domain.Access;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Server.AlertDrafts;

namespace Heimdall.Server.Demo;

/// <summary>The demo's boundaries, its sent alert and its draft. What an earlier start made is left as it is.</summary>
internal sealed class ExerciseAlerts(BoundaryStore boundaries, AlertDesk desk, AlertDrafter drafter, Dispatcher dispatcher)
{
    private const string Incident = "demo-fire";

    public async Task SaveAsync(string assessment, string root, CancellationToken cancellation)
    {
        await boundaries.AddAsync("demo_municipalities", "code", "name", "EXERCISE", "municipality", Caller.CommandLine, cancellation);
        foreach (var (message, hours, response, isSent) in new[] { ("1", 3, "Evacuate", true), ("2", 9, "Prepare", false) })
        {
            var (present, channels) = await desk.ChangeAsync(
                Caller.CommandLine, Incident, async transaction => (await transaction.FindAsync(message), await desk.ChannelsAsync(transaction.Connection, cancellation)), cancellation);
            if (present is not null)
            {
                continue;
            }

            var given = new JsonObject
            {
                ["assessment"] = assessment,
                ["hours"] = hours,
                ["from"] = "reference",
                ["buffer"] = 500,
                ["incidentId"] = Incident,
                ["messageId"] = message,
                ["scope"] = "Public",
                ["responseType"] = response,
                ["sender"] = "exercise@example.org",

                // The installation may have real subscribers and access points.
                ["channels"] = string.Join(',', channels.Intersect(["feed", "stream"])),
            };
            await drafter.DraftAsync(AlertDrafter.OfAssessment, given, Caller.CommandLine, async (transaction, alert) =>
                !isSent || (await dispatcher.ProspectAsync(transaction.Connection, alert, transaction.Caller, cancellation)).AwaitsApproval ? alert : await dispatcher.SendAsync(transaction, alert, root), cancellation);
        }
    }
}
