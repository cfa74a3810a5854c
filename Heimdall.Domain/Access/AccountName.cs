using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Access;

/// <summary>The name of a user or a group.</summary>
internal static class AccountName
{
    private const int MaxLength = 100;

    // No colon: Basic sign-in ends the name at the first one.
    public static bool IsValid(string name) =>
        name.Length is > 0 and <= MaxLength && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or '@');

    public static string Checked(string name) => IsValid(name)
        ? name.ToLowerInvariant()
        : throw new InputException(
            $"{Excerpt.Of(name)} cannot name a user or group. Use up to {MaxLength} letters, digits and the signs _ - . @");
}
