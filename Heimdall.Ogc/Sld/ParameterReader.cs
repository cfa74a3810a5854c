using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Fes;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

/// <summary>Reads the parts of a style that may depend on the feature: filters, labels and parameters.</summary>
internal sealed partial class ParameterReader(Layer layer)
{
    public const float MaxNumber = 1e9f;

    private readonly FesReader fes = new(new FesContext(new Dictionary<int, Crs>()));
    private readonly FilterBinder binder = new(layer);
    private readonly FilterEvaluator evaluator = new();

    public IReadOnlyList<Field> Fields => evaluator.Fields;

    public static SKColor? ColourOf(string text) => text.Trim() is ['#', ..] and { Length: 4 or 7 } hex && SKColor.TryParse(hex, out var colour) ? colour : null;

    public (Filter Filter, Func<Feature, bool?> Test) ReadFilter(XElement element) => At(element, () =>
    {
        var filter = Settled(binder.Bind(fes.Read(element)));
        return (filter, evaluator.Compile(filter));
    });

    public Parameter<float> Number(XElement? element, float fallback) => Read(element, fallback, "a number", text =>
        float.TryParse(text.Trim().TrimEnd('p', 'x'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) <= MaxNumber ? number : null);

    public Parameter<SKColor> Colour(XElement? element, SKColor fallback) => Read(element, fallback, "a colour such as #1f78b4", ColourOf);

    /// <summary>Text and expressions in turn. Line breaks and indents in the document count as one space, unless they are in CDATA.</summary>
    public Func<Feature, string> Text(XElement element)
    {
        var pieces = element.Nodes().Select<XNode, Func<Feature, object?>>(node => node switch
        {
            XElement expression => At(expression, () => evaluator.Compile(binder.Bind(fes.ReadExpression(expression)))),
            XCData data => _ => data.Value,
            _ when Spaces().Replace(((XText)node).Value, " ") is var text => _ => text,
            _ => _ => null,
        }).ToArray();
        return feature => string.Concat(pieces.Select(piece => piece(feature) switch
        {
            DateTime time => time.TimeOfDay == TimeSpan.Zero ? IsoTime.Format(DateOnly.FromDateTime(time)) : IsoTime.Format(time),
            bool truth => truth ? "true" : "false",
            byte[] => "",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        })).Trim();
    }

    private Parameter<T> Read<T>(XElement? element, T fallback, string what, Func<string, T?> parse)
        where T : struct
    {
        if (element is not null && element.Elements().Any(child => child.Name.LocalName != "Literal"))
        {
            var text = Text(element);
            return new(fallback, feature => parse(text(feature)));
        }

        return string.IsNullOrWhiteSpace(element?.Value)
            ? new(fallback)
            : new(parse(element.Value) ?? throw SldDocument.Mistake(element, $"{Excerpt.Of(element.Value.Trim())} is not {what}."));
    }

    /// <summary>Answers the tests of dimension that the layer settles, so that a legend shows no lines for a layer of points.</summary>
    private Filter Settled(Filter filter) => filter switch
    {
        Filter.Comparison { Operator: ComparisonOperator.Equal, Left: Expression.Call { Name: "dimension", Arguments: [Expression.FeatureGeometry] }, Right: Expression.Literal { Value: long n } }
            when layer is { IsLive: false, Families.Count: > 0 } && layer.Families.Any(family => (int)family == n) is var isPresent && (!isPresent || layer.Families.Count == 1) => new Filter.Constant(isPresent),
        Filter.And all when all.Operands.Select(Settled).ToList() is var operands => operands.Contains(new Filter.Constant(false)) ? new Filter.Constant(false) : new Filter.And(operands),
        Filter.Or any => new Filter.Or([.. any.Operands.Select(Settled)]),

        // GeoServer trims a literal and QGIS does not, so a stray space matches either way.
        Filter.Comparison { Operator: ComparisonOperator.Equal, Left: Expression.FieldValue, Right: Expression.Literal { Value: string text } } padded when text.Trim() is { Length: > 0 } bare && bare != text =>
            new Filter.Or([padded, padded with { Right = new Expression.Literal(bare) }]),
        _ => filter,
    };

    private static T At<T>(XElement place, Func<T> read)
    {
        try
        {
            return place.DescendantsAndSelf().Any(part => part.Name.LocalName == "BBOX" || part.Attribute("srsName") is not null)
                ? throw new InputException("A style cannot use a spatial operator or hold a geometry.")
                : read();
        }
        catch (Exception mistake) when (mistake is InputException or Ows.OwsException)
        {
            throw SldDocument.Mistake(place, mistake.Message);
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
