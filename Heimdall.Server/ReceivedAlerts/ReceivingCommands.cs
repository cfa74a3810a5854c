using System.CommandLine;
using Heimdall.Data.Alerts.Received;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Server.Commands;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.ReceivedAlerts;

internal static class ReceivingCommands
{
    public static Command Import()
    {
        var files = new Argument<string[]>("FILE") { Description = "CAP 1.1 or 1.2: bare, in EDXL-DE or in a feed.", Arity = ArgumentArity.OneOrMore };
        return new Command("import", "Take in other agencies' alerts from files.") { files }.WithVisibility().Running(async (parsed, installation, cancellation) =>
        {
            var (readers, failures) = (VisibilityOptions.Read(parsed) ?? Visibility.SignedIn, new List<string>());
            foreach (var path in parsed.GetRequiredValue(files))
            {
                try
                {
                    var document = CapDocument.Of(File.Exists(path) ? await File.ReadAllBytesAsync(path, cancellation) : throw new InputException("There is no such file.")).WithSomething();
                    var reception = await installation.Get<AlertIntake>().ReceiveAsync(document, readers, Caller.CommandLine, null, cancellation);
                    var messages = await installation.Get<MessageStore>().FindAsync(Caller.CommandLine, reception.Ids, cancellation);
                    Output.Warnings(messages.SelectMany(message => message.Doubts).Distinct().Concat(reception.Warnings).Select(warning => $"{Path.GetFileName(path)}: {warning}"));
                    Console.WriteLine($"{Path.GetFileName(path)}: {reception.Stored:N0} new, {reception.Ids.Length - reception.Stored:N0} known already.");
                    messages.Select(message => $"  {message["state"],-9} {message["identifier"]}  {message["headline"] ?? message["event"]}")
                        .Concat(document.Reading.Links.Select(link => $"  links to  {link}")).ToList().ForEach(line => Console.WriteLine(Excerpt.Printable(line)));
                }
                catch (InputException mistake)
                {
                    failures.Add($"{path}: {mistake.Message}");
                }
            }

            _ = failures.Count == 0 ? 0 : throw new InputException(string.Join(' ', failures));
        });
    }

    public static Command Feed() => new("feed", "Keep other agencies' feeds, which a running server polls.") { Add(), List(), Remove() };

    private static Command Add()
    {
        var url = new Argument<string>("URL") { Description = "An Atom or RSS feed, or one alert, on a host that <outbound> in the configuration lists." };
        var name = CommonOptions.Text("--name", "N", "Its name; its host unless given.");
        var every = CommonOptions.Text("--every", "TIME", "The time between polls, such as '30 s'; a minute unless given.");
        return new Command("add", "Add a feed. Its alerts are for signed-in users unless said otherwise.") { url, name, every }.WithVisibility().Running(async (parsed, installation, cancellation) =>
        {
            var feed = await installation.Get<FeedStore>().AddAsync(
                parsed.GetValue(name), parsed.GetRequiredValue(url), SourceSettings.Seconds(new() { [every.Name] = parsed.GetValue(every) }, every.Name),
                VisibilityOptions.Read(parsed) ?? Visibility.SignedIn, Caller.CommandLine, cancellation);
            Console.WriteLine($"Added the feed {feed.Name}. A running server polls it every {feed.Every.TotalSeconds:N0} s; 'heimdall alert feed list' shows how it goes.");
        });
    }

    private static Command List() => new Command("list", "List the feeds, with their states and last failures.").Running(async (_, installation, cancellation) =>
    {
        var feeds = await installation.Get<FeedStore>().ListAsync(Caller.CommandLine, cancellation);
        Output.Table(["No.", "Feed", "Address", "For", "State", "Stored", "Last read (UTC)", "Last failure"], [.. feeds.Select(feed => new[]
        {
            $"{feed.Id}", feed.Name, feed.Shown, $"{feed.Visibility}", feed.State, $"{feed.Stored:N0}", $"{feed.LastSuccess:yyyy-MM-dd HH:mm:ss}",
            feed.LastFailure is null ? "" : $"{feed.LastFailureTime:yyyy-MM-dd HH:mm} {feed.LastFailure}",
        })]);
        Output.Warnings(feeds.SelectMany(feed => feed.Warnings.Select(warning => $"{feed.Name}: {warning}")));
    });

    private static Command Remove()
    {
        var name = new Argument<string>("FEED") { Description = "Its name or number." };
        return new Command("remove", "Remove a feed. Its alerts stay.") { name }.Running(async (parsed, installation, cancellation) =>
        {
            var store = installation.Get<FeedStore>();
            await store.RemoveAsync(await store.GetAsync(parsed.GetRequiredValue(name), Caller.CommandLine, cancellation), cancellation);
        });
    }
}
