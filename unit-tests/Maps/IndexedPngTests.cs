using Heimdall.Ogc.Maps;
using SkiaSharp;

namespace Heimdall.UnitTests.Maps;

internal sealed class IndexedPngTests
{
    [TestCase(1)]
    [TestCase(2)]
    public void Classes_keep_their_colours_and_edges_stay_near_theirs(int seed)
    {
        var random = new Random(seed);
        var classes = Enumerable.Range(0, 12).Select(_ => new SKColor((uint)random.Next()).WithAlpha(255)).ToArray();
        using var given = new SKBitmap(301, 200);
        using var canvas = new SKCanvas(given);
        canvas.Clear();
        for (var i = 0; i < 100; i++)
        {
            using var paint = new SKPaint { IsAntialias = true, Color = classes[i % classes.Length] };
            canvas.DrawCircle(random.Next(300), random.Next(200), random.Next(5, 25), paint);
        }

        using var decoded = SKBitmap.Decode(PngEncoder.EncodeIndexed(given.PeekPixels()));
        Assert.That(given.Pixels.Distinct().Count(), Is.GreaterThan(1000));
        Assert.That(given.Pixels.Zip(decoded.Pixels).Count(pair => (pair.First.Alpha == 0 || classes.Contains(pair.First)) && pair.First != pair.Second), Is.Zero);
        Assert.That(given.Bytes.Zip(decoded.Bytes, (one, other) => Math.Abs(one - other)).Max(), Is.LessThan(64));
    }
}
