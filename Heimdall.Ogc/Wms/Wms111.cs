using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>The documents of WMS 1.1.1, which have DTDs and no namespace. Every box is east first.</summary>
internal sealed class Wms111() : WmsDocuments(XNamespace.None, "1.1.1")
{
    private const string Vendor = "application/vnd.ogc.";

    public override OwsResponse Report(OwsException failure) =>
        Document("ServiceExceptionReport", "exception_1_1_1", "se_xml", Element("ServiceException", new XAttribute("code", failure.Code), failure.Message)) with { Status = failure.Status };

    public override OwsResponse Capabilities(WmsOffer offer) => Document(
        "WMT_MS_Capabilities",
        "WMS_MS_Capabilities",
        "wms_xml",
        Service("OGC:WMS", offer),
        Capability(offer, Vendor + "wms_xml", XNamespace.None, [Vendor + "se_xml", Vendor + "se_inimage", Vendor + "se_blank"]));

    protected override IEnumerable<XElement> Systems(IEnumerable<string> codes) => codes.Select(name => Element("SRS", name));

    protected override IEnumerable<XElement> Bounds(Box lonLat, IReadOnlyList<(Crs Crs, Box Box)> others) =>
    [
        Element("LatLonBoundingBox", Corners(lonLat)),
        .. others.Select(other => Element("BoundingBox", new XAttribute("SRS", CrsName.Short(other.Crs.Srid).Text), Corners(other.Box))),
    ];

    // A member of a group repeats the Dimension that it inherits, for clients that look only in the layer itself.
    protected override IEnumerable<XElement> Dimension(TimeDimension times) =>
    [
        Element("Dimension", new XAttribute("name", "time"), new XAttribute("units", TimeDimension.Units)),
        Element("Extent", new XAttribute("name", "time"), new XAttribute("default", times.Everything), new XAttribute("nearestValue", times.IsOfSnapshots ? 1 : 0), times.Extent),
    ];

    // Clients compare these media types whole, so they name no character set.
    private OwsResponse Document(string root, string dtd, string format, params XElement[] content) => OwsResponse.Document(
        new XDocument(new XDocumentType(root, null, $"{Schemas}/wms/1.1.1/{dtd}.dtd", null), Element(root, new XAttribute("version", Number), content)), Vendor + format);
}
