using NetTopologySuite.Geometries;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>A kind of thing that is marked on a report's map. Shape and letter tell the kinds apart on a grey copy too.</summary>
internal sealed record MarkKind(string Caption, string Sample, SKColor Colour, bool IsRound)
{
    public static MarkKind Place { get; } = new("Critical place, numbered as listed", "1", Ink.Navy, true);

    public static MarkKind Measure { get; } = new("Measure", "M", new(0xff0a7a4b), false);

    public static MarkKind Decision { get; } = new("Decision", "D", new(0xff6b34a8), false);

    public static MarkKind Location { get; } = new("Location of the incident", "★", Ink.Alarm, true);

    public LegendEntry Legend => new(Caption, (canvas, lettering) => Badge(canvas, lettering, Sample, new(LegendEntry.Width / 2, LegendEntry.Height / 2)));

    public static SKRect Bounds(string text, SKPoint centre) => SKRect.Inflate(SKRect.Create(centre, SKSize.Empty), Math.Max(5.6f, 1.6f + (2.3f * text.Length)), 5.6f);

    public void Badge(SKCanvas canvas, Lettering lettering, string text, SKPoint centre)
    {
        using var fill = Ink.Filling(Colour);
        using var edge = Ink.Stroking(SKColors.White, 0.7f);
        var radius = IsRound ? 6 : 1.5f;
        canvas.DrawRoundRect(Bounds(text, centre), radius, radius, fill);
        canvas.DrawRoundRect(Bounds(text, centre), radius, radius, edge);
        lettering.Draw(canvas, text, centre.X, centre.Y + 2.2f, new(6, SKColors.White, IsBold: true), SKTextAlign.Center);
    }
}

/// <summary>A thing on the map and its number. <paramref name="Buffer"/> is in metres.</summary>
internal sealed record MapMark(MarkKind Kind, string Text, Geometry Geometry, double Buffer = 0);

internal static class MapMarks
{
    /// <summary>A badge that would hide another moves aside, and keeps a line to its place.</summary>
    public static void Draw(SKCanvas canvas, Lettering lettering, MapFrame frame, IReadOnlyList<MapMark> marks)
    {
        List<(MapMark Mark, SKPoint Place, SKPoint Badge)> placed = [];
        foreach (var mark in marks)
        {
            DrawShape(canvas, frame, mark);
            var place = frame.Place(Anchor(mark.Geometry));
            bool IsFree(SKPoint centre) => MarkKind.Bounds(mark.Text, centre) is var box && frame.Paper.Contains(box)
                && !placed.Exists(other => MarkKind.Bounds(other.Mark.Text, other.Badge).IntersectsWith(box) || box.Contains(other.Place));
            placed.Add((mark, place, Around(place).FirstOrDefault(IsFree, place)));
        }

        foreach (var (mark, place, badge) in placed.Where(each => each.Place != each.Badge))
        {
            using var dot = Ink.Filling(mark.Kind.Colour);
            using var halo = Ink.Filling(SKColors.White);
            canvas.Line(place, badge, SKColors.White, 1.5f);
            canvas.DrawCircle(place, 2, halo);
            canvas.Line(place, badge, mark.Kind.Colour, 0.6f);
            canvas.DrawCircle(place, 1.4f, dot);
        }

        placed.ForEach(each => each.Mark.Kind.Badge(canvas, lettering, each.Mark.Text, each.Badge));
    }

    private static Coordinate Anchor(Geometry geometry) => MapFrame.Parts(geometry).First() is var part && part is LineString line ? line.Coordinates[line.NumPoints / 2] : (part.InteriorPoint.Coordinate ?? part.Coordinate);

    private static IEnumerable<SKPoint> Around(SKPoint place) => Enumerable.Range(0, 8).SelectMany(ring => Enumerable.Range(0, Math.Max(1, 8 * ring))
        .Select(step => place + new SKPoint(13 * ring * MathF.Cos(step * MathF.Tau / Math.Max(1, 8 * ring)), -13 * ring * MathF.Sin(step * MathF.Tau / Math.Max(1, 8 * ring)))));

    private static void DrawShape(SKCanvas canvas, MapFrame frame, MapMark mark)
    {
        var (colour, reach) = (mark.Kind.Colour, (float)(mark.Buffer / frame.MetresPerPoint));
        foreach (var part in MapFrame.Parts(mark.Geometry))
        {
            if (part is Point)
            {
                using var wash = Ink.Filling(colour.WithAlpha(reach > 0 ? (byte)35 : byte.MaxValue));
                canvas.DrawCircle(frame.Place(part.Coordinate), reach > 0 ? reach : 2, wash);
                continue;
            }

            using var path = frame.Path(part);
            canvas.Shape(path, null, reach > 0 ? colour.WithAlpha(35) : null, 2 * reach);
            canvas.Shape(path, part is Polygon ? colour.WithAlpha(35) : null, SKColors.White, part is Polygon ? 2 : 3.8f);
            canvas.Shape(path, null, colour, part is Polygon ? 1.1f : 2.4f);
        }
    }
}
