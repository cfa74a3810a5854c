using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>The documents of WMS 1.3.0.</summary>
internal sealed class Wms130() : WmsDocuments(Wms, "1.3.0")
{
    private const string Crs84 = "CRS:84";

    private static readonly XNamespace Wms = "http://www.opengis.net/wms";
    private static readonly XNamespace Sld = "http://www.opengis.net/sld";

    public override OwsResponse Report(OwsException failure) => OwsResponse.Document(new XElement(
        Xmlns.Ogc + "ServiceExceptionReport",
        Heading($"{Xmlns.Ogc} {Schemas}/wms/1.3.0/exceptions_1_3_0.xsd"),
        new XElement(
            Xmlns.Ogc + "ServiceException",
            new XAttribute("code", failure.Code),
            failure.Locator is null ? null : new XAttribute("locator", failure.Locator),
            failure.Message))) with
    { Status = failure.Status };

    public override OwsResponse Capabilities(WmsOffer offer) => OwsResponse.Document(Element(
        "WMS_Capabilities",
        Heading($"{Wms} {Schemas}/wms/1.3.0/capabilities_1_3_0.xsd {Sld} {Schemas}/sld/1.1.0/sld_capabilities.xsd"),
        new XAttribute(XNamespace.Xmlns + "sld", Sld),
        Service("WMS", offer, Element("LayerLimit", WmsReader.MaxLayers), Element("MaxWidth", offer.MaxSidePixels), Element("MaxHeight", offer.MaxSidePixels)),
        Capability(offer, "text/xml", Sld, ["XML", "INIMAGE", "BLANK"])));

    protected override IEnumerable<XElement> Systems(IEnumerable<string> codes) => codes.Append(Crs84).Select(name => Element("CRS", name));

    protected override IEnumerable<XElement> Bounds(Box lonLat, IReadOnlyList<(Crs Crs, Box Box)> others) =>
    [
        Element(
            "EX_GeographicBoundingBox",
            Element("westBoundLongitude", lonLat.MinX), Element("eastBoundLongitude", lonLat.MaxX),
            Element("southBoundLatitude", lonLat.MinY), Element("northBoundLatitude", lonLat.MaxY)),
        BoundingBox(Crs84, lonLat),
        .. others.Select(other => BoundingBox(
            CrsName.Short(other.Crs.Srid).Text, other.Crs.IsNorthFirst ? new Box(other.Box.MinY, other.Box.MinX, other.Box.MaxY, other.Box.MaxX) : other.Box)),
    ];

    protected override IEnumerable<XElement> Dimension(TimeDimension times) =>
    [
        Element(
            "Dimension",
            new XAttribute("name", "time"),
            new XAttribute("units", TimeDimension.Units),
            new XAttribute("default", times.Everything),
            new XAttribute("multipleValues", 1),
            new XAttribute("nearestValue", times.IsOfSnapshots ? 1 : 0),
            times.IsCurrent ? new XAttribute("current", 1) : null,
            times.Extent),
    ];

    private XElement BoundingBox(string crs, Box box) => Element("BoundingBox", new XAttribute("CRS", crs), Corners(box));

    private XAttribute[] Heading(string schemaLocation) =>
        [new("version", Number), new(XNamespace.Xmlns + "xsi", Xmlns.Xsi), new(Xmlns.Xsi + "schemaLocation", schemaLocation)];
}
