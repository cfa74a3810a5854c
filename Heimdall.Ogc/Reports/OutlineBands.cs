using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>Outlines with one colour, and what the legend says of them.</summary>
internal sealed record OutlineBand(string Caption, SKColor Colour, IReadOnlyList<Geometry> Areas)
{
    public static readonly SKColor Edge = new(0x90402018);

    public LegendEntry Legend => new(Caption, (canvas, _) =>
    {
        canvas.Fill(new(1, 1.5f, LegendEntry.Width - 1, LegendEntry.Height - 1.5f), Edge);
        canvas.Fill(new(1.4f, 1.9f, LegendEntry.Width - 1.4f, LegendEntry.Height - 1.9f), Colour);
    });
}

/// <summary>Colours the hazard by when it arrives: the earlier, the darker.</summary>
internal static class OutlineBands
{
    private const int MaxBands = 6;

    private static readonly SKColor[] Warm = [new(0xffd9604c), new(0xffec8559), new(0xfff6a96c), new(0xfffbc886), new(0xfffde0a6), new(0xfffef2cc)];
    private static readonly SKColor[] Water = [new(0xff4a8fc7), new(0xff6ba7d4), new(0xff8dbde0), new(0xffadd0e9), new(0xffc9e0f1), new(0xffe0edf8)];
    private static readonly SKColor[] Other = [new(0xffa574b8), new(0xffb78dc6), new(0xffc8a6d4), new(0xffd8bee1), new(0xffe6d5ec), new(0xfff2e9f5)];

    /// <summary>The earliest first. Water is blue, and a second assessment of a kind has a third range of colours.</summary>
    public static List<OutlineBand> Of(IReadOnlyList<AssessmentState> assessments, Wording words)
    {
        List<OutlineBand> bands = [];
        HashSet<SKColor[]> taken = [];
        foreach (var assessment in assessments.Where(assessment => assessment.Outlines.Count > 0))
        {
            var natural = assessment.Summary.Hazard.Type?.Contains("flood", StringComparison.OrdinalIgnoreCase) == true ? Water : Warm;
            var ramp = new[] { natural, Other, Warm, Water }.FirstOrDefault(taken.Add, natural);
            var prefix = assessments.Count > 1 ? assessment.Summary.Name + ": " : "";
            var timed = assessment.Outlines.Where(outline => outline.Eta is not null).OrderBy(outline => outline.Eta).ToList();
            var groups = Enumerable.Range(0, MaxBands).Select(band => timed[(band * timed.Count / MaxBands)..((band + 1) * timed.Count / MaxBands)]).Where(group => group.Count > 0).ToList();
            foreach (var (index, group) in groups.Index())
            {
                var (first, last) = (group[0].Eta!.Value, group[^1].Eta!.Value);
                var until = first == last ? "" : " to " + (words.Local(first).Date == words.Local(last).Date ? words.Format(last, "HH:mm") : words.Time(last));
                bands.Add(new($"{prefix}Reached {words.Time(first)}{until}", ramp[groups.Count == 1 ? 1 : index * (MaxBands - 1) / (groups.Count - 1)], [.. group.Select(outline => outline.Area)]));
            }

            if (assessment.Outlines.Where(outline => outline.Eta is null).Select(outline => outline.Area).ToList() is { Count: > 0 } timeless)
            {
                bands.Add(new($"{prefix}Hazard, time unknown", timed.Count == 0 ? ramp[1] : new(0xffcdbfb0), timeless));
            }
        }

        return bands;
    }

    /// <summary>All edges go over all colours, so that an outline that lies within another's is still seen.</summary>
    public static void Draw(SKCanvas canvas, MapFrame frame, IEnumerable<OutlineBand> bands)
    {
        var shapes = bands.Reverse().SelectMany(band => band.Areas.SelectMany(MapFrame.Parts).Select(part => (band.Colour, Part: part))).ToList();
        foreach (var isEdge in new[] { false, true })
        {
            foreach (var (colour, part) in shapes)
            {
                using var path = frame.Path(part is Point ? part.Buffer(frame.MetresPerPoint * 3 / 111_000) : part);
                canvas.Shape(path, isEdge || part is LineString ? null : colour, isEdge ? OutlineBand.Edge : part is LineString ? colour : null, isEdge ? 0.3f : 3);
            }
        }
    }
}
