using System.Runtime.InteropServices;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>Draws a shape with a point, line or polygon symbolizer.</summary>
internal sealed class SymbolPainter(SKCanvas canvas, MapView view) : IDisposable
{
    private readonly Inks inks = new(view);
    private readonly SKPathBuilder builder = new();
    private SKPoint[] points = new SKPoint[256];

    /// <summary>Only for a canvas that is not moved or clipped, since it goes straight to the pixels.</summary>
    public SmallAreas? SmallAreas { get; init; }

    public void Draw(Symbolizer symbolizer, PixelShape shape, Feature? feature)
    {
        // Geometry is cut far enough out that no cut end can be seen.
        var (unit, reach) = (view.UnitOf(symbolizer), view.ReachOf(symbolizer) + 2);
        var guard = view.Pixels.Grown(reach, reach);
        if (!guard.Meets(shape.Bounds))
        {
            return;
        }

        shape = symbolizer.Offset is null ? shape : Offsets.Apply(symbolizer, shape, feature, view);
        switch (symbolizer)
        {
            case PointSymbolizer point:
                foreach (var place in shape.Places)
                {
                    if (guard.Covers(new Box(place.X, place.Y, place.X, place.Y)))
                    {
                        inks.Mark(canvas, Point(place), point.Graphic, feature, unit);
                    }
                }

                break;
            case LineSymbolizer line:
                Draw(null, line.Stroke, shape, feature, unit, guard);
                break;
            case PolygonSymbolizer polygon:
                Draw(polygon.Fill, polygon.Stroke, shape, feature, unit, guard);
                break;
        }
    }

    public void Dispose()
    {
        inks.Dispose();
        builder.Dispose();
    }

    private void Draw(Fill? fill, Stroke? stroke, PixelShape shape, Feature? feature, float unit, Box guard)
    {
        if (shape.Family == GeometryFamily.Points || (shape.Bounds.Width < 1 && shape.Bounds.Height < 1))
        {
            DrawSpecks(fill, stroke, shape, feature, unit);
            return;
        }

        if (shape.Family == GeometryFamily.Areas && fill is null or { Graphic: null } && stroke is { Ink.Graphic: null, Dashes: null }
            && SmallAreas?.TryDraw(shape, fill?.ColourFor(feature) ?? SKColors.Empty, stroke.Ink.ColourFor(feature), Inks.Pixels(stroke.Width, feature, unit)) == true)
        {
            return;
        }

        var isWhole = guard.Covers(shape.Bounds);
        var isSimple = isWhole && stroke is { Ink.Graphic: null };
        using var path = fill is not null || isSimple ? PathOf(shape, isWhole ? null : guard) : null;
        if (fill is not null)
        {
            inks.Fill(canvas, path!, fill, feature, unit);
        }

        if (isSimple)
        {
            inks.Stroke(canvas, path!, stroke!, feature, unit);
            return;
        }

        for (var i = 0; stroke is not null && i < shape.PartCount; i++)
        {
            foreach (var (run, start) in Clipping.Line(shape.Part(i), guard))
            {
                Add(CollectionsMarshal.AsSpan(run), isClosed: run.Count > 2 && run[0] == run[^1]);
                using var piece = builder.Detach();
                if (stroke.Ink.Graphic is null)
                {
                    inks.Stroke(canvas, piece, stroke, feature, unit, start);
                }
                else
                {
                    DrawAlong(piece, start, stroke, feature, unit);
                }
            }
        }
    }

    /// <summary>What is smaller than a pixel becomes a dot: a building at risk must not vanish from a map of the province.</summary>
    private void DrawSpecks(Fill? fill, Stroke? stroke, PixelShape shape, Feature? feature, float unit)
    {
        var width = stroke is { Ink.Graphic: null } ? Inks.Pixels(stroke.Width, feature, unit) : 0;
        var ink = width > 0 ? stroke!.Ink : fill?.Graphic is { } hatch ? hatch.Stroke?.Ink ?? hatch.Fill : fill;
        for (var i = 0; ink is not null && i < shape.PartCount; i++)
        {
            inks.Dot(canvas, Point(shape.Part(i)[0]), Math.Max(1, width), ink.ColourFor(feature));
        }
    }

    /// <summary>One mark in the middle of each dash, or without dashes end to end.</summary>
    private void DrawAlong(SKPath line, double start, Stroke stroke, Feature? feature, float unit)
    {
        var graphic = stroke.Ink.Graphic!;
        var dashes = Inks.DashesOf(stroke, unit) ?? [Math.Max(1, Inks.Pixels(graphic.Size, feature, unit) * graphic.Aspect), 0];
        using var measure = new SKPathMeasure(line);
        var (period, length) = (dashes.Sum(), measure.Length);
        for (var (along, i) = (-((start + (stroke.DashOffset * unit)) % period) - period, 0); along < length; along += dashes[i] + dashes[i + 1], i = (i + 2) % dashes.Length)
        {
            if (along + (dashes[i] / 2) is >= 0 and var middle && middle <= length && measure.GetPositionAndTangent((float)middle, out var place, out var heading))
            {
                inks.Mark(canvas, place, graphic, feature, unit, float.RadiansToDegrees(MathF.Atan2(heading.Y, heading.X)));
            }
        }
    }

    private SKPath PathOf(PixelShape shape, Box? cut)
    {
        builder.FillType = SKPathFillType.EvenOdd;
        for (var i = 0; i < shape.PartCount; i++)
        {
            Add(cut is { } box ? CollectionsMarshal.AsSpan(Clipping.Ring(shape.Part(i), box)) : shape.Part(i), shape.Family == GeometryFamily.Areas);
        }

        return builder.Detach();
    }

    private void Add(ReadOnlySpan<Vertex> vertices, bool isClosed)
    {
        points = points.Length < vertices.Length ? new SKPoint[vertices.Length * 2] : points;
        for (var i = 0; i < vertices.Length; i++)
        {
            points[i] = Point(vertices[i]);
        }

        if (vertices.Length > 1)
        {
            builder.AddPoly(points.AsSpan(0, vertices.Length), isClosed);
        }
    }

    private static SKPoint Point(Vertex vertex) => new((float)vertex.X, (float)vertex.Y);
}
