using System.Xml.Linq;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>What the documents of the versions have in common.</summary>
internal abstract class WmsDocuments(XNamespace space, string version)
{
    protected const string Schemas = "http://schemas.opengis.net";

    protected string Number => version;

    public abstract OwsResponse Report(OwsException failure);

    public abstract OwsResponse Capabilities(WmsOffer offer);

    protected abstract IEnumerable<XElement> Systems(IEnumerable<string> codes);

    protected abstract IEnumerable<XElement> Bounds(Box lonLat, IReadOnlyList<(Crs Crs, Box Box)> others);

    protected abstract IEnumerable<XElement> Dimension(TimeDimension times);

    protected static XAttribute[] Corners(Box box) => [new("minx", box.MinX), new("miny", box.MinY), new("maxx", box.MaxX), new("maxy", box.MaxY)];

    protected XElement Service(string name, WmsOffer offer, params XElement[] limits) => Element(
        "Service",
        Element("Name", name),
        Element("Title", offer.Identity.Title),
        Element("Abstract", offer.Identity.Abstract),
        Link(offer.Address),
        offer.Identity is { Organisation: null, Email: null } ? null : Element(
            "ContactInformation",
            offer.Identity.Organisation is null ? null : Element("ContactPersonPrimary", Element("ContactPerson"), Element("ContactOrganization", offer.Identity.Organisation)),
            Optional("ContactElectronicMailAddress", offer.Identity.Email)),
        limits);

    protected XElement Capability(WmsOffer offer, string ownFormat, XNamespace legends, IEnumerable<string> exceptionFormats)
    {
        var images = ImageFormat.All.Select(format => format.MediaType).ToList();
        XElement Operation(XName name, IEnumerable<string> formats) =>
            new(name, formats.Select(format => Element("Format", format)), Element("DCPType", Element("HTTP", Element("Get", Link(offer.Address)))));
        return Element(
            "Capability",
            Element(
                "Request",
                Operation(space + "GetCapabilities", [ownFormat]),
                Operation(space + "GetMap", images),
                Operation(space + "GetFeatureInfo", InfoFormat.All.Select(format => format.MediaType)),
                Operation(legends + "GetLegendGraphic", images)),
            Element("Exception", exceptionFormats.Select(format => Element("Format", format))),
            Element(
                "Layer",
                Element("Title", offer.Identity.Title),
                Systems(offer.Systems.Select(crs => CrsName.Short(crs.Srid).Text)),
                Bounds(offer.LonLatBounds, []),
                offer.Layers.Select(layer => Layer(layer, offer))));
    }

    protected XElement Element(string name, params object?[] content) => new(space + name, content);

    private XElement Layer(OfferedLayer offered, WmsOffer offer) => Element(
        "Layer",
        new XAttribute("queryable", 1),
        Element("Name", offered.Drawable.Name),
        Element("Title", offered.Drawable.Title),
        Optional("Abstract", offered.Drawable.Abstract),
        Bounds(offered.LonLatBounds, offered.Bounds),
        offered.Times is null ? null : Dimension(offered.Times),
        offered.Styles.Select(style => Style(offered.Drawable.Name, style.Style, style.LegendSize, offer)),
        offered.Members.Select(member => Layer(member, offer)));

    private XElement Style(string layer, DrawableStyle style, SKSizeI legend, WmsOffer offer) => Element(
        "Style",
        Element("Name", style.Name),
        Element("Title", style.Title),
        Optional("Abstract", style.Abstract),
        Element(
            "LegendURL",
            new XAttribute("width", legend.Width),
            new XAttribute("height", legend.Height),
            Element("Format", ImageFormat.Png.MediaType),
            Link($"{offer.Address}SERVICE=WMS&VERSION={version}&REQUEST=GetLegendGraphic&SLD_VERSION=1.1.0&FORMAT=image%2Fpng"
                + $"&LAYER={Uri.EscapeDataString(layer)}&STYLE={Uri.EscapeDataString(style.Name)}")));

    // The DTD of 1.1.1 allows the prefix to be declared only here.
    private XElement Link(string address) => Element(
        "OnlineResource", new XAttribute(XNamespace.Xmlns + "xlink", Xmlns.Xlink), new XAttribute(Xmlns.Xlink + "type", "simple"), new XAttribute(Xmlns.Xlink + "href", address));

    private XElement? Optional(string name, string? text) => text is null ? null : Element(name, text);
}
