using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Times;

internal static class TimeZones
{
    /// <summary>Takes an IANA name, "UTC", or a fixed offset such as +02:00.</summary>
    public static TimeZoneInfo Named(string name)
    {
        if (name.ToUpperInvariant() is "UTC" or "Z")
        {
            return TimeZoneInfo.Utc;
        }

        if (name is ['+' or '-', ..] && IsoTime.TryParse("2000-01-02T00:00:00" + name) is { } shifted)
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, new DateTime(2000, 1, 2) - shifted, name, name);
        }

        // Abbreviations such as EST name zones too, but ones without the summer time that their users expect.
        return name.Contains('/', StringComparison.Ordinal) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : throw new InputException($"{Excerpt.Of(name)} is not a time zone. Give a name such as Europe/Madrid, an offset such as +02:00, or UTC.");
    }
}
