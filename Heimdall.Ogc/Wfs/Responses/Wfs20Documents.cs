using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

internal sealed class Wfs20Documents : IWfsDocuments
{
    public const string SchemaLocation = "http://www.opengis.net/wfs/2.0 http://schemas.opengis.net/wfs/2.0/wfs.xsd";

    private const string ByIdTitle = "Get a feature by its id";

    public static XNamespace Wfs { get; } = "http://www.opengis.net/wfs/2.0";

    public static string NameOf(Layer layer) => $"{Xmlns.HeimdallPrefix}:{layer.Name}";

    public OwsResponse Capabilities(GetCapabilities request, ServiceIdentity identity, IReadOnlyList<Layer> types, WfsLinks links) =>
        Document("WFS_Capabilities", Wfs20Capabilities.Content(request, identity, types, links));

    public OwsResponse StoredQueryList(IReadOnlyList<Layer> types) => Document(
        "ListStoredQueriesResponse",
        new[] { StoredQueries.ById, StoredQueries.ByIdUrn }.Select(id => new XElement(
            Wfs + "StoredQuery",
            new XAttribute("id", id),
            new XElement(Wfs + "Title", ByIdTitle),
            types.Select(layer => new XElement(Wfs + "ReturnFeatureType", NameOf(layer))))));

    public OwsResponse StoredQueryDescriptions(IEnumerable<string> ids, IReadOnlyList<Layer> types) => Document(
        "DescribeStoredQueriesResponse",
        (ids.Any() ? ids.Distinct() : [StoredQueries.ById, StoredQueries.ByIdUrn]).Select(id => new XElement(
            Wfs + "StoredQueryDescription",
            new XAttribute("id", id),
            new XElement(Wfs + "Title", ByIdTitle),
            new XElement(Wfs + "Parameter", new XAttribute("name", "id"), new XAttribute("type", "xsd:string")),
            new XElement(
                Wfs + "QueryExpressionText",
                new XAttribute("returnFeatureTypes", string.Join(' ', types.Select(NameOf))),
                new XAttribute("language", "urn:ogc:def:queryLanguage:OGC-WFS::WFSQueryExpression"),
                new XAttribute("isPrivate", true)))));

    public OwsResponse Report(OwsException failure, WfsVersion version) => ExceptionReports.Ows11(failure, version.Number);

    private static OwsResponse Document(string root, object content) => OwsResponse.Document(new XElement(
        Wfs + root,
        new XAttribute(XNamespace.Xmlns + "wfs", Wfs),
        new XAttribute(XNamespace.Xmlns + "xsd", Xmlns.Xsd),
        new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
        new XAttribute(XNamespace.Xmlns + Xmlns.HeimdallPrefix, Xmlns.Heimdall),
        new XAttribute(Xmlns.Xsi + "schemaLocation", SchemaLocation),
        content));
}
