using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Fes;

/// <summary>
/// Reads Filter Encoding 1.0, 1.1 and 2.0. Clients mix the versions' names, so each is taken in any of them.
/// Whatever is not understood is refused: a filter that was dropped would select everything.
/// </summary>
internal sealed class FesReader(FesContext context)
{
    public static XNamespace Fes20 { get; } = "http://www.opengis.net/fes/2.0";

    public static IReadOnlyDictionary<string, ComparisonOperator> Comparisons { get; } = new Dictionary<string, ComparisonOperator>
    {
        ["PropertyIsEqualTo"] = ComparisonOperator.Equal,
        ["PropertyIsNotEqualTo"] = ComparisonOperator.NotEqual,
        ["PropertyIsLessThan"] = ComparisonOperator.Less,
        ["PropertyIsLessThanOrEqualTo"] = ComparisonOperator.LessOrEqual,
        ["PropertyIsGreaterThan"] = ComparisonOperator.Greater,
        ["PropertyIsGreaterThanOrEqualTo"] = ComparisonOperator.GreaterOrEqual,
    };

    public static IReadOnlyDictionary<string, SpatialOperator> SpatialOperators { get; } =
        Enum.GetValues<SpatialOperator>().Where(op => op != SpatialOperator.BoxesMeet).ToDictionary(op => op.ToString());

    /// <summary>Takes a Filter element, or a bare operator as OWSLib sends it.</summary>
    public Filter Read(XElement filter) => NameOf(filter) != "Filter" ? Predicate(filter, 1) : filter.Elements().ToList() switch
    {
        [] => throw new InputException("The Filter holds no operator. Leave it out to select everything."),
        [var only] => Predicate(only, 1),
        var several when several.TrueForAll(IsId) => Ids(several),
        _ => throw new InputException("A Filter holds one operator. Join several with And or Or."),
    };

    public Expression ReadExpression(XElement expression) => Value(expression, 1);

    private static string NameOf(XElement element) => element.Name.Namespace is var space && (space == Fes20 || space == Xmlns.Ogc || space == XNamespace.None)
        ? element.Name.LocalName
        : throw new InputException($"In the filter, {Excerpt.Of(element.Name.ToString())} is not an element of Filter Encoding.");

    private static bool IsId(XElement element) => NameOf(element) is "ResourceId" or "FeatureId" or "GmlObjectId";

    private static bool IsProperty(XElement element) => element.Name.LocalName is "ValueReference" or "PropertyName";

    private static List<XElement> Operands(XElement parent, int count) => parent.Elements().ToList() is var operands && operands.Count == count
        ? operands
        : throw new InputException($"{parent.Name.LocalName} takes {count} operand(s), not {operands.Count}.");

    private static bool MatchesCase(XElement element) => ((string?)element.Attribute("matchCase"))?.Trim().ToLowerInvariant() switch
    {
        null or "true" or "1" => true,
        "false" or "0" => false,
        var other => throw new InputException($"matchCase must be true or false, not {Excerpt.Of(other)}."),
    };

    private static int Deeper(int depth) => depth < Filter.MaxDepth ? depth + 1 : throw CqlTokens.TooDeep();

    private static string Pattern(XElement like, string written)
    {
        Rune? Sign(string? given, char usual) => given is null ? new Rune(usual) : given.EnumerateRunes().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException($"A wildcard or escape is one character, not {Excerpt.Of(given)}."),
        };
        var (any, one) = (Sign((string?)like.Attribute("wildCard"), '*'), Sign((string?)like.Attribute("singleChar"), '?'));
        var escape = Sign((string?)(like.Attribute("escapeChar") ?? like.Attribute("escape")), '\\');
        var (pattern, isEscaped) = (new StringBuilder(), false);
        foreach (var rune in written.EnumerateRunes())
        {
            var plain = (rune.Value is '%' or '_' or '\\' ? "\\" : "") + rune;
            pattern.Append(isEscaped ? plain : rune == escape ? "" : rune == any ? "%" : rune == one ? "_" : plain);
            isEscaped = !isEscaped && rune == escape;
        }

