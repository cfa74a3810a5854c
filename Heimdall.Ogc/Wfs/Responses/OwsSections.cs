using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>The parts of the capabilities that WFS 1.1 and 2.0 take from OWS Common 1.0 and 1.1.</summary>
internal sealed class OwsSections(XNamespace ows, WfsOffer offer)
{
    private static readonly string[] Names = ["ServiceIdentification", "ServiceProvider", "OperationsMetadata", "FeatureTypeList", "Filter_Capabilities"];

    /// <summary>The sections that were asked for. WFS 1.1 is not valid without those of the filter.</summary>
    public IEnumerable<XElement?> Chosen(GetCapabilities request, object operations, XElement types, XElement filters)
    {
        if (request.Sections.Except([.. Names, "All", "ServesGMLObjectTypeList", "SupportsGMLObjectTypeList"]).FirstOrDefault() is { } unknown)
        {
            throw OwsException.Invalid("sections", $"There is no section {Excerpt.Of(unknown)}. There are: {string.Join(", ", Names)}.");
        }

        XElement[] sections = [Identification(request.Version), Provider(), new(ows + "OperationsMetadata", Discovery(), operations), types, filters];
        return sections.Where(section => section.HasElements
            && (request.Sections.Count == 0 || request.Sections.Contains("All") || request.Sections.Contains(section.Name.LocalName) || (request.Version.IsWfs1 && section == filters)));
    }

    public XElement Operation(string name, params XElement[] parameters) => new(
        ows + "Operation",
        new XAttribute("name", name),
        new XElement(ows + "DCP", new XElement(
            ows + "HTTP",
            name is "Transaction" or "CreateStoredQuery" ? null : new XElement(ows + "Get", new XAttribute(Xmlns.Xlink + "href", offer.Links.Endpoint + "?")),
            new XElement(ows + "Post", new XAttribute(Xmlns.Xlink + "href", offer.Links.Endpoint)))),
        parameters);

    public XElement Parameter(string name, IEnumerable<string> values, string kind = "Parameter")
    {
        var listed = values.Select(value => new XElement(ows + "Value", value));
        return new(ows + kind, new XAttribute("name", name), ows == Xmlns.Ows10 ? listed : new XElement(ows + "AllowedValues", listed));
    }

    public XElement Bounds(Layer layer)
    {
        var box = WfsOffer.BoundsOf(layer);
        return new(ows + "WGS84BoundingBox", new XElement(ows + "LowerCorner", $"{box.MinX} {box.MinY}"), new XElement(ows + "UpperCorner", $"{box.MaxX} {box.MaxY}"));
    }

    private XElement Discovery() =>
        Operation("GetCapabilities", Parameter("AcceptVersions", WfsVersion.All.Select(version => version.Number)), Parameter("AcceptFormats", ["text/xml"]), Parameter("Sections", Names));

    private XElement Identification(WfsVersion asked) => new(
        ows + "ServiceIdentification",
        new XElement(ows + "Title", offer.Identity.Title),
        new XElement(ows + "Abstract", offer.Identity.Abstract),
        new XElement(ows + "ServiceType", new XAttribute("codeSpace", "OGC"), "WFS"),

        // OWSLib takes the first for the document's own.
        WfsVersion.All.OrderBy(version => version != asked).Select(version => new XElement(ows + "ServiceTypeVersion", version.Number)));

    private XElement Provider() => new(
        ows + "ServiceProvider",
        new XElement(ows + "ProviderName", offer.Identity.Organisation ?? offer.Identity.Title),
        new XElement(
            ows + "ServiceContact",
            offer.Identity.Email is not { } email ? null : new XElement(ows + "ContactInfo", new XElement(ows + "Address", new XElement(ows + "ElectronicMailAddress", email)))));
}
