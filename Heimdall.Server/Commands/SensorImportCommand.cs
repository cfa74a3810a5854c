using System.CommandLine;
using System.Text.Json;
using Heimdall.Data.Import;
using Heimdall.Data.Sensors.Import;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Server.Sensors;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class SensorImportCommand
{
    private const int MaxSeriesShown = 20;

    public static Command Create()
    {
        var own = SensorImportOptions.Own.ToDictionary(option => option.Name, option => new Option<string[]>($"--{option.Name}") { Description = option.About, HelpName = option.Placeholder });
        var locations = CommonOptions.Text("--locations", "FILE", "A table or GIS file of the sensors' places, joined by name. --crs is then about it too.");
        var json = new Option<bool>("--json") { Description = "Print the report as JSON." };
        var command = new Command("import", "Load observations from a long or wide CSV or Excel table, or from USGS's RDB or JSON, all or nothing.") { locations, json };
        own.Values.ToList().ForEach(command.Add);
        return command.WithFile().WithVisibility().Running(async (parsed, installation, cancellation) =>
        {
            var file = ImportCommand.SourceOf(parsed, installation.Settings.TimeZone);
            var import = SensorImportOptions.Read(file, Path.GetFileName(file.Path), name => parsed.GetValue(own[name]) ?? []) with
            {
                Locations = parsed.GetValue(locations) is { } path ? new FileSource(path, file.Times) { Crs = file.Crs } : null,
                Visibility = VisibilityOptions.Read(parsed),
                IsZoneGiven = parsed.GetValue<string>("--time-zone") is not null,
            };
            var report = await installation.Get<SensorImporter>().ImportAsync(import, Caller.CommandLine, cancellation);
            Output.Warnings(report.Warnings);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(report, SensorJson.Options));
                return;
            }

            Print(report);
        });
    }

    private static void Print(ImportReport report)
    {
        Console.WriteLine($"Read as {report.Layout}.");
        Output.Table(["Sensor", "Property", "Unit", "Values", "Missing", "From (UTC)", "To", "Lowest", "Highest"], [.. report.Series.Take(MaxSeriesShown).Select(series => new[]
        {
            series.Sensor, series.Property, series.Unit ?? "", $"{series.Values:N0}", $"{series.Missing:N0}", $"{series.First:yyyy-MM-dd HH:mm}", $"{series.Last:yyyy-MM-dd HH:mm}",
            $"{series.Lowest:#,0.######}", $"{series.Highest:#,0.######}",
        })]);
        Console.Write(report.Series.Count > MaxSeriesShown ? $"And {report.Series.Count - MaxSeriesShown:N0} more series; --json lists all.\n" : "");
        Console.WriteLine($"Stored {report.Stored:N0} observations of {report.Sensors:N0} sensor(s), {report.NewSensors:N0} of them new. {report.Repeated:N0} were there already.");
        Console.Write(report.Flagged > 0 ? $"Flagged {report.Flagged:N0}: {string.Join(", ", report.Flags.Select(flag => $"{flag.Value:N0} {flag.Key}"))}.\n" : "");
        if (report.Questions.Count > 0)
        {
            Console.WriteLine("These need an answer, given as: heimdall sensor answer ELEMENT VALUE [--term TERM] [--sensor SENSOR]");
            Output.Table(["Element", "Term or sensor", "Suggestions"], [.. report.Questions.Select(question => new[]
            {
                question.Element, question.Term,
                string.Join("; ", question.Suggestions.Take(3).Select(each => question.Element == Answers.Position ? $"{each.Reason} ({each.Score:0.00}) {each.Value}" : each.Value)),
            })]);
        }
    }
}
