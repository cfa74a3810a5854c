using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>The parts of a request in XML. Elements are known by their local names, which the versions mostly share.</summary>
internal static class XmlParts
{
    public static IEnumerable<XElement> Children(XElement parent, params string[] names) => parent.Elements().Where(child => names.Contains(child.Name.LocalName));

    /// <summary>OWSLib writes some attributes' names in lower case.</summary>
    public static string? Option(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.ToString().Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;

    public static long? WholeNumber(XElement element, string name) => Option(element, name) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= 0 => number,
        var text => throw OwsException.Invalid(name, $"{name} must be a whole number from 0, not {Excerpt.Of(text)}."),
    };

    /// <summary>Whatever is left in a query or an action is read as its filter: a bare operator works, and a misspelt Filter is refused instead of passed over.</summary>
    public static XElement? FilterAmong(IEnumerable<XElement> rest, XElement owner) => rest.ToList() switch
    {
        _ when owner.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value)) is { } text =>
            throw OwsException.Invalid("filter", $"{owner.Name.LocalName} holds the text {Excerpt.Of(text.Value.Trim())}. A filter there is written in Filter Encoding."),
        [] => null,
        [var only] => only,
        _ => throw OwsException.Invalid("filter", $"{owner.Name.LocalName} holds one Filter. Join conditions with And."),
    };

    public static OwsException Unparsable(XElement place, string message) => new("OperationParsingFailed", message, Option(place, "handle") ?? place.Name.LocalName);
}
