using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>
/// Fills and outlines areas of a few pixels, which is what a map of buildings holds by the thousand. For those, Skia
/// spends far longer setting up a path than painting it. Here a row of pixels at a time finds its distance from the
/// outline, and both coverages follow from that. Corners come out round, which cannot be seen on so thin a line.
/// </summary>
internal sealed class SmallAreas(SKPixmap image)
{
    private const int MaxSide = 24;
    private const int MaxEdges = 32;
    private const float MinWidth = 0.3f;
    private const float MaxWidth = 3;

    private readonly Edge[] edges = new Edge[MaxEdges];
    private readonly (int Width, int Height, bool IsBlueFirst) frame = (image.Width, image.Height, image.ColorType == SKColorType.Bgra8888);

    /// <returns>False, with nothing drawn, for an area or an outline that is not small enough.</returns>
    public bool TryDraw(PixelShape shape, SKColor fill, SKColor outline, float width)
    {
        var bounds = shape.Bounds;
        if (bounds.Width > MaxSide || bounds.Height > MaxSide || width is < MinWidth or > MaxWidth)
        {
            return false;
        }

        // Measuring from a pixel nearby keeps single precision exact enough, and makes every tile draw the area alike.
        var half = width / 2;
        var (left, top) = ((int)Math.Floor(bounds.MinX - half), (int)Math.Floor(bounds.MinY - half));
        var (right, bottom) = (Math.Min((int)Math.Ceiling(bounds.MaxX + half), frame.Width), Math.Min((int)Math.Ceiling(bounds.MaxY + half), frame.Height));
        if (EdgesOf(shape, left, top) is not { IsEmpty: false } outlines)
        {
            return false;
        }

        var pixels = MemoryMarshal.Cast<byte, uint>(image.GetPixelSpan());
        var (inner, outer) = (Channels(fill), Channels(outline));
        Span<uint> lastPixels = stackalloc uint[Vector<uint>.Count];
        for (var y = Math.Max(top, 0); y < bottom; y++)
        {
            for (var x = Math.Max(left, 0); x < right; x += Vector<float>.Count)
            {
                var (distance, isInside) = Measure(outlines, Vector<float>.Indices + new Vector<float>(x - left + 0.5f), y - top + 0.5f);
                var isWanted = Vector.LessThan(Vector<int>.Indices, new Vector<int>(right - x));
                var filled = Share(new Vector<float>(0.5f) + Vector.ConditionalSelect(isInside, distance, -distance), isWanted) * (fill.Alpha / 255f);
                var stroked = Share(Vector.MinNative(new Vector<float>(half + 0.5f) - distance, new Vector<float>(width)), isWanted) * (outline.Alpha / 255f);
                var row = pixels[((y * frame.Width) + x)..];
                if (row.Length >= Vector<uint>.Count)
                {
                    Blend(row, inner, filled, outer, stroked);
                    continue;
                }

                row.CopyTo(lastPixels);
                Blend(lastPixels, inner, filled, outer, stroked);
                lastPixels[..row.Length].CopyTo(row);
            }
        }

        return true;
    }

    private static Vector<float> Share(Vector<float> value, Vector<int> isWanted) =>
        Vector.ConditionalSelect(isWanted, Vector.ClampNative(value, Vector<float>.Zero, Vector<float>.One), Vector<float>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<float> Distance, Vector<int> IsInside) Measure(ReadOnlySpan<Edge> outlines, Vector<float> x, float y)
    {
        var (nearest, isInside) = (new Vector<float>(float.MaxValue), Vector<int>.Zero);
        foreach (ref readonly var edge in outlines)
        {
            var (dx, dy) = (x - new Vector<float>(edge.X), y - edge.Y);
            var along = Vector.ClampNative(((dx * edge.Run) + new Vector<float>(dy * edge.Rise)) * edge.PerSquaredLength, Vector<float>.Zero, Vector<float>.One);
            var (offX, offY) = (dx - (along * edge.Run), new Vector<float>(dy) - (along * edge.Rise));
            nearest = Vector.MinNative(nearest, (offX * offX) + (offY * offY));
            var crosses = new Vector<int>((edge.Y > y) != (edge.EndY > y) ? -1 : 0);
            isInside ^= crosses & Vector.LessThan(dx, new Vector<float>(dy * edge.RunPerRise));
        }

        return (Vector.SquareRoot(nearest), isInside);
    }

    /// <summary>The fill goes over what is there, and the outline over both. Pixels are multiplied by their alpha.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Blend(Span<uint> pixels, Vector3 fill, Vector<float> filled, Vector3 outline, Vector<float> stroked)
    {
        var before = new Vector<uint>(pixels).As<uint, int>();
        var ofFill = filled * (Vector<float>.One - stroked);
        var ofBefore = Vector<float>.One - stroked - ofFill;
        var after = Channel(before, ofBefore, (ofFill * fill.X) + (stroked * outline.X))
            | (Channel(before >> 8, ofBefore, (ofFill * fill.Y) + (stroked * outline.Y)) << 8)
            | (Channel(before >> 16, ofBefore, (ofFill * fill.Z) + (stroked * outline.Z)) << 16)
            | (Channel(before >> 24, ofBefore, (ofFill + stroked) * 255) << 24);
        after.As<int, uint>().CopyTo(pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Channel(Vector<int> before, Vector<float> kept, Vector<float> added) =>
        Vector.ConvertToInt32Native((Vector.ConvertToSingle(before & new Vector<int>(255)) * kept) + added + new Vector<float>(0.5f));

    private Vector3 Channels(SKColor colour) => frame.IsBlueFirst ? new(colour.Blue, colour.Green, colour.Red) : new(colour.Red, colour.Green, colour.Blue);

    /// <summary>Empty when there are too many.</summary>
    private ReadOnlySpan<Edge> EdgesOf(PixelShape shape, int left, int top)
    {
        var count = 0;
        for (var part = 0; part < shape.PartCount; part++)
        {
            var ring = shape.Part(part);
            if (count + ring.Length - 1 > MaxEdges)
            {
                return [];
            }

            for (var i = 1; i < ring.Length; i++)
            {
                var (x, y, endY) = ((float)(ring[i - 1].X - left), (float)(ring[i - 1].Y - top), (float)(ring[i].Y - top));
                var (run, rise) = ((float)(ring[i].X - left) - x, endY - y);
                edges[count++] = new(x, y, endY, run, rise, 1 / Math.Max((run * run) + (rise * rise), 1e-12f), rise == 0 ? 0 : run / rise);
            }
        }

        return edges.AsSpan(0, count);
    }

    private readonly record struct Edge(float X, float Y, float EndY, float Run, float Rise, float PerSquaredLength, float RunPerRise);
}
