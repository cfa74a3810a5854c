using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Operations;
using Heimdall.Ogc.Wfs.Requests;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wfs.Responses;

internal sealed class Wfs10Documents : IWfsDocuments
{
    private const string Schemas = "http://schemas.opengis.net/wfs/1.0.0";

    private static readonly XNamespace Wfs = Wfs11Documents.Wfs;

    public static string SchemaLocation(string file) => $"{Wfs} {Schemas}/{file}.xsd";

    public OwsResponse Capabilities(GetCapabilities request, WfsOffer offer)
    {
        XElement Way(string method, string ending) =>
            new(Wfs + "DCPType", new XElement(Wfs + "HTTP", new XElement(Wfs + method, new XAttribute("onlineResource", offer.Links.Endpoint + ending))));
        XElement Operation(string name, XElement? formats = null) => new(Wfs + name, formats, name == "Transaction" ? null : Way("Get", "?"), Way("Post", ""));

        // The schema allows no other format here.
        var gml = new XElement(Wfs + "ResultFormat", new XElement(Wfs + "GML2"));
        return WfsXml.Document(
            Wfs + "WFS_Capabilities",
            SchemaLocation("WFS-capabilities"),
            new XAttribute("version", request.Version.Number),
            new XElement(
                Wfs + "Service",
                new XElement(Wfs + "Name", "WFS"),
                new XElement(Wfs + "Title", offer.Identity.Title),
                new XElement(Wfs + "Abstract", offer.Identity.Abstract),

                // OWSLib fails without it.
                new XElement(Wfs + "Keywords", "WFS"),
                new XElement(Wfs + "OnlineResource", offer.Links.Endpoint)),
            new XElement(Wfs + "Capability", new XElement(
                Wfs + "Request",
                Operation("GetCapabilities"),
                Operation("DescribeFeatureType", new(Wfs + "SchemaDescriptionLanguage", new XElement(Wfs + "XMLSCHEMA"))),
                Operation("GetFeature", gml),
                offer.MayEdit ? new[] { Operation("Transaction"), Operation("LockFeature"), Operation("GetFeatureWithLock", gml) } : null)),
            new XElement(Wfs + "FeatureTypeList", new XElement(Wfs + "Operations", new XElement(Wfs + "Query")), offer.Types.Select(layer => FeatureType(layer, offer))),
            Fes1Capabilities.Write10());
    }

    public OwsResponse Transacted(IReadOnlyList<ActionResult> results, Transaction request) => Outcome(
        results.Where(result => result.Action.Kind == ActionKind.Insert)
            .Select(result => new XElement(Wfs + "InsertResult", WfsXml.Handle(result.Action.Handle), result.Ids.Select(Wfs11Documents.Id))),
        "SUCCESS",
        WfsXml.Handle(request.Handle));

    public OwsResponse Locked(LockResult result) =>
        WfsXml.Document(Wfs + "WFS_LockFeatureResponse", SchemaLocation("WFS-transaction"), new XElement(Wfs + "LockId", result.Id), WfsXml.Locked(Wfs, result, Wfs11Documents.Id));

    /// <summary>In this version a refused transaction is an answer like any other, and that is where QGIS looks for the reason to show.</summary>
    public OwsResponse Report(OwsException failure, WfsVersion version, string? operation) =>
        operation == "Transaction" && failure.Code is not (OwsException.NoApplicableCode or "OperationNotSupported") && failure.Status < StatusCodes.Status500InternalServerError
            ? Outcome([], "FAILED", failure.Locator is null ? null : new XElement(Wfs + "Locator", failure.Locator), new XElement(Wfs + "Message", failure.Message))
            : WfsXml.Document(Xmlns.Ogc + "ServiceExceptionReport", $"{Xmlns.Ogc} {Schemas}/OGC-exception.xsd", new XAttribute("version", "1.2.0"), Described(failure)) with { Status = failure.Status };

    private static XElement Described(OwsException failure) =>
        new(Xmlns.Ogc + "ServiceException", new XAttribute("code", failure.Code), failure.Locator is null ? null : new XAttribute("locator", failure.Locator), failure.Message);

    private static OwsResponse Outcome(IEnumerable<XElement> inserted, string status, params object?[] details) => WfsXml.Document(
        Wfs + "WFS_TransactionResponse",
        SchemaLocation("WFS-transaction"),
        new XAttribute("version", "1.0.0"),
        inserted,
        new XElement(Wfs + "TransactionResult", new XElement(Wfs + "Status", new XElement(Wfs + status)), details));

    /// <summary>Despite its name, the box is in the layer's own CRS. A table has none, but must name one.</summary>
    private static XElement FeatureType(Layer layer, WfsOffer offer) => WfsXml.FeatureType(
        Wfs,
        layer,
        new XElement(Wfs + "SRS", CrsName.Short(layer.Kind == LayerKind.Vector ? layer.Srid : Crs.LonLat).Text),
        new XElement(Wfs + "Operations", offer.OperationsOn(layer).Select(name => new XElement(Wfs + name))),
        (layer.Extent ?? (layer.Srid == Crs.LonLat ? Box.World : null)) is { } box
            ? new XElement(Wfs + "LatLongBoundingBox", new XAttribute("minx", box.MinX), new XAttribute("miny", box.MinY), new XAttribute("maxx", box.MaxX), new XAttribute("maxy", box.MaxY))
            : null);
}
