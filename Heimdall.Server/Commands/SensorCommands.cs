using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Sensors;
using Heimdall.Server.Hosting;
using Heimdall.Server.SensorRules;
using Heimdall.Server.Sensors;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class SensorCommands
{
    private static readonly Argument<string[]> Names = new("SENSOR") { Description = "A sensor's identifier or number.", Arity = ArgumentArity.OneOrMore };

    public static Command Create() => new("sensor", "List, harmonise, import and watch sensors.")
    {
        List(),
        Harmonise(),
        Answer(),
        Dictionary(),
        RuleCommands.Query(),
        RuleCommands.Rule(),
        RuleCommands.Events(),
        SensorPicture.PictureCommands.Aggregate(),
        SensorPicture.PictureCommands.Weather(),
        Set(),
        Remove(),
        SensorImportCommand.Create(),
        SensorSourceCommands.Pull(),
        SensorSourceCommands.Source(),
    };

    private static Command List() => new Command("list", "List the sensors, with their latest values and health.").Running((_, installation, cancellation) =>
        installation.Get<SensorStore>().ReadAsync(Caller.CommandLine, async reader =>
        {
            static string Latest(Series series) => series.Latest is not { } latest ? ""
                : series.Meaning.Conversion is { } conversion && latest.Value is { } value ? $"{conversion.Apply(value):0.###} {(conversion.Unit is "1" ? "" : conversion.Unit)}"
                : $"{(latest.Geometry is not null && series.Key.Type == ResultType.Geometry ? latest.Geometry.GeometryType : SensorJson.Of(series, latest)["result"])} {series.Key.Unit}";
            var series = (await reader.SeriesAsync()).ToLookup(each => each.Sensor);
            Output.Table(
                ["No.", "Sensor", "Observes", "At", "Latest", "Time (UTC)", "Health", "Seen by"],
                [.. (await reader.SensorsAsync()).SelectMany(sensor => series[sensor.Id].DefaultIfEmpty().Select(each => new[]
                {
                    $"{sensor.Id}", sensor.Identifier, each?.Meaning.Phenomenon ?? each?.Key.Property ?? "", each?.Key.Feature.Name ?? each?.Key.Feature.Identifier ?? "",
                    each is null ? "" : Latest(each), $"{each?.Latest?.Time:yyyy-MM-dd HH:mm}", each?.Health ?? SensorResources.HealthOf(sensor, []), $"{sensor.Visibility}",
                }))]);
            return 0;
        }, cancellation));

    private static Command Harmonise()
    {
        var (names, json) = (new Argument<string[]>("SENSOR") { Description = "All of them unless given." }, new Option<bool>("--json") { Description = "Print every element, as JSON." });
        return new Command("harmonise", "Hold sensors against the profile, and list what needs an answer.") { names, json }.Running(async (parsed, installation, cancellation) =>
        {
            var reports = await installation.Get<HarmoniseProcess>().RunAsync(parsed.GetValue(names) ?? [], [], Caller.CommandLine, new Unwatched(), cancellation);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(reports, SensorJson.Options));
                return;
            }

            Console.WriteLine($"{reports.Count(report => report.Compliant):N0} of {reports.Count:N0} sensors meet the profile's critical elements.");
            var open = reports.SelectMany(report => report.Elements.Where(finding => finding is { Critical: true, Compliant: false }).Select(finding => new[]
            {
                report.Procedure, finding.Element, finding.Term ?? finding.Original ?? "", $"{finding.Flag}".ToLowerInvariant(), string.Join(", ", (finding.Suggestions ?? []).Take(3).Select(each => each.Value)),
            })).ToList();
            if (open.Count > 0)
            {
                Output.Table(["Sensor", "Element", "Term", "Flag", "Suggestions"], open);
            }
        });
    }

    private static Command Answer()
    {
        var element = new Argument<string>("ELEMENT") { Description = "property, unit, feature, position, classification, frequency, range, codes or status." };
        var value = new Argument<string?>("VALUE") { Description = "What it is. Without one, the answer is withdrawn.", Arity = ArgumentArity.ZeroOrOne };
        var (sensor, term) = (CommonOptions.Text("--sensor", "SENSOR", "The sensor that it is about."), CommonOptions.Text("--term", "TEXT", "The property, unit or feature, as the sender calls it."));
        var own = new Option<bool>("--only-this-sensor") { Description = "Do not apply it to other sensors that use the term." };
        return new Command("answer", "Say what an element that did not match is.") { element, value, sensor, term, own }.Running(async (parsed, installation, cancellation) =>
        {
            var answer = new JsonObject
            {
                ["element"] = parsed.GetValue(element),
                ["value"] = parsed.GetValue(value),
                ["sensor"] = parsed.GetValue(sensor),
                ["term"] = parsed.GetValue(term),
                ["only_this_sensor"] = parsed.GetValue(own),
            };
            Console.WriteLine($"Applied to {(await installation.Get<DictionaryEditor>().AnswerAsync([answer], Caller.CommandLine, cancellation)).Count:N0} sensor(s) and their stored observations.");
        });
    }

    private static Command Dictionary() => new Command("dictionary", "List the phenomena and units that sensors are matched to.").Running(async (_, installation, cancellation) =>
    {
        var dictionary = await installation.Get<SensorStore>().ReadAsync(Caller.CommandLine, reader => DictionaryRows.ReadAsync(reader.Connection, cancellation), cancellation);
        Output.Table(["Phenomenon", "Unit", "Also called"], [.. dictionary.Phenomena.Select(entry => new[] { entry.Name, entry.Unit ?? "", string.Join(", ", entry.Aliases) })]);
        Output.Table(["Unit", "Of", "Also called"], [.. dictionary.Units.Select(entry => new[] { entry.Name, entry.Quantity, string.Join(", ", entry.Aliases) })]);
    });

    private static Command Set()
    {
        var owner = CommonOptions.Text("--owner", "USER", "The provider that may write them.");
        return new Command("set", "Change who sees sensors, or whose they are.") { Names, owner }.WithVisibility().Running((parsed, installation, cancellation) => EachAsync(
            parsed, installation, (transaction, sensor) => transaction.SetAsync(sensor, VisibilityOptions.Read(parsed) ?? sensor.Visibility, parsed.GetValue(owner) ?? sensor.Owner), cancellation));
    }

    private static Command Remove() => new Command("remove", "Remove sensors and all their observations.") { Names }.Running((parsed, installation, cancellation) =>
        EachAsync(parsed, installation, (transaction, sensor) => transaction.RemoveAsync(sensor), cancellation));

    private static Task<int> EachAsync(ParseResult parsed, Installation installation, Func<SensorTransaction, Sensor, Task> change, CancellationToken cancellation) =>
        installation.Get<SensorStore>().ChangeAsync(Caller.CommandLine, async transaction =>
        {
            foreach (var name in parsed.GetRequiredValue(Names).Distinct())
            {
                await change(transaction, (await transaction.HoldAsync((await transaction.Reader.GetAsync(name)).Identifier))[0]);
            }

            return 0;
        }, cancellation);
}
