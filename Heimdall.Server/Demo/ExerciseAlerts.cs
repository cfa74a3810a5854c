using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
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
            if (await desk.ChangeAsync(Caller.CommandLine, Incident, transaction => transaction.FindAsync(message), cancellation) is not null)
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
            };
            await drafter.DraftAsync(AlertDrafter.OfAssessment, given, Caller.CommandLine, async (transaction, alert) =>
                !isSent || (await dispatcher.ProspectAsync(transaction.Connection, alert, transaction.Caller, cancellation)).AwaitsApproval ? alert : await dispatcher.SendAsync(transaction, alert, root), cancellation);
        }
    }
}
