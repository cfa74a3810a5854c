using System.Xml.Linq;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

internal sealed class Wfs11Documents : IWfsDocuments
{
    public const string SchemaLocation = "http://www.opengis.net/wfs http://schemas.opengis.net/wfs/1.1.0/wfs.xsd";

    /// <summary>Of WFS 1.0 too.</summary>
    public static XNamespace Wfs { get; } = "http://www.opengis.net/wfs";

    public static XElement Id(string id) => new(Xmlns.Ogc + "FeatureId", new XAttribute("fid", id));

    public OwsResponse Capabilities(GetCapabilities request, WfsOffer offer)
    {
        var ows = new OwsSections(Xmlns.Ows10, offer);
        var types = offer.Types.Select(layer => WfsXml.FeatureType(
            Wfs,
            layer,
            layer.Kind != LayerKind.Vector
                ? new XElement(Wfs + "NoSRS")
                : WfsOffer.SystemsOf(layer).Select((srid, i) => new XElement(Wfs + (i == 0 ? "DefaultSRS" : "OtherSRS"), CrsName.Urn(srid).Text)),
            new XElement(Wfs + "Operations", offer.OperationsOn(layer).Select(name => new XElement(Wfs + "Operation", name))),
            ows.Bounds(layer)));
        return WfsXml.Document(
            Wfs + "WFS_Capabilities",
            SchemaLocation,
            new XAttribute("version", request.Version.Number),
            WfsXml.Prefix("ows", Xmlns.Ows10),
            WfsXml.Prefix("gml", GmlVersion.V31.Namespace),
            WfsXml.Prefix("xlink", Xmlns.Xlink),
            ows.Chosen(request, Operations(ows, offer.MayEdit), new(Wfs + "FeatureTypeList", types), Fes1Capabilities.Write11()));
    }

    public OwsResponse Transacted(IReadOnlyList<ActionResult> results, Transaction request) => WfsXml.Document(
        Wfs + "TransactionResponse",
        SchemaLocation,
        new XAttribute("version", request.Version.Number),
        WfsXml.Summary(Wfs, results, ActionKind.Insert, ActionKind.Update, ActionKind.Delete),
        WfsXml.Results(Wfs + "InsertResults", results, ActionKind.Insert, Id));

    public OwsResponse Locked(LockResult result) => WfsXml.Document(Wfs + "LockFeatureResponse", SchemaLocation, new XElement(Wfs + "LockId", result.Id), WfsXml.Locked(Wfs, result, Id));

    public OwsResponse Report(OwsException failure, WfsVersion version, string? operation) => ExceptionReports.Ows10(failure, version.Number);

    private static object[] Operations(OwsSections ows, bool mayEdit)
    {
        XElement Gml(string parameter) => ows.Parameter(parameter, [GmlVersion.V31.MediaType]);
        XElement[] editing =
        [
            ows.Operation("LockFeature", ows.Parameter("lockAction", ["ALL", "SOME"])),
            ows.Operation("GetFeatureWithLock", ows.Parameter("resultType", ["results"]), Gml("outputFormat")),
            ows.Operation("Transaction", Gml("inputFormat"), ows.Parameter("idgen", Enum.GetNames<IdGeneration>()), ows.Parameter("releaseAction", ["ALL", "SOME"])),
        ];
        return
        [
            ows.Operation("DescribeFeatureType", Gml("outputFormat")),
            ows.Operation("GetFeature", ows.Parameter("resultType", ["results", "hits"]), ows.Parameter("outputFormat", FeatureFormat.NamesFor(GmlVersion.V31))),
            editing.Where(_ => mayEdit),
        ];
    }
}
