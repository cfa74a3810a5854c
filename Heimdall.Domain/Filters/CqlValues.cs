using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.Utilities;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Domain.Filters;

/// <summary>The expressions of CQL: names, literals, geometries, arithmetic and calls.</summary>
internal sealed class CqlValues(CqlTokens tokens, int? defaultSrid)
{
    private static readonly string[] WktTypes = ["POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"];

    public Expression Read(int depth) => Chain("+-", depth, inner => Chain("*/", inner, Factor));

    public double Number()
    {
        var sign = tokens.Skip("-") ? -1 : 1;
        return tokens.Current.Kind == CqlTokenKind.Number ? sign * Convert.ToDouble(Numeric(tokens.Take().Text), CultureInfo.InvariantCulture) : throw tokens.Expected("a number");
    }

    public string Text() => tokens.Current.Kind == CqlTokenKind.Text ? tokens.Take().Text : throw tokens.Expected("text in single quotes");

    /// <summary>An instant, <c>begin/end</c>, or CQL2's <c>INTERVAL(begin, end)</c> in which '..' is open.</summary>
    public (DateTime Begin, DateTime End) Period()
    {
        if (tokens.Skip("INTERVAL"))
        {
            tokens.Expect("(");
            var first = Instant(DateTime.MinValue);
            tokens.Expect(",");
            var last = Instant(DateTime.MaxValue.Date);
            tokens.Expect(")");
            return (first, last);
        }

        var begin = Instant(null);
        return (begin, tokens.Skip("/") ? Instant(null) : begin);
    }

    /// <summary>Four numbers, x first, then perhaps a CRS. A box whose west lies east of its east crosses the antimeridian.</summary>
    public Shape Box()
    {
        List<double> numbers = [Number()];
        while (tokens.Is(",") && tokens.Peek(1).Kind != CqlTokenKind.Text && tokens.Skip(","))
        {
            numbers.Add(Number());
        }

        var srid = tokens.Skip(",") ? CrsName.Parse(Text()).Srid : defaultSrid;
        var box = numbers switch
        {
            [var west, var south, var east, var north] => new Box(west, south, east, north),
            [var west, var south, _, var east, var north, _] => new Box(west, south, east, north),
            _ => throw new InputException("A box needs four numbers: west, south, east and north."),
        };
        return BoxShape.Of(box, srid);
    }

    // Each further operand deepens the tree by one, so it counts towards the limit too.
    private Expression Chain(string signs, int depth, Func<int, Expression> operand)
    {
        var value = operand(depth);
        while (tokens.Current is { Kind: CqlTokenKind.Sign, Text: [var sign] } && signs.Contains(sign, StringComparison.Ordinal))
        {
            tokens.Take();
            value = new Arithmetic(sign, value, operand(++depth));
        }

        return value;
    }

    private Expression Factor(int depth)
    {
        if (depth > Filter.MaxDepth)
        {
            throw CqlTokens.TooDeep();
        }

        if (tokens.Skip("-"))
        {
            return tokens.Current.Kind == CqlTokenKind.Number
                ? new Literal(Numeric("-" + tokens.Take().Text))
                : new Arithmetic('-', new Literal(0L), Factor(depth + 1));
        }

        return tokens.Current.Kind switch
        {
            CqlTokenKind.Sign when tokens.Skip("(") => Closed(Read(depth + 1)),
            CqlTokenKind.Number => new Literal(Numeric(tokens.Take().Text)),
            CqlTokenKind.Text => new Literal(tokens.Take().Text),
            CqlTokenKind.Time => new Literal(Instant(null)),
            CqlTokenKind.QuotedName => new Property(tokens.Take().Text),
            CqlTokenKind.Word => Word(depth),
            _ => throw tokens.Expected("a field or a value"),
        };
    }

    private Expression Word(int depth)
    {
        var word = tokens.Current.Text.ToUpperInvariant();
        if (word == "SRID" && tokens.Is("=", 1) && tokens.Is(";", 3))
        {
            var (_, _, code, _) = (tokens.Take(), tokens.Take(), tokens.Take(), tokens.Take());
            return IsAtWkt() ? Wkt(CrsName.Parse(code.Text).Srid) : throw tokens.Expected("a geometry");
        }

        if (IsAtWkt())
        {
            return Wkt(defaultSrid);
        }

        if (word is "DATE" or "TIMESTAMP" && tokens.Is("(", 1))
        {
            return new Literal(Instant(null));
        }

        var name = tokens.Take().Text;
        if (!tokens.Skip("("))
        {
            return word switch
            {
                "TRUE" or "FALSE" => new Literal(word == "TRUE"),
                "NULL" => throw new InputException("Nothing equals NULL. Write IS NULL or IS NOT NULL."),
                _ => new Property(name),
            };
        }

        if (word == "BBOX")
        {
            return Closed(Box());
        }

        List<Expression> arguments = [Read(depth + 1)];
        while (tokens.Skip(","))
        {
            arguments.Add(Read(depth + 1));
        }

        return Closed(new Call(name, arguments));
    }

    private bool IsAtWkt() => WktTypes.Any(type => tokens.Is(type)) && tokens.Is("(", tokens.Is("Z", 1) ? 2 : 1);

    private Shape Wkt(int? srid)
    {
        var close = tokens.ClosingBracket();
        var text = tokens.Source[tokens.Current.Position..(tokens.Peek(close).Position + 1)];
        for (var i = 0; i <= close; i++)
        {
            tokens.Take();
        }

        try
        {
            Geometry geometry = new WKTReader().Read(text);
            return geometry.Coordinates.All(position => double.IsFinite(position.X + position.Y))
                ? new Shape(geometry, srid)
                : throw new InputException($"The geometry {Excerpt.Of(text)} has a coordinate that is not a number.");
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException or FormatException or OverflowException or IOException or AssertionFailedException)
        {
            throw new InputException($"The geometry {Excerpt.Of(text)} is not valid WKT: {failure.Message}", failure);
        }
    }

    private DateTime Instant(DateTime? open)
    {
        if (tokens.Skip("DATE") || tokens.Skip("TIMESTAMP"))
        {
            tokens.Expect("(");
            return Closed(IsoTime.Parse(Text()));
        }

        var text = tokens.Current.Kind is CqlTokenKind.Time or CqlTokenKind.Text ? tokens.Take().Text : throw tokens.Expected("a time");
        return text == ".." && open is { } end ? DateTime.SpecifyKind(end, DateTimeKind.Utc) : IsoTime.Parse(text);
    }

    private T Closed<T>(T value)
    {
        tokens.Expect(")");
        return value;
    }

    private static object Numeric(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? (object)whole
        : double.Parse(text, CultureInfo.InvariantCulture) is var real && double.IsFinite(real) ? real
        : throw new InputException($"The number {Excerpt.Of(text)} is too large.");
}
