using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Ogc.Cap;
using Heimdall.Server.Commands;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.AlertChannels;

internal static class ChannelCommands
{
    public static Command Channel() => new("channel", "Manage the access points to which alerts are pushed.") { AddChannel(), ListChannels(), RemoveChannel() };

    public static Command Subscriber() => new("subscriber", "Manage who is sent alerts by e-mail.") { AddSubscriber(), ListSubscribers(), RemoveSubscriber() };

    private static Command AddChannel()
    {
        var name = new Argument<string>("NAME") { Description = "By which alerts choose it." };
        var address = new Argument<string>("ADDRESS") { Description = "Such as https://host/path. The host must be listed in <outbound>." };
        var format = CommonOptions.Text("--format", string.Join('|', AlertFormat.All.Select(each => each.Name)), "What it is sent; cap unless given.");
        var description = CommonOptions.Text("--description", "TEXT", "What it is, for those who choose channels.");
        var trusted = new Option<bool>("--trusted") { Description = "Give it private alerts that do not address it by name too." };
        var user = CommonOptions.Text("--user", "NAME", "Sign in there as this user, with --password-stdin.");
        var password = new Option<bool>("--password-stdin") { Description = "Read the user's password from standard input." };
        return new Command("add", "Add an access point.") { name, address, format, description, trusted, user, password }.Running((parsed, installation, cancellation) =>
        {
            var given = new Dictionary<string, JsonNode?>
            {
                ["name"] = parsed.GetValue(name),
                ["address"] = parsed.GetValue(address),
                ["format"] = parsed.GetValue(format),
                ["description"] = parsed.GetValue(description),
                ["trusted"] = parsed.GetValue(trusted),
                ["user"] = parsed.GetValue(user),
                ["password"] = parsed.GetValue(password) ? Console.ReadLine() : null,
            };
            return installation.Get<ChannelBook>().SaveAsync(null, new(given.Where(member => member.Value is not null)), cancellation);
        });
    }

    private static Command ListChannels() => new Command("list", "List the channels, and how they have done.").Running(async (_, installation, cancellation) =>
    {
        var channels = await installation.Get<ChannelBook>().AllAsync(Caller.CommandLine, cancellation);
        Output.Table(["Name", "Address", "Format", "Trusted", "Sent", "Successful", "Waiting", "Rating"], [.. channels.Select(each => new[]
        {
            each.Name, each.Point?.Address ?? "", each.Point?.Format ?? "", each.Point is null ? "" : each.Point.IsTrusted ? "yes" : "no",
            $"{each.Tally.Sent}", $"{each.Tally.Successful}", $"{each.Tally.Waiting}", each.Tally.Rating ?? "",
        })]);
        Output.Warnings(channels.Where(each => each.Tally is { LastFailure: not null } and ({ Waiting: > 0 } or { Rating: not "good" }))
            .Select(each => $"{each.Name} last failed at {each.Tally.LastFailed:yyyy-MM-dd HH:mm} UTC: {each.Tally.LastFailure}"));
    });

    private static Command RemoveChannel()
    {
        var name = new Argument<string>("NAME");
        return new Command("remove", "Remove an access point, and drop what is waiting for it.") { name }.Running((parsed, installation, cancellation) =>
            installation.Get<ChannelBook>().RemoveAsync(parsed.GetRequiredValue(name), cancellation));
    }

    private static Command AddSubscriber()
    {
        var address = new Argument<string>("ADDRESS") { Description = "The e-mail address." };
        var name = CommonOptions.Text("--name", "TEXT", "The person's name.");
        var language = CommonOptions.Text("--language", "CODE", "Such as ca or fr-FR; unless given, each alert's own.");
        var user = CommonOptions.Text("--user", "NAME", "Send the private alerts for this user and for the user's groups too.");
        var groups = new Option<string[]>("--group") { Description = "Send the private alerts for this group too; may be repeated.", HelpName = "NAME" };
        return new Command("add", "Add a subscriber.") { address, name, language, user, groups }.Running(async (parsed, installation, cancellation) =>
        {
            var given = new JsonObject
            {
                ["address"] = parsed.GetValue(address),
                ["name"] = parsed.GetValue(name),
                ["language"] = parsed.GetValue(language),
                ["user"] = parsed.GetValue(user),
                ["groups"] = JsonSerializer.SerializeToNode(parsed.GetValue(groups)),
            };
            var book = installation.Get<SubscriberBook>();
            await book.SaveAsync(null, given, cancellation);
            Output.Warnings(book.Warnings);
        });
    }

    private static Command ListSubscribers() => new Command("list", "List the subscribers.").Running(async (_, installation, cancellation) => Output.Table(
        ["Address", "Name", "Language", "User", "Groups"],
        [.. (await installation.Get<SubscriberBook>().AllAsync(cancellation)).Select(each => new[] { each.Address, each.Name ?? "", each.Language ?? "", each.User ?? "", string.Join(", ", each.Groups) })]));

    private static Command RemoveSubscriber()
    {
        var address = new Argument<string>("ADDRESS");
        return new Command("remove", "Remove a subscriber.") { address }.Running((parsed, installation, cancellation) =>
            installation.Get<SubscriberBook>().RemoveAsync(parsed.GetRequiredValue(address), cancellation));
    }
}
