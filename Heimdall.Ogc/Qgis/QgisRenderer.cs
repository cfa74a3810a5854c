using System.Globalization;
using System.Xml.Linq;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Ogc.Qgis;

/// <summary>
/// A style as QGIS's rule-based renderer, for features of one family. Only the plain means that assessments' styles use
/// are translated: fills, a diagonal hatch, strokes and common marks, chosen by comparisons.
/// </summary>
internal sealed class QgisRenderer(GeometryFamily family)
{
    private const double MillimetresPerPixel = 0.28;
    private const string Always = "TRUE";
    private const string Never = "FALSE";

    private static readonly string[] Marks = ["circle", "square", "diamond", "triangle", "star", "pentagon", "hexagon", "cross_fill", "x"];

    private bool isFaithful = true;

    /// <returns>Null when the style needs more, and so must be left to the server to draw.</returns>
    public XElement? Translate(Style style)
    {
        var (rules, symbols) = (new List<XElement>(), new List<XElement>());
        foreach (var (pass, group) in style.FeatureTypeStyles.Index())
        {
            foreach (var rule in group.Rules)
            {
                if ((rule.Filter is null ? Always : Condition(rule.Filter)) is var condition && condition == Never)
                {
                    continue;
                }

                isFaithful &= rule is { IsElse: false, MinScale: 0, MaxScale: double.PositiveInfinity };
                var name = new XAttribute("name", symbols.Count);
                symbols.Add(new("symbol", name, new XAttribute("type", family switch { GeometryFamily.Points => "marker", GeometryFamily.Lines => "line", _ => "fill" }),
                    rule.Symbolizers.Select(symbolizer => SymbolLayer(symbolizer, pass))));
                rules.Add(new("rule", new XAttribute("key", $"rule{name.Value}"), new XAttribute("symbol", name.Value), new XAttribute("label", rule.Title ?? ""), new XAttribute("filter", condition)));
            }
        }

        // What is drawn last is the most urgent, and heads the legend.
        rules.Reverse();
        return isFaithful ? new("renderer-v2", new XAttribute("type", "RuleRenderer"), new XElement("rules", new XAttribute("key", "root"), rules), new XElement("symbols", symbols)) : null;
    }

    private XElement SymbolLayer(Symbolizer symbolizer, int pass)
    {
        isFaithful &= symbolizer.MetresPerUnit is null;
        (string Kind, (string Key, string Value)[] Settings) layer = (symbolizer, family) switch
        {
            (PolygonSymbolizer { Fill.Graphic: { Stroke: { } lines } hatch } area, GeometryFamily.Areas) when hatch.Shape == WellKnownMarks.Find("shape://slash") =>
                ("SimpleFill", [("style", "b_diagonal"), ("color", Colour(lines.Ink)), .. Outline(area.Stroke, "outline")]),
            (PolygonSymbolizer area, GeometryFamily.Areas) => ("SimpleFill", [("color", Colour(area.Fill)), .. Outline(area.Stroke, "outline")]),
            (LineSymbolizer line, not GeometryFamily.Points) => ("SimpleLine", [("capstyle", line.Stroke.Cap == SKStrokeCap.Round ? "round" : "flat"), .. Outline(line.Stroke, "line")]),
            (PointSymbolizer { Graphic: { Picture: null } mark }, GeometryFamily.Points) when Array.Find(Marks, known => WellKnownMarks.Find(known) == mark.Shape) is { } name =>
                ("SimpleMarker", [("name", name == "x" ? "cross_fill" : name), ("angle", name == "x" ? "45" : "0"), ("color", Colour(mark.Fill)), ("size", Millimetres(mark.Size)), .. Outline(mark.Stroke, "outline")]),
            _ => Unfaithful<(string, (string, string)[])>(("", [])),
        };
        return new("layer", new XAttribute("class", layer.Kind), new XAttribute("pass", pass), new XAttribute("enabled", 1), new XElement(
            "Option",
            new XAttribute("type", "Map"),
            layer.Settings.Select(setting => new XElement("Option", new XAttribute("type", "QString"), new XAttribute("name", setting.Key), new XAttribute("value", setting.Value)))));
    }

    private (string, string)[] Outline(Stroke? stroke, string prefix) => stroke is null
        ? [($"{prefix}_style", "no")]
        : [($"{prefix}_style", stroke.Dashes is null ? "solid" : "dash"), ($"{prefix}_color", Colour(stroke.Ink)), ($"{prefix}_width", Millimetres(stroke.Width)), ("joinstyle", "round")];

    private string Colour(Fill? fill)
    {
        isFaithful &= fill is null or { Graphic: null, Colour.Varying: null, Opacity.Varying: null };
        var colour = fill?.ColourFor(null) ?? SKColors.Empty;
        return $"{colour.Red},{colour.Green},{colour.Blue},{colour.Alpha}";
    }

    private string Millimetres(Parameter<float> pixels) => pixels.Varying is null ? (pixels.Constant * MillimetresPerPixel).ToString("0.###", CultureInfo.InvariantCulture) : Unfaithful("");

    private string Condition(Filter filter) => filter switch
    {
        Filter.Constant constant => constant.Value ? Always : Never,
        Filter.And and => Joined(and.Operands, "AND", Always, Never),
        Filter.Or or => Joined(or.Operands, "OR", Never, Always),
        Filter.Not not => Condition(not.Operand) switch { Always => Never, Never => Always, var inner => $"NOT ({inner})" },
        Filter.IsNull isNull => $"{Value(isNull.Value)} IS NULL",
        Filter.Comparison { Operator: ComparisonOperator.Equal, Left: Call { Name: "dimension" }, Right: Literal { Value: long dimension } } => dimension == (int)family ? Always : Never,
        Filter.Comparison { MatchCase: true } comparison => $"{Value(comparison.Left)} {Sign(comparison.Operator)} {Value(comparison.Right)}",
        _ => Unfaithful(Always),
    };

    private string Joined(IReadOnlyList<Filter> operands, string word, string neutral, string decisive) => operands.Select(Condition).Where(condition => condition != neutral).ToList() switch
    {
        [] => neutral,
        var conditions when conditions.Contains(decisive) => decisive,
        [var only] => only,
        var conditions => $"({string.Join($" {word} ", conditions)})",
    };

    private string Value(Expression value) => value switch
    {
        FieldValue field => $"\"{field.Field.Name}\"",
        Literal { Value: string text } => $"'{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", "''", StringComparison.Ordinal)}'",
        Literal { Value: (long or double or bool) and var plain } => CombinedFields.Text(plain),
        _ => Unfaithful(""),
    };

    private static string Sign(ComparisonOperator comparison) => comparison switch
    {
        ComparisonOperator.Equal => "=",
        ComparisonOperator.NotEqual => "<>",
        ComparisonOperator.Less => "<",
        ComparisonOperator.LessOrEqual => "<=",
        ComparisonOperator.Greater => ">",
        _ => ">=",
    };

    private T Unfaithful<T>(T standIn)
    {
        isFaithful = false;
        return standIn;
    }
}
