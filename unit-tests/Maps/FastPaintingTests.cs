using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace Heimdall.UnitTests.Maps;

/// <summary>The code that stands in for Skia where Skia is slow, held against Skia.</summary>
internal sealed class FastPaintingTests
{
    private const int Side = 21;

    private static readonly MapView View = new(new Crs(3857, "", false, false, 1, null), new Box(0, -Side, Side, 0), Side, Side);

    [Test]
    public void A_small_area_is_painted_nearly_as_a_finely_sampled_path_is_also_at_the_edges_of_the_image()
    {
        var random = new Random(3);
        for (var i = 0; i < 300; i++)
        {
            var (x, y, size, turn) = (Side * random.NextDouble(), Side * random.NextDouble(), 2 + (7 * random.NextDouble()), random.NextDouble() * Math.Tau);
            LinearRing Ring(double radius) => Wkb.Factory.CreateLinearRing(
                [.. Enumerable.Range(0, 6).Select(n => new Coordinate(x + (radius * Math.Cos(turn + (n % 5 * Math.Tau / 5))), -y + (radius * Math.Sin(turn + (n % 5 * Math.Tau / 5)))))]);
            var area = Wkb.Factory.CreatePolygon(Ring(size), size > 7 ? [Ring(3)] : []);
            var (fill, outline, width) = (new SKColor(200, 30, 90, (byte)random.Next(256)), new SKColor(10, 220, 60, (byte)random.Next(128, 256)), 0.5f + (2 * random.NextSingle()));
            var shape = new PixelShape(View);
            shape.Load(Wkb.Write(area));
            using var quick = Blank(1);
            using var pixels = quick.PeekPixels();

            Assert.That(new SmallAreas(pixels).TryDraw(shape, fill, outline, width));

            var errors = Finely(area, fill, outline, width).Zip(quick.Bytes, (meant, drawn) => Math.Abs(meant - drawn)).ToList();
            Assert.That(errors.Max(), Is.LessThan(80), area.AsText());
            Assert.That(errors.Average(), Is.LessThan(4), area.AsText());
        }
    }

    [TestCase(1, 1, SKColorType.Rgba8888)]
    [TestCase(700, 333, SKColorType.Bgra8888)]
    public void A_PNG_reads_back_as_the_pixels_that_were_drawn(int width, int height, SKColorType order)
    {
        var random = new Random(4);
        using var drawn = new SKBitmap(width, height, order, SKAlphaType.Premul) { Pixels = [.. Enumerable.Range(0, width * height).Select(_ => new SKColor((uint)random.NextInt64()))] };
        using var pixels = drawn.PeekPixels();

        using var read = SKBitmap.Decode(PngEncoder.Encode(pixels), drawn.Info);

        Assert.That(read.Bytes.SequenceEqual(drawn.Bytes));
    }

    private static SKBitmap Blank(int scale)
    {
        var image = new SKBitmap(Side * scale, Side * scale, SKColorType.Bgra8888, SKAlphaType.Premul);
        image.Erase(new SKColor(0, 0, 255, 100));
        return image;
    }

    /// <summary>Drawn by Skia eight times as large, and averaged down.</summary>
    private static IEnumerable<double> Finely(Polygon area, SKColor fill, SKColor outline, float width)
    {
        const int Scale = 8;
        using var large = Blank(Scale);
        using var canvas = new SKCanvas(large);
        using var path = SKPath.ParseSvgPathData(string.Concat(area.Holes.Prepend(area.Shell).Select(ring => $"M{string.Join(' ', ring.Coordinates.Select(c => $"{c.X:F4},{-c.Y:F4}"))}Z")));
        using var brush = new SKPaint { Color = fill };
        using var pen = new SKPaint { Color = outline, IsStroke = true, StrokeWidth = width, StrokeJoin = SKStrokeJoin.Round };
        path.FillType = SKPathFillType.EvenOdd;
        canvas.Scale(Scale);
        canvas.DrawPath(path, brush);
        canvas.DrawPath(path, pen);
        var sums = new double[Side * Side * 4];
        foreach (var (i, value) in large.Bytes.Index())
        {
            sums[(((i / 4 / (Side * Scale) / Scale * Side) + (i / 4 % (Side * Scale) / Scale)) * 4) + (i % 4)] += value;
        }

        return sums.Select(sum => sum / (Scale * Scale));
    }
}
