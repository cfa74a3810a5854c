using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Domain.Filters;

/// <summary>
/// Runs bound filters and expressions on features in process, with the results that the database would give: null is
/// "unknown". Spatial operators are left to the database, which alone knows every CRS.
/// </summary>
internal sealed class FilterEvaluator
{
    private static readonly object[] Dimensions = [0L, 1L, 2L];

    private readonly List<Field> fields = [];

    /// <summary>The fields that the things compiled so far read. A feature must carry their values, in this order.</summary>
    public IReadOnlyList<Field> Fields => fields;

    public Func<Feature, bool?> Compile(Filter filter) => filter switch
    {
        Filter.Constant constant => _ => constant.Value,
        Filter.And and => Junction(and.Operands, decisive: false),
        Filter.Or or => Junction(or.Operands, decisive: true),
        Filter.Not negation when Compile(negation.Operand) is var operand => feature => !operand(feature),
        Filter.Comparison comparison => Compile(comparison),
        Filter.Like like => Compile(like),
        Filter.IsNull isNull when Compile(isNull.Value) is var value => feature => value(feature) is null,
        Filter.Ids ids when ids.Values.ToHashSet() is var set => feature => set.Contains(feature.Id),
        _ => throw new InputException("A spatial operator cannot be used here."),
    };

    /// <summary>The value is null, a string, long, double, bool, UTC DateTime, or a geometry's WKB.</summary>
    public Func<Feature, object?> Compile(Expression expression) => expression switch
    {
        FieldValue value when Place(value.Field) is var i => feature => feature.Values[i] is double.NaN ? null : Widened(feature.Values[i]),
        FeatureId => feature => feature.Id,
        FeatureGeometry => feature => feature.Wkb,
        Literal literal when Widened(literal.Value) is var constant => _ => constant,
        Shape shape when Wkb.Write(shape.Geometry) is var wkb => _ => wkb,
        Arithmetic sum => Strict([sum.Left, sum.Right], Operation(sum.Operator)),
        Call { Name: "dimension" } call when Compile(call.Arguments[0]) is var shape => feature => shape(feature) is byte[] wkb ? Dimensions[DimensionOf(wkb)] : null,
        Call call => Strict(call.Arguments, Function(call.Name)),
        _ => throw new ArgumentException($"{expression.GetType().Name} is not bound.", nameof(expression)),
    };

    private int Place(Field field)
    {
        if (!fields.Contains(field))
        {
            fields.Add(field);
        }

        return fields.IndexOf(field);
    }

    private Func<Feature, bool?> Junction(IReadOnlyList<Filter> filters, bool decisive)
    {
        var operands = filters.Select(Compile).ToArray();
        return feature =>
        {
            var isKnown = true;
            foreach (var operand in operands)
            {
                var result = operand(feature);
                if (result == decisive)
                {
                    return decisive;
                }

                isKnown &= result is not null;
            }

            return isKnown ? !decisive : null;
        };
    }

    private Func<Feature, bool?> Compile(Filter.Comparison comparison)
    {
        var (left, right) = (Compile(comparison.Left), Compile(comparison.Right));
        return feature => left(feature) is { } a && right(feature) is { } b && Order(a, b, comparison.MatchCase) is var order
            ? comparison.Operator switch
            {
                ComparisonOperator.Equal => order == 0,
                ComparisonOperator.NotEqual => order != 0,
                ComparisonOperator.Less => order < 0,
                ComparisonOperator.LessOrEqual => order <= 0,
                ComparisonOperator.Greater => order > 0,
                _ => order >= 0,
            }
            : null;
    }

    private Func<Feature, bool?> Compile(Filter.Like like)
    {
        string Folded(string text) => like.MatchCase ? text : text.ToLowerInvariant();
        var pattern = Regex.Replace(Folded(like.Pattern), @"(?s)\\?.", piece => piece.Value switch
        {
            "%" => ".*",
            "_" => @"(?:[^\uD800-\uDFFF]|[\uD800-\uDBFF][\uDC00-\uDFFF])",
            var plain => Regex.Escape(plain[^1..]),
        });
        var value = Compile(like.Value);
        try
        {
            var regex = new Regex($@"\A{pattern}\z", RegexOptions.Singleline | RegexOptions.NonBacktracking);
            return feature => value(feature) is string text ? regex.IsMatch(Folded(text)) : null;
        }
        catch (NotSupportedException)
        {
            throw new InputException($"The pattern {Excerpt.Of(like.Pattern)} is too long.");
        }
    }

