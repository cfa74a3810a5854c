using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.UnitTests.Sld;

/// <summary>
/// The built-in palettes as people with no red, green or blue cones see them, by the matrices of Machado, Oliveira
/// and Fernandes (2009) at full severity. They act on linear RGB.
/// </summary>
internal sealed partial class ColourVisionTests
{
    /// <summary>In CIELAB, where about 2.3 can just be noticed.</summary>
    private const float LeastDifference = 11;

    private static readonly Dictionary<string, Vector3[]> Visions = new()
    {
        ["full colour vision"] = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ],
        ["protanopia"] = [new(0.152286f, 1.052583f, -0.204868f), new(0.114503f, 0.786281f, 0.099216f), new(-0.003882f, -0.048116f, 1.051998f)],
        ["deuteranopia"] = [new(0.367322f, 0.860646f, -0.227968f), new(0.280085f, 0.672501f, 0.047413f), new(-0.011820f, 0.042940f, 0.968881f)],
        ["tritanopia"] = [new(1.255528f, -0.076749f, -0.178779f), new(-0.078411f, 0.930809f, 0.147602f), new(0.004733f, 0.691367f, 0.303900f)],
    };

    private static readonly Vector3[] ToXyz = [new(0.4124f, 0.3576f, 0.1805f), new(0.2126f, 0.7152f, 0.0722f), new(0.0193f, 0.1192f, 0.9505f)];

    [Test]
    public void Any_two_classes_can_be_told_apart([Values("hazard-time", "hazard-level", "assets-eta", "assets-risk", "gois-eta", "gois-risk", "depth", "arrival", "grid")] string style)
    {
        var colours = ClassColour().Matches(Encoding.UTF8.GetString(StyleLibrary.BuiltIn[style])).Select(match => SKColor.Parse(match.Groups[1].Value)).Distinct().ToList();
        var alike = Visions.SelectMany(vision => colours.SelectMany((one, i) => colours.Take(i)
            .Where(other => Vector3.Distance(Lab(one, vision.Value), Lab(other, vision.Value)) < LeastDifference).Select(other => $"{one} and {other} with {vision.Key}")));
        Assert.That(colours, Has.Count.GreaterThan(4));
        Assert.That(alike, Is.Empty);
    }

    [Test]
    public void The_simulation_confuses_red_with_green() =>
        Assert.That(Vector3.Distance(Lab(SKColor.Parse("#d62728"), Visions["deuteranopia"]), Lab(SKColor.Parse("#2ca02c"), Visions["deuteranopia"])), Is.LessThan(LeastDifference));

    private static Vector3 Lab(SKColor colour, Vector3[] vision)
    {
        static float Linear(byte channel) => channel / 255f is var c && c <= 0.04045f ? c / 12.92f : MathF.Pow((c + 0.055f) / 1.055f, 2.4f);
        static float Bent(float share) => share > 0.008856f ? MathF.Cbrt(share) : (7.787f * share) + (16f / 116);
        static Vector3 Times(Vector3[] rows, Vector3 column) => new(Vector3.Dot(rows[0], column), Vector3.Dot(rows[1], column), Vector3.Dot(rows[2], column));
        var seen = Vector3.Clamp(Times(vision, new(Linear(colour.Red), Linear(colour.Green), Linear(colour.Blue))), Vector3.Zero, Vector3.One);
        var xyz = Times(ToXyz, seen) / Times(ToXyz, Vector3.One);
        return new((116 * Bent(xyz.Y)) - 16, 500 * (Bent(xyz.X) - Bent(xyz.Y)), 200 * (Bent(xyz.Y) - Bent(xyz.Z)));
    }

    // GOIs not at risk and not assessed have white and black marks, with shapes of their own.
    [GeneratedRegex("""(?:name="fill">|color=")(?!#ffffff|#1a1a1a)(#[0-9a-f]{6})""")]
    private static partial Regex ClassColour();
}
