using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;

namespace Heimdall.Ogc.Maps;

/// <summary>Moves a shape sideways: a line to its left, and an area's edge outwards. The whole shape is moved before any is cut, so that tiles agree.</summary>
internal static class Offsets
{
    /// <summary>The shape as the symbolizer draws it.</summary>
    public static PixelShape Apply(Symbolizer symbolizer, PixelShape shape, Feature? feature, MapView view)
    {
        var distance = Math.Clamp((symbolizer.Offset?.For(feature) ?? 0) * view.UnitOf(symbolizer), -MapView.MaxSymbolPixels, MapView.MaxSymbolPixels);
        if (distance == 0 || shape.Family == GeometryFamily.Points)
        {
            return shape;
        }

        // Rows run down, so they are negated to keep left on the left.
        var parts = Enumerable.Range(0, shape.PartCount).Select(i => Array.ConvertAll(shape.Part(i).ToArray(), vertex => new Coordinate(vertex.X, -vertex.Y))).ToList();
        var moved = shape.Family == GeometryFamily.Lines
            ? Wkb.Factory.BuildGeometry(parts.Where(part => part.Length > 1).Select(part => OffsetCurve.GetCurve(Wkb.Factory.CreateLineString(part), distance)).Where(curve => !curve.IsEmpty))
            : Wkb.Factory.BuildGeometry(Polygons(parts, shape)).Buffer(distance);

        // What is too small to be moved must not vanish.
        if (moved.IsEmpty)
        {
            return shape;
        }

        var result = new PixelShape(view with { Box = new(0, -view.Height, view.Width, 0) });
        result.Load(Wkb.Write(moved));
        return result;
    }

    private static IEnumerable<Geometry> Polygons(List<Coordinate[]> rings, PixelShape shape)
    {
        LinearRing? Ring(int i) => rings[i] is { Length: > 3 } ring && ring[0].Equals2D(ring[^1]) ? Wkb.Factory.CreateLinearRing(ring) : null;
        return Enumerable.Range(0, rings.Count).Where(i => !shape.IsHole(i)).Select(i => Ring(i) is { } shell
            ? Wkb.Factory.CreatePolygon(shell, [.. Enumerable.Range(i + 1, rings.Count - i - 1).TakeWhile(shape.IsHole).Select(Ring).OfType<LinearRing>()])
            : (Geometry)Wkb.Factory.CreatePoint(rings[i][0]));
    }
}
