using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>The documents of WMS 1.3.0.</summary>
internal static class Wms130
{
    private const string Schemas = "http://schemas.opengis.net";
    private const string Crs84 = "CRS:84";

    private static readonly XNamespace Wms = "http://www.opengis.net/wms";
    private static readonly XNamespace Sld = "http://www.opengis.net/sld";

    public static OwsResponse Report(OwsException failure) => OwsResponse.Document(new XElement(
        Xmlns.Ogc + "ServiceExceptionReport",
        Heading($"{Xmlns.Ogc} {Schemas}/wms/1.3.0/exceptions_1_3_0.xsd"),
        new XElement(
            Xmlns.Ogc + "ServiceException",
            new XAttribute("code", failure.Code),
            failure.Locator is null ? null : new XAttribute("locator", failure.Locator),
            failure.Message))) with
    { Status = failure.Status };

    public static OwsResponse Capabilities(WmsOffer offer)
    {
        var images = ImageFormat.All.Select(format => format.MediaType).ToList();
        return OwsResponse.Document(new XElement(
            Wms + "WMS_Capabilities",
            Heading($"{Wms} {Schemas}/wms/1.3.0/capabilities_1_3_0.xsd {Sld} {Schemas}/sld/1.1.0/sld_capabilities.xsd"),
            new XAttribute(XNamespace.Xmlns + "xlink", Xmlns.Xlink),
            new XAttribute(XNamespace.Xmlns + "sld", Sld),
            Service(offer),
            Element(
                "Capability",
                Element(
                    "Request",
                    Operation(Wms + "GetCapabilities", ["text/xml"], offer),
                    Operation(Wms + "GetMap", images, offer),
                    Operation(Wms + "GetFeatureInfo", InfoFormat.All.Select(format => format.MediaType), offer),
                    Operation(Sld + "GetLegendGraphic", images, offer)),
                Element("Exception", Element("Format", "XML")),
                Element(
                    "Layer",
                    Element("Title", offer.Identity.Title),
                    offer.Systems.Select(crs => CrsName.Short(crs.Srid).Text).Append(Crs84).Select(name => Element("CRS", name)),
                    Bounds(offer.LonLatBounds, []),
                    offer.Layers.Select(layer => Layer(layer, offer))))));
    }

    private static XElement Service(WmsOffer offer) => Element(
        "Service",
        Element("Name", "WMS"),
        Element("Title", offer.Identity.Title),
        Element("Abstract", offer.Identity.Abstract),
        Link(offer.Address),
        offer.Identity is { Organisation: null, Email: null } ? null : Element(
            "ContactInformation",
            offer.Identity.Organisation is null ? null : Element("ContactPersonPrimary", Element("ContactPerson"), Element("ContactOrganization", offer.Identity.Organisation)),
            Optional("ContactElectronicMailAddress", offer.Identity.Email)),
        Element("LayerLimit", WmsReader.MaxLayers),
        Element("MaxWidth", offer.MaxSidePixels),
        Element("MaxHeight", offer.MaxSidePixels));

    private static XElement Operation(XName name, IEnumerable<string> formats, WmsOffer offer) =>
        new(name, formats.Select(format => Element("Format", format)), Element("DCPType", Element("HTTP", Element("Get", Link(offer.Address)))));

    private static XElement Layer(OfferedLayer offered, WmsOffer offer) => Element(
        "Layer",
        new XAttribute("queryable", 1),
        Element("Name", offered.Layer.Name),
        Element("Title", offered.Layer.Title ?? offered.Layer.Name),
        Optional("Abstract", offered.Layer.Abstract),
        Bounds(offered.LonLatBounds, offered.Bounds),
        offered.Styles.Select(style => Style(offered.Layer.Name, style.Style, style.LegendSize, offer)));

    private static XElement Style(string layer, Style style, SKSizeI legend, WmsOffer offer) => Element(
        "Style",
        Element("Name", style.Name),
        Element("Title", style.Title),
        Optional("Abstract", style.Abstract),
        Element(
            "LegendURL",
            new XAttribute("width", legend.Width),
            new XAttribute("height", legend.Height),
            Element("Format", ImageFormat.Png.MediaType),
            Link($"{offer.Address}SERVICE=WMS&VERSION=1.3.0&REQUEST=GetLegendGraphic&SLD_VERSION=1.1.0&FORMAT=image%2Fpng"
                + $"&LAYER={Uri.EscapeDataString(layer)}&STYLE={Uri.EscapeDataString(style.Name)}")));

    private static XElement[] Bounds(Box lonLat, IReadOnlyList<(Crs Crs, Box Box)> others) =>
    [
        Element(
            "EX_GeographicBoundingBox",
            Element("westBoundLongitude", lonLat.MinX), Element("eastBoundLongitude", lonLat.MaxX),
            Element("southBoundLatitude", lonLat.MinY), Element("northBoundLatitude", lonLat.MaxY)),
        BoundingBox(Crs84, lonLat),
        .. others.Select(other => BoundingBox(
            CrsName.Short(other.Crs.Srid).Text, other.Crs.IsNorthFirst ? new Box(other.Box.MinY, other.Box.MinX, other.Box.MaxY, other.Box.MaxX) : other.Box)),
    ];

    private static XElement BoundingBox(string crs, Box box) => Element(
        "BoundingBox", new XAttribute("CRS", crs), new XAttribute("minx", box.MinX), new XAttribute("miny", box.MinY), new XAttribute("maxx", box.MaxX), new XAttribute("maxy", box.MaxY));

    private static XAttribute[] Heading(string schemaLocation) =>
        [new("version", "1.3.0"), new(XNamespace.Xmlns + "xsi", Xmlns.Xsi), new(Xmlns.Xsi + "schemaLocation", schemaLocation)];

    private static XElement Link(string address) => Element("OnlineResource", new XAttribute(Xmlns.Xlink + "type", "simple"), new XAttribute(Xmlns.Xlink + "href", address));

    private static XElement? Optional(string name, string? text) => text is null ? null : Element(name, text);

    private static XElement Element(string name, params object?[] content) => new(Wms + name, content);
}
