using Heimdall.Data.Access;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Loads a table of observations, all or nothing. The file is read twice, so that no more than a batch of it is ever held.</summary>
internal sealed class SensorImporter(Database database, SensorStore store, FileImporter files, AccountStore accounts, Limits limits)
{
    public async Task<ImportReport> ImportAsync(SensorImport import, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.WriteSensors);
        await ImportedSensors.CheckOwnerAsync(accounts, import.Owner, caller, cancellation);
        if (import.Frequency is { } frequency && Answers.Seconds(frequency) is null)
        {
            throw new InputException($"{import.Option("frequency")} must be the time between observations, such as '15 min' or PT1H, not {Excerpt.Of(frequency)}.");
        }

        try
        {
            using var workspace = new Workspace(limits);
            var first = SensorTables.Open(import.File, workspace);
            var survey = new TableSurvey(first, import, cancellation);
            var locations = import.Locations is { } places ? await LocationsAsync(places, import, survey, cancellation) : null;
            return await store.ChangeAsync(caller, async transaction =>
            {
                using var again = new Workspace(limits);
                return await new TableLoader(transaction, import, survey, locations).LoadAsync(SensorTables.Open(import.File, again), (first as UsgsSource)?.Descriptions ?? []);
            }, cancellation);
        }
        catch (InputException mistake)
        {
            var message = $"{import.Name}: {mistake.Message} Nothing was stored.";
            throw mistake is ConflictException ? new ConflictException(message) : new InputException(message, mistake);
        }
    }

    private async Task<SensorLocations> LocationsAsync(FileSource places, SensorImport import, TableSurvey survey, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var names = survey.Sites.SelectMany(site => new[] { site.Key, site.Value.Name }).Append(import.Sensor)
            .Concat(survey.Layout.Sensor is null ? survey.Values.Select(column => survey.Layout.Headings[column]) : []);
        return await SensorLocations.ReadAsync(connection, files, places, names.OfType<string>().Where(name => name.Length > 0), cancellation);
    }
}