        return isEscaped ? throw new InputException($"The pattern {Excerpt.Of(written)} ends with its escape character.") : pattern.ToString();
    }

    private static double Metres(XElement distance)
    {
        var unit = (string?)(distance.Attribute("uom") ?? distance.Attribute("units") ?? distance.Attribute("unit"));
        return distance.Name.LocalName == "Distance" && unit is not null && double.TryParse(distance.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            ? amount * DistanceUnits.Metres(unit)
            : throw new InputException("DWithin and Beyond end with a Distance: a number, with its unit in the attribute uom.");
    }

    private Filter Predicate(XElement element, int depth)
    {
        var (name, inner) = (NameOf(element), Deeper(depth));
        Expression Operand(int index, int count) => Value(Operands(element, count)[index], inner);
        List<Filter> Joined() => element.HasElements ? [.. element.Elements().Select(operand => Predicate(operand, inner))] : throw new InputException($"{name} has no operands.");
        return name switch
        {
            "And" => new Filter.And(Joined()),
            "Or" => new Filter.Or(Joined()),
            "Not" => new Filter.Not(element.HasElements && element.Elements().All(IsId) ? Ids(element.Elements()) : Predicate(Operands(element, 1)[0], inner)),
            "PropertyIsEqualTo" when Operands(element, 2) is [var path, var id] && IsProperty(path) && PropertyPath.IsId(path.Value) && NameOf(id) == "Literal" =>
                new Filter.ResourceIds([ResourceId.Parse(id.Value)]),
            _ when Comparisons.TryGetValue(name, out var op) => new Filter.Comparison(op, Operand(0, 2), Operand(1, 2), MatchesCase(element)),
            "PropertyIsLike" => Operand(1, 2) is Expression.Literal { Value: string pattern }
                ? new Filter.Like(Operand(0, 2), Pattern(element, pattern), MatchesCase(element))
                : throw new InputException("The pattern of PropertyIsLike must be a Literal, and come second."),
            "PropertyIsNull" => new Filter.IsNull(Operand(0, 1)),

            // A missing value is left out of a feature, never written as nil. The operand is kept so that its name is checked.
            "PropertyIsNil" => new Filter.And([new Filter.IsNull(Operand(0, 1)), new Filter.Constant(false)]),
            "PropertyIsBetween" => Between(element, inner),
            "BBOX" when element.Elements().Count() == 1 => new Filter.Spatial(SpatialOperator.Intersects, new Expression.Property(Layer.GeometryName), Operand(0, 1)),
            "BBOX" or "Intersect" => new Filter.Spatial(SpatialOperator.Intersects, Operand(0, 2), Operand(1, 2)),
            "DWithin" or "Beyond" => new Filter.Spatial(SpatialOperators[name], Operand(0, 3), Operand(1, 3), Metres(Operands(element, 3)[2])),
            _ when SpatialOperators.TryGetValue(name, out var op) => new Filter.Spatial(op, Operand(0, 2), Operand(1, 2)),
            _ when FesTimes.IsOperator(name) => Operands(element, 2) is [var first, var second] && FesTimes.IsTime(first)
                ? FesTimes.Relate(name, Value(second, inner), first, isTimeFirst: true)
                : FesTimes.Relate(name, Operand(0, 2), Operands(element, 2)[1], isTimeFirst: false),
            "Function" => new Filter.Comparison(ComparisonOperator.Equal, Value(element, depth), new Expression.Literal(true)),
            _ when IsId(element) => Ids([element]),
            _ => throw new InputException($"{Excerpt.Of(name)} is not a filter operator."),
        };
    }

    private Filter.And Between(XElement between, int depth)
    {
        if (Operands(between, 3) is not [var tested, { Name.LocalName: "LowerBoundary" } lower, { Name.LocalName: "UpperBoundary" } upper])
        {
            throw new InputException("PropertyIsBetween takes a value, a LowerBoundary and an UpperBoundary, in that order.");
        }

        var value = Value(tested, depth);
        Filter.Comparison Bound(ComparisonOperator op, XElement boundary) => new(op, value, Value(Operands(boundary, 1)[0], depth));
        return new([Bound(ComparisonOperator.GreaterOrEqual, lower), Bound(ComparisonOperator.LessOrEqual, upper)]);
    }

    private static Filter.ResourceIds Ids(IEnumerable<XElement> elements) => new([.. elements.Select(element => ResourceId.Parse(
        element.Attributes().FirstOrDefault(id => !id.IsNamespaceDeclaration && id.Name.LocalName is "rid" or "fid" or "id")?.Value
        ?? throw new InputException($"{element.Name.LocalName} has no id. Give it in the attribute rid, fid or gml:id.")))]);

    private Expression Value(XElement element, int depth)
    {
        if (GmlGeometryReader.IsGeometry(element))
        {
            return context.ShapeOf(element);
        }

        var (name, inner) = (NameOf(element), Deeper(depth));
        Expression.Arithmetic Sum(char sign) => new(sign, Value(Operands(element, 2)[0], inner), Value(Operands(element, 2)[1], inner));
        return name switch
        {
            _ when IsProperty(element) => PropertyPath.Read(element.Value, element, context.LayerName, context.HasGmlProperties),
            "Literal" when !element.HasElements => new Expression.Literal(element.Value),
            "Literal" when Operands(element, 1) is [var inside] && GmlGeometryReader.IsGeometry(inside) => context.ShapeOf(inside),
            "Literal" => throw new InputException("A Literal here holds text or a GML geometry."),
            "Add" => Sum('+'),
            "Sub" => Sum('-'),
            "Mul" => Sum('*'),
            "Div" => Sum('/'),
            "Function" => new Expression.Call(
                (string?)element.Attribute("name") ?? throw new InputException("A Function has no name."),
                [.. element.Elements().Select(argument => Value(argument, inner))]),
            _ => throw new InputException($"{Excerpt.Of(name)} is not a value. Use ValueReference, PropertyName, Literal, Function or arithmetic."),
        };
    }
}
