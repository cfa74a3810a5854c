namespace Heimdall.Domain.Impact.Rating;

/// <summary>The one scale of hazard, criticality and risk.</summary>
internal enum Level : byte
{
    /// <summary>Not reached at all.</summary>
    None,
    VeryLow,
    Low,
    Medium,
    High,
    VeryHigh,
}

internal static class Levels
{
    private static readonly string?[] Words = [null, "very low", "low", "medium", "high", "very high"];

    public static string? Word(this Level level) => Words[(int)level];

    /// <summary>In any letter case, with or without a space, hyphen or underscore.</summary>
    public static Level? TryParse(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
    {
        "verylow" => Level.VeryLow,
        "low" => Level.Low,
        "medium" or "moderate" => Level.Medium,
        "high" => Level.High,
        "veryhigh" or "extreme" => Level.VeryHigh,
        _ => null,
    };

    public static Level Max(Level first, Level second) => first > second ? first : second;
}
