using System.CommandLine;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;

namespace Heimdall.Server.Commands;

/// <summary>The options that say who may see what a command makes.</summary>
internal static class VisibilityOptions
{
    private static readonly Option<bool> Public = new("--public") { Description = "Let anyone see it, without signing in." };
    private static readonly Option<bool> SignedIn = new("--signed-in") { Description = "Let everyone who is signed in see it." };
    private static readonly Option<string[]> Groups = new("--group") { Description = "Let only this group and administrators see it; may be repeated.", HelpName = "G" };

    public static Command WithVisibility(this Command command)
    {
        command.Add(Public);
        command.Add(SignedIn);
        command.Add(Groups);
        return command;
    }

    /// <summary>Null when none of the options was given.</summary>
    public static Visibility? Read(ParseResult parsed) => (parsed.GetValue(Public), parsed.GetValue(SignedIn), parsed.GetValue(Groups) ?? []) switch
    {
        (false, false, []) => null,
        (true, false, []) => Visibility.Public,
        (false, true, []) => Visibility.SignedIn,
        (false, false, var groups) => Visibility.ToGroups(groups),
        _ => throw new InputException("Give only one of --public, --signed-in and --group."),
    };
}
