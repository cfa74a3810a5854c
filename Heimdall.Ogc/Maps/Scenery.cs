using Heimdall.Data.Maps;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Maps;

/// <summary>Is shown each thing on a map, lowest first. The shape and the list are used again for the next.</summary>
internal delegate void SceneryVisitor(Feature feature, PixelShape shape, List<Symbolizer> symbolizers);

/// <summary>What a style puts on a map of a vector layer. Drawing and identifying both go through it, so a click finds what is seen.</summary>
internal sealed class Scenery(MapWindows windows, MapFeatures features)
{
    /// <summary>Visits whatever may reach the given pixels. Features stream past, and none is kept.</summary>
    public async Task VisitAsync(StyledLayer styled, MapView view, Box pixels, SceneryVisitor visit, CancellationToken cancellation)
    {
        var (layer, style) = styled;
        var passes = style.At(view.ScaleDenominator).ToList();
        if (passes.Count == 0)
        {
            return;
        }

        var reach = 1 + passes.SelectMany(pass => pass.Symbolizers).Max(symbolizer => view.ReachOf(symbolizer) + (symbolizer is TextSymbolizer ? LabelBoard.MarginOf(view) : 0));
        var window = await windows.FindAsync(layer, view.Crs, view.ToGround(pixels.Grown(reach, reach)), cancellation);
        var query = new MapQuery(layer, view.Crs, view.MetresPerPixel, style.Fields);
        var shape = new PixelShape(view, layer.Srid != view.Crs.Srid);
        List<Symbolizer> chosen = [];
        foreach (var pass in window.Boxes.Count == 0 ? [] : passes)
        {
            void Show(Feature feature, byte[]? anchor)
            {
                pass.Select(feature, chosen);
                if (chosen.Count > 0)
                {
                    shape.Load(feature.Wkb, anchor);
                    visit(feature, shape, chosen);
                }
            }

            var withAnchors = layer.Families is not [GeometryFamily.Points] && pass.Symbolizers.Any(symbolizer => symbolizer is PointSymbolizer or TextSymbolizer);
            await foreach (var (feature, anchor) in features.ReadAsync(query, window, Filter.Both(styled.Filter, pass.Filter), withAnchors, cancellation))
            {
                if (new WkbCursor(feature.Wkb).ReadType() != GeometryType.GeometryCollection)
                {
                    Show(feature, anchor);
                    continue;
                }

                // Each member meets the rules for its own dimension.
                foreach (var member in new GeometryCollectionEnumerator((GeometryCollection)Wkb.Read(feature.Wkb!)).Where(member => member is not GeometryCollection && !member.IsEmpty))
                {
                    Show(feature with { Wkb = Wkb.Write(member) }, anchor);
                }
            }
        }
    }
}
