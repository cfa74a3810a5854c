using System.Text.Json;

namespace Heimdall.Domain.Sensors.Harmonisation;

internal enum ElementFlag
{
    Valid,

    /// <summary>Brought to the common CRS or unit.</summary>
    Converted,

    /// <summary>Settled by a person.</summary>
    Answered,
    NotNeeded,
    Missing,
    Empty,
    Invalid,

    /// <summary>Well formed, but not in the dictionary or the agency's layers.</summary>
    Unmatched,
}

/// <summary>How one element of a description stands against the profile.</summary>
/// <param name="Element">Its name in the profile.</param>
/// <param name="Flag">What was found.</param>
/// <param name="Original">What the sender said.</param>
/// <param name="Harmonised">What it was taken for.</param>
internal sealed record Finding(string Element, ElementFlag Flag, string? Original = null, string? Harmonised = null)
{
    private static readonly HashSet<string> CriticalElements = ReadProfile();

    /// <summary>The property, unit or feature that it is about, as an answer must name it.</summary>
    public string? Term { get; init; }

    public bool Critical => CriticalElements.Contains(Element);

    public bool Compliant => Flag < ElementFlag.Missing;

    public string? Message { get; init; }

    /// <summary>The best first.</summary>
    public IReadOnlyList<Suggestion>? Suggestions { get; init; }

    /// <summary>Of an element that needs only to be there and have a value.</summary>
    public static Finding Present(string element, string? value) => new(element, value is null ? ElementFlag.Missing : string.IsNullOrWhiteSpace(value) ? ElementFlag.Empty : ElementFlag.Valid, value);

    private static HashSet<string> ReadProfile()
    {
        using var stream = typeof(Finding).Assembly.GetManifestResourceStream("sensor-profile.json")!;
        using var profile = JsonDocument.Parse(stream);
        return [.. profile.RootElement.GetProperty("elements").EnumerateArray().Where(element => element.GetProperty("critical").GetBoolean()).Select(element => element.GetProperty("name").GetString()!)];
    }
}
