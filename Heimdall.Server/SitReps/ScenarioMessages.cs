using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;
using Heimdall.Ogc.Edxl;
using Heimdall.Ogc.Ows;
using Heimdall.Server.JsonApi;
using Heimdall.Server.Scenarios;

namespace Heimdall.Server.SitReps;

/// <summary>Makes scenarios of the CAP alerts and situation reports that are posted to /scenarios.</summary>
internal sealed class ScenarioMessages(RecordStore records, SitRepIntake intake)
{
    private const int MaxAlerts = 1000;

    public async Task<OwsResponse> CreateAsync(JsonApiRequest request)
    {
        var message = PostedMessage.Of(request);
        if (ReceivedReport.IsIn(message.Root))
        {
            var received = await intake.ReceiveAsync(message, request.Caller, request.Cancellation);

            // An operator may have handed it to a group that they are not in, and is shown what they made.
            return await records.ChangeAsync(request.Caller, async transaction =>
            {
                await transaction.AudienceAsync(message.Visibility);
                return await AnswerAsync(transaction.Reader, [received.Report.Scenario], received.IsNewScenario, request, received.Warnings);
            }, request.Cancellation);
        }

        var (dossiers, warnings) = Read(message);
        return await records.ChangeAsync(
            request.Caller,
            async transaction => await AnswerAsync(transaction.Reader, await new DossierWriter(transaction).AddAsync(dossiers, message.Visibility), isNew: true, request, warnings),
            request.Cancellation);
    }

    private static (List<Dossier> Dossiers, List<string> Warnings) Read(PostedMessage message)
    {
        var reading = CapReader.Read(message.Root);
        if (reading.Alerts.Count is 0 or > MaxAlerts)
        {
            throw new InputException(reading.Alerts.Count > 0 ? $"The message holds more than {MaxAlerts:N0} alerts. Send them in parts."
                : string.Join(' ', ["The message holds no CAP alert or situation report that can be read.", .. reading.Warnings.Take(3)]));
        }

        var warnings = reading.Warnings.ToList();
        var telling = reading.Alerts.Where(alert => alert.Infos.Count > 0).DefaultIfEmpty(reading.Alerts[0]).ToList();
        warnings.AddRange(reading.Alerts.Except(telling).Select(alert => $"The alert {Excerpt.Of(alert.Identifier)} has no info block, and is left out."));
        return (telling.ConvertAll(alert => AlertScenario.From(alert, warnings)), CapReader.Shortened(warnings));
    }

    private static async Task<OwsResponse> AnswerAsync(RecordReader reader, List<long> ids, bool isNew, JsonApiRequest request, IEnumerable<string> warnings)
    {
        if (ids is not [var id])
        {
            var all = await new RecordResources(reader, request.Http.Address).OfAsync(await reader.FindAsync(RecordKinds.Scenarios, ids));
            return JsonApiDocument.Of(new JsonArray([.. all]), warnings).Created(null);
        }

        var answer = await RecordRequests.AnswerAsync(reader, await reader.GetAsync(RecordKinds.Scenarios, id), request, warnings);
        return isNew ? answer.Created($"{request.Http.Address}/{RecordKinds.Scenarios.Name}/{id}") : answer;
    }
}
