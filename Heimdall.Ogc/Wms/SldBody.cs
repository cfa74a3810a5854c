using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;

namespace Heimdall.Ogc.Wms;

/// <summary>An SLD that comes with a request. It is the whole map, or beside LAYERS a library of styles for them.</summary>
internal sealed class SldBody
{
    public const string Key = "SLD_BODY";

    private readonly List<LayerChoice> entries;

    private SldBody(List<LayerChoice> entries) => this.entries = entries;

    public static SldBody? From(Kvp kvp)
    {
        if (kvp["SLD"] is not null)
        {
            throw new OwsException("OperationNotSupported", "The server fetches no styles. Send the document itself as SLD_BODY.", "SLD");
        }

        return kvp[Key] is not { } text ? null : OwsException.Blaming(Key, () =>
        {
            SldReader.CheckSize(text.Length);
            var root = XmlInput.Parse(text, "The style");
            return Children(root, "UserLayer").Any() ? throw new InputException("A UserLayer cannot be drawn. Name one of the server's layers in a NamedLayer.")
                : Children(root, "NamedLayer").SelectMany(EntriesOf).ToList() is { Count: > 0 } entries ? new SldBody(entries)
                : throw new InputException("The style must be a StyledLayerDescriptor with a NamedLayer.");
        });
    }

    /// <summary>A layer with several styles is drawn in each.</summary>
    public List<LayerChoice> Layers() => entries;

    /// <summary>Layers that it does not name keep their styles. One that is written for a single layer fits a map of one, whatever it calls it.</summary>
    public List<LayerChoice> Restyled(List<LayerChoice> layers)
    {
        var isForAny = layers.Count == 1 && entries.DistinctBy(entry => entry.Layer).Count() == 1;
        List<LayerChoice> For(LayerChoice layer) => entries.FindAll(entry => isForAny || MapCatalogue.Unprefixed(entry.Layer) == MapCatalogue.Unprefixed(layer.Layer));
        if (layers.TrueForAll(layer => For(layer).Count == 0))
        {
            throw OwsException.Invalid(Key, $"The style is for {Excerpt.Of(entries[0].Layer)}, which is not in LAYERS.");
        }

        return layers.ConvertAll(layer =>
        {
            var own = For(layer);
            var chosen = layer.Style is null or DrawableStyle.Default
                ? own.OrderByDescending(entry => Text(entry.UserStyle, "IsDefault") is "1" or "true").FirstOrDefault()
                : own.Find(entry => entry.Style == layer.Style);
            return chosen is null ? layer with { Filters = own.FirstOrDefault()?.Filters ?? [] } : chosen with { Layer = layer.Layer };
        });
    }

    private static IEnumerable<LayerChoice> EntriesOf(XElement owner)
    {
        var constraints = Children(owner, "LayerFeatureConstraints").SelectMany(all => all.Elements()).ToList();
        if (constraints.Count > 1 || constraints.SelectMany(constraint => constraint.Elements()).Any(part => part.Name.LocalName is not ("Filter" or "FeatureTypeName")))
        {
            throw SldDocument.Mistake(constraints[0], "A layer can have one FeatureTypeConstraint, with a Filter and no Extent.");
        }

        var plain = new LayerChoice(Text(owner, "Name") ?? "", null) { Filters = [.. constraints.SelectMany(constraint => Children(constraint, "Filter"))] };
        return owner.Elements().Where(child => child.Name.LocalName is "NamedStyle" or "UserStyle")
            .Select(style => plain with { Style = Text(style, "Name"), UserStyle = style.Name.LocalName == "UserStyle" ? style : null })
            .DefaultIfEmpty(plain);
    }

    private static IEnumerable<XElement> Children(XElement? parent, string name) => SldDocument.Named(parent, name);

    private static string? Text(XElement? parent, string name) => Children(parent, name).FirstOrDefault()?.Value.Trim();
}
