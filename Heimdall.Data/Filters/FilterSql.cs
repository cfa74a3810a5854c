using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Data.Filters;

/// <summary>The one compiler from the filter tree to SQL. Values are bound; names come from the layer's schema.</summary>
internal sealed class FilterSql
{
    // PostgreSQL takes 65,535 values in a statement.
    private const int MaxValues = 50_000;

    private readonly Layer layer;
    private readonly Sql sql;
    private int values;

    private FilterSql(Layer layer, Sql sql) => (this.layer, this.sql) = (layer, sql);

    /// <summary>The condition that selects the layer's features that pass the filter. Its values are bound to <paramref name="sql"/>.</summary>
    public static string Where(Layer layer, Filter? filter, Sql sql) => filter is null
        ? layer.MembershipSql()
        : $"{layer.MembershipSql()} AND {new FilterSql(layer, sql).Compile(new FilterBinder(layer).Bind(filter))}";

    private string Compile(Filter filter) => filter switch
    {
        Filter.Constant constant => constant.Value ? "TRUE" : "FALSE",
        Filter.And { Operands.Count: 0 } => "TRUE",
        Filter.Or { Operands.Count: 0 } => "FALSE",
        Filter.And and => $"({string.Join(" AND ", and.Operands.Select(Compile))})",
        Filter.Or or => $"({string.Join(" OR ", or.Operands.Select(Compile))})",
        Filter.Not not => $"(NOT {Compile(not.Operand)})",
        Filter.Comparison comparison => Compile(comparison),
        Filter.Like like => $"({Compile(like.Value)} {(like.MatchCase ? "LIKE" : "ILIKE")} {Bind(like.Pattern)})",
        Filter.IsNull isNull => $"({Compile(isNull.Value)} IS NULL)",
        Filter.Ids ids => $"({layer.IdSql()} = ANY({Bind(ids.Values.ToArray())}))",
        Filter.Spatial spatial => Compile(spatial),
        _ => throw new ArgumentException($"{filter.GetType().Name} has no SQL.", nameof(filter)),
    };

    private string Compile(Filter.Comparison comparison)
    {
        if (comparison.Left is Literal { Value: null } || comparison.Right is Literal { Value: null })
        {
            return "NULL::boolean";
        }

        var (left, right) = (Compile(comparison.Left), Compile(comparison.Right));
        var isText = FilterBinder.KindOf(comparison.Left) == ValueKind.Text;
        if (isText && !comparison.MatchCase)
        {
            (left, right) = ($"lower({left})", $"lower({right})");
        }

        // Text is ordered by code point, so that an answer does not depend on how the database was set up.
        var collation = isText ? " COLLATE \"C\"" : "";
        return comparison.Operator switch
        {
            ComparisonOperator.Equal => $"({left} = {right})",
            ComparisonOperator.NotEqual => $"({left} <> {right})",
            ComparisonOperator.Less => $"({left} < {right}{collation})",
            ComparisonOperator.LessOrEqual => $"({left} <= {right}{collation})",
            ComparisonOperator.Greater => $"({left} > {right}{collation})",
            _ => $"({left} >= {right}{collation})",
        };
    }

    private string Compile(Filter.Spatial spatial)
    {
        var (left, right) = (Compile(spatial.Left), Compile(spatial.Right));
        return spatial.Operator switch
        {
            SpatialOperator.BoxesMeet => $"({left} && {right})",
            SpatialOperator.Disjoint => $"(NOT ST_Intersects({left}, {right}))",
            SpatialOperator.DWithin => Near(),
            SpatialOperator.Beyond => $"(NOT {Near()})",
            _ => $"ST_{spatial.Operator}({left}, {right})",
        };

        string Near() => $"ST_DWithin(ST_Transform({left}, {Crs.LonLat})::geography, ST_Transform({right}, {Crs.LonLat})::geography, {Bind(spatial.Metres)})";
    }

    private string Compile(Expression expression) => expression switch
    {
        FieldValue value => value.Field.ColumnSql(),
        FeatureId => layer.IdSql(),
        FeatureGeometry => layer.GeometryColumnSql(),
        Literal { Value: null } => "NULL",
        Literal literal => Bind(literal.Value),
        Shape shape => Compile(shape),
        Arithmetic { Operator: '/' } division => $"({Number(division.Left)} / nullif({Number(division.Right)}, 0))",
        Arithmetic { Operator: '+' or '-' or '*' } sum => $"({Number(sum.Left)} {sum.Operator} {Number(sum.Right)})",
        Call call => Compile(call),
        _ => throw new ArgumentException($"{expression.GetType().Name} has no SQL.", nameof(expression)),
    };

    private string Compile(Shape shape)
    {
        var srid = shape.Srid ?? layer.Srid;
        if (srid == layer.Srid || shape.Geometry.Length == 0)
        {
            return $"ST_Transform(ST_GeomFromWKB({Bind(Wkb.Write(shape.Geometry))}, {srid}), {layer.Srid})";
        }

        // A straight edge is a curve in another CRS, so it is given points along the way.
        var dense = $"ST_Segmentize(ST_GeomFromWKB({Bind(Wkb.Write(shape.Geometry))}, {srid}), {Bind(shape.Geometry.Length / 256)})";
        return $"ST_Transform({dense}, {layer.Srid})";
    }

    private string Compile(Call call)
    {
        var a = call.Arguments.Zip(FilterFunction.Named(call.Name).Parameters, (argument, kind) => kind == ValueKind.Number ? Number(argument) : Compile(argument)).ToList();

        // Functions that need an argument twice get it once, through a subquery: nested calls would otherwise double the text at each level.
        string With(string body) => $"(SELECT {body} FROM (SELECT {string.Join(", ", a.Select((argument, i) => $"{argument} AS a{i}"))} OFFSET 0) AS arguments)";
        return call.Name switch
        {
            "abs" or "ceil" or "floor" => $"{call.Name}({a[0]})",
            "round" => $"floor({a[0]} + 0.5)",
            "sqrt" => With("CASE WHEN a0 >= 0 THEN sqrt(a0) END"),
            "min" => $"float8smaller({a[0]}, {a[1]})",
            "max" => $"float8larger({a[0]}, {a[1]})",
            "strToLowerCase" => $"lower({a[0]}::text)",
            "strToUpperCase" => $"upper({a[0]}::text)",
            "strTrim" => $"btrim({a[0]}::text)",
            "strLength" => $"length({a[0]}::text)",
            "strConcat" => $"({a[0]}::text || {a[1]}::text)",
            "strReplace" => $"replace({a[0]}::text, {a[1]}, {a[2]})",
            "strSubstring" => With("substr(left(a0, floor(float8larger(a2, 0))::integer), floor(float8larger(a1, 0))::integer + 1)"),
            "strStartsWith" => $"starts_with({a[0]}, {a[1]})",
            "strEndsWith" => $"starts_with(reverse({a[0]}), reverse({a[1]}))",
            "dimension" => $"ST_Dimension({a[0]})",
            _ => throw new ArgumentException($"{call.Name} has no SQL.", nameof(call)),
        };
    }

    /// <summary>All arithmetic is real, so that 7 / 2 is 3.5 and a product of integers cannot overflow.</summary>
    private string Number(Expression expression) => $"{Compile(expression)}::double precision";

    private string Bind(object value) => ++values <= MaxValues
        ? sql.Bind(value)
        : throw new InputException($"The filter holds more than {MaxValues:N0} values.");
}
