using System.Text;
using System.Xml;
using System.Xml.Linq;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Xml;

/// <summary>The one way in for XML: no DTD, nothing fetched, and bounded in depth. Its size is bounded where it arrives.</summary>
internal static class XmlInput
{
    public const int MaxDepth = 250;

    static XmlInput() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>For documents too large to hold. The caller steps through it, and takes its pieces with <see cref="ReadElement"/>.</summary>
    public static XmlReader Open(Stream stream) => XmlReader.Create(stream, Settings());

    /// <summary>The encoding is the one that the document itself marks or declares.</summary>
    public static XElement Parse(Stream stream, string what) => Parse(() => Open(stream), what);

    public static XElement Parse(string text, string what) => Parse(() => XmlReader.Create(new StringReader(text.TrimStart('\uFEFF').TrimStart()), Settings()), what);

    /// <summary>Reads the element at which the reader stands, and leaves the reader on its end.</summary>
    public static XElement ReadElement(XmlReader reader)
    {
        // XElement.Load has no limit on depth, and its time grows with the square of it.
        XElement? parent = null;
        do
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                var element = reader.Depth < MaxDepth ? StartOf(reader) : throw new InputException($"The XML is nested more than {MaxDepth} deep.");
                parent?.Add(element);
                if (reader.IsEmptyElement && parent is null)
                {
                    return element;
                }

                parent = reader.IsEmptyElement ? parent : element;
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                if (parent!.Parent is null)
                {
                    return parent;
                }

                parent = parent.Parent;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                parent!.Add(reader.NodeType == XmlNodeType.CDATA ? new XCData(reader.Value) : new XText(reader.Value));
            }
        }
        while (reader.Read());

        throw new XmlException("The document ends inside an element.");
    }

    /// <summary>The line on which an element or attribute read here starts; for text, that of its element.</summary>
    public static int LineOf(XObject place) => (place.Annotation<Line>() ?? place.Parent?.Annotation<Line>())?.Number ?? 0;

    public static InputException Refusal(XmlException failure, string what) => new(
        failure.Message.Contains("DTD", StringComparison.Ordinal)
            ? $"{what} has a DOCTYPE, which is not accepted. Remove it."
            : $"{what} is not well-formed XML: {Excerpt.Printable(failure.Message)}",
        failure);

    private static XmlReaderSettings Settings() => new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private static XElement Parse(Func<XmlReader> open, string what)
    {
        try
        {
            using var reader = open();
            reader.MoveToContent();
            var root = ReadElement(reader);
            while (reader.Read())
            {
                // Reading on finds anything that wrongly follows the root.
            }

            return root;
        }
        catch (XmlException failure)
        {
            throw Refusal(failure, what);
        }
    }

    private static XElement StartOf(XmlReader reader)
    {
        const int MaxAttributes = 1000;
        if (reader.AttributeCount > MaxAttributes)
        {
            throw new InputException($"An XML element has more than {MaxAttributes:N0} attributes.");
        }

        var element = new XElement(XName.Get(reader.LocalName, reader.NamespaceURI));
        element.AddAnnotation(new Line(((IXmlLineInfo)reader).LineNumber));
        while (reader.MoveToNextAttribute())
        {
            var attribute = new XAttribute(XName.Get(reader.LocalName, reader.Prefix.Length == 0 ? "" : reader.NamespaceURI), reader.Value);
            attribute.AddAnnotation(new Line(((IXmlLineInfo)reader).LineNumber));
            element.Add(attribute);
        }

        reader.MoveToElement();
        return element;
    }

    private sealed record Line(int Number);
}
