namespace Heimdall.Domain.Filters;

/// <summary>
/// The one tree into which every filter language parses. As in SQL, a comparison with a missing value is neither
/// true nor false, so neither it nor its negation selects the feature.
/// </summary>
internal abstract record Filter
{
    /// <summary>How deep any parser lets a filter nest.</summary>
    public const int MaxDepth = 100;

    public static Filter? Both(Filter? first, Filter? second) =>
        first is null ? second : second is null ? first : new And([first, second]);

    public sealed record Constant(bool Value) : Filter;

    public sealed record And(IReadOnlyList<Filter> Operands) : Filter;

    public sealed record Or(IReadOnlyList<Filter> Operands) : Filter;

    public sealed record Not(Filter Operand) : Filter;

    public sealed record Comparison(ComparisonOperator Operator, Expression Left, Expression Right, bool MatchCase = true) : Filter;

    /// <summary>In the pattern, <c>%</c> is any text, <c>_</c> any character, and a backslash makes the next one plain.</summary>
    public sealed record Like(Expression Value, string Pattern, bool MatchCase = true) : Filter;

    public sealed record IsNull(Expression Value) : Filter;

    public sealed record Ids(IReadOnlyList<long> Values) : Filter;

    /// <summary>Ids as the caller gave them. <see cref="FilterBinder"/> keeps the numbers of those that are the layer's.</summary>
    public sealed record ResourceIds(IReadOnlyList<ResourceId> Values) : Filter;

    /// <summary><paramref name="Metres"/> is the distance of DWithin and Beyond, on the ellipsoid.</summary>
    public sealed record Spatial(SpatialOperator Operator, Expression Left, Expression Right, double Metres = 0) : Filter;

    /// <summary>Relates an instant to a period, or to another instant when <paramref name="Begin"/> is <paramref name="End"/>.</summary>
    public sealed record Temporal(TemporalOperator Operator, Expression Value, DateTime Begin, DateTime End) : Filter;
}

internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

internal enum SpatialOperator
{
    /// <summary>Only the bounding boxes are compared: enough to draw a map, but not what WFS means by BBOX.</summary>
    BoxesMeet,
    Intersects,
    Disjoint,
    Equals,
    Touches,
    Within,
    Contains,
    Overlaps,
    Crosses,
    DWithin,
    Beyond,
}

/// <summary>Those of ISO 19108's relations that an instant can have. During leaves out both ends; AnyInteracts keeps them.</summary>
internal enum TemporalOperator
{
    Before,
    After,
    Begins,
    Ends,
    During,
    Equals,
    AnyInteracts,
}
