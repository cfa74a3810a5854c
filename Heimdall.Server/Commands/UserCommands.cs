using System.CommandLine;
using Heimdall.Data.Access;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class UserCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "The user's name." };
    private static readonly Option<string[]> Groups = new("--group") { Description = "A group that the user belongs to; may be repeated.", HelpName = "G" };
    private static readonly Option<bool> FromInput = new("--password-stdin") { Description = "Read the password from standard input, instead of making one." };

    public static Command Create() => new("user", "Manage the people and programs that sign in.") { Add(), List(), Set(), NewPassword(), Remove() };

    private static Command Add()
    {
        var role = CommonOptions.Choice<Role>("--role", "What the user may do.");
        role.Required = true;
        return new Command("add", "Add a user.") { Name, role, Groups, FromInput }.Running((parsed, installation, cancellation) => WithPasswordAsync(
            parsed,
            password => installation.Get<AccountStore>().AddUserAsync(parsed.GetRequiredValue(Name), parsed.GetValue(role)!.Value, parsed.GetValue(Groups) ?? [], password, cancellation)));
    }

    private static Command List() => new Command("list", "List the users.").Running(async (_, installation, cancellation) => Output.Table(
        ["User", "Role", "Groups"],
        [.. (await installation.Get<AccountStore>().UsersAsync(cancellation)).Select(account => new[]
        {
            account.Caller.Name, $"{account.Caller.Role}".ToLowerInvariant(), string.Join(", ", account.Caller.Groups),
        })]));

    private static Command Set()
    {
        var role = CommonOptions.Choice<Role>("--role", "The new role.");
        var noGroups = new Option<bool>("--no-groups") { Description = "Take the user out of every group." };
        return new Command("set", "Change a user's role, or replace their groups.") { Name, role, Groups, noGroups }.Running((parsed, installation, cancellation) =>
        {
            var groups = parsed.GetValue(noGroups) ? [] : parsed.GetValue(Groups) is { Length: > 0 } given ? given : null;
            return groups is null && parsed.GetValue(role) is null
                ? throw new InputException("Say what to change: --role, --group or --no-groups.")
                : installation.Get<AccountStore>().ChangeUserAsync(parsed.GetRequiredValue(Name), parsed.GetValue(role), groups, null, cancellation);
        });
    }

    private static Command NewPassword() => new Command("password", "Give a user a new password.") { Name, FromInput }.Running((parsed, installation, cancellation) =>
        WithPasswordAsync(parsed, password => installation.Get<AccountStore>().ChangeUserAsync(parsed.GetRequiredValue(Name), null, null, password, cancellation)));

    private static Command Remove() => new Command("remove", "Remove a user and their tokens.") { Name }.Running((parsed, installation, cancellation) =>
        installation.Get<AccountStore>().RemoveUserAsync(parsed.GetRequiredValue(Name), cancellation));

    private static async Task WithPasswordAsync(ParseResult parsed, Func<string, Task> store)
    {
        if (parsed.GetValue(FromInput))
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            await store(await input.ReadLineAsync() ?? "");
            return;
        }

        var password = Password.Generate();
        await store(password);
        Console.Error.WriteLine($"The password of {parsed.GetValue(Name)}, shown only this once:");
        Console.WriteLine(password);
    }
}
