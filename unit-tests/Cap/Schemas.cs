using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Heimdall.Data.Xml;
using Heimdall.Ogc.Ows;

namespace Heimdall.UnitTests.Cap;

internal static class Schemas
{
    public static XmlSchemaSet Of(params string[] files)
    {
        var schemas = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        Array.ForEach(files, file => schemas.Add(null, file));
        schemas.Compile();
        return schemas;
    }

    public static void Validate(XElement root, XmlSchemaSet schemas)
    {
        Assert.That(schemas.GlobalElements.Contains(new XmlQualifiedName(root.Name.LocalName, root.Name.NamespaceName)), $"No schema has {root.Name}.");
        XDocument.Parse(root.ToString()).Validate(schemas, null);
    }

    /// <summary>As it arrives after the server has sent it.</summary>
    public static XElement Sent(XContainer document) => XmlInput.Parse(Encoding.UTF8.GetString(OwsResponse.Document(document).Body!.Bytes.Span), "The message");
}
