using System.Xml;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Import.Gml;

/// <summary>Steps through the features of a GML document or a saved WFS response, holding one at a time.</summary>
internal sealed class GmlMembers(string path)
{
    private bool isInMember;

    /// <summary>The srsName of the collection's envelope, which holds for geometries that name none.</summary>
    public string? SrsName { get; private set; }

    /// <summary>How many features the server found, when this is a WFS response that says.</summary>
    public long? Matched { get; private set; }

    public IEnumerable<XElement> Read()
    {
        using var stream = File.OpenRead(path);
        using var reader = XmlInput.Open(stream);
        while (Next(reader) is { } feature)
        {
            yield return feature;
        }
    }

    private XElement? Next(XmlReader reader)
    {
        try
        {
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element && Step(reader) is { } feature)
                {
                    return feature;
                }
            }

            return null;
        }
        catch (XmlException failure)
        {
            throw XmlInput.Refusal(failure, "It");
        }
    }

    /// <summary>GML alternates objects and properties, so collections and features are at even depths.</summary>
    private XElement? Step(XmlReader reader)
    {
        var name = reader.LocalName;
        if (reader.Depth >= XmlInput.MaxDepth)
        {
            throw new InputException($"The XML is nested more than {XmlInput.MaxDepth} deep.");
        }

        if (reader.Depth == 0)
        {
            Matched = long.TryParse(reader.GetAttribute("numberMatched"), out var matched) ? matched : null;
        }
        else if (reader.Depth % 2 == 1)
        {
            isInMember = name.Contains("member", StringComparison.OrdinalIgnoreCase) || name == "additionalObjects";
            if (isInMember && reader.IsEmptyElement && reader.GetAttribute("href", "http://www.w3.org/1999/xlink") is { } link && !link.StartsWith('#'))
            {
                throw new InputException($"A feature is only a link to {Excerpt.Of(link)}, and links are not followed.");
            }
        }
        else if (!name.EndsWith("FeatureCollection", StringComparison.Ordinal))
        {
            var element = XmlInput.ReadElement(reader);
            SrsName = !isInMember && GmlGeometryReader.IsGeometry(element) ? (string?)element.Attribute("srsName") : SrsName;
            return isInMember ? element : null;
        }

        return null;
    }
}
