using Heimdall.Data.Gml;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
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
        // The features go to a shape's CRS, because a shape as large as the world has no place in most others.
        // That cannot use the index, so readers first move the shapes that can be moved (see ShapePlacement).
        var srid = spatial.Operator switch
        {
            SpatialOperator.BoxesMeet => layer.Srid,
            SpatialOperator.DWithin or SpatialOperator.Beyond => Crs.LonLat,
            _ => (spatial.Right as Shape)?.Srid ?? (spatial.Left as Shape)?.Srid ?? layer.Srid,
        };
        var (left, right) = (Geometry(spatial.Left, srid), Geometry(spatial.Right, srid));
        var test = spatial.Operator switch
        {
            SpatialOperator.BoxesMeet => $"({left} && {right})",
            SpatialOperator.Disjoint => $"(NOT ST_Intersects({left}, {right}))",
            SpatialOperator.DWithin => Near(),
            SpatialOperator.Beyond => $"(NOT {Near()})",
            _ => $"ST_{spatial.Operator}({left}, {right})",
        };

        // The index is of whole geometries, not of the parts that a view of a mixed layer shows.
        return layer.Part is not null && srid == layer.Srid && spatial is { Operator: SpatialOperator.Intersects or SpatialOperator.BoxesMeet, Left: FeatureGeometry }
            ? $"({layer.GeometryColumnSql()} && {right} AND {test})"
            : test;

        string Near() => GroundSql.IsWithin(left, right, Bind(spatial.Metres));
    }

    private string Geometry(Expression expression, int srid)
    {
        if (expression is Shape shape)
        {
            return Compile(shape, srid);
        }

        var geometry = Compile(expression);
        if (srid == layer.Srid || srid == Crs.LonLat)
        {
            return srid == layer.Srid ? geometry : $"ST_Transform({geometry}, {srid})";
        }

        // A feature with no place in that CRS meets nothing there. The cast fails for an unknown CRS, which would look the same.
        var target = $"(SELECT coalesce(max(srid)::text, 'unknown CRS EPSG:{srid}')::integer::text FROM spatial_ref_sys WHERE srid = {srid})";
        return $"CASE WHEN {geometry} IS NOT NULL THEN coalesce(heimdall.try_transform({geometry}, '{layer.Srid}', {target}), ST_GeomFromText('POINT EMPTY', {srid})) END";
    }

    private string Compile(Expression expression) => expression switch
    {
        // PostgreSQL holds NaN to be more than any number, and it would pass "depth > 2".
        FieldValue { Field.Type: FieldType.Real } value => $"nullif({value.Field.ColumnSql()}, 'NaN')",
        FieldValue value => value.Field.ColumnSql(),
        FeatureId => layer.IdSql(),
        GmlProperty property => GmlProperties.ValueSql(layer, property.Name),
        FeatureGeometry => layer.Part is null ? layer.GeometryColumnSql() : layer.GeometrySql(),
        Literal { Value: null } => "NULL",
        Literal literal => Bind(literal.Value),
        Shape shape => Compile(shape, shape.Srid ?? layer.Srid),
        Arithmetic { Operator: '/' } division => $"({Number(division.Left)} / nullif({Number(division.Right)}, 0))",
        Arithmetic { Operator: '+' or '-' or '*' } sum => $"({Number(sum.Left)} {sum.Operator} {Number(sum.Right)})",
        Call call => Compile(call),
        _ => throw new ArgumentException($"{expression.GetType().Name} has no SQL.", nameof(expression)),
    };

    private string Compile(Shape shape, int target)
    {
        var srid = shape.Srid ?? layer.Srid;
        var geometry = $"ST_GeomFromWKB({Bind(Wkb.Write(shape.Geometry))}, {srid})";

        // A straight edge is a curve in another CRS, so it is given points along the way.
        return srid == target ? geometry
            : shape.Geometry.Length == 0 ? $"ST_Transform({geometry}, {target})"
            : $"ST_Transform(ST_Segmentize({geometry}, {Bind(shape.Geometry.Length / 256)}), {target})";
    }

    private string Compile(Call call)
    {
        var a = call.Arguments.Zip(FilterFunction.Named(call.Name).Parameters, (argument, kind) => kind == ValueKind.Number ? Number(argument) : Compile(argument)).ToList();

        // Functions that need an argument twice get it once, through a subquery: nested calls would otherwise double the text at each level.
        string With(string body) => $"(SELECT {body} FROM (SELECT {string.Join(", ", a.Select((argument, i) => $"{argument} AS a{i}"))} OFFSET 0) AS arguments)";
        string Place(string number) => $"floor(float8smaller(float8larger({number}, 0), 1e9))::integer";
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
            "strSubstring" => With($"substr(left(a0::text, {Place("a2")}), {Place("a1")} + 1)"),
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
