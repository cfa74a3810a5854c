using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Access;

/// <summary>Who is asking. Every decision about access is made by <see cref="Sees"/> or <see cref="May"/>.</summary>
internal sealed record Caller(string Name, Role? Role, IReadOnlyList<string> Groups)
{
    public static Caller Anonymous { get; } = new("anonymous", null, []);

    /// <summary>Whoever can run a command already holds the database.</summary>
    public static Caller CommandLine { get; } = new("command line", Access.Role.Admin, []);

    public bool IsSignedIn => Role is not null;

    /// <summary>The group that is one user alone. No other can have its name, since theirs hold no colon.</summary>
    public static string Alone(string user) => $"user:{user}";

    public bool Sees(Visibility visibility) =>
        visibility.IsPublic
        || Role == Access.Role.Admin
        || (IsSignedIn && visibility.GroupSets.All(set => set.Intersect(Groups.Append(Alone(Name)), StringComparer.OrdinalIgnoreCase).Any()));

    public bool May(Permission permission) => permission switch
    {
        Permission.EditLayers or Permission.RunProcesses or Permission.SendAlerts => Role is Access.Role.Operator or Access.Role.Admin,
        Permission.WriteSensors => Role is Access.Role.Provider or Access.Role.Operator or Access.Role.Admin,
        _ => Role is Access.Role.Admin,
    };

    public void Demand(Permission permission)
    {
        if (!May(permission))
        {
            var role = permission switch
            {
                Permission.ManageUsers => "an administrator",
                Permission.WriteSensors => "a provider, an operator or an administrator",
                _ => "an operator or an administrator",
            };
            throw new AccessDeniedException(IsSignedIn ? $"Only {role} may do this." : $"Sign in as {role} to do this.");
        }
    }
}
