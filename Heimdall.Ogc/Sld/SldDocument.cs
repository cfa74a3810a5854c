using System.Globalization;
using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;

namespace Heimdall.Ogc.Sld;

/// <summary>
/// Walks an SLD 1.0 or SE 1.1 document by local names, which the two share, and remembers what was taken from it.
/// Whatever is left at the end was asked for and is not drawn, so nothing can be ignored without a warning.
/// </summary>
internal sealed class SldDocument(XElement root)
{
    private const int MaxWarnings = 100;

    private static readonly HashSet<string> Descriptive =
        ["Name", "Title", "Abstract", "Description", "FeatureTypeName", "CoverageName", "SemanticTypeIdentifier", "IsDefault", "GeneralizeLine"];

    private readonly HashSet<XElement> entered = [];
    private readonly HashSet<XElement> taken = [];
    private readonly List<(int Line, string Text)> warnings = [];

    public static InputException Mistake(XElement place, string message) => new($"Line {XmlInput.LineOf(place)} of the style: {message}");

    /// <summary>QGIS writes the last limit of a colour map as "inf".</summary>
    public static double Number(XElement place, string? text) =>
        double.TryParse(text is "inf" or "-inf" ? text + "inity" : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number)
            ? number
            : throw Mistake(place, $"{Excerpt.Of(text)} in {place.Name.LocalName} is not a number.");

    /// <summary>The element's own children must be taken in their turn.</summary>
    public XElement Enter(XElement element)
    {
        entered.Add(element);
        return element;
    }

    public XElement? Enter(XElement? parent, string name) => EnterAll(parent, name).FirstOrDefault();

    public IEnumerable<XElement> EnterAll(XElement? parent, string name) => Named(parent, name).Select(Enter);

    /// <summary>Takes an element with all that is in it.</summary>
    public XElement? Take(XElement? element)
    {
        if (element is not null)
        {
            taken.Add(element);
        }

        return element;
    }

    public XElement? Take(XElement? parent, string name) => Take(Named(parent, name).FirstOrDefault());

    /// <summary>A CssParameter or SvgParameter.</summary>
    public XElement? Setting(XElement? parent, string name) =>
        Take(parent?.Elements().FirstOrDefault(child => child.Name.LocalName is "CssParameter" or "SvgParameter" && (string?)child.Attribute("name") == name));

    public XElement? Option(XElement parent, string name) => Take(Named(parent, "VendorOption").FirstOrDefault(option => (string?)option.Attribute("name") == name));

    public string? Text(XElement? parent, string name) => Take(parent, name)?.Value.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>A title or an abstract, which SE wraps in a Description.</summary>
    public string? Described(XElement parent, string name) => Text(parent, name) ?? Text(Take(parent, "Description"), name);

    public void Warn(XElement place, string message) => warnings.Add((XmlInput.LineOf(Take(place)!), message));

    /// <summary>To be called when all has been read.</summary>
    public IReadOnlyList<string> Warnings()
    {
        var left = entered.Append(root).Distinct().SelectMany(parent => parent.Elements())
            .Where(child => !entered.Contains(child) && !taken.Contains(child) && !Descriptive.Contains(child.Name.LocalName))
            .Select(child => (Line: XmlInput.LineOf(child), Text: $"{child.Name.LocalName}{(child.Attribute("name") is { } name ? " " + Excerpt.Of(name.Value) : "")} is ignored."));
        return [.. warnings.Concat(left).OrderBy(warning => warning.Line).GroupBy(warning => warning.Text, warning => warning.Line).Take(MaxWarnings)
            .Select(same => $"Line {same.First()} of the style{(same.Count() > 1 ? $" (and {same.Count() - 1} more)" : "")}: {same.Key}")];
    }

    public static IEnumerable<XElement> Named(XElement? parent, string name) => parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];
}
