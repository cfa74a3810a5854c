using System.Globalization;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>A line of a label, or one letter of it. The matrix takes its top left corner to its place, and the box includes its halo.</summary>
internal readonly record struct Lettering(string Text, SKMatrix Placing, Box Box);

/// <summary>Finds where one feature's text goes. That depends on the whole geometry and not on the image, so every tile finds the same.</summary>
internal sealed class LabelLayout(TextSymbolizer symbolizer, Feature feature, SKFont font, float unit, float halo)
{
    private const float Spacing = 2;

    // Along a longer line, distances can no longer be told apart to a pixel.
    private const double MaxLinePixels = 1e12;

    private readonly LabelPlacement placement = symbolizer.Placement;

    public static List<string> Wrapped(string text, SKFont font, double width)
    {
        List<string> lines = [];
        foreach (var paragraph in text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
        {
            lines.Add("");
            foreach (var word in paragraph.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (lines[^1].Length > 0 && font.MeasureText($"{lines[^1]} {word}") > width)
                {
                    lines.Add("");
                }

                lines[^1] = $"{lines[^1]} {word}".TrimStart();
            }
        }

        return lines;
    }

    /// <summary>The labels centred in the range, each with a number that tells it from the feature's others.</summary>
    public List<(long Number, Lettering[] Pieces)> Of(List<string> lines, PixelShape shape, Box range, double magnification)
    {
        List<(long, Lettering[])> labels = [];
        var width = lines.Max(line => font.MeasureText(line));
        if (placement.Line is not { } along || shape.Family != GeometryFamily.Lines)
        {
            var places = shape.Places;
            for (var i = 0; i < places.Length; i++)
            {
                if (range.Covers(new(places[i].X, places[i].Y, places[i].X, places[i].Y)))
                {
                    labels.Add((i, Block(lines, width, places[i], placement.Rotation.For(feature))));
                }
            }

            return labels;
        }

        var period = Math.Max(along.Gap * magnification, 1) + width;
        for (var part = 0; part < shape.PartCount && double.Hypot(shape.Bounds.Width, shape.Bounds.Height) >= width / 2; part++)
        {
            var course = new Course(shape.Part(part));
            var spare = (course.Length - width) / 2;
            foreach (var (run, start) in spare is < 0 or > MaxLinePixels ? [] : Clipping.Line(shape.Part(part), range))
            {
                // Labels are counted from the middle of the line.
                var (from, to) = (start - (course.Length / 2), start - (course.Length / 2) + new Course([.. run]).Length);
                for (var n = (long)Math.Ceiling(Math.Max(from, -spare) / period); n * period <= Math.Min(to, spare); n++)
                {
                    if (Along(lines, width, course, (course.Length / 2) + (n * period), along) is { } pieces)
                    {
                        labels.Add((((long)part << 32) + n, pieces));
                    }
                }
            }
        }

        return labels;
    }

    private static float Heading(Vertex from, Vertex to) => (float)double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X));

    /// <summary>Null where the line bends too sharply to be followed.</summary>
    private Lettering[]? Along(List<string> lines, float width, Course course, double middle, LinePlacement along)
    {
        // Text runs from left to right, whichever way the line was drawn.
        var way = course.At(middle + (width / 2)).X - course.At(middle - (width / 2)).X is var run && Math.Abs(run) > 1e-3
            ? Math.Sign(run)
            : course.At(middle + (width / 2)).Y < course.At(middle - (width / 2)).Y ? 1 : -1;
        Vertex At(double distance) => course.At(middle + (way * distance));
        var chord = Heading(At(-width / 2), At(width / 2));
        if (lines is not [var line])
        {
            return Block(lines, width, At(0), chord);
        }

        List<Lettering> letters = [];
        var (reached, before) = (-width / 2, float.NaN);
        for (var elements = StringInfo.GetTextElementEnumerator(line); elements.MoveNext();)
        {
            var letter = elements.GetTextElement();
            var advance = font.MeasureText(letter);
            var centre = reached + (advance / 2);
            var heading = along.MaxBend is null ? chord : Heading(At(centre - (font.Size / 2)), At(centre + (font.Size / 2)));
            if (Math.Abs(Math.IEEERemainder(heading - before, 360)) > along.MaxBend)
            {
                return null;
            }

            var left = along.MaxBend is null ? reached : -advance / 2;
            letters.Add(Piece(letter, advance, left, (-placement.Offset.Y.For(feature) * unit) - (font.Spacing / 2), At(along.MaxBend is null ? 0 : centre), heading));
            (reached, before) = (reached + advance, heading);
        }

        return [.. letters];
    }

    private Lettering[] Block(List<string> lines, float width, Vertex place, float rotation)
    {
        var left = (placement.Offset.X.For(feature) * unit) - (placement.Anchor.X.For(feature) * width);
        var top = (-placement.Offset.Y.For(feature) * unit) - ((1 - placement.Anchor.Y.For(feature)) * lines.Count * font.Spacing);
        return [.. lines.Select((line, i) => (line, i, own: font.MeasureText(line)))
            .Select(row => Piece(row.line, row.own, left + ((width - row.own) / 2), top + (row.i * font.Spacing), place, rotation))];
    }

    private Lettering Piece(string text, float width, float left, float top, Vertex place, float rotation)
    {
        var placing = SKMatrix.CreateTranslation(left, top).PostConcat(SKMatrix.CreateRotationDegrees(rotation)).PostConcat(SKMatrix.CreateTranslation((float)place.X, (float)place.Y));
        var box = placing.MapRect(SKRect.Inflate(SKRect.Create(width, font.Spacing), halo + Spacing, halo));
        return new(text, placing, new(box.Left, box.Top, box.Right, box.Bottom));
    }

    /// <summary>A line, with the distance to each of its vertices.</summary>
    private sealed class Course
    {
        private readonly Vertex[] vertices;
        private readonly double[] distances;

        public Course(ReadOnlySpan<Vertex> line)
        {
            (vertices, distances) = (line.ToArray(), new double[line.Length]);
            for (var i = 1; i < line.Length; i++)
            {
                distances[i] = distances[i - 1] + line[i - 1].DistanceTo(line[i]);
            }
        }

        public double Length => distances[^1];

        public Vertex At(double distance) => Array.BinarySearch(distances, Math.Clamp(distance, 0, Length)) switch
        {
            >= 0 and var exact => vertices[exact],
            var gap => vertices[~gap - 1].Towards(vertices[~gap], (distance - distances[~gap - 1]) / (distances[~gap] - distances[~gap - 1])),
        };
    }
}
