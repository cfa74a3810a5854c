using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Filters;

/// <summary>Reads the Common Query Language, both as GeoServer's users write it (ECQL) and as CQL2 text.</summary>
internal sealed class Cql
{
    private static readonly Dictionary<string, ComparisonOperator> Comparisons = new()
    {
        ["="] = ComparisonOperator.Equal,
        ["<>"] = ComparisonOperator.NotEqual,
        ["!="] = ComparisonOperator.NotEqual,
        ["<"] = ComparisonOperator.Less,
        ["<="] = ComparisonOperator.LessOrEqual,
        [">"] = ComparisonOperator.Greater,
        [">="] = ComparisonOperator.GreaterOrEqual,
    };

    private static readonly Dictionary<string, SpatialOperator> SpatialCalls = Enum.GetValues<SpatialOperator>()
        .Where(op => op != SpatialOperator.BoxesMeet)
        .SelectMany(op => new[] { KeyValuePair.Create(op.ToString(), op), KeyValuePair.Create("S_" + op, op) })
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, TemporalOperator> TemporalWords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["BEFORE"] = TemporalOperator.Before,
        ["AFTER"] = TemporalOperator.After,
        ["DURING"] = TemporalOperator.During,
        ["TEQUALS"] = TemporalOperator.Equals,
        ["T_BEFORE"] = TemporalOperator.Before,
        ["T_AFTER"] = TemporalOperator.After,
        ["T_DURING"] = TemporalOperator.During,
        ["T_EQUALS"] = TemporalOperator.Equals,
        ["T_INTERSECTS"] = TemporalOperator.AnyInteracts,
    };

    private static readonly string[] ValueFollowers = ["+", "-", "*", "/", "IS", "NOT", "LIKE", "ILIKE", "IN", "BETWEEN", .. Comparisons.Keys, .. TemporalWords.Keys];

    private readonly CqlTokens tokens;
    private readonly CqlValues values;

    private Cql(string text, int? srid)
    {
        tokens = new CqlTokens(text);
        values = new CqlValues(tokens, srid);
    }

    /// <summary>Geometries are x (east) first, and in <paramref name="srid"/> or else the layer's CRS unless they name their own.</summary>
    public static Filter Parse(string text, int? srid = null) => ParseList(text, srid) is [var only]
        ? only
        : throw new InputException("Only one filter can be given here. Join conditions with AND or OR.");

    /// <summary>Filters set apart by semicolons, one for each layer of a request.</summary>
    public static IReadOnlyList<Filter> ParseList(string text, int? srid = null)
    {
        var cql = new Cql(text, srid);
        var filters = cql.Series(";", () => cql.Alternatives(0));
        return cql.tokens.Current.Kind == CqlTokenKind.End ? filters : throw cql.tokens.Expected("AND, OR or the end");
    }

    private Filter Alternatives(int depth) =>
        Joined(Series("OR", () => Joined(Series("AND", () => Condition(depth)), all => new Filter.And(all))), any => new Filter.Or(any));

    private static Filter Joined(List<Filter> operands, Func<List<Filter>, Filter> join) => operands is [var only] ? only : join(operands);

    private List<T> Series<T>(string separator, Func<T> read)
    {
        List<T> items = [read()];
        while (tokens.Skip(separator))
        {
            items.Add(read());
        }

        return items;
    }

    private T Bracketed<T>(Func<T> read)
    {
        tokens.Expect("(");
        var inside = read();
        tokens.Expect(")");
        return inside;
    }

    private Filter Condition(int depth)
    {
        if (depth > Filter.MaxDepth)
        {
            throw CqlTokens.TooDeep();
        }

        if (tokens.Skip("NOT"))
        {
            return new Filter.Not(Condition(depth + 1));
        }

        // A bracket opens a value, as in (a + b) > 3, when what follows it can only follow a value.
        if (tokens.Is("(") && tokens.ClosingBracket() is var close && !ValueFollowers.Any(word => tokens.Is(word, close + 1)))
        {
            return Bracketed(() => Alternatives(depth + 1));
        }

        if ((tokens.Is("INCLUDE") || tokens.Is("EXCLUDE")) && !ValueFollowers.Any(word => tokens.Is(word, 1)))
        {
            return new Filter.Constant(tokens.Take().Text.Equals("INCLUDE", StringComparison.OrdinalIgnoreCase));
        }

        return (tokens.Current.Kind == CqlTokenKind.Word && tokens.Is("(", 1) ? Relation(tokens.Current.Text, depth) : null) ?? Test(values.Read(depth), depth);
    }

    private Filter? Relation(string name, int depth)
    {
        if (tokens.Skip("IN"))
        {
            return new Filter.ResourceIds(Bracketed(() => Series(",", Id)));
        }

        Func<Expression, Filter>? rest =
            tokens.Is("BBOX") ? value => new Filter.Spatial(SpatialOperator.Intersects, value, values.Box())
            : SpatialCalls.TryGetValue(name, out var op) ? value => new Filter.Spatial(op, value, values.Read(depth + 1), op is SpatialOperator.DWithin or SpatialOperator.Beyond ? Distance() : 0)
            : tokens.Is("T_DISJOINT") ? value => new Filter.Not(Temporal(TemporalOperator.AnyInteracts, value))
            : TemporalWords.TryGetValue(name, out var relation) ? value => Temporal(relation, value)
            : null;
        if (rest is null)
        {
            return null;
        }

        tokens.Take();
        return Bracketed(() =>
        {
            var value = values.Read(depth + 1);
            tokens.Expect(",");
            return rest(value);
        });
    }

    private Filter Test(Expression value, int depth)
    {
        if (tokens.Current.Kind == CqlTokenKind.Sign && Comparisons.TryGetValue(tokens.Current.Text, out var comparison))
        {
            tokens.Take();
            return new Filter.Comparison(comparison, value, values.Read(depth));
        }

        if (tokens.Current.Kind == CqlTokenKind.Word && TemporalWords.TryGetValue(tokens.Current.Text, out var relation))
        {
            tokens.Take();
            return Temporal(relation, value);
        }

        var isNullTest = tokens.Skip("IS");
        var isNegated = tokens.Skip("NOT");
        Filter test;
        if (isNullTest)
        {
            tokens.Expect("NULL");
            test = new Filter.IsNull(value);
        }
        else if (tokens.Is("LIKE") || tokens.Is("ILIKE"))
        {
            var matchCase = tokens.Take().Text.Length == "LIKE".Length;
            test = tokens.Skip("CASEI") ? new Filter.Like(value, Bracketed(values.Text), MatchCase: false) : new Filter.Like(value, values.Text(), matchCase);
        }
        else if (tokens.Skip("IN"))
        {
            test = new Filter.Or(Bracketed(() => Series<Filter>(",", () => new Filter.Comparison(ComparisonOperator.Equal, value, values.Read(depth + 1)))));
        }
        else if (tokens.Skip("BETWEEN"))
        {
            var least = new Filter.Comparison(ComparisonOperator.GreaterOrEqual, value, values.Read(depth));
            tokens.Expect("AND");
            test = new Filter.And([least, new Filter.Comparison(ComparisonOperator.LessOrEqual, value, values.Read(depth))]);
        }
        else
        {
            test = !isNegated && value is Expression.Call or Expression.Literal { Value: bool }
                ? new Filter.Comparison(ComparisonOperator.Equal, value, new Expression.Literal(true))
                : throw tokens.Expected("a comparison (=, <, LIKE, IN, BETWEEN, IS NULL…)");
        }

        return isNegated ? new Filter.Not(test) : test;
    }

    private Filter.Temporal Temporal(TemporalOperator relation, Expression value)
    {
        var (begin, end) = values.Period();
        return new Filter.Temporal(relation, value, begin, end);
    }

    private double Distance()
    {
        tokens.Expect(",");
        var amount = values.Number();
        tokens.Expect(",");
        var unit = tokens.Take().Text;
        return amount * DistanceUnits.Metres(tokens.Is("miles") ? $"{unit} {tokens.Take().Text}" : unit);
    }

    /// <summary>A number, or an id as WFS gives it: 'roads.17'.</summary>
    private ResourceId Id()
    {
        var id = ResourceId.Parse(tokens.Current.Text);
        if (id.Number is null || (id.LayerName is not null && tokens.Current.Kind == CqlTokenKind.Number))
        {
            throw tokens.Expected("a feature's id");
        }

        tokens.Take();
        return id;
    }
}
