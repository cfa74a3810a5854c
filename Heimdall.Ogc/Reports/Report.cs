using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>What a report says, however it is written out.</summary>
/// <param name="Title">The scenario's name.</param>
/// <param name="Edition">Which snapshot it is of, and of when.</param>
/// <param name="Mark">What every page bears unless the incident is actual, such as EXERCISE.</param>
/// <param name="Time">That of the snapshot.</param>
/// <param name="Blocks">From top to bottom.</param>
internal sealed record Report(string Title, string Edition, string? Mark, DateTime Time, IReadOnlyList<Block> Blocks)
{
    public const string Kind = "Situation report";

    /// <summary>The width of the text on A4, in points, in which illustrations are measured too.</summary>
    public const float Width = 511;
}

internal abstract record Block
{
    public sealed record Heading(string Text, bool IsMinor = false) : Block;

    public sealed record Paragraph(string Text, bool IsNote = false) : Block;

    public sealed record Bullets(IReadOnlyList<string> Items) : Block;

    public sealed record Facts(IReadOnlyList<(string Label, string Value)> Items) : Block;

    public sealed record Headlines(IReadOnlyList<Headline> Items) : Block;

    public sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows) : Block;

    public sealed record Illustration(string Description, float Height, Drawing Draw) : Block
    {
        public IReadOnlyList<LegendEntry> Legend { get; init; } = [];
    }
}

internal delegate void Drawing(SKCanvas canvas, Lettering lettering);

internal sealed record Headline(string Figure, string Label, string? Detail = null);

internal sealed record Column(string Heading, bool IsNumeric = false);

internal sealed record LegendEntry(string Caption, Drawing Swatch)
{
    public const float Width = 16, Height = 12;
}

/// <summary>The colours of the PDF and of the illustrations. The web page's style sheet has the same.</summary>
internal static class Ink
{
    public static readonly SKColor Text = new(0xff1a2129), Quiet = new(0xff566170), Navy = new(0xff1c2b3a), Rule = new(0xffcfd5dc), Tint = new(0xfff1f4f7), Alarm = new(0xffb3261e), Mark = new(0xffffd23f);

    public static void Fill(this SKCanvas canvas, SKRect box, SKColor colour)
    {
        using var paint = Filling(colour);
        canvas.DrawRect(box, paint);
    }

    public static void Line(this SKCanvas canvas, SKPoint from, SKPoint to, SKColor colour, float width)
    {
        using var paint = Stroking(colour, width);
        canvas.DrawLine(from, to, paint);
    }

    public static void Shape(this SKCanvas canvas, SKPath path, SKColor? fill, SKColor? stroke, float width = 1)
    {
        foreach (var paint in new[] { fill is { } inside ? Filling(inside) : null, stroke is { } edge ? Stroking(edge, width) : null }.OfType<SKPaint>())
        {
            canvas.DrawPath(path, paint);
            paint.Dispose();
        }
    }

    public static SKPaint Filling(SKColor colour) => new() { IsAntialias = true, Color = colour };

    public static SKPaint Stroking(SKColor colour, float width) => new() { IsAntialias = true, Color = colour, IsStroke = true, StrokeWidth = width, StrokeJoin = SKStrokeJoin.Round };
}
