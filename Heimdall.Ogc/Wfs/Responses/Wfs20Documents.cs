using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

internal sealed class Wfs20Documents : IWfsDocuments
{
    public const string SchemaLocation = "http://www.opengis.net/wfs/2.0 http://schemas.opengis.net/wfs/2.0/wfs.xsd";

    // Clients page by this. It is no cap: a request without a count gets everything.
    private const string PageSize = "100000";

    public static XNamespace Wfs { get; } = "http://www.opengis.net/wfs/2.0";

    public static OwsResponse Document(string root, params object?[] content) => WfsXml.Document(Wfs + root, SchemaLocation, content);

    public OwsResponse Capabilities(GetCapabilities request, WfsOffer offer)
    {
        var ows = new OwsSections(Xmlns.Ows11, offer);
        var types = offer.Types.Select(layer => WfsXml.FeatureType(Wfs, layer, layer.Kind != LayerKind.Vector
            ? new XElement(Wfs + "NoCRS")
            : WfsOffer.SystemsOf(layer).Select((srid, i) => new XElement(Wfs + (i == 0 ? "DefaultCRS" : "OtherCRS"), CrsName.Urn(srid).Text)).Append(ows.Bounds(layer))));
        return Document(
            "WFS_Capabilities",
            new XAttribute("version", request.Version.Number),
            WfsXml.Prefix("ows", Xmlns.Ows11),
            WfsXml.Prefix("gml", GmlVersion.V32.Namespace),
            WfsXml.Prefix("xlink", Xmlns.Xlink),
            ows.Chosen(request, Operations(ows, offer.MayEdit), new(Wfs + "FeatureTypeList", types), Fes20Capabilities.Write()));
    }

    public OwsResponse Transacted(IReadOnlyList<ActionResult> results, Transaction request) => Document(
        "TransactionResponse",
        new XAttribute("version", request.Version.Number),
        WfsXml.Summary(Wfs, results, Enum.GetValues<ActionKind>()),
        WfsXml.Results(Wfs + "InsertResults", results, ActionKind.Insert, Id),
        WfsXml.Results(Wfs + "ReplaceResults", results, ActionKind.Replace, Id));

    public OwsResponse Locked(LockResult result) => Document("LockFeatureResponse", new XAttribute("lockId", result.Id), WfsXml.Locked(Wfs, result, Id));

    public OwsResponse Report(OwsException failure, WfsVersion version, string? operation) => ExceptionReports.Ows11(failure, version.Number);

    private static XElement Id(string id) => new(FesReader.Fes20 + "ResourceId", new XAttribute("rid", id));

    private static object[] Operations(OwsSections ows, bool mayEdit)
    {
        (string Name, bool IsMet)[] conformance =
        [
            ("ImplementsSimpleWFS", true), ("ImplementsBasicWFS", true), ("ImplementsTransactionalWFS", mayEdit), ("ImplementsLockingWFS", mayEdit),
            ("KVPEncoding", true), ("XMLEncoding", true), ("SOAPEncoding", false), ("ImplementsInheritance", false), ("ImplementsRemoteResolve", false),
            ("ImplementsResultPaging", true), ("ImplementsStandardJoins", false), ("ImplementsSpatialJoins", false), ("ImplementsTemporalJoins", false),
            ("ImplementsFeatureVersioning", false), ("ManageStoredQueries", mayEdit), ("PagingIsTransactionSafe", false),
        ];
        XElement Gml(string parameter) => ows.Parameter(parameter, [GmlVersion.V32.MediaType]);

        // Features hold no links, so there is never anything left to resolve.
        var resolve = ows.Parameter("resolve", ["none", "local"]);
        var (results, locks) = (ows.Parameter("resultType", ["results", "hits"]), ows.Parameter("lockAction", ["ALL", "SOME"]));
        XElement[] editing =
        [
            ows.Operation("CreateStoredQuery", ows.Parameter("language", [StoredQuery.Language])),
            ows.Operation("DropStoredQuery"),
            ows.Operation("LockFeature", locks),
            ows.Operation("GetFeatureWithLock", Gml("outputFormat"), locks, resolve),
            ows.Operation("Transaction", Gml("inputFormat"), ows.Parameter("releaseAction", ["ALL", "SOME"])),
        ];
        return
        [
            ows.Operation("DescribeFeatureType", Gml("outputFormat")),
            ows.Operation("GetFeature", ows.Parameter("outputFormat", FeatureFormat.NamesFor(GmlVersion.V32)), results, resolve),
            ows.Operation("GetPropertyValue", Gml("outputFormat"), results, resolve),
            ows.Operation("ListStoredQueries"),
            ows.Operation("DescribeStoredQueries"),
            editing.Where(_ => mayEdit),
            ows.Parameter("version", WfsVersion.All.Where(version => !version.IsWfs1).Select(version => version.Number)),
            conformance.Select(item => Fes20Capabilities.Constraint(Xmlns.Ows11, item.Name, item.IsMet ? "TRUE" : "FALSE")),
            Fes20Capabilities.Constraint(Xmlns.Ows11, "CountDefault", PageSize),
            ows.Parameter("QueryExpressions", ["wfs:Query", "wfs:StoredQuery"], "Constraint"),
        ];
    }
}
