using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>What is inside WFS 2.0's capabilities document.</summary>
internal static class Wfs20Capabilities
{
    // Clients page by this. It is no cap: a request without a count gets everything.
    private const string PageSize = "100000";

    private static readonly XNamespace Wfs = Wfs20Documents.Wfs;
    private static readonly XNamespace Ows = Xmlns.Ows11;
    private static readonly string[] Sections = ["ServiceIdentification", "ServiceProvider", "OperationsMetadata", "FeatureTypeList", "Filter_Capabilities"];

    private static readonly (string Name, bool IsMet)[] Conformance =
    [
        ("ImplementsSimpleWFS", true), ("ImplementsBasicWFS", false), ("ImplementsTransactionalWFS", false), ("ImplementsLockingWFS", false),
        ("KVPEncoding", true), ("XMLEncoding", true), ("SOAPEncoding", false), ("ImplementsInheritance", false), ("ImplementsRemoteResolve", false),
        ("ImplementsResultPaging", true), ("ImplementsStandardJoins", false), ("ImplementsSpatialJoins", false), ("ImplementsTemporalJoins", false),
        ("ImplementsFeatureVersioning", false), ("ManageStoredQueries", false), ("PagingIsTransactionSafe", false),
    ];

    public static object?[] Content(GetCapabilities request, ServiceIdentity identity, IReadOnlyList<Layer> types, WfsLinks links)
    {
        if (request.Sections.FirstOrDefault(name => name != "All" && !Sections.Contains(name)) is { } unknown)
        {
            throw OwsException.Invalid("sections", $"There is no section {Excerpt.Of(unknown)}. There are: {string.Join(", ", Sections)}.");
        }

        XElement?[] sections =
        [
            Identification(identity), Provider(identity), Operations(links),
            types.Count == 0 ? null : new XElement(Wfs + "FeatureTypeList", types.Select(FeatureType)),
            Fes20Capabilities.Write(),
        ];
        return
        [
            new XAttribute("version", request.Version.Number),
            new XAttribute(XNamespace.Xmlns + "ows", Ows),
            new XAttribute(XNamespace.Xmlns + "fes", FesReader.Fes20),
            new XAttribute(XNamespace.Xmlns + "gml", GmlVersion.V32.Namespace),
            new XAttribute(XNamespace.Xmlns + "xlink", Xmlns.Xlink),
            sections.Where((_, i) => request.Sections.Count == 0 || request.Sections.Contains("All") || request.Sections.Contains(Sections[i])),
        ];
    }

    private static XElement Identification(ServiceIdentity identity) => new(
        Ows + "ServiceIdentification",
        new XElement(Ows + "Title", identity.Title),
        new XElement(Ows + "Abstract", identity.Abstract),
        new XElement(Ows + "ServiceType", new XAttribute("codeSpace", "OGC"), "WFS"),
        WfsVersion.All.Select(version => new XElement(Ows + "ServiceTypeVersion", version.Number)));

    private static XElement Provider(ServiceIdentity identity) => new(
        Ows + "ServiceProvider",
        new XElement(Ows + "ProviderName", identity.Organisation ?? identity.Title),
        new XElement(
            Ows + "ServiceContact",
            identity.Email is null ? null : new XElement(Ows + "ContactInfo", new XElement(Ows + "Address", new XElement(Ows + "ElectronicMailAddress", identity.Email)))));

    private static XElement Operations(WfsLinks links)
    {
        XElement Operation(string name, params XElement[] parameters) => new(
            Ows + "Operation",
            new XAttribute("name", name),
            new XElement(Ows + "DCP", new XElement(
                Ows + "HTTP",
                new XElement(Ows + "Get", new XAttribute(Xmlns.Xlink + "href", links.Endpoint + "?")),
                new XElement(Ows + "Post", new XAttribute(Xmlns.Xlink + "href", links.Endpoint)))),
            parameters);
        var versions = WfsVersion.All.Select(version => version.Number);
        return new(
            Ows + "OperationsMetadata",
            Operation("GetCapabilities", Parameter("AcceptVersions", versions), Parameter("AcceptFormats", ["text/xml"]), Parameter("Sections", Sections)),
            Operation("DescribeFeatureType", Parameter("outputFormat", [GmlVersion.V32.MediaType])),
            Operation(
                "GetFeature",
                Parameter("outputFormat", FeatureFormat.All.SelectMany(format => format.Names)),
                Parameter("resultType", ["results", "hits"]),

                // Features hold no links, so there is never anything left to resolve.
                Parameter("resolve", ["none", "local"])),
            Operation("ListStoredQueries"),
            Operation("DescribeStoredQueries"),
            Parameter("version", versions),
            Conformance.Select(item => Fes20Capabilities.Constraint(Ows, item.Name, item.IsMet ? "TRUE" : "FALSE")),
            Fes20Capabilities.Constraint(Ows, "CountDefault", PageSize),
            Parameter("QueryExpressions", ["wfs:Query", "wfs:StoredQuery"], "Constraint"));
    }

    private static XElement Parameter(string name, IEnumerable<string> values, string kind = "Parameter") =>
        new(Ows + kind, new XAttribute("name", name), new XElement(Ows + "AllowedValues", values.Select(value => new XElement(Ows + "Value", value))));

    private static XElement FeatureType(Layer layer) => new(
        Wfs + "FeatureType",
        new XElement(Wfs + "Name", Wfs20Documents.NameOf(layer)),
        new XElement(Wfs + "Title", layer.Title ?? layer.Name),
        layer.Abstract is null ? null : new XElement(Wfs + "Abstract", layer.Abstract),
        layer.Kind == LayerKind.Vector ? Placement(layer) : new XElement(Wfs + "NoCRS"));

    private static IEnumerable<XElement> Placement(Layer layer)
    {
        // Clients trust the box, so a layer with nothing in it yet gets one that any later feature will be inside.
        var box = layer.LonLatExtent is { } extent && Box.World.Grown(1e-6, 1e-6).Covers(extent) && extent.Within(Box.World) is { IsEmpty: false } known ? known : Box.World;
        return
        [
            .. new[] { layer.Srid, Crs.LonLat, Crs.WebMercator }.Distinct().Select((srid, i) => new XElement(Wfs + (i == 0 ? "DefaultCRS" : "OtherCRS"), CrsName.Urn(srid).Text)),
            new(Ows + "WGS84BoundingBox", new XElement(Ows + "LowerCorner", $"{box.MinX} {box.MinY}"), new XElement(Ows + "UpperCorner", $"{box.MaxX} {box.MaxY}")),
        ];
    }
}
