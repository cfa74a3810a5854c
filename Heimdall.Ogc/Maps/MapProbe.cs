using Heimdall.Data.Layers;
using Heimdall.Data.Maps;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Maps;

/// <summary>What one layer has at a pixel. A grid gives one point, with its value.</summary>
internal sealed record Finding(Layer Layer, IReadOnlyList<Field> Fields, IReadOnlyList<Feature> Features);

/// <summary>Finds what is drawn at a pixel: first what covers it, from the top down, and then what is near.</summary>
internal sealed class MapProbe(Scenery scenery, GridPainter grids, FeatureStore store)
{
    /// <summary>By how many pixels a click may miss a point, a line or an area too small to aim at.</summary>
    private const double Slack = 3;

    private static readonly Field[] GridFields = [new("value", FieldType.Real)];

    /// <summary>Geometries are given in the map's CRS, and left out when that cannot hold the whole layer.</summary>
    public async Task<Finding> FindAsync(StyledLayer styled, MapView view, int column, int row, int count, bool withGeometry, CancellationToken cancellation)
    {
        var layer = styled.Layer;
        if (layer.Kind == LayerKind.Raster)
        {
            var (x, y) = view.ToGround(column + 0.5, row + 0.5);
            var place = withGeometry ? Wkb.Write(Wkb.Factory.CreatePoint(new Coordinate(x, y))) : null;
            return new(layer, GridFields, await grids.ValueAtAsync(view, layer, column, row, cancellation) is { } value ? [new Feature(1, place, [value])] : []);
        }

        var click = new Vertex(column + 0.5, row + 0.5);
        var slack = Slack * view.Magnification;
        var (hits, drawn) = (new Dictionary<long, (double Miss, long Depth)>(), 0L);
        void Test(Feature feature, PixelShape shape, List<Symbolizer> symbolizers)
        {
            var hit = (Miss: symbolizers.Min(symbolizer => Miss(symbolizer, feature, shape, click, view, slack)), Depth: --drawn);
            if (hit.Miss <= slack && (!hits.TryGetValue(feature.Id, out var earlier) || hit.Miss <= earlier.Miss))
            {
                hits[feature.Id] = hit;
                if (hits.Count > count)
                {
                    hits.Remove(hits.MaxBy(other => other.Value).Key);
                }
            }
        }

        await scenery.VisitAsync(styled, view, new Box(column, row, column + 1, row + 1).Grown(slack, slack), Test, cancellation);
        var query = new FeatureQuery(layer) { Filter = new Filter.Ids([.. hits.Keys]), WithGeometry = withGeometry && MapWindows.Fits(layer, view.Crs), Srid = view.Crs.Srid };
        return new(layer, layer.Fields, hits.Count == 0 ? [] : await store.ReadAsync(query, cancellation).OrderBy(feature => hits[feature.Id]).ToListAsync(cancellation));
    }

    /// <summary>By how many pixels the click misses what a symbolizer draws.</summary>
    private static double Miss(Symbolizer symbolizer, Feature feature, PixelShape shape, Vertex click, MapView view, double slack)
    {
        var unit = view.UnitOf(symbolizer);
        if (shape.Contains(click))
        {
            // The inside of an outline answers too, but after anything that is painted there.
            return symbolizer is PolygonSymbolizer { Fill: not null } ? 0 : slack;
        }

        shape = Offsets.Apply(symbolizer, shape, feature, view);
        var (distance, size) = symbolizer switch
        {
            PointSymbolizer point => (shape.Places.ToArray().Select(click.DistanceTo).DefaultIfEmpty(double.PositiveInfinity).Min(), point.Graphic.Size),
            LineSymbolizer line => (shape.Nearest(click).Distance, line.Stroke.Width),
            _ => (shape.Nearest(click).Distance, (symbolizer as PolygonSymbolizer)?.Stroke?.Width ?? new(0)),
        };
        var miss = Math.Max(0, distance - (Inks.Pixels(size, feature, unit) / 2));

        // A click beside a perimeter is outside it, and must not be told otherwise.
        var isLargeArea = symbolizer is not PointSymbolizer && shape.Family == GeometryFamily.Areas && Math.Min(shape.Bounds.Width, shape.Bounds.Height) > 2 * slack;
        return !isLargeArea ? miss : miss > 0 ? double.PositiveInfinity : slack;
    }
}
