using System.Net.Http.Headers;
using System.Xml.Linq;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Qgis;

/// <summary>
/// An assessment or a layer as a QGIS layer definition (.qlr), to drop into any project. Its layers stay on the server:
/// as WFS features with their style, or as WMS maps where they are grids, too many, or styled beyond <see cref="QgisRenderer"/>.
/// </summary>
internal sealed class LayerDefinition(MapCatalogue maps, LayerCatalogue catalogue, CrsRegister register, PublicAddress address) : IRequestHandler
{
    private const int MaxFeatures = 100_000;
    private const int RefreshMilliseconds = 60_000;

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var asMaps = request.Kvp["as"] switch
        {
            null or "features" => false,
            "maps" => true,
            _ => throw new InputException("The parameter 'as' must be features or maps."),
        };
        var drawable = await maps.GetAsync(request.Caller, request.Segment("name")!, cancellation);
        var visible = await catalogue.ForAsync(request.Caller, cancellation);

        // The file holds no credentials; the private addresses make QGIS ask for them.
        var root = address.Root + (drawable.IsPublic ? "" : OwsDispatcher.PrivatePath);
        var layers = new List<XElement>();
        foreach (var styled in (await maps.ResolveAsync(drawable, null, null, cancellation)).Reverse())
        {
            var whole = styled.Layer;
            var parts = whole.Parts().DefaultIfEmpty(whole).Select(part => visible.Find(part.Name)?.Table == whole.Table && part.GeometryType.Family() is { } family
                ? (Layer: part, Renderer: new QgisRenderer(family).Translate(styled.Style))
                : (Layer: part, Renderer: null)).ToList();
            var isMap = asMaps || whole.FeatureCount > MaxFeatures || parts.Exists(part => part.Renderer is null);
            var srid = isMap ? Crs.WebMercator : whole.Srid;
            var crs = new XElement("srs", new XElement("spatialrefsys", new XElement("wkt", await register.WktAsync(srid, cancellation)), new XElement("authid", $"EPSG:{srid}")));
            layers.AddRange(isMap ? [Map(whole, root, crs)] : parts.Select(part => Features(part.Layer, root, crs, part.Renderer!)));
        }

        var entries = layers.Select(layer => new XElement(
            "layer-tree-layer",
            new XAttribute("id", layer.Element("id")!.Value),
            new XAttribute("name", layer.Element("layername")!.Value),
            new XAttribute("checked", "Qt::Checked"),
            new XAttribute("expanded", 0)));
        var group = new XElement("layer-tree-group", new XAttribute("name", drawable.Title), new XAttribute("checked", "Qt::Checked"), new XAttribute("expanded", 1), entries);
        var download = new ContentDispositionHeaderValue("attachment") { FileNameStar = drawable.Name + ".qlr" };
        return OwsResponse.Document(new XElement("qlr", new XElement("layer-tree-group", group), new XElement("maplayers", layers)), "application/x-qgis-layer-definition") with
        {
            Headers = [("Content-Disposition", download.ToString())],
        };
    }

    private static XElement Features(Layer layer, string root, XElement crs, XElement renderer) => MapLayer(
        layer,
        "vector",
        "WFS",
        $"pagingEnabled='true' srsname='EPSG:{layer.Srid}' typename='{Xmlns.HeimdallPrefix}:{layer.Name}' url='{root.Replace("'", "%27", StringComparison.Ordinal)}/wfs' version='2.0.0'",
        crs,
        renderer);

    private static XElement Map(Layer layer, string root, XElement crs) => MapLayer(
        layer,
        "raster",
        "wms",
        $"crs=EPSG:{Crs.WebMercator}&format=image/png&featureCount=10&layers={Uri.EscapeDataString(layer.Name)}&styles&url={root}/wms",
        crs,
        new XAttribute("autoRefreshEnabled", 1),
        new XAttribute("autoRefreshTime", RefreshMilliseconds),
        new XElement("pipe", new XElement("rasterrenderer", new XAttribute("type", "singlebandcolordata"), new XAttribute("band", 1), new XAttribute("opacity", 1))));

    private static XElement MapLayer(Layer layer, string type, string provider, string source, params object[] more) => new(
        "maplayer",
        new XAttribute("type", type),
        new XElement("id", $"heimdall_{type}_{layer.Name}"),
        new XElement("datasource", source),
        new XElement("layername", layer.Title ?? layer.Name),
        new XElement("provider", provider),
        more);
}
