using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Domain.Filters;

/// <summary>
/// Checks a filter against a layer: looks names up, gives literals their types, and turns temporal operators into
/// comparisons. What does not fit is refused here, so nothing that runs a bound filter has to guess.
/// Binding twice changes nothing.
/// </summary>
internal sealed class FilterBinder(Layer layer)
{
    private const int MaxGrowth = 10_000;

    private static readonly string[] GeometryNames = [Layer.GeometryName, "geom", "the_geom"];

    public static ValueKind KindOf(Expression bound) => bound switch
    {
        FieldValue { Field.IsNumeric: true } or FeatureId or Arithmetic or Literal { Value: int or long or double } => ValueKind.Number,
        FieldValue { Field.IsTemporal: true } or Literal { Value: DateTime } => ValueKind.Time,
        FieldValue { Field.Type: FieldType.Boolean } or Literal { Value: bool } => ValueKind.Boolean,
        FeatureGeometry or Shape => ValueKind.Geometry,
        Call call => FilterFunction.Named(call.Name).Result,
        Literal { Value: null } => ValueKind.Missing,
        _ => ValueKind.Text,
    };

    public Filter Bind(Filter filter) => filter switch
    {
        Filter.And and => new Filter.And([.. and.Operands.Select(Bind)]),
        Filter.Or or => new Filter.Or([.. or.Operands.Select(Bind)]),
        Filter.Not not => new Filter.Not(Bind(not.Operand)),
        Filter.Comparison comparison => Bind(comparison),
        Filter.Like like => like with { Value = Bind(like.Value, ValueKind.Text), Pattern = CheckedPattern(like.Pattern) },
        Filter.IsNull isNull => new Filter.IsNull(Bind(isNull.Value)),
        Filter.ResourceIds ids => new Filter.Ids([.. ids.Values.Where(id => id.CanBeIn(layer.Name)).Select(id => id.Number!.Value)]),
        Filter.Spatial spatial => Bind(spatial),
        Filter.Temporal temporal => Bind(temporal),
        _ => filter,
    };

    public Expression Bind(Expression expression) => expression switch
    {
        Property property => Resolve(property.Name),
        Arithmetic sum => sum with { Left = Bind(sum.Left, ValueKind.Number), Right = Bind(sum.Right, ValueKind.Number) },
        Call call => Bind(call),
        Literal { Value: string text } => new Literal(CheckedText(text)),
        _ => expression,
    };

    public Expression Bind(Expression expression, ValueKind wanted) => Convert(Bind(expression), wanted, other: null);

    // A source's own field called "geometry" has been renamed, and must not answer for the geometry.
    private Expression Resolve(string name) =>
        name == Layer.GeometryName && layer.Kind == LayerKind.Vector ? new FeatureGeometry()
        : layer.FindField(name) is { } field ? new FieldValue(field)
        : layer.Kind == LayerKind.Vector && GeometryNames.Contains(name, StringComparer.OrdinalIgnoreCase) ? new FeatureGeometry()
        : name == "fid" ? new FeatureId()
        : name == Layer.GeometryName ? throw new InputException($"{layer.Name} has no geometry.")
        : new FieldValue(layer.GetField(name));

    private Call Bind(Call call)
    {
        var function = FilterFunction.Named(call.Name);
        var bound = call.Arguments.Count == function.Parameters.Length
            ? new Call(function.Name, [.. call.Arguments.Zip(function.Parameters, Bind)])
            : throw new InputException($"{function.Name} takes {function.Parameters.Length} argument(s), not {call.Arguments.Count}.");
        return Growth(bound) <= MaxGrowth ? bound : throw new InputException($"strReplace could make a text more than {MaxGrowth:N0} times as long.");
    }

    /// <summary>Replacements within replacements multiply, and a few would fill the memory. A field is taken to hold 100 characters.</summary>
    private static double Growth(Expression bound) => bound switch
    {
        Call { Name: "strReplace", Arguments: [var text, var sought, var put] } => Growth(text) * Math.Max(1, put is Literal { Value: string added }
            ? (double)added.Length / (sought is Literal { Value: string { Length: > 0 } taken } ? taken.Length : 1)
            : 100 * Growth(put)),
        Call call => call.Arguments.Max(Growth),
        _ => 1,
    };

