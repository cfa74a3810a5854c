using System.Xml.Linq;
using Heimdall.Domain.Filters;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wms;

/// <summary>Reads the parameters that say what is on a map: its layers, styles, filters and time.</summary>
internal static class ContentsReader
{
    public static MapContents Read(Kvp kvp)
    {
        var (body, styles) = (SldBody.From(kvp), kvp["STYLES"]?.Split(',', StringSplitOptions.TrimEntries) ?? []);
        List<LayerChoice> layers = kvp["LAYERS"] is null && body is not null ? body.Layers() : [.. kvp.Required("LAYERS").Split(',', WmsReader.MaxLayers + 1, StringSplitOptions.TrimEntries)
            .Select((layer, i) => new LayerChoice(layer, styles.ElementAtOrDefault(i) is { Length: > 0 } style ? style : null))];
        if (layers.Count > WmsReader.MaxLayers)
        {
            throw OwsException.Invalid("LAYERS", $"A map can have {WmsReader.MaxLayers} layers.");
        }

        if (styles.Skip(layers.Count).Any(style => style.Length > 0))
        {
            throw OwsException.Invalid("STYLES", "There are more STYLES than LAYERS.");
        }

        layers = kvp["LAYERS"] is null || body is null ? layers : body.Restyled(layers);
        var scope = new XElement(
            "scope", new XAttribute(XNamespace.Xmlns + "ogc", Xmlns.Ogc), new XAttribute(XNamespace.Xmlns + "fes", FesReader.Fes20), new XAttribute(XNamespace.Xmlns + "gml", "http://www.opengis.net/gml"));
        var filters = KvpLists.Filters(kvp["FILTER"], scope);
        return new([.. layers.Select((layer, i) => Nth("FILTER", filters, i, layers.Count) is { } filter ? layer with { Filters = [.. layer.Filters, filter] } : layer)])
        {
            Time = TimeChoice.Parse(kvp["TIME"]),
            Cql = kvp["CQL_FILTER"],
            Ids = kvp["FEATUREID"]?.Split(',').Select(ResourceId.Parse).ToList(),
        };
    }

    /// <summary>A parameter has one filter for all the layers, or one for each.</summary>
    public static T? Nth<T>(string key, IReadOnlyList<T> filters, int index, int layers) =>
        filters.Count == layers ? filters[index]
        : filters.Count <= 1 ? (filters is [var only] ? only : default)
        : throw OwsException.Invalid(key, $"{key} has {filters.Count} filters for {layers} layer(s). Give one for all, or one for each.");
}