    /// <summary>A function that has no value when any of its arguments has none.</summary>
    private Func<Feature, object?> Strict(IReadOnlyList<Expression> expressions, Func<object[], object?> function)
    {
        var arguments = expressions.Select(Compile).ToArray();
        return feature => Array.ConvertAll(arguments, argument => argument(feature)) is var values && Array.IndexOf(values, null) < 0 ? function(values!) : null;
    }

    private static Func<object[], object?> Operation(char symbol) => symbol switch
    {
        '+' => a => Real(a[0]) + Real(a[1]),
        '-' => a => Real(a[0]) - Real(a[1]),
        '*' => a => Real(a[0]) * Real(a[1]),
        _ => a => Real(a[1]) == 0 ? null : Real(a[0]) / Real(a[1]),
    };

    private static Func<object[], object?> Function(string name) => name switch
    {
        "abs" => a => Math.Abs(Real(a[0])),
        "ceil" => a => Math.Ceiling(Real(a[0])),
        "floor" => a => Math.Floor(Real(a[0])),
        "round" => a => Math.Floor(Real(a[0]) + 0.5),
        "sqrt" => a => Real(a[0]) < 0 ? null : Math.Sqrt(Real(a[0])),
        "min" => a => Order(a[0], a[1]) <= 0 ? Real(a[0]) : Real(a[1]),
        "max" => a => Order(a[0], a[1]) >= 0 ? Real(a[0]) : Real(a[1]),
        "strToLowerCase" => a => ((string)a[0]).ToLowerInvariant(),
        "strToUpperCase" => a => ((string)a[0]).ToUpperInvariant(),
        "strTrim" => a => ((string)a[0]).Trim(' '),
        "strLength" => a => (long)((string)a[0]).EnumerateRunes().Count(),
        "strConcat" => a => (string)a[0] + (string)a[1],
        "strReplace" => a => a[1] is "" ? a[0] : ((string)a[0]).Replace((string)a[1], (string)a[2], StringComparison.Ordinal),
        "strSubstring" => a => string.Concat(((string)a[0]).EnumerateRunes().Take((int)Real(a[2])).Skip((int)Real(a[1]))),
        "strStartsWith" => a => ((string)a[0]).StartsWith((string)a[1], StringComparison.Ordinal),
        "strEndsWith" => a => ((string)a[0]).EndsWith((string)a[1], StringComparison.Ordinal),
        _ => throw new ArgumentException($"{name} cannot be evaluated.", nameof(name)),
    };

    private static int DimensionOf(byte[] wkb) => (int?)new WkbCursor(wkb).ReadType().Family() ?? Math.Max(0, (int)Wkb.Read(wkb).Dimension);

    private static int Order(object left, object right, bool matchCase = true) => (left, right) switch
    {
        (string a, string b) => matchCase ? ByCodePoint(a, b) : ByCodePoint(a.ToLowerInvariant(), b.ToLowerInvariant()),
        (long a, long b) => a.CompareTo(b),
        (double or long, _) => Real(left).CompareTo(Real(right)),
        _ => ((IComparable)left).CompareTo(right),
    };

    private static int ByCodePoint(string left, string right)
    {
        static int Rank(string text, int i) => i == text.Length ? -1 : char.IsSurrogate(text[i]) ? text[i] + 0x10000 : text[i];
        var common = left.AsSpan().CommonPrefixLength(right);
        return Rank(left, common).CompareTo(Rank(right, common));
    }

    private static double Real(object number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

    private static object? Widened(object? value) => value switch
    {
        int whole => (long)whole,
        DateOnly date => date.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc),
        _ => value,
    };
}
