using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Filters;

/// <summary>A value in a filter or a style.</summary>
internal abstract record Expression
{
    /// <summary>A name as the caller gave it. <see cref="FilterBinder"/> turns it into one of the next three.</summary>
    public sealed record Property(string Name) : Expression;

    public sealed record FieldValue(Field Field) : Expression;

    public sealed record FeatureGeometry : Expression;

    public sealed record FeatureId : Expression;

    /// <summary>One of the texts that GML gives every feature beside its fields. Only WFS reads them.</summary>
    public sealed record GmlProperty(string Name) : Expression
    {
        public static IReadOnlyList<string> Names { get; } = ["description", "identifier", "name"];
    }

    /// <summary>Null, a string, long, double, bool or UTC DateTime. Binding reads a string as the type it is compared with.</summary>
    public sealed record Literal(object? Value) : Expression;

    /// <summary>X is east. With no <paramref name="Srid"/>, the geometry is in the layer's CRS.</summary>
    public sealed record Shape(Geometry Geometry, int? Srid) : Expression;

    /// <summary>The operator is one of + - * /. Dividing by zero gives no value.</summary>
    public sealed record Arithmetic(char Operator, Expression Left, Expression Right) : Expression;

    public sealed record Call(string Name, IReadOnlyList<Expression> Arguments) : Expression;
}

internal enum ValueKind
{
    /// <summary>The literal null, which fits anywhere.</summary>
    Missing,
    Text,
    Number,
    Boolean,
    Time,
    Geometry,
}
