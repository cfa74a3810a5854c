using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Rules;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Rules;
using Heimdall.Server.Commands;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.SensorRules;

/// <summary>The commands sensor query, sensor rule and sensor events.</summary>
internal static class RuleCommands
{
    private const int ListedEvents = 100;

    private static readonly Argument<string> Name = new("RULE") { Description = "A rule's name or number." };
    private static readonly Option<string> Document = CommonOptions.Text("--query", "JSON|FILE", "The whole query, which can join a second source. The other options add to it.");
    private static readonly Option<string[]> Sensors = new("--sensor") { Description = "Only this sensor; may be repeated.", HelpName = "SENSOR" };
    private static readonly Option<bool> Flagged = new("--include-flagged") { Description = "Judge flagged values too." };

    /// <summary>Each is the query's member of the same name.</summary>
    private static readonly Option<string>[] Members =
    [
        CommonOptions.Text("--phenomenon", "NAME", "What is observed, as the dictionary calls it."),
        CommonOptions.Text("--property", "TEXT", "What is observed, as its sender calls it."),
        CommonOptions.Text("--area", "WKT", "Only sensors in this area."),
        CommonOptions.Text("--above", "X", "The value is greater."),
        CommonOptions.Text("--below", "X", "The value is less."),
        CommonOptions.Text("--equal", "X", "The value is this number, category or truth."),
        CommonOptions.Text("--share-above", "PERCENT", "The value is over this share of the sensor's range."),
        CommonOptions.Text("--share-below", "PERCENT", "The value is under this share of the sensor's range."),
        CommonOptions.Text("--rising", "X", "The value rises by at least so much in an hour."),
        CommonOptions.Text("--falling", "X", "The value falls by at least so much in an hour."),
        CommonOptions.Text("--over", "TIME", "The time over which the rate is taken."),
        CommonOptions.Text("--unit", "UNIT", "The unit of the numbers; the phenomenon's unless given."),
        CommonOptions.Text("--held-for", "TIME", "It has been so for this long, such as '30 min'."),
    ];

