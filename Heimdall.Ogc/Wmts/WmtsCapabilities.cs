using System.Xml.Linq;
using Heimdall.Data.Tiles;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wmts;

internal sealed class WmtsCapabilities(MapCatalogue maps, ServiceIdentity identity)
{
    // Clients draw nothing outside a layer's bounds, so those of a single point need an area.
    private const double LeastDegrees = 0.001;

    private static readonly XNamespace Wmts = "http://www.opengis.net/wmts/1.0";
    private static readonly XNamespace Ows = Xmlns.Ows11;
    private static readonly string[] Sections = ["ServiceIdentification", "ServiceProvider", "OperationsMetadata", "Contents", "Themes", "All"];

    public async Task<OwsResponse> WriteAsync(OwsRequest request, CancellationToken cancellation)
    {
        var wanted = request.Kvp["Sections"]?.Split(',') ?? ["All"];
        if (wanted.Except(Sections).FirstOrDefault() is { } unknown)
        {
            throw OwsException.Invalid("Sections", $"Sections can list {string.Join(", ", Sections)}, not {Excerpt.Of(unknown)}.");
        }

        List<XElement> layers = [];
        foreach (var drawable in await maps.ListAsync(request.Caller, cancellation))
        {
            layers.Add(Layer(drawable, await maps.StylesAsync(drawable, cancellation), await maps.TimesAsync(drawable, cancellation), request.Address));
        }

        XElement?[] sections =
        [
            Common("ServiceIdentification", Common("Title", identity.Title), Common("Abstract", identity.Abstract), Common("ServiceType", "OGC WMTS"), Common("ServiceTypeVersion", WmtsService.Version)),
            identity is { Organisation: null, Email: null } ? null : Common(
                "ServiceProvider",
                Common("ProviderName", identity.Organisation ?? identity.Title),
                Common("ServiceContact", identity.Email is null ? null : Common("ContactInfo", Common("Address", Common("ElectronicMailAddress", identity.Email))))),
            Common("OperationsMetadata", Operation("GetCapabilities", request.Address), Operation("GetTile", request.Address)),
            Own("Contents", layers, TileMatrixSet.All.Select(MatrixSet)),
        ];
        return OwsResponse.Document(
            Own(
                "Capabilities",
                new XAttribute(XNamespace.Xmlns + "ows", Ows),
                new XAttribute(XNamespace.Xmlns + "xlink", Xmlns.Xlink),
                new XAttribute(XNamespace.Xmlns + "xsi", Xmlns.Xsi),
                new XAttribute(Xmlns.Xsi + "schemaLocation", $"{Wmts} http://schemas.opengis.net/wmts/1.0/wmtsGetCapabilities_response.xsd"),
                new XAttribute("version", WmtsService.Version),
                sections.Where(section => wanted.Contains("All") || wanted.Contains(section?.Name.LocalName)),
                Own("ServiceMetadataURL", Href(request.Address + WmtsService.CapabilitiesPath))),
            "application/xml");
    }

    private static XElement Own(string name, params object?[] content) => new(Wmts + name, content);

    private static XElement Common(string name, params object?[] content) => new(Ows + name, content);

    private static XAttribute Href(string address) => new(Xmlns.Xlink + "href", address);

    private static XElement Operation(string name, string address) => Common(
        "Operation",
        new XAttribute("name", name),
        Common("DCP", Common("HTTP", Common("Get", Href(address + "/wmts?"), Common("Constraint", new XAttribute("name", "GetEncoding"), Common("AllowedValues", Common("Value", "KVP")))))));

    private static XElement Layer(Drawable drawable, IReadOnlyList<DrawableStyle> styles, TimeDimension? times, string address)
    {
        var (name, extent) = (Uri.EscapeDataString(drawable.Name), drawable.LonLatExtent ?? Box.World);
        var bounds = extent.Grown(extent.Width > 0 ? 0 : LeastDegrees, extent.Height > 0 ? 0 : LeastDegrees);
        return Own(
            "Layer",
            Common("Title", drawable.Title),
            drawable.Abstract is null ? null : Common("Abstract", drawable.Abstract),
            Common("WGS84BoundingBox", Common("LowerCorner", $"{bounds.MinX} {bounds.MinY}"), Common("UpperCorner", $"{bounds.MaxX} {bounds.MaxY}")),
            Common("Identifier", drawable.Name),
            styles.Select((style, i) => Own(
                "Style",
                new XAttribute("isDefault", i == 0),
                Common("Title", style.Title),
                Common("Identifier", style.Name),
                Own(
                    "LegendURL",
                    new XAttribute("format", ImageFormat.Png.MediaType),
                    Href($"{address}/wms?SERVICE=WMS&VERSION=1.3.0&REQUEST=GetLegendGraphic&FORMAT=image%2Fpng&LAYER={name}&STYLE={Uri.EscapeDataString(style.Name)}")))),
            WmtsService.Formats.Select(known => Own("Format", known.Format.MediaType)),

            // Clients save the default in their projects. Were it the latest time, their maps would stop at the day they were made.
            times is null ? null : Own(
                "Dimension",
                Common("Identifier", "Time"),
                Common("UOM", "ISO8601"),
                Own("Default", "default"),
                times.Values.Select(IsoTime.Format).Prepend("default").Select(value => Own("Value", value))),
            TileMatrixSet.All.Select(set => Own("TileMatrixSetLink", Own("TileMatrixSet", set.Name))),
            WmtsService.Formats.Select(known => Own(
                "ResourceURL",
                new XAttribute("format", known.Format.MediaType),
                new XAttribute("resourceType", "tile"),
                new XAttribute("template", address + WmtsService.TilePath(name, times is not null, known.Extension)))));
    }

    private static XElement MatrixSet(TileMatrixSet set) => Own(
        "TileMatrixSet",
        Common("Title", set.Title),
        Common("Identifier", set.Name),
        Common("SupportedCRS", set.Srid == Crs.LonLat ? "urn:ogc:def:crs:OGC:1.3:CRS84" : CrsName.Urn(set.Srid).Text),
        set == TileMatrixSet.Mercator ? Own("WellKnownScaleSet", "urn:ogc:def:wkss:OGC:1.0:GoogleMapsCompatible") : null,
        TileMatrixSet.Zooms.Select(zoom => Own(
            "TileMatrix",
            Common("Identifier", zoom),
            Own("ScaleDenominator", set.ScaleDenominatorAt(zoom)),
            Own("TopLeftCorner", $"{set.World.MinX} {set.World.MaxY}"),
            Own("TileWidth", TileMatrixSet.TilePixels),
            Own("TileHeight", TileMatrixSet.TilePixels),
            Own("MatrixWidth", set.ColumnsAt(zoom)),
            Own("MatrixHeight", TileMatrixSet.RowsAt(zoom)))));
}
