using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Sld;
using SkiaSharp;
using Hb = HarfBuzzSharp;

namespace Heimdall.Ogc.Reports;

internal readonly record struct TextStyle(float Size, SKColor Colour, bool IsBold = false)
{
    public float Leading => Size * 1.36f;
}

/// <summary>Measures, wraps and draws text in any script for which a font is installed. Lines run from the left, and Arabic and Hebrew within them from the right.</summary>
internal sealed partial class Lettering : IDisposable
{
    private const string RightToLeft = @"[\u0590-\u065F\u066A-\u06EF\u06FA-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]";

    private static readonly ConcurrentDictionary<(string Family, bool IsBold), Face> Faces = new();

    // A search for "fire" would not find a ligature.
    private static readonly Hb.Feature[] NoLigatures = [Hb.Feature.Parse("-liga")];

    private readonly Dictionary<(string Text, bool IsBold), List<Run>> shaped = [];
    private readonly Dictionary<(int Character, bool IsBold), Face> chosen = [];
    private readonly Dictionary<Face, HashSet<ushort>> drawn = [];
    private readonly Dictionary<Face, SKTypeface> subsets = [];

    /// <summary>Whether some text so far has a character that is in no installed font.</summary>
    public bool LacksGlyphs => shaped.Values.Any(runs => runs.Exists(run => run.Glyphs.Contains((ushort)0)));

    public float Width(string text, TextStyle style) => Shape(text, style.IsBold).Sum(run => run.Width) * style.Size;

