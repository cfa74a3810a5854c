using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.Data.Matching;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Matching.Incidents;
using Heimdall.Server.Matching;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class ScenarioCommands
{
    public static Command Create() => new("scenario", "Load past incidents, list scenarios, and find those that are alike.") { Import(), List(), Match() };

    private static Command Import()
    {
        var fields = new Option<string[]>("--field") { Description = "The column that holds an attribute, such as name=MUNICIPI; with no column, none does. May be repeated.", HelpName = "ATTRIBUTE=COLUMN" };
        var times = CommonOptions.Text("--time-field", "F", "The column of dates; short for --field hazardtime=F.");
        var names = CommonOptions.Text("--name-field", "F", "The column of names; short for --field name=F.");
        var hazard = CommonOptions.Text("--hazard-type", "T", "Of the rows that name none: forest-fire, flood, flash-flood, landslide or other.");
        var simulated = new Option<bool>("--simulated") { Description = "The incidents are invented ones." };
        return new Command("import", "Load a table or GIS file of past incidents as scenarios, all or nothing.") { hazard, fields, names, times, simulated }
            .WithFile().WithVisibility().Running(async (parsed, installation, cancellation) =>
        {
            var (source, visibility) = (ImportCommand.SourceOf(parsed, installation.Settings.TimeZone), VisibilityOptions.Read(parsed) ?? Visibility.SignedIn);
            string[] Short(string attribute, Option<string> option) => parsed.GetValue(option) is { } column ? [$"{attribute}={column}"] : [];
            var options = new IncidentOptions(Path.GetFileName(Path.TrimEndingDirectorySeparator(source.Path)), source.Times)
            {
                Fields = [.. parsed.GetValue(fields) ?? [], .. Short("name", names), .. Short("hazardtime", times)],
                HazardType = parsed.GetValue(hazard),
                AreSimulated = parsed.GetValue(simulated),
                Decimal = source.Decimal,
            };
            IncidentImport loaded;
            using (var progress = new ProgressLine())
            {
                loaded = await installation.Get<IncidentImporter>().ImportAsync(source, options, visibility, Caller.CommandLine, progress, cancellation);
            }

            Output.Warnings(loaded.Warnings);
            Describe(loaded, visibility);
        });
    }

    private static void Describe(IncidentImport loaded, Visibility visibility)
    {
        static string Unit(Meaning meaning) => (meaning.Unit, IncidentHeadings.OwnUnit(meaning.Attribute)) switch
        {
            (_, null) => "",
            (null, var own) => $"taken as {own}",
            ({ Factor: 1, Offset: 0 }, var own) => own,
            (var given, var own) => $"{given.Name}, converted to {own}",
        };
        var table = loaded.Table;
        List<string[]> used = [.. table.Columns.Select(column => new[] { column.Heading, column.Meaning.Key, Unit(column.Meaning) })];
        used.AddRange(table.HasPlaces ? [["(geometry)", "hazardlocation", ""]] : []);
        used.AddRange(table.HasAreas && !table.Columns.Exists(column => column.Meaning.Attribute == "affectedarea") ? [["(geometry)", "affectedarea", "ha"]] : []);
        Output.Table(["Column", "Attribute", "Unit"], used);
        if (table.LeftOut.Count > 0)
        {
            Console.WriteLine(Excerpt.Printable($"Left out: {string.Join(", ", table.LeftOut)}. --field ATTRIBUTE=COLUMN uses one."));
        }

        Console.WriteLine(
            $"Loaded {loaded.Added:N0} incident(s)" + (loaded.Lessons > 0 ? $" with {loaded.Lessons:N0} lesson(s)" : "") + (loaded.Added > 0 ? $". Seen by: {visibility}." : ".")
            + (loaded.Known > 0 ? $" {loaded.Known:N0} had been loaded before, and stay as they are." : ""));
    }

    private static Command List() => new Command("list", "List the scenarios.").Running(async (_, installation, cancellation) => Output.Table(
        ["Id", "Name", "Type", "Hazard", "Began (UTC)", "Area (ha)"],
        [.. (await installation.Get<ScenarioList>().ForAsync(Caller.CommandLine, cancellation)).Select(scenario => new[]
        {
            $"{scenario.Id}", scenario.Name, scenario.Type, scenario.HazardType, Time(scenario.HazardTime), $"{scenario.AffectedArea:N1}",
        })]));

    private static string Time(DateTime? time) => time?.TimeOfDay == TimeSpan.Zero ? $"{time:yyyy-MM-dd}" : $"{time:yyyy-MM-dd HH:mm}";

    private static Command Match()
    {
        var id = new Argument<string>("ID") { Description = "The scenario's id, as 'scenario list' gives it." };
        var limit = CommonOptions.Text("--limit", "N", "How many to give; by default 10.");
        var weights = new Option<string[]>("--weight") { Description = "A criterion's weight, such as windspeed=3; may be repeated.", HelpName = "CRITERION=X" };
        var scales = new Option<string[]>("--scale") { Description = "A criterion's scale, such as distance=100; may be repeated.", HelpName = "CRITERION=X" };
        var include = CommonOptions.Text("--include", "RECORDS", "With --json: plans, decisions, measures, lessons or all, with commas between.");
        var json = new Option<bool>("--json") { Description = "Print the whole answer, as the JSON API gives it." };
        return new Command("match", "List the scenarios most like one.") { id, limit, weights, scales, include, json }.Running(async (parsed, installation, cancellation) =>
        {
            var request = new MatchRequest(
                new() { ["scenario"] = parsed.GetValue(id), ["limit"] = parsed.GetValue(limit), ["include"] = parsed.GetValue(include), ["weights"] = Pairs(weights), ["scales"] = Pairs(scales) },
                installation.Settings.TimeZone);
            var answers = installation.Get<MatchAnswers>();
            if (parsed.GetValue(json))
            {
                Console.WriteLine(Encoding.UTF8.GetString(await answers.DocumentAsync(request, Caller.CommandLine, $"{installation.Settings.PublicAddress}".TrimEnd('/'), cancellation)));
                return;
            }

            Output.Table(["Id", "Name", "Began (UTC)", "Mismatch", "Differs most in"], [.. (await answers.FindAsync(request, Caller.CommandLine, cancellation)).Matches.Select(match => new[]
            {
                $"{match.Scenario.Id}", match.Scenario.Name, Time(match.Scenario.HazardTime), match.Mismatch.ToString("F3", CultureInfo.InvariantCulture),
                string.Join(", ", match.Criteria.Where(criterion => criterion.Share > 0).OrderByDescending(criterion => criterion.Share).Take(3)
                    .Select(criterion => $"{criterion.Name} {criterion.Share:F3}{(criterion.Missing ? " (missing)" : "")}")),
            })]);

            JsonObject Pairs(Option<string[]> option) => new((parsed.GetValue(option) ?? []).Reverse()
                .Select(pair => pair.Split('=', 2) is [var name, var value] ? KeyValuePair.Create(name, (JsonNode?)value) : throw new InputException($"{option.Name} takes CRITERION=NUMBER, not {Excerpt.Of(pair)}."))
                .DistinctBy(pair => pair.Key));
        });
    }
}