    private Filter.Comparison Bind(Filter.Comparison comparison)
    {
        var (left, right) = (Bind(comparison.Left), Bind(comparison.Right));
        var leftLeads = left is not Literal || (right is Literal && KindOf(left) is not (ValueKind.Text or ValueKind.Missing));
        var (leader, follower) = leftLeads ? (left, right) : (right, left);
        var kind = KindOf(leader);
        if (kind == ValueKind.Geometry)
        {
            const string Advice = "A geometry can be tested only by a spatial operator, such as Intersects.";
            throw KindOf(follower) == ValueKind.Geometry ? new OperandException(Advice) : new InputException(Advice);
        }

        if (kind == ValueKind.Text && KindOf(follower) == ValueKind.Number)
        {
            // As text, 9 is more than 10 and 080018 is not 80018: either reading could select the wrong features.
            throw new InputException($"The filter compares a number with {Describe(leader)}, which is text. Put the value in single quotes.");
        }

        if (kind == ValueKind.Time && follower is Arithmetic)
        {
            // QGIS sends an unquoted 2018-11-08 as two subtractions.
            throw new InputException($"The filter compares {Describe(leader)} with arithmetic. If a date was meant, put it in single quotes: '2018-11-08'.");
        }

        follower = kind == ValueKind.Missing ? follower : Convert(follower, kind, leader);
        return comparison with { Left = leftLeads ? leader : follower, Right = leftLeads ? follower : leader };
    }

    private Filter.Spatial Bind(Filter.Spatial spatial) => double.IsFinite(spatial.Metres) && spatial.Metres >= 0
        ? spatial with { Left = Bind(spatial.Left, ValueKind.Geometry), Right = Bind(spatial.Right, ValueKind.Geometry) }
        : throw new InputException("A distance must be zero or more.");

    private Filter Bind(Filter.Temporal temporal)
    {
        if (temporal.End < temporal.Begin)
        {
            throw new InputException("The period ends before it begins.");
        }

        var value = Bind(temporal.Value, ValueKind.Time);
        Filter Is(ComparisonOperator op, DateTime time) => new Filter.Comparison(op, value, new Literal(time));
        return temporal.Operator switch
        {
            TemporalOperator.Before => Is(ComparisonOperator.Less, temporal.Begin),
            TemporalOperator.After => Is(ComparisonOperator.Greater, temporal.End),
            TemporalOperator.Begins => Is(ComparisonOperator.Equal, temporal.Begin),
            TemporalOperator.Ends => Is(ComparisonOperator.Equal, temporal.End),
            TemporalOperator.Equals => new Filter.And([Is(ComparisonOperator.Equal, temporal.Begin), Is(ComparisonOperator.Equal, temporal.End)]),
            TemporalOperator.During => new Filter.And([Is(ComparisonOperator.Greater, temporal.Begin), Is(ComparisonOperator.Less, temporal.End)]),
            _ => new Filter.And([Is(ComparisonOperator.GreaterOrEqual, temporal.Begin), Is(ComparisonOperator.LessOrEqual, temporal.End)]),
        };
    }

    private static Expression Convert(Expression bound, ValueKind wanted, Expression? other)
    {
        var kind = KindOf(bound);
        if (kind == wanted || (kind == ValueKind.Missing && wanted != ValueKind.Geometry))
        {
            return bound;
        }

        var converted = (bound, wanted) switch
        {
            (Literal { Value: string text }, _) => Read(text.Trim(), wanted),
            (Literal { Value: 0L or 1L } bit, ValueKind.Boolean) => bit.Value is 1L,
            _ => null,
        };
        return converted is not null
            ? new Literal(converted)
            : throw new InputException(
                $"In the filter, {Describe(bound)} is not {Describe(wanted)}" + (other is null ? "." : $", so it cannot be compared with {Describe(other)}."));
    }

    private static object? Read(string text, ValueKind kind) => kind switch
    {
        ValueKind.Number when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) => whole,
        ValueKind.Number when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real) => real,
        ValueKind.Boolean when text is "0" or "1" => text == "1",
        ValueKind.Boolean when bool.TryParse(text, out var truth) => truth,
        ValueKind.Time => IsoTime.TryParse(text),
        _ => null,
    };

    private static string CheckedText(string text) => text.Contains('\0', StringComparison.Ordinal)
        ? throw new InputException("Text in a filter cannot hold the NUL character.")
        : text;

    private static string CheckedPattern(string pattern) => (pattern.Length - pattern.TrimEnd('\\').Length) % 2 == 1
        ? throw new InputException($"The pattern {Excerpt.Of(pattern)} ends with its escape character.")
        : CheckedText(pattern);

    private static string Describe(Expression bound) => bound switch
    {
        FieldValue value => $"the field '{value.Field.Name}'",
        Literal literal => $"the value {Excerpt.Of(System.Convert.ToString(literal.Value, CultureInfo.InvariantCulture))}",
        Call call => $"the result of {call.Name}",
        _ => Describe(KindOf(bound)),
    };

    private static string Describe(ValueKind kind) => kind switch
    {
        ValueKind.Number => "a number",
        ValueKind.Boolean => "true or false",
        ValueKind.Time => "a date or time (such as 2018-11-08T06:30:00Z)",
        ValueKind.Geometry => "a geometry",
        _ => "text",
    };
}
