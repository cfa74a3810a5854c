using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Takes an element out of its document, with every binding that it needs: those of the prefixes in its names of types and properties too.</summary>
internal static class XmlScope
{
    public static XElement Detached(XElement element)
    {
        var copy = new XElement(element);
        var attributes = element.DescendantsAndSelf().Attributes().ToList();
        var text = string.Join(' ', attributes.Select(attribute => attribute.Value).Append(element.Value));
        var used = attributes.Select(attribute => attribute.Name).Concat(element.DescendantsAndSelf().Select(inner => inner.Name)).Select(name => name.NamespaceName).ToHashSet();
        foreach (var binding in element.Ancestors().Attributes().Where(attribute => attribute.Name.Namespace == XNamespace.Xmlns).DistinctBy(attribute => attribute.Name))
        {
            var isNeeded = text.Contains(binding.Name.LocalName + ":", StringComparison.Ordinal)
                || (used.Contains(binding.Value) && copy.GetPrefixOfNamespace(binding.Value) is null);
            if (isNeeded && copy.Attribute(binding.Name) is null)
            {
                copy.Add(binding);
            }
        }

        return copy;
    }

    public static string Text(XElement element)
    {
        var xml = new StringBuilder();
        using (var writer = XmlWriter.Create(xml, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize }))
        {
            Detached(element).WriteTo(writer);
        }

        return xml.ToString();
    }
}
