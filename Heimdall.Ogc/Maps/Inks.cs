using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>Fills and strokes paths, and draws marks. A unit is the pixels in 1 of the symbolizer's sizes; a null feature is a legend's.</summary>
internal sealed class Inks(MapView view) : IDisposable
{
    private const int MaxHatches = 256;
    private const int MaxHatchPixels = 256;
    private const int MaxStampPixels = 1 << 23;

    private readonly SKPaint brush = new() { IsAntialias = true };
    private readonly SKPaint pen = new() { IsAntialias = true, IsStroke = true };
    private readonly Dictionary<(Graphic, int, float, SKColor?, SKColor?, float?), SKShader> hatches = [];
    private readonly Dictionary<(Picture, int Height), SKImage> stamps = [];
    private long stampPixels;

    public static float Pixels(Parameter<float> size, Feature? feature, float unit) => Math.Clamp(size.For(feature) * unit, 0, MapView.MaxSymbolPixels);

    /// <summary>Null when they are too fine to see.</summary>
    public static float[]? DashesOf(Stroke stroke, float unit) =>
        stroke.Dashes is { } dashes && dashes.Sum() * unit >= 1 ? Array.ConvertAll(dashes, dash => dash * unit) : null;

    public void Fill(SKCanvas canvas, SKPath path, Fill fill, Feature? feature, float unit, float opacity = 1)
    {
        brush.Color = fill.ColourFor(feature, opacity);
        if (fill.Graphic is null)
        {
            canvas.DrawPath(path, brush);
            return;
        }

        using var pattern = new SKPaint { IsAntialias = true, Color = brush.Color, Shader = Hatch(fill.Graphic, feature, unit) };
        canvas.DrawPath(path, pattern);
    }

    /// <summary><paramref name="start"/> is the length of line that came before the path.</summary>
    public void Stroke(SKCanvas canvas, SKPath path, Stroke stroke, Feature? feature, float unit, double start = 0, float opacity = 1)
    {
        if (Pixels(stroke.Width, feature, unit) is not (> 0 and var width))
        {
            return;
        }

        (pen.Color, pen.StrokeWidth, pen.StrokeCap, pen.StrokeJoin) = (stroke.Ink.ColourFor(feature, opacity), width, stroke.Cap, stroke.Join);
        if (DashesOf(stroke, unit) is not { } dashes)
        {
            canvas.DrawPath(path, pen);
            return;
        }

        using var dashing = SKPathEffect.CreateDash(dashes, (float)((start + (stroke.DashOffset * unit)) % dashes.Sum()));
        pen.PathEffect = dashing;
        canvas.DrawPath(path, pen);
        pen.PathEffect = null;
    }

    public void Dot(SKCanvas canvas, SKPoint centre, float side, SKColor colour)
    {
        brush.Color = colour;
        canvas.DrawRect(centre.X - (side / 2), centre.Y - (side / 2), side, side, brush);
    }

    public void Mark(SKCanvas canvas, SKPoint centre, Graphic graphic, Feature? feature, float unit, float turn = 0)
    {
        var (size, opacity) = (Pixels(graphic.Size, feature, unit), Math.Clamp(graphic.Opacity.For(feature), 0, 1));
        var placing = SKMatrix.CreateScale(size, size)
            .PostConcat(SKMatrix.CreateRotationDegrees(graphic.Rotation.For(feature) + turn))
            .PostConcat(SKMatrix.CreateTranslation(centre.X + (graphic.Offset.X.For(feature) * unit), centre.Y - (graphic.Offset.Y.For(feature) * unit)));
        if (graphic.Picture is { } picture)
        {
            brush.Color = SKColors.Black.WithAlpha((byte)MathF.Round(255 * opacity));
            canvas.Save();
            canvas.Concat(in placing);
            canvas.DrawImage(Stamp(picture, size), SKRect.Create(-picture.Aspect / 2, -0.5f, picture.Aspect, 1), new SKSamplingOptions(SKFilterMode.Linear), brush);
            canvas.Restore();
            return;
        }

        using var path = new SKPath();
        graphic.Shape.Transform(in placing, path);
        if (graphic.Fill is { } fill)
        {
            Fill(canvas, path, fill, feature, unit, opacity);
        }

        if (graphic.Stroke is { } stroke)
        {
            Stroke(canvas, path, stroke, feature, unit, opacity: opacity);
        }
    }

    public void Dispose()
    {
        brush.Dispose();
        pen.Dispose();
        Drop(hatches);
        Drop(stamps);
    }

    /// <summary>A picture is rendered once for each size, however many features have it.</summary>
    private SKImage Stamp(Picture picture, float size)
    {
        var key = (picture, Math.Max(1, (int)MathF.Round(size)));
        if (!stamps.TryGetValue(key, out var stamp))
        {
            if (stampPixels > MaxStampPixels)
            {
                Drop(stamps);
                stampPixels = 0;
            }

            stamps[key] = stamp = picture.Render(key.Item2);
            stampPixels += stamp.Width * stamp.Height;
        }

        return stamp;
    }

    /// <summary>The pattern is fixed to the ground, so that it runs on from tile to tile.</summary>
    private SKShader Hatch(Graphic graphic, Feature? feature, float unit)
    {
        var size = Math.Max(Pixels(graphic.Size, feature, unit), 0.01f);
        var side = Math.Clamp((int)MathF.Round(size), 2, MaxHatchPixels);
        var look = (graphic, side, graphic.Rotation.For(feature), graphic.Fill?.ColourFor(feature), graphic.Stroke?.Ink.ColourFor(feature), graphic.Stroke?.Width.For(feature));
        if (hatches.TryGetValue(look, out var known))
        {
            return known;
        }

        if (hatches.Count == MaxHatches)
        {
            Drop(hatches);
        }

        // The neighbours are drawn too, since a diagonal's corners reach into them.
        var across = Math.Clamp((int)MathF.Round(side * graphic.Aspect), 1, 4 * MaxHatchPixels);
        using var tile = SKSurface.Create(new SKImageInfo(across, side));
        tile.Canvas.Clear();
        var upright = graphic with { Rotation = new(0), Offset = new(new(0), new(0)) };
        for (var i = 0; i < 9; i++)
        {
            Mark(tile.Canvas, new SKPoint(((i % 3) - 0.5f) * across, ((i / 3) - 0.5f) * side), upright, feature, unit * side / size);
        }

        // The whole pattern turns, so that turned lines stay unbroken.
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(graphic.Rotation.For(feature)));
        var (x, y) = (-view.Box.MinX / view.PixelWidth, view.Box.MaxY / view.PixelHeight);
        var placing = SKMatrix.CreateTranslation((float)(((x * cos) + (y * sin)) % across), (float)(((y * cos) - (x * sin)) % side))
            .PostConcat(SKMatrix.CreateRotationDegrees(graphic.Rotation.For(feature)));
        using var image = tile.Snapshot();
        return hatches[look] = SKShader.CreateImage(image, SKShaderTileMode.Repeat, SKShaderTileMode.Repeat, new SKSamplingOptions(SKFilterMode.Linear), placing);
    }

    private static void Drop<TKey, TValue>(Dictionary<TKey, TValue> kept)
        where TKey : notnull
        where TValue : IDisposable
    {
        foreach (var value in kept.Values)
        {
            value.Dispose();
        }

        kept.Clear();
    }
}