    public static Command Query()
    {
        var (time, json) = (CommonOptions.Text("--time", "T", "The moment that is asked about; now unless given."), new Option<bool>("--json") { Description = "Print GeoJSON." });
        return WithQuery(new("query", "Find the sensors whose values meet a condition.") { time, json }).Running(async (parsed, installation, cancellation) =>
        {
            var reading = Reading.InUtc();
            var answer = await installation.Get<QueryProcess>().AnswerAsync(
                QueryShape.Parse(QueryIn(parsed)), QueryProcess.TimeOf(parsed.GetValue(time), reading), reading.Warnings, Caller.CommandLine, cancellation);
            Output.Warnings(reading.Warnings);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(answer.ToJsonString(SensorJson.Options));
                return;
            }

            static string[] Row(JsonNode? each, string result) => [$"{each!["sensor"]}", $"{each["observes"]}", $"{each["value"] ?? each["text"]} {each["unit"]}", $"{each["time"]}", result];
            var (features, unjudged) = (answer["features"]!.AsArray(), answer["unjudged"]!.AsArray());
            Console.WriteLine($"{features.Count:N0} of {answer["selected"]} series match, and {unjudged.Count:N0} could not be judged.");
            Output.Table(
                ["Sensor", "Observes", "Value", "Time", "Result"],
                [.. features.Select(feature => Row(feature!["properties"], "matches")), .. unjudged.Select(each => Row(each, $"not judged: {each!["reason"]}"))]);
        });
    }

    public static Command Rule() => new("rule", "Store queries that are checked as data arrives.")
    {
        Save("add", "Store a rule, and judge the present values."),
        Save("set", "Change a rule. A query that is given replaces the whole one."),
        new Command("list", "List the rules.").Running(async (_, installation, cancellation) => Output.Table(
            ["No.", "Rule", "Query", "Enabled", "Seen by"],
            [.. (await installation.Get<SensorStore>().ReadAsync(Caller.CommandLine, reader => RuleRows.SelectAsync(reader), cancellation))
                .Select(rule => new[] { $"{rule.Id}", rule.Name, SensorJson.Node(rule.Query)!.ToJsonString(SensorJson.Options), rule.IsEnabled ? "yes" : "no", $"{rule.Visibility}" })])),
        new Command("remove", "Remove a rule. Its events are closed and kept.") { Name }.Running((parsed, installation, cancellation) =>
            installation.Get<RuleStore>().RemoveAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation)),
    };

    public static Command Events() => new Command("events", $"List the open events, and the newest {ListedEvents} of all.").Running(async (_, installation, cancellation) =>
    {
        await installation.Get<RuleStore>().TickAsync(cancellation);
        var events = await installation.Get<SensorStore>().ReadAsync(
            Caller.CommandLine,
            reader => EventRows.SelectAsync(reader.Connection, $"cleared IS NULL OR fid IN (SELECT fid FROM {EventRows.Table} ORDER BY raised DESC LIMIT {ListedEvents})", [], cancellation),
            cancellation);
        Output.Table(
            ["No.", "Rule", "Sensor", "Value", "Raised (UTC)", "Ended (UTC)", "State"],
            [.. events.Select(each => new[] { $"{each.Id}", each.RuleName, each.Sensor, $"{each.Value:0.###}{each.Text} {each.Unit}", $"{each.Raised:yyyy-MM-dd HH:mm}", $"{each.Cleared:yyyy-MM-dd HH:mm}", each.State })]);
    });

    private static Command Save(string verb, string about)
    {
        Option<string>[] attributes =
        [
            CommonOptions.Text("--webhook", "URL", "Where its events are posted."), CommonOptions.Text("--scenario", "ID", "The scenario that its events are linked to."),
            CommonOptions.Text("--description", "TEXT", "What it is for."), CommonOptions.Text("--enabled", "yes|no", "Whether it is checked."),
        ];
        var command = WithQuery(new(verb, about) { Name }).WithVisibility();
        Array.ForEach(attributes, command.Add);
        return command.Running(async (parsed, installation, cancellation) =>
        {
            var (given, name, settings) = (Given(parsed, attributes, []), parsed.GetRequiredValue(Name), installation.Settings);
            if (QueryIn(parsed) is { Count: > 0 } query)
            {
                given["query"] = query;
            }

            if (verb == "add")
            {
                given["name"] = name;
            }

            var (rule, warnings) = await installation.Get<RuleStore>().SaveAsync(
                verb == "add" ? null : name,
                SensorRule.Shape.ReadChanges(given, "", Reading.InUtc()),
                present => VisibilityOptions.Read(parsed) ?? present,
                settings.PublicAddress?.AbsoluteUri.TrimEnd('/') ?? $"http://{new System.Net.IPEndPoint(settings.ListenAddress, settings.Port)}",
                Caller.CommandLine,
                cancellation);
            Output.Warnings(warnings);
            Console.WriteLine($"Saved rule {rule.Id}.");
        });
    }

    private static Command WithQuery(Command command)
    {
        Array.ForEach<Option>([.. Members, Sensors, Flagged, Document], command.Add);
        return command;
    }

    private static JsonObject Given(ParseResult parsed, Option<string>[] options, JsonObject members)
    {
        options.Where(option => parsed.GetValue(option) is not null).ToList().ForEach(option => members[option.Name[2..].Replace('-', '_')] = parsed.GetValue(option));
        return members;
    }

    private static JsonObject QueryIn(ParseResult parsed)
    {
        var text = parsed.GetValue(Document) is not { } given ? "{}"
            : given.TrimStart().StartsWith('{') ? given
            : File.Exists(given) ? File.ReadAllText(given)
            : throw new InputException($"There is no file {Excerpt.Of(given)}.");
        var query = Given(parsed, Members, JsonInput.Parse(Encoding.UTF8.GetBytes(text), "The query") as JsonObject ?? throw new InputException("The query must be a JSON object."));
        if (parsed.GetValue(Sensors) is [_, ..] sensors)
        {
            query["sensors"] = SensorJson.Node(sensors);
        }

        if (parsed.GetValue(Flagged))
        {
            query["include_flagged"] = true;
        }

        return query;
    }
}
