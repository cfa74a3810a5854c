using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads an SLD 1.0 or SLD 1.1 / SE 1.1 document as a style for one layer.</summary>
internal sealed class SldReader
{
    public const int MaxBytes = 4 << 20;
    public const int MaxFeatureTypeStyles = 100;
    public const int MaxRules = 5000;

    private readonly Layer layer;
    private readonly SldDocument document;
    private readonly ParameterReader parameters;
    private readonly SymbolizerReader symbolizers;

    private SldReader(XElement root, Layer layer)
    {
        (this.layer, document, parameters) = (layer, new(root), new(layer));
        symbolizers = new(document, parameters, layer);
    }

    public static Style Read(byte[] sld, string name, Layer layer) => Read(Parse(sld), name, layer);

    /// <summary>What a document says of itself, which needs no layer.</summary>
    public static string AbstractOf(byte[] sld) => Parse(sld).Descendants().FirstOrDefault(element => element.Name.LocalName == "Abstract")?.Value ?? "";

    public static void CheckSize(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new InputException($"The style is larger than {MaxBytes >> 20} MB.");
        }
    }

    public static Style Read(XElement root, string name, Layer layer) => layer.Kind == LayerKind.Table
        ? throw new InputException($"{layer.Name} has no geometry, so it cannot have a style.")
        : new SldReader(root, layer).ReadStyle(root, name);

    public static XElement Parse(byte[] sld)
    {
        CheckSize(sld.Length);
        return XmlInput.Parse(new MemoryStream(sld), "The style");
    }

    private Style ReadStyle(XElement root, string name)
    {
        var style = document.Enter(Choose(root));
        List<XElement> parts = style.Name.LocalName == "UserStyle" ? [.. document.EnterAll(style, "FeatureTypeStyle"), .. document.EnterAll(style, "CoverageStyle")] : [style];
        if (parts.Count > MaxFeatureTypeStyles || parts.Sum(part => document.EnterAll(part, "Rule").Count()) > MaxRules)
        {
            throw new InputException($"A style can have {MaxFeatureTypeStyles} FeatureTypeStyles and {MaxRules:N0} rules.");
        }

        List<FeatureTypeStyle> read = [.. parts.Select(part => new FeatureTypeStyle(
            [.. document.EnterAll(part, "Rule").Select(ReadRule).Where(rule => rule.Filter is not Filter.Constant { Value: false })]))];
        return read.Any(part => part.Symbolizers.Any())
            ? new Style(name, document.Described(style, "Title") ?? name, read, parameters.Fields) { Abstract = document.Described(style, "Abstract"), Warnings = document.Warnings() }
            : throw new InputException($"The style draws nothing for {layer.Name}, which needs a rule with "
                + (layer.Kind == LayerKind.Raster ? "a RasterSymbolizer." : "a point, line, polygon or text symbolizer."));
    }

    /// <summary>Of several styles, that for a layer of this name is used, else the default, else the first.</summary>
    private XElement Choose(XElement root)
    {
        if (root.Name.LocalName is "UserStyle" or "FeatureTypeStyle" or "CoverageStyle")
        {
            return root;
        }

        if (root.Name.LocalName != "StyledLayerDescriptor")
        {
            throw new InputException($"The style is not SLD: it begins with {Excerpt.Of(root.Name.LocalName)}. In QGIS, save the style as SLD instead of QML.");
        }

        var owners = document.EnterAll(root, "NamedLayer").Concat(document.EnterAll(root, "UserLayer")).ToList();

        // QGIS writes an empty constraint into every raster style.
        owners.ForEach(owner => document.Take(owner.Elements().FirstOrDefault(child => child.Name.LocalName == "LayerFeatureConstraints" && child.Value.Trim().Length == 0)));
        return owners.SelectMany(owner => owner.Elements().Where(child => child.Name.LocalName == "UserStyle"))
            .OrderByDescending(style => document.Text(style.Parent, "Name") == layer.Name)
            .ThenByDescending(style => document.Text(style, "IsDefault") is "1" or "true")
            .FirstOrDefault() ?? throw new InputException("The style has no UserStyle.");
    }

    /// <summary>"All other values" may be written as the negation of every other rule. It is meant to take features with no value too, which a negation does not.</summary>
    private static bool NegatesTheOthers(XElement filter, XElement rule)
    {
        static string Outline(XElement condition) => string.Concat(condition.DescendantsAndSelf().Select(part => $"<{part.Name.LocalName}>{(part.HasElements ? "" : part.Value)}"));
        var negated = SldDocument.Named(filter, "Not").SelectMany(not => SldDocument.Named(not, "Or")).Elements().Select(Outline).ToList();
        var others = SldDocument.Named(rule.Parent, "Rule").Where(other => other != rule);
        return negated.Count > 0 && negated.SequenceEqual(others.Select(other =>
            other.Elements().Any(child => child.Name.LocalName.EndsWith("ScaleDenominator", StringComparison.Ordinal)) ? "" : string.Concat(SldDocument.Named(other, "Filter").Elements().Select(Outline))));
    }

    private Rule ReadRule(XElement rule)
    {
        double? Scale(string name) => document.Take(rule, name) is { } limit ? SldDocument.Number(limit, limit.Value) : null;
        if (rule.Elements().FirstOrDefault(child => child.Name.LocalName is not ("Filter" or "ElseFilter")
            && (child.Name.Namespace == Ows.Xmlns.Ogc || child.Name.LocalName.Equals("filter", StringComparison.OrdinalIgnoreCase))) is { } stray)
        {
            // Ignoring it would give every feature this rule's symbol.
            throw SldDocument.Mistake(stray, $"{stray.Name.LocalName} is not understood. A rule's condition goes inside one Filter element.");
        }

        var filter = document.Take(rule, "Filter");
        var isRest = filter is not null && NegatesTheOthers(filter, rule);
        (Filter? Filter, Func<Feature, bool?> Test) condition = filter is not null && !isRest ? parameters.ReadFilter(filter) : (null, _ => true);
        return new Rule(condition.Filter, condition.Test, [.. rule.Elements().Select(symbolizers.Read).OfType<Symbolizer>()])
        {
            Name = document.Text(rule, "Name"),
            Title = document.Described(rule, "Title"),
            IsElse = (document.Take(rule, "ElseFilter") is not null || isRest) && condition.Filter is null,
            MinScale = Scale("MinScaleDenominator") ?? 0,
            MaxScale = Scale("MaxScaleDenominator") ?? double.PositiveInfinity,
        };
    }
}
