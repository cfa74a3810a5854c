using System.Runtime.InteropServices;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Ogc.Maps;

/// <summary>One feature's points, lines or rings in pixels. It is loaded again for each feature, so that drawing allocates little.</summary>
/// <param name="view">The map.</param>
/// <param name="isReprojected">Whether the geometries come from another CRS, and so may jump at the antimeridian.</param>
internal sealed class PixelShape(MapView view, bool isReprojected = false)
{
    // A vertex this close to the one before cannot be seen.
    private const double Grain = 0.25;

    private readonly (double Left, double Top, double ScaleX, double ScaleY) frame = (view.Box.MinX, view.Box.MaxY, 1 / view.PixelWidth, 1 / view.PixelHeight);
    private readonly double worldWidth = isReprojected && (view.Crs.IsGeographic || view.Crs.Srid == Crs.WebMercator)
        ? 2 * WebMercator.HalfWorld / view.MetresPerPixel
        : double.PositiveInfinity;

    private readonly List<Vertex> vertices = [];
    private readonly List<(int Start, int Count, bool IsHole)> parts = [];
    private Vertex? anchor;

    public GeometryFamily Family { get; private set; }

    public Box Bounds { get; private set; }

    public int PartCount => parts.Count;

    /// <summary>Where marks and labels go: on each point, and on the anchor of anything else.</summary>
    public ReadOnlySpan<Vertex> Places => Family == GeometryFamily.Points ? CollectionsMarshal.AsSpan(vertices) : anchor is { } one ? new[] { one } : [];

    public ReadOnlySpan<Vertex> Part(int index) => CollectionsMarshal.AsSpan(vertices).Slice(parts[index].Start, parts[index].Count);

    public bool IsHole(int index) => parts[index].IsHole;

    /// <summary>The geometry must be of one family.</summary>
    public void Load(ReadOnlySpan<byte> wkb, byte[]? anchorWkb = null)
    {
        vertices.Clear();
        parts.Clear();
        (Bounds, anchor) = (Box.Empty, null);
        var cursor = new WkbCursor(wkb);
        Read(ref cursor);
        cursor = new WkbCursor(anchorWkb);
        if (anchorWkb is not null && cursor.ReadType() == GeometryType.Point && cursor.ReadPosition() is [var x, var y] && double.IsFinite(x + y))
        {
            anchor = ToPixels(x, y);
        }
    }

    /// <summary>The point, or the edge of a line or a ring, that is nearest.</summary>
    public (double Distance, Vertex From, Vertex To) Nearest(Vertex place)
    {
        var nearest = (Distance: double.PositiveInfinity, From: place, To: place);
        foreach (var (from, to) in Edges())
        {
            nearest = place.DistanceTo(from, to) is var distance && distance < nearest.Distance ? (distance, from, to) : nearest;
        }

        return nearest;
    }

    public bool Contains(Vertex place) => Family == GeometryFamily.Areas && Edges().Count(edge =>
        (edge.From.Y > place.Y) != (edge.To.Y > place.Y) && place.X < edge.From.Towards(edge.To, (place.Y - edge.From.Y) / (edge.To.Y - edge.From.Y)).X) % 2 == 1;

    private IEnumerable<(Vertex From, Vertex To)> Edges() => parts.SelectMany(part =>
        Enumerable.Range(part.Start, Math.Max(1, part.Count - 1)).Select(i => (vertices[i], vertices[part.Count == 1 ? i : i + 1])));

    private void Read(ref WkbCursor cursor)
    {
        var type = cursor.ReadType();
        Family = type.Family() ?? Family;
        if (type is GeometryType.Point or GeometryType.LineString)
        {
            Add(type == GeometryType.Point ? cursor.ReadPosition() : cursor.ReadPositions());
            return;
        }

        for (int i = 0, count = cursor.ReadCount(); i < count; i++)
        {
            if (type == GeometryType.Polygon)
            {
                Add(cursor.ReadPositions(), isHole: i > 0);
            }
            else
            {
                Read(ref cursor);
            }
        }
    }

    /// <summary>A part that jumps across the antimeridian is joined up, and added on both sides of the world.</summary>
    private void Add(ReadOnlySpan<double> positions, bool isHole = false, double shift = 0)
    {
        var (start, bounds, jumps, last) = (vertices.Count, Bounds, false, default(Vertex));
        for (var i = 0; i < positions.Length; i += 2)
        {
            var vertex = ToPixels(positions[i], positions[i + 1]);
            vertex = vertex with { X = vertex.X + shift };
            var isFirst = vertices.Count == start;
            if (!isFirst && Math.Abs(vertex.X - last.X) > worldWidth / 2)
            {
                (vertex, jumps) = (vertex with { X = last.X + Math.IEEERemainder(vertex.X - last.X, worldWidth) }, true);
            }

            if (double.IsFinite(vertex.X + vertex.Y) && (isFirst || i == positions.Length - 2 || Math.Abs(vertex.X - last.X) + Math.Abs(vertex.Y - last.Y) >= Grain))
            {
                vertices.Add(last = vertex);
                bounds = bounds.Including(vertex.X, vertex.Y);
            }
        }

        Bounds = bounds;
        if (vertices.Count > start)
        {
            parts.Add((start, vertices.Count - start, isHole));
        }

        if (jumps && shift == 0)
        {
            Add(positions, isHole, worldWidth);
            Add(positions, isHole, -worldWidth);
        }
    }

    private Vertex ToPixels(double x, double y) => new((x - frame.Left) * frame.ScaleX, (frame.Top - y) * frame.ScaleY);
}
