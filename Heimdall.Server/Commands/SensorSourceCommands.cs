using System.CommandLine;
using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Outbound;
using Heimdall.Data.Sensors.Import;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Sos.Pulling;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class SensorSourceCommands
{
    private static readonly Argument<string> Url = new("URL") { Description = "The address of an SOS 2.0, on a host that <outbound> in the configuration lists." };
    private static readonly Argument<string> Name = new("SOURCE") { Description = "Its name or number." };
    private static readonly Option<string> User = CommonOptions.Text("--user", "NAME", "Sign in there as this user, with --password-stdin.");
    private static readonly Option<bool> Password = new("--password-stdin") { Description = "Read the user's password from standard input." };
    private static readonly Option<bool> Token = new("--token-stdin") { Description = "Sign in there with a token, read from standard input." };
    private static readonly Option<string[]> Procedures = new("--procedure") { Description = "Only this sensor; may be repeated.", HelpName = "ID" };
    private static readonly Option<string[]> Properties = new("--property") { Description = "Only this observed property; may be repeated.", HelpName = "ID" };

    private static readonly Option<string>[] Wanted =
    [
        CommonOptions.Text("--from", "TIME", "The start of the period; a day before its end unless given."),
        CommonOptions.Text("--to", "TIME", "The end of the period; open unless given."),
        CommonOptions.Text("--bbox", "W,S,E,N", "Only this area, in degrees."),
        CommonOptions.Text("--prefix", "TEXT", "Put before every sensor's identifier."),
        CommonOptions.Text("--owner", "USER", "The account that the sensors belong to."),
    ];

    private static readonly Option<string>[] Schedule =
    [
        CommonOptions.Text("--every", "TIME", "The time between pulls, such as '5 min'; each sensor's frequency unless given."),
        CommonOptions.Text("--overlap", "TIME", "How far before a sensor's newest value each pull begins."),
    ];

    public static Command Pull() => WithSettings(new("pull", "Pull observations from another agency's SOS, once."), Wanted).Running(async (parsed, installation, cancellation) =>
    {
        var settings = await SettingsAsync(parsed, Wanted, installation, cancellation);
        var report = await installation.Get<SosPuller>().Open(settings, CredentialsOf(parsed)).RunAsync(null, cancellation);
        Output.Warnings(report.Warnings);
        Console.WriteLine($"Stored {report.Receipt.Stored:N0} observations of {report.Procedures.Count(each => each.Newest is not null):N0} of {report.Procedures.Count:N0} procedure(s), "
            + $"from {IsoTime.Format(settings.From)} to {IsoTime.Format(settings.To ?? IsoTime.Now)}. {report.Receipt.Flagged:N0} were flagged, and {report.Receipt.Repeated:N0} were there already.");
        _ = report.Failure is null ? 0 : throw new InputException($"{report.Failure} What was stored stays, and pulling again is harmless.");
    });

    public static Command Source() => new("source", "Keep services that a running server pulls on a schedule.") { Add(), List(), Pause("pause", true), Pause("resume", false), Remove() };

    private static Command Add()
    {
        var name = CommonOptions.Text("--name", "N", "Its name; its host unless given.");
        return WithSettings(new("add", "Add a source, pulled as often as each of its sensors observes.") { name }, [.. Wanted, .. Schedule]).Running(async (parsed, installation, cancellation) =>
        {
            var settings = await SettingsAsync(parsed, [.. Wanted, .. Schedule], installation, cancellation);
            var source = await installation.Get<SourceStore>().AddAsync(parsed.GetValue(name) ?? new Uri(settings.Url).Authority, settings, CredentialsOf(parsed), Caller.CommandLine, cancellation);
            Console.WriteLine($"Added the source {source.Name}. A running server pulls it from {IsoTime.Format(settings.From)} on; 'heimdall sensor source list' shows how it goes.");
        });
    }

    private static Command List() => new Command("list", "List the sources, with their states and last failures.").Running(async (_, installation, cancellation) =>
    {
        var sources = await installation.Get<SourceStore>().ListAsync(Caller.CommandLine, cancellation);
        Output.Table(["No.", "Source", "Address", "State", "Procedures", "Stored", "Through (UTC)", "Last failure"], [.. sources.Select(source => new[]
        {
            $"{source.Id}", source.Name, source.Settings.Origin, source.State, $"{source.Pulls.Count:N0}", $"{source.Stored:N0}", $"{source.Through:yyyy-MM-dd HH:mm:ss}",
            source.LastFailure is null ? "" : $"{source.LastFailureTime:yyyy-MM-dd HH:mm} {source.LastFailure}",
        })]);
        Output.Warnings(sources.SelectMany(source => source.Warnings.Select(warning => $"{source.Name}: {warning}")));
    });

    private static Command Pause(string verb, bool isPaused) => new Command(verb, isPaused ? "Stop pulling a source for now." : "Pull a source again, from where it stopped.") { Name }.Running(async (parsed, installation, cancellation) =>
    {
        var store = installation.Get<SourceStore>();
        await store.ChangeAsync(await store.GetAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation) with { IsPaused = isPaused }, cancellation);
    });

    private static Command Remove() => new Command("remove", "Remove a source. Its sensors and their observations stay.") { Name }.Running(async (parsed, installation, cancellation) =>
    {
        var store = installation.Get<SourceStore>();
        await store.RemoveAsync(await store.GetAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation), cancellation);
    });

    private static Command WithSettings(Command command, Option<string>[] options)
    {
        command.Add(Url);
        Array.ForEach<Option>([.. options, Procedures, Properties, User, Password, Token], command.Add);
        return command.WithVisibility();
    }

    private static PeerCredentials? CredentialsOf(ParseResult parsed)
    {
        string? Read(Option<bool> option) => parsed.GetValue(option) ? Console.In.ReadLine() ?? "" : null;
        return PeerCredentials.Of(Read(Token)?.Trim(), parsed.GetValue(User), Read(Password));
    }

    private static async Task<SourceSettings> SettingsAsync(ParseResult parsed, Option<string>[] options, Installation installation, CancellationToken cancellation)
    {
        JsonArray All(Option<string[]> option) => [.. (parsed.GetValue(option) ?? []).Select(value => JsonValue.Create(value))];
        var (given, reading) = (new JsonObject { ["url"] = parsed.GetValue(Url), ["procedures"] = All(Procedures), ["properties"] = All(Properties) }, new Reading(installation.Settings.TimeZone));
        Array.ForEach(options, option => given[option.Name.TrimStart('-')] = parsed.GetValue(option));
        var settings = SourceSettings.Read(SourceSettings.Shape.Changed(null, SourceSettings.Shape.ReadChanges(given, "", reading)), VisibilityOptions.Read(parsed) ?? Visibility.SignedIn, Caller.CommandLine, installation.Settings.Outbound);
        await ImportedSensors.CheckOwnerAsync(installation.Get<AccountStore>(), settings.Owner, Caller.CommandLine, cancellation);
        Output.Warnings(reading.Warnings);
        return settings;
    }
}
