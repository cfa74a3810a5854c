using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wps;

/// <summary>All that a document can say of a job. It has inputs only if the request asked for its lineage.</summary>
internal sealed record JobReport(Job Job, ProcessDescription Process, IReadOnlyList<JobValue> Inputs, IReadOnlyList<JobValue> Outputs, string Root);

/// <summary>How one version of WPS reads and writes, and the parts that both take from OWS Common.</summary>
internal abstract class WpsVersion(string number, string path, XNamespace wps, XNamespace ows, string schema, ServiceIdentity identity)
{
    public const string Language = "en-US";

    protected static readonly string[] BoxSystems = [ProcessBox.Crs84, "http://www.opengis.net/def/crs/EPSG/0/4326", "http://www.opengis.net/def/crs/EPSG/0/3857"];

    /// <summary>In 1.0 the last three are this server's own additions.</summary>
    public static string[] Operations { get; } = ["GetCapabilities", "DescribeProcess", "Execute", "GetStatus", "GetResult", "Dismiss"];

    public string Number => number;

    public XNamespace Wps => wps;

    public abstract bool StatusHasOutputs { get; }

    protected XNamespace Ows => ows;

    public abstract Execution Read(ExecutionReader reader, OwsRequest request);

    public abstract XElement Capabilities(IEnumerable<ProcessDescription> processes, string root);

    public abstract XElement Descriptions(IEnumerable<ProcessDescription> processes);

    public abstract XElement Status(JobReport report);

    public abstract XElement Result(JobReport report);

    /// <summary>The document that a raw literal or box is; null for an output that is sent as its bytes.</summary>
    public abstract XElement? RawXml(JobValue output);

    public abstract OwsResponse Report(OwsException failure);

    /// <summary><paramref name="code"/> is that of 2.0.</summary>
    public abstract OwsException NotFound(string code, NotFoundException missing);

    protected static XAttribute[] Attributes(params (string Name, object Value)[] pairs) => Array.ConvertAll(pairs, pair => new XAttribute(pair.Name, pair.Value));

    /// <summary>The attributes and the content of an element that holds data: XML as it is, other text as text, and the rest in base64.</summary>
    protected static object[] Data(JobValue data)
    {
        var type = new XAttribute("mimeType", data.MediaType);
        if (data.MediaType.Contains("xml", StringComparison.OrdinalIgnoreCase))
        {
            try
            {
                // The empty text keeps the writer from indenting what follows it.
                return [type, new XText(""), XmlInput.Parse(new MemoryStream(data.Value.Content), data.Value.Id)];
            }
            catch (InputException)
            {
                // It is not what its label says, and goes as text.
            }
        }

        return data.IsText ? [type, data.Value.Text] : [type, new XAttribute("encoding", "base64"), Convert.ToBase64String(data.Value.Content)];
    }

    protected string Endpoint(string root) => root + path;

    protected XElement Root(string name, params object?[] content) => new(
        wps + name,
        new XAttribute(XNamespace.Xmlns + "wps", wps),
        new XAttribute(XNamespace.Xmlns + "ows", ows),
        new XAttribute(XNamespace.Xmlns + "xlink", Xmlns.Xlink),
        new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
        new XAttribute(Xmlns.Xsi + "schemaLocation", $"{wps} http://schemas.opengis.net/wps/{schema}"),
        content);

    protected XElement[] Sections(string root, IEnumerable<string> operations, bool executesByGet) =>
    [
        new(ows + "ServiceIdentification", Text("Title", identity.Title), Text("Abstract", identity.Abstract), Text("ServiceType", "WPS"), Text("ServiceTypeVersion", number)),
        new(
            ows + "ServiceProvider",
            Text("ProviderName", identity.Organisation ?? identity.Title),
            Text("ServiceContact", identity.Email is null ? null : Text("ContactInfo", Text("Address", Text("ElectronicMailAddress", identity.Email))))),
        new(ows + "OperationsMetadata", operations.Select(name => new XElement(
            ows + "Operation",
            new XAttribute("name", name),
            Text("DCP", new XElement(
                ows + "HTTP",
                name == "Execute" && !executesByGet ? null : Text("Get", new XAttribute(Xmlns.Xlink + "href", Endpoint(root) + "?")),
                Text("Post", new XAttribute(Xmlns.Xlink + "href", Endpoint(root)))))))),
    ];

    protected XElement Text(string name, object? content) => new(ows + name, content);

    protected XElement DataType(Parameter parameter)
    {
        var name = parameter.Kind switch { ParameterKind.Number => "double", ParameterKind.Boolean => "boolean", _ => "string" };
        return new(ows + "DataType", new XAttribute(ows + "reference", $"{Xmlns.Xsd}#{name}"), name);
    }

    protected XElement Box(XName name, JobValue value)
    {
        var (corners, crs) = ProcessBox.Read(value.Value)!;
        return new(name, new XAttribute("crs", crs), Text("LowerCorner", $"{corners[0]} {corners[1]}"), Text("UpperCorner", $"{corners[2]} {corners[3]}"));
    }
}
