using System.Text;
using System.Xml;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Layers;

/// <summary>Names of layers and fields become element names in GML, so they must be names that XML can carry.</summary>
internal static class Names
{
    public const int MaxLength = 120;

    /// <summary>Keeps case and accents, and turns each run of other characters into one underscore.</summary>
    public static string ForField(string text) => Map(text, "field", XmlConvert.IsNCNameChar);

    /// <summary>As for fields, but without dots: a feature's id is its layer's name, a dot and a number.</summary>
    public static string ForLayer(string text) => Map(text, "layer", c => c != '.' && XmlConvert.IsNCNameChar(c));

    /// <summary>For a name that the user chose on purpose, which is refused rather than changed.</summary>
    public static string CheckedLayer(string name) => ForLayer(name) == name
        ? name
        : throw new InputException(
            $"{Excerpt.Of(name)} cannot be a name. Start with a letter and use up to {MaxLength} letters, digits, _ and -, as in '{ForLayer(name)}'.");

    /// <summary>Gives each field a name that is fit and unique, and keeps its first name where that differs.</summary>
    public static IReadOnlyList<Field> Fit(IReadOnlyList<Field> fields)
    {
        // Names that are fit already claim first, so that mapping one field never renames another.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { Layer.GeometryName };
        var keeps = fields.Select(field => ForField(field.Name) == field.Name && taken.Add(field.Name)).ToList();
        return [.. fields.Select((field, i) => keeps[i]
            ? field
            : field with { Name = Unique(ForField(field.Name), taken), SourceName = field.SourceName ?? field.Name })];
    }

    /// <summary>Numbers the name until it is free, and takes it.</summary>
    public static string Unique(string name, ISet<string> taken)
    {
        var candidate = name;
        for (var n = 2; !taken.Add(candidate); n++)
        {
            candidate = $"{name}_{n}";
        }

        return candidate;
    }

    private static string Map(string text, string fallback, Func<char, bool> isAllowed)
    {
        var name = new StringBuilder();
        var gap = false;
        foreach (var c in text)
        {
            if (isAllowed(c))
            {
                name.Append(gap && name.Length > 0 ? "_" : "").Append(c);
            }

            gap = !isAllowed(c);
        }

        if (name.Length == 0)
        {
            return fallback;
        }

        if (!XmlConvert.IsStartNCNameChar(name[0]))
        {
            name.Insert(0, '_');
        }

        return name.ToString(0, Math.Min(name.Length, MaxLength));
    }
}
