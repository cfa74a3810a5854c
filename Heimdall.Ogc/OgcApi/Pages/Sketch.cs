using System.Text.Json.Nodes;
using Heimdall.Domain.Geometries;

namespace Heimdall.Ogc.OgcApi.Pages;

/// <summary>Draws GeoJSON features as inline SVG, north up, each a link to its own page.</summary>
internal static class Sketch
{
    private const int Width = 1120;
    private const int Height = 340;
    private const int Margin = 16;

    public static Markup? Of(IReadOnlyList<(JsonNode Feature, string Address)> features, ApiCrs crs)
    {
        var shapes = features.Select(item => (item.Feature, item.Address, Figures: FiguresOf(item.Feature["geometry"], crs.IsNorthFirst).ToList())).ToList();
        var bounds = shapes.SelectMany(shape => shape.Figures).SelectMany(figure => figure.Paths).SelectMany(path => path).Aggregate(Box.Empty, (box, at) => box.Including(at.X, at.Y));
        if (bounds.IsEmpty)
        {
            return null;
        }

        var narrowing = crs.IsGeographic ? Math.Max(0.1, Math.Cos(double.DegreesToRadians(bounds.CentreY))) : 1;
        var scale = 1 / Math.Max(1e-12, Math.Max(bounds.Width * narrowing / (Width - (2 * Margin)), bounds.Height / (Height - (2 * Margin))));

        // Positions that fall on the pixel of the one before are left out. The step of no length makes a lone one show.
        string Course((double X, double Y)[] path)
        {
            var pixels = path.Select(at => $"{(int)((Width / 2) + ((at.X - bounds.CentreX) * narrowing * scale))} {(int)((Height / 2) - ((at.Y - bounds.CentreY) * scale))}").ToList();
            return $"M{string.Join(' ', pixels.Where((pixel, i) => i == 0 || pixel != pixels[i - 1]))}h0";
        }

        var drawn = shapes.Select(shape => Markup.Of($"""
            <a href="{shape.Address}"><title>{shape.Feature["id"]}</title>{shape.Figures.Select(figure => Markup.Of($"""<path class="{figure.Kind}" d="{string.Concat(figure.Paths.Select(Course))}"/>"""))}</a>
            """));
        return Markup.Of($"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="A sketch of the features">{drawn}</svg>""");
    }

    private static IEnumerable<(string Kind, List<(double X, double Y)[]> Paths)> FiguresOf(JsonNode? geometry, bool isNorthFirst)
    {
        if (geometry?["coordinates"] is not { } coordinates)
        {
            return geometry?["geometries"]!.AsArray().SelectMany(member => FiguresOf(member, isNorthFirst)) ?? [];
        }

        var type = (string)geometry["type"]!;
        var kind = type.EndsWith("Point", StringComparison.Ordinal) ? "point" : type.EndsWith("Polygon", StringComparison.Ordinal) ? "area" : "line";
        (double, double) Position(JsonNode? pair) => ((double)pair![isNorthFirst ? 1 : 0]!, (double)pair[isNorthFirst ? 0 : 1]!);
        IEnumerable<(double X, double Y)[]> Paths(JsonNode? node) =>
            node![0] is JsonValue ? [[Position(node)]]
            : node[0]![0] is JsonValue && kind != "point" ? [[.. node.AsArray().Select(Position)]]
            : node.AsArray().SelectMany(Paths);
        return [(kind, [.. Paths(coordinates)])];
    }
}
