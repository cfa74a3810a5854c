using System.Reflection;
using System.Xml.Linq;
using System.Xml.Schema;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;

namespace Heimdall.Server.Configuration;

/// <summary>A configuration file that fits its schema, and that can blame any of its lines.</summary>
internal sealed class ConfigurationDocument
{
    public static readonly XNamespace Namespace = "urn:heimdall:configuration:1";

    private readonly string path;

    private ConfigurationDocument(string path, XElement root) => (this.path, Root) = (path, root);

    public XElement Root { get; }

    /// <summary>The commented file of the repository, which is where the defaults are written.</summary>
    public static ConfigurationDocument Defaults()
    {
        using var stream = Resource("server.config.xml");
        return new("the built-in configuration", XmlInput.Parse(stream, "The built-in configuration"));
    }

    public static ConfigurationDocument Load(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var document = new ConfigurationDocument(path, XmlInput.Parse(stream, path));
            document.Validate();
            return document;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SetupException($"Cannot read the configuration: {failure.Message}", failure);
        }
    }

    public SetupException Mistake(XObject place, string message) =>
        new($"{path}, line {XmlInput.LineOf(place)}: {message}");

    private static Stream Resource(string name) => Assembly.GetExecutingAssembly().GetManifestResourceStream(name)!;

    private void Validate()
    {
        // People leave the namespace out, and there is nothing else that they could mean.
        foreach (var element in Root.DescendantsAndSelf().Where(element => element.Name.Namespace == XNamespace.None))
        {
            element.Name = Namespace + element.Name.LocalName;
        }

        if (Root.Name != Namespace + "heimdall")
        {
            throw Mistake(Root, $"The outermost element must be <heimdall xmlns=\"{Namespace}\">.");
        }

        using var stream = Resource("server.config.xsd");
        using var reader = XmlInput.Open(stream);
        var schemas = new XmlSchemaSet();
        schemas.Add(null, reader);
        new XDocument(Root).Validate(schemas, (place, problem) => throw Mistake((XObject)place!, Plain(problem.Message)));
    }

    private static string Plain(string message) => message
        .Replace($" in namespace '{Namespace}'", "", StringComparison.Ordinal)
        .Replace($"{Namespace}:", "", StringComparison.Ordinal)
        .Replace("http://www.w3.org/2001/XMLSchema:", "", StringComparison.Ordinal);
}
