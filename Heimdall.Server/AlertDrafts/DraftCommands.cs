using System.CommandLine;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Cap.Feeds;
using Heimdall.Server.Commands;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.AlertDrafts;

internal static class DraftCommands
{
    private static readonly Argument<string> Layer = new("LAYER") { Description = "An imported layer of areas." };
    private static readonly Option<string> CodeField = new("--code-field") { Description = "The field that holds the codes.", HelpName = "F", Required = true };
    private static readonly Option<string> NameField = new("--name-field") { Description = "The field that holds the names.", HelpName = "F", Required = true };
    private static readonly Option<string> Scheme = new("--scheme") { Description = "The codes' valueName in CAP, such as INE. By default the layer's name.", HelpName = "NAME" };
    private static readonly Option<string> Level = new("--level") { Description = "The boundaries' level, such as municipality.", HelpName = "NAME" };
    private static readonly Option<string[]> Set = new("--set") { Description = "Any of the alert's items, as scope=Public.", HelpName = "ITEM=VALUE" };

    /// <summary>Each has the name of its attribute.</summary>
    private static readonly Option<string>[] Attributes =
    [
        new("--assessment") { Description = "The assessment to draft from.", HelpName = "NAME" },
        new("--hours") { Description = "Only the ground that is reached within so many hours.", HelpName = "N" },
        new("--from") { Description = "What the hours count from: now (or the reference time, if that is later), or reference.", HelpName = "WHEN" },
        new("--buffer") { Description = "Widen the hazard by so many metres.", HelpName = "METRES" },
        new("--sensor-event", "--event") { Description = "The sensor event to draft from.", HelpName = "ID" },
        new("--radius") { Description = "Around the sensor, in kilometres or as 500m.", HelpName = "KM" },
        new("--incident") { Description = "The alert's incident. By default it is named after the assessment or the event.", HelpName = "ID" },
        Level,
    ];

    public static Command Boundaries() => new("boundaries", "The layers whose areas are alerts' geocodes.")
    {
        new Command("add", "Register a layer, or change its entry.") { Layer, CodeField, NameField, Scheme, Level }.Running(AddAsync),
        new Command("list", "List the registered layers.").Running(ListAsync),
        new Command("remove", "Take a layer off the list. The layer stays.") { Layer }.Running(RemoveAsync),
    };

    public static Command Draft()
    {
        var command = new Command("draft", "Draft an alert from an assessment or a sensor event. It is not sent.");
        Array.ForEach<Option>([.. Attributes, Set], command.Add);
        return command.Running(DraftAsync);
    }

    private static async Task AddAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        Output.Warnings(await installation.Get<BoundaryStore>().AddAsync(
            parsed.GetValue(Layer)!, parsed.GetValue(CodeField)!, parsed.GetValue(NameField)!, parsed.GetValue(Scheme), parsed.GetValue(Level), Caller.CommandLine, cancellation));
        Console.WriteLine($"The areas of {parsed.GetValue(Layer)} are now geocodes.");
    }

    private static async Task ListAsync(ParseResult parsed, Installation installation, CancellationToken cancellation) => Output.Table(
        ["Layer", "Level", "Scheme", "Code field", "Name field", "Features"],
        (await installation.Get<BoundaryStore>().ListAsync(Caller.CommandLine, cancellation))
            .ConvertAll(each => new[] { each.Layer.Name, each.Level, each.Scheme, each.CodeField, each.NameField, $"{each.Layer.FeatureCount:N0}" }));

    private static async Task RemoveAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        await installation.Get<BoundaryStore>().RemoveAsync(parsed.GetValue(Layer)!, Caller.CommandLine, cancellation);
        Console.WriteLine($"{parsed.GetValue(Layer)} is no longer a boundary layer.");
    }

    private static async Task DraftAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        var given = new JsonObject(Attributes.Where(option => parsed.GetValue(option) is not null).Select(option => KeyValuePair.Create(option.Name.TrimStart('-'), (JsonNode?)parsed.GetValue(option))));
        foreach (var item in parsed.GetValue(Set) ?? [])
        {
            var (name, value) = item.Split('=', 2) is [var left, var right] ? (left, right) : throw new InputException($"--set takes ITEM=VALUE, not {Excerpt.Of(item)}.");
            given[name] = value;
        }

        var shape = (given["assessment"], given["sensor-event"]) switch
        {
            (not null, null) when given["radius"] is null => AlertDrafter.OfAssessment,
            (null, not null) when (given["hours"] ?? given["from"] ?? given["buffer"]) is null => AlertDrafter.OfEvent,
            _ => throw new InputException("Give either --assessment, with any of --hours, --from and --buffer, or --sensor-event with --radius."),
        };

        // Nothing is sent from here. The outlet only says which channels there are.
        var desk = new AlertDesk(installation.Get<LayerStore>(), installation.Get<AlertAreas>(), installation.Settings.Phrases, installation.Settings.Alerts, [new ChannelOutlet(installation.Settings.Channels)]);
        var (alert, warnings) = await new AlertDrafter(desk, installation.Settings).DraftAsync(
            shape, given, Caller.CommandLine, (transaction, made) => Task.FromResult<(OwnAlert, List<string>)>((made, transaction.Warnings)), cancellation);
        Output.Warnings(warnings.Distinct());
        var missing = (alert.Draft with { Sender = alert.Draft.Sender ?? installation.Settings.Alerts.Sender }).Missing();
        Console.WriteLine($"""
            Drafted alert {alert.Id} ({alert.Identifier}), status {alert.Draft.Status}. It has not been sent.
            Area: {Excerpt.Printable(alert.Draft.Areas[0].Description)}
            People: {alert.Draft.People?.ToString("N0", System.Globalization.CultureInfo.InvariantCulture) ?? "not known"}
            Still needed: {(missing.Count == 0 ? "nothing" : string.Join(", ", missing))}
            """);
    }
}