    public void Draw(SKCanvas canvas, string text, float x, float baseline, TextStyle style, SKTextAlign align = SKTextAlign.Left)
    {
        x -= align == SKTextAlign.Left ? 0 : Width(text, style) / (align == SKTextAlign.Center ? 2 : 1);
        using var paint = Ink.Filling(style.Colour);
        foreach (var run in Shape(text, style.IsBold).Where(run => run.Glyphs.Length > 0))
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(drawn, run.Face, out _) ??= []).UnionWith(run.Glyphs);
            using var font = new SKFont(subsets.GetValueOrDefault(run.Face, run.Face.Typeface), style.Size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
            using var builder = new SKTextBlobBuilder();
            builder.AddPositionedRun(run.Glyphs, font, Array.ConvertAll(run.Places, place => new SKPoint(place.X * style.Size, place.Y * style.Size)));
            using var blob = builder.Build();
            canvas.DrawText(blob, x, baseline, paint);
            x += run.Width * style.Size;
        }
    }

    /// <summary>At least one line. A word that is longer than a line is broken between its letters.</summary>
    public List<string> Wrap(string text, float width, TextStyle style)
    {
        List<string> lines = [];
        foreach (var paragraph in text.ReplaceLineEndings("\n").Split('\n'))
        {
            var (line, used) = ("", 0f);
            foreach (var word in Excerpt.Printable(paragraph).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                foreach (var (index, piece) in (Width(word, style) <= width ? [word] : Letters(word)).Index())
                {
                    var gap = index == 0 && line.Length > 0 ? " " : "";
                    if (line.Length > 0 && used + Width(gap, style) + Width(piece, style) > width)
                    {
                        lines.Add(line);
                        (line, used, gap) = ("", 0, "");
                    }

                    (line, used) = (line + gap + piece, used + Width(gap, style) + Width(piece, style));
                }
            }

            lines.Add(line);
        }

        return lines;
    }

    /// <summary>As much as fits on one line.</summary>
    public string Shortened(string text, float width, TextStyle style) => Wrap(text, width - style.Size, style) is var lines && lines.Count == 1 ? lines[0] : lines[0] + "…";

    /// <summary>From now on only the glyphs drawn so far can be drawn, and a PDF carries no others.</summary>
    public void Subset()
    {
        foreach (var (face, glyphs) in drawn)
        {
            if (FontSubset.Of(face.Typeface, glyphs) is { } subset)
            {
                subsets[face] = subset;
            }
        }
    }

    public void Dispose()
    {
        foreach (var subset in subsets.Values)
        {
            subset.Dispose();
        }
    }

    private static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    private List<Run> Shape(string text, bool isBold)
    {
        if (!shaped.TryGetValue((text, isBold), out var runs))
        {
            // Splitting puts what matched at the odd places. Within it, numbers still run from the left.
            shaped[(text, isBold)] = runs = [.. Phrases().Split(Excerpt.Printable(text)).SelectMany((phrase, i) => i % 2 == 0
                ? RunsOf(phrase, isBold, isBackwards: false)
                : Numbers().Split(phrase).Select((part, j) => RunsOf(part, isBold, isBackwards: j % 2 == 0)).Reverse().SelectMany(part => part))];
        }

        return runs;
    }

    private List<Run> RunsOf(string text, bool isBold, bool isBackwards)
    {
        List<(Face Face, string Text)> parts = [];
        foreach (var letter in Letters(text))
        {
            var face = FaceFor(letter.EnumerateRunes().First().Value, isBold);
            if (parts.Count > 0 && parts[^1].Face == face)
            {
                parts[^1] = (face, parts[^1].Text + letter);
            }
            else
            {
                parts.Add((face, letter));
            }
        }

        return [.. (isBackwards ? Enumerable.Reverse(parts) : parts).Select(part => part.Face.Shape(part.Text, isBackwards))];
    }

    private Face FaceFor(int character, bool isBold)
    {
        Face Of(string family) => Faces.GetOrAdd((family, isBold), key => new(SKTypeface.FromFamilyName(key.Family, key.IsBold ? SKFontStyle.Bold : SKFontStyle.Normal)));
        return CollectionsMarshal.GetValueRefOrAddDefault(chosen, (character, isBold), out _) ??=
            Of(Of(Typefaces.Sans).Has(character) ? Typefaces.Sans : SKFontManager.Default.MatchCharacter(character)?.FamilyName ?? Typefaces.Sans);
    }

    [GeneratedRegex($@"({RightToLeft}(?:[\P{{L}}]*{RightToLeft})*(?: \d+)?)")]
    private static partial Regex Phrases();

    [GeneratedRegex(@"(\d+(?:[.,:/]\d+)*)")]
    private static partial Regex Numbers();

    /// <summary>Its places and width are for a font of size 1.</summary>
    private sealed record Run(Face Face, ushort[] Glyphs, SKPoint[] Places, float Width);

    private sealed record Face(SKTypeface Typeface)
    {
        private readonly Hb.Font font = Open(Typeface);

        public bool Has(int character) => font.TryGetGlyph(character, out _);

        public Run Shape(string text, bool isBackwards)
        {
            using var buffer = new Hb.Buffer();
            buffer.AddUtf16(text);
            buffer.Direction = isBackwards ? Hb.Direction.RightToLeft : Hb.Direction.LeftToRight;
            buffer.GuessSegmentProperties();
            font.Shape(buffer, NoLigatures);
            var (pen, em) = (0f, (float)Typeface.UnitsPerEm);
            var places = Array.ConvertAll(buffer.GlyphPositions, glyph => new SKPoint(((pen += glyph.XAdvance) - glyph.XAdvance + glyph.XOffset) / em, -glyph.YOffset / em));
            return new(this, Array.ConvertAll(buffer.GlyphInfos, glyph => (ushort)glyph.Codepoint), places, pen / em);
        }

        private static Hb.Font Open(SKTypeface typeface)
        {
            using var file = typeface.OpenStream(out var index);
            using var data = SKData.Create(file);
            using var blob = new Hb.Blob(data.Data, (int)data.Size, Hb.MemoryMode.Duplicate);
            using var face = new Hb.Face(blob, index);
            var font = new Hb.Font(face);
            font.SetFunctionsOpenType();
            return font;
        }
    }
}
