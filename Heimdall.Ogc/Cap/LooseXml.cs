using System.Xml.Linq;

namespace Heimdall.Ogc.Cap;

/// <summary>Finds elements by their local names in any letter case and any order, as other agencies' messages need.</summary>
internal static class LooseXml
{
    public static bool Is(this XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> Children(this XElement? parent, string name) => parent?.Elements().Where(child => child.Is(name)) ?? [];

    public static XElement? Child(this XElement? parent, string name) => parent.Children(name).FirstOrDefault();

    /// <summary>At any depth.</summary>
    public static IEnumerable<XElement> Within(this XElement? parent, string name) => parent?.Descendants().Where(child => child.Is(name)) ?? [];

    /// <summary>Trimmed, and without the empty ones.</summary>
    public static IEnumerable<string> Texts(this XElement? parent, string name) => parent.Children(name).Select(child => child.Value.Trim()).Where(text => text.Length > 0);

    public static string? Text(this XElement? parent, string name) => parent.Texts(name).FirstOrDefault();

    public static string? AttributeText(this XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value.Trim();
}
