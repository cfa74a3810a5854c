using System.CommandLine;
using Heimdall.Data.Access;
using Heimdall.Domain.Faults;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class TokenCommands
{
    private const double MaxDays = 36_500;

    public static Command Create() => new("token", "Manage tokens, with which programs sign in as a user.") { Add(), List(), Remove() };

    private static Command Add()
    {
        var user = new Argument<string>("USER") { Description = "The user whose rights the token has." };
        var label = new Option<string>("--label") { Description = "What the token is for.", HelpName = "TEXT" };
        var days = CommonOptions.Number("--days", "N", "Let it expire after this many days.");
        return new Command("add", "Make a token, and print it this once.") { user, label, days }.Running(async (parsed, installation, cancellation) =>
        {
            DateTime? expires = parsed.GetValue(days) switch
            {
                null => null,
                > 0 and <= MaxDays and var life => DateTime.UtcNow.AddDays(life),
                _ => throw new InputException($"--days must be above 0 and at most {MaxDays:N0}."),
            };
            Console.WriteLine(await installation.Get<AccountStore>().AddTokenAsync(parsed.GetRequiredValue(user), parsed.GetValue(label) ?? "", expires, cancellation));
        });
    }

    private static Command List() => new Command("list", "List the tokens.").Running(async (_, installation, cancellation) => Output.Table(
        ["Number", "User", "Label", "Made (UTC)", "Expires (UTC)"],
        [.. (await installation.Get<AccountStore>().TokensAsync(cancellation)).Select(token => new[]
        {
            $"{token.Id}", token.User, token.Label, $"{token.Created:yyyy-MM-dd HH:mm}", token.Expires is { } end ? $"{end:yyyy-MM-dd HH:mm}" : "never",
        })]));

    private static Command Remove()
    {
        var number = new Argument<long>("NUMBER") { Description = "As shown by 'token list'." };
        return new Command("remove", "Revoke a token.") { number }.Running((parsed, installation, cancellation) =>
            installation.Get<AccountStore>().RemoveTokenAsync(parsed.GetValue(number), cancellation));
    }
}
