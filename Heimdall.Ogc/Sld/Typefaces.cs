using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>The fonts that every installation has, and which of them stands in for another.</summary>
internal static class Typefaces
{
    public const string Sans = "DejaVu Sans";

    private static readonly string[] Generic = ["serif", "sansserif", "sans-serif", "sans serif", "sans", "monospace", "monospaced", "dialog"];

    public static SKTypeface Default { get; } = SKTypeface.FromFamilyName(Sans);

    public static bool IsInstalled(string family) => SKFontManager.Default.FontFamilies.Contains(family, StringComparer.OrdinalIgnoreCase);

    public static bool IsGeneric(string family) => Generic.Contains(family, StringComparer.OrdinalIgnoreCase);

    public static string Like(string family)
    {
        bool Says(params string[] words) => words.Any(word => family.Contains(word, StringComparison.OrdinalIgnoreCase));
        return Says("mono", "courier", "consolas") ? "DejaVu Sans Mono" : !Says("sans") && Says("serif", "times", "georgia", "garamond", "cambria") ? "DejaVu Serif" : Sans;
    }
}
