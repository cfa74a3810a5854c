using System.CommandLine;
using System.Text.Json.Nodes;
using Heimdall.Data.Scenarios;
using Heimdall.Data.Sensors.Picture;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Server.Commands;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.SensorPicture;

internal static class PictureCommands
{
    public static Command Aggregate()
    {
        var phenomenon = new Argument<string>("PHENOMENON") { Description = AggregateQuestion.Parameters[0].About };
        Option<string>[] options = [.. AggregateQuestion.Parameters.Skip(1).Select(each => CommonOptions.Text($"--{each.Name}", each.Name.Split('-')[^1].ToUpperInvariant(), each.About))];
        var (json, csv) = (new Option<bool>("--json") { Description = "Print it as JSON." }, new Option<bool>("--csv") { Description = "Print it as CSV." });
        var command = new Command("aggregate", "Sum up a phenomenon by area and interval: rain in a catchment, people in a flood zone.") { phenomenon, json, csv };
        Array.ForEach(options, command.Options.Add);
        return command.Running(async (parsed, installation, cancellation) =>
        {
            var given = Given(parsed, options);
            given["phenomenon"] = parsed.GetValue(json) && parsed.GetValue(csv) ? throw new InputException("Give only one of --json and --csv.") : parsed.GetValue(phenomenon);
            var aggregate = await installation.Get<Aggregator>().RunAsync(AggregateQuestion.Read(given, installation.Settings.TimeZone), Caller.CommandLine, cancellation);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(AggregateFormats.Json(aggregate));
            }
            else if (parsed.GetValue(csv))
            {
                await using var output = Console.OpenStandardOutput();
                await output.WriteAsync(await AggregateFormats.CsvAsync(aggregate, cancellation), cancellation);
            }
            else
            {
                Print(aggregate);
            }

            Output.Warnings(aggregate.Unused.Select(sensor => $"{sensor.Sensor} was not used. {sensor.Reason}").Concat(aggregate.Warnings));
        });
    }

    public static Command Weather()
    {
        var scenario = new Argument<long>("SCENARIO") { Description = "The scenario's id." };
        Option<string>[] options =
        [
            CommonOptions.Text("--within", "METRES", $"How far a sensor may be; {SensorWeather.DefaultMetres:0} unless given."),
            CommonOptions.Text("--max-age", "MINUTES", $"How old a value may be; {SensorWeather.DefaultMinutes} unless given."),
        ];
        return new Command("weather", "Take a scenario's present weather from the nearest healthy sensors.") { scenario, options[0], options[1] }.Running(async (parsed, installation, cancellation) =>
        {
            var (saved, warnings) = await installation.Get<RecordStore>().ChangeAsync(Caller.CommandLine, async records =>
            {
                var weather = SensorWeather.Read(Given(parsed, options));
                return (await weather.ApplyAsync(records, await records.Reader.GetAsync(RecordKinds.Scenarios, parsed.GetValue(scenario))), weather.Warnings);
            }, cancellation);
            Output.Table(
                ["Hours ahead", "°C", "Humidity %", "Wind km/h", "From °", "Rain mm/h", "Source"],
                [.. saved.As<Scenario>().Conditions.Select(at => new[] { $"{at.Horizon}", $"{at.Temperature}", $"{at.Humidity}", $"{at.WindSpeed}", $"{at.WindDirection}", $"{at.Precipitation}", at.Source ?? "" })]);
            Output.Warnings(warnings);
        });
    }

    private static JsonObject Given(ParseResult parsed, Option<string>[] options) => new(options.Select(option => KeyValuePair.Create(option.Name[2..], (JsonNode?)parsed.GetValue(option))));

    private static void Print(Aggregate aggregate)
    {
        Console.WriteLine($"{aggregate.Phenomenon}{(aggregate.Unit is null or "1" ? "" : $" in {aggregate.Unit}")}: the {aggregate.AcrossSensors} across sensors of each one's {aggregate.OverTime} over time.");
        Output.Table(
            ["Area", "From", "To", "Value", "Sensors", "Complete", "Flagged"],
            [.. aggregate.Figures.Select(figure => new[]
            {
                figure.Area, AggregateFormats.Local(figure.From, aggregate), AggregateFormats.Local(figure.To, aggregate), figure.Value is { } value ? $"{value:#,0.###}" : "no data",
                $"{figure.Sensors} of {figure.OfSensors}", figure.Completeness is { } share ? $"{share:0.#} %" : "", $"{figure.Flagged:N0}",
            })]);
    }
}
